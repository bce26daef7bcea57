// The packages as a user gets them: packed, and installed with npm into an empty project outside the checkout.

import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { packAll } from '@acs/testkit/projects';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { COMMONJS_TOOLS, commonJsFiles, expectCommonJs } from './commonjs-project.js';

const manifestOf = (name) => JSON.parse(readFileSync(join(repositoryRoot, 'packages', name, 'package.json'), 'utf8'));
const published = readdirSync(join(repositoryRoot, 'packages')).filter((name) => !manifestOf(name).private);
const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(join(repositoryRoot, 'README.md'), 'utf8'));
const tool = (name) => join(repositoryRoot, 'node_modules/.bin', name);

const packed = mkdtempSync(join(tmpdir(), 'acs-packed-'));
const tarballOf = (name) => join(packed, `acs-${name}-${manifestOf(name).version}.tgz`);

beforeAll(() => packAll(packed));
afterAll(() => rmSync(packed, { recursive: true, force: true }));

function withDependencies(name) {
  const own = Object.keys(manifestOf(name).dependencies ?? {}).filter((id) => id.startsWith('@acs/'));
  return [name, ...own.flatMap((id) => withDependencies(id.slice('@acs/'.length)))];
}

const tarballsOf = (...names) => new Set(names.flatMap(withDependencies).map(tarballOf));

/** A new project with these packages, and a way to run a program in it. */
function projectWith(specs, files = {}) {
  const cwd = temporaryFolder();
  for (const [name, text] of Object.entries({ 'package.json': '{"type":"module"}', ...files }))
    writeFileSync(join(cwd, name), text);
  // The test runner's NODE_PATH would let the project find packages in the checkout.
  const env = { ...process.env, NODE_PATH: '', ACTIVE_CIPHER_MASTER_KEY: randomBytes(32).toString('base64') };
  const run = (program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8' });
  run('npm', 'install', '--prefix', cwd, '--no-audit', ...specs);
  return { cwd, run, installed: readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.')) };
}

test.each(published)('%s has its licence and README, and passes publint and arethetypeswrong', async (name) => {
  const bytes = new Uint8Array(readFileSync(tarballOf(name)));
  const listing = execFileSync('tar', ['tzf', tarballOf(name)], { encoding: 'utf8' }).split('\n');
  expect(listing).toEqual(expect.arrayContaining(['package/LICENSE', 'package/README.md']));
  expect((await publint({ pack: { tarball: bytes.buffer }, level: 'warning' })).messages).toEqual([]);
  if (!manifestOf(name).exports) return;
  const { types, problems } = await checkPackage(createPackageFromTarballData(bytes));
  expect([types.kind, problems]).toEqual(['included', []]);
});

const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', noEmit: true, types: [] };
const programOf = (code) => ({
  'example.js': code,
  'example.ts': `${code}// @ts-expect-error: the types are really there\nawait files.put(1, 2);\n`,
  'tsconfig.json': JSON.stringify({ compilerOptions }),
});

function expectLibrary({ run }, crypto) {
  expect([run(process.execPath, 'example.js'), run(tool('tsc'))]).toEqual(['Hello, world\n', '']);
  expect(run(process.execPath, '--input-type=commonjs', '-p', `typeof require('${crypto}').createCipher`)).toBe(
    'function\n',
  );
}

function expectCommand({ run, installed }) {
  run('node_modules/.bin/acs', 'put', 'package.json', 'store/sealed');
  expect(JSON.parse(run('node_modules/.bin/acs', 'get', 'store/sealed', '-o', '-')).type).toBe('module');
  expect(installed.filter((name) => /aws|azure|google/.test(name))).toEqual([]);
}

test("the README's example runs with nothing from outside, type-checks strictly, and the packages can be required", () => {
  const project = projectWith(tarballsOf('provider-env', 'storage-fs'), programOf(example));
  expect(project.installed).toEqual(['@acs']);
  expectLibrary(project, '@acs/crypto');
});

test('a CommonJS project compiles, runs and is tested by Jest, with no configuration', () => {
  const libraries = published.filter((name) => !/^(cli|storage-(s3|gcs|azure)|provider-(aws|gcp|azure).*)$/.test(name));
  expectCommonJs(projectWith([...tarballsOf(...libraries), ...COMMONJS_TOOLS], commonJsFiles('@acs/')), tool('tsc'));
});

/** The source files of a package, to copy into another project. */
function sourceOf(name) {
  const folder = join(repositoryRoot, 'packages', name, 'src');
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]));
}

const PROVIDER_CHECKS = "import { providerChecks } from '@acs/crypto/testing'; const checks = providerChecks";
const DRIVER_CHECKS = "import { driverChecks } from '@acs/storage/testing'; const checks = driverChecks";
const memoryDriver = readFileSync(join(repositoryRoot, 'packages/storage/src/memory-driver.ts'), 'utf8');

test.each([
  [
    'provider-env',
    sourceOf('provider-env'),
    ['crypto'],
    `import { rawKey } from './index.js';
    ${PROVIDER_CHECKS}({ key: () => rawKey('01'.repeat(32)), otherKey: () => rawKey('02'.repeat(32)) });`,
  ],
  [
    'provider-age',
    sourceOf('provider-age'),
    ['crypto'],
    `import { generateIdentity } from 'age-encryption'; import { ageKey } from './index.js';
    const [one, other] = [await generateIdentity(), await generateIdentity()];
    ${PROVIDER_CHECKS}({ key: () => ageKey(one), otherKey: () => ageKey(other), bindsContext: false });`,
  ],
  [
    'storage',
    { 'index.ts': memoryDriver.replaceAll("'./driver.js'", "'@acs/storage/driver'") },
    ['storage'],
    `import { memoryDriver } from './index.js'; ${DRIVER_CHECKS}({ driver: memoryDriver });`,
  ],
  [
    'storage-fs',
    sourceOf('storage-fs'),
    ['storage'],
    `import { fsDriver } from './index.js'; ${DRIVER_CHECKS}({ driver: () => fsDriver({ root: 'store' }) });`,
  ],
])(
  'the plug-in in %s, copied to another project, builds and passes the published checks',
  (name, source, ours, setUp) => {
    const needed =
      name === 'provider-age'
        ? Object.entries({ ...manifestOf(name).dependencies, ...manifestOf(name).peerDependencies })
        : [];
    const outside = needed.filter(([id]) => !id.startsWith('@acs/')).map((pair) => pair.join('@'));
    const options = { strict: true, module: 'nodenext', target: 'es2023', outDir: 'dist', skipLibCheck: true };
    const { run } = projectWith([...tarballsOf(...ours), ...outside, '@types/node@20'], {
      ...source,
      'check.ts': `${setUp}\nfor (const { run } of checks) await run();\nconsole.log(checks.length > 5);`,
      'tsconfig.json': JSON.stringify({ compilerOptions: options }),
    });
    expect([run(tool('tsc')), run(process.execPath, 'dist/check.js')]).toEqual(['', 'true\n']);
  },
);

test('the command works, and brings no cloud SDK with it', () => {
  expectCommand(projectWith(tarballsOf('cli')));
});

test('the tarballs that the README names are enough for its example and the command', () => {
  const [, names] = /vendor\/acs-\{(.+)\}/.exec(readFileSync(join(repositoryRoot, 'README.md'), 'utf8'));
  expect(tarballsOf(...names.split(',')).size).toBe(names.split(',').length);
  const project = projectWith(names.split(',').map(tarballOf), programOf(example));
  expectLibrary(project, '@acs/crypto');
  expectCommand(project);
});

test('the last commit installs from its Git URL, as one package with the command and every entry point', () => {
  const project = projectWith([`git+${pathToFileURL(repositoryRoot)}`], programOf(example.replaceAll('@acs/', 'acs/')));
  expectLibrary(project, 'acs/crypto');
  expectCommand(project);
  const paths = published.flatMap((name) =>
    Object.keys(manifestOf(name).exports ?? {}).map((path) => `acs/${name}${path.slice(1)}`),
  );
  const load = `for (const path of ${JSON.stringify(paths)}) await import(path).catch(({ message }) => console.log(message))`;
  const missing = project.run(process.execPath, '--input-type=module', '-e', load).trim().split('\n');
  // Only what users bring themselves may be missing.
  const peers = published.flatMap((name) => Object.keys(manifestOf(name).peerDependencies ?? {}));
  expect(missing.filter((line) => !peers.includes(/^Cannot find package '(.+?)'/.exec(line)?.[1]))).toEqual([]);
  expect(project.run('sh', '-c', 'node_modules/.bin/acs-prisma 2>&1 || true')).toMatch(/is a Prisma generator/);

  // Building it again would take a minute, so the CommonJS project gets a tarball of what was built.
  const built = join(project.cwd, 'acs.tgz');
  project.run('tar', 'czf', built, '--exclude=acs/node_modules', '-C', 'node_modules', 'acs');
  expectCommonJs(projectWith([built, ...COMMONJS_TOOLS], commonJsFiles('acs/')), tool('tsc'));
});

test('the root package depends on just what the published ones do', () => {
  const outside = published
    .flatMap((name) => Object.entries(manifestOf(name).dependencies ?? {}))
    .filter(([id]) => !id.startsWith('@acs/'));
  expect(manifestOf('..').dependencies).toEqual(Object.fromEntries(outside));
});
