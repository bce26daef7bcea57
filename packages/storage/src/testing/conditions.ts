import { assert, rejects } from '@acs/crypto/internal';
import { concat, sameBytes } from '@acs/format/bytes';
import { type Checks, chunksOf, sampleBytes } from './fixture.js';

/** Conditional writes. */
export const conditionChecks: Checks = {
  async 'writes with ifAbsent only where nothing is'({ key, largeSize, write, read }) {
    const first = sampleBytes(10);
    await write(key, first, { ifAbsent: true });
    for (const length of [10, largeSize])
      await rejects(write(key, sampleBytes(length), { ifAbsent: true }), 'conflict');
    assert(sameBytes(await read(key), first), 'the first bytes');
  },

  async 'lets one of several racing writers win'({ key, write, read }) {
    const results = await Promise.allSettled([0, 1, 2, 3].map((n) => write(key, Uint8Array.of(n), { ifAbsent: true })));
    const winners = results.flatMap(({ status }, n) => (status === 'fulfilled' ? [n] : []));
    assert(winners.length === 1 && (await read(key))[0] === winners[0], "one winner's bytes");
  },

  async 'writes with ifVersion only over that version'({ key, write, read, driver }) {
    const first = await write(key, sampleBytes(10));
    const bytes = sampleBytes(10);
    const second = await write(key, bytes, { ifVersion: first.version });
    await rejects(write(key, sampleBytes(10), { ifVersion: first.version }), 'conflict');
    assert(sameBytes(await read(key), bytes), 'the second bytes');
    await driver.delete(key, {});
    await rejects(write(key, sampleBytes(10), { ifVersion: second.version }), 'conflict');
    await rejects(read(key), 'not_found');
  },

  async 'checks the condition when the write ends, not when it begins'({ key, largeSize, write, read, driver }) {
    const { version } = await write(key, sampleBytes(10));
    const winner = sampleBytes(10);
    const body = chunksOf(sampleBytes(largeSize), () => write(key, winner));
    await rejects(driver.write(key, body, { metadata: {}, ifVersion: version }), 'conflict');
    assert(sameBytes(await read(key), winner), 'the write that came in between');
  },

  async 'changes the metadata of one version only, if it offers that'({ key, write, read, driver }) {
    if (!driver.updateMetadata) return;
    const bytes = sampleBytes(100);
    await write(key, bytes, { contentType: 'video/mp4', metadata: { kept: 'no' } });
    const source = await driver.stat(key, {});
    await driver.updateMetadata(key, { added: 'yes' }, { source });
    const { contentType, metadata } = await driver.stat(key, {});
    assert(
      contentType === 'video/mp4' && JSON.stringify(metadata) === '{"added":"yes"}',
      'the type, and the new metadata',
    );
    assert(sameBytes(await read(key), bytes), 'the same bytes');
    await write(key, sampleBytes(100));
    await rejects(driver.updateMetadata(key, { added: 'late' }, { source }), 'conflict');
    assert((await driver.stat(key, {})).metadata.added === undefined, 'the later write untouched');
    await driver.delete(key, {});
    await rejects(driver.updateMetadata(key, {}, { source }), 'conflict', 'not_found');
    await rejects(read(key), 'not_found');
  },

  async 'splices one version only, if it offers that'({ key, largeSize, write, read, driver }) {
    const [bytes, start] = [sampleBytes(largeSize), sampleBytes(300)];
    await write(key, bytes, { contentType: 'video/mp4', metadata: { kept: 'yes' } });
    const source = await driver.stat(key, {});
    if (!driver.splice || !(await driver.splice(key, 200, start, { source }))) return;
    assert(sameBytes(await read(key), concat([start, bytes.subarray(200)])), 'the new start, and then the old rest');
    const { contentType, metadata } = await driver.stat(key, {});
    assert(contentType === 'video/mp4' && metadata.kept === 'yes', 'the attributes');
    await rejects(driver.splice(key, 200, sampleBytes(300), { source }), 'conflict');
    await driver.delete(key, {});
    await rejects(driver.splice(key, 200, start, { source }), 'conflict', 'not_found');
    await rejects(read(key), 'not_found');
  },
};
