import { writeFileSync } from 'node:fs';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { expect, test } from 'vitest';
import { cipher, expectFailure, expectSuccess, KEY, OLD, oldCipher, workspace } from './run.js';

const SETTINGS = { keys: ['keys/app.key'], store: 'data', context: { app: 'shop' }, bindKey: 'key' };
const NO_VARIABLE = 'unset ACTIVE_CIPHER_MASTER_KEY;';

function project(settings = SETTINGS) {
  const text = typeof settings === 'string' ? settings : JSON.stringify(settings);
  return workspace({ 'acs.config.json': text, 'keys/app.key': OLD, 'deep/er/a.txt': 'hello', '.env': 'A=1' });
}

test('a trusted file gives the keys, the store and the context, from any folder beneath it', async () => {
  const at = project();
  const script = `${NO_VARIABLE} cd deep/er; acs config trust >/dev/null
    acs put a.txt store:docs/ --context app=blog --context more=1; acs put a.txt store:; acs get store:a.txt; acs ls store: --json | wc -l
    cd ../..; acs env encrypt .env; acs env recipients; cd deep; acs rm store:a.txt`;
  expect(expectSuccess(await at.sh(script)).stdout).toBe('hello2\nfile:keys/app.key\n');
  const file = await createStorage({ driver: fsDriver({ root: at.path('data') }), cipher: oldCipher }).get(
    'docs/a.txt',
  );
  expect([file.encryption.context, await file.text()]).toEqual([
    { app: 'blog', more: '1', key: 'docs/a.txt' },
    'hello',
  ]);
});

test('a file that came with a checkout is not used until it is trusted, nor after it has changed', async () => {
  const at = project();
  expect(await at.sh(`${NO_VARIABLE} acs encrypt .env -o out`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/acs config trust.*is not set/s),
  });
  expect(await at.sh(`${NO_VARIABLE} acs env encrypt .env -k keys/app.key 2>&1; acs env run touch ran`)).toMatchObject({
    status: 1,
  });
  expect((await at.sh('acs put .env store:x')).status).toBe(2);
  expect(at.names()).toEqual(['.env', '.env.acs', 'acs.config.json', 'deep', 'keys']);

  expect(expectSuccess(await at.sh('acs config show; acs config trust')).stdout).toMatch(/is not trusted.*is trusted/s);
  writeFileSync(at.path('acs.config.json'), `\uFEFF${JSON.stringify(SETTINGS, null, 4).replaceAll('\n', '\r\n')}`);
  expectSuccess(await at.sh(`${NO_VARIABLE} acs env get A`));
  writeFileSync(at.path('acs.config.json'), JSON.stringify({ ...SETTINGS, keys: ['env:OTHER'] }));
  expectFailure(await at.sh('acs encrypt .env -o out'), 1, /has changed/);
  expectSuccess(await at.sh('acs encrypt .env -o out --no-config'));
});

test('a script that has the default variable or --key goes on with that key, unless the file is named', async () => {
  const at = project({ keys: 'keys/app.key', previousKeys: ['env:UNSET'] });
  const result = await at.sh(
    'acs config trust; acs encrypt .env -o a; acs encrypt .env -o b -k env:ACTIVE_CIPHER_MASTER_KEY',
  );
  expect([result.status, result.stderr]).toEqual([
    0,
    expect.stringMatching(/^acs: ACTIVE_CIPHER_MASTER_KEY is set.*\n$/),
  ]);
  for (const name of ['a', 'b']) expect(await cipher.decrypt(at.read(name))).toHaveLength(3);

  const named = project({ keys: 'keys/app.key' });
  expectSuccess(
    await named.sh(
      'acs encrypt .env -o a --config acs.config.json; cd deep; ACS_CONFIG=../acs.config.json acs encrypt ../.env -o b',
    ),
  );
  for (const name of ['a', 'deep/b']) expect(await oldCipher.decrypt(named.read(name))).toHaveLength(3);
});

test('with tenant keys, the commands for keys use the master keys', async () => {
  const at = project({ keys: ['tenants:tenant-keys'], masterKeys: ['keys/app.key'], store: 'data' });
  const script = `${NO_VARIABLE} export ACS_CONFIG=$PWD/acs.config.json; acs tenants create tenant-keys acme; acs keyset create keyset
    cd deep; acs put er/a.txt store: --context tenant=acme; acs get store:a.txt`;
  expect(expectSuccess(await at.sh(script)).stdout).toBe('hello');
});

test('store: uses the keys of the file, so an erased tenant is gone even if the default variable opens the key store', async () => {
  const at = project({ keys: ['tenants:tenant-keys'], store: 'data' });
  const script =
    'acs config trust; acs tenants create tenant-keys acme 2>/dev/null; acs put .env store: --context tenant=acme; acs get store:.env';
  expect(expectSuccess(await at.sh(script)).stdout).toMatch(/A=1$/);
  expectFailure(
    await at.sh('acs tenants erase tenant-keys acme --yes >/dev/null 2>&1; acs get store:.env'),
    1,
    /erased/,
  );
});

test('the root and bindKey hold only in the store, and not in another store inside it', async () => {
  const at = project({ store: 'data', bindKey: 'key' });
  const script = `export ACS_CONFIG=acs.config.json; acs encrypt .env -o out; acs verify out; acs verify - <out
    acs put .env data/app/a/b --root data/app; acs verify data/app/a/b --bind-key key; acs config show`;
  expect(expectSuccess(await at.sh(script)).stdout).toMatch(/named by ACS_CONFIG/);
});

test.each([
  'get store:a -o store:b',
  'decrypt store:a',
  'put store:a x/',
  'tenants list store:',
  'rm -r store:../deep',
])('acs %s is refused', async (line) => {
  const at = project();
  expectFailure(await at.sh(`acs ${line} --config acs.config.json`), 2, /store:/);
  expect(at.names()).toEqual(['.env', 'acs.config.json', 'deep', 'keys']);
});

test('a secrets file under a key file is changed from any folder', async () => {
  const at = project();
  const script = `export ACS_CONFIG=$PWD/acs.config.json; acs env encrypt .env; cd deep; acs env set B 2 --file ../.env.acs
    cd ..; acs env get B; acs env recipients`;
  expect(expectSuccess(await at.sh(script)).stdout).toBe('2\nfile:keys/app.key\n');
});

test('migrate does not encrypt the file that it is configured by', async () => {
  const at = project({ keys: 'keys/app.key' });
  expectSuccess(await at.sh('acs migrate . --config acs.config.json'));
  expect(JSON.parse(at.read('acs.config.json').toString())).toEqual({ keys: 'keys/app.key' });
});

test.each([
  [{ keys: [KEY] }, /looks like a secret/],
  [{ keys: ['AGE-SECRET-KEY-1QQQQ'] }, /looks like a secret/],
  [`{ "keys": ${KEY} }`, /not valid JSON/],
  ['{\n"store": "a",\n}', /not valid JSON on line 3/],
  [{ keys: ['azure-kv:https://127.0.0.1:1/keys/k'] }, /names a host/],
  [{ keys: ['exec:touch ran'] }, /no known kind/],
  [{ endpoint: 'http://127.0.0.1:1' }, /has a setting "endpoint"/],
  [{ keys: [] }, /has no key/],
  [{ context: { id: 1 } }, /pairs of text/],
  [[], /must hold an object/],
])('%j is refused, without repeating a secret', async (settings, message) => {
  const { stderr } = expectFailure(
    await project(settings).sh('acs encrypt .env -o out --config acs.config.json'),
    1,
    message,
  );
  expect(stderr).not.toContain(KEY.slice(0, 8));
});
