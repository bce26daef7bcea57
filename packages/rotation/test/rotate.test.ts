import { rotate } from '@acs/rotation';
import { memoryDriver } from '@acs/storage';
import { archived } from '@acs/storage/driver';
import { codeOf, failureOf, sampleBytes, sleep } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { attributes, beforeNextChange, newKey, none, oldKey, otherKey, run, setUp, textOf } from './set-up.js';

for (const header of ['inline', 'metadata']) {
  describe(`rotate, with the header ${header}`, () => {
    test('moves files to the new key with their bodies, attributes and etags, and a second run does nothing', async () => {
      for (const updates of [true, false]) {
        const { before, during, after, stored, driver } = setUp({ header, context: (key) => ({ key }) });
        if (!updates) driver.updateMetadata = undefined;
        const { etag } = await before.put('a', sampleBytes(9000), attributes);
        const body = (await stored('a')).subarray(-9000);
        expect(await rotate(during)).toEqual({ ...none, rotated: 1 });
        const got = await after.get('a');
        expect([got.etag, got.contentType, got.metadata, await got.bytes()]).toEqual([
          etag,
          'text/plain',
          { owner: 'ada' },
          sampleBytes(9000),
        ]);
        expect([(await stored('a')).subarray(-9000), await codeOf(before.get('a'))]).toEqual([body, 'no_matching_key']);
        const { version } = await driver.stat('a', {});
        expect(await rotate(during)).toEqual({ ...none, rotated: 0, current: 1 });
        expect((await driver.stat('a', {})).version).toBe(version);
      }
    });

    test('loses to a write, and then rotates what was written', async () => {
      const { before, during, after, driver } = setUp({ header });
      await before.put('a', 'first');
      beforeNextChange(driver, () => before.put('a', 'second'));
      expect([(await run(rotate, during)).ended, await textOf(after, 'a')]).toEqual([{ a: 'rotated' }, 'second']);
    });

    test('loses to a delete', async () => {
      const { before, during, driver } = setUp({ header });
      await before.put('a', sampleBytes(9000));
      beforeNextChange(driver, () => before.delete('a'));
      expect([(await run(rotate, during)).ended, await before.exists('a')]).toEqual([{ a: 'deleted' }, false]);
    });
  });
}

describe('rotate', () => {
  async function many(count) {
    const world = setUp();
    for (let n = 0; n < count; n++) await world.before.put(`${n % 2 ? 'odd' : 'even'}/${n}`, `${n}`);
    return world;
  }

  test('gives each object its own ending, and a dry run writes nothing', async () => {
    const { before, during, after, under, plant, driver } = setUp();
    await before.put('old', 'x');
    await under({ keys: oldKey, format: 1 }).put('gem', 'x');
    await after.put('new', 'x');
    await under({ keys: otherKey }).put('foreign', 'x');
    await plant('plain', 'x');
    await plant('cut', 'ACS\x01\x02');
    await before.put('cold', 'x');
    const { read } = driver;
    driver.read = (key, call) => (key === 'cold' ? Promise.reject(archived(key)) : read(key, call));
    const rest = { new: 'current', foreign: 'no_matching_key', plain: 'plaintext', cut: 'truncated', cold: 'archived' };

    expect((await run(rotate, during, { dryRun: true })).ended).toEqual({
      ...rest,
      old: 'validated',
      gem: 'validated',
    });
    expect(await textOf(before, 'old')).toBe('x');
    const { report, ended } = await run(rotate, during);
    expect([report, ended]).toEqual([
      { rotated: 2, current: 1, validated: 0, skipped: 2, failed: 2 },
      { ...rest, old: 'rotated', gem: 'rotated' },
    ]);
    expect(await textOf(after, 'gem')).toBe('x');
  });

  test('takes a prefix, or only some keys', async () => {
    const { during } = await many(4);
    expect((await run(rotate, during, { prefix: 'odd/' })).ended).toEqual({ 'odd/1': 'rotated', 'odd/3': 'rotated' });
    const { ended } = await run(rotate, during, { only: ['even/0', 'missing', '../a'] });
    expect(ended).toEqual({ 'even/0': 'rotated', missing: 'deleted', '../a': 'invalid_argument' });
    expect(await rotate(during, { only: [] })).toEqual({ ...none, rotated: 0 });
    for (const options of [{ only: 'even/2' }, { concurrency: 0 }])
      expect(await codeOf(rotate(during, options))).toBe('invalid_argument');
  });

  test('keeps to its concurrency, and lists no faster than results are taken', async () => {
    const { during, driver } = await many(30);
    const { list } = driver;
    let [listed, taken, ahead] = [0, 0, 0];
    driver.list = async function* (options) {
      for await (const entry of list(options)) {
        ahead = Math.max(ahead, ++listed - taken);
        yield entry;
      }
    };
    await rotate(during, { concurrency: 3, onResult: () => sleep(2).then(() => taken++) });
    expect([taken, ahead]).toEqual([30, 3]);
  });

  test('stops on an abort or a throwing onResult, and a rerun finishes', async () => {
    const { during } = await many(40);
    const reason = new Error('Stopped.');
    const controller = new AbortController();
    expect(
      await failureOf(rotate(during, { signal: controller.signal, onResult: () => controller.abort(reason) })),
    ).toBe(reason);
    expect(await failureOf(rotate(during, { onResult: () => Promise.reject(reason) }))).toBe(reason);
    const { rotated, current } = await rotate(during);
    expect([rotated + current, rotated > 0, current > 0]).toEqual([40, true, true]);
  });

  test('refuses a driver with no conditions, unless told that nothing writes, and then still looks again', async () => {
    const inner = memoryDriver();
    const { before, during, after, driver } = setUp(
      {},
      { ...inner, capabilities: { ...inner.capabilities, conditionalWrite: false } },
    );
    await before.put('a', 'first');
    const messages = [];
    await rotate(during, { onResult: ({ error }) => messages.push(error.message) });
    expect(messages[0]).toMatch(/set assumeNoWriters.*lost/);
    beforeNextChange(driver, () => before.put('a', 'second'));
    expect([(await rotate(during, { assumeNoWriters: true })).rotated, await textOf(after, 'a')]).toEqual([
      1,
      'second',
    ]);
  });

  test('says when the store keeps old versions', async () => {
    const { before, under, driver } = setUp();
    driver.unlisted = async () => ({ oldVersions: true, unfinishedUploads: false });
    await before.put('a', 'x');
    expect((await rotate(under({ keys: [oldKey, newKey] }))).oldVersionsKept).toBe(true);
  });
});
