import { createHmac } from 'node:crypto';
import { AcsError, createCipher } from '@acs/crypto';
import { encodeHeader, parseHeader } from '@acs/format';
import { fromBase64Url, toBase64Url } from '@acs/format/bytes';
import { createKeyLinks } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { rotate } from '@acs/rotation';
import { createStorage, memoryDriver } from '@acs/storage';
import { createTenants } from '@acs/tenants';
import { codeOf, flip, join, sampleBytes } from '@acs/testkit';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { bytesOf, key, plaintext, setUp } from './set-up.js';

const url = 'https://files.example/share';
const [linkKey, otherKey, thirdKey] = [7, 8, 9].map((seed) => rawKey(sampleBytes(32, seed)));
const linksWith = (options) => createKeyLinks({ url, cipher: createCipher(options) });
const links = linksWith({ keys: linkKey });
const minute = { expiresInSeconds: 60 };
const tokenOf = (link) => fromBase64Url(new URL(link).searchParams.get('token'));
const linkOf = (token) => `${url}?token=${toBase64Url(token)}`;

afterEach(() => vi.useRealTimers());

async function linked(cipherOptions = {}, storageOptions = {}) {
  const place = await setUp(cipherOptions, storageOptions);
  const link = await links.sign(place.files, place.info.key, minute);
  const onError = ({ code }) => place.errors.push(code);
  const follow = (init = {}, address = link, server = links) =>
    server.serve(new Request(address, init), place.driver, { onError });
  return { ...place, link, follow, statusOf: async (...call) => (await follow({ method: 'HEAD' }, ...call)).status };
}

describe.each([
  ['one key', {}, {}],
  ['several master keys', { keys: [key, otherKey] }, {}],
  ['the header in metadata', {}, { header: 'metadata' }],
  ['a prefix and a context', {}, { prefix: 'tenants/a', context: (name) => ({ name }) }],
])('with %s, a key link', (_, cipherOptions, storageOptions) => {
  test('answers just as serveFile does', async () => {
    const { ask, follow, etag, errors } = await linked(cipherOptions, storageOptions);
    const answerOf = async (response) => [response.status, [...response.headers], await bytesOf(response)];
    const statuses = new Set();
    for (const method of ['GET', 'HEAD', 'POST']) {
      for (const headers of [
        {},
        { range: 'bytes=1000-3000' },
        { range: 'bytes=-5' },
        { range: 'bytes=0-' },
        { range: 'bytes=99999-' },
        { range: 'bytes=1-2', 'if-range': '"other"' },
        { 'if-none-match': etag },
        { 'if-match': '"other"' },
      ]) {
        const expected = await answerOf(await ask(headers, { method }));
        expect(await answerOf(await follow({ method, headers }))).toEqual(expected);
        statuses.add(expected[0]);
      }
    }
    expect([[...statuses].sort(), errors]).toEqual([[200, 206, 304, 405, 412, 416], []]);
  });

  test('survives a rotation, and the loss of every master key', async () => {
    const { driver, follow } = await linked(cipherOptions, storageOptions);
    await bytesOf(await follow({ headers: { range: 'bytes=5-9' } }));
    const cipher = createCipher({ keys: [thirdKey, rawKey(sampleBytes(32, 10))], previousKeys: [key, otherKey] });
    expect(await rotate(createStorage({ driver, cipher, ...storageOptions }))).toMatchObject({ rotated: 1 });
    expect(await bytesOf(await follow({ headers: { range: 'bytes=5000-5009' } }))).toEqual(plaintext.slice(5000, 5010));
    expect(await bytesOf(await follow())).toEqual(plaintext);
  });

  test('gives 404 after an overwrite or a delete, to every kind of request', async () => {
    const { files, driver, info, follow, errors } = await linked(cipherOptions, storageOptions);
    const storage = (options, more = {}) =>
      createStorage({
        driver,
        cipher: createCipher({ keys: key, ...options }),
        prefix: storageOptions.prefix,
        ...more,
      });
    await bytesOf(await follow({ headers: { range: 'bytes=5-9' } }));
    for (const change of [
      () => files.put(info.key, plaintext),
      () => storage({ format: 1 }).put(info.key, plaintext),
      () => storage({}, { encryptUploads: false }).put(info.key, 'plaintext'),
      () => files.delete(info.key),
    ]) {
      await change();
      for (const init of [
        {},
        { method: 'HEAD' },
        { headers: { range: 'bytes=5-9' } },
        { headers: { 'if-none-match': '*' } },
      ]) {
        const response = await follow(init);
        expect([response.status, response.headers.get('etag'), await response.text()]).toEqual([404, null, '']);
      }
    }
    expect(errors).toEqual([]);
  });
});

describe('a key link', () => {
  test('unwraps once when it is made, and never when it is served', async () => {
    const unwrap = vi.fn(key.unwrap);
    const { follow } = await linked({ keys: { ...key, unwrap } });
    expect(await bytesOf(await follow())).toEqual(plaintext);
    expect(unwrap).toHaveBeenCalledTimes(1);
  });

  test("works under a tenant's key, lasts past an erasure, and cannot be made after it", async () => {
    const tenants = createTenants({ cipher: createCipher({ keys: key }), driver: memoryDriver() });
    const { files, info, follow } = await linked({ keys: tenants.key() }, { context: () => ({ tenant: 'acme' }) });
    await tenants.erase('acme');
    expect(await bytesOf(await follow())).toEqual(plaintext);
    await expect(links.sign(files, info.key, minute)).rejects.toMatchObject({ tenantState: 'erased' });
  });

  test('is a version 2 file that shows nothing, not even the length of a name', async () => {
    const { files } = await setUp();
    const sign = async (name, options = {}) => {
      await files.put(name, 'a', { context: { owner: 'someone' } });
      return links.sign(files, name, { ...minute, context: { owner: 'someone' }, ...options });
    };
    const link = await sign('a-telling-name', { filename: 'a-telling-title' });
    expect([...new URL(link).searchParams.keys()]).toEqual(['token']);
    expect(parseHeader(tokenOf(link))).toMatchObject({ version: 2, context: { acs: 'link' } });
    expect(Buffer.from(tokenOf(link)).toString('latin1')).not.toMatch(/telling|someone/);
    expect((await sign('b')).length).toBe(link.length);
    for (const name of ['x'.repeat(200), '\x01'.repeat(200), '😀'.repeat(50)])
      expect((await sign(name)).length).toBeLessThanOrEqual(2000);
  });

  test('serves under its file name, and takes the options of serveFile', async () => {
    const { files, driver, info } = await setUp();
    const link = await links.sign(files, info.key, { ...minute, filename: 'é.png' });
    const { headers } = await links.serve(new Request(`${link}&utm_source=mail`, { method: 'HEAD' }), driver, {
      download: true,
      cacheControl: 'no-store',
    });
    expect([headers.get('content-disposition'), headers.get('cache-control')]).toEqual([
      `attachment; filename="_.png"; filename*=UTF-8''%C3%A9.png`,
      'no-store',
    ]);
  });

  test('gives 403 if any byte changes, also in the slot of a second link key', async () => {
    const { files, info, statusOf, errors } = await linked();
    const both = linksWith({ keys: [linkKey, otherKey] });
    const link = await both.sign(files, info.key, minute);
    const token = tokenOf(link);
    const header = parseHeader(token);
    const withSlots = (slots) => join(encodeHeader({ ...header, slots }), token.subarray(header.length));
    const changed = [
      ...Array.from(token, (_, at) => linkOf(flip(token, at))),
      linkOf(withSlots(header.slots.slice(0, 1))),
      linkOf(withSlots(header.slots.map((slot) => ({ ...slot, keyId: '' })))),
      linkOf(token.subarray(0, -1)),
      linkOf(join(token, Uint8Array.of(0))),
      `${link}=`,
      `${link}&token=a`,
      `${url}?token=`,
      url,
    ];
    expect(await statusOf(link, both)).toBe(200);
    for (const address of changed) expect(await statusOf(address, both)).toBe(403);
    expect([await statusOf(`${link}&${'a'.repeat(65_536)}`), errors]).toEqual([414, []]);
  });

  test('is not made by encrypting the same content without the reserved context', async () => {
    const { link, statusOf } = await linked();
    const cipher = createCipher({ keys: linkKey });
    expect(await codeOf(cipher.decrypt(tokenOf(link)))).toBe('context_mismatch');
    const content = await cipher.decrypt(tokenOf(link), { context: { acs: 'link' } });
    // The stream gives the header before it reads the content, which can then hold the header's digest.
    async function forge(context) {
      async function* source() {
        content.set(createHmac('sha256', 'acs/link/header').update(chunks[0]).digest(), 32);
        yield content;
      }
      const chunks = [];
      for await (const chunk of await cipher.encryptStream(source(), { context })) chunks.push(chunk);
      return statusOf(linkOf(join(...chunks)));
    }
    expect([await forge({ acs: 'link' }), await forge({}), await forge({ acs: 'secrets' })]).toEqual([200, 403, 403]);
  });

  test('expires, and lasts at most 7 days', async () => {
    const { files, info, statusOf } = await linked();
    const week = await links.sign(files, info.key, { expiresInSeconds: 604_800 });
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 61_000 });
    expect([await statusOf(), await statusOf(week)]).toEqual([403, 200]);
    for (const expiresInSeconds of [604_801, 0, 1.5, '60', undefined])
      expect(await codeOf(links.sign(files, info.key, { expiresInSeconds }))).toBe('invalid_argument');
  });

  test('opens under a previous link key, and under no other', async () => {
    const { link, statusOf } = await linked();
    expect(await statusOf(link, linksWith({ keys: otherKey, previousKeys: linkKey }))).toBe(200);
    expect(await statusOf(link, linksWith({ keys: otherKey }))).toBe(403);
  });

  test("gives 503 while the link key's service is down, and 500 for a damaged file", async () => {
    const { link, statusOf, follow, alter, errors } = await linked();
    const unwrap = () => Promise.reject(new AcsError('key_provider_failed', 'Down.', { retryable: true }));
    expect(await statusOf(link, linksWith({ keys: { ...linkKey, unwrap } }))).toBe(503);
    await alter((bytes) => flip(bytes, 400));
    expect([(await follow()).status, errors]).toEqual([500, ['key_provider_failed', 'authentication_failed']]);
  });

  test('is not made for our own files, version 1, plaintext, another context or a wrapped storage', async () => {
    const { files, driver, info } = await setUp({}, { readPlaintext: true });
    const write = async (name, bytes) => driver.write(name, [await bytes], { metadata: {} });
    await write('own', createCipher({ keys: key }).encrypt('a', { context: { acs: 'tenant' } }));
    await write('old', createCipher({ keys: key, format: 1 }).encrypt('a'));
    await write('plain', sampleBytes(10));
    const codeFor = (name, options = {}, storage = files) =>
      codeOf(links.sign(storage, name, { ...minute, ...options }));
    expect([
      await codeFor('own'),
      await codeFor('own', { context: { acs: 'tenant' } }),
      await codeFor('old'),
      await codeFor('plain'),
      await codeFor('missing'),
      await codeFor('.acs/scratch/a'),
      await codeFor(info.key, { context: { owner: 'a' } }),
      await codeFor(info.key, { filename: 1 }),
      await codeFor(info.key, { filename: 'a'.repeat(4096) }),
      await codeFor(info.key, {}, { ...files, get: (name) => files.get(`mine/${name}`) }),
    ]).toEqual([
      'context_mismatch',
      'context_mismatch',
      'unsupported',
      'not_encrypted',
      'not_found',
      'invalid_argument',
      'context_mismatch',
      'invalid_argument',
      'limit_exceeded',
      'invalid_argument',
    ]);
  });

  test('names a mistake in its set-up', async () => {
    const { files, link } = await linked();
    expect([
      await codeOf(() => createKeyLinks()),
      await codeOf(() => createKeyLinks({ url, cipher: linkKey })),
      await codeOf(() => linksWith({ keys: linkKey, format: 1 })),
      await codeOf(links.serve(new Request(link), files)),
      await codeOf(links.sign('dir/file.png', minute)),
    ]).toEqual(['invalid_argument', 'invalid_argument', 'unsupported', 'invalid_argument', 'invalid_argument']);
  });
});
