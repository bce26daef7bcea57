import { gzipSync } from 'node:zlib';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { driverChecks } from '@acs/storage/testing';
import { gcsDriver } from '@acs/storage-gcs';
import { codeOf, failureOf, join, MiB, readAll, sampleBytes, sha256, toArray, until } from '@acs/testkit';
import { startGcs } from '@acs/testkit/gcs';
import { faults } from '@acs/testkit/server';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';

const gcs = await startGcs();
const { server, client, bucket } = gcs;
const driver = gcsDriver({ client, bucket, partSize: MiB });
const { multipart } = driver;
afterAll(gcs.close);
beforeEach(() => {
  server.reset();
  gcs.versions.clear();
  Object.assign(gcs.settings, { versioning: false, softDelete: false, refusesDeletes: false, pageSize: 3 });
});

const write = (key, bytes, options = {}) => driver.write(key, [bytes], { metadata: {}, ...options });
const stored = (key) => [...gcs.versions].find(({ state, resource }) => state === 'live' && resource.name === key);
const names = () => [...gcs.versions].map(({ resource }) => resource.name);
const begin = async (key) => ({ key, id: await multipart.begin(key, { metadata: {} }), metadata: {} });
const isDownload = ({ url }) => url.searchParams.has('alt');
const one = Uint8Array.of(1);
const cipher = createCipher({ keys: rawKey(sampleBytes(32)) });

describe('the published checks', () => {
  for (const { name, run } of driverChecks({ driver: () => gcsDriver({ client, bucket }) })) test(name, run);
});

describe('names', () => {
  test('odd keys and any metadata come back as they went in, listed in UTF-8 order', async () => {
    const keys = [' a ', '/a', 'a/', 'a/./b', 'a//b', 'a/:b', 'a\\b', '{{projectId}}', '\uFF21', '🔑'];
    const metadata = { 'File-Name': ' résumé 🔑', empty: '', token: '{{projectId}}' };
    for (const key of keys) await write(key, one, { metadata });
    for (const key of keys) expect((await driver.stat(key, {})).metadata).toEqual(metadata);
    expect((await toArray(driver.list({}))).map(({ key }) => key)).toEqual(keys);
  });

  test('a key that the store cannot hold is refused before any request', async () => {
    for (const key of ['.', 'a\nb', 'é'.repeat(513), '.well-known/acme-challenge/a']) {
      for (const call of [write(key, one), begin(key), driver.stat(key, {}), driver.delete(key, {})].map(codeOf))
        expect(await call).toBe('invalid_argument');
    }
    expect(server.requests).toEqual([]);
  });
});

describe('failures', () => {
  test('a missing bucket is not a missing object', async () => {
    const lost = gcsDriver({ client, bucket: 'lost' });
    const calls = [
      lost.stat('a', {}),
      lost.delete('a', {}),
      lost.write('a', [one], { metadata: {} }),
      toArray(lost.list({})),
    ];
    for (const error of await Promise.all(calls.map(failureOf)))
      expect(error).toMatchObject({
        code: 'storage_failed',
        retryable: false,
        message: expect.stringMatching(/bucket does not/),
      });
  });

  test.each([
    ['a refusal', faults.answer(403, '{"error":{"message":"Denied."}}'), false, 1],
    ['throttling', faults.answer(429), true, 2],
    ['a reset', faults.reset, true, 2],
    ['a reply that is cut short', faults.cutAfter(10), true, 2],
  ])("%s is tried as often as the client's settings say", async (_name, fault, retryable, tries) => {
    server.fail(fault);
    expect(await failureOf(driver.stat('a', {}))).toMatchObject({ code: 'storage_failed', retryable });
    expect(server.requests.length).toBe(tries);
  });

  test('a change is repeated only under a condition', async () => {
    server.fail(faults.answer(503), { times: 3 });
    expect(await failureOf(write('a', one))).toMatchObject({ retryable: true });
    expect(await failureOf(driver.delete('a', {}))).toMatchObject({ retryable: true });
    await write('a', one, { ifAbsent: true });
    expect(server.requests.length).toBe(4);
  });

  test('bytes that are damaged on the way leave the earlier object', async () => {
    await write('a', one);
    server.fail((request, _response, next) => {
      const push = request.push.bind(request);
      request.push = (chunk) => push(chunk && Buffer.from(chunk.toString('latin1').replace('good', 'evil'), 'latin1'));
      return next();
    });
    expect((await failureOf(write('a', Buffer.from('good'.repeat(100))))).message).toMatch(/MD5/);
    expect([...stored('a').bytes]).toEqual([1]);
  });

  test('an abort ends a request that hangs', async () => {
    server.fail(faults.hang);
    const controller = new AbortController();
    const failure = failureOf(write('a', one, { signal: controller.signal }));
    await until(() => server.busy() === 1);
    controller.abort('stop');
    expect(await failure).toBe('stop');
    await until(() => server.busy() === 0);
  });
});

describe('reading', () => {
  const files = createStorage({ driver, cipher });

  test('closing a download frees its socket and no other', async () => {
    await write('a', new Uint8Array(24 * MiB), { size: 24 * MiB });
    const [first, second] = [await driver.read('a', {}), await driver.read('a', {})];
    expect(server.busy()).toBe(2);
    first.body.destroy();
    await until(() => server.busy() === 1);
    expect((await readAll(second.body)).length).toBe(24 * MiB);
  });

  test('a download that is cut short is resumed', async () => {
    const bytes = sampleBytes(600_000);
    await files.put('a', bytes);
    server.fail(faults.cutAfter(200_000), { when: isDownload, times: 2 });
    expect(await sha256(await (await files.get('a')).bytes())).toBe(await sha256(bytes));
  });

  test('an overwrite between the description and the bytes is a conflict', async () => {
    await write('a', one);
    server.fail(
      faults.after(() => write('a', Uint8Array.of(2))),
      { when: isDownload },
    );
    expect(await codeOf(driver.read('a', {}))).toBe('conflict');
  });

  test('a range that the store ignores is an error', async () => {
    await write('a', sampleBytes(4));
    server.fail(faults.answer(200, 'abcd'), { when: isDownload });
    expect(await codeOf(driver.read('a', { offset: 2 }))).toBe('storage_failed');
  });

  test('an object marked as gzip is read as it is stored, and its replacement is not marked', async () => {
    const bytes = gzipSync('hello');
    await write('a', bytes);
    stored('a').resource.contentEncoding = 'gzip';
    const { object, body } = await driver.read('a', { offset: 3 });
    expect([...(await readAll(body))]).toEqual([...bytes.subarray(3)]);
    await write('a', one, { replacing: object });
    expect(stored('a').resource.contentEncoding).toBeUndefined();
  });
});

describe('replacing', () => {
  const kept = {
    cacheControl: 'private',
    contentDisposition: 'attachment',
    contentLanguage: 'de',
    customTime: '2020-01-01T00:00:00.000Z',
    storageClass: 'NEARLINE',
    kmsKeyName: 'projects/p/locations/l/keyRings/r/cryptoKeys/k/cryptoKeyVersions/1',
  };

  test.each([10, 2 * MiB])('with %i bytes keeps the headers, class and encryption key', async (size) => {
    await write('a', one);
    Object.assign(stored('a').resource, kept);
    const replacing = await driver.stat('a', {});
    await write('a', sampleBytes(size), { replacing, ifVersion: replacing.version });
    await driver.updateMetadata('a', { b: 'c' }, { source: await driver.stat('a', {}) });
    expect(stored('a').resource).toMatchObject({ ...kept, size: String(size), metadata: { b: 'c' } });
  });

  test.each([
    ['a metadata update', (source) => driver.updateMetadata('a', { by: 'loser' }, { source })],
    ['a rewrite', (source) => write('a', one, { replacing: source, ifVersion: source.version })],
  ])('%s loses to a change of metadata, before or during it', async (_name, change) => {
    await write('a', one);
    const rival = (by) => client.bucket(bucket).file('a').setMetadata({ metadata: { by } });
    const stale = await driver.stat('a', {});
    await rival('first');
    expect(await codeOf(change(stale))).toBe('conflict');
    server.fail(
      faults.after(() => rival('second')),
      { when: ({ method }) => method !== 'GET', times: 1 },
    );
    expect(await codeOf(change(await driver.stat('a', {})))).toBe('conflict');
    expect(stored('a').resource.metadata).toEqual({ by: 'second' });
  });

  test('a copy stays in the store, and holds to its source and its condition', async () => {
    await write('a', new Uint8Array(9 * MiB));
    const source = await driver.stat('a', {});
    server.reset();
    await driver.copy('a', 'b', { source, ifAbsent: true });
    expect(stored('b').bytes.length).toBe(9 * MiB);
    expect(server.traffic().sent + server.traffic().received).toBeLessThan(10_000);
    expect(await codeOf(driver.copy('a', 'b', { source, ifAbsent: true }))).toBe('conflict');
    await write('a', one);
    expect(await codeOf(driver.copy('a', 'c', { source }))).toBe('conflict');
  });
});

describe('uploads in parts', () => {
  test('join more parts than two rounds of compose can, and leave nothing in a versioned bucket', async () => {
    Object.assign(gcs.settings, { versioning: true, pageSize: 1000 });
    const upload = await begin('a');
    const parts = Array.from({ length: 7 }, (_, n) => Uint8Array.of(n));
    const receipts = await Promise.all(parts.map((part, n) => multipart.writePart(upload, n + 1, part, {})));
    const order = Array.from({ length: 1025 }, (_, n) => n % 7);
    await multipart.complete(
      upload,
      order.map((n) => receipts[n]),
      {},
    );
    expect(new Uint8Array(stored('a').bytes)).toEqual(join(...order.map((n) => parts[n])));
    expect(names()).toEqual(['a']);
  });

  test('ignore a late duplicate of a part', async () => {
    const upload = await begin('a');
    const receipt = await multipart.writePart(upload, 1, one, {});
    await multipart.writePart(upload, 1, Uint8Array.of(2), {});
    await multipart.complete(upload, [receipt], {});
    expect([...stored('a').bytes]).toEqual([1]);
  });

  test('may have no parts, but cannot be completed after an abort or under a made-up id', async () => {
    await multipart.complete(await begin('empty'), [], {});
    const upload = await begin('a');
    await multipart.abort(upload, {});
    expect(names()).toEqual(['empty']);
    const late = await multipart.writePart(upload, 1, one, {});
    expect(await codeOf(multipart.complete(upload, [late], {}))).toBe('not_found');
    expect(await codeOf(multipart.abort({ ...upload, id: '' }, {}))).toBe('invalid_argument');
  });

  test('are discarded when a part or the condition fails', async () => {
    await write('a', one);
    expect(await codeOf(write('a', sampleBytes(2 * MiB), { ifAbsent: true }))).toBe('conflict');
    server.fail(faults.answer(403), { when: ({ url }) => url.searchParams.get('name')?.includes('/2-') });
    const serial = gcsDriver({ client, bucket, partSize: MiB, concurrency: 1 });
    expect(await codeOf(serial.write('a', [sampleBytes(3 * MiB)], { metadata: {} }))).toBe('storage_failed');
    expect(names()).toEqual(['a']);
    expect([...stored('a').bytes]).toEqual([1]);
  });

  test('are unlisted, and swept once none of their parts is recent', async () => {
    const [idle, active] = [await begin('idle/a'), await begin('active/a')];
    await multipart.writePart(idle, 1, one, {});
    await write('object', one);
    for (const { resource } of gcs.versions) resource.updated = '2020-01-01T00:00:00Z';
    const receipt = await multipart.writePart(active, 1, one, {});
    const unfinished = async (prefix) => (await driver.unlisted({ prefix })).unfinishedUploads;
    expect([await unfinished('idle/'), await unfinished('other/')]).toEqual([true, false]);
    expect((await toArray(driver.list({}))).length).toBe(1);

    expect(await driver.sweep({ before: new Date('2021-01-01') })).toBe(1);
    expect(await unfinished('idle/')).toBe(false);
    await multipart.complete(active, [receipt], {});
    expect(names()).toEqual(['object', 'active/a']);
  });
});

describe('an audit is not told that nothing is there', () => {
  test('by an upload whose record has lost its key', async () => {
    await begin('a/1');
    for (const { resource } of gcs.versions) resource.metadata = undefined;
    expect((await driver.unlisted({ prefix: 'a/' })).unfinishedUploads).toBe(true);
  });

  test('by a missing bucket', async () => {
    expect(await codeOf(gcsDriver({ client, bucket: 'lost' }).unlisted({}))).toBe('storage_failed');
  });

  test('by a page of a listing that comes back empty', async () => {
    for (const key of 'abcd') await write(key, one);
    server.fail(faults.answer(200), { when: ({ url }) => url.searchParams.has('pageToken') });
    expect(await codeOf(toArray(driver.list({})))).toBe('storage_failed');
  });

  test.each([
    [403, 'The soft delete policy may not be read.'],
    [400, 'The parameter softDeleted is not supported.'],
  ])('by a refusal with %i to list what is soft-deleted', async (status, message) => {
    const refusal = faults.answer(status, JSON.stringify({ error: { message } }));
    server.fail(refusal, { when: ({ url }) => url.searchParams.has('softDeleted') });
    expect(await codeOf(driver.unlisted({}))).toBe('storage_failed');
  });
});

test.each(['versioning', 'softDelete'])('with %s, an overwrite leaves an old version', async (setting) => {
  gcs.settings[setting] = true;
  await write('a/1', sampleBytes(2 * MiB));
  expect(await driver.unlisted({})).toEqual({ oldVersions: false, unfinishedUploads: false });
  await write('a/1', one);
  expect((await driver.unlisted({ prefix: 'a/' })).oldVersions).toBe(true);
  expect((await driver.unlisted({ prefix: 'b/' })).oldVersions).toBe(false);
});
