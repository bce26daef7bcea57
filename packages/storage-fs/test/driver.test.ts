import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { driverChecks } from '@acs/storage/testing';
import { fsDriver } from '@acs/storage-fs';
import { MiB, pieces, sampleBytes, sleep, until } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { describe, expect, test } from 'vitest';
import { disk, soon, state, tree } from './support.js';

const cipher = createCipher({ keys: [rawKey(sampleBytes(32))] });
const attributes = { contentType: 'text/plain', metadata: { owner: 'ada' } };
const none = { contentType: undefined, metadata: {} };
const fails = (work, code) => expect(work).rejects.toMatchObject({ code });

describe('the published suite', () => {
  for (const { name, run } of driverChecks({ driver: () => disk().driver })) test(name, run);
});

describe('the folder', () => {
  test('must be named', () => {
    for (const root of [undefined, '', 7, new URL('data:,x')]) expect(() => fsDriver({ root })).toThrow(/root must/);
  });

  test('is made by the first write, for its owner alone', async () => {
    const root = join(temporaryFolder(), 'new/root');
    const { write, keys, text, driver } = disk(pathToFileURL(root));
    expect(await keys()).toEqual([]);
    await fails(text('a'), 'not_found');
    await driver.delete('a', {});
    expect(await driver.sweep({ before: soon() })).toBe(0);
    expect(fs.existsSync(root)).toBe(false);
    await write('a/b', 'one', attributes);
    expect(fs.readFileSync(join(root, 'a/b'), 'utf8')).toBe('one');
    for (const path of ['', ...tree(root)]) expect(fs.statSync(join(root, path)).mode & 0o077).toBe(0);
  });

  test('is not taken for empty when it is a file', async () => {
    const root = join(temporaryFolder(), 'file');
    fs.writeFileSync(root, '');
    const { write, keys, text } = disk(root);
    for (const call of [keys, () => text('a'), () => write('a', '')]) await fails(call(), 'storage_failed');
  });

  test('is read as a person filled it, and reading adds nothing', async () => {
    const { root, keys, text, driver } = disk();
    fs.mkdirSync(join(root, 'a'));
    const names = ['a-b', 'a/b', 'a0', '\uff5e', '🔑'];
    for (const name of names) fs.writeFileSync(join(root, name), name);
    execFileSync('mkfifo', [join(root, 'pipe')]);
    const before = tree(root);
    expect(await keys()).toEqual(names);
    for (const name of names) expect(await text(name)).toBe(name);
    for (const name of ['a', 'a0/b', 'pipe']) {
      await fails(text(name), 'not_found');
      await driver.delete(name, {});
    }
    expect(tree(root)).toEqual(before);
  });

  test('lists more than one batch, from any key', async () => {
    const { root, keys } = disk();
    const names = Array.from({ length: 300 }, (_, n) => String(1000 + n));
    for (const name of names) fs.writeFileSync(join(root, name), '');
    expect(await keys()).toEqual(names);
    expect(await keys({ prefix: '11', after: '1149' })).toEqual(names.slice(150, 200));
  });
});

describe('keys', () => {
  const unfit = ['/a/b', 'a/b/', 'a//b', 'a/./b', 'a/../a/b', '../x', 'é'.repeat(256), '.acs/fs', '.ACS/Fs/locks/x'];
  test.each(unfit)('%s is refused, and names no other object', async (key) => {
    const { write, text, driver, keys } = disk();
    await write('a/b', 'kept');
    await fails(write(key, 'other'), 'invalid_argument');
    await fails(driver.multipart.begin(key, none), 'invalid_argument');
    await fails(text(key), 'not_found');
    await driver.delete(key, {});
    expect(await keys({ prefix: key })).toEqual([]);
    expect(await text('a/b')).toBe('kept');
  });

  test('a path that is too long leaves no folders', async () => {
    const { write, root } = disk();
    await fails(write(`${'x'.repeat(200)}/`.repeat(30).concat('y'), ''), 'invalid_argument');
    expect(fs.readdirSync(root)).toEqual(['.acs']);
  });

  test('a name is an object or a folder, and an empty folder gives way', async () => {
    const { write, driver, root, text } = disk();
    await write('a/b', 'one');
    for (const key of ['a', 'a/b/c', 'a/b/c/d', '.acs']) await fails(write(key, 'two'), 'conflict');
    await driver.delete('a/b', {});
    expect(fs.readdirSync(root)).toEqual(['.acs']);
    fs.mkdirSync(join(root, 'a/left/over'), { recursive: true });
    await write('a', 'two');
    expect(await text('a')).toBe('two');
  });

  test("scratch objects are listed, and the driver's state is not", async () => {
    const { write, keys } = disk();
    await write('.acs/scratch/1', '', attributes);
    for (const prefix of ['', '.acs/', '.acs/scratch/']) expect(await keys({ prefix })).toEqual(['.acs/scratch/1']);
    expect(await keys({ prefix: '.acs/fs/attributes/' })).toEqual([]);
  });
});

describe('symbolic links', () => {
  test('are followed to the root and nowhere else', async () => {
    const [outside, real, link] = [temporaryFolder(), temporaryFolder(), join(temporaryFolder(), 'link')];
    fs.writeFileSync(join(outside, 'file'), 'outside');
    fs.symlinkSync(real, link);
    fs.symlinkSync(outside, join(real, 'folder'));
    fs.symlinkSync(join(outside, 'file'), join(real, 'file'));
    fs.symlinkSync(join(outside, 'missing'), join(real, 'dangling'));
    const { write, text, keys, driver } = disk(link);
    await write('own', 'inside');
    for (const key of ['file', 'folder', 'folder/file', 'folder/new/file', 'dangling', 'dangling/file']) {
      await fails(text(key), 'not_found');
      await fails(write(key, 'changed'), 'conflict');
      await driver.delete(key, {});
    }
    expect(await keys()).toEqual(['own']);
    expect(await keys({ prefix: 'folder/' })).toEqual([]);
    expect(tree(outside)).toEqual(['file']);
    expect(fs.readFileSync(join(outside, 'file'), 'utf8')).toBe('outside');
  });

  test.each(['', 'fs', 'fs/staging', 'fs/locks', 'fs/attributes'])('are not followed at .acs/%s', async (name) => {
    const { root, write, driver } = disk();
    const outside = temporaryFolder();
    fs.writeFileSync(join(outside, 'file'), '');
    fs.mkdirSync(join(root, '.acs', name, '..'), { recursive: true });
    fs.symlinkSync(outside, join(root, '.acs', name));
    await fails(write('a', '', attributes), 'conflict');
    await driver.sweep({ before: soon() });
    expect(tree(outside)).toEqual(['file']);
  });
});

describe('attributes', () => {
  test('cost a record only while there are some', async () => {
    const { root, write, driver } = disk();
    await write('a', 'same');
    expect(state(root)).toEqual([]);
    await write('a', 'same', attributes);
    expect(state(root)).toHaveLength(1);
    await write('a', 'same');
    expect(await driver.stat('a', {})).toMatchObject(none);
    await write('b', 'same', attributes);
    await driver.delete('b', {});
    expect(state(root)).toEqual([]);
  });

  test('count as none in a record that is larger than any write makes it', async () => {
    const { root, write, driver } = disk();
    const metadata = Object.fromEntries(Array.from({ length: 16_000 }, (_, n) => [n.toString(36), '"']));
    for (const content of ['earlier', 'content']) await write('a', content, { metadata });
    expect((await driver.stat('a', {})).metadata).toEqual(metadata);
    const folder = join(root, '.acs/fs/attributes');
    fs.appendFileSync(join(folder, fs.readdirSync(folder)[0]), ' '.repeat(2 * MiB));
    expect(Object.keys((await driver.stat('a', {})).metadata)).toHaveLength(0);
  });

  test.each([10, 100_000])('do not pass to %i bytes that were edited by hand', async (size) => {
    const { root, write, driver } = disk();
    const bytes = Buffer.alloc(size);
    const { version } = await write('a', bytes, attributes);
    fs.writeFileSync(join(root, 'a'), bytes.fill(1, size / 2, size / 2 + 1));
    const { contentType, metadata, version: edited } = await driver.stat('a', {});
    expect({ contentType, metadata }).toEqual(none);
    expect(edited).not.toBe(version);
  });

  test('survive a copy of the folder', async () => {
    const { root, driver, write } = disk();
    await createStorage({ driver, cipher }).put('sealed', sampleBytes(100_000), attributes);
    await write('small', 'plain', attributes);
    await write('large', sampleBytes(100_000), attributes);
    for (const [flag, ...keys] of [
      ['-R', 'sealed', 'small'],
      ['-Rp', 'sealed', 'small', 'large'],
    ]) {
      const copy = join(temporaryFolder(), 'copy');
      execFileSync('cp', [flag, root, copy]);
      for (const key of keys) expect(await disk(copy).driver.stat(key, {})).toMatchObject(attributes);
    }
  });

  test('that are damaged leave the bytes readable', async () => {
    const { root, write, text } = disk();
    await write('a', 'one', attributes);
    fs.writeFileSync(join(root, state(root)[0]), '{"key":');
    expect(await text('a')).toBe('one');
  });
});

describe('reading and writing', () => {
  test('versions do not repeat for the same bytes in a reused inode', async () => {
    const { write, driver } = disk();
    const versions = new Set();
    for (let round = 0; round < 30; round++) {
      versions.add((await write('a', 'same')).version);
      await driver.delete('a', {});
    }
    expect(versions.size).toBe(30);
  });

  test('gives a stream for a small file too, which a wrapper can replace', async () => {
    const { driver, write } = disk();
    await write('a', 'small');
    expect(await new Response((await driver.read('a', {})).body).text()).toBe('small');
    const shouting = () =>
      new TransformStream({ transform: (chunk, to) => to.enqueue(chunk.map((byte) => byte - 32)) });
    for (const change of [
      (result) => ({ ...result, body: result.body.pipeThrough(shouting()) }),
      (result) => Object.assign(result, { body: result.body.pipeThrough(shouting()) }),
      (result) => Object.assign(result, { body: 'SMALL' }),
    ]) {
      const wrapped = { ...driver, read: (...call) => driver.read(...call).then(change) };
      expect(await (await createStorage({ driver: wrapped, cipher, readPlaintext: true }).get('a')).text()).toBe(
        'SMALL',
      );
    }
  });

  test('takes any mix of chunks', async () => {
    const { root, driver } = disk();
    const bytes = sampleBytes(2 * MiB);
    await driver.write(
      'a',
      [...pieces(bytes.subarray(0, 5000), 1), ...pieces(bytes.subarray(5000), 16, 262_144)],
      none,
    );
    expect(fs.readFileSync(join(root, 'a')).equals(bytes)).toBe(true);
  });

  test("throws a body's own error as it is, and leaves nothing", async () => {
    const { root, driver } = disk();
    async function* body() {
      yield sampleBytes(MiB);
      yield* fs.createReadStream(join(root, 'missing'));
    }
    await fails(driver.write('a', body(), none), 'ENOENT');
    expect(state(root)).toEqual([]);
  });

  test.runIf(process.platform === 'linux')('frees the file however a read ends', async () => {
    const { root, driver, write, text } = disk();
    const target = (fd) => fs.existsSync(`/proc/self/fd/${fd}`) && fs.readlinkSync(`/proc/self/fd/${fd}`);
    const openFiles = () => fs.readdirSync('/proc/self/fd').filter((fd) => target(fd) === join(root, 'a'));
    await write('a', sampleBytes(3 * MiB));
    const { body } = await driver.read('a', {});
    expect(openFiles()).toHaveLength(1);
    await body.cancel();
    await text('a');
    await fails(driver.read('a', { version: 'other' }), 'conflict');
    expect(openFiles()).toEqual([]);
    const files = createStorage({ driver, cipher, readPlaintext: true });
    await (await files.get('a')).body.cancel();
    await until(() => openFiles().length === 0);
  });
});

describe('uploads in parts', () => {
  async function begin(driver, key = 'a') {
    const upload = { key, id: await driver.multipart.begin(key, attributes), ...attributes };
    return { upload, part: (number, text) => driver.multipart.writePart(upload, number, Buffer.from(text), {}) };
  }

  test('a receipt names its own bytes, for any driver on the folder', async () => {
    const { root, driver, text, write } = disk();
    const { upload, part } = await begin(driver);
    const receipts = [await part(1, 'one'), await part(2, 'two')];
    await part(1, 'late');
    const { multipart } = disk(root).driver;
    await write('a', 'earlier');
    await fails(multipart.complete(upload, receipts, { ifAbsent: true }), 'conflict');
    await multipart.complete(upload, receipts, {});
    expect(await text('a')).toBe('onetwo');
    expect(await driver.stat('a', {})).toMatchObject(attributes);
    await fails(part(3, 'more'), 'not_found');
  });

  test('ids and receipts are checked', async () => {
    const { driver, write, text } = disk();
    await write('kept/a', 'kept');
    const { upload, part } = await begin(driver);
    for (const receipts of [
      ['../../../../kept/a'],
      ['1./../../../../kept/a'],
      [await part(2, 'b'), await part(1, 'a')],
    ])
      await fails(driver.multipart.complete(upload, receipts, {}), 'invalid_argument');
    await fails(driver.multipart.complete(upload, [`1.${crypto.randomUUID()}`], {}), 'not_found');
    await fails(part('../x', ''), 'invalid_argument');
    await driver.multipart.abort({ ...upload, id: '../../../kept' }, {});
    expect(await text('kept/a')).toBe('kept');
  });

  test('a sweep takes idle uploads and orphaned records, and nothing in use', async () => {
    const { root, driver, write } = disk();
    for (const key of ['kept', 'orphan']) await write(key, key, attributes);
    fs.rmSync(join(root, 'orphan'));
    const [idle, busy] = [await begin(driver), await begin(driver)];
    await sleep(30);
    const before = new Date();
    await sleep(30);
    await busy.part(1, 'one');
    expect(await driver.sweep({ before })).toBe(2);
    await fails(idle.part(1, 'one'), 'not_found');
    await busy.part(2, 'two');
    expect(await driver.stat('kept', {})).toMatchObject(attributes);
    await fails(driver.sweep({ before: new Date(Number.NaN) }), 'invalid_argument');
  });
});
