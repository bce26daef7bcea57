import { createCipher } from '@acs/crypto';
import { providerChecks } from '@acs/crypto/testing';
import { parseHeader } from '@acs/format';
import { memoryDriver } from '@acs/storage';
import { createTenants, TenantErased } from '@acs/tenants';
import { codeOf, failureOf, toArray } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { keyService, onNext, setUp, textOf, times } from './set-up.js';

describe('the published checks', () => {
  const { server } = setUp();
  const under = (tenant) => () => server().tenants.key({ tenant });
  for (const { name, run } of providerChecks({ key: under('app'), otherKey: under('other') })) test(name, run);
});

test('many files cost two calls to create their tenant, and one on each other server', async () => {
  const { files, server, master } = setUp();
  await times(40, (at) => files.put(`acme/${at}`, `file ${at}`));
  expect([master.wraps, master.unwraps]).toEqual([1, 1]);
  const other = server().files;
  await times(40, async (at) => expect(await textOf(other, `acme/${at}`)).toBe(`file ${at}`));
  expect([master.wraps, master.unwraps]).toEqual([1, 2]);
});

test('each file has a salt, and so a wrapping key, of its own', async () => {
  const cipher = createCipher({ keys: setUp().tenants.key({ tenant: 'app' }) });
  const salts = await times(50, async () =>
    parseHeader(await cipher.encrypt(''))
      .slots[0].wrapped.slice(0, 32)
      .join(),
  );
  expect(new Set(salts).size).toBe(50);
});

test('any name has a record of its own, whose object key no store can confuse', async () => {
  const { tenants, keyStore } = setUp();
  const names = [
    'acme',
    'ACME',
    'acme ',
    '\u00e9',
    'e\u0301',
    '../..',
    'a/b',
    'a/12345678',
    '\0',
    'CON',
    'x'.repeat(1024),
  ];
  const cipher = createCipher({ keys: tenants.key() });
  const sealed = await Promise.all(names.map((tenant) => cipher.encrypt(tenant, { context: { tenant } })));
  expect((await toArray(tenants.list())).map(({ name }) => name).sort()).toEqual(names.toSorted());
  for (const { key } of await toArray(keyStore.list({}))) expect(key).toMatch(/^[\da-f]{64}\.tenant$/);
  await tenants.erase('acme');
  for (const [at, name] of names.entries())
    if (at > 0) expect(new TextDecoder().decode(await cipher.decrypt(sealed[at]))).toBe(name);
});

test('refuses what cannot be a name, and options that make no sense', async () => {
  const { tenants, master } = setUp();
  const cipher = createCipher({ keys: master });
  for (const name of ['', 7, undefined, '\ud800']) expect(await codeOf(tenants.create(name))).toBe('invalid_argument');
  expect(await codeOf(tenants.erase('\u00e9'.repeat(513)))).toBe('limit_exceeded');
  expect(await codeOf(createCipher({ keys: tenants.key() }).encrypt('no tenant'))).toBe('invalid_argument');
  expect(await codeOf(() => tenants.key('app'))).toBe('invalid_argument');
  for (const options of [{ cipher: master }, { driver: undefined }, { ttl: 0 }, { max: 0 }, { autoCreate: 'false' }])
    expect(await codeOf(() => createTenants({ cipher, driver: memoryDriver(), ...options }))).toBe('invalid_argument');
});

test('a prefix keeps two key stores apart', async () => {
  const { server, keyStore } = setUp();
  await server({ prefix: 'a' }).files.put('acme/1', 'one');
  expect(await codeOf(server({ prefix: 'b' }).files.get('acme/1'))).toBe('no_matching_key');
  expect((await toArray(keyStore.list({}))).map(({ key }) => key.slice(0, 2))).toEqual(['a/']);
});

describe('no file is written under a key that is not stored', () => {
  test('servers that race to create a tenant end with one record, and all use it', async () => {
    const { server, keyStore } = setUp();
    await times(8, (at) => server().files.put(`acme/${at}`, `file ${at}`));
    expect(await toArray(keyStore.list({}))).toHaveLength(1);
    const { files } = server();
    await times(8, async (at) => expect(await textOf(files, `acme/${at}`)).toBe(`file ${at}`));
  });

  test('the loser of that race does not replace a key that is already in use', async () => {
    const { files, server, keyStore } = setUp();
    onNext(keyStore, 'write', (real) => server().files.put('acme/1', 'one').then(real));
    await files.put('acme/2', 'two');
    expect(await times(2, (at) => textOf(server().files, `acme/${at + 1}`))).toEqual(['one', 'two']);
  });

  test('a record that is not stored fails the write', async () => {
    for (const instead of [() => Promise.reject(new Error('Down.')), async () => ({ version: 'a lie' })]) {
      const { files, keyStore } = setUp();
      onNext(keyStore, 'write', instead);
      await failureOf(files.put('acme/1', 'one'));
      expect(await files.exists('acme/1')).toBe(false);
    }
  });

  test('a record whose reply was lost is used by the next write', async () => {
    const { files, keyStore, master } = setUp();
    onNext(keyStore, 'write', (real) => real().then(() => Promise.reject(new Error('Reset.'))));
    await failureOf(files.put('acme/1', 'one'));
    await files.put('acme/1', 'one');
    expect([master.wraps, await textOf(files, 'acme/1')]).toEqual([1, 'one']);
  });

  test('a master key that cannot open what it wraps makes no record', async () => {
    const { server, master, keyStore } = setUp();
    const { files } = server({ cipher: createCipher({ keys: { ...master, unwrap: async () => null } }) });
    expect(await codeOf(files.put('acme/1', 'one'))).toBe('key_provider_failed');
    expect(await toArray(keyStore.list({}))).toEqual([]);
  });

  const ignoring = (name) => (driver) => ({
    write: (key, body, options) => driver.write(key, body, { ...options, [name]: undefined }),
  });
  const unsafe = {
    'says that it has no conditions': (driver) => ({
      capabilities: { ...driver.capabilities, conditionalWrite: false },
    }),
    'ignores ifAbsent': ignoring('ifAbsent'),
    'ignores ifVersion': ignoring('ifVersion'),
    'only looks before it writes': (driver) => ({
      async write(key, body, { ifAbsent, ifVersion, ...options }) {
        const found = await driver.stat(key, {}).catch(() => undefined);
        const isRefused = ifAbsent ? found : found?.version !== ifVersion;
        return driver.write(key, body, isRefused ? { ...options, ifAbsent, ifVersion } : options);
      },
    }),
  };
  for (const [name, change] of Object.entries(unsafe)) {
    test(`a key store that ${name} is refused`, async () => {
      const driver = memoryDriver();
      const { files, tenants, master } = setUp({ ...driver, ...change(driver) });
      for (const call of [() => files.put('acme/1', 'one'), () => tenants.erase('acme'), () => tenants.rotate()])
        expect(await codeOf(call)).toBe('unsupported');
      expect([master.wraps, await toArray(driver.list({}))]).toEqual([0, []]);
    });
  }
});

describe('a read never creates a tenant', () => {
  test('where the record is missing', async () => {
    const { files, server, master } = setUp();
    await files.put('acme/1', 'one');
    const driver = memoryDriver();
    expect(await codeOf(server({ driver }).files.get('acme/1'))).toBe('no_matching_key');
    expect([master.wraps, await toArray(driver.list({}))]).toEqual([1, []]);
  });

  test('and without autoCreate, nor does a write', async () => {
    const { files, tenants } = setUp().server({ autoCreate: false });
    expect(await failureOf(files.put('acme/1', 'one'))).toMatchObject({
      code: 'no_matching_key',
      option: 'autoCreate',
    });
    expect(await tenants.describe('acme')).toBeUndefined();
    const made = await tenants.create('acme');
    expect(await tenants.create('acme')).toEqual(made);
    await files.put('acme/1', 'one');
  });

  test("a record that is damaged, or is another tenant's, is not replaced", async () => {
    const { files, tenants, server, stored, plant } = setUp();
    await files.put('acme/1', 'one');
    await tenants.create('other');
    await tenants.create('gone');
    await tenants.erase('gone');
    const [own, other, marker] = await Promise.all(['acme', 'other', 'gone'].map((name) => tenants.describe(name)));
    const whole = await stored(own.objectKey);
    const others = await Promise.all([other, marker].map(({ objectKey }) => stored(objectKey)));
    for (const bytes of [new Uint8Array(0), whole.subarray(0, -1), whole.subarray(4), ...others]) {
      await plant(own.objectKey, bytes);
      const fresh = server();
      for (const call of [() => fresh.files.put('acme/2', 'two'), () => fresh.files.get('acme/1')])
        expect(await codeOf(call)).toBe('key_provider_failed');
      expect(await codeOf(fresh.tenants.create('acme'))).toBe('key_provider_failed');
      expect(await stored(own.objectKey)).toEqual(bytes);
      expect((await toArray(fresh.tenants.list())).map(({ state }) => state).sort()).toEqual([
        'active',
        'erased',
        'unreadable',
      ]);
    }
    await plant(own.objectKey, whole);
    expect(await textOf(server().files, 'acme/1')).toBe('one');
  });

  test('a record that cannot be fetched is not replaced', async () => {
    const { files, server, keyStore, master } = setUp();
    await files.put('acme/1', 'one');
    onNext(keyStore, 'read', () => Promise.reject(Object.assign(new Error('Down.'), { retryable: true })));
    expect(await failureOf(server().files.put('acme/2', 'two'))).toMatchObject({ retryable: true });
    expect(master.wraps).toBe(1);
  });

  test('a server that has seen a record does not replace it when it goes missing', async () => {
    const { files, tenants, keyStore } = setUp();
    const { objectKey } = await tenants.create('acme');
    await keyStore.delete(objectKey, {});
    tenants.key().refresh();
    expect((await failureOf(files.put('acme/1', 'one'))).message).toMatch(/has gone from the key store/);
    expect(await toArray(keyStore.list({}))).toEqual([]);
  });
});

describe('tenants never mix', () => {
  test("a file that claims one tenant does not open under another's key", async () => {
    const { tenants, storage, files } = setUp();
    await storage({ keys: tenants.key({ tenant: 'evil' }) }).put('acme/1', 'forged');
    expect(await codeOf(files.get('acme/1'))).toBe('no_matching_key');
    expect(await codeOf(storage({ keys: tenants.key({ tenant: 'app' }) }).get('acme/1'))).toBe('no_matching_key');
  });

  test("a customer's own master key opens only their record", async () => {
    const { server, master } = setUp();
    const own = keyService(2);
    const cipher = async (tenant) => createCipher({ keys: tenant === 'acme' ? own : master });
    const { files } = server({ cipher });
    await files.put('acme/1', 'one');
    await files.put('other/1', 'two');
    own.isRevoked = true;
    const later = server({ cipher });
    expect(await codeOf(later.files.get('acme/1'))).toBe('key_provider_failed');
    expect(await textOf(later.files, 'other/1')).toBe('two');
    expect((await toArray(later.tenants.list())).map(({ name, state }) => `${name} ${state}`).sort()).toEqual([
      'acme unreadable',
      'other active',
    ]);
    expect(await later.tenants.erase('acme')).toEqual({ doubts: [] });
    expect(await failureOf(later.files.get('acme/1'))).toBeInstanceOf(TenantErased);
  });
});

describe('what would defeat erasure is refused', () => {
  test('a second writing key, unless it is asked for by name', async () => {
    const { tenants, master, storage } = setUp();
    for (const keys of [
      [tenants.key(), master],
      [master, { ...tenants.key() }],
      [tenants.key(), tenants.key({ tenant: 'app' })],
    ])
      expect(await failureOf(() => createCipher({ keys }))).toMatchObject({ option: 'allowOtherKeys' });
    createCipher({ keys: tenants.key(), previousKeys: master });
    createCipher({ keys: [master, keyService(2)], previousKeys: tenants.key() });
    const files = storage({ keys: [tenants.key({ allowOtherKeys: true }), master] });
    await files.put('acme/1', 'one');
    await tenants.erase('acme');
    expect(await textOf(files, 'acme/1')).toBe('one');
  });

  test('a cache of data keys', async () => {
    const { tenants, master } = setUp();
    for (const keys of [{ keys: tenants.key() }, { keys: master, previousKeys: tenants.key() }])
      expect(await codeOf(() => createCipher({ ...keys, cache: {} }))).toBe('invalid_argument');
  });
});
