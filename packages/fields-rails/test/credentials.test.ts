import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { activeRecord, readCredentials } from '@acs/fields-rails';
import { failureOf } from '@acs/testkit';
import { RAILS_KEY, sealCredentials } from '@acs/testkit/credentials';
import { expect, test } from 'vitest';

const vectors = JSON.parse(
  readFileSync(new URL('../../testkit/vectors/rails/credentials.json', import.meta.url), 'utf8'),
);
const read = (yaml) => readCredentials(sealCredentials(yaml), RAILS_KEY);

test.each(vectors)('$name reads as in Rails, however the file and key were saved', ({ stored, key, parsed }) => {
  const savings = [
    (text) => text,
    (text) => `\ufeff ${text}\r\n`,
    (text) => Buffer.from(`${text}\n`),
    (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le'),
  ];
  for (const save of savings) expect(readCredentials(save(stored), save(key))).toEqual(parsed);
  expect(readCredentials(stored, key.toUpperCase())).toEqual(parsed);
});

test.each(vectors.filter((one) => one.activeRecordSample))('the keys in $name open a column', (vector) => {
  const { primary_key, key_derivation_salt } = readCredentials(vector.stored, vector.key).active_record_encryption;
  const { hashDigest, stored, value } = vector.activeRecordSample;
  const codec = activeRecord({ primaryKeys: primary_key, keyDerivationSalt: key_derivation_salt, hashDigest });
  expect(codec.decrypt(stored)).toBe(value);
});

test.each([
  ['', {}],
  ['# nothing yet\n', {}],
  ['\ufeffa: é\r\nb: |\r\n  x\r\n  y\r\n', { a: 'é', b: 'x\ny\n' }],
  ['a: [yes, Off, ~, 01234, 1_000, 1.10, :b, "yes", y]', { a: [true, false, null, 668, 1000, 1.1, 'b', 'yes', 'y'] }],
  ['a: 12345678901234567890123', { a: 12345678901234567890123n }],
  ['a: 2024-02-29\nb: 2023-02-29', { a: new Date('2024-02-29'), b: '2023-02-29' }],
  ['no: 1\n01234: 2\n1.10: 3\n:a: 4', { no: 1, '01234': 2, '1.10': 3, a: 4 }],
  ['a: <%= 1 %>', { a: '<%= 1 %>' }],
])('%j', (yaml, values) => expect(read(yaml)).toEqual(values));

test('a key that looks like a number keeps its text', () => {
  const zeros = '0'.repeat(64);
  const yaml = `zip: &n 0123\nmaster_key: ${zeros}\nprimary_key: [*n, 0x1F]\nsalt: 1.50\npassword: :x\nkey_size: 32`;
  const expected = { zip: 83, master_key: zeros, primary_key: ['0123', '0x1F'], salt: '1.50', password: ':x' };
  expect(read(yaml)).toEqual({ ...expected, key_size: 32 });
});

test('__proto__ is a name like any other', () => {
  const values = read('__proto__: {a: 1}');
  expect([Object.keys(values), values.a]).toEqual([['__proto__'], undefined]);
});

test.each([
  ['a: 1\nb: "SECRET\n', /^Line \d .*quotes/],
  ['a: 1\n\tb: SECRET', /^Line 2 /],
  ['a: *SECRET', /^Line 1 .*no anchor/],
  ['a: &a [SECRET, *a]', /no anchor/],
  ['a: &b:SECRET', /anchor/],
  ['a: !SECRET', /tag/],
  ['a: !ruby/object:SECRET {}', /tag/],
  ['a: !binary SECRET!', /base64/],
  ['a: 1\n---\nb: SECRET', /^Line 2 .*second/],
  ['a:\n  <<: SECRET', /^Line 2 .*merges/],
  ['1: SECRET\n"1": b', /^Line 2 .*repeats/],
  ['[SECRET]: a', /name/],
  ['SECRET', /name: value/],
  ['a: SECRET\u2028b', /separator/],
  [Buffer.from('a: SECRET\xe9', 'latin1'), /UTF-8/],
])('%j is refused, and not shown', async (yaml, message) => {
  const error = await failureOf(() => read(yaml));
  expect(error).toMatchObject({ code: 'invalid_format', message: expect.stringMatching(message) });
  expect(inspect(error)).not.toContain('SECRET');
});

test('a wrong key or file is named, and no key is shown', async () => {
  const [{ stored, key }] = vectors;
  const cases = [
    [stored, undefined, 'invalid_argument', /missing/],
    [stored, key + key, 'invalid_argument', /64 characters/],
    [stored, RAILS_KEY, 'authentication_failed', /does not open/],
    [undefined, key, 'invalid_argument', /text or bytes/],
    ['config/credentials.yml.enc', key, 'invalid_format', /not the content/],
    [key, stored, 'invalid_format', /not the content/],
    [stored.replace(/.{8}$/, ''), key, 'invalid_format', /not the content/],
    [`<<<<<<< HEAD\n${stored}\n=======\n${stored}\n>>>>>>> b\n`, key, 'invalid_format', /merge conflict/],
  ];
  for (const [text, given, code, message] of cases) {
    const error = await failureOf(() => readCredentials(text, given));
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(inspect(error)).not.toMatch(/[\da-f]{32}/);
  }
});
