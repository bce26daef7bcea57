// The packages as a user gets them: packed, and installed with npm into an empty project outside the checkout.

import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { afterAll, beforeAll, expect, test } from 'vitest';

const manifestOf = (name) => JSON.parse(readFileSync(join(repositoryRoot, 'packages', name, 'package.json'), 'utf8'));
const published = readdirSync(join(repositoryRoot, 'packages')).filter((name) => !manifestOf(name).private);
const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(join(repositoryRoot, 'README.md'), 'utf8'));
const tool = (name) => join(repositoryRoot, 'node_modules/.bin', name);

const packed = mkdtempSync(join(tmpdir(), 'acs-packed-'));
const tarballOf = (name) => join(packed, `acs-${name}-${manifestOf(name).version}.tgz`);

beforeAll(() => {
  const filters = published.map((name) => `--filter=@acs/${name}`);
  execFileSync(tool('pnpm'), ['-r', ...filters, 'pack', '--pack-destination', packed], { cwd: repositoryRoot });
});
afterAll(() => rmSync(packed, { recursive: true, force: true }));

function withDependencies(name) {
  const own = Object.keys(manifestOf(name).dependencies ?? {}).filter((id) => id.startsWith('@acs/'));
  return [name, ...own.flatMap((id) => withDependencies(id.slice('@acs/'.length)))];
}

/** A new project with these packages, and a way to run a program in it. */
function projectWith(names, files = {}) {
  const cwd = temporaryFolder();
  for (const [name, text] of Object.entries({ 'package.json': '{"type":"module"}', ...files }))
    writeFileSync(join(cwd, name), text);
  const env = { ...process.env, ACTIVE_CIPHER_MASTER_KEY: randomBytes(32).toString('base64') };
  const run = (program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8' });
  run('npm', 'install', '--prefix', cwd, '--no-audit', ...new Set(names.flatMap(withDependencies).map(tarballOf)));
  return { run, installed: readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.')) };
}

test.each(published)('%s has its licence and README, and passes publint and arethetypeswrong', async (name) => {
  const bytes = new Uint8Array(readFileSync(tarballOf(name)));
  const listing = execFileSync('tar', ['tzf', tarballOf(name)], { encoding: 'utf8' }).split('\n');
  expect(listing).toEqual(expect.arrayContaining(['package/LICENSE', 'package/README.md']));
  expect((await publint({ pack: { tarball: bytes.buffer }, level: 'warning' })).messages).toEqual([]);
  if (!manifestOf(name).exports) return;
  const { types, problems } = await checkPackage(createPackageFromTarballData(bytes));
  // The packages are ES modules only, so TypeScript's two ways of resolving for CommonJS are not theirs.
  expect([
    types.kind,
    problems.filter(({ resolutionKind }) => !['node10', 'node16-cjs'].includes(resolutionKind)),
  ]).toEqual(['included', []]);
});

test("the README's example runs with nothing from outside, type-checks strictly, and the packages can be required", () => {
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', noEmit: true, types: [] };
  const files = { 'example.js': example, 'example.ts': example, 'tsconfig.json': JSON.stringify({ compilerOptions }) };
  const { run, installed } = projectWith(['provider-env', 'storage-fs'], files);
  expect([installed, run(process.execPath, 'example.js'), run(tool('tsc'))]).toEqual([['@acs'], 'Hello, world\n', '']);
  expect(run(process.execPath, '--input-type=commonjs', '-p', "typeof require('@acs/crypto').createCipher")).toBe(
    'function\n',
  );
});

test('the command works, and brings no cloud SDK with it', () => {
  const { run, installed } = projectWith(['cli'], { plain: 'hello' });
  run('node_modules/.bin/acs', 'encrypt', 'plain', '-o', 'sealed');
  expect(run('node_modules/.bin/acs', 'decrypt', 'sealed', '-o', '-')).toBe('hello');
  expect(installed.filter((name) => /aws|azure|google/.test(name))).toEqual([]);
});
