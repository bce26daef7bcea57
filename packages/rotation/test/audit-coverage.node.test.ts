// An audit says no only of what it has seen: here things move while it runs, or lie where no listing shows them.

import { mkdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCipher } from '@acs/crypto';
import { generateKeyset } from '@acs/fields';
import { audit, migrate, rotate } from '@acs/rotation';
import { memoryDriver } from '@acs/storage';
import { driverChecks } from '@acs/storage/testing';
import { fsDriver } from '@acs/storage-fs';
import { sampleBytes, toArray, until } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { createUploads } from '@acs/uploads';
import { describe, expect, test } from 'vitest';
import { oldKey, setUp, textOf } from './set-up.js';

const ask = (files, more) => audit(files, { dependsOn: oldKey, ...more });
const unknown = (doubt) => ({ dependsOnKey: 'unknown', doubts: [expect.stringMatching(doubt)] });
const no = { dependsOnKey: 'no', doubts: [] };

function onDisk(options) {
  const root = temporaryFolder();
  return { root, ...setUp(options, fsDriver({ root })) };
}

/** Audits one object at a time, and does `action` once, when the object at `key` has been read. */
function askAnd(files, key, action) {
  let done = false;
  async function onResult(result) {
    if (done || result.key !== key) return;
    done = true;
    await action();
  }
  return ask(files, { concurrency: 1, onResult });
}

describe.each([
  ['in memory', setUp],
  ['on disk', onDisk],
])('%s, during an audit', (_, start) => {
  async function filled() {
    const world = start();
    for (const key of ['b/1', 'm/1', 'y/1']) await world.after.put(key, key);
    return world;
  }

  test('an upload under the old key completes at a key that has been passed', async () => {
    const { before, after } = await filled();
    const uploads = createUploads({ storage: before });
    const { id } = await uploads.create('a/late', { size: 4 });
    await uploads.append(id, 0, 'late');
    const report = await askAnd(after, 'm/1', () => uploads.complete(id));
    expect([report.dependsOnKey, await textOf(before, 'a/late')]).toEqual(['yes', 'late']);
  });

  test('a put under the old key is still under way', async () => {
    const { before, after } = await filled();
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    const putting = before.put('a/slow', readable);
    for (let piece = 0; piece < 4; piece++) await writer.write(sampleBytes(300_000));
    expect(await ask(after)).toMatchObject(unknown(/uploads were unfinished/));
    await Promise.all([writer.close(), putting]);
  });

  test('a file moves from a place that is yet to come to one that has been passed', async () => {
    const { before, after } = await filled();
    await before.put('z/1', 'moved');
    const report = await askAnd(after, 'm/1', async () => {
      await before.copy('z/1', 'a/1');
      await before.delete('z/1');
    });
    expect(report.dependsOnKey).toBe('yes');
  });

  test('a file that has been passed is written again under the old key', async () => {
    const { before, after } = await filled();
    expect((await askAnd(after, 'y/1', () => before.put('b/1', 'longer than it was'))).dependsOnKey).toBe('yes');
  });

  test('a listed file vanishes', async () => {
    const { driver, before, after } = await filled();
    await before.put('m/2', 'moved out of sight');
    const { read } = driver;
    driver.read = async (key, options) => {
      if (key === 'm/2') await driver.delete(key, {});
      return read(key, options);
    };
    expect(await ask(after)).toMatchObject(unknown(/could not be found/));
    expect(await ask(after)).toMatchObject(no);
  });

  test('files are written under the new key, and the answer is still no', async () => {
    const { after } = await filled();
    const report = await askAnd(after, 'm/1', () => after.put('a/new', 'x'));
    expect(report).toMatchObject({ ...no, covered: { objects: 4 } });
  });
});

describe('chosen keys', () => {
  test.each([
    ['are all missing', { only: ['typo', 'another'] }],
    ['are partly missing', { only: ['a', 'typo'] }],
    ['are none', { only: [] }],
    ['lie outside the prefix', { only: ['a'], prefix: 'docs/' }],
  ])('that %s leave a doubt', async (_, options) => {
    const { after } = setUp();
    await after.put('a', 'x');
    expect((await ask(after, options)).dependsOnKey).toBe('unknown');
    expect(await ask(after, { only: ['a'] })).toMatchObject({ ...no, covered: { listed: false } });
  });
});

describe('a driver that takes uploads and has no unlisted', () => {
  const driver = () => ({ ...memoryDriver(), unlisted: undefined });

  test('leaves a doubt', async () => {
    expect(await ask(setUp({}, driver()).after)).toMatchObject(unknown(/no unlisted method/));
    expect(await ask(setUp({}, { ...driver(), multipart: undefined }).after)).toMatchObject(no);
  });

  test('fails the published checks', async () => {
    const check = driverChecks({ driver }).find(({ name }) => name.startsWith('reports an open upload'));
    await expect(check.run()).rejects.toThrow(/unlisted method/);
  });
});

test('a file that another tool put in the reserved folder leaves a doubt', async () => {
  const { before, after, plant, stored } = setUp();
  await before.put('a', 'x');
  await plant('.acs/backup', await stored('a'));
  await after.delete('a');
  expect(await ask(after)).toMatchObject(unknown(/"\.acs\/backup"/));
});

describe('on disk', () => {
  test('an empty folder gets no, and one that does not exist a doubt, in every kind of run', async () => {
    const { root, after } = onDisk();
    expect(await ask(after)).toMatchObject(no);
    const { during } = setUp({}, fsDriver({ root: join(root, 'mistyped') }));
    expect(await ask(during)).toMatchObject(unknown(/does not exist/));
    for (const task of [rotate, migrate]) expect((await task(during)).doubts).toEqual([expect.stringMatching(/exist/)]);
  });

  test.each(['/docs/', './docs/', 'docs//'])('the prefix %s, which no key can have, leaves a doubt', async (prefix) => {
    const { before, after } = onDisk();
    await before.put('docs/a', 'x');
    expect(await ask(after, { prefix })).toMatchObject(unknown(/Check the prefix/));
  });

  test.each(['keyset', '', 'not-mounted'])('a link to the outside path "%s" leaves a doubt', async (name) => {
    const { root, during } = onDisk();
    const outside = temporaryFolder();
    writeFileSync(join(outside, 'keyset'), await generateKeyset(createCipher({ keys: oldKey })));
    mkdirSync(join(root, 'config'));
    symlinkSync(join(outside, name), join(root, 'config/link'));
    for (const prefix of ['', 'config/', 'config/link/'])
      expect(await ask(during, { prefix })).toMatchObject(unknown(/Symbolic links .*"config\/link"/));
    expect((await rotate(during)).doubts).toHaveLength(1);
    expect(await ask(during, { prefix: 'photos/' })).toMatchObject(no);
  });

  test('a link to what is read under its own name leaves none', async () => {
    const { root, after } = onDisk();
    await after.put('v1/a', 'x');
    symlinkSync('v1', join(root, 'latest'));
    expect(await ask(after)).toMatchObject(no);
    expect((await ask(after, { prefix: 'latest/' })).dependsOnKey).toBe('unknown');
  });

  test('a file whose name is not UTF-8 leaves a doubt', async () => {
    const { root, before, after } = onDisk();
    await before.put('a', 'x');
    renameSync(join(root, 'a'), Buffer.from(join(root, 'caf\xe9'), 'latin1'));
    expect(await ask(after)).toMatchObject(unknown(/names that no key can have/));
  });

  test('keys that look like the records of a store are audited and rotated', async () => {
    const { before, during, after } = onDisk();
    const keys = ['backup/.acs/fs/attributes/a', 'backup/.acs/fs/b'];
    for (const key of keys) await before.put(key, key);
    expect((await ask(after)).keys).toMatchObject([{ objects: 2 }]);
    await rotate(during);
    expect(await Promise.all(keys.map((key) => textOf(after, key)))).toEqual(keys);
  });

  test("an inner store's open upload leaves a doubt", async () => {
    const { root, after } = onDisk();
    const inner = setUp({}, fsDriver({ root: join(root, 'inner') }));
    await inner.after.put('a', 'x', { contentType: 'text/plain' });
    expect(await ask(after)).toMatchObject(no);
    await inner.driver.multipart.begin('b', { metadata: {} });
    expect(await ask(after)).toMatchObject(unknown(/uploads were unfinished/));
  });

  test("a rotation does not replace the file that an inner store's write has open", async () => {
    const { root, during } = onDisk();
    const { before } = setUp({}, fsDriver({ root: join(root, 'inner') }));
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    const putting = before.put('a', readable);
    await writer.write(new Uint8Array(3_000_000));
    await until(async () => (await toArray(during.list())).some(({ storedSize }) => storedSize > 0));
    expect((await rotate(during)).rotated).toBe(0);
    await writer.write(new Uint8Array(1000));
    await Promise.all([writer.close(), putting]);
    expect((await textOf(before, 'a')).length).toBe(3_001_000);
  });
});
