// Amazon S3 lets a write win over an upload in parts that began before it, and answers 200 to both.

import { codeOf, sampleBytes } from '@acs/testkit';
import { faults } from '@acs/testkit/server';
import { describe, expect, test } from 'vitest';
import { bodyOf, errorAnswer, isCommit, isPart, large, replacements, small, standIn, using } from './setup.js';

const content = sampleBytes(7, 9);
const isStart = ({ method, url }) =>
  method === 'POST' && url.searchParams.has('uploads') && url.pathname.endsWith('/a');

/** Begins an upload of new content, and gives a way to finish it. */
async function beginUpload({ multipart }, key = 'a') {
  const upload = { key, metadata: {}, id: await multipart.begin(key, { metadata: {} }) };
  return async () => multipart.complete(upload, [await multipart.writePart(upload, 1, content, {})], {});
}

describe.each(replacements)('$name', ({ bytes, replace }) => {
  test('yields to an open upload of its key, and to no other', async () => {
    const s3 = await standIn();
    const source = await s3.write('a', bytes);
    const finish = await beginUpload(using(s3).driver);
    const message = expect.stringContaining('is in progress');
    await expect(replace(s3.driver, source)).rejects.toMatchObject({ code: 'conflict', retryable: true, message });
    await finish();
    expect(await s3.holds('a', content)).toBe(true);

    await beginUpload(s3.driver, 'a/b');
    await replace(s3.driver, await s3.write('a', bytes));
    expect([...s3.store.objects.keys()]).toEqual(['a']);
  });

  test('goes ahead if it may not list uploads, and the upload that loses then says so', async () => {
    const { driver, store, write } = await standIn();
    const source = await write('a', bytes);
    const finish = await beginUpload(driver);
    store.allows = (action) => action !== 's3:ListBucketMultipartUploads';
    const { version } = await replace(driver, source);
    expect(await codeOf(finish())).toBe('conflict');
    expect(store.objects.get('a').etag).toBe(version);
  });
});

describe.each(replacements.filter(({ method }) => method === 'CompleteMultipartUpload'))('$name', (way) => {
  test('yields to an upload that begins while its own parts are sent', async () => {
    const s3 = await standIn();
    const source = await s3.write('a', way.bytes);
    let finish: () => Promise<unknown>;
    const begin = async () => {
      finish = await beginUpload(using(s3).driver);
    };
    s3.server.fail(faults.after(begin), { when: isPart(1), times: 1 });
    expect(await codeOf(way.replace(s3.driver, source))).toBe('conflict');
    expect(await codeOf(way.replace(s3.driver, source))).toBe('conflict');
    await finish();
    expect(await s3.holds('a', content)).toBe(true);
  });

  test('is not held up by what a dead replacement left, but still yields to new content', async () => {
    const s3 = await standIn();
    const source = await s3.write('a', way.bytes);
    const aborts = ({ method, url }) => method === 'DELETE' && url.pathname.endsWith('/a');
    s3.server.fail(errorAnswer(400, 'Gone'), { when: (seen) => isPart(1)(seen) || aborts(seen) });
    expect(await codeOf(way.replace(s3.driver, source))).toBe('storage_failed');
    expect(s3.store.uploads.size).toBe(1);
    s3.server.reset();

    const { driver } = using(s3);
    await way.replace(driver, source);
    await beginUpload(driver);
    expect(await codeOf(way.replace(driver, await s3.write('a', way.bytes)))).toBe('conflict');
  });

  test('is not held up by an upload of its own whose id was lost', async () => {
    const s3 = await standIn();
    const source = await s3.write('a', way.bytes);
    s3.server.fail(faults.cutAfter(0), { when: isStart, times: 2 });
    await way.replace(s3.driver, source);
    expect(s3.store.uploads.size).toBe(2);
    expect(await s3.driver.sweep({ before: new Date(Date.now() + 5000) })).toBe(4);
  });
});

test.each([false, true])('a large write that another overtakes is a conflict (versioned: %s)', async (versioning) => {
  const { driver, server, store, write, holds } = await standIn();
  store.versioning = versioning;
  server.fail(
    faults.after(() => write('a', content)),
    { when: isCommit, times: 1 },
  );
  expect(await codeOf(driver.write('a', bodyOf(large), { metadata: {} }))).toBe('conflict');
  expect(await holds('a', content)).toBe(true);
});

test('of two uploads, the one that began last wins in whichever order they complete', async () => {
  const { driver, write, holds } = await standIn();
  const [first, second] = [await beginUpload(driver), await beginUpload(driver)];
  await first();
  await second();
  const earlier = await beginUpload(driver);
  await write('a', large);
  expect(await codeOf(earlier())).toBe('conflict');
  expect(await holds('a', large)).toBe(true);
});

test('a write of new content does not ask about uploads', async () => {
  const { server, write } = await standIn();
  await write('a', small);
  await write('a', large);
  expect(server.requests.filter(({ method, url }) => method === 'GET' && url.searchParams.has('uploads'))).toEqual([]);
});
