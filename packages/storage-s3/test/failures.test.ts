import { s3Driver } from '@acs/storage-s3';
import { codeOf, failureOf, join, MiB, readAll, sampleBytes, sha256, toArray, until } from '@acs/testkit';
import { faults } from '@acs/testkit/server';
import { expect, test } from 'vitest';
import { bodyOf, errorAnswer, isCommit, isPart, large, small, standIn, using } from './setup.js';

const failed = (retryable, text) => ({ code: 'storage_failed', retryable, message: expect.stringContaining(text) });

test('a missing object, a missing bucket, a refusal and an outage are different errors', async () => {
  const s3 = await standIn();
  const calls = ({ files }) => [
    () => files.get('a'),
    () => files.exists('a'),
    () => files.put('a', 'text'),
    () => files.delete('a'),
    () => toArray(files.list()),
  ];
  expect(await codeOf(s3.files.get('a'))).toBe('not_found');
  expect(await s3.files.exists('a')).toBe(false);
  for (const call of calls(using(s3, { bucket: 'other' })))
    await expect(call()).rejects.toMatchObject(failed(false, 'no such bucket'));
  for (const [fault, expected] of [
    [errorAnswer(403, 'AccessDenied'), failed(false, 'permissions')],
    [errorAnswer(503, 'SlowDown'), failed(true, 'Try again')],
    [faults.reset, failed(true, 'Try again')],
  ] as const) {
    s3.server.reset();
    s3.server.fail(fault);
    for (const call of calls(using(s3, { client: s3.connect({ maxAttempts: 1 }) })))
      await expect(call()).rejects.toMatchObject(expected);
    expect(s3.server.requests).toHaveLength(5);
  }
});

test('a failed part, a failed source or 200 with an error aborts the upload and keeps the earlier object', async () => {
  const { files, server, store } = await standIn();
  await files.put('a', 'earlier');
  server.fail(errorAnswer(500, 'InternalError'), { when: isPart(2) });
  await expect(files.put('a', large)).rejects.toMatchObject(failed(true, 'part 2'));
  server.reset();
  const broken = bodyOf(join(large, large), () => Promise.reject(new Error('The disk broke.')));
  await expect(files.put('a', broken)).rejects.toThrow('The disk broke.');
  server.fail(errorAnswer(200, 'InternalError'), { when: isCommit });
  await expect(files.put('a', large)).rejects.toMatchObject(failed(true, 'Completing'));
  await expect(files.copy('a', 'b')).rejects.toMatchObject(failed(true, 'Copying'));
  expect(store.uploads.size).toBe(0);
  expect(await (await files.get('a')).text()).toBe('earlier');
});

test('a server that rejects checksums gets an error that names the setting, and the setting works', async () => {
  const s3 = await standIn();
  const when = ({ headers }) => headers['x-amz-checksum-crc32'] || headers['x-amz-sdk-checksum-algorithm'];
  s3.server.fail(errorAnswer(501, 'NotImplemented'), { when });
  const compatible = using(s3, { client: s3.connect({ requestChecksumCalculation: 'WHEN_REQUIRED' }) });
  for (const bytes of [small, large]) {
    await expect(s3.write('a', bytes)).rejects.toMatchObject(
      failed(false, "requestChecksumCalculation: 'WHEN_REQUIRED'"),
    );
    await compatible.write('a', bytes);
    expect(await s3.holds('a', bytes)).toBe(true);
  }
});

test('an archived object can be described, and nothing else', async () => {
  const { driver, files, write } = await standIn({ storageClass: 'GLACIER' });
  const source = await write('a', small);
  await expect(files.get('a')).rejects.toMatchObject(failed(false, 'is archived'));
  await expect(driver.updateMetadata('a', {}, { source })).rejects.toMatchObject(failed(false, 'is archived'));
});

test("an object in another tool's format is not taken for ours", async () => {
  const { files, write } = await standIn();
  await write('mail', small, { metadata: { 'x-amz-key-v2': 'AAAA', 'x-amz-cek-alg': 'AES/GCM/NoPadding' } });
  expect(await codeOf(files.get('mail'))).toBe('not_encrypted');
});

test.each([true, false])('ranges equal the plaintext slice (the server honours Range: %s)', async (honoured) => {
  const { files, server } = await standIn();
  const bytes = sampleBytes(700_000);
  await files.put('a', bytes);
  const withoutRange = (request, _, next) => delete request.headers.range && next();
  if (!honoured) server.fail(withoutRange);
  for (const [range, expected] of [
    [{ offset: 400_000 }, bytes.subarray(400_000)],
    [{ offset: 300_000, length: 9 }, bytes.subarray(300_000, 300_009)],
    [{ offset: 0, length: 1 }, bytes.subarray(0, 1)],
    [{ suffix: 5 }, bytes.subarray(-5)],
    [{ suffix: MiB }, bytes],
  ] as const) {
    expect(await sha256(await (await files.get('a', { range })).bytes())).toBe(await sha256(expected));
  }
  await until(() => server.busy() === 0);
});

test('a read of a version that has shrunk is a conflict', async () => {
  const { read, write } = await standIn();
  const { version } = await write('a', small);
  await write('a', small.subarray(0, 5));
  expect(await codeOf(read('a', { offset: 500, version }))).toBe('conflict');
});

// The SDK puts a stream of its own around the body of an object that has a checksum, as one from a single request does.
test('a download with a checksum resumes when it breaks, and frees its socket when it is dropped', async () => {
  const { files, server } = await standIn({ partSize: 32 * MiB });
  const bytes = sampleBytes(16 * MiB);
  await files.put('a', bytes);
  server.fail(faults.cutAfter(MiB), { times: 1 });
  expect(await sha256(await (await files.get('a')).bytes())).toBe(await sha256(bytes));

  await (await files.get('a')).body.cancel();
  await until(() => server.busy() === 0);
  const controller = new AbortController();
  const { body } = await files.get('a', { signal: controller.signal });
  controller.abort('stop');
  expect(await failureOf(readAll(body))).toBe('stop');
  await until(() => server.busy() === 0);
});

test('what S3 or a URL would alter is refused before any request', async () => {
  const { files, server } = await standIn();
  for (const key of ['./a', 'a/./b', 'a/.', 'é'.repeat(513)])
    expect(await codeOf(files.put(key, ''))).toBe('invalid_argument');
  for (const metadata of [{ Owner: 'a' }, { 'a b': 'a' }, { é: 'a' }, { a: ' b' }, { a: '=?UTF-8?B?YQ==?=' }])
    expect(await codeOf(files.put('a', '', { metadata }))).toBe('invalid_argument');
  expect(server.requests).toEqual([]);
  expect(await codeOf(files.put('a', '', { metadata: { a: 'é'.repeat(1000) } }))).toBe('limit_exceeded');
});

test('bad options are refused at once', async () => {
  const { client, bucket } = await standIn();
  for (const bad of [
    { client: {} },
    { bucket: '' },
    { bucket: 's3://files' },
    { partSize: MiB },
    { concurrency: 0 },
    { tags: { a: 1 } },
    { sseKmsKeyId: 'alias/files' },
  ]) {
    expect(await codeOf(() => s3Driver({ client, bucket, ...bad } as never))).toBe('invalid_argument');
  }
});
