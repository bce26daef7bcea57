// The published checks, replacements and sweeps on real MinIO, SeaweedFS and Garage.

import { driverChecks } from '@acs/storage/testing';
import { codeOf, sampleBytes } from '@acs/testkit';
import { startGarage, startMinio, startSeaweedfs } from '@acs/testkit/s3';
import { faults } from '@acs/testkit/server';
import { GetObjectTaggingCommand, HeadObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { expectUploadsToPage, freshBucket } from './real-servers.js';
import { bodyOf, isCommit, large, replacements, small, using } from './setup.js';

const [minio, seaweedfs, garage] = await Promise.all([startMinio(), startSeaweedfs(), startGarage()]);
const servers = { minio, seaweedfs, garage };
afterAll(() => Promise.all(Object.values(servers).map((s3) => s3.close())));
beforeEach(() => {
  for (const s3 of Object.values(servers)) s3.server.reset();
});

/** The checks that replace an object by a method whose condition the server does not enforce. */
const REPLACING = /^(writes with ifVersion|checks the condition|changes the metadata|splices)/;
const hour = (count) => new Date(Date.now() + count * 3_600_000);

describe.each([
  { name: 'minio', enforces: false },
  { name: 'seaweedfs', enforces: true },
  { name: 'garage', enforces: false },
])('on $name', ({ name, enforces }) => {
  const s3 = servers[name];

  describe('the published checks', () => {
    const { driver } = using(s3);
    for (const check of driverChecks({ driver: () => driver })) {
      // Garage ignores If-None-Match, so a race has no certain outcome. The last test here shows what happens.
      if (name === 'garage' && check.name.includes('racing writers')) continue;
      if (enforces || !REPLACING.test(check.name)) test(check.name, check.run);
      else test(`refuses the one that ${check.name}`, () => expect(check.run()).rejects.toThrow('does not enforce'));
    }
  });

  test('after many writes with ifAbsent, looks first only if it must, and still replaces nothing', async () => {
    const { server, driver, write, holds, keys } = await freshBucket(s3);
    const existing = { empty: sampleBytes(0), small, large };
    for (const [key, bytes] of Object.entries(existing)) await write(key, bytes);
    const create = (key) => driver.write(key, bodyOf(sampleBytes(7)), { metadata: {}, ifAbsent: true });
    for (let number = 0; number < 101; number++) await create(`new-${number}`);
    server.reset();
    await create('last');
    expect(server.requests.some(({ method }) => method === 'HEAD')).toBe(name === 'garage');
    for (const [key, bytes] of Object.entries(existing)) {
      expect(await codeOf(create(key))).toBe('conflict');
      expect(await holds(key, bytes)).toBe(true);
    }
    expect(await keys()).toHaveLength(105);
  });

  // SeaweedFS works out another ETag for these when it checks a copy's condition.
  test.each([
    ['one part', [large]],
    ['parts over 8 MiB', [sampleBytes(9_000_000), small]],
  ])('an object of %s can be copied and replaced', async (_, parts) => {
    const { driver, read } = await freshBucket(s3);
    const upload = { key: 'a', metadata: {}, id: await driver.multipart.begin('a', { metadata: {} }) };
    const receipts = await Promise.all(parts.map((part, at) => driver.multipart.writePart(upload, at + 1, part, {})));
    await driver.multipart.complete(upload, receipts, {});
    const change = async () => ({ source: await driver.stat('a', {}), assumeNoWriters: !enforces });
    await driver.copy('a', 'b', await change());
    await driver.updateMetadata('a', { new: 'value' }, await change());
    await driver.splice('a', 1, Uint8Array.of(parts[0][0]), await change());
    for (const key of ['a', 'b']) expect(Buffer.concat(parts).equals(await read(key))).toBe(true);
    expect((await driver.stat('a', {})).metadata).toEqual({ new: 'value' });
  });

  test.each(replacements)('$name keeps tags and headers', async ({ bytes, replace }) => {
    const { client, bucket: Bucket, driver, keys } = await freshBucket(s3);
    const kept = { CacheControl: 'no-store', ContentType: 'video/mp4', Metadata: { owner: 'ada' } };
    await client.send(new PutObjectCommand({ Bucket, Key: 'a', Body: bytes, Tagging: 'a=b', ...kept }));
    const { version } = await replace(driver, await driver.stat('a', {}), { assumeNoWriters: !enforces });
    const headers = await client.send(new HeadObjectCommand({ Bucket, Key: 'a' }));
    expect(headers).toMatchObject({ ...kept, ETag: `"${version}"` });
    expect(await keys()).toEqual(['a']);
    if (name === 'garage') return;
    const { TagSet } = await client.send(new GetObjectTaggingCommand({ Bucket, Key: 'a' }));
    expect(TagSet).toEqual([{ Key: 'a', Value: 'b' }]);
  });

  test('an upload that began before a replacement is not lost', async () => {
    const { driver, write, holds } = await freshBucket(s3);
    const source = await write('a', small);
    const upload = { key: 'a', metadata: {}, id: await driver.multipart.begin('a', { metadata: {} }) };
    const receipt = await driver.multipart.writePart(upload, 1, sampleBytes(9), {});
    const replacing = replacements[0].replace(driver, source, { assumeNoWriters: !enforces });
    // Like Amazon S3, Garage lets the write that started last win.
    if (name === 'garage') expect(await codeOf(replacing)).toBe('conflict');
    else await replacing;
    await driver.multipart.complete(upload, [receipt], {});
    expect(await holds('a', sampleBytes(9))).toBe(true);
  });

  test('sweep removes idle uploads, with and without parts, and spares recent ones', async () => {
    const { driver } = await freshBucket(s3);
    await driver.multipart.begin('d/empty', { metadata: {} });
    const upload = { key: 'd/begun', metadata: {}, id: await driver.multipart.begin('d/begun', { metadata: {} }) };
    await driver.multipart.writePart(upload, 1, small, {});
    expect(await driver.sweep({ before: hour(-1) })).toBe(0);
    // Past the second that the servers round to, and before the time of the sweep itself.
    await new Promise((resolve) => setTimeout(resolve, 1100));
    expect(await driver.sweep({ before: new Date(Date.now() - 50) })).toBe(2);
    expect(await driver.unlisted({})).toEqual({ oldVersions: false, unfinishedUploads: false });
  });

  test('uploads are listed across pages', () => expectUploadsToPage(s3));

  test('metadata with two spaces in a row, or outside ASCII, comes back', async () => {
    const { files, driver } = await freshBucket(s3);
    const metadata = { title: 'a  b', name: 'é 日本', under_score: '1' };
    for (const bytes of [small, large]) {
      await files.put('a', bytes, { metadata });
      await files.copy('a', 'b');
      const source = await driver.stat('b', {});
      await driver.updateMetadata('b', source.metadata, { source, assumeNoWriters: !enforces });
      expect((await files.head('b')).metadata).toEqual(metadata);
    }
  });

  test('can complete an upload without some of its parts', async () => {
    expect(await (await freshBucket(s3)).driver.multipart.discardsSpareParts({})).toBe(true);
  });
});

test.each(replacements)('on SeaweedFS, $name loses to a write or a delete at the last moment', async (way) => {
  const { driver, server, write, holds, keys } = await freshBucket(seaweedfs);
  const winner = sampleBytes(7);
  for (const interfere of [() => write('a', winner), () => driver.delete('a', {})]) {
    const source = await write('a', way.bytes);
    server.fail(faults.after(interfere), { when: isCommit, times: 1 });
    expect(await codeOf(way.replace(driver, source))).toBe('conflict');
    if ((await keys()).length > 0) expect(await holds('a', winner)).toBe(true);
  }
  expect(await keys()).toEqual([]);
});

test('on Garage, a content type that it would reject is refused with the cause', async () => {
  const { files } = await freshBucket(garage);
  await expect(files.put('a', '', { contentType: 'text/plain;  charset=utf-8' })).rejects.toThrow('two spaces');
});

test('on Garage, ifAbsent rests on the look before the write, and misses a later one', async () => {
  const { server, write, holds } = await freshBucket(garage);
  server.fail(
    faults.after(() => write('a', sampleBytes(7))),
    { when: isCommit, times: 1 },
  );
  await write('a', small, { ifAbsent: true });
  expect(await holds('a', small)).toBe(true);
  expect(await codeOf(write('a', small, { ifAbsent: true }))).toBe('conflict');
});
