import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { MiB, sampleBytes, sleep } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { expect, test } from 'vitest';
import { start } from './start.js';

test('50 slow downloads of 200 MiB keep the app under 400 MiB, and leave nothing open', async () => {
  const { origin, token, call, pid, log, output } = await start(temporaryFolder());
  const handles = () => readdirSync(`/proc/${pid}/fd`).length;
  const body = new Blob(Array(200).fill(new Blob([sampleBytes(MiB)])));
  expect((await call('PUT', '/files/big', { body, headers: { connection: 'close' } })).status).toBe(201);
  const idle = handles();

  const downloads = await Promise.all(
    Array.from({ length: 50 }, async () => {
      const request = get(`${origin}/files/big`, { agent: false, headers: { authorization: `Bearer ${token}` } });
      const [response] = await once(request, 'response');
      expect(response.headers['content-length']).toBe(String(200 * MiB));
      return response;
    }),
  );
  await Promise.all(
    downloads.map(async (response) => {
      for (let received = 0; received < 12 * MiB && !response.destroyed; await sleep(25)) {
        received += response.read(64 * 1024)?.length ?? 0;
      }
      expect(response.destroyed).toBe(false);
    }),
  );
  expect(handles()).toBeGreaterThanOrEqual(idle + 50);
  for (const response of downloads) response.destroy();
  await expect.poll(handles, { timeout: 20_000 }).toBeLessThanOrEqual(idle);

  const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;
  console.log(`Peak resident memory: ${Math.round(peak)} MiB`);
  expect(peak).toBeLessThan(400);
  // Node warns if it is the garbage collector that closes a file.
  expect(log()).toBe(output);
});
