// The real Git, on a repository with two branches.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectSuccess, OLD, workspace } from './run.js';

const TEXT = '# Database\nA=secret-a\nB=secret-b\n\n# Mail\nC=secret-c\n';
const IDENTITY = {
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** Each side runs its script, and commits. `main` is then checked out. */
async function diverged(ours, theirs, options = '') {
  const at = workspace(
    { 'my repo/.gitattributes': '* text=auto' },
    { ...IDENTITY, GIT_CONFIG_NOSYSTEM: '1', TEXT, OLD },
  );
  const sh = (script) => at.sh(`export TMPDIR=$HOME; cd 'my repo'; ${script}`);
  const setUp = await sh(`git init -qb main; echo $ACTIVE_CIPHER_MASTER_KEY > "../it's 100%A.key"
    printf %s "$TEXT" | acs env encrypt - ${options}; acs env git-setup ${options}; acs env git-setup ${options}; git add .; git commit -qm base
    git checkout -qb other; ${theirs}; git add .; git commit -qm theirs; git checkout -q main; ${ours}; git add .; git commit -qm ours`);
  expect(setUp.status, setUp.stderr).toBe(0);
  return { ...at, sh };
}

function expectNoPlaintext({ path }) {
  const files = readdirSync(path(''), { recursive: true }).filter((name) => statSync(path(name)).isFile());
  expect(files.filter((name) => readFileSync(path(name)).includes('secret-'))).toEqual([]);
}

test('a diff names what changed and shows no value, and a merge takes the changes of both sides', async () => {
  const theirs = `acs env set B secret-b2; acs env unset C; EDITOR='printf "# New\\nD=secret-d\\n" >>' acs env edit`;
  const at = await diverged('acs env set A secret-a2; acs env set E secret-e', theirs);
  expect(at.read('my repo/.gitattributes').toString()).toBe('* text=auto\n.env*.acs diff=acs merge=acs\n');
  const { stdout } = expectSuccess(await at.sh('git diff -U0 main~ other'));
  expect(stdout.match(/^[+-][A-Z#]/gm).sort()).toEqual(['+#', '+B', '+D', '-#', '-B', '-C']);
  expect(stdout).not.toMatch(/secret-/);

  expectSuccess(await at.sh('git merge -q other'));
  expect((await at.sh('acs env decrypt')).stdout).toBe(
    '# Database\nA=secret-a2\nB=secret-b2\nE=secret-e\n\n# Mail\n# New\nD=secret-d\n',
  );
  expectNoPlaintext(at);
});

test('a variable that both changed stops the merge, which acs env merge finishes', async () => {
  const at = await diverged(
    'acs env set A secret-1; acs env unset B',
    'acs env set A secret-2; acs env set B secret-3; acs env set C secret-4',
  );
  const stopped = await at.sh('git merge other');
  expect([stopped.status, stopped.stderr]).toEqual([1, expect.stringMatching(/Both sides changed A, B/)]);
  expect((await at.sh('acs env get A')).stderr).toMatch(/conflict marker.*acs env merge/);
  expect((await at.sh('acs env merge --theirs A')).stderr).toMatch(/Both sides changed B:/);
  expect((await at.sh('acs env merge --theirs A --ours BB')).status).toBe(2);
  const script =
    'acs env merge --theirs A --ours B >/dev/null; git commit -qam merged; acs env list; acs env run printenv A C';
  expect(expectSuccess(await at.sh(script)).stdout).toBe('A\nC\nsecret-2\nsecret-4\n');
  expectNoPlaintext(at);
});

test('a change of recipients shows in a diff, and is merged only when someone says whose to take', async () => {
  const at = await diverged('acs env set A secret-1', 'acs env recipients --add env:OLD');
  expect((await at.sh('git diff -U0 main~ other')).stdout).toMatch(/^\+recipient env:OLD/m);
  expect(await at.sh('git merge other')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/only theirs has env:OLD/),
  });
  expect((await at.sh('acs env merge')).status).toBe(1);
  expect((await at.sh('acs env merge --recipients ours; acs env get A -k env:OLD')).status).toBe(1);
  expect(
    (await at.sh('git checkout -m .env.acs; acs env merge --recipients theirs >/dev/null; acs env get A -k env:OLD'))
      .stdout,
  ).toBe('secret-1\n');
});

test('without a key, the log still shows, and a merge stops with nothing lost', async () => {
  const at = await diverged('acs env set A secret-1', 'acs env set B secret-2');
  const withoutKey = (script) => at.sh(`unset ACTIVE_CIPHER_MASTER_KEY; ${script}`);
  expect(expectSuccess(await withoutKey('git log -p')).stdout).toMatch(/cannot be opened/);
  expect((await withoutKey('git merge other')).status).toBe(1);
  expect((await at.sh('acs env merge >/dev/null; acs env run printenv A B')).stdout).toBe('secret-1\nsecret-2\n');
});

test('the set-up keeps its --key and --file, and a rebase merges too', async () => {
  const options = `-k "../it's 100%A.key" --file 'app [1].secrets'`;
  const at = await diverged(`acs env set A secret-1 ${options}`, `acs env set B secret-2 ${options}`, options);
  const script = `unset ACTIVE_CIPHER_MASTER_KEY; git rebase -q other; acs env run ${options} printenv A B`;
  expect(expectSuccess(await at.sh(script)).stdout).toBe('secret-1\nsecret-2\n');
});

test('a config file that changes, or is in a subfolder, does not stop a merge or a log', async () => {
  const at = await diverged('acs env set A secret-1', 'acs env set B secret-2');
  const script = `unset ACTIVE_CIPHER_MASTER_KEY; mkdir app; cd app; cp ../../*.key my.key; echo '{"keys":["my.key"]}' >acs.config.json
    acs config trust; acs env git-setup; cd ..; echo {} >acs.config.json; acs config trust; echo '{"store":"s"}' >acs.config.json; git log -p`;
  expect(expectSuccess(await at.sh(script)).stdout).toMatch(/^\+A = </m);
  expect(expectSuccess(await at.sh('git merge -q other >/dev/null; acs env get B --no-config')).stdout).toBe(
    'secret-2\n',
  );
});

test('a criss-cross merge is finished, and finishing twice loses no edit', async () => {
  const at = await diverged('acs env set A secret-1', 'acs env set A secret-2');
  const resolve = (other) => `git merge ${other} || acs env merge --ours A; git commit -qam merged`;
  await at.sh(`git tag first; ${resolve('other')}; git checkout -q other; ${resolve('first')}; git merge main`);
  expectSuccess(await at.sh('acs env merge --theirs A; acs env set NEW 1'));
  expect((await at.sh('acs env merge --theirs A')).stderr).toMatch(/already/);
  expect((await at.sh('acs env run printenv A NEW')).stdout).toBe('secret-1\n1\n');
});

test('a comment at the end of a line stays when the other side changes the value', async () => {
  const at = await diverged('acs env set A secret-1', `EDITOR="sed -i '/^A=/s/$/ # expires/'" acs env edit`);
  expect(expectSuccess(await at.sh('git merge -q other; acs env decrypt')).stdout).toMatch(/^A=secret-1 # expires$/m);
});
