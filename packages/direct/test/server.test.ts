// What needs a server that misbehaves on demand, or a look inside it. All of it runs on the S3 stand-in.

import { createCipher } from '@acs/crypto';
import { createDirect } from '@acs/direct';
import { audit } from '@acs/rotation';
import { createStorage, memoryDriver } from '@acs/storage';
import { createTenants } from '@acs/tenants';
import { codeOf, failureOf, MiB, sampleBytes } from '@acs/testkit';
import { faults } from '@acs/testkit/server';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { isCopy, large, masterKey, secondKey, small, standIn, thirdKey, using } from './set-up.js';

afterEach(() => vi.useRealTimers());

const keyEnding = ({ state }, ending) => [...state.objects.keys()].filter((key) => key.endsWith(ending));

describe.each([
  ['enforces', []],
  ['ignores', ['CopySource', 'CopyObject', 'CompleteMultipartUpload', 'PutObject']],
])('on a server that %s the conditions of a copy', (_, ignored) => {
  test.each([
    ['small', small],
    ['large', large],
  ])('a %s object that is changed between the check and the copy does not reach its key', async (_, bytes) => {
    const place = await standIn();
    const { files, driver, direct, state, server, send, stored, holds } = place;
    state.ignoresConditions = ignored;
    await files.put('target', 'earlier');
    await files.put('victim', bytes);
    const { id } = await send('target', bytes);
    // No URL of a ticket can do this, so the test uses the server's own credentials.
    async function swap() {
      const [key] = keyEnding(place, '.data');
      const [own, stolen] = [await stored(key), await stored('victim')];
      await driver.write(key, [own.fill(stolen, own.length - stolen.length)], { metadata: {} });
    }
    server.fail(faults.after(swap), { when: isCopy, times: 1 });
    expect(await codeOf(direct.finishUpload(id))).toBe('conflict');
    expect(await codeOf(direct.finishUpload(id))).toBe('authentication_failed');
    expect([await holds('target', Buffer.from('earlier')), state.uploads.size, keyEnding(place, '.data')]).toEqual([
      true,
      0,
      [],
    ]);
  });
});

describe('finishing', () => {
  test('refuses an object that has the right start and another size', async () => {
    const place = await standIn();
    const { direct, server, state, send } = place;
    const { id } = await send('a', small);
    const isJoined = () => keyEnding(place, '.data').length > 0;
    const lengthen = () => state.objects.get(keyEnding(place, '.data')[0]).chunks.push(Buffer.of(0));
    server.fail(faults.after(lengthen), { when: isJoined, times: 1 });
    expect(await codeOf(direct.finishUpload(id))).toBe('authentication_failed');
  });

  test('can be cut off at any request, and then done again by another server', async () => {
    const place = await standIn({ storage: { header: 'metadata' } });
    const { files, server, send, holds, keysUnder } = place;
    const failing = using({ ...place, client: place.connect({ maxAttempts: 1 }) }, { storage: { header: 'metadata' } });
    let steps = 0;
    for (let allowed = 0; allowed <= steps; allowed++) {
      await files.put('a', 'earlier');
      const { id } = await send('a', small);
      server.reset();
      server.fail(faults.cutAfter(0), { when: () => server.requests.length === allowed + 1 });
      server.fail(faults.reset, { when: () => server.requests.length > allowed + 1 });
      await failing.direct.finishUpload(id).catch((error) => expect(error).toMatchObject({ name: 'AcsError' }));
      steps = Math.max(steps, server.requests.length);
      server.reset();
      expect((await holds('a', Buffer.from('earlier'))) || (await holds('a', small))).toBe(true);
      await place.direct.finishUpload(id);
      expect([await holds('a', small), await keysUnder('.acs/direct/')]).toEqual([true, []]);
    }
    expect(steps).toBeGreaterThan(15);
  });

  test('cannot undo a later write, even if it could not note that it had finished', async () => {
    const { direct, files, server, send, holds } = await standIn();
    const { id } = await send('a', large);
    server.fail(faults.answer(403), {
      when: ({ method, url }) => method === 'PUT' && url.pathname.includes('/scratch/'),
    });
    await direct.finishUpload(id);
    await files.put('a', small);
    expect([await codeOf(direct.finishUpload(id)), await holds('a', small)]).toEqual(['not_found', true]);
  });

  test('says that an upload is gone if the store has dropped its parts', async () => {
    const { direct, state, send } = await standIn();
    const { id } = await send('a', small);
    state.uploads.clear();
    for (const call of [direct.resumeUpload, direct.finishUpload])
      expect(await codeOf(call(id, null))).toBe('not_found');
  });

  test("leaves old versions in a bucket that keeps them, which are a doubt for the file's prefix too", async () => {
    const { files, state, store } = await standIn();
    state.versioning = true;
    await store('a/b', small);
    expect(await audit(files, { prefix: 'a/', dependsOn: thirdKey })).toMatchObject({
      dependsOnKey: 'unknown',
      doubts: [expect.stringContaining('old versions under .acs/direct/')],
    });
  });

  test('reads none of the content, unless it is asked to verify', async () => {
    const { direct, server, send } = await standIn();
    const bytesFor = async (options) => {
      const { id } = await send('a', large);
      server.reset();
      await direct.finishUpload(id, options);
      return server.traffic().sent + server.traffic().received;
    };
    expect(await bytesFor()).toBeLessThan(40_000);
    expect(await bytesFor({ verify: true })).toBeGreaterThan(large.length);
  });

  test('verifies the stored file if it was finished before without that', async () => {
    const { direct, driver, send, stored } = await standIn();
    const { id } = await send('a', small);
    await direct.finishUpload(id);
    await driver.write('a', [(await stored('a')).fill(0, 500, 510)], { metadata: {} });
    expect(await codeOf(direct.finishUpload(id, { verify: true }))).toBe('authentication_failed');
  });

  test('takes the ciphertext through the server where the store cannot copy parts', async () => {
    const { server, store, holds } = await standIn();
    server.fail(faults.answer(501), { when: isCopy });
    await store('a', large);
    expect(await holds('a', large)).toBe(true);
  });

  test('replaces an object that is damaged, plaintext or archived', async () => {
    const { driver, state, store, holds } = await standIn();
    for (const [content, kind] of [['ACS\x01\x02\x02\x07'], ['ACS\x01\x09'], ['plain'], ['plain', 'GLACIER']]) {
      await driver.write('a', [Buffer.from(content)], { metadata: {} });
      if (kind) state.objects.get('a').headers['x-amz-storage-class'] = kind;
      await store('a', small);
      expect(await holds('a', small)).toBe(true);
    }
  });

  test("gives the file the driver's class, tags and encryption, and keeps its own objects out of that class", async () => {
    const driver = { storageClass: 'GLACIER', tags: { team: 'a b' }, serverSideEncryption: 'aws:kms' };
    const { state, store } = await standIn({ driver });
    await store('a', large);
    expect(state.objects.get('a')).toMatchObject({
      headers: { 'x-amz-storage-class': 'GLACIER', 'x-amz-server-side-encryption': 'aws:kms' },
      tags: [['team', 'a b']],
    });
  });

  test('needs only the documented permissions', async () => {
    const { state, direct, start, store, holds } = await standIn();
    const anywhere = ['s3:GetObject', 's3:PutObject', 's3:AbortMultipartUpload', 's3:ListBucket'];
    const own = ['s3:DeleteObject', 's3:ListMultipartUploadParts'];
    state.allows = (action, key) =>
      anywhere.includes(action) || (own.includes(action) && key.startsWith('.acs/direct/'));
    await store('a', large);
    await direct.abortUpload((await start('b', small)).id);
    expect([await holds('a', large), state.uploads.size, state.objects.size]).toEqual([true, 0, 2]);
  });

  test('leaves the earlier file if its key was retired, its tenant erased or its time is up', async () => {
    const place = await standIn();
    const tenants = createTenants({ cipher: createCipher({ keys: masterKey }), driver: memoryDriver() });
    const ofTenant = using(place, { cipher: { keys: tenants.key({ tenant: 'a' }) } });
    await place.files.put('a', 'earlier');
    const [first, second] = [
      await place.send('a', small, { expiresInSeconds: 604_800 }),
      await ofTenant.send('a', small),
    ];
    await tenants.erase('a');
    expect(await codeOf(using(place, { cipher: { keys: secondKey } }).direct.finishUpload(first.id))).toBe(
      'no_matching_key',
    );
    for (const call of [ofTenant.direct.finishUpload, ofTenant.direct.resumeUpload])
      expect(await failureOf(call(second.id))).toMatchObject({ tenantState: 'erased' });
    await ofTenant.direct.abortUpload(second.id);

    expect(first.expiresAt - Date.now()).toBeLessThan(86_401_000);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_400_000 });
    for (const call of [place.direct.finishUpload, place.direct.resumeUpload])
      expect(await codeOf(call(first.id))).toBe('not_found');
    expect([await place.holds('a', Buffer.from('earlier')), place.state.uploads.size]).toEqual([true, 1]);
  });

  test('stops when it is aborted, and leaves no upload open at the key', async () => {
    const { direct, server, state, files, send } = await standIn();
    const { id } = await send('a', small);
    const controller = new AbortController();
    server.fail(() => controller.abort(), { when: isCopy, times: 1 });
    expect(await failureOf(direct.finishUpload(id, { signal: controller.signal }))).toBe(controller.signal.reason);
    expect([state.uploads.size, await files.exists('a'), (await direct.finishUpload(id)).key]).toEqual([0, false, 'a']);
  });
});

describe("an upload's record", () => {
  test('shows neither its id nor its data key, and no wrapped key once it is finished', async () => {
    const place = await standIn();
    const { direct, state, send } = place;
    const ticket = await send('a', small);
    const inBucket = () =>
      [...state.objects]
        .filter(([key]) => key !== 'a')
        .map(([key, { chunks }]) => `${key} ${chunks}`)
        .join();
    expect([ticket.id, ticket.dataKey, ticket.header].map((text) => inBucket().includes(text))).toEqual([
      false,
      false,
      true,
    ]);
    await direct.finishUpload(ticket.id);
    expect([state.objects.size, inBucket().includes(ticket.header.slice(20, 100))]).toEqual([2, false]);
  });

  test("cannot be edited in the bucket to get another file's key, or another object key", async () => {
    const place = await standIn();
    const { direct, driver, files, start, stored } = place;
    await files.put('victim', small);
    const header = (await direct.startDownload('victim', { expiresInSeconds: 1 })).header;
    await start('other', small);
    const [othersKey] = keyEnding(place, '.record');
    const { id } = await start('mine', small);
    const key = keyEnding(place, '.record').find((one) => one !== othersKey);
    const [own, others] = [JSON.parse(await stored(key)), JSON.parse(await stored(othersKey))];
    for (const record of [
      { ...own, header },
      others,
      { ...own, key: 'victim' },
      { ...own, upload: others.upload },
      { ...own, etag: (await files.head('victim')).etag },
    ]) {
      await driver.write(key, [Buffer.from(JSON.stringify(record))], { metadata: {} });
      for (const call of [direct.resumeUpload, direct.finishUpload])
        expect(await codeOf(call(id))).toBe('authentication_failed');
    }
  });

  test('belongs to its prefix and its context', async () => {
    const place = await standIn();
    const [a, b] = ['a', 'b'].map((prefix) => using(place, { storage: { prefix } }));
    const { id } = await a.send('file', small, { context: { user: '1' } });
    await b.direct.abortUpload(id);
    for (const name of ['resumeUpload', 'finishUpload', 'abortUpload']) {
      if (name !== 'abortUpload') expect(await codeOf(b.direct[name](id))).toBe('not_found');
      expect(await codeOf(a.direct[name](id, { context: { user: '2' } }))).toBe('context_mismatch');
    }
    expect((await place.direct.finishUpload(id, { context: { user: '1' } })).key).toBe('a/file');
    expect(await codeOf(a.direct.finishUpload(id, { context: { user: '2' } }))).toBe('context_mismatch');
  });

  test('that is damaged or cannot be listed is a doubt for every prefix, and is swept', async () => {
    const place = await standIn();
    const { driver, files, server, state, start } = place;
    await start('a', small);
    await driver.write(keyEnding(place, '.record')[0], [Buffer.from('{')], { metadata: {} });
    const doubts = async () => (await audit(files, { prefix: 'b/', dependsOn: thirdKey })).doubts;
    expect(await doubts()).toEqual([expect.stringMatching(/^1 of the direct/)]);
    await driver.sweep({ before: new Date(Date.now() + 5000) });
    expect([await doubts(), state.objects.size, state.uploads.size]).toEqual([[], 0, 0]);
    server.fail(faults.answer(403), { when: ({ url }) => url.searchParams.get('prefix') === '.acs/direct/' });
    expect(await doubts()).toEqual([expect.stringMatching(/could not be counted/)]);
  });
});

test('sweep removes direct uploads once they have expired, and nothing else', async () => {
  const { direct, driver, state, send, store } = await standIn({ storage: { prefix: 'a' } });
  await send('abandoned', small);
  await store('finished', small);
  await driver.multipart.begin('not direct', { metadata: {} });
  expect(await direct.sweep()).toBe(0);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_402_000 });
  expect([await direct.sweep(), [...state.objects.keys()], state.uploads.size]).toEqual([2, ['a/finished'], 1]);
});

describe('starting', () => {
  test('refuses at once what would be refused at the end, and leaves nothing', async () => {
    const place = await standIn({ direct: { maxSize: MiB } });
    const { direct, state, server } = place;
    const codeFor = (options, key = 'a', target = direct) => codeOf(target.startUpload(key, { size: 1, ...options }));
    const writeOnly = { ...masterKey, unwrap: async () => null };
    expect([
      await codeFor({ size: MiB + 1 }),
      await codeFor({ metadata: { a: 'a'.repeat(3000) } }),
      await codeFor({}, 'a', using(place, { cipher: { format: 1 } }).direct),
      await codeFor({}, 'a', using(place, { cipher: { keys: writeOnly } }).direct),
    ]).toEqual(['limit_exceeded', 'limit_exceeded', 'unsupported', 'no_matching_key']);
    for (const options of [
      { size: '1' },
      { size: -1 },
      { size: undefined },
      { expiresInSeconds: 604_801 },
      { context: { acs: 'link' } },
      { contentType: 'a\r\nb' },
      { metadata: { Upper: 'a' } },
    ])
      expect(await codeFor(options)).toBe('invalid_argument');
    for (const key of ['', '.acs/a', 'a/../b', 'a/./b', 'a'.repeat(1025), 1])
      expect(await codeFor({}, key)).toBe('invalid_argument');
    for (const id of ['', '../a', undefined, {}])
      expect(await codeOf(direct.finishUpload(id))).toBe('invalid_argument');
    server.fail(faults.answer(403), { when: ({ method }) => method === 'PUT' });
    expect([await codeFor({}), state.uploads.size, state.objects.size]).toEqual(['storage_failed', 0, 0]);
  });

  test('needs a driver that can presign, and a storage that is not wrapped', async () => {
    const { files } = await standIn();
    const inMemory = createStorage({ driver: memoryDriver(), cipher: createCipher({ keys: masterKey }) });
    expect([
      await codeOf(() => createDirect({ storage: inMemory })),
      await codeOf(() => createDirect({ storage: { ...files, get: () => {} } })),
      await codeOf(() => createDirect(files)),
    ]).toEqual(['unsupported', 'invalid_argument', 'invalid_argument']);
  });

  test('encrypts even where the storage stores plaintext, and hands out the key of no other kind of file', async () => {
    const place = await standIn({ storage: { encryptUploads: false, readPlaintext: true } });
    const { direct, driver, files, store } = place;
    expect((await store('direct', small)).encryption.version).toBe(2);
    await files.put('plain', small);
    await using(place, { cipher: { format: 1 } }).files.put('old', small);
    const own = await createCipher({ keys: masterKey }).encrypt('a', { context: { acs: 'keyset' } });
    await driver.write('own', [own], { metadata: {} });
    const codeFor = (key, options = {}) => codeOf(direct.startDownload(key, { expiresInSeconds: 1, ...options }));
    expect([
      await codeFor('plain'),
      await codeFor('old'),
      await codeFor('own', { context: { acs: 'keyset' } }),
      await codeFor('direct', { context: { user: '1' } }),
      await codeFor('direct', { expiresInSeconds: undefined }),
    ]).toEqual(['not_encrypted', 'unsupported', 'context_mismatch', 'context_mismatch', 'invalid_argument']);
  });

  test.each([1024, 100_003, 16 * MiB])(
    'works with segments of %i bytes, and a header longer than one',
    async (segmentSize) => {
      const { store, holds } = await standIn({ cipher: { segmentSize } });
      const bytes = segmentSize > MiB ? sampleBytes(16 * MiB + 5) : large.subarray(0, 5 * MiB + 99);
      await store('a', bytes, { context: { long: 'a'.repeat(3000) } });
      expect(await holds('a', bytes)).toBe(true);
    },
  );
});
