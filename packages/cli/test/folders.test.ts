import { chmodSync, existsSync, readdirSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { serveFile } from '@acs/http';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { flip, toArray } from '@acs/testkit';
import { generateIdentity, identityToRecipient } from 'age-encryption';
import { expect, test } from 'vitest';
import { cipher, expectFailure, expectSuccess, OLD, workspace } from './run.js';

const PHOTOS = { 'photos/a.png': 'first', 'photos/trip/é b.txt': 'second', 'photos/empty': '' };
const RECIPIENT = await identityToRecipient(await generateIdentity());
const storeIn = (at, more = {}) => createStorage({ driver: fsDriver({ root: at.path('store') }), cipher, ...more });
const keysIn = async (at) => (await toArray(storeIn(at).list())).map(({ key }) => key);
const countsOf = ({ stdout }) =>
  Object.fromEntries(
    Array.from(stdout.matchAll(/^([a-z() ]+?) +(\d+)$/gm), ([, label, count]) => [label, Number(count)]),
  );
const modeOf = (path) => (statSync(path).mode & 0o777).toString(8);

test('a folder goes into a store under its name, comes back with its times, and is removed', async () => {
  const at = workspace({ ...PHOTOS, 'photos2/other': 'x', note: 'y' });
  utimesSync(at.path('photos/a.png'), 1e9, 1e9 + 0.123);
  expect(countsOf(expectSuccess(await at.sh('acs put -r photos photos2/ note store/')))).toEqual({
    stored: 5,
    unchanged: 0,
    failed: 0,
  });
  expect(await keysIn(at)).toEqual(['note', 'photos/a.png', 'photos/empty', 'photos/trip/é b.txt', 'photos2/other']);
  expect((await storeIn(at).head('photos/a.png')).contentType).toBe('image/png');

  expectSuccess(await at.sh('acs get -r store/photos -o out; diff -r photos out'));
  expect(Math.round(statSync(at.path('out/a.png')).mtimeMs)).toBe(1e12 + 123);
  expect([modeOf(at.path('out/trip')), modeOf(at.path('out/a.png'))]).toEqual(['700', '600']);

  expect(countsOf(expectSuccess(await at.sh('acs rm -r store/photos; acs rm -rf store/photos')))).toEqual({
    removed: 3,
    failed: 0,
  });
  expect(await keysIn(at)).toEqual(['note', 'photos2/other']);
  expectFailure(await at.sh('acs rm -r store/photos'), 1, /Nothing is stored/);
});

test('put goes on past a failure, and a second run does only what is left', async () => {
  const many = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`photos/${at}`, `file ${at}`]));
  const at = workspace({ ...many, 'store/photos/3/in-the-way': '' });
  const first = await at.sh('acs put -r photos missing store/');
  expect([first.status, countsOf(first)]).toEqual([1, { stored: 11, unchanged: 0, failed: 2 }]);
  expect(first.stdout).toMatch(/failed {2}missing: Cannot read/);
  const { etag } = await storeIn(at).head('photos/0');
  const second = expectSuccess(
    await at.sh('rm -r store/photos/3; touch -d 2001-01-01 photos/5; acs put -r photos store/'),
  );
  expect([countsOf(second), (await storeIn(at).head('photos/0')).etag]).toEqual([
    { stored: 1, unchanged: 11, failed: 0 },
    etag,
  ]);
});

test('a stored file that differs in content, context or key is never called unchanged, and only --update replaces it', async () => {
  const at = workspace({ 'photos/a': 'first' }, { OLD });
  expectSuccess(await at.sh('acs put -r photos store/'));
  for (const before of [
    'acs put -r photos store/ --context a=b',
    'acs put -r photos store/ -k env:OLD -k env:ACTIVE_CIPHER_MASTER_KEY',
    'acs put -r photos store/ -k env:OLD --previous-key env:ACTIVE_CIPHER_MASTER_KEY',
    'acs put -r photos store/ --content-type a/b',
    'printf other > photos/a; acs put -r photos store/',
  ])
    expect(await at.sh(before)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/failed {2}photos\/a: .*--update/),
    });
  expect(await (await storeIn(at).get('photos/a')).text()).toBe('first');
  expect(
    countsOf(expectSuccess(await at.sh('acs put -ru photos store/ >/dev/null; acs put -ru photos store/'))),
  ).toMatchObject({ unchanged: 1 });
  expect(await (await storeIn(at).get('photos/a')).text()).toBe('other');
});

test.each([
  ['a recovery key', 'acs put a store/ -k env:OLD -k env:ACTIVE_CIPHER_MASTER_KEY', /would lose .*key.*--previous-key/],
  ['another key', 'acs put a store/ -k env:OLD', /would lose .*key.*--previous-key/],
  ['another key of version 1', 'acs put a store/ -k env:OLD --format 1', /would lose its master key/, '--format 1'],
  ['version 1', 'acs put a store/ --format 1', /has format 1/],
  ['version 2', 'acs put a store/', /has format 2/, '--format 1'],
  ['a context', 'acs put a store/ --bind-key key', /would lose "key" from its context.*--bind-key/],
  ['plaintext', 'mkdir store; cp a store', /is not encrypted/],
  ['a newer file', 'touch -d 2101-01-01 a; acs put -r a store/', /is different, and newer/],
])('put --update does not replace %s', async (_, store, why, flags = '') => {
  const at = workspace({ a: 'first' }, { OLD });
  expectSuccess(await at.sh(store));
  const before = at.read('store/a');
  const result = await at.sh(`printf other > a; touch -d 2100-01-01 a; acs put -ru a store/ ${flags}`);
  expect([result.status, result.stdout, at.read('store/a')]).toEqual([1, expect.stringMatching(why), before]);
});

test("put --update keeps a file's type and metadata", async () => {
  const at = workspace({ 'doc.txt': 'second' });
  await storeIn(at).put('doc.txt', 'first', { contentType: 'application/pdf', metadata: { owner: 'ada' } });
  expectSuccess(await at.sh('touch -d 2100-01-01 doc.txt; acs put -ru doc.txt store/'));
  const file = await storeIn(at).get('doc.txt');
  expect([await file.text(), file.contentType, file.metadata.owner]).toEqual(['second', 'application/pdf', 'ada']);
});

test('with only a public key, put says that it cannot compare, and reports an empty folder', async () => {
  const at = workspace({ 'in/a': 'first' });
  const put = `acs put -r in store/ -k ${RECIPIENT}`;
  expect(countsOf(expectSuccess(await at.sh(`mkdir in/none; ${put}`)))['skipped (empty folder)']).toBe(1);
  expect((await at.sh(`touch -d 2100-01-01 in/a; ${put}`)).stdout).toMatch(
    /cannot decrypt it to compare. Add --update/,
  );
  expect(countsOf(expectSuccess(await at.sh(`${put} -u`))).stored).toBe(1);
});

test('a key store can be backed up and restored, but no restore replaces a record', async () => {
  const at = workspace({});
  expectSuccess(await at.sh('acs tenants create keys a; acs put -r keys backup/; acs put -rf keys backup/'));
  expectSuccess(await at.sh('acs get -r backup/keys -o copy; acs tenants erase keys a --yes'));
  const erased = (await at.sh('acs tenants list keys')).stdout;
  for (const command of ['acs get -rf backup/keys -o keys', 'acs put -rf copy/. keys', 'acs put -rf keys/. copy'])
    expect(await at.sh(command)).toMatchObject({ status: 1, stdout: expect.stringContaining("tenant's record") });
  expect((await at.sh('acs tenants list keys')).stdout).toBe(erased);
  expect(expectSuccess(await at.sh('acs tenants list copy')).stdout).toContain('active');
  expect(countsOf(expectSuccess(await at.sh('acs rm -r backup'))).removed).toBe(1);
});

test('get --update replaces an older file, and keeps a newer one', async () => {
  const at = workspace({ 'in/old': 'first', 'in/new': 'first', 'in/same': 'first' });
  expectSuccess(await at.sh('touch -d 2010-01-01 in/*; acs put -r in store/; acs get -r store/in -o out'));
  const edit = 'printf other | tee out/old > out/new; touch out/same; touch -d 2001-01-01 out/old';
  const result = await at.sh(`${edit}; acs get -ru store/in -o out`);
  expect(countsOf(result)).toEqual({ fetched: 1, unchanged: 1, failed: 1 });
  expect(result.stdout).toMatch(/new" is different, and newer. Add --force/);
  expect([`${at.read('out/old')}`, `${at.read('out/new')}`]).toEqual(['first', 'other']);
});

test("rm -r leaves tenants' records and the markers of erased ones", async () => {
  const at = workspace({});
  expectSuccess(await at.sh('acs tenants create keys a; acs tenants create keys b; acs tenants erase keys b --yes'));
  const before = await at.sh('acs tenants list keys');
  const result = await at.sh('acs rm -r keys');
  expect([countsOf(result), result.stdout.match(/tenant's record/g).length]).toEqual([{ removed: 0, failed: 2 }, 2]);
  expect((await at.sh('acs tenants list keys')).stdout).toBe(before.stdout);
});

test.each(['acs rm -r folder', 'acs rm folder/a'])('%s does not make an ordinary folder a store', async (command) => {
  const at = workspace({ a: 'x' });
  expectSuccess(await at.sh(`mkdir folder; acs encrypt a -o folder/a; ${command}`));
  expect(readdirSync(at.path('folder'))).toEqual([]);
});

test('--force transfers a file of the same size and time, and get checks the key and context of one that it leaves', async () => {
  const at = workspace({ 'v1/app': '1.0.0', 'v2/app': '1.0.1' }, { OLD });
  expectSuccess(
    await at.sh('touch -d 2001-01-01 v?/app; acs put -r v1/. store; acs put -rf v2/. store; acs get -rf store -o v1'),
  );
  expect(at.read('v1/app').toString()).toBe('1.0.1');
  for (const wrong of ['-k env:OLD', '--context a=b'])
    expect(countsOf(await at.sh(`acs get -r store -o v1 ${wrong}`))).toMatchObject({ unchanged: 0, failed: 1 });
});

test('rm -r leaves plaintext, an inner store, and what a link leads to', async () => {
  const at = workspace({ 'store/mine': 'x', 'store/.git/HEAD': 'y', a: '' });
  expectSuccess(await at.sh('acs put a store/inner/; acs put a store/; ln -s store link'));
  expectFailure(await at.sh('acs rm -rf link'), 2, /is not a folder/);
  expect(countsOf(await at.sh('acs rm -rf store'))).toEqual({ removed: 1, failed: 3 });
  expect(['mine', '.git/HEAD', 'inner/a', 'a'].map((name) => existsSync(at.path(`store/${name}`)))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test('put leaves out links and the store itself, and refuses two files of one name', async () => {
  const at = workspace({ 'a/x': '1', 'b/x': '2', 'store/.acs/keep': '' });
  symlinkSync('..', at.path('a/up'));
  const all = expectSuccess(await at.sh('acs put -r . store/'));
  expect([countsOf(all), await keysIn(at)]).toMatchObject([
    { 'skipped (link)': 1, 'skipped (store)': 1 },
    ['a/x', 'b/x'],
  ]);
  const twice = await at.sh('acs put -f a/x b/x store --json');
  const lines = twice.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([twice.status, lines.find(({ error }) => error)]).toMatchObject([
    1,
    { place: 'b/x', key: 'x', error: { code: 'conflict' } },
  ]);
  expect(await at.sh('acs put -rf a .')).toMatchObject({ status: 1, stdout: expect.stringMatching(/is the input/) });
  expect(at.read('a/x').toString()).toBe('1');
});

// Other systems' file systems refuse such a name.
test.runIf(process.platform === 'linux')('put says when a name is not UTF-8, and stores the other files', async () => {
  const at = workspace({ 'a/x': '1' });
  writeFileSync(Buffer.concat([Buffer.from(at.path('a/caf')), Buffer.from([0xe9])]), '2');
  const stdout = expect.stringContaining('not valid UTF-8');
  expect(await at.sh('acs put -r a store/')).toMatchObject({ status: 1, stdout });
  expect(await keysIn(at)).toEqual(['a/x']);
});

test('get goes on past a damaged file, keeps local changes, and finishes on a second run', async () => {
  const at = workspace(PHOTOS);
  expectSuccess(await at.sh('acs put -r photos store/'));
  const good = at.read('store/photos/a.png');
  writeFileSync(at.path('store/photos/a.png'), flip(good, good.length - 1));
  const first = await at.sh('acs get -r store/photos -o out');
  expect([first.status, countsOf(first), readdirSync(at.path('out')).sort()]).toEqual([
    1,
    { fetched: 2, unchanged: 0, failed: 1 },
    ['empty', 'trip'],
  ]);
  writeFileSync(at.path('store/photos/a.png'), good);
  expect(countsOf(expectSuccess(await at.sh('touch out/trip/*; acs get -r store/photos -o out')))).toMatchObject({
    fetched: 1,
    unchanged: 2,
  });
  expect(await at.sh('printf mine! > out/a.png; acs get -r store/photos -o out')).toMatchObject({ status: 1 });
  expect(at.read('out/a.png').toString()).toBe('mine!');
  expectSuccess(await at.sh('acs get -rf store/photos -o out; diff -r photos out'));
});

test('get follows no link in the destination, even with --force', async () => {
  const at = workspace({ ...PHOTOS, 'outside/kept': 'mine', 'out/x': '' });
  symlinkSync('../outside', at.path('out/trip'));
  symlinkSync('../outside/kept', at.path('out/a.png'));
  symlinkSync('../outside/new', at.path('out/empty'));
  const result = await at.sh('acs put -r photos store/ >/dev/null; acs get -rf store/photos -o out');
  expect([result.status, countsOf(result).failed]).toEqual([1, 3]);
  expect([readdirSync(at.path('outside')), at.read('outside/kept').toString()]).toEqual([['kept'], 'mine']);
});

test.each([
  ['acs put photos store/', 1, /is a folder. Add -r/],
  ['acs put photos/a.png', 2, /and then the place/],
  ['acs put photos/a.png photos/empty photos/a.png', 2, /go into a folder/],
  ['acs put - photos/a.png store/', 2, /A pipe has no name/],
  ['acs get -r photos', 2, /give -o the folder/],
  ['acs get -r photos -o out --range 0-1', 2, /cannot be used with/],
  ['acs rm photos', 2, /add -r/],
  ['acs verify - --bind-key key', 2, /no object key/],
])('%s is refused', async (script, status, message) => {
  const at = workspace(PHOTOS);
  expectFailure(await at.sh(script), status, message);
  expect(at.names()).toEqual(['photos']);
});

test('with --bind-key, an application that binds its keys serves what put stored', async () => {
  const at = workspace({ 'a.txt': 'Café', json: '' });
  const script =
    'acs put a.txt store/docs/ --root store --bind-key key; acs verify store/docs/a.txt --bind-key key; acs get store/docs/a.txt --bind-key key';
  expect(expectSuccess(await at.sh(script)).stdout).toMatch(/OK.*Café/s);
  const response = await serveFile(
    new Request('http://localhost/'),
    storeIn(at, { context: (key) => ({ key }) }),
    'docs/a.txt',
  );
  expect([response.headers.get('content-type'), await response.text()]).toEqual(['text/plain; charset=utf-8', 'Café']);
  expectFailure(await at.sh('cp store/docs/a.txt store/moved; acs get store/moved --bind-key key'), 1, /another value/);
  expectSuccess(await at.sh("acs put json store/; acs put a.txt store/hidden --content-type ''"));
  for (const key of ['json', 'hidden']) expect((await storeIn(at).head(key)).contentType).toBe(undefined);
});

test('migrate leaves version control alone, but decrypts what an earlier release encrypted there', async () => {
  const at = workspace({
    'repo/.git/HEAD': 'ref',
    'repo/sub/.git': 'gitdir',
    'repo/.hg/x': 'x',
    'repo/bare.git/HEAD': 'ref',
    'repo/.gitignore': 'y',
    'repo/.git/old': await cipher.encrypt('old'),
  });
  expect(countsOf(expectSuccess(await at.sh('acs migrate repo')))).toMatchObject({
    migrated: 1,
    'skipped (version control)': 4,
  });
  expect(countsOf(expectSuccess(await at.sh('acs migrate repo/.git'))).migrated).toBe(0);
  expect(at.read('repo/.git/HEAD').toString()).toBe('ref');
  expectSuccess(await at.sh('acs migrate repo --to-plaintext'));
  expect(['.git/old', '.gitignore'].map((name) => at.read(`repo/${name}`).toString())).toEqual(['old', 'y']);
});

test('ciphertext keeps its mode, and plaintext only its right to run', async () => {
  const modes = { script: 0o755, shared: 0o644, own: 0o600, fixed: 0o444 };
  const at = workspace(Object.fromEntries(Object.keys(modes).map((name) => [`files/${name}`, name])), { OLD });
  for (const [name, mode] of Object.entries(modes)) chmodSync(at.path(`files/${name}`), mode);
  const now = () => Object.keys(modes).map((name) => modeOf(at.path(`files/${name}`)));
  expectSuccess(await at.sh('acs migrate files -k env:OLD; acs rotate files --previous-key env:OLD'));
  expect(now()).toEqual(['755', '644', '600', '444']);
  expectSuccess(await at.sh('acs migrate files --to-plaintext'));
  expect([now(), existsSync(at.path('files/.acs'))]).toEqual([['700', '600', '600', '600'], true]);
});
