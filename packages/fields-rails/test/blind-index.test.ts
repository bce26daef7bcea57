import { readFileSync } from 'node:fs';
import { blindIndex } from '@acs/fields-rails';
import { failureOf, fromHex } from '@acs/testkit';
import { describe, expect, test } from 'vitest';

const { masterKey, table, column, indexKey, vectors } = JSON.parse(
  readFileSync(new URL('../../testkit/vectors/rails/blind-index.json', import.meta.url), 'utf8'),
);
const names = { masterKey, table, column };
const quick = (more) => blindIndex({ ...names, algorithm: 'pbkdf2_sha256', cost: { iterations: 1 }, ...more });
const made = (options) => vectors.find((one) => JSON.stringify(one.options) === JSON.stringify(options)).index;
const ADA = 'ada@example.com';

describe('what the gem computed', () => {
  test.each(vectors)('$options', async ({ value, options, index }) => {
    expect(blindIndex({ ...names, ...options }).index(value)).toBe(index);
    expect(await blindIndex({ key: indexKey, ...options }).indexAsync(value)).toBe(index);
  });

  test("the index key in the gem's own tests", () => {
    const key = '289737bab72fa97b1f4b081cef00d7b7d75034bcf3183c363feaf3e6441777bc';
    expect(quick({ masterKey: '0'.repeat(64) }).index(ADA)).toBe(quick({ key }).index(ADA));
  });

  test('cost wins over slow', () => {
    expect(blindIndex({ ...names, slow: true, cost: { t: 3, m: 12 } }).index(ADA)).toBe(made({}));
  });

  test('legacy, encode and keys as bytes', () => {
    const index = made({ algorithm: 'pbkdf2_sha256' });
    const legacy = (more) => blindIndex({ key: fromHex(indexKey), legacy: true, ...more }).index(ADA);
    expect(legacy()).toBe(`${index}\n`);
    expect(legacy({ encode: 'hex' })).toBe(Buffer.from(index, 'base64').toString('hex'));
    expect(legacy({ encode: (bytes) => Buffer.from(bytes).toString('base64') })).toBe(index);
  });
});

test("Argon2i is what Argon2's reference program gives", () => {
  // printf ada@example.com | argon2 0123456789abcdef0123456789abcdef -i -t 3 -m 12 -p 1 -r
  const key = Buffer.from('0123456789abcdef0123456789abcdef');
  const index = blindIndex({ key, algorithm: 'argon2i', slow: true, encode: 'hex' }).index(ADA);
  expect(index).toBe('e13d070e6fe996b1e8eeb21a5f47fff3b4ef826cf4e8f9d21258422ece985927');
});

test.each(['argon2id', 'argon2i', 'pbkdf2_sha256', 'scrypt'])('%s gives way to the event loop', async (algorithm) => {
  const theirs = blindIndex({ ...names, algorithm, cost: { m: 14 } });
  let isDone = false;
  const all = Promise.all([theirs.indexAsync('a'), theirs.indexAsync('b')]).finally(() => {
    isDone = true;
  });
  // A tick that is asked for in a microtask runs once none is left, so work that never left the thread is done by then.
  await Promise.resolve();
  await new Promise((resolve) => process.nextTick(resolve));
  expect(isDone).toBe(false);
  expect(await all).toEqual([theirs.index('a'), theirs.index('b')]);
});

test('null has no index, and the empty string has one', async () => {
  expect([quick().index(null), quick().index(undefined), await quick().indexAsync(null)]).toEqual([null, null, null]);
  expect(blindIndex(names).index('')).toHaveLength(44);
});

test('an expression comes first', () => {
  expect(quick({ expression: 'downcase' }).index('ΟΔΟΣ')).toBe(quick().index('οδοσ'));
  const presence = quick({ expression: (text) => (text.trim() === '' ? null : text) });
  expect([presence.index(' '), presence.index('a')]).toEqual([null, quick().index('a')]);
  expect(quick({ type: 'date', expression: (date) => `${date.getUTCFullYear()}` }).index(new Date(0))).toBe(
    quick().index('1970'),
  );
});

test.each([
  [{}, 5, /set type/],
  [{}, new Date(0), /set type/],
  [{}, { secret: 1 }, /set type/],
  [{}, 'secret\ud800', /well-formed/],
  [{ type: 'integer' }, 2 ** 53, /safe integer/],
  [{ type: 'integer' }, '007', /safe integer/],
  [{ type: 'float' }, '1.5', /a number/],
  [{ type: 'decimal' }, 19.9, /digits as text/],
  [{ type: 'date' }, new Date(1), /midnight/],
  [{ type: 'date' }, new Date(Number.NaN), /midnight/],
  [{ expression: 'downcase' }, Buffer.from('secret'), /takes text/],
  [{ expression: (text) => JSON.parse(text) }, 'secret', /expression threw/],
  [{ encode: (bytes) => bytes }, 'secret', /no text/],
])('with %o, %o is refused and not shown', async (options, value, message) => {
  for (const method of ['index', 'indexAsync']) {
    const error = await failureOf(() => quick(options)[method](value));
    expect(error).toMatchObject({ code: 'invalid_argument', message: expect.stringMatching(message) });
    expect(error.message).not.toContain('secret');
  }
});

test.each([
  [{ masterKey: undefined }, /Give key, or masterKey/],
  [{ masterKey: 'ab'.repeat(16) }, /master\.key/],
  [{ key: 'ab'.repeat(31) }, /64 hex digits/],
  [{ size: 0 }, /1 to 32/],
  [{ size: 33 }, /1 to 32/],
  [{ size: 3 }, /at least 4/],
  [{ cost: { t: 2 } }, /3 to 10/],
  [{ cost: { m: 4096 } }, /3 to 20/],
  [{ cost: { memory: 12 } }, /no option/],
  [{ cost: null }, /object/],
  [{ algorithm: 'scrypt', cost: { n: 1000 } }, /power of 2/],
  [{ algorithm: 'md5' }, /one of/],
  [{ insecureKey: true }, /only for pbkdf2/],
  [{ encode: false }, /binary column/],
  [{ type: 'datetime' }, /one of/],
  [{ rotate: {} }, /no option/],
])('the options %o are refused', async (options, message) => {
  const error = await failureOf(() => blindIndex({ ...names, ...options }));
  expect(error).toMatchObject({ code: 'invalid_argument', message: expect.stringMatching(message) });
});
