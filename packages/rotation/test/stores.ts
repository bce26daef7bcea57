// What the tests on each store share.

import { migrate, rotate } from '@acs/rotation';
import { KiB, MiB, sampleBytes, sha256 } from '@acs/testkit';
import { faults } from '@acs/testkit/server';
import { expect } from 'vitest';
import { attributes, newKey, oldKey, setUp } from './set-up.js';

export const small = sampleBytes(100);
export const fresh = (files, options?) => migrate(files, { freshKey: true, ...options });

/** As `setUp`, with segments that suit large files. */
export function on(driver, header = 'inline') {
  const { under, ...rest } = setUp({ header }, driver);
  const segmentSize = 256 * KiB;
  return {
    ...rest,
    before: under({ segmentSize, keys: oldKey }),
    during: under({ segmentSize, keys: newKey, previousKeys: oldKey }),
  };
}

export async function expectFile(files, key, bytes) {
  const got = await files.get(key);
  expect(await sha256(await got.bytes())).toBe(await sha256(bytes));
  expect(got).toMatchObject(attributes);
}

/** The most bytes that `work` moves in either direction. */
export async function moved(server, work) {
  server.reset();
  await work();
  return Math.max(...Object.values<number>(server.traffic()));
}

/** Gives a way to run an action just before a server's request with this number, counted from now. */
export const interrupting = (server) => (number, action) => {
  let seen = 0;
  server.reset();
  server.fail(faults.after(action), { when: () => ++seen === number, times: 1 });
};

/** Proves that a store is refused with the way out, keeps the object meanwhile, and works that way. */
export async function expectToNeedNoWriters(driver, header, bytes, task = rotate) {
  const { before, during, after } = on(driver, header);
  await before.put('a', bytes, attributes);
  const { version } = await driver.stat('a', {});
  const results = [];
  await task(during, { only: ['a'], onResult: (result) => results.push(result) });
  expect(results).toMatchObject([
    { error: { code: 'unsupported', message: expect.stringMatching(/assumeNoWriters.*may then be lost/) } },
  ]);
  expect((await driver.stat('a', {})).version).toBe(version);
  await expectFile(before, 'a', bytes);
  expect(await task(during, { only: ['a'], assumeNoWriters: true })).toMatchObject({ failed: 0, current: 0 });
  await expectFile(after, 'a', bytes);
}

/** Rotates a file of 1 GiB, reads it under the new key, and gives the most that the rotation moved either way. */
export async function rotateGiB(server, driver, header, options?) {
  const { before, during, after } = on(driver, header);
  const block = sampleBytes(MiB);
  await before.put('huge', Array(1024).fill(block), { size: 1024 * MiB });
  server.reset();
  expect(await rotate(during, { only: ['huge'], ...options })).toMatchObject({ rotated: 1 });
  const cost = { requests: server.requests.length, ...server.traffic() };
  console.info(header, cost);
  let size = 0;
  for await (const chunk of (await after.get('huge')).body) size += chunk.length;
  expect(size).toBe(1024 * MiB);
  await after.delete('huge');
  return Math.max(cost.sent, cost.received);
}
