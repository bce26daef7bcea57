// Each entry point in the kind of bundle that esbuild makes for a server.

import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

/** Bundles a program, runs it, and returns what it printed. esbuild must have nothing to warn of. */
async function run(contents, { env = {}, cwd = temporaryFolder(), ...options } = {}) {
  const outfile = join(cwd, 'bundle.mjs');
  const stdin = { contents, resolveDir: repositoryRoot };
  const { warnings } = await build({
    stdin,
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    logLevel: 'silent',
    ...options,
  });
  expect(warnings.map(({ text }) => text)).toEqual([]);
  return (await promisify(execFile)(process.execPath, [outfile], { cwd, env })).stdout;
}

const loading = (names) =>
  `${names.map((name, at) => `import * as m${at} from '@acs/${name}'; globalThis.m${at} = m${at};`).join('')} console.log('loaded');`;

test('the entry points that need no SDK load from an ES module bundle', async () => {
  const names =
    'format crypto provider-env provider-vault provider-age storage storage-fs storage-r2 rotation tenants uploads uploads/fs direct http http/express http/fastify http/multer fields fields/prisma secrets active-storage';
  expect(await run(loading(names.split(' ')))).toBe('loaded\n');
});

test('fields-rails loads with the banner that the manual gives', async () => {
  const [, js] = /--banner:js="(.+)"/.exec(readFileSync(join(repositoryRoot, 'docs/packages.md'), 'utf8'));
  expect(await run(loading(['fields-rails']), { banner: { js } })).toBe('loaded\n');
});

test('a bundle reads a secrets file', async () => {
  const { file, masterKey } = JSON.parse(
    readFileSync(join(repositoryRoot, 'packages/testkit/vectors/stored/secrets.json'), 'utf8'),
  );
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, '.env.acs'), file);
  const program = "import { loadEnv } from '@acs/secrets'; console.log(Object.keys(await loadEnv()).length > 0);";
  expect(await run(program, { cwd, env: { ACTIVE_CIPHER_MASTER_KEY: masterKey } })).toBe('true\n');
});

test('a bundle that both imports and requires a package holds one copy', async () => {
  const program =
    "import { createCipher } from '@acs/crypto'; console.log(createCipher === require('@acs/crypto').createCipher);";
  expect(await run(program)).toBe('true\n');
});
