import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { sampleBytes, seeded, sleep, toArray } from '@acs/testkit';
import { expect, test } from 'vitest';
import { cipher, expectSuccess, KEY, OLD, oldCipher, workspace } from './run.js';

const both = createCipher({ keys: rawKey(KEY), previousKeys: [rawKey(OLD)] });
const ROTATE = ['rotate', 'store', '--previous-key', 'env:OLD', '--json'];

/** A store whose objects are under the old key, and each hold their own name. */
async function filled(count) {
  const at = workspace({}, { OLD });
  const keys = Array.from({ length: count }, (_, index) => String(index).padStart(4, '0'));
  mkdirSync(at.path('store'));
  for (const key of keys) writeFileSync(at.path(`store/${key}`), await oldCipher.encrypt(key));
  const files = createStorage({ driver: fsDriver({ root: at.path('store') }), cipher: both });
  const open = async (key, using) => Buffer.from(await using.decrypt(at.read(`store/${key}`))).toString();
  const contents = (using) => Promise.all(keys.map((key) => open(key, using)));
  return { at, keys, files, contents };
}

/** Resolves once the command has changed `count` objects. */
function changed({ stdout }, count) {
  return new Promise((resolve, reject) =>
    createInterface(stdout)
      .on('line', (line) => /"(rotated|migrated)"/.test(line) && --count === 0 && resolve())
      .on('close', () => reject(new Error('The command ended too soon.'))),
  );
}

test('after kill -9 at random moments, every object opens, a rerun finishes, and sweep tidies', async () => {
  const { at, keys, files, contents } = await filled(1000);
  const leftovers = () =>
    ['staging', 'locks'].map((name) => at.path(`store/.acs/fs/${name}`)).flatMap((path) => readdirSync(path));
  for (const random of sampleBytes(5, seeded.seed)) {
    const { child, ended } = at.start(...ROTATE);
    await changed(child, 1 + (random >> 2));
    await sleep(random & 3);
    child.kill('SIGKILL');
    expect((await ended).signal).toBe('SIGKILL');
    expect(await contents(both)).toEqual(keys);
    expect((await toArray(files.list())).map(({ key }) => key)).toEqual(keys);
  }
  // The objects that the last run was working on are among the first that it left under the old key.
  const stale = await Promise.all(
    keys.map((key) =>
      oldCipher.decrypt(at.read(`store/${key}`)).then(
        () => [key],
        () => [],
      ),
    ),
  );
  await Promise.all(
    stale
      .flat()
      .slice(0, 8)
      .map((key) => files.put(key, key)),
  );

  expect((await at.start(...ROTATE).ended).status).toBe(0);
  expect(await contents(cipher)).toEqual(keys);
  const { length } = leftovers();
  expect(length).toBeGreaterThan(0);
  expect(expectSuccess(await at.sh('acs sweep store')).stdout).toMatch(/removed: 0,/);
  expect(JSON.parse((await at.sh('acs sweep store --older-than 0s --json')).stdout).removed).toBe(length);
  expect(leftovers()).toEqual([]);
  expect(await contents(cipher)).toEqual(keys);
}, 180_000);

test('Ctrl-C says how far the run got, and leaves nothing behind', async () => {
  const { at, keys, contents } = await filled(400);
  const { child, ended } = at.start(...ROTATE, '--concurrency', '2');
  await changed(child, 1);
  child.kill('SIGINT');
  const { signal, stdout, stderr } = await ended;
  expect(signal).toBe('SIGINT');
  expect(stderr).toMatch(new RegExp(`^Stopped after ${stdout.trim().split('\n').length} object.*again to finish.\n$`));
  expect(readdirSync(at.path('store/.acs/fs/staging'))).toEqual([]);
  expect(await contents(both)).toEqual(keys);
});

test.each([[['rotate']], [['migrate', '--fresh-key']]])('%s loses no write and undoes no delete', async (command) => {
  const { at, keys, files } = await filled(96);
  const { child, ended } = at.start(...command, ...ROTATE.slice(1));
  // Each result sets off a write or a delete of an object that the command has just begun.
  const changes = new Map();
  createInterface(child.stdout).on('line', (line) => {
    const index = Number(JSON.parse(line).key) + 8;
    const key = keys[index];
    if (key) changes.set(key, index % 2 ? files.put(key, 'new').then(() => 'new') : files.delete(key).then(() => null));
  });
  expect((await ended).status).toBe(0);
  expect(changes.size).toBeGreaterThan(40);
  for (const key of keys) {
    const expected = changes.has(key) ? await changes.get(key) : key;
    const found = existsSync(at.path(`store/${key}`)) ? await cipher.decrypt(at.read(`store/${key}`)) : null;
    expect(found && Buffer.from(found).toString()).toBe(expected);
  }
});
