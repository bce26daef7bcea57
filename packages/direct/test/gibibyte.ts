import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { MiB, sampleBytes, sha256, sleep } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { faults } from '@acs/testkit/server';
import { expect, onTestFinished } from 'vitest';
import { isPart } from './set-up.js';

export const range = { offset: 700 * MiB - 5, length: MiB };

/** Writes a file of 1 GiB, no two mebibytes of which are the same. */
export async function writeGibibyte() {
  const path = join(temporaryFolder(), 'large.bin');
  const [written, block] = [createHash('sha256'), sampleBytes(MiB)];
  const handle = await open(path, 'w+');
  onTestFinished(() => handle.close());
  for (let count = 0; count < 1024; count++) {
    new DataView(block.buffer).setUint32(0, count);
    written.update(block);
    await handle.write(block);
  }
  await handle.read(block, 0, range.length, range.offset);
  async function expectStored(files, key) {
    const read = createHash('sha256');
    for await (const chunk of (await files.get(key)).body) read.update(chunk);
    expect(read.digest('hex')).toBe(written.digest('hex'));
  }
  return { path, expectStored, digestOfRange: await sha256(block) };
}

/** Fails parts 2 and 3, holds part 5 until a URL of three seconds has expired, and never answers part 30. */
export function makeTrouble(bucket) {
  bucket.fail(faults.answer(500, '', { 'access-control-allow-origin': '*' }), { when: isPart(2), times: 1 });
  bucket.fail(faults.reset, { when: isPart(3), times: 2 });
  bucket.fail(
    faults.after(() => sleep(4500)),
    { when: isPart(5), times: 1 },
  );
  bucket.fail(faults.hang, { when: isPart(30), times: 1 });
  return () => expect.poll(() => bucket.requests.some(isPart(36)), { timeout: 120_000, interval: 10 }).toBe(true);
}
