import { attrEncrypted, lockbox } from '@acs/fields-rails';
import { codeOf, MiB, sampleBytes } from '@acs/testkit';
import { expect, test } from 'vitest';

const key = sampleBytes(32);
const formats = {
  marshal: [attrEncrypted({ key }), attrEncrypted({ key, marshal: true })],
  json: [lockbox({ key }), lockbox({ key, type: 'json' })],
  yaml: [lockbox({ key }), lockbox({ key, type: 'array' })],
};
const read = (format, plaintext) => formats[format][1].decrypt(formats[format][0].encrypt(plaintext));
const marshal = (text) => Buffer.from(`\x04\x08${text}`, 'latin1');
const levels = (write) => Array.from({ length: 40 }, (_, at) => write(at)).join('');

test.each([
  ['marshal', 'depth', marshal(`${'[\x06'.repeat(50_000)}0`), 'limit_exceeded'],
  ['marshal', 'wrappers', marshal('I'.repeat(50_000)), 'invalid_format'],
  [
    'marshal',
    'links',
    marshal(`[\x2e[\x00${levels((at) => `[\x07${`@${String.fromCharCode(at + 6)}`.repeat(2)}`)}`),
    'limit_exceeded',
  ],
  ['marshal', 'a cycle', marshal('[\x06@\x00'), 'invalid_format'],
  ['marshal', 'a false length', marshal('[\x04\xff\xff\xff\x3f'), 'invalid_format'],
  ['marshal', 'a count that is too high, unread', marshal(`[\x03\x41\x42\x0f${'o'.repeat(MiB)}`), 'limit_exceeded'],
  ['marshal', 'an object', marshal('o:\x0bObject\x00'), 'unsupported'],
  ['marshal', 'keys that clash', marshal('{\x07:\x06a0"\x06a0'), 'invalid_format'],
  ['json', 'depth', '['.repeat(50_000) + ']'.repeat(50_000), 'limit_exceeded'],
  ['json', 'size', ' '.repeat(16 * MiB + 1), 'limit_exceeded'],
  ['json', 'digits', '9'.repeat(20_000), 'limit_exceeded'],
  ['yaml', 'depth', '['.repeat(50_000), 'limit_exceeded'],
  ['yaml', 'size', 'a'.repeat(MiB + 1), 'limit_exceeded'],
  ['yaml', 'aliases', `- &a0 []\n${levels((at) => `- &a${at + 1} [*a${at}, *a${at}]\n`)}`, 'limit_exceeded'],
  ['yaml', 'tokens', `[${','.repeat(200_000)}]`, 'limit_exceeded'],
  ['yaml', 'a cycle', '&a [*a]', 'invalid_format'],
  ['yaml', 'an object', '--- !ruby/object:User\nname: a\n', 'unsupported'],
])('%s refuses %s', async (format, _, plaintext, code) => {
  expect(await codeOf(() => read(format, plaintext))).toBe(code);
});

test.each([
  ['marshal', marshal('{\x06:\x0e__proto__{\x06:\x0aadminT')],
  ['json', '{"__proto__":{"admin":true}}'],
  ['json', '{"__proto__":{"admin":true,"n":12345678901234567890}}'],
  ['yaml', '__proto__:\n  admin: true\n'],
])('%s keeps __proto__ as a key', (format, plaintext) => {
  const hash = read(format, plaintext);
  expect([Object.keys(hash), hash.admin, {}.admin]).toEqual([['__proto__'], undefined, undefined]);
});

test("reads YAML as Ruby's Psych does", () => {
  const text =
    '--- !ruby/hash:ActiveSupport::HashWithIndifferentAccess\ny: 1e3\n:"a b": &1\n- :c\n- \n- 1.0e+20\nd: *1\ne: !binary |-\n  /w==\nf: \'true\'\n';
  const list = ['c', null, 1e20];
  expect(read('yaml', text)).toEqual({ y: '1e3', 'a b': list, d: list, e: Uint8Array.of(255), f: 'true' });
});

test('a YAML alias means the latest anchor of its name', () => {
  expect(read('yaml', '[&a [&a 1], *a]')).toEqual([[1], 1]);
});
