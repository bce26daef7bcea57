// A storage with a prefix, through every package that takes a storage.

import { createCipher } from '@acs/crypto';
import { serveFile } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { audit, migrate, rotate, sweep } from '@acs/rotation';
import { createStorage, memoryDriver } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { codeOf, sampleBytes, toArray } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { createUploads } from '@acs/uploads';
import { fsStore } from '@acs/uploads/fs';
import { describe, expect, test } from 'vitest';

const [oldKey, newKey] = [1, 2].map((seed) => rawKey(sampleBytes(32, seed)));
const textOf = async (files, key) => (await files.get(key)).text();
const keysIn = async (files, options?) => (await toArray(files.list(options))).map(({ key }) => key);

describe.each([
  ['in memory', memoryDriver],
  ['on disk', () => fsDriver({ root: temporaryFolder() })],
])('%s', (_, makeDriver) => {
  async function tenants() {
    const driver = makeDriver();
    const open = (prefix?, keys = { keys: oldKey }) =>
      createStorage({ driver, prefix, cipher: createCipher(keys), context: (key) => ({ key }) });
    const [one, ten] = [open('tenant-1'), open('tenant-10/')];
    for (const key of ['a.txt', 'docs/b.txt']) await one.put(key, `one ${key}`);
    await ten.put('a.txt', 'ten');
    await ten.put('only-ten.txt', 'ten');
    return { driver, open, one, ten, whole: open() };
  }

  test('keeps to its folder, with keys that leave the prefix out', async () => {
    const { one, whole } = await tenants();
    expect(await keysIn(one)).toEqual(['a.txt', 'docs/b.txt']);
    expect([await keysIn(one, { prefix: 'do' }), await keysIn(one, { after: 'a.txt' })]).toEqual([
      ['docs/b.txt'],
      ['docs/b.txt'],
    ]);
    expect([await one.exists('only-ten.txt'), await one.exists('0/a.txt')]).toEqual([false, false]);
    expect(await codeOf(() => one.get('../tenant-10/a.txt'))).toBe('invalid_argument');
    expect((await one.copy('a.txt', 'c.txt')).key).toBe('c.txt');
    await one.delete('a.txt');
    expect(await keysIn(whole)).toEqual([
      'tenant-1/c.txt',
      'tenant-1/docs/b.txt',
      'tenant-10/a.txt',
      'tenant-10/only-ten.txt',
    ]);
  });

  test("binds a file to its whole key, so the whole store reads it and another tenant's cannot take its place", async () => {
    const { driver, one, whole } = await tenants();
    expect(await textOf(whole, 'tenant-1/a.txt')).toBe('one a.txt');
    const { body } = await driver.read('tenant-10/a.txt', {});
    await driver.write('tenant-1/a.txt', body, { metadata: {} });
    expect(await codeOf(() => one.get('a.txt'))).toBe('context_mismatch');
  });

  test('is served', async () => {
    const { one } = await tenants();
    const ask = (key) => serveFile(new Request('http://localhost/'), one, key);
    expect([await (await ask('a.txt')).text(), (await ask('only-ten.txt')).status]).toEqual(['one a.txt', 404]);
  });

  test('is rotated, migrated and audited apart from the others, but not swept', async () => {
    const { open, ten, whole } = await tenants();
    const one = open('tenant-1', { keys: newKey, previousKeys: oldKey });
    expect(await rotate(one)).toMatchObject({ rotated: 2, failed: 0 });
    expect(await migrate(one, { freshKey: true })).toMatchObject({ migrated: 2, failed: 0 });
    expect(await textOf(open('tenant-1', { keys: newKey }), 'docs/b.txt')).toBe('one docs/b.txt');
    const answers = [one, ten, whole].map(async (files) => (await audit(files, { dependsOn: oldKey })).dependsOnKey);
    expect(await Promise.all(answers)).toEqual(['no', 'yes', 'yes']);
    expect((await audit(one, { prefix: 'docs/' })).covered.prefix).toBe('tenant-1/docs/');
    expect(await codeOf(() => sweep(one, { before: new Date() }))).toBe('unsupported');
  });

  test('an audit doubts what its listing leaves out', async () => {
    const { open, whole } = await tenants();
    await whole.put('tenant-2/.acs/hidden', 'text');
    expect((await audit(open('tenant-2'), { dependsOn: oldKey })).dependsOnKey).toBe('unknown');
  });

  test('takes uploads that no other prefix can reach, in a store that all share', async () => {
    const { one, ten, whole } = await tenants();
    const store = fsStore({ root: temporaryFolder() });
    const [mine, theirs] = [one, ten].map((storage) => createUploads({ storage, store }));
    const { id } = await mine.create('new.txt', { ifAbsent: true });
    await mine.append(id, 0, 'uploaded');
    for (const call of [() => theirs.status(id), () => theirs.append(id, 8, 'x'), () => theirs.complete(id)])
      expect(await codeOf(call)).toBe('not_found');
    await theirs.abort(id);
    expect([(await mine.status(id)).key, (await mine.complete(id)).key]).toEqual(['new.txt', 'new.txt']);
    expect([await textOf(one, 'new.txt'), await textOf(whole, 'tenant-1/new.txt')]).toEqual(['uploaded', 'uploaded']);
    expect(await codeOf(() => mine.create('a.txt', { ifAbsent: true }))).toBe('conflict');
  });
});

const withPrefix = (prefix, driver = memoryDriver()) =>
  createStorage({ driver, prefix, cipher: createCipher({ keys: oldKey }) });

test.each(['/', '/a', 'tenants//', 'a/../b', '..', './a', '.acs', 'a/.acs/', 'a\0', null, 5])(
  'the prefix %j is refused',
  async (prefix) => {
    expect(await codeOf(() => withPrefix(prefix))).toBe('invalid_argument');
  },
);

test("an empty prefix is none, and a folder's own marker is not listed", async () => {
  const driver = memoryDriver();
  for (const key of ['a/', 'a/b']) await withPrefix('', driver).put(key, '');
  expect([await keysIn(withPrefix(undefined, driver)), await keysIn(withPrefix('a', driver))]).toEqual([
    ['a/', 'a/b'],
    ['b'],
  ]);
});
