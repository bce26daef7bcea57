import { createCipher } from '@acs/crypto';
import { createStorage } from '@acs/storage';
import { r2Driver } from '@acs/storage-r2';
import { MiB, sampleBytes, sha256 } from '@acs/testkit';
import { fetchWorker } from '@acs/testkit/workerd';
import { expect, onTestFinished } from 'vitest';
import { newSecret, startLocally } from '../src/local.js';
import { keyLinksOf } from '../src/worker.js';
import { quiet } from './set-up.js';

/** Writes a file under `keys`, and reads it from a Worker that has only a link key, after `stopService` has run. */
export async function expectKeyLinkToServe(keys, { header, stopService }) {
  const { env, url, stop } = await startLocally({ LINK_KEY: newSecret() }, quiet);
  onTestFinished(stop);
  const files = createStorage({ driver: r2Driver({ bucket: env.BUCKET }), cipher: createCipher({ keys }), header });
  const plaintext = sampleBytes(MiB);
  const { etag } = await files.put('a/é 1.mp4', plaintext, { contentType: 'video/mp4' });
  const link = await keyLinksOf(env, url).sign(files, 'a/é 1.mp4', { expiresInSeconds: 600 });
  await stopService();

  const bytesOf = async (response) => new Uint8Array(await response.arrayBuffer());
  expect(await sha256(await bytesOf(await fetchWorker(link)))).toBe(await sha256(plaintext));
  const part = await fetchWorker(link, { headers: { range: 'bytes=262100-262199' } });
  expect([part.status, await bytesOf(part)]).toEqual([206, plaintext.slice(262_100, 262_200)]);
  expect((await fetchWorker(link, { headers: { 'if-none-match': `"${etag}"` } })).status).toBe(304);
  for (const other of [link.slice(0, -4), `${url}?signature=a`]) expect((await fetchWorker(other)).status).toBe(403);
  await files.delete('a/é 1.mp4');
  expect((await fetchWorker(link)).status).toBe(404);
}
