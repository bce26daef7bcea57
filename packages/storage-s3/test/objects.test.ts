import { codeOf, join, MiB, sampleBytes, toArray } from '@acs/testkit';
import { faults } from '@acs/testkit/server';
import { describe, expect, test } from 'vitest';
import { errorAnswer, isCommit, isPart, large, replacements, small, standIn } from './setup.js';

const options = {
  storageClass: 'STANDARD_IA',
  tags: { 'cost centre': 'a+b=é' },
  serverSideEncryption: 'aws:kms',
  sseKmsKeyId: 'alias/files',
  bucketKeyEnabled: true,
};
const stored = {
  tags: [['cost centre', 'a+b=é']],
  headers: {
    'x-amz-storage-class': 'STANDARD_IA',
    'x-amz-server-side-encryption': 'aws:kms',
    'x-amz-server-side-encryption-aws-kms-key-id': 'alias/files',
    'x-amz-server-side-encryption-bucket-key-enabled': 'true',
  },
};
const own = {
  tags: stored.tags,
  headers: {
    ...stored.headers,
    'cache-control': 'no-store',
    'content-disposition': 'attachment',
    'content-encoding': 'identity',
    'content-language': 'fr',
    'content-type': 'video/mp4',
    expires: 'Tue, 01 Jan 2030 00:00:00 GMT',
    'x-amz-website-redirect-location': '/b',
    'x-amz-meta-owner': '=?UTF-8?B?w6k=?=',
  },
};

function seed({ store, driver }, chunks, key = 'a') {
  store.objects.set(key, { ...own, chunks, etag: 'seeded', modified: new Date() });
  return driver.stat(key, {});
}

test('storage class, tags and server-side encryption pass through', async () => {
  const { files, server, store } = await standIn(options);
  await files.put('small', small);
  // The look is the driver's first request to an endpoint that is not Amazon's, and shows which server that is.
  expect(server.requests.map(({ method }) => method)).toEqual(['HEAD', 'PUT']);
  await files.put('large', large);
  await files.copy('small', 'copy');
  for (const key of ['small', 'large', 'copy']) expect(store.objects.get(key)).toMatchObject(stored);
});

test.each(replacements)("$name keeps the object's own properties, not the driver's", async ({ bytes, replace }) => {
  const s3 = await standIn({ storageClass: 'ONEZONE_IA', tags: { other: '1' }, serverSideEncryption: 'AES256' });
  const { version } = await replace(s3.driver, await seed(s3, [bytes]));
  expect(s3.store.objects.get('a')).toMatchObject({ ...own, etag: version });
});

test("metadata outside ASCII comes back, in each of S3's spellings", async () => {
  const { files, store } = await standIn();
  const metadata = { name: ' résumé 日本 🔑', empty: '', two_spaces: 'a  b' };
  await files.put('a', '', { metadata });
  expect((await files.head('a')).metadata).toEqual(metadata);
  store.objects.get('a').headers['x-amz-meta-name'] = '=?UTF-8?Q?r=C3=A9sum?= =?UTF-8?Q?=C3=A9_2?=';
  expect((await files.head('a')).metadata.name).toBe('résumé 2');
});

test('a listing pages to the end, with keys that XML cannot hold', async () => {
  const { files, store } = await standIn();
  store.pageSize = 2;
  const keys = ['\x01', '\r\n', ' a ', '/a', 'a%2', 'a+b c', 'a//b', 'a\\b', 'b/'];
  for (const key of keys) await files.put(key, key);
  expect((await toArray(files.list())).map(({ key }) => key)).toEqual(keys);
});

test('a listing that cannot go on fails, and does not end early', async () => {
  const { files, server } = await standIn();
  server.fail(faults.answer(200, '<ListBucketResult><IsTruncated>true</IsTruncated></ListBucketResult>'));
  expect(await codeOf(toArray(files.list()))).toBe('storage_failed');
});

test('a copy has the bytes and metadata of one version, even where its condition is ignored', async () => {
  const { driver, server, store, write, holds } = await standIn();
  const later = sampleBytes(9);
  const overwrite = faults.after(() => write('a', later, { metadata: { of: 'later' } }));
  async function racingCopy() {
    const source = await write('a', small, { metadata: { of: 'first' } });
    server.fail(overwrite, { when: isCommit, times: 1 });
    return driver.copy('a', 'b', { source });
  }
  expect(await codeOf(racingCopy())).toBe('conflict');
  store.ignoresConditions = ['CopySource'];
  await racingCopy();
  expect(await holds('b', later)).toBe(true);
  expect((await driver.stat('b', {})).metadata).toEqual({ of: 'later' });
});

test.each([
  ['copies no parts', errorAnswer(501, 'NotImplemented'), isPart(2)],
  ['wants equal parts', errorAnswer(400, 'InvalidPart'), isCommit],
])('a splice is declined by a server that %s', async (_, fault, when) => {
  const { driver, server, store, write } = await standIn();
  const source = await write('a', large);
  server.fail(fault, { when });
  expect(await driver.splice('a', 10, small, { source })).toBeUndefined();
  expect(await driver.stat('a', {})).toEqual(source);
  expect(store.uploads.size).toBe(0);
});

describe('beyond 5 GB', () => {
  const period = sampleBytes(8 * MiB + 1);
  const chunks = Array(700).fill(period);
  const size = 700 * period.length;

  test('a splice moves under 6 MiB each way', async () => {
    const s3 = await standIn();
    await s3.driver.splice('a', 10, small, { source: await seed(s3, chunks) });
    expect(Math.max(...Object.values<number>(s3.server.traffic()))).toBeLessThan(6 * MiB);
    expect(await s3.driver.stat('a', {})).toMatchObject({ size: size + 990 });
    expect(await s3.read('a', { length: 1010 })).toEqual(join(small, period.subarray(10, 20)));
    for (const offset of [5 * MiB - 5, 133 * MiB - 5, size + 980]) {
      const at = (offset - 990) % period.length;
      expect(await s3.read('a', { offset, length: 10 })).toEqual(period.slice(at, at + 10));
    }
  });

  test('a metadata update and a copy move no body', async () => {
    const s3 = await standIn();
    await s3.driver.updateMetadata('a', { owner: 'é', added: '1' }, { source: await seed(s3, chunks) });
    await s3.driver.copy('a', 'b', { source: await s3.driver.stat('a', {}) });
    expect(s3.store.objects.get('a')).toMatchObject(own);
    expect(await s3.driver.stat('b', {})).toMatchObject({ size, metadata: { owner: 'é', added: '1' } });
    expect(Math.max(...Object.values<number>(s3.server.traffic()))).toBeLessThan(MiB / 2);
  });

  test('a copy never mixes two versions, even where its condition is ignored', async () => {
    const s3 = await standIn();
    const source = await seed(s3, chunks);
    s3.store.ignoresConditions = ['CopySource'];
    const overwrite = faults.after(() => Object.assign(s3.store.objects.get('a'), { etag: 'later' }));
    s3.server.fail(overwrite, { when: isPart(9) });
    expect(await codeOf(s3.driver.copy('a', 'b', { source }))).toBe('conflict');
    expect([...s3.store.objects.keys(), ...s3.store.uploads.keys()]).toEqual(['a']);
  });

  test.each(['a%20b', 'a?b+c'])('the parts of %s are never copied', async (key) => {
    const s3 = await standIn();
    const source = await seed(s3, chunks, key);
    expect(await s3.driver.splice(key, 10, small, { source })).toBeUndefined();
    expect(await s3.driver.copy(key, 'b', { source })).toBeUndefined();
  });
});

test('unlisted tells of old versions and unfinished uploads under a prefix', async () => {
  const { driver, server, store, write } = await standIn();
  Object.assign(store, { versioning: true, pageSize: 1 });
  for (const key of ['a 1', 'a 2']) await write(key, small);
  // The probe's own old versions hold nothing of the user's.
  await codeOf(write('a 1', small, { ifVersion: 'other' }));
  expect(await driver.unlisted({})).toEqual({ oldVersions: false, unfinishedUploads: false });
  await driver.delete('a 2', {});
  await driver.multipart.begin('b', { metadata: {} });
  expect(await driver.unlisted({ prefix: 'a' })).toEqual({ oldVersions: true, unfinishedUploads: false });
  expect(await driver.unlisted({ prefix: 'b' })).toEqual({ oldVersions: false, unfinishedUploads: true });
  server.fail(errorAnswer(403, 'AccessDenied'));
  expect(await driver.unlisted({ prefix: 'c' })).toEqual({ oldVersions: true, unfinishedUploads: true });
});

test('sweep removes idle uploads and old scratch objects, and nothing else', async () => {
  const { driver, store, write } = await standIn();
  store.pageSize = 1;
  const past = new Date(0);
  for (const key of ['a', '.acs/scratch/old', '.acs/scratch/new']) await write(key, small);
  for (const key of ['a', '.acs/scratch/old']) store.objects.get(key).modified = past;
  for (const key of ['idle', 'idle', 'slow', 'young']) {
    const upload = { key, metadata: {}, id: await driver.multipart.begin(key, { metadata: {} }) };
    if (key === 'young') continue;
    await driver.multipart.writePart(upload, 1, small, {});
    store.uploads.get(upload.id).began = store.uploads.get(upload.id).parts.get(1).modified = past;
    if (key === 'slow') await driver.multipart.writePart(upload, 2, small, {});
  }
  expect(await driver.sweep({ before: new Date(Date.now() - 3_600_000) })).toBe(3);
  expect([...store.objects.keys()]).toEqual(['a', '.acs/scratch/new']);
  expect(Array.from(store.uploads.values(), ({ key }) => key)).toEqual(['slow', 'young']);
});
