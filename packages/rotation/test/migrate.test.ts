import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { migrate } from '@acs/rotation';
import { flip, fromHex, readAll, sampleBytes } from '@acs/testkit';
import { v1 } from '@acs/testkit/vectors';
import { describe, expect, test } from 'vitest';
import { attributes, beforeNextChange, newKey, none, oldKey, otherKey, run, setUp, textOf } from './set-up.js';

const endings = async (files, options) => (await run(migrate, files, options)).ended;

describe('migrate', () => {
  test('encrypts plaintext only where the storage reads it, and brings version 1 to 2', async () => {
    const { under, during, after, plant } = setUp();
    await plant('plain', 'hello');
    await under({ keys: oldKey, format: 1 }).put('gem', 'hello', attributes);
    expect(await endings(during, { dryRun: true })).toEqual({ plain: 'plaintext', gem: 'validated' });
    const reading = under({ keys: newKey, previousKeys: oldKey }, { readPlaintext: true });
    expect(await migrate(reading, { dryRun: true })).toEqual({ ...none, migrated: 0, validated: 2 });
    expect(await migrate(reading)).toEqual({ ...none, migrated: 2 });
    for (const key of ['plain', 'gem']) {
      expect(await after.head(key)).toMatchObject({ ...attributes, size: 5, encryption: { version: 2 } });
      expect(await textOf(after, key)).toBe('hello');
    }
    expect(await migrate(reading)).toEqual({ ...none, migrated: 0, current: 2 });
  });

  test('moves the header into metadata and back, with no key', async () => {
    const { before, under, stored, driver } = setUp();
    await before.put('a', sampleBytes(9000), attributes);
    const inline = await stored('a');
    expect(await endings(under({ keys: otherKey }, { header: 'metadata' }))).toEqual({ a: 'migrated' });
    expect(Object.keys((await driver.stat('a', {})).metadata)).toEqual(['owner', 'acsheader']);
    expect(await (await before.get('a')).bytes()).toEqual(sampleBytes(9000));
    expect(await endings(before, { keepHeaders: true })).toEqual({ a: 'current' });
    expect(await endings(before)).toEqual({ a: 'migrated' });
    expect([await stored('a'), (await driver.stat('a', {})).metadata]).toEqual([inline, { owner: 'ada' }]);
  });

  test('gives a fresh data key, keeping the context and losing no slot unasked', async () => {
    const { under, during, after } = setUp();
    const { etag } = await under({ keys: [oldKey, otherKey] }).put('a', 'hello', { context: { tenant: 'acme' } });
    expect(await endings(during, { freshKey: true })).toEqual({ a: 'unsupported' });
    expect(await endings(during, { freshKey: true, dropOtherKeys: true })).toEqual({ a: 'migrated' });
    const got = await after.get('a', { context: { tenant: 'acme' } });
    expect([got.etag === etag, got.encryption.keys.length, await got.text()]).toEqual([false, 1, 'hello']);
  });

  test('leaves a file to keys that cannot be tried only when told to', async () => {
    const { before, under, after } = setUp();
    await before.put('a', 'hello');
    const publicOnly = under({ keys: { ...newKey, unwrap: async () => null }, previousKeys: oldKey });
    expect(await endings(publicOnly, { freshKey: true })).toEqual({ a: 'unsupported' });
    expect([await endings(publicOnly, { freshKey: true, allowUnverified: true }), await textOf(after, 'a')]).toEqual([
      { a: 'migrated' },
      'hello',
    ]);
  });

  test('adds a missing context when asked, and never mends a wrong one', async () => {
    const { before, under } = setUp();
    await before.put('lacking', 'x');
    await before.put('swapped', 'x', { context: { key: 'another' } });
    const bound = under({ keys: oldKey }, { context: (key) => ({ key }) });
    expect(await endings(bound)).toEqual({ lacking: 'context_mismatch', swapped: 'context_mismatch' });
    expect(await endings(bound, { addContext: true })).toEqual({ lacking: 'migrated', swapped: 'context_mismatch' });
    expect(await textOf(bound, 'lacking')).toBe('x');
  });

  test("leaves folder markers and an inner store's state as they are", async () => {
    const { after, plant } = setUp({ readPlaintext: true });
    await plant('folder/', '');
    await plant('inner/.acs/fs/attributes/a', '{}');
    expect(Object.values(await endings(after))).toEqual(['reserved', 'reserved']);
  });

  test('decodes a foreign format, and keeps what does not decode', async () => {
    const { after, plant, stored } = setUp();
    await plant('good', btoa('hello'));
    await plant('bad', '!');
    const decode = async (body) => atob(new TextDecoder().decode(await readAll(body)));
    expect(await endings(after, { decode })).toEqual({ good: 'migrated', bad: 'storage_failed' });
    expect([await textOf(after, 'good'), (await stored('bad')).length]).toEqual(['hello', 1]);
  });

  test("goes back to plaintext, except for the project's own files and content that would pass for one", async () => {
    const { before, plant, stored, driver } = setUp({ header: 'metadata' });
    const cipher = createCipher({ keys: oldKey });
    await before.put('a', sampleBytes(9000), { ...attributes, context: { tenant: 'acme' } });
    await before.put('nested', await cipher.encrypt('x'));
    await plant('keyset', await cipher.encrypt('x', { context: { acs: 'keyset' } }));
    expect(await endings(before, { toPlaintext: true })).toEqual({
      a: 'migrated',
      nested: 'unsupported',
      keyset: 'reserved',
    });
    expect([await stored('a'), (await driver.stat('a', {})).metadata]).toEqual([sampleBytes(9000), { owner: 'ada' }]);
    expect((await endings(before, { toPlaintext: true })).a).toBe('current');
  });

  test('seals neither a damaged file nor a shortened version 1 file as good', async () => {
    const vector = v1.find(({ refuseGivenSize }) => refuseGivenSize);
    const { under, plant, stored } = setUp();
    const whole = fromHex(v1.find(({ file }) => file === 'chunked-partial.acs').hex);
    await plant('short', fromHex(vector.hex));
    await plant('damaged', flip(whole, -1));
    await plant('whole', whole);
    const files = under({ keys: rawKey(vector.masterKey) });
    const failures = { short: 'truncated', damaged: 'authentication_failed' };
    expect(await endings(files, { expectedSize: () => 3501, dryRun: true })).toEqual({
      ...failures,
      whole: 'validated',
    });
    expect(await endings(files, { expectedSize: () => 3501 })).toEqual({ ...failures, whole: 'migrated' });
    expect(await stored('short')).toEqual(fromHex(vector.hex));
  });

  test('loses to a write and to a delete', async () => {
    const { under, during, after, driver } = setUp();
    const gem = under({ keys: oldKey, format: 1 });
    await gem.put('a', sampleBytes(9000));
    beforeNextChange(driver, () => after.put('a', 'second'));
    expect([await endings(during), await textOf(after, 'a')]).toEqual([{ a: 'current' }, 'second']);
    await gem.put('a', sampleBytes(9000));
    beforeNextChange(driver, () => after.delete('a'));
    expect([await endings(during), await after.exists('a')]).toEqual([{ a: 'deleted' }, false]);
  });
});
