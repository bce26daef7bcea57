import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { flip, MiB, readUntilError, sampleBytes, sha256, until } from '@acs/testkit';
import { loopbackOnly } from '@acs/testkit/node';
import { fetchWorker } from '@acs/testkit/workerd';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { quiet, startSigned } from './set-up.js';

const { files, links, bucket, stop } = await startSigned(quiet);
afterAll(stop);

const plaintext = sampleBytes(MiB);
const ask = async (key, init = {}) => fetchWorker(await links.sign(key, { expiresInSeconds: 600 }), init);
const bytesOf = async (body) => new Uint8Array(await body.arrayBuffer());
const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

test('serves what Node wrote, whole and in ranges', async () => {
  await files.put('a/é 1.mp4', plaintext, { contentType: 'video/mp4' });
  expect(await sha256(await bytesOf(await ask('a/é 1.mp4')))).toBe(await sha256(plaintext));
  expect((await ask('a/é 1.mp4', { method: 'HEAD' })).headers.get('content-length')).toBe(String(MiB));
  const part = await ask('a/é 1.mp4', { headers: { range: 'bytes=262100-262199' } });
  expect([part.status, part.headers.get('content-range')]).toEqual([206, `bytes 262100-262199/${MiB}`]);
  expect(await bytesOf(part)).toEqual(plaintext.slice(262_100, 262_200));
});

test('refuses a changed link, and a file that was put in the place of another', async () => {
  await files.put('mine', 'secret');
  const link = await links.sign('mine', { expiresInSeconds: 600 });
  expect((await fetchWorker(link.replace('mine', 'yours'))).status).toBe(403);
  await bucket.put('yours', await bytesOf(await bucket.get('mine')));
  expect((await ask('yours')).status).toBe(404);
});

test.each(['video/mp4', 'text/plain', 'application/json'])(
  'a damaged segment of %s is visible',
  async (contentType) => {
    await files.put('damaged', plaintext, { contentType });
    const stored = await bytesOf(await bucket.get('damaged'));
    for (const position of [600_000, stored.length - 1]) {
      await bucket.put('damaged', flip(stored, position), { httpMetadata: { contentType } });
      const response = await ask('damaged', { headers: { 'accept-encoding': 'gzip, br' } });
      expect([response.status, response.headers.get('content-length')]).toEqual([200, String(MiB)]);
      const { bytes, error } = await readUntilError(response.body);
      expect(error).toBeInstanceOf(Error);
      expect(bytes.length).toBeLessThan(MiB);
    }
  },
);

test('a client that leaves cancels the R2 body', async () => {
  const worker = await startSigned({ entry: pathOf('watched-worker.ts'), ...quiet });
  onTestFinished(worker.stop);
  const link = await worker.links.sign('large', { expiresInSeconds: 600 });
  await (await fetchWorker(`${link}&size=${32 * MiB}`, { method: 'PUT', body: new Uint8Array(32 * MiB) })).json();
  const response = await fetchWorker(link);
  const reader = response.body.getReader();
  await reader.read();
  const seen = async () => (await fetchWorker(new URL('/seen', response.url))).json();
  expect((await seen()).cancelled).toBe(0);
  await reader.cancel();
  await until(async () => (await seen()).cancelled === 1);
  expect((await seen()).bytes).toBeLessThan(32 * MiB);
});

test('the command prints a key link and a signed link that work', async () => {
  const child = spawn(process.execPath, [pathOf('../dist/main.js')], { env: { ...process.env, ...loopbackOnly } });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGINT');
    await exited;
  });
  let output = '';
  child.stdout.on('data', (text) => {
    output += text;
  });
  await until(() => /signature=.*\n/.test(output));
  const [keyLink, signedLink] = output.match(/http:.*/g);
  expect(await (await fetchWorker(keyLink, { headers: { range: 'bytes=5-13' } })).text()).toBe('encrypted');
  for (const link of [keyLink, signedLink])
    expect(await (await fetchWorker(link)).text()).toContain('a Worker has just decrypted it');
});
