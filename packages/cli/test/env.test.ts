import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { rawKey } from '@acs/provider-env';
import { createSecrets, openSecrets } from '@acs/secrets';
import { loopbackOnly } from '@acs/testkit/node';
import { generateIdentity, identityToRecipient } from 'age-encryption';
import { expect, test } from 'vitest';
import { cipher, expectFailure, expectSuccess, KEY, OLD, workspace } from './run.js';

const DEFAULT = 'env:ACTIVE_CIPHER_MASTER_KEY';
const TEXT = '# note\r\nexport A=1\r\nB="é\r\nx"\r\n';
const STORED = await createSecrets(TEXT, { recipients: [{ name: DEFAULT, key: rawKey(KEY) }] });
const withSecrets = (variables = {}) => workspace({ '.env.acs': STORED }, variables);

test('a file is stored as written, and changed one value at a time', async () => {
  const { sh } = workspace({ '.env': Buffer.from(`\ufeff${TEXT}`, 'utf16le') });
  const script = 'acs env encrypt .env; echo "a #b" | acs env set A; acs env get A; acs env decrypt';
  expect(expectSuccess(await sh(script)).stdout).toBe(`a #b\n${TEXT.replace('A=1', "A='a #b'")}`);
  expectFailure(await sh('acs env encrypt .env'), 1, /already exists/);
  expectFailure(await sh('acs env encrypt - --force'), 1, /no variables/);
  expectFailure(await sh('acs env set A -secret'), 2, /^acs: That is no option/);
});

test('an age identity is listed as its public key, and reads nothing once it is removed', async () => {
  const ID = await generateIdentity();
  const listed = `age:${await identityToRecipient(ID)}`;
  const { sh } = withSecrets({ ID });
  const added = await sh('acs env recipients --add age:env:ID; acs env get A -k age:env:ID');
  expect(expectSuccess(added).stdout).toBe(`${DEFAULT}\n${listed}\n1\n`);
  expectFailure(await sh(`acs env recipients --remove ${DEFAULT}`), 1, /--allow-unverified/);
  const removed = await sh(`acs env recipients --remove ${listed} 2>&1; acs env get A -k age:env:ID`);
  expectFailure(removed, 1, /None of the keys/);
});

test('a recipient that means another key here stops a change, unless it is being replaced', async () => {
  const { sh, read } = withSecrets({ ACTIVE_CIPHER_MASTER_KEY: OLD, WAS: KEY });
  expectFailure(
    await sh('acs env set A 2 -k env:WAS'),
    1,
    /would lock out\. Make it that key, or replace it with "acs env recipients/,
  );
  expect(read('.env.acs').toString()).toBe(STORED);
  const replace = `acs env recipients --previous-key env:WAS --remove ${DEFAULT} --add ${DEFAULT}`;
  expect((await sh(`${replace}; acs env get A`)).stdout).toBe(`${DEFAULT}\n1\n`);
});

test('the last recipient cannot be removed, and a section of application.yml is asked for by its flag', async () => {
  const { sh } = workspace({ '.env.acs': STORED, 'a.yml': 'test:\n  A: 1\n' });
  expectFailure(await sh(`acs env recipients --remove ${DEFAULT}`), 2, /no recipient\. Give --add/);
  expectFailure(await sh('acs env encrypt a.yml --file b'), 1, /"test"\. Give --environment/);
});

test('a change that changes nothing leaves the file untouched', async () => {
  const { sh, read } = withSecrets();
  expectSuccess(await sh('acs env set A 1; acs env decrypt -o plain; acs env encrypt plain --force'));
  expect(read('.env.acs').toString()).toBe(STORED);
});

test('run withholds the keys, lets existing variables win, and passes on the status', async () => {
  // The loopback guard sets the variable that the command also sets for itself, and must not pass on.
  const unset = '--import=data:text/javascript,delete(process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED)';
  const { sh } = withSecrets({ MINE: KEY, B: 'mine', NODE_OPTIONS: `${loopbackOnly.NODE_OPTIONS} ${unset}` });
  const show = `-- sh -c 'echo "$A $B $MINE$ACTIVE_CIPHER_MASTER_KEY"; env | grep ^AWS_SDK; exit 7'`;
  expect(await sh(`acs env run -k env:MINE ${show}`)).toMatchObject({ status: 7, stdout: '1 mine \n' });
  expect((await sh(`acs env run --keep-keys --override ${show}`)).stdout).toBe(`1 é\nx ${KEY}${KEY}\n`);
  expectFailure(await sh('acs env run -- ./missing'), 127, /Cannot run/);
});

test.each([
  ['trap "exit 9" TERM; echo; while :; do sleep 0.05; done', { status: 9 }],
  ['echo; exec sleep 30', { signal: 'SIGTERM' }],
])('run passes a signal to %j', async (script, end) => {
  const { child, ended } = withSecrets().start('env', 'run', '--', 'sh', '-c', script);
  await once(child.stdout, 'data');
  child.kill('SIGTERM');
  expect(await ended).toMatchObject(end);
});

test('edit saves only a change that parses, and leaves no plaintext', async () => {
  const { sh, read, names } = withSecrets();
  const edit = (editor) => sh(`TMPDIR=$PWD EDITOR='${editor}' acs env edit`);
  expect((await edit('stat -c %a')).stdout).toBe('600\n');
  expectFailure(await edit('false'), 1, /editor "false" failed/);
  expectFailure(await edit('echo junk >>'), 1, /Line 5/);
  expect(read('.env.acs').toString()).toBe(STORED);
  expectSuccess(await edit('echo "C=3" >>'));
  expect((await openSecrets(cipher, read('.env.acs').toString())).text).toBe(`${TEXT}C=3\n`);
  expect(names()).toEqual(['.env.acs']);
});

test('a signal during an edit removes the private folder', async () => {
  const { child, ended } = withSecrets({ EDITOR: 'echo "$1"; exec sleep 30 #' }).start('env', 'edit');
  const path = String(await once(child.stdout, 'data')).trim();
  expect(existsSync(path)).toBe(true);
  child.kill('SIGTERM');
  expect([(await ended).signal, existsSync(dirname(path))]).toEqual(['SIGTERM', false]);
});

test('audit sees a secrets file, migrate leaves it, and rotate points elsewhere', async () => {
  const { sh, read, path } = withSecrets({ OLD });
  writeFileSync(path('crlf'), STORED.replaceAll('\n', '\r\n'));
  expect((await sh(`acs audit .env.acs --verify --depends-on ${DEFAULT}`)).status).toBe(3);
  expect(expectSuccess(await sh('acs migrate .; acs rotate .')).stdout).toMatch(/reserved\) +2.*current +2/s);
  for (const more of ['', '--dry-run']) {
    const result = await sh(`acs rotate .env.acs -k env:OLD --previous-key ${DEFAULT} ${more}`);
    expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining('acs env recipients') });
  }
  expect(read('.env.acs').toString()).toBe(STORED);
});

test('several files are loaded in order, and list and unset work on names', async () => {
  const { sh } = workspace({ '.env.acs': STORED, b: 'A=2\nC=3' });
  const both = '--file .env.acs --file b.acs';
  const script = `acs env encrypt b --file b.acs; acs env run ${both} printenv A C; acs env list ${both}; acs env unset B; acs env decrypt`;
  expect(expectSuccess(await sh(script)).stdout).toBe('2\n3\nA\nB\nC\n# note\r\nexport A=1\r\n');
  expectFailure(await sh('acs env unset A B'), 1, /no variable "B"/);
  expect((await sh('acs env list --json')).stdout).toBe('["A"]\n');
});

test("the options after a command's name are the command's", async () => {
  const { sh } = withSecrets();
  const script = 'acs env run --override printf "%s " --version --help --file x -- -k; acs env run -- echo -V';
  expect(expectSuccess(await sh(script)).stdout).toBe('--version --help --file x -- -k -V\n');
  expectFailure(await sh('acs env set A --version'), 2, /That is no option/);
});

test('an import warns of what other tools would read differently, and expands on request', async () => {
  const { sh } = workspace({ '.env': `A=host\nB=pg://\${A}/x\n\nPASS=abc#123\nC='$A' # fine\nJ="{"n":2}"\n` });
  const { stdout, stderr } = await sh('acs env encrypt .env; acs env run printenv B PASS J');
  expect(stdout).toBe(`pg://\${A}/x\nabc\n{"n":2}\n`);
  expect(stderr).toMatch(/^Line 2: B has a \$.*--expand.\nLine 4: PASS ends at its #.*\n$/);
  expect(stderr).not.toMatch(/abc|123|pg:/);
  const expanded = await sh('acs env encrypt .env --force --expand; acs env run printenv B C');
  expect(expanded).toMatchObject({ stdout: 'pg://host/x\n$A\n', stderr: expect.stringMatching(/^Line 4.*\n$/) });
});

test('with no key, the advice is not to make one, and the commands for files point here', async () => {
  const { sh } = withSecrets();
  const { stderr } = expectFailure(
    await sh('unset ACTIVE_CIPHER_MASTER_KEY; acs env get A'),
    1,
    /lists open it: env:ACTIVE/,
  );
  expect(stderr).not.toMatch(/keygen/);
  for (const command of ['decrypt', 'get', 'verify', 'inspect'])
    expectFailure(await sh(`acs ${command} .env.acs`), 1, /is a secrets file. Read it with "acs env decrypt"/);
});

test.each([
  ['echo -- -n a', 'a'],
  ['-- echo -- a', '-- a\n'],
  ['echo a -- b', 'a -- b\n'],
])('run %s prints %j', async (line, printed) => {
  const at = workspace({ '.env': 'A=1' });
  expect(expectSuccess(await at.sh(`acs env encrypt .env; acs env run ${line}`)).stdout).toBe(printed);
});
