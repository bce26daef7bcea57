import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { driverChecks } from '@acs/storage/testing';
import { azureDriver } from '@acs/storage-azure';
import { codeOf, failureOf, join, KiB, MiB, readAll, sampleBytes, sha256, sleep, toArray, until } from '@acs/testkit';
import { startAzurite } from '@acs/testkit/azurite';
import { faults } from '@acs/testkit/server';
import type { ContainerClient } from '@azure/storage-blob';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';

const { server, client, close } = await startAzurite();
afterAll(close);
let container: ContainerClient;
let driver: ReturnType<typeof azureDriver>;
beforeEach(async () => {
  server.reset();
  container = (await client.createContainer(crypto.randomUUID())).containerClient;
  driver = azureDriver({ client, container: container.containerName, partSize: MiB });
  server.reset();
});

const write = (key, bytes, options = {}) => driver.write(key, [bytes], { metadata: {}, ...options });
const read = async (key, options = {}) => readAll((await driver.read(key, options)).body);
const blob = (key) => container.getBlockBlobClient(key);
const keys = async (options = {}) => (await toArray(driver.list(options))).map(({ key }) => key);
const begin = async (key, metadata = {}) => ({ key, id: await driver.multipart.begin(key, { metadata }), metadata });
const refuse = (status, code) => faults.answer(status, '', { 'x-ms-error-code': code });
const one = Uint8Array.of(1);
const cipher = createCipher({ keys: rawKey(sampleBytes(32)) });

/** A page of a listing, for what Azurite does not have. */
function page(entries, marker = '') {
  const blobs = entries.map((entry) => `<Blob>${entry}<Properties/></Blob>`).join('');
  const xml = `<EnumerationResults><Blobs>${blobs}</Blobs><NextMarker>${marker}</NextMarker></EnumerationResults>`;
  return faults.answer(200, xml, { 'content-type': 'application/xml' });
}

describe('the published checks', () => {
  const checks = driverChecks({ driver: () => azureDriver({ client, container: container.containerName }) });
  for (const { name, run } of checks) test(name, run);
});

test('the options are checked', async () => {
  for (const wrong of [{ client: {} }, { container: 'a/b' }, { container: '' }, { concurrency: 0 }])
    expect(await codeOf(() => azureDriver({ client, container: 'files', ...wrong }))).toBe('invalid_argument');
});

describe('names', () => {
  test('odd keys are kept apart, and listed in UTF-8 order', async () => {
    const sorted = [
      ' a ',
      '%2e',
      '007',
      'A',
      'a',
      'a/\uFF21',
      'a/🔑',
      'a/🔑\uFF21',
      'a/🔑🔑',
      'b',
      'true',
      '\uFF21',
      '🔑',
    ];
    for (const key of sorted) await write(key, one);
    expect(await keys()).toEqual(sorted);
    for (const [index, after] of sorted.entries()) expect(await keys({ after })).toEqual(sorted.slice(index + 1));
  });

  test.each(['honours', 'ignores'])('a listing resumes after any key, on a server that %s startFrom', async (how) => {
    const all = ['a', 'b/1', 'b/2&3', 'b/4', 'c'];
    for (const key of all) await write(key, one);
    if (how === 'ignores')
      server.fail(page(all.map((key) => `<Name>${key.replace('&', '&amp;')}</Name>`)), { times: 1 });
    expect(await keys({ after: 'b/2&3' })).toEqual(['b/4', 'c']);
    expect(server.requests.at(-1).url.searchParams.get('startFrom')).toBe('b/2&3');
    for (const after of ['', 'a', 'b/', 'b/1', 'b/3', 'b/\\', 'c'])
      expect(await keys({ prefix: 'b/', after })).toEqual(all.filter((key) => key.startsWith('b/') && key > after));
  });

  test('a listing goes on to its last page', async () => {
    await write('c', one);
    server.fail(page(['<Name>a</Name>'], 'a'), { times: 1 });
    server.fail(page([], 'b'), { times: 1 });
    expect(await keys()).toEqual(['a', 'c']);
  });

  test('a key that would name another blob is refused before any request', async () => {
    for (const key of ['.', './a', 'a/./b', 'a\\b', 'a.', 'a./b', 'a/', '/a', 'a//b', 'a\tb', 'a'.repeat(1025)]) {
      for (const call of [write(key, one), begin(key), driver.stat(key, {}), driver.delete(key, {})].map(codeOf))
        expect(await call).toBe('invalid_argument');
    }
    expect(server.requests).toEqual([]);
  });

  test('any metadata value comes back as it went in, and plain ones are stored as they are', async () => {
    const metadata = {
      plain: 'a b',
      name: 'résumé 🔑',
      padded: ' a  b ',
      empty: '',
      word: '=?UTF-8?B?YQ==?=',
      a_1: '1',
      a1: '2',
    };
    await write('a', one, { metadata });
    expect((await driver.stat('a', {})).metadata).toEqual(metadata);
    expect((await blob('a').getProperties()).metadata.plain).toBe('a b');
  });

  test.each([
    [{ 'file-name': 'a' }, 'invalid_argument'],
    [{ Owner: 'a' }, 'invalid_argument'],
    [{ '1st': 'a' }, 'invalid_argument'],
    [{ long: 'é'.repeat(4000) }, 'limit_exceeded'],
  ])('metadata that cannot come back is refused before any request (%#)', async (metadata, code) => {
    expect(await codeOf(write('a', one, { metadata }))).toBe(code);
    expect(await codeOf(begin('a', metadata))).toBe(code);
    expect(await codeOf(driver.updateMetadata('a', metadata, { source: { version: '1' } }))).toBe(code);
    expect(server.requests).toEqual([]);
  });
});

describe('failures', () => {
  test('a missing container is not a missing object', async () => {
    driver = azureDriver({ client, container: 'lost' });
    const calls = [driver.stat('a', {}), read('a'), driver.delete('a', {}), write('a', one), keys()];
    for (const error of await Promise.all(calls.map(failureOf)))
      expect(error).toMatchObject({
        code: 'storage_failed',
        retryable: false,
        message: expect.stringMatching(/container/i),
      });
  });

  test.each([
    ['a refusal', refuse(403, 'AuthorizationFailure'), false, 1],
    ['a lease', refuse(412, 'LeaseIdMissing'), false, 1],
    ['throttling', refuse(503, 'ServerBusy'), true, 2],
    ['a reset', faults.reset, true, 2],
  ])("%s is tried as often as the client's settings say", async (_name, fault, retryable, tries) => {
    server.fail(fault);
    expect(await failureOf(write('a', one))).toMatchObject({ code: 'storage_failed', retryable });
    expect(server.requests.length).toBe(tries);
  });

  test('a listing that is cut short is an outage', async () => {
    server.fail(faults.cutAfter(20));
    expect(await failureOf(keys())).toMatchObject({ code: 'storage_failed', retryable: true });
  });

  test('an archived blob can be described, but not read or changed', async () => {
    await write('a', sampleBytes(2 * MiB));
    await blob('a').setAccessTier('Archive');
    const source = await driver.stat('a', {});
    const calls = [read('a'), driver.updateMetadata('a', {}, { source }), driver.splice('a', 1, one, { source })];
    for (const error of await Promise.all(calls.map(failureOf))) expect(error.message).toMatch(/is archived\. Restore/);
  });

  test('an abort ends a request that hangs', async () => {
    server.fail(faults.hang);
    const controller = new AbortController();
    const failure = failureOf(read('a', { signal: controller.signal }));
    await until(() => server.busy() === 1);
    controller.abort('stop');
    expect(await failure).toBe('stop');
    await until(() => server.busy() === 0);
  });
});

describe('reading', () => {
  test('closing a download frees its socket', async () => {
    await write('a', new Uint8Array(24 * MiB));
    const { body } = await driver.read('a', {});
    expect(server.busy()).toBe(1);
    body.destroy();
    await until(() => server.busy() === 0);
  });

  test('a download that is cut short is resumed', async () => {
    const files = createStorage({ driver, cipher });
    const bytes = sampleBytes(600_000);
    await files.put('a', bytes);
    server.fail(faults.cutAfter(200_000), { times: 2 });
    expect(await sha256(await (await files.get('a')).bytes())).toBe(await sha256(bytes));
  });

  test('an empty blob is read where the store refuses every range of it', async () => {
    await write('a', new Uint8Array());
    server.fail(refuse(416, 'InvalidRange'), { when: ({ method }) => method === 'GET' });
    expect(await driver.read('a', { length: 10 })).toMatchObject({ object: { size: 0 }, body: { length: 0 } });
  });
});

describe('replacing', () => {
  const rewrite = (size) => (source) =>
    write('a', sampleBytes(size), { ...source, size, replacing: source, ifVersion: source.version });

  test.each([
    ['a small write', rewrite(10)],
    ['a large write', rewrite(2 * MiB)],
    ['a metadata update', (source) => driver.updateMetadata('a', source.metadata, { source })],
    ['a splice', (source) => driver.splice('a', 5, one, { source })],
  ])('%s keeps the headers, metadata, tags, tier and encryption scope', async (_name, change) => {
    await write('a', sampleBytes(2 * MiB), { metadata: { name: 'é' } });
    const blobHeaders = { blobContentType: 'a/b', blobCacheControl: 'private', blobContentDisposition: 'inline' };
    await blob('a').setHTTPHeaders({ ...blobHeaders, blobContentLanguage: 'de', blobContentEncoding: 'gzip' });
    await blob('a').setTags({ team: 'a b' });
    await blob('a').setAccessTier('Cool');
    const source = await driver.stat('a', {});
    server.reset();
    // Azurite has no encryption scopes, so the proxy reports one.
    server.fail((_request, response, next) => next(response.setHeader('x-ms-encryption-scope', 'vault')));

    expect((await change(source)).version).not.toBe(source.version);
    const writes = server.requests.filter(({ method, url }) => method === 'PUT' && url.pathname.endsWith('/a'));
    expect(new Set(writes.map(({ headers }) => headers['x-ms-encryption-scope']))).toEqual(new Set(['vault']));
    expect(await blob('a').getProperties()).toMatchObject({
      contentType: 'a/b',
      cacheControl: 'private',
      contentDisposition: 'inline',
      contentLanguage: 'de',
      contentEncoding: 'gzip',
      accessTier: 'Cool',
    });
    expect((await driver.stat('a', {})).metadata).toEqual({ name: 'é' });
    expect((await blob('a').getTags()).tags).toEqual({ team: 'a b' });
  });

  test('a splice moves only the first block, however often the header grows and shrinks', async () => {
    const rest = sampleBytes(3 * MiB);
    let header = sampleBytes(200, 2);
    await write('a', join(header, rest));
    for (const next of [64 * KiB, 100, 300].map((size) => sampleBytes(size, size))) {
      server.reset();
      await driver.splice('a', header.length, next, { source: await driver.stat('a', {}) });
      expect(server.traffic().sent + server.traffic().received).toBeLessThan(220 * KiB);
      header = next;
      expect(await sha256(await read('a'))).toBe(await sha256(join(header, rest)));
    }
  });

  test('a splice loses to a write just before its commit', async () => {
    await write('a', sampleBytes(2 * MiB));
    const isCommit = ({ method, url }) => method === 'PUT' && url.searchParams.get('comp') === 'blocklist';
    server.fail(
      faults.after(() => write('a', one)),
      { when: isCommit },
    );
    expect(await codeOf(driver.splice('a', 5, one, { source: await driver.stat('a', {}) }))).toBe('conflict');
    expect(await read('a')).toEqual(one);
  });

  test('a splice whose download is cut short changes nothing', async () => {
    const { version } = await write('a', sampleBytes(2 * MiB));
    server.fail(faults.cutAfter(1000), { when: ({ headers }) => headers['x-ms-range'] });
    const error = await failureOf(driver.splice('a', 5, one, { source: await driver.stat('a', {}) }));
    expect(error).toMatchObject({ code: 'storage_failed', retryable: true });
    expect((await driver.stat('a', {})).version).toBe(version);
  });

  test("a splice takes the SDK's blocks, and declines a blob with none or with other ids", async () => {
    const bytes = Buffer.from('0123456789');
    await blob('sdk').uploadData(bytes, { blockSize: 3, maxSingleShotSize: 0 });
    await blob('whole').uploadData(bytes);
    await blob('other').stageBlock(btoa('1'), bytes, 10);
    await blob('other').commitBlockList([btoa('1')]);
    const results = [];
    for (const key of ['sdk', 'whole', 'other']) {
      const written = await driver.splice(key, 4, Buffer.from('x'), { source: await driver.stat(key, {}) });
      results.push(`${Boolean(written)} ${Buffer.from(await read(key))}`);
    }
    expect(results).toEqual(['true x456789', 'false 0123456789', 'false 0123456789']);
  });
});

describe('uploads in parts', () => {
  test('ignore a late duplicate, and fail clearly once another commit has discarded their blocks', async () => {
    const { writePart, complete } = driver.multipart;
    const [first, second] = [await begin('a'), await begin('a')];
    const receipt = await writePart(first, 1, one, {});
    await writePart(first, 1, Uint8Array.of(2), {});
    const discarded = await writePart(second, 1, Uint8Array.of(3), {});
    await complete(first, [receipt], {});
    const error = await failureOf(complete(second, [discarded], {}));
    expect(error).toMatchObject({ code: 'conflict', message: expect.stringMatching(/Start the upload again/) });
    expect(await read('a')).toEqual(one);
  });

  test('cannot be completed after an abort, and leave the key free', async () => {
    const upload = await begin('a');
    const receipt = await driver.multipart.writePart(upload, 1, one, {});
    await driver.multipart.abort(upload, {});
    expect(await codeOf(driver.multipart.complete(upload, [receipt], {}))).toBe('not_found');
    expect(await keys()).toEqual([]);
    expect(await codeOf(driver.stat('a', {}))).toBe('not_found');
    await write('a', sampleBytes(2 * MiB), { ifAbsent: true });
  });

  test('may have no parts', async () => {
    await driver.multipart.complete(await begin('a'), [], {});
    expect((await driver.stat('a', {})).size).toBe(0);
  });

  test('are unlisted, and swept once none of their parts is recent', async () => {
    await write('é/idle', one);
    const [idle, active] = [await begin('é/idle'), await begin('active'), await begin('no parts')];
    await driver.multipart.writePart(idle, 1, one, {});
    await sleep(5);
    const before = new Date();
    const receipt = await driver.multipart.writePart(active, 1, one, {});
    const unfinished = async (prefix) => (await driver.unlisted({ prefix })).unfinishedUploads;
    expect([await unfinished('é/'), await unfinished('other/')]).toEqual([true, false]);

    expect(await driver.sweep({ before: new Date(0) })).toBe(0);
    expect(await driver.sweep({ before })).toBe(2);
    await driver.multipart.complete(active, [receipt], {});
    expect(await unfinished('')).toBe(false);
    expect(await keys()).toEqual(['active', 'é/idle']);
  });
});

describe('an audit is not told that nothing is there', () => {
  test('by an upload whose record has lost its key', async () => {
    await begin('a/1');
    for await (const { name } of container.listBlobsFlat()) await blob(name).setMetadata({});
    expect((await driver.unlisted({ prefix: 'a/' })).unfinishedUploads).toBe(true);
  });

  test('by a missing container', async () => {
    await container.delete();
    for (const call of [keys(), driver.unlisted({})].map(codeOf)) expect(await call).toBe('storage_failed');
  });

  test.each(['', '<html><body>Sign in</body></html>'])('by the reply "%s" in the place of a listing', async (body) => {
    server.fail(faults.answer(200, body, { 'content-type': 'application/xml' }));
    for (const call of [keys(), driver.unlisted({})].map(codeOf)) expect(await call).toBe('storage_failed');
  });
});

describe('old versions', () => {
  test('include snapshots, which a delete does not destroy', async () => {
    await write('a/1', one);
    expect(await driver.unlisted({})).toEqual({ oldVersions: false, unfinishedUploads: false });
    await blob('a/1').createSnapshot();
    expect((await driver.unlisted({ prefix: 'a/' })).oldVersions).toBe(true);
    expect((await driver.unlisted({ prefix: 'b/' })).oldVersions).toBe(false);
    expect((await failureOf(driver.delete('a/1', {}))).message).toMatch(/snapshots/);
  });

  test.each([
    ['<Deleted>true</Deleted>', true],
    ['<VersionId>1</VersionId>', true],
    ['<VersionId>1</VersionId><IsCurrentVersion>true</IsCurrentVersion>', false],
  ])('are told from %s in a listing', async (entry, oldVersions) => {
    server.fail(page([`<Name>a</Name>${entry}`]), { when: ({ url }) => /deleted.*versions/.test(url.search) });
    expect((await driver.unlisted({})).oldVersions).toBe(oldVersions);
  });
});
