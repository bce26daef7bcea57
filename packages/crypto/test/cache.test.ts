import { createCipher } from '@acs/crypto';
import { codeOf, failureOf, flip, sleep, until } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { hang, isZero, standInKey } from './stand-in-key.js';

async function setUp(cache) {
  const key = standInKey();
  const cipher = createCipher({ keys: key, cache });
  const files = await Promise.all(['a', 'b', 'c'].map((text) => cipher.encrypt(text, { context: { tenant: 'acme' } })));
  const read = async (index, options) => new TextDecoder().decode(await cipher.decrypt(files[index], options));
  return { key, cipher, files, read };
}

describe('the key cache', () => {
  test('is off by default', async () => {
    const { key, read } = await setUp(undefined);
    expect([await read(0), await read(0), key.unwraps]).toEqual(['a', 'a', 2]);
  });

  test('gives concurrent and later reads of a file one unwrap', async () => {
    const { key, read } = await setUp({});
    key.before = () => sleep(10);
    expect(await Promise.all([read(0), read(0), read(1), read(0)])).toEqual(['a', 'a', 'b', 'a']);
    expect([await read(0), key.unwraps]).toEqual(['a', 2]);
  });

  test('drops and zeroes the key that was used longest ago', async () => {
    const { key, read } = await setUp({ max: 2 });
    for (const index of [0, 1, 0, 2, 0]) await read(index);
    expect(key.seen.slice(3).map(isZero)).toEqual([false, true, false]);
    expect([await read(1), key.unwraps]).toEqual(['b', 4]);
  });

  test('serves more concurrent files than it can hold', async () => {
    const { key, read } = await setUp({ max: 1 });
    expect(await Promise.all([read(0), read(1), read(2), read(2)])).toEqual(['a', 'b', 'c', 'c']);
    expect(key.seen.filter((bytes) => !isZero(bytes)).length).toBe(1);
  });

  test('zeroes a key when its time is up, without being asked', async () => {
    const { key, read } = await setUp({ ttl: 20 });
    await read(0);
    await until(() => key.seen.every(isZero));
    expect([await read(0), key.unwraps]).toEqual(['a', 2]);
  });

  test('keeps no failure', async () => {
    const { key, read } = await setUp({});
    key.before = () => Promise.reject(new Error('down'));
    expect(await codeOf(read(0))).toBe('key_provider_failed');
    key.before = async () => {};
    expect(await read(0)).toBe('a');
  });

  test('skips no check', async () => {
    const { cipher, files, read } = await setUp({});
    await read(0);
    expect(await codeOf(read(0, { context: { tenant: 'other' } }))).toBe('context_mismatch');
    expect(await codeOf(cipher.decryptStream(flip(files[0], -34)))).toBe('authentication_failed');
  });

  test('lets one reader leave without failing the others', async () => {
    const { key, read } = await setUp({});
    const controller = new AbortController();
    key.before = async () => {
      await sleep(5);
      controller.abort();
      await sleep(5);
    };
    const [left, stayed] = await Promise.all([failureOf(read(0, { signal: controller.signal })), read(0)]);
    expect([left.name, stayed, key.unwraps]).toEqual(['AbortError', 'a', 1]);
  });

  test('stops an unwrap that nobody waits for', async () => {
    const { key, read } = await setUp({});
    const controller = new AbortController();
    let inner = null;
    key.before = ({ signal }) => {
      inner = signal;
      controller.abort();
      return hang();
    };
    await failureOf(read(0, { signal: controller.signal }));
    expect(inner.aborted).toBe(true);
    key.before = async () => {};
    expect(await read(0)).toBe('a');
  });
});
