import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { toArray } from '@acs/testkit';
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

/** Runs a rotation that sends itself a signal at `moment`, which interrupt.js explains. */
function interrupted(at, moment, concurrency) {
  const preload = `--import=${new URL('interrupt.js', import.meta.url)}`;
  const variables = `INTERRUPT='${moment}' NODE_OPTIONS="$NODE_OPTIONS ${preload}"`;
  return at.sh(`${variables} exec "$NODE" "$BIN" ${ROTATE.join(' ')} --concurrency ${concurrency}`);
}

test('after kill -9 at each step of a change, every object opens, a rerun finishes, and sweep tidies', async () => {
  const { at, keys, files, contents } = await filled(48);
  const leftovers = () =>
    ['staging', 'locks'].map((name) => at.path(`store/.acs/fs/${name}`)).flatMap((path) => readdirSync(path));
  for (const [moment, concurrency] of [
    ['before lock 3', 1],
    ['after install 3', 1],
    ['before install 3', 1],
    ['before install 20', 8],
  ]) {
    expect((await interrupted(at, `SIGKILL ${moment}`, concurrency)).signal).toBe('SIGKILL');
    expect(await contents(both)).toEqual(keys);
    expect((await toArray(files.list())).map(({ key }) => key)).toEqual(keys);
  }

  expect((await at.start(...ROTATE).ended).status).toBe(0);
  expect(await contents(cipher)).toEqual(keys);
  // At least the first run's staged file, and the lock that the second held on an object that it had finished.
  const { length } = leftovers();
  expect(length).toBeGreaterThanOrEqual(2);
  expect(expectSuccess(await at.sh('acs sweep store')).stdout).toMatch(/removed: 0,/);
  expect(JSON.parse((await at.sh('acs sweep store --older-than 0s --json')).stdout).removed).toBe(length);
  expect(leftovers()).toEqual([]);
  expect(await contents(cipher)).toEqual(keys);
});

test('Ctrl-C says how far the run got, and leaves nothing behind', async () => {
  const { at, keys, contents } = await filled(20);
  const { signal, stdout, stderr } = await interrupted(at, 'SIGINT before lock 5', 2);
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
