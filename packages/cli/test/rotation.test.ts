import { mkdirSync, writeFileSync } from 'node:fs';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { startS3StandIn } from '@acs/testkit/s3';
import { expect, onTestFinished, test } from 'vitest';
import { cipher, expectFailure, expectSuccess, KEY, OLD, oldCipher, workspace } from './run.js';

const storeIn = (at, options) => createStorage({ driver: fsDriver({ root: at.path('store') }), cipher, ...options });
const results = ({ stdout }) =>
  Object.fromEntries(
    stdout
      .trim()
      .split('\n')
      .map(JSON.parse)
      .map((result) => [result.key, result]),
  );
const version1 = (text) => createCipher({ keys: rawKey(KEY), format: 1 }).encrypt(text);

test('a key is rotated away, and audit says when it can go', async () => {
  const at = workspace({}, { OLD });
  for (const key of ['a', 'a2', 'docs/b'])
    await storeIn(at, { cipher: oldCipher }).put(key, key, { contentType: 'a/b' });
  const [{ keyId }] = (await storeIn(at).head('a')).encryption.keys;
  const dry = await at.sh('acs rotate store --previous-key env:OLD --dry-run');
  expect(expectSuccess(dry).stdout).toMatch(/^validated +3\n/);
  const one = await at.sh('acs rotate store/a --previous-key env:OLD --json');
  expect(results(one)).toEqual({ a: { place: 'store/a', key: 'a', status: 'rotated' } });
  expect((await at.sh(`unset ACTIVE_CIPHER_MASTER_KEY; acs audit store --depends-on 'env ${keyId}'`)).status).toBe(3);

  const rest = await at.sh('acs rotate store --previous-key env:OLD; acs audit store --depends-on env:OLD --verify');
  expect(expectSuccess(rest).stdout).toMatch(/^rotated +2\ncurrent +1\n.*Covered 3 objects at store\/\*.*: no\n$/s);
  const file = await storeIn(at).get('docs/b');
  expect([file.contentType, await file.text()]).toEqual(['a/b', 'docs/b']);
});

test('doubt gives status 4, a failure comes first, and names stay text', async () => {
  const at = workspace({ old: await version1('x'), 'plain\x1b[2J': 'x' }, { OLD });
  const doubtful = await at.sh('acs audit . --depends-on env:OLD');
  expect([doubtful.status, doubtful.stdout.split('\n')[0]]).toEqual([4, 'plaintext  ./plain\\u001b[2J']);

  writeFileSync(at.path('cut\x9b'), (await cipher.encrypt('x')).subarray(0, 20));
  writeFileSync(at.path('yes'), await oldCipher.encrypt('x'));
  const failed = await at.sh('acs audit . --depends-on env:OLD --json');
  expect(failed.status).toBe(1);
  expect(failed.stdout).not.toContain('\x9b');
  expect(results(failed)['cut\x9b'].error).toEqual({ code: 'truncated', message: expect.any(String) });
  expect(failed.stderr).toMatch(/Depends on the key: yes/);
});

test.each([
  OLD,
  OLD.slice(0, -1),
  `env ${OLD}`,
  `file:${OLD}`,
  Buffer.from(OLD, 'base64').toString('hex'),
  'thirty two/bytes-of-a-raw-secret',
  `AGE-SECRET-KEY-1${'Q'.repeat(58)}`,
  'OLD_KEY',
])('--depends-on refuses %s, and does not repeat it', async (text) => {
  const { stdout, stderr } = expectFailure(
    await workspace().start('audit', '.', '--depends-on', text).ended,
    2,
    /key itself/,
  );
  expect(stdout + stderr).not.toContain(text.slice(-20));
});

test('migrate encrypts plaintext and binds a context, but spares its keys and its log', async () => {
  const at = workspace({ a: 'hello', 'old.key': OLD, '.env': `KEY=${KEY}\n` });
  const skipping = await at.sh('acs migrate a --skip-plaintext');
  expect(expectSuccess(skipping).stdout).toMatch(/skipped \(plaintext\) +1/);
  expectSuccess(await at.sh('acs migrate . --root . --previous-key file:old.key --context t=1 --bind-key key > log'));
  expect(String(at.read('log'))).toMatch(/migrated +1\n.*skipped \(in-use\) +3/s);
  expect([String(at.read('old.key')), String(at.read('.env'))]).toEqual([OLD, `KEY=${KEY}\n`]);
  const files = storeIn(at, { driver: fsDriver({ root: at.path('.') }), context: (key) => ({ key, t: '1' }) });
  expect(await (await files.get('a')).text()).toBe('hello');

  expectSuccess(await at.sh('acs migrate a --to-plaintext'));
  expect(String(at.read('a'))).toBe('hello');
});

test.each([
  Buffer.from('\ufeffkey;size\r\n"a, ""b""";"5"\r\nshort;6\r\n;\r\n', 'utf16le'),
  Buffer.from('\ufeff./a, "b"\t5\n\nshort, 6 '),
])('version 1 files are held to a list of sizes (%#)', async (sizes) => {
  const at = workspace({ sizes });
  mkdirSync(at.path('store'));
  for (const name of ['a, "b"', 'short', 'unlisted']) writeFileSync(at.path(`store/${name}`), await version1('hello'));
  const run = await at.sh('acs migrate store --expected-sizes sizes --json');
  expect(run.status).toBe(1);
  expect(results(run)).toMatchObject({
    'a, "b"': { status: 'migrated' },
    short: { error: { code: 'truncated' } },
    unlisted: { error: { message: expect.stringContaining('no size') } },
  });
});

test('a store inside the folder is left alone', async () => {
  const at = workspace();
  await storeIn(at).put('a', 'hello', { contentType: 'a/b' });
  const run = await at.sh('acs migrate . --fresh-key --json');
  expect(Object.values(results(run))).toMatchObject([{ key: 'store/a', error: { code: 'unsupported' } }]);
  expect((await storeIn(at).head('a')).contentType).toBe('a/b');
});

test('in a bucket, a folder is not its neighbour, and headers move only when asked', async () => {
  const s3 = await startS3StandIn();
  onTestFinished(() => s3.close());
  const { sh } = workspace({ a: 'hello' }, { ...s3.env, B: `s3://${s3.bucket}` });
  expectSuccess(await sh('acs put a $B/docs/a; acs put a $B/docs2/a'));
  s3.store.versioning = true;
  const moved = await sh('acs migrate $B/docs --header metadata --json');
  expect(Object.values(results(moved))).toMatchObject([{ key: 'docs/a', status: 'migrated' }]);
  expect(expectSuccess(await sh('acs migrate $B --prefix doc')).stdout).toMatch(/current +2\n.*keeps old versions/s);
  expectFailure(await sh('acs audit $B/doc'), 1, /Nothing is stored/);
  expectFailure(await sh('acs put a $B/docs; acs audit $B/docs'), 2, /both a file and a folder/);
});

test.each([
  ['acs rotate missing', 1, /Nothing is stored/],
  ['acs audit missing/ --depends-on 0123456789abcdef', 1, /Nothing is stored/],
  ['acs sweep missing/', 1, /Nothing is stored/],
  ['acs sweep . --older-than 2', 2, /such as 48h/],
  ['acs migrate . --bind-key key', 2, /Give --root/],
  ['acs migrate . --to-plaintext --fresh-key', 2, /cannot be used with/],
  ['acs migrate . --expected-sizes sizes', 1, /Line 2 of/],
])('%s is refused', async (script, status, message) => {
  const at = workspace({ sizes: 'a,1\nb,1.5 MB\n' });
  expectFailure(await at.sh(script), status, message);
  expect(at.names()).toEqual(['sizes']);
});
