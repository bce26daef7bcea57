import { statSync } from 'node:fs';
import { generateIdentity, identityToRecipient } from 'age-encryption';
import { expect, test } from 'vitest';
import { cipher, expectFailure, expectSuccess, KEY, workspace } from './run.js';

const sealed = await cipher.encrypt('hello', { context: { tenant: 'a=b' } });

test('keygen makes keys that --key and --previous-key take', async () => {
  const at = workspace({ in: 'hello' });
  const { stdout } = expectSuccess(
    await at.sh(`acs keygen -o key; export OTHER=$(acs keygen)
      acs encrypt in -o out --key 'file:~/key' --key env:OTHER
      acs decrypt out -o - --previous-key env:OTHER`),
  );
  expect(stdout).toBe('hello');
  expect(at.read('key').toString()).toMatch(/^[A-Za-z\d+/]{43}=\n$/);
  expect(statSync(at.path('key')).mode & 0o777).toBe(0o600);
  expectFailure(await at.sh('acs verify out'), 1, /with --key or --previous-key/);
});

test.each([`--key ${KEY}`, `--key env:${KEY.slice(0, -2)}`, `--key file:${KEY}`, `--kye=${KEY}`])(
  'a pasted key is not repeated: %s',
  async (option) => {
    const { stderr } = expectFailure(await workspace().sh(`acs encrypt - -o - ${option}`), 2, /--help/);
    expect(stderr).not.toContain(KEY.slice(0, 8));
  },
);

test.each([
  ['unset ACTIVE_CIPHER_MASTER_KEY; acs decrypt sealed -o out', 1, /^(?!.*keygen).*is not set.*encrypted with/],
  ['acs encrypt sealed -o out -k missing.key', 2, /naming one that exists/],
  ['acs keyset create keys; acs decrypt keys -o out', 1, /is a keyset.*acs keyset list/],
  ['acs encrypt sealed -o out --context tenant', 2, /name=value/],
  ['acs encrypt sealed -o out --context a=b --format 1', 2, /no context/],
  [`printf '%s%17000s' ${KEY} x > key; acs encrypt in -o out --key file:key`, 1, /not a key file/],
  [`echo ${KEY} > key; acs encrypt - -o out --key file:- < key`, 2, /only once/],
  ['acs get sealed -o out --range 9-1', 2, /FIRST-LAST/],
  ['acs encrypt missing -o out', 1, /Cannot read "missing": no such file/],
  ['acs inspect missing', 1, /no file "missing"\. Check the path/],
  ['acs encrypt sealed -o missing/out', 1, /Cannot write "missing\/out"/],
  ['unset ACTIVE_CIPHER_MASTER_KEY; acs encrypt sealed -o out', 1, /is not set.*acs keygen/],
  ['acs decrypt sealed -o out --context tenant=other', 1, /another value for "tenant".* Compare --context/],
  ['acs decrypt sealed -o out --expected-size 6', 1, /only 5 of the 6/],
  ['echo text > plain; acs get plain -o out', 1, /encrypted it\. Check the path/],
  ['acs encrypt sealed -o v1 --format 1; acs decrypt v1 -o out --max-buffer-size 9', 1, /raise --max-buffer-size/],
  ['acs decrypt sealed -o out --max-buffer-size 0', 1, /^acs: --max-buffer-size must be/],
  ['acs get sealed -o out --range 9-', 1, /has only 5\. Give a --range/],
  ['acs put - sealed', 1, /the key "sealed" already exists\. Add --force/],
])('%s fails with status %i', async (script, status, message) => {
  const at = workspace({ sealed });
  expectFailure(await at.sh(script), status, message);
  expect(at.names().filter((name) => name === 'out' || name.endsWith('.tmp'))).toEqual([]);
});

test('verify checks demands, and prints no plaintext', async () => {
  const result = await workspace({ sealed }).sh('acs verify - --context tenant=a=b --expected-size 5 < sealed');
  expect(expectSuccess(result).stdout).toBe('-: OK, 5 bytes\n');
});

test("inspect needs no key, and keeps a file's control characters off the terminal", async () => {
  const context = { note: '\x1b[2J\x9b\u202e\nFormat' };
  const bytes = await cipher.encrypt('hello', { context });
  const at = workspace({ bytes });
  const { stdout } = expectSuccess(
    await at.sh('unset ACTIVE_CIPHER_MASTER_KEY; cat bytes | acs inspect - --json; acs inspect bytes'),
  );
  expect(stdout).toMatch(/^[ -~\n]+$/);
  expect(stdout).toContain('note=\\u001b[2J\\u009b\\u202e\\u000aFormat');
  expect(JSON.parse(stdout.split('\n')[0])).toEqual({
    version: 2,
    context,
    keys: [{ provider: 'env', keyId: expect.stringMatching(/^[\da-f]{16}$/) }],
    size: 5,
    storedSize: bytes.length,
    contentType: null,
  });
});

test('the input and the output may be left out in a pipe', async () => {
  const script = 'echo hello | acs encrypt | acs decrypt; acs encrypt in > sealed; acs get sealed | cat';
  expect(expectSuccess(await workspace({ in: 'there' }).sh(script)).stdout).toBe('hello\nthere');
});

test('a key file is named by its path, and may have comments', async () => {
  const at = workspace(
    { sealed, 'my.key': `# Made for the tests.\r\n${KEY}  # the first\r\n` },
    { ACTIVE_CIPHER_MASTER_KEY: '' },
  );
  const result = await at.sh('acs decrypt sealed -k my.key; acs audit sealed --depends-on my.key >/dev/null');
  expect(result).toMatchObject({ stdout: 'hello', status: 3 });
});

test('each identity in an age file opens files, and all are encrypted to', async () => {
  const identities = [await generateIdentity(), await generateIdentity()];
  const [first, second] = await Promise.all(identities.map(identityToRecipient));
  const text = identities.map((identity) => `# created: today\n${identity}\n`).join('\n');
  const at = workspace({
    'keys.txt': text,
    'second.txt': identities[1],
    'damaged.txt': `${text}AGE-SECRET-KE`,
    '.env': 'A=1',
  });
  const script = `echo a | acs encrypt -k ${second} | acs decrypt -k keys.txt
    echo b | acs encrypt -k age:keys.txt | acs decrypt -k second.txt
    acs env encrypt .env -k keys.txt; acs env recipients -k keys.txt --remove second.txt 2>/dev/null`;
  expect(expectSuccess(await at.sh(script)).stdout).toBe(`a\nb\nage:${first}\n`);
  expectFailure(await at.sh('acs encrypt -k damaged.txt'), 1, /not comments/);
  expectFailure(await at.sh('acs audit .env --depends-on keys.txt'), 2, /several age identities/);
});
