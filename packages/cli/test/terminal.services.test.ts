// Signals, prompts and completion, on a real pseudo-terminal.

import { rawKey } from '@acs/provider-env';
import { createSecrets } from '@acs/secrets';
import { MiB, sampleBytes } from '@acs/testkit';
import { expect, test } from 'vitest';
import { KEY, workspace } from './run.js';

const CTRL_C = '\x03';
const STORED = await createSecrets('A=1\n', {
  recipients: [{ name: 'env:ACTIVE_CIPHER_MASTER_KEY', key: rawKey(KEY) }],
});

/** Takes a second to shut down, and then says how many signals it got. */
const SERVER = `
  let count = 0;
  process.on('SIGINT', () => ++count === 1 && setTimeout(() => { console.log('signals', count); process.exit(7); }, 1000));
  setInterval(() => {}, 1000);
  console.log('parent', process.ppid, 'ready');`;

/** Passes SIGINT on to its child, as npm and npx do. */
const LAUNCHER = `
  const child = require('child_process').spawn(process.argv[2], process.argv.slice(3), { stdio: 'inherit' });
  process.on('SIGINT', () => setTimeout(() => child.kill('SIGINT'), 20));
  child.on('exit', (status) => process.exit(status));`;

const withServer = () => workspace({ '.env.acs': STORED, 'server.cjs': SERVER, 'launcher.cjs': LAUNCHER });

test.each([
  ['directly', 'exec $ACS env run $NODE server.cjs'],
  ['under a launcher that passes it on', 'exec $NODE launcher.cjs $ACS env run $NODE server.cjs'],
  ['in a process group of its own', 'exec $ACS env run setsid $NODE server.cjs'],
])('one Ctrl-C reaches a command once, when it is run %s', async (_name, line) => {
  const { waitFor, type, ended } = withServer().terminal(line);
  await waitFor(/ready/);
  type(CTRL_C);
  expect(await ended).toMatchObject({ status: 7, stdout: expect.stringMatching(/signals \S*1\b/) });
});

test('a SIGINT that is sent to acs alone is still passed on at a terminal', async () => {
  const { waitFor, shown, ended } = withServer().terminal('exec $ACS env run env NO_COLOR=1 $NODE server.cjs');
  await waitFor(/ready/);
  process.kill(Number(/parent (\d+)/.exec(shown())[1]), 'SIGINT');
  expect(await ended).toMatchObject({ status: 7, stdout: expect.stringMatching(/signals 1\b/) });
});

const EDITOR = `
  process.on('SIGINT', () => { require('fs').appendFileSync(process.argv[2], 'B=2'); process.exit(0); });
  setInterval(() => {}, 1000);
  console.log('editing');`;

test.each(['$NODE editor.cjs', 'true && $NODE editor.cjs'])(
  'Ctrl-C belongs to the editor %j, and the edit is saved',
  async (editor) => {
    const at = workspace({ '.env.acs': STORED, 'editor.cjs': EDITOR }, { EDITOR: editor });
    const { waitFor, type, ended } = at.terminal('exec $ACS env edit');
    await waitFor(/editing/);
    type(CTRL_C);
    expect([(await ended).status, (await at.sh('acs env get B')).stdout]).toEqual([0, '2\n']);
  },
);

test.each([
  ['typed and corrected', 'hunter-é3\x7f2\r', 'hunter-é2\n'],
  ['pasted in several lines', 'hunter-1\rhunter-2\r', 'hunter-1\nhunter-2\n'],
  ['given up with Ctrl-C', `hunter${CTRL_C}`, '1\n'],
])('a value that is %s does not show', async (_name, keys, value) => {
  const at = workspace({ '.env.acs': STORED });
  const { waitFor, type, ended } = at.terminal('$ACS env set A; stty -a');
  await waitFor(/Value/);
  type(keys);
  const { stdout } = await ended;
  expect([stdout, (await at.sh('acs env get A')).stdout]).toEqual([expect.not.stringMatching(/hunter|-echo /), value]);
});

test.each([
  ['\r', 1, 'plain'],
  ['no\r', 1, 'plain'],
  ['\x04', 1, 'plain'],
  ['y\r', 0, expect.stringMatching(/^ACS/)],
])('migrate asks before it encrypts a folder that is not a store, and hears %j', async (keys, status, content) => {
  const at = workspace({ 'folder/a': 'plain' });
  const { waitFor, type, ended } = at.terminal('exec $ACS migrate folder');
  await waitFor(/\[y\/N\]/);
  type(keys);
  expect([(await ended).status, at.read('folder/a').toString()]).toEqual([status, content]);
});

test.each(['$ACS migrate folder 2>log', '$ACS put folder/a sealed; $ACS migrate folder'])(
  '%s asks too',
  async (line) => {
    const at = workspace({ 'folder/a': 'plain' });
    const { waitFor, type, ended } = at.terminal(line);
    await waitFor(/\[y\/N\]/);
    type('n\r');
    expect([(await ended).status, at.read('folder/a').toString()]).toEqual([1, 'plain']);
  },
);

test('Backspace erases in a hidden value on a dumb terminal', async () => {
  const at = workspace({ '.env': 'A=1' });
  const { waitFor, type, ended } = at.terminal('$ACS env encrypt .env; TERM=dumb $ACS env set A');
  await waitFor(/hidden/);
  type('abx\x7fc\r');
  await ended;
  expect((await at.sh('acs env get A')).stdout).toBe('abc\n');
});

test('migrate does not ask with --yes, for a dry run, or in a store', async () => {
  const line =
    '$ACS migrate folder --dry-run && $ACS migrate folder --yes && echo new > folder/b && $ACS migrate folder';
  expect(await workspace({ 'folder/a': 'plain' }).terminal(line).ended).toMatchObject({ status: 0 });
});

test('without -o or an input, a terminal gets neither plaintext nor a wait', async () => {
  const line = '$ACS encrypt a -o sealed; $ACS decrypt sealed; echo $?; $ACS encrypt -o out; echo $?';
  const { stdout } = await workspace({ a: 'hunter2' }).terminal(line).ended;
  expect(stdout).toMatch(/^(?!.*hunter2).*--output.*\n2\r\n.*pipe it in.*\n2\r\n$/s);
});

test('a folder has one progress bar, and after Ctrl-C a second run finishes it', async () => {
  const files = Object.fromEntries(Array.from({ length: 1500 }, (_, at) => [`photos/${at}`, `file ${at}`]));
  const at = workspace({ ...files, 'photos/large': sampleBytes(3 * MiB) });
  const { waitFor, type, ended } = at.terminal('exec $ACS put -r photos store/ --concurrency 2');
  await waitFor(/\r\[[#-]+\] \d+% .* of 3\.0 MiB .* [1-9]\d* objects?/);
  type(CTRL_C);
  expect((await ended).stdout).toMatch(/Stopped after \d+ objects?.*again to finish/);
  const again = await at.sh('acs put -r photos store/; acs get -r store/photos -o out >/dev/null; diff -r photos out');
  expect([again.status, again.stdout]).toEqual([0, expect.stringMatching(/unchanged +[1-9]/)]);
});

test.each([
  ['bash --norc -i', 'source <(acs completion bash)'],
  ['zsh -fi', 'autoload compinit; compinit -D -u; source <(acs completion zsh)'],
  ['fish -Ni', 'acs completion fish | source'],
])('%s completes commands, options and files', async (shell, load) => {
  const stub = '#!/bin/sh\nif [ "$1" = completion ]; then exec $ACS "$@"; fi\necho "ran:$*"\n';
  const { waitFor, type, ended } = workspace({ 'bin/acs': stub, 'secrets.file': '' }).terminal(
    `chmod +x bin/acs; PATH=$PWD/bin:$PATH exec ${shell}`,
  );
  type(`${load}; echo load''ed\r`);
  await waitFor(/loaded/);
  type('acs env rec\t--allow\t--file secr\t\r');
  await waitFor(/ran:env recipients --allow-unverified --file secrets.file/);
  type('exit\r');
  await ended;
});
