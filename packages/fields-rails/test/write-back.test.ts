import { attrEncrypted, lockbox } from '@acs/fields-rails';
import { codeOf, sampleBytes } from '@acs/testkit';
import { expect, test } from 'vitest';

const key = sampleBytes(32);
const raw = attrEncrypted({ key });
const marshalled = (marshaler, type) => attrEncrypted({ key, marshal: true, marshaler, type });
const read = (marshaler, text, type) =>
  marshalled(marshaler, type).decrypt(
    raw.encrypt(marshaler === 'Marshal' ? Buffer.from(`\x04\x08${text}`, 'latin1') : text),
  );
const written = (marshaler, value, type) =>
  Buffer.from(raw.decryptBytes(marshalled(marshaler, type).encrypt(value)))
    .toString('latin1')
    .replace('\x04\x08', '');

test.each([
  ['JSON', '{"rate":5.0,"all":[1.0,1],"n":12345678901234567890}'],
  ['YAML', '---\nrate: 5.0\n:state: :active\nborn: 2011-07-09\n2: b\n1: a\n'],
  ['YAML', '--- !ruby/hash:ActiveSupport::HashWithIndifferentAccess\na: 1\n'],
  ['Marshal', '{\x06:\x09ratef\x065'],
  ['Marshal', '}\x06:\x06ai\x06i\x00'],
  ['Marshal', 'U:\tDate[\vi\x00i\x03\xC8x%i\x00i\x00i\x00f\f2299161'],
  ['Marshal', '[\x06u:\x0FBigDecimal\x0F18:0.199e2'],
])('%s that is read and written back is unchanged: %j', (marshaler, text) => {
  expect(written(marshaler, read(marshaler, text))).toBe(text);
});

test('a key keeps its Ruby type while its value fits that', () => {
  const hash = read('YAML', '---\nrate: 5.5\nstate: :active\nother: :a\n');
  Object.assign(hash, { rate: 6, state: 'closed', other: 1, added: 7 });
  expect(written('YAML', hash)).toBe('---\nrate: 6.0\nstate: :closed\nother: 1\nadded: 7\n');
});

test('an item keeps its Ruby type when it moves', () => {
  const list = read('YAML', '---\n- :a\n- b\n- 2.0\n');
  list.unshift('new');
  list.push('a');
  expect(written('YAML', list)).toBe('---\n- new\n- :a\n- b\n- 2.0\n- a\n');
});

test('a Date that was changed is written as it now is', () => {
  const date = read('Marshal', 'U:\tDate[\vi\x00i\x03\xC8x%i\x00i\x00i\x00f\f2299161');
  date.setUTCDate(10);
  expect(written('Marshal', date)).toBe('U:\tDate[\vi\x00i\x03\xC9x%i\x00i\x00i\x00f\f2299161');
});

test.each([
  ["---\nk: 'a\u2028  b'\n", 'a\u2028b'],
  ["---\nk: 'a\u2029\n  it''s\n  b'\n", "a\u2029\nit's b"],
  ['---\nk: |-\n  a\n\u2028  b\n   c\n', 'a\n\u2028b\n c'],
  ["---\nk: 'a\u0085\u0085  b'\n", 'a\nb'],
  ['---\nk: |-\n  a\u0085  b\n', 'a\nb'],
  ['---\nk: "a\\Nb\\L c"\n', 'a\u0085b\u2028 c'],
])('YAML has the line breaks that it has in Ruby: %j', (text, k) => expect(read('YAML', text)).toEqual({ k }));

test('a time that a Date would round is read, and is not exact', () => {
  const stored = (fraction) => raw.encrypt(Buffer.from(`\x04\x08u:\tTime\r!\xD9\x1b\xC0${fraction}`, 'latin1'));
  const [finer, whole] = [stored('U\xF86\b'), stored('@\xF56\b')];
  expect([finer, whole].map(marshalled('Marshal').decrypt)).toEqual(
    Array(2).fill(new Date('2011-07-09T01:02:03.456Z')),
  );
  expect([finer, whole].map((one) => marshalled('Marshal').isExact(one))).toEqual([false, true]);
});

test.each([
  ['a Date in YAML', () => lockbox({ key, type: 'hash' }).encrypt({ at: new Date(0) }), 'invalid_argument'],
  ['an invalid Date', () => written('Marshal', [new Date(Number.NaN)]), 'invalid_argument'],
  ['a time as a date', () => written('Marshal', new Date(1), 'date'), 'invalid_argument'],
  ['a class with no marshaler', () => attrEncrypted({ key, type: 'date' }), 'invalid_argument'],
  ['an unknown cipher', () => attrEncrypted({ key, algorithm: 'aes-256-ccm' }), 'invalid_argument'],
  ["Ruby 1.8's Date", () => read('Marshal', 'u:\tDate\x06a'), 'unsupported'],
  ['a Date of the far future', () => read('Marshal', 'U:\tDate[\vi\x06i\x00i\x00i\x00i\x00i\x00'), 'unsupported'],
])('refuses %s', async (_, work, code) => expect(await codeOf(work)).toBe(code));

test('what a default links to cannot swell the data that is written back', async () => {
  const doubling = Array.from({ length: 40 }, (_, at) => `[\x07${`@${String.fromCharCode(at + 7)}`.repeat(2)}`);
  const hash = read('Marshal', `}\x00[\x2e[\x00${doubling.join('')}`);
  expect(await codeOf(() => written('Marshal', hash))).toBe('limit_exceeded');
});
