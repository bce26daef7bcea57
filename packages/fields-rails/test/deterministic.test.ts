import { readFileSync } from 'node:fs';
import { activeRecord, attrEncrypted } from '@acs/fields-rails';
import { codeOf, unlessRefused } from '@acs/testkit';
import { expect, test } from 'vitest';

const load = (path) => JSON.parse(readFileSync(new URL(`../../testkit/vectors/${path}.json`, import.meta.url), 'utf8'));
const { options, vectors } = load('rails/deterministic-types');
const codec = (type, more) => activeRecord({ ...options, type, ...more });
const textFor = (type, value, more) => codec('string').decrypt(codec(type, more).encrypt(value));

test.each(vectors)('the $type $value is stored as Rails stored it', ({ type, value, stored }) => {
  expect(codec(type).encrypt(value)).toBe(stored);
  expect(codec(type).lookup(value)[0]).toBe(stored);
  expect(codec(type).encrypt(codec(type).decrypt(stored))).toBe(stored);
  expect(codec(type).isCurrent(stored)).toBe(true);
});

test.each([
  ['float', -0, '-0.0'],
  ['float', 1234567890123456.5, '1234567890123456.5'],
  ['decimal', '007.50', '7.5'],
  ['decimal', '0.199e2', '19.9'],
  ['decimal', 1e21, '1000000000000000000000.0'],
  ['time', '9:05', '2000-01-01 09:05:00 UTC'],
  ['time', '1999-12-31 23:14:15 UTC', '1999-12-31 23:14:15 UTC'],
  ['json', { a: '<&>\u2028', b: -0 }, '{"a":"\\u003c\\u0026\\u003e\\u2028","b":-0.0}'],
  ['yaml', { a: null, b: '1', c: 'x\ny', d: [[1]] }, "---\na:\nb: '1'\nc: |-\n  x\n  y\nd:\n- - 1\n"],
])('the %s %j is %j', (type, value, text) => expect(textFor(type, value)).toBe(text));

test('JSON is not escaped for Rails 8.1, and a search finds both spellings', () => {
  const [before, since] = [codec('json'), codec('json', { escapeJson: false })];
  expect(textFor('json', ['<&>'], { escapeJson: false })).toBe('["<&>"]');
  for (const one of [before, since])
    expect(one.lookup(['<&>'])).toEqual(expect.arrayContaining([before.encrypt(['<&>']), since.encrypt(['<&>'])]));
  expect(since.renew(before.encrypt(['<&>']))).toBe(since.encrypt(['<&>']));
  // Whoever forgets the option must not have Rails's own rows rewritten.
  expect(before.isCurrent(since.encrypt(['<&>']))).toBe(true);
});

test.each([
  ['decimal', 0.1 + 0.2],
  ['time', '1pm'],
  ['binary', Uint8Array.of(255)],
  ['json', { b: 1, 2: 0 }],
  ['json', [1e-5]],
  ['json', [1635.773505]],
  ['json', ['\ud800']],
  ['yaml', { b: 1, 2: 0 }],
  ['yaml', ['Y']],
  ['yaml', ['a\u2028b']],
  ['yaml', [Uint8Array.of(65)]],
])('the %s %j, which Ruby may spell otherwise, is refused only where it must match', async (type, value) => {
  expect(await codeOf(() => codec(type).encrypt(value))).toBe('unsupported');
  const random = codec(type, { deterministic: false, key: 'key' });
  expect(random.decrypt(random.encrypt(value))).toEqual(type === 'decimal' ? String(value) : value);
});

test('a decimal that need not match keeps its zeros', () => {
  const random = codec('decimal', { deterministic: false, key: 'key' });
  expect(random.decrypt(random.encrypt('19.90'))).toBe('19.90');
});

test('a decimal with a vast exponent is refused at once', async () => {
  expect(await codeOf(() => codec('decimal').encrypt('1e999999999'))).toBe('limit_exceeded');
});

test.each(load('stored/rails-deterministic').cases)(
  'what the first release wrote for $value is found, and is outdated if it can be put right',
  async ({ library, options, value, stored }) => {
    const codec = { activeRecord, attrEncrypted }[library](options);
    expect(codec.lookup(value)).toContain(stored);
    // With no marshaler, a float is stored as text like any other.
    const isText = typeof value === 'number' && typeof codec.decrypt(stored) === 'string';
    const exact = !isText && (await unlessRefused(() => codec.encrypt(value)));
    expect(codec.isCurrent(stored)).toBe(!exact);
    if (exact) expect(codec.renew(stored)).toEqual(exact);
  },
);

test('what Rails wrote and we could not is current', () => {
  for (const text of ['---\n- &1 []\n- *1\n', '--- 5.0\n', '---\n- Y\n'])
    expect(codec('yaml').isCurrent(codec('string').encrypt(text)), text).toBe(true);
});
