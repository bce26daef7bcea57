import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { MiB, sampleBytes, sleep } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { expect, onTestFinished, test } from 'vitest';
import { startSigned } from './set-up.js';

/** The resident MiB of the workerd that this process started, which also emulates R2. */
function resident() {
  const processes = execFileSync('ps', ['-A', '-o', 'ppid=,rss=,comm='], { encoding: 'utf8' });
  return Math.round(Number(new RegExp(`^ *${process.pid} +([1-9]\\d*) .*workerd`, 'm').exec(processes)[1]) / 1024);
}

test('streams 300 MiB to a slow client without holding it', async () => {
  const r2Persist = temporaryFolder();
  const [written, received] = [createHash('sha256'), createHash('sha256')];
  const block = sampleBytes(MiB);
  async function* content() {
    for (let count = 0; count < 300; count++) {
      block[0] = count;
      written.update(block);
      yield block.slice();
    }
  }
  // Another workerd takes the upload, so that what it leaves in memory hides nothing.
  // Its size is given because miniflare itself, unlike the Worker, holds all of an object that was written in parts.
  const writer = await startSigned({ r2Persist, entry: fileURLToPath(new URL('watched-worker.ts', import.meta.url)) });
  const upload = `${await writer.links.sign('large', { expiresInSeconds: 600 })}&size=${300 * MiB}`;
  await fetch(upload, { method: 'PUT', body: content(), duplex: 'half' }).finally(writer.stop);

  const { links, stop } = await startSigned({ r2Persist });
  onTestFinished(stop);
  const idle = resident();
  const samples = [];
  let size = 0;
  for await (const chunk of (await fetch(await links.sign('large', { expiresInSeconds: 600 }))).body) {
    if (size >= samples.length * 10 * MiB) {
      // The first pause is long enough for a Worker that ran ahead of its client to read much of the file.
      await sleep(size === 0 ? 5000 : 200);
      samples.push(resident());
    }
    size += chunk.length;
    received.update(chunk);
  }
  const peak = Math.max(...samples);
  console.log(`workerd, MiB resident: ${idle} idle, ${samples[0]} with the client stalled, ${peak} at most`);
  expect([size, received.digest('hex')]).toEqual([300 * MiB, written.digest('hex')]);
  expect(samples[0] - idle).toBeLessThan(50);
  expect(peak - idle).toBeLessThan(128);
});
