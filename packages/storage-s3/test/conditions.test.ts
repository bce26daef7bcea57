import { codeOf, failureOf, MiB, sampleBytes, until } from '@acs/testkit';
import { faults } from '@acs/testkit/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  bodyOf,
  errorAnswer,
  isCommit,
  isPart,
  isScratch,
  large,
  replacements,
  small,
  standIn,
  using,
} from './setup.js';

const winner = sampleBytes(7, 9);

describe.each(replacements)('$name', ({ bytes, method, replace }) => {
  test('loses to a write or a delete at the last moment', async () => {
    const { driver, server, store, write, holds } = await standIn();
    let source = await write('a', bytes);
    server.fail(
      faults.after(() => write('a', winner)),
      { when: isCommit, times: 1 },
    );
    expect(await codeOf(replace(driver, source))).toBe('conflict');
    expect(await holds('a', winner)).toBe(true);

    source = await write('a', bytes);
    server.fail(
      faults.after(() => driver.delete('a', {})),
      { when: isCommit, times: 1 },
    );
    expect(await codeOf(replace(driver, source))).toBe('conflict');
    expect([...store.objects.keys(), ...store.uploads.keys()]).toEqual([]);
  });

  test('is refused, with no body moved, where its own condition is ignored', async () => {
    const { driver, server, store, write } = await standIn();
    const source = await write('a', bytes);
    store.ignoresConditions = [method];
    server.reset();
    const message = expect.stringMatching(`If-Match on ${method}.*assumeNoWriters`);
    await expect(replace(driver, source)).rejects.toMatchObject({ code: 'unsupported', message });
    expect(server.traffic().received + server.traffic().sent).toBeLessThan(MiB / 10);
    expect([...store.objects.keys(), ...store.uploads.keys()]).toEqual(['a']);
    await replace(driver, source, { assumeNoWriters: true });
    expect(server.requests.filter(isCommit)).toHaveLength(1);
    expect(server.requests[server.requests.findIndex(isCommit) - 1].method).toBe('HEAD');
  });

  test('goes ahead where only other conditions are ignored, and when its reply is lost', async () => {
    const { driver, server, store, write } = await standIn({ serverSideEncryption: 'aws:kms' });
    store.ignoresConditions = ['PutObject', 'CompleteMultipartUpload', 'CopyObject'].filter((name) => name !== method);
    const source = await write('a', bytes);
    server.reset();
    server.fail(faults.cutAfter(0), { when: isCommit, times: 1 });
    const { version } = await replace(driver, source);
    expect(server.requests.filter(isCommit)).toHaveLength(2);
    expect(version).not.toBe(source.version);
    expect(version).toBe(store.objects.get('a').etag);
  });
});

describe('the probe', () => {
  const [{ replace }] = replacements;

  test('runs once, also for calls at the same time, of which one gives up', async () => {
    // This change probes before any other request, so both calls are waiting when one gives up.
    const { replace } = replacements.find(({ method }) => method === 'CopyObject');
    const { driver, server, write } = await standIn();
    const source = await write('a', small);
    const controller = new AbortController();
    server.fail(
      faults.after(() => controller.abort('stop')),
      { when: isScratch, times: 1 },
    );
    const [reason] = await Promise.all([
      failureOf(replace(driver, source, { signal: controller.signal })),
      replace(driver, source),
    ]);
    await replace(driver, await write('a', small));
    expect(reason).toBe('stop');
    expect(new Set(server.requests.filter(isScratch).map(({ url }) => url.pathname)).size).toBe(1);
  });

  test('is not remembered if it fails', async () => {
    const { driver, server, write } = await standIn();
    const source = await write('a', small);
    server.fail(errorAnswer(403, 'AccessDenied'), { when: isScratch, times: 1 });
    const message = expect.stringContaining('.acs/scratch/');
    await expect(replace(driver, source)).rejects.toMatchObject({ code: 'storage_failed', retryable: false, message });
    await replace(driver, source);
  });

  test('is not repeated for every object if it keeps failing, but is tried again after a minute', async () => {
    const { driver, server, write } = await standIn();
    const source = await write('a', small);
    server.fail(errorAnswer(400, 'InvalidRequest'), { when: isScratch });
    for (let count = 0; count < 10; count++) await expect(replace(driver, source)).rejects.toThrow('InvalidRequest');
    expect(new Set(server.requests.filter(isScratch).map(({ url }) => url.pathname)).size).toBe(3);
    server.reset();
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 61_000 });
    onTestFinished(() => void vi.useRealTimers());
    await replace(driver, source);
  });

  test('takes a lasting 500 to mean that spare parts cannot be discarded, and asks once', async () => {
    const { driver, server, store } = await standIn();
    const completes = ({ method, url }) => method === 'POST' && url.searchParams.has('uploadId');
    server.fail(errorAnswer(500, 'InternalError'), { when: completes });
    expect(await driver.multipart.discardsSpareParts({})).toBe(false);
    server.reset();
    expect(await driver.multipart.discardsSpareParts({})).toBe(false);
    expect([...server.requests, ...store.uploads.keys()]).toEqual([]);
  });

  test('finds a server that would bring back a deleted object', async () => {
    const { driver, server, store, write } = await standIn();
    server.fail((request, _, next) => {
      if (![...store.objects.keys()].some((key) => key.startsWith('.acs/'))) delete request.headers['if-match'];
      return next();
    });
    expect(await codeOf(replace(driver, await write('a', small)))).toBe('unsupported');
  });

  test('finds a server that wants an ETag without quotes', async () => {
    const { driver, server, write } = await standIn();
    server.fail(errorAnswer(412, 'PreconditionFailed'), { when: ({ headers }) => headers['if-match']?.includes('"') });
    const source = await write('a', small);
    await replace(driver, source);
    expect(server.requests.at(-1).headers['if-match']).toBe(source.version);
  });

  test('finds a server that does not implement the condition', async () => {
    const { driver, server, write } = await standIn();
    server.fail(errorAnswer(501, 'NotImplemented'), { when: ({ headers }) => headers['if-match'] });
    const source = await write('a', small);
    expect(await codeOf(replace(driver, source))).toBe('unsupported');
    await replace(driver, source, { assumeNoWriters: true });
  });
});

test('looks again before it completes on a server that ignores conditions', async () => {
  const { driver, store, write, holds } = await standIn();
  store.ignoresConditions = ['CompleteMultipartUpload'];
  const { version } = await write('a', small);
  for (const [key, condition] of [
    ['a', { ifVersion: version, assumeNoWriters: true }],
    ['b', { ifAbsent: true }],
  ] as const) {
    const body = bodyOf(large, () => write(key, winner));
    expect(await codeOf(driver.write(key, body, { metadata: {}, ...condition }))).toBe('conflict');
    expect(await holds(key, winner)).toBe(true);
  }
});

test('a small metadata update uses a conditional put where a copy takes no condition', async () => {
  const { driver, server, store, write, holds } = await standIn();
  store.ignoresConditions = ['CopyObject'];
  await driver.updateMetadata('a', { by: 'put' }, { source: await write('a', small) });
  const source = await driver.stat('a', {});
  expect([source.metadata, await holds('a', small)]).toEqual([{ by: 'put' }, true]);
  server.fail(
    faults.after(() => write('a', winner)),
    { when: isCommit, times: 1 },
  );
  expect(await codeOf(driver.updateMetadata('a', {}, { source }))).toBe('conflict');
  expect(await holds('a', winner)).toBe(true);
});

test('a metadata update loses to another, which an ETag does not show', async () => {
  const { driver, write } = await standIn();
  const source = await write('a', small);
  await driver.updateMetadata('a', { by: 'first' }, { source });
  expect(await codeOf(driver.updateMetadata('a', { by: 'second' }, { source }))).toBe('conflict');
});

describe('ifAbsent', () => {
  test('needs no probe, and no permission to read', async () => {
    const { files, server } = await standIn();
    server.fail(errorAnswer(403, 'AccessDenied'), { when: ({ method }) => method === 'HEAD' || method === 'GET' });
    await files.put('a', 'one', { ifAbsent: true });
    expect(await codeOf(files.put('a', 'two', { ifAbsent: true }))).toBe('conflict');
    expect(server.requests.filter(isScratch)).toEqual([]);
  });

  describe('on a server that answers 501 to If-None-Match, as Backblaze B2 is reported to', () => {
    const when = ({ headers }) => headers['if-none-match'];

    test('relies on its own look, and stops sending the header', async () => {
      const { files, server } = await standIn();
      server.fail(errorAnswer(501, 'NotImplemented'), { when });
      await files.put('small', 'first', { ifAbsent: true });
      await files.put('large', large, { ifAbsent: true });
      await files.copy('large', 'copy', { ifAbsent: true });
      expect(server.requests.filter(when)).toHaveLength(1);
      expect(await codeOf(files.put('small', 'second', { ifAbsent: true }))).toBe('conflict');
      expect(await (await files.get('small')).text()).toBe('first');
    });

    test('looks again before it sends the write without the header', async () => {
      const { server, write, holds } = await standIn();
      const reject = errorAnswer(501, 'NotImplemented');
      server.fail((...call) => write('a', winner).then(() => reject(...call)), { when });
      expect(await codeOf(write('a', small, { ifAbsent: true }))).toBe('conflict');
      expect(await holds('a', winner)).toBe(true);
    });

    test('names the cause, and writes nothing, if the credentials cannot look', async () => {
      const { files, server, store } = await standIn();
      server.fail(errorAnswer(501, 'NotImplemented'), { when });
      store.allows = (action) => action === 's3:PutObject';
      const message = expect.stringContaining('If-None-Match');
      await expect(files.put('a', '', { ifAbsent: true })).rejects.toMatchObject({ code: 'unsupported', message });
      expect(store.objects.size).toBe(0);
    });
  });

  test('still blames checksums where those cause the 501', async () => {
    const { files, server } = await standIn();
    server.fail(errorAnswer(501, 'NotImplemented'), { when: ({ headers }) => headers['x-amz-checksum-crc32'] });
    await expect(files.put('a', '', { ifAbsent: true })).rejects.toThrow('requestChecksumCalculation');
  });

  test('survives a lost reply', async () => {
    const { files, server } = await standIn();
    for (const call of [
      () => files.put('small', small, { ifAbsent: true }),
      () => files.put('large', large, { ifAbsent: true }),
      () => files.copy('large', 'copy', { ifAbsent: true }),
    ]) {
      server.reset();
      server.fail(faults.cutAfter(0), { when: isCommit, times: 1 });
      await call();
      expect(server.requests.filter(isCommit)).toHaveLength(2);
    }
  });

  test("does not take another's object of the same size for its own after a retry", async () => {
    const { server, write } = await standIn();
    const overtake = (request) => write('a', sampleBytes(small.length, 3)).then(() => request.socket.destroy());
    server.fail(overtake, { when: isCommit, times: 1 });
    expect(await codeOf(write('a', small, { ifAbsent: true }))).toBe('conflict');
  });

  test('is a conflict for the same bytes written twice', async () => {
    const { write } = await standIn();
    await write('a', large);
    expect(await codeOf(write('a', large, { ifAbsent: true }))).toBe('conflict');
  });
});

test('another client can carry an upload on, and complete it twice', async () => {
  const s3 = await standIn({ tags: { a: 'b c' } });
  const upload = { key: 'a', metadata: {}, id: await s3.driver.multipart.begin('a', { metadata: {} }) };
  const { multipart } = using(s3, { client: s3.connect({ requestChecksumCalculation: 'WHEN_REQUIRED' }) }).driver;
  const receipts = [await multipart.writePart(upload, 1, small, {})];
  const { version } = await multipart.complete(upload, receipts, { ifAbsent: true });
  for (const ifAbsent of [true, false])
    expect(await multipart.complete(upload, receipts, { ifAbsent })).toMatchObject({ version });
  await s3.write('a', winner);
  expect(await codeOf(multipart.complete(upload, receipts, {}))).toBe('not_found');
});

test('an aborted splice leaves no upload and no request behind', async () => {
  const { driver, server, store, write } = await standIn();
  const source = await write('a', large);
  const controller = new AbortController();
  server.fail(() => controller.abort('stop'), { when: isPart(2) });
  expect(await failureOf(driver.splice('a', 10, small, { source, signal: controller.signal }))).toBe('stop');
  expect(store.uploads.size).toBe(0);
  await until(() => server.busy() === 0);
});

test.each([
  ['is ignored', () => {}],
  ['cannot be probed', (server) => server.fail(errorAnswer(403, 'AccessDenied'), { when: isScratch })],
])('many writes with ifAbsent still look first where the condition %s', async (_, prepare) => {
  const { server, store, write, holds } = await standIn();
  store.ignoresConditions = ['PutObject'];
  prepare(server);
  await Promise.all(Array.from({ length: 101 }, (_, number) => write(`${number}`, small, { ifAbsent: true })));
  expect(server.requests.some(isScratch)).toBe(true);
  expect(await codeOf(write('0', winner, { ifAbsent: true }))).toBe('conflict');
  expect(await holds('0', small)).toBe(true);
});
