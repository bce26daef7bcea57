// A framework such as Next.js bundles the library once for each route, and objects pass between the copies.

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { failureOf, sampleBytes } from '@acs/testkit';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

async function copyOfLibrary() {
  const names = ['crypto', 'http', 'provider-env', 'rotation', 'storage', 'storage/driver', 'uploads'];
  const contents = names.map((name) => `export * from '@acs/${name}';`).join('\n');
  const outfile = join(temporaryFolder(), 'copy.mjs');
  await build({
    stdin: { contents, resolveDir: repositoryRoot },
    bundle: true,
    minify: true,
    format: 'esm',
    outfile,
    logLevel: 'error',
  });
  return import(pathToFileURL(outfile).href);
}

async function twoCopies() {
  const [one, other] = await Promise.all([copyOfLibrary(), copyOfLibrary()]);
  expect(one.AcsError).not.toBe(other.AcsError);
  const [key, driver] = [one.rawKey(sampleBytes(32)), one.memoryDriver()];
  const files = one.createStorage({ driver, cipher: one.createCipher({ keys: key }) });
  await files.put('a.txt', 'hello');
  return { one, other, key, driver, files };
}

test('instanceof holds across copies, and only for what it should', async () => {
  const { one, other, files } = await twoCopies();
  const error = await failureOf(() => files.get('missing'));
  class Mine extends other.AcsError {}
  const lookalike = Object.assign(new Error('x'), { name: 'AcsError', code: 'not_found' });
  expect([error, new Mine('conflict', 'x')].map((value) => value instanceof other.AcsError)).toEqual([true, true]);
  expect([lookalike, null, 'text', {}].some((value) => value instanceof one.AcsError)).toBe(false);
  expect([error instanceof Mine, new Mine('conflict', 'x') instanceof Mine]).toEqual([false, true]);
  expect([new one.OffsetConflict(1), error].map((value) => value instanceof other.OffsetConflict)).toEqual([
    true,
    false,
  ]);
});

test("one copy serves the other's files", async () => {
  const { other, files } = await twoCopies();
  const ask = (key, options?) => other.serveFile(new Request('http://localhost/'), files, key, options);
  expect(await (await ask('a.txt')).text()).toBe('hello');
  expect([(await ask('missing')).status, (await ask('a.txt', { context: { a: 'b' } })).status]).toEqual([404, 404]);
});

test("one copy uploads to the other's storage", async () => {
  const { other, files } = await twoCopies();
  const uploads = other.createUploads({ storage: files });
  const { id } = await uploads.create('b.txt', { ifAbsent: true });
  await uploads.append(id, 0, 'uploaded');
  await uploads.complete(id);
  expect(await (await files.get('b.txt')).text()).toBe('uploaded');
  expect((await failureOf(() => uploads.create('b.txt', { ifAbsent: true }))).code).toBe('conflict');
});

test("one copy rotates and audits with the other's driver, cipher and keys", async () => {
  const { one, other, key, driver } = await twoCopies();
  const cipher = one.createCipher({ keys: other.rawKey(sampleBytes(32, 2)), previousKeys: key });
  const files = other.createStorage({ driver, cipher });
  expect(await files.exists('missing')).toBe(false);
  expect(await other.rotate(files)).toMatchObject({ rotated: 1, failed: 0 });
  expect((await one.audit(files, { dependsOn: key, verify: true })).dependsOnKey).toBe('no');
  const frozen = { ...driver, read: (name) => Promise.reject(one.archived(name)) };
  expect(await other.rotate(other.createStorage({ driver: frozen, cipher }))).toMatchObject({ skipped: 1, failed: 0 });
});

test("one copy sees that the other's storage is wrapped", async () => {
  const { other, files } = await twoCopies();
  const wrapped = { ...files, get: (key, options) => files.get(`tenant/${key}`, options) };
  expect((await other.serveFile(new Request('http://localhost/'), wrapped, 'a.txt')).status).toBe(404);
  expect((await failureOf(() => other.audit(wrapped))).code).toBe('invalid_argument');
});
