// What calls that run at the same time share: folder syncs, workspaces and a folder's names.

import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { MiB, sampleBytes, sleep, until } from '@acs/testkit';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { disk, replaceCall, soon, state, tree } from './support.js';

const attributes = { contentType: 'text/plain', metadata: {} };
const names = (count) => Array.from({ length: count }, (_, number) => String(1000 + number));

/** Starts a write that stays under way until `end` is called. */
async function slowWrite(driver) {
  let finish = null;
  async function* body() {
    await new Promise((resolve) => {
      finish = resolve;
    });
    yield Buffer.from('slow');
  }
  const writing = driver.write('slow', body(), { metadata: {} });
  await until(() => finish);
  return { end: () => finish() ?? writing };
}

test('each write is followed by a sync of its folder that began after its rename, for the record and then the object', async () => {
  const { root, write } = disk();
  await write('first', '', attributes);
  const paths = new Map();
  const unsynced = new Set();
  const early = [];
  const { open, fsync } = fs;
  const { rename } = fs.promises;
  replaceCall(fs, 'open', (path, ...rest) => {
    const done = rest.pop();
    open(path, ...rest, (error, descriptor) => paths.set(descriptor, path) && done(error, descriptor));
  });
  let syncs = 0;
  replaceCall(fs, 'fsync', (descriptor, done) => {
    const covered = [...unsynced].filter(({ folder }) => folder === paths.get(descriptor));
    if (paths.get(descriptor) === root) syncs++;
    fsync(descriptor, (error) => {
      setTimeout(() => {
        for (const entry of covered) unsynced.delete(entry);
        done(error);
      }, 5);
    });
  });
  replaceCall(fs.promises, 'rename', async (from, to) => {
    const workspace = dirname(from);
    if (dirname(to) === root && [...unsynced].some((entry) => entry.workspace === workspace)) early.push(to);
    await rename(from, to);
    if (/\/(record|object)$/.test(from)) unsynced.add({ workspace, folder: dirname(to), to });
  });
  await Promise.all(
    names(40).map(async (key) => {
      await write(key, key, attributes);
      if ([...unsynced].some(({ to }) => to === join(root, key))) early.push(key);
    }),
  );
  expect([early, unsynced.size]).toEqual([[], 0]);
  expect(syncs).toBeLessThan(40);
});

describe('workspaces', () => {
  test('are used again while other writes are under way, and are all gone afterwards', async () => {
    const { root, driver, write, text } = disk();
    const slow = await slowWrite(driver);
    await write('first', '', attributes);
    const { mkdir } = fs.promises;
    const made = [];
    replaceCall(fs.promises, 'mkdir', (path, mode) => made.push(path) && mkdir(path, mode));
    for (const key of names(5)) await write(key, key, attributes);
    expect(made).toEqual([]);
    await write('1000', 'no attributes');
    await driver.delete('1001', {});
    await Promise.all(names(30).map((key) => write(key, `new ${key}`, attributes)));
    await slow.end();
    for (const key of names(30)) expect(await text(key)).toBe(`new ${key}`);
    expect(state(root).filter((path) => !path.includes('attributes'))).toEqual([]);
  });

  test('that were swept while they waited fail no write', async () => {
    const { root, driver, write, text } = disk();
    const slow = await slowWrite(driver);
    const inUse = state(root);
    await write('a', 'one');
    const spare = state(root).filter((path) => !inUse.includes(path));
    expect(spare).toHaveLength(1);
    fs.rmSync(join(root, spare[0]), { recursive: true });
    await write('a', 'two');
    await slow.end();
    expect([await text('a'), await driver.sweep({ before: soon() })]).toEqual(['two', 0]);
  });

  test("never put a later holder's folder back under a lock", async () => {
    const { root, driver, write, text } = disk();
    const slow = await slowWrite(driver);
    const { rename } = fs.promises;
    // Just as this write releases its lock, another process breaks and takes it.
    const restore = replaceCall(fs.promises, 'rename', (from, to) => {
      if (dirname(from).endsWith('locks')) {
        fs.rmSync(from, { recursive: true });
        fs.mkdirSync(join(from, 'later'), { recursive: true });
      }
      return rename(from, to);
    });
    await write('a', 'one').finally(restore);
    await write('a', 'two');
    expect([await text('a'), tree(root).filter((path) => path.endsWith('later'))]).toEqual(['two', []]);
    await slow.end();
  });
});

test("a file's record is read once, and again as soon as any program has changed the file", async () => {
  const { root, driver, write } = disk();
  await write('a', 'same', { contentType: 'text/plain', metadata: { n: '1' } });
  (await driver.stat('a', {})).metadata.n = 'changed by the caller';
  const { open } = fs;
  const opened = [];
  const restore = replaceCall(fs, 'open', (...args) => opened.push(args[0]) && open(...args));
  expect([(await driver.stat('a', {}).finally(restore)).metadata, opened]).toEqual([{ n: '1' }, [join(root, 'a')]]);
  await write('a', 'same', { contentType: 'text/css', metadata: { n: '2' } });
  expect(await driver.stat('a', {})).toMatchObject({ contentType: 'text/css', metadata: { n: '2' } });
  fs.writeFileSync(join(root, 'a'), 'hand');
  expect((await driver.stat('a', {})).contentType).toBeUndefined();
});

test('no record is read through a link', async () => {
  const { root, driver, write } = disk();
  await write('a', 'one', attributes);
  for (const path of [join(root, state(root)[0]), join(root, '.acs/fs/attributes')]) {
    const elsewhere = join(disk().root, 'moved');
    fs.renameSync(path, elsewhere);
    fs.symlinkSync(elsewhere, path);
    const objects = await Promise.all([1, 2, 3].map(() => driver.stat('a', {})));
    expect(objects.map(({ contentType }) => contentType)).toEqual([undefined, undefined, undefined]);
    fs.rmSync(path);
    fs.renameSync(elsewhere, path);
  }
  expect((await driver.stat('a', {})).contentType).toBe('text/plain');
});

test.runIf(process.platform === 'linux')('a read that is dropped frees its file once it is collected', async () => {
  const { root, driver, write } = disk();
  await write('a', sampleBytes(3 * MiB));
  const targetOf = (fd) => fs.existsSync(`/proc/self/fd/${fd}`) && fs.readlinkSync(`/proc/self/fd/${fd}`);
  const isOpen = () => fs.readdirSync('/proc/self/fd').some((fd) => targetOf(fd) === join(root, 'a'));
  expect(await driver.read('a', {}).then(isOpen)).toBe(true);
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  await until(() => collect() ?? !isOpen());
});

describe('paging a large folder', () => {
  async function largeFolder() {
    const world = disk();
    for (const name of names(600)) fs.writeFileSync(join(world.root, name), '');
    const { readdir } = fs.promises;
    const reads = [];
    replaceCall(fs.promises, 'readdir', (...args) => reads.push(args[0]) && readdir(...args));
    // The names are kept only once the folder's time has been seen to stand still.
    await world.keys({ after: '1598' });
    await sleep(40);
    await world.keys({ after: '1598' });
    reads.length = 0;
    return { ...world, reads };
  }

  test('does not read it again for each page', async () => {
    const { keys, reads } = await largeFolder();
    for (const start of [0, 299, 598])
      expect(await keys({ after: String(1000 + start) })).toEqual(names(600).slice(start + 1));
    expect([await keys({ prefix: '12', after: '1297' }), reads]).toEqual([['1298', '1299'], []]);
  });

  test('sees what is added or removed between two pages, by any program', async () => {
    const { root, keys } = await largeFolder();
    const expected = ['1599'];
    for (const name of ['a', 'b', 'c', 'd']) {
      fs.writeFileSync(join(root, name), '');
      expected.push(name);
      expect(await keys({ after: '1598' })).toEqual(expected);
    }
    fs.rmSync(join(root, 'a'));
    expect(await keys({ after: '1599' })).toEqual(['b', 'c', 'd']);
  });

  test("does not trust a folder's time until it has stood still, since two changes may share it", async () => {
    const { root, keys } = disk();
    for (const name of names(600)) fs.writeFileSync(join(root, name), '');
    const stats = fs.statSync(root, { bigint: true });
    replaceCall(fs, 'fstat', (_descriptor, _options, done) => setImmediate(done, null, stats));
    const clock = vi.spyOn(performance, 'now').mockReturnValue(1000);
    onTestFinished(() => clock.mockRestore());
    await keys({ after: '1599' });
    fs.writeFileSync(join(root, 'a'), '');
    expect(await keys({ after: '1599' })).toEqual(['a']);
  });

  test('a first page and a thorough listing always read it', async () => {
    const { keys, reads } = await largeFolder();
    await keys();
    await keys({ after: '1598', thorough: true });
    expect(reads).toHaveLength(2);
  });
});
