import { createCipher } from '@acs/crypto';
import { parseHeader } from '@acs/format';
import { audit, migrate, rotate, rotateBytes } from '@acs/rotation';
import { memoryDriver } from '@acs/storage';
import { TenantErased } from '@acs/tenants';
import { codeOf, failureOf, join, toArray } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import { describe, expect, test } from 'vitest';
import { keyService, setUp, textOf, times } from './set-up.js';

const none = { rotated: 0, current: 0, validated: 0, skipped: 0, failed: 0 };
const answer = async (files, dependsOn) => (await audit(files, { dependsOn })).dependsOnKey;

describe('changing the master key', () => {
  test('moves every record, and touches no file', async () => {
    const { files, server, master, fileStore } = setUp();
    for (const name of ['a', 'b', 'c']) await files.put(`${name}/1`, name);
    const next = keyService(2);
    const { tenants } = server({ cipher: createCipher({ keys: next, previousKeys: master }) });
    const before = await toArray(fileStore.list({}));
    expect(await tenants.rotate({ dryRun: true })).toEqual({ ...none, validated: 3 });
    const results = [];
    expect(await tenants.rotate({ only: ['a'], onResult: (one) => results.push(one) })).toEqual({
      ...none,
      rotated: 1,
    });
    expect(results).toMatchObject([{ tenant: 'a', status: 'rotated' }]);
    expect(await tenants.rotate()).toEqual({ ...none, rotated: 2, current: 1 });
    expect(await toArray(fileStore.list({}))).toEqual(before);
    const after = server({ cipher: createCipher({ keys: next }) }).files;
    for (const name of ['a', 'b', 'c']) expect(await textOf(after, `${name}/1`)).toBe(name);
    expect((await tenants.rotate({ only: ['nobody'] })).doubts).toHaveLength(1);
  });

  test('fails a record that is damaged, misplaced or under an unknown key, and goes on', async () => {
    const { tenants, server, master, stored, plant } = setUp();
    const [a, b] = await Promise.all(['a', 'b', 'c'].map((name) => tenants.create(name)));
    await server({ cipher: createCipher({ keys: keyService(3) }) }).tenants.create('own');
    await plant(`copies/${a.objectKey}`, await stored(a.objectKey));
    await plant(b.objectKey, await stored(a.objectKey));
    await plant(a.objectKey, Uint8Array.of(1));
    await plant('README', Uint8Array.of(1));
    const during = server({ cipher: createCipher({ keys: keyService(2), previousKeys: master }) });
    expect(await during.tenants.rotate()).toEqual({ ...none, rotated: 1, failed: 4, skipped: 1 });
  });

  test('a change does not lock out a recovery key that this server lacks', async () => {
    const { tenants, server, master } = setUp();
    const both = server({ cipher: createCipher({ keys: [master, keyService(2)] }) }).tenants;
    await both.create('acme');
    expect(await codeOf(tenants.disable('acme'))).toBe('unsupported');
    await both.disable('acme');
    expect((await tenants.describe('acme')).masterKeys).toHaveLength(2);
  });
});

describe("a tenant's keys", () => {
  test('go through add, promote, retire and destroy, and rotate moves the files along', async () => {
    const { files, tenants, server } = setUp();
    await files.put('acme/1', 'one');
    const { primary: first } = await tenants.describe('acme');
    const other = server().files;
    await textOf(other, 'acme/1');
    const second = await tenants.addKey('acme');
    expect(await codeOf(tenants.retireKey('acme', first))).toBe('invalid_argument');
    await tenants.promoteKey('acme', second);
    expect(await answer(files, `acme/${first}`)).toBe('yes');
    expect(await rotate(other)).toEqual({ ...none, rotated: 1 });
    expect(await answer(files, `acme/${first}`)).toBe('no');
    expect(await codeOf(tenants.destroyKey('acme', first))).toBe('invalid_argument');
    await tenants.retireKey('acme', first);
    await tenants.destroyKey('acme', first);
    expect(await tenants.describe('acme')).toMatchObject({ revision: 5, primary: second, keys: [{ id: second }] });
    expect(await textOf(server().files, 'acme/1')).toBe('one');
  });

  test('changes that race are all kept', async () => {
    const { tenants, server } = setUp();
    const { primary } = await tenants.create('acme');
    const added = await times(6, () => server().tenants.addKey('acme'));
    expect((await tenants.describe('acme')).keys.map(({ id }) => id).sort()).toEqual([primary, ...added].sort());
  });
});

describe('rotate', () => {
  test('moves files from a master key to tenant keys and back, and changes only their headers', async () => {
    const { files, tenants, storage, master, fileStore } = setUp();
    const read = async () => join(...(await fileStore.read('acme/1', {})).body);
    const bodyOf = (bytes) => bytes.subarray(parseHeader(bytes).length);
    await storage({ keys: master }).put('acme/1', 'one');
    await storage({ keys: master }, { context: undefined }).put('loose', 'no tenant');
    const original = await read();
    expect(await rotate(storage({ keys: tenants.key(), previousKeys: master }))).toEqual({
      ...none,
      rotated: 1,
      failed: 1,
    });
    expect([bodyOf(await read()), await textOf(files, 'acme/1')]).toEqual([bodyOf(original), 'one']);
    expect(await codeOf(storage({ keys: master }).get('acme/1'))).toBe('no_matching_key');
    expect(await rotate(storage({ keys: master, previousKeys: tenants.key() }))).toEqual({
      ...none,
      rotated: 1,
      current: 1,
    });
    await tenants.erase('acme');
    expect(await textOf(storage({ keys: master }), 'acme/1')).toBe('one');
    const errors = [];
    await rotate(storage({ keys: tenants.key(), previousKeys: master }), {
      only: ['acme/1'],
      onResult: ({ error }) => errors.push(error),
    });
    expect(errors[0]).toBeInstanceOf(TenantErased);
  });

  test("never puts a tenant's record under a tenant key, even where it shares a store with the files", async () => {
    const { server, storage, master, fileStore } = setUp();
    const place = { driver: fileStore, prefix: 'keys' };
    const { tenants } = server(place);
    await storage({ keys: master }).put('acme/1', 'one');
    await tenants.create('acme');
    await tenants.erase('gone');
    const moving = { keys: tenants.key(), previousKeys: master };
    expect(await rotate(storage(moving))).toEqual({ ...none, rotated: 1, skipped: 2 });
    expect(await migrate(storage(moving, { readPlaintext: true }))).toMatchObject({ migrated: 0, skipped: 2 });
    expect(await server({ ...place, cipher: createCipher(moving) }).tenants.rotate()).toMatchObject({
      rotated: 0,
      failed: 1,
    });
    const fresh = server(place);
    expect([await textOf(fresh.files, 'acme/1'), (await fresh.tenants.describe('gone')).state]).toEqual([
      'one',
      'erased',
    ]);
  });

  test('does not leave a file under a recovery key beside its tenant key', async () => {
    const { tenants, storage, master } = setUp();
    const recovery = keyService(2);
    await storage({ keys: [master, recovery] }).put('acme/1', 'one');
    const moving = storage({ keys: tenants.key(), previousKeys: master });
    expect(await rotate(moving)).toEqual({ ...none, failed: 1 });
    expect(await rotate(moving, { dropOtherKeys: true })).toEqual({ ...none, rotated: 1 });
    expect(await codeOf(storage({ keys: recovery }).get('acme/1'))).toBe('no_matching_key');
  });

  test('moves files from one fixed tenant to a tenant each', async () => {
    const { files, tenants, storage } = setUp();
    const app = tenants.key({ tenant: 'app' });
    await storage({ keys: app }).put('acme/1', 'one');
    expect(await rotate(storage({ keys: tenants.key(), previousKeys: app }))).toEqual({ ...none, rotated: 1 });
    await tenants.erase('app');
    expect(await textOf(files, 'acme/1')).toBe('one');
  });

  test('refuses version 1, whose header has no room for the name of a tenant key', async () => {
    const { tenants, master } = setUp();
    const keys = tenants.key({ tenant: 'app' });
    expect(await codeOf(() => createCipher({ keys, format: 1 }))).toBe('unsupported');
    const file = await createCipher({ keys: master, format: 1 }).encrypt('old');
    expect(await codeOf(rotateBytes(createCipher({ keys, previousKeys: master }), file))).toBe('unsupported');
  });
});

describe('audit follows the chain', () => {
  test("to the master keys of each file's tenant, as they are now", async () => {
    const { files, server, master } = setUp();
    const next = keyService(2);
    const during = server({ cipher: createCipher({ keys: next, previousKeys: master }) });
    await files.put('acme/1', 'one');
    expect([await answer(during.files, master), await answer(during.files, next)]).toEqual(['yes', 'no']);
    expect((await audit(during.files)).keys.map(({ provider }) => provider)).toEqual(['env', 'tenant']);
    await server({ cipher: createCipher({ keys: next, previousKeys: master }) }).tenants.rotate();
    expect([await answer(during.files, master), await answer(during.files, next)]).toEqual(['no', 'yes']);
  });

  test('or does not say no', async () => {
    const { files, server, storage, master } = setUp();
    await files.put('acme/1', 'one');
    const next = keyService(2);
    const cipher = createCipher({ keys: next });
    const namesake = server({ driver: memoryDriver(), cipher });
    await namesake.tenants.create('acme');
    const failing = { ...memoryDriver(), read: () => Promise.reject(new Error('Down.')) };
    const views = [
      storage({ keys: next }),
      namesake.files,
      ...[memoryDriver(), failing].map((driver) => server({ driver }).files),
    ];
    for (const view of views) expect(await answer(view, master)).toBe('unknown');
    // A record that does not open still shows its master key.
    expect([await answer(server({ cipher }).files, master), await answer(server({ cipher }).files, next)]).toEqual([
      'yes',
      'unknown',
    ]);
  });

  test("and finds a tenant's key by its id, whatever the name", async () => {
    const { files, tenants } = setUp();
    for (const name of ['Acme Inc', 'a=b', 'alias', '\ufeffacme']) {
      await files.put(`${name}/1`, 'one');
      expect(await answer(files, `${name}/${(await tenants.describe(name)).primary}`)).toBe('yes');
    }
    expect(await answer(files, 'alias/00000000')).toBe('unknown');
  });

  test("and an erased tenant's files depend on nothing", async () => {
    const { files, tenants, master } = setUp();
    await files.put('acme/1', 'one');
    await tenants.erase('acme');
    expect(await answer(files, master)).toBe('no');
  });
});

test('a resumable upload and a copy use the keys of their tenants', async () => {
  const { files, tenants } = setUp();
  const uploads = createUploads({ storage: files });
  const { id } = await uploads.create('acme/1');
  await uploads.append(id, 0, 'one');
  await uploads.complete(id);
  await files.copy('acme/1', 'other/1');
  const unfinished = await uploads.create('acme/2');
  await tenants.erase('acme');
  expect(await failureOf(uploads.append(unfinished.id, 0, 'two'))).toBeInstanceOf(TenantErased);
  expect(await textOf(files, 'other/1')).toBe('one');
});
