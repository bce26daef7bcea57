import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { driverChecks } from '@acs/storage/testing';
import { codeOf, join, KiB, MiB, sampleBytes, toArray } from '@acs/testkit';
import { loopbackOnly } from '@acs/testkit/node';
import { startCeph } from '@acs/testkit/s3';
import { faults } from '@acs/testkit/server';
import {
  CreateBucketCommand,
  GetObjectTaggingCommand,
  HeadObjectCommand,
  PutBucketVersioningCommand,
  PutObjectCommand,
} from '@aws-sdk/client-s3';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { expectUploadsToPage } from './real-servers.js';
import { isCommit, large, replacements, small, using } from './setup.js';

const ceph = await startCeph();
afterAll(ceph.close);
beforeEach(ceph.server.reset);
const { bucket: Bucket, client, server, driver, files, write, holds } = using(ceph);
const tagsOf = async (Key) => (await client.send(new GetObjectTaggingCommand({ Bucket, Key }))).TagSet;

describe('the published checks', () => {
  const checks = driverChecks({ driver: () => driver });
  // These replace an object by a method whose condition Ceph ignores.
  const refused = /^(checks the condition|splices)/;
  for (const { name, run } of checks) {
    if (name.includes('discards those not named'))
      test(`refuses the one that ${name}`, () => expect(run()).rejects.toThrow('cannot leave out a part'));
    else if (!refused.test(name)) test(name, run);
    else test(`refuses the one that ${name}`, () => expect(run()).rejects.toThrow('does not enforce If-Match'));
  }
});

test.each(replacements)('$name keeps tags and headers, with assumeNoWriters', async ({ bytes, replace }) => {
  const kept = { CacheControl: 'no-store', ContentType: 'video/mp4', Metadata: { owner: 'ada' } };
  await client.send(new PutObjectCommand({ Bucket, Key: 'a', Body: bytes, Tagging: 'a%20b=c%2Bd', ...kept }));
  const { version } = await replace(driver, await driver.stat('a', {}), { assumeNoWriters: true });
  expect(await client.send(new HeadObjectCommand({ Bucket, Key: 'a' }))).toMatchObject({
    ...kept,
    ETag: `"${version}"`,
  });
  expect(await tagsOf('a')).toEqual([{ Key: 'a b', Value: 'c+d' }]);
});

test.each(['WHEN_SUPPORTED', 'WHEN_REQUIRED'] as const)('tags new objects, with checksums %s', async (setting) => {
  const tagging = using(ceph, { client: ceph.connect({ requestChecksumCalculation: setting }), tags: { a: 'b' } });
  await tagging.files.put('small', small);
  await tagging.files.put('large', large);
  await files.copy('large', 'copy');
  for (const key of ['small', 'large', 'copy']) expect(await tagsOf(key)).toEqual([{ Key: 'a', Value: 'b' }]);
});

test('odd keys are kept apart, copied, changed and listed', async () => {
  const names = ['\x01', '\r\n', ' é ', '/a', 'a b', 'a%20b', 'a%zz', 'a+b', 'a//b', 'a?b+c', 'a?versionId=1', 'b/'];
  const keys = names.map((name) => `odd/${name}`);
  for (const [index, key] of keys.entries()) await write(key, Uint8Array.of(index));
  for (const [index, key] of keys.entries()) {
    const source = await driver.stat(key, {});
    await driver.copy(key, 'copy', { source });
    await driver.updateMetadata(key, { name: 'é 日本' }, { source, assumeNoWriters: true });
    for (const each of [key, 'copy']) expect(await holds(each, Uint8Array.of(index))).toBe(true);
    expect((await driver.stat(key, {})).metadata).toEqual({ name: 'é 日本' });
  }
  expect((await toArray(files.list({ prefix: 'odd/' }))).map(({ key }) => key)).toEqual(keys);
  expect((await toArray(files.list({ prefix: 'odd/', after: keys[1] }))).map(({ key }) => key)).toEqual(keys.slice(2));
});

test('a metadata name that it would alter is refused', async () => {
  expect(await codeOf(files.put('named', '', { metadata: { a_b: 'c' } }))).toBe('invalid_argument');
  expect(await files.exists('named')).toBe(false);
});

test('a splice gives the right bytes', async () => {
  await driver.splice('é +#', 10, small, { source: await write('é +#', large), assumeNoWriters: true });
  expect(await holds('é +#', join(small, large.subarray(10)))).toBe(true);
});

test('part numbers may have gaps, if every part that it holds is named', async () => {
  const { begin, writePart, complete } = driver.multipart;
  const upload = { key: 'gaps', metadata: {}, id: await begin('gaps', { metadata: {} }) };
  const receipts = [await writePart(upload, 2, large, {}), await writePart(upload, 11, small, {})];
  expect(await codeOf(complete(upload, receipts.slice(0, 1), {}))).toBe('storage_failed');
  expect(await files.exists('gaps')).toBe(false);
  await complete(upload, receipts, {});
  expect(await holds('gaps', join(large, small))).toBe(true);
});

test('a lost reply is no error', async () => {
  for (const bytes of [small, large]) {
    server.fail(faults.cutAfter(0), { when: isCommit, times: 1 });
    await write(`lost-${bytes.length}`, bytes, { ifAbsent: true });
  }
  expect(server.requests.filter(isCommit)).toHaveLength(4);
});

test('a missing bucket and wrong credentials are not a missing object', async () => {
  const stranger = ceph.connect({ credentials: { accessKeyId: 'testaccesskey', secretAccessKey: 'wrong' } });
  for (const options of [{ bucket: 'missing' }, { client: stranger }])
    expect(await codeOf(using(ceph, options).files.exists('a'))).toBe('storage_failed');
});

test('finds old versions and unfinished uploads, and sweeps the uploads', async () => {
  await client.send(new CreateBucketCommand({ Bucket: 'versioned' }));
  await client.send(
    new PutBucketVersioningCommand({ Bucket: 'versioned', VersioningConfiguration: { Status: 'Enabled' } }),
  );
  const { driver, write } = using(ceph, { bucket: 'versioned' });
  await write('a', small);
  expect(await driver.unlisted({})).toEqual({ oldVersions: false, unfinishedUploads: false });
  await write('a', small);
  for (const key of ['b', ' b +%20é\x01&\r ']) await driver.multipart.begin(key, { metadata: {} });
  expect(await driver.unlisted({})).toEqual({ oldVersions: true, unfinishedUploads: true });
  expect(await driver.sweep({ before: new Date(Date.now() - 3_600_000) })).toBe(0);
  expect(await driver.sweep({ before: new Date(Date.now() + 3_600_000) })).toBe(2);
  expect(await driver.unlisted({})).toEqual({ oldVersions: true, unfinishedUploads: false });
});

test('uploads are listed across pages', () => expectUploadsToPage(ceph));

test('1 GiB goes there and back in bounded memory, and a range costs little', async () => {
  // Ceph collects garbage meanwhile, and must not take that to include the body of an object copied onto itself.
  await driver.updateMetadata('kept', { a: 'b' }, { source: await write('kept', large), assumeNoWriters: true });
  const program = fileURLToPath(new URL('round-trip.js', import.meta.url));
  const env = { ...loopbackOnly, ...ceph.env, AWS_ENDPOINT_URL_S3: ceph.directEndpoint };
  const { stdout } = await promisify(execFile)(process.execPath, [program, Bucket], { env });
  const { sent, received, resident } = JSON.parse(stdout);
  expect(received).toBe(sent);

  async function cost(work) {
    server.reset();
    await work();
    return { requests: server.requests.length, ...server.traffic() };
  }
  async function readRange() {
    const got = await files.get('huge', { range: { offset: 700 * MiB - 2 * KiB, length: 4 * KiB } });
    expect(await got.bytes()).toEqual(join(sampleBytes(MiB, 699).subarray(-2 * KiB), sampleBytes(2 * KiB, 700)));
  }
  const range = await cost(readRange);

  expect(await holds('kept', large)).toBe(true);

  console.info({ residentMiB: resident / MiB, range });
  expect(resident).toBeLessThan(250 * MiB);
  expect(range.requests).toBeLessThanOrEqual(2);
  expect(range.sent + range.received).toBeLessThan(600 * KiB);
});
