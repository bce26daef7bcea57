import { AcsError, createCipher } from '@acs/crypto';
import { serveFile } from '@acs/http';
import { TenantErased } from '@acs/tenants';
import { codeOf, failureOf, until } from '@acs/testkit';
import { expect, test } from 'vitest';
import { gate, keyService, onNext, setUp, TTL, textOf, withClock } from './set-up.js';

async function expectErased(call) {
  const error = await failureOf(call);
  expect([error instanceof TenantErased, error instanceof AcsError]).toEqual([true, true]);
  expect(error).toMatchObject({ code: 'no_matching_key', tenant: 'acme', tenantState: 'erased', retryable: false });
}

/** The status for a browser that has the file in its cache, and for one that has not. */
async function statusOf(files, key) {
  const ask = async (headers) => (await serveFile(new Request('http://127.0.0.1/', { headers }), files, key)).status;
  const status = await ask({});
  expect(await ask({ 'if-none-match': '*' })).toBe(status === 200 ? 304 : status);
  return status;
}

test('erasure holds at once on its own server, and after ttl on the others', () =>
  withClock(async (advance) => {
    const { files, tenants, server, master } = setUp();
    await files.put('acme/1', 'one');
    await files.put('other/1', 'two');
    const other = server().files;
    await textOf(other, 'acme/1');
    const calls = master.wraps + master.unwraps;
    expect(await tenants.erase('acme')).toEqual({ doubts: [] });
    expect(master.wraps + master.unwraps).toBe(calls);
    await expectErased(files.get('acme/1'));
    advance(TTL);
    await expectErased(other.get('acme/1'));
    expect([await statusOf(other, 'acme/1'), await textOf(other, 'other/1')]).toEqual([410, 'two']);
    expect(await tenants.describe('acme')).toMatchObject({ name: 'acme', state: 'erased', erasedAt: expect.any(Date) });
    expect(new AcsError('no_matching_key', 'Another.') instanceof TenantErased).toBe(false);
  }));

test('no call brings an erased tenant back', async () => {
  const { files, tenants, server, stored } = setUp();
  await files.put('acme/1', 'one');
  const { objectKey, primary } = await tenants.describe('acme');
  await tenants.erase('acme');
  const marker = await stored(objectKey);
  const other = server();
  await expectErased(other.files.put('acme/2', 'two'));
  for (const method of ['create', 'enable', 'disable', 'addKey']) await expectErased(other.tenants[method]('acme'));
  await expectErased(other.tenants.promoteKey('acme', primary));
  expect(await other.tenants.rotate({ force: true })).toMatchObject({ rotated: 0, skipped: 1, failed: 0 });
  expect(await other.tenants.erase('acme')).toEqual({ doubts: [] });
  expect(await stored(objectKey)).toEqual(marker);
});

const racers = {
  rotation: (tenants) => tenants.rotate(),
  'new key': (tenants) => tenants.addKey('acme').catch(() => {}),
  disabling: (tenants) => tenants.disable('acme').catch(() => {}),
};
for (const [name, change] of Object.entries(racers)) {
  test(`a racing ${name} does not undo an erasure, whichever comes first`, async () => {
    for (const erasesFirst of [true, false]) {
      const { files, tenants, server, keyStore, master } = setUp();
      await files.put('acme/1', 'one');
      const other = server({ cipher: createCipher({ keys: keyService(2), previousKeys: master }) }).tenants;
      const calls = [() => tenants.erase('acme'), () => change(other)];
      const [first, second] = erasesFirst ? calls : calls.reverse();
      onNext(keyStore, 'write', (real) => first().then(real));
      await second();
      expect((await other.describe('acme')).state).toBe('erased');
    }
  });
}

test('a load that was under way does not put the keys back in the cache', async () => {
  const { files, server, master } = setUp();
  await files.put('acme/1', 'one');
  const other = server();
  const slow = gate();
  master.gate = slow.opened;
  const early = expectErased(other.files.get('acme/1'));
  await until(() => master.unwraps === 2);
  await other.tenants.erase('acme');
  slow.open();
  await early;
  await expectErased(other.files.get('acme/1'));
});

test('an erasure whose reply was lost fails, and its server still stops using the keys', async () => {
  const { files, tenants, keyStore } = setUp();
  await files.put('acme/1', 'one');
  onNext(keyStore, 'write', (real) => real().then(() => Promise.reject(new Error('Reset.'))));
  expect(await codeOf(tenants.erase('acme'))).toBe('storage_failed');
  await expectErased(files.get('acme/1'));
});

test('an erasure is done only when the store gives the marker back', async () => {
  const { tenants, keyStore } = setUp();
  await tenants.create('acme');
  onNext(keyStore, 'write', async () => ({ version: 'a lie' }));
  await tenants.erase('acme');
  expect((await tenants.describe('acme')).state).toBe('erased');
});

test('erases a record that is damaged', async () => {
  const { tenants, stored, plant } = setUp();
  const { objectKey } = await tenants.create('acme');
  await plant(objectKey, (await stored(objectKey)).subarray(0, 30));
  expect(await tenants.erase('acme')).toEqual({ doubts: [] });
});

test('says why a copy of the keys may remain', async () => {
  const { server, keyStore } = setUp();
  const { tenants } = server({ prefix: 'keys' });
  const { objectKey } = await tenants.create('acme');
  for (const _again of [1, 2])
    expect((await tenants.erase('Acme')).doubts).toEqual([expect.stringMatching(/had no record of "Acme"/)]);
  expect(objectKey).toMatch(/^keys\//);
  const answers = [
    [async () => ({ oldVersions: true }), new RegExp(`old versions of "${objectKey}"`)],
    [async () => ({ unfinishedWrites: true }), /unfinished writes/],
    [() => Promise.reject(new Error('Denied.')), /did not say.*Denied/],
  ];
  for (const [unlisted, doubt] of answers) {
    keyStore.unlisted = unlisted;
    expect((await server({ prefix: 'keys' }).tenants.erase('acme')).doubts).toEqual([expect.stringMatching(doubt)]);
  }
});

test('a disabled tenant can neither read nor write, until it is enabled', () =>
  withClock(async (advance) => {
    const { files, tenants, server } = setUp();
    await files.put('acme/1', 'one');
    const other = server().files;
    await textOf(other, 'acme/1');
    await tenants.disable('acme');
    const expected = { code: 'key_provider_failed', tenantState: 'disabled', retryable: false };
    expect(await failureOf(files.get('acme/1'))).toMatchObject(expected);
    advance(TTL);
    expect(await failureOf(other.put('acme/2', 'two'))).toMatchObject(expected);
    expect([await statusOf(other, 'acme/1'), (await tenants.describe('acme')).state]).toEqual([403, 'disabled']);
    await tenants.enable('acme');
    expect([await textOf(files, 'acme/1'), await statusOf(files, 'acme/1')]).toEqual(['one', 200]);
    expect(await codeOf(tenants.disable('nobody'))).toBe('not_found');
  }));
