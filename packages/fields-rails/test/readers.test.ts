import { AcsError } from '@acs/crypto';
import { attrEncrypted, lockbox } from '@acs/fields-rails';
import { codeOf, MiB, sampleBytes, seeded } from '@acs/testkit';
import fc from 'fast-check';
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

const text = fc.string({ unit: 'binary', maxLength: 6 });
const leaves = [
  text,
  fc.constantFrom(null, true, 'no', '<<', ':a', '1'),
  fc.maxSafeInteger(),
  fc.integer(),
  fc.bigInt({ min: 2n ** 53n, max: 2n ** 90n }),
  fc.double({ min: 1e-9, max: 1e9, noNaN: true }),
];
const { item } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(...leaves),
    fc.array(tie('item'), { maxLength: 4 }),
    fc.dictionary(text, tie('item'), { maxKeys: 4 }),
  ),
}));
const data = fc.array(item, { minLength: 1, maxLength: 5 });
const edits = fc.array(
  fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('[]{}"@;:IClf&*!-? \n')))),
  { minLength: 20, maxLength: 20, size: 'max' },
);

test.each(Object.keys(formats))('%s reads what it wrote, and damaged data gives a value or a coded error', (format) => {
  const codec = formats[format][1];
  fc.assert(
    fc.property(data, edits, (value, changes) => {
      expect(codec.decrypt(codec.encrypt(value))).toEqual(value);
      const whole = codec.decryptBytes(codec.encrypt(value));
      const worn = whole.slice();
      for (const [at, byte] of changes) {
        worn[at % worn.length] = byte;
        for (const plaintext of [whole.with(at % whole.length, byte), whole.subarray(0, at % whole.length), worn]) {
          try {
            read(format, plaintext);
          } catch (error) {
            expect(error).toBeInstanceOf(AcsError);
          }
        }
      }
    }),
    seeded,
  );
});
