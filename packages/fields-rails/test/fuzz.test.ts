import { activeRecord, attrEncrypted, lockbox } from '@acs/fields-rails';
import { fuzz, sampleBytes, seeded, unlessRefused } from '@acs/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { vectors } from './vectors.js';

const key = sampleBytes(32);
const latin1 = (text) => Buffer.from(text, 'latin1');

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

const value = [{ name: 'Zoé', n: [1, -300, 2n ** 70n, 1.5e-7, null, true] }, [], {}, '<<'];
const fromRuby = (library, wanted) =>
  vectors
    .filter(({ create, options }) => create === library && wanted(options))
    .map(({ create, options, stored }) => create(options).decryptBytes(stored))
    .filter(Boolean);

describe.each([
  [
    'Marshal',
    (more) => attrEncrypted({ key, ...more }),
    { marshal: true },
    [
      ...fromRuby(attrEncrypted, ({ marshal, marshaler }) => marshal && !marshaler),
      latin1('\x04\b[aU:\tDate[\vi\0i\x03\xC8x%i\0i\0i\0f\f2299161}\0u:\x0FBigDecimal\x0F18:0.199e2'),
      latin1('\x04\bU: ActiveSupport::TimeWithZone[aIu:\tTime\x0F \0\0\xC0\0\0\0\0\x06d\x06:\tzone0@a'),
    ],
  ],
  [
    'JSON',
    (more) => lockbox({ key, ...more }),
    { type: 'json' },
    [latin1('{"a\\\\":"\\"1234567890123456789","b":-1e3}')],
  ],
  [
    'YAML',
    (more) => lockbox({ key, ...more }),
    { type: 'array' },
    [
      latin1('--- !map:HashWithIndifferentAccess\n:"a b": &1\n- :c\n- 1.0e+20\nd: *1\ne: !binary |-\n  /w==\n'),
      Buffer.from("- 'a\u2028  b'\n- |\n  c\u2029  d\u0085- !ruby/object:BigDecimal 9:0.1e2\n- 2011-07-09\n- ! ':e'\n"),
      latin1("- {a: [&b 'c', *b], ? !ruby/symbol d : >\n    e\n  }\n- [.inf, ~] # f\n...\n"),
    ],
  ],
])('%s', (_, create, options, others) => {
  const [raw, codec] = [create(), create(options)];

  test('reads what it wrote', () => {
    const property = fc.property(data, (given) => void expect(codec.decrypt(codec.encrypt(given))).toEqual(given));
    return fuzz(1, ({ seed }) => fc.assert(property, { ...seeded, seed }));
  });

  test('reads damaged data as a value that it can write back, or refuses it', () => {
    const samples = [codec.decryptBytes(codec.encrypt(value)), ...others];
    return fuzz(400, (dice) => {
      const stored = raw.encrypt(dice.mutate(dice.pick(samples), samples));
      return unlessRefused(() => codec.encrypt(codec.decrypt(stored)));
    });
  });
});

const columns = vectors
  .filter(({ columns, stored }) => !columns.file && (stored?.value ?? stored)?.length)
  .map((one) => ({ ...one, codec: one.create(one.options) }));

test('a damaged plaintext of any type is a value, or is refused', () => {
  const typed = columns.filter(({ options }) => options.type || options.encoding);
  const samples = typed.map(({ create, options, codec, stored }) => ({
    codec,
    raw: create({ ...options, type: 'binary' }),
    plaintext: codec.decryptBytes(stored),
  }));
  return fuzz(250, (dice) => {
    const { codec, raw, plaintext } = dice.pick(samples);
    const stored = raw.encrypt(dice.mutate(plaintext));
    return unlessRefused(() => codec.decrypt(stored));
  });
});

test.each([
  ['Active Record', activeRecord],
  ['Lockbox', lockbox],
  ['attr_encrypted', attrEncrypted],
])('a changed value of %s is refused, or has the same plaintext', (_, library) => {
  const samples = columns.filter(({ create }) => create === library);
  return fuzz(150, async (dice) => {
    const { codec, options, stored } = dice.pick(samples);
    const part = library === attrEncrypted && dice.pick(Object.keys(stored).filter((name) => stored[name]));
    const changed = part ? { ...stored, [part]: dice.mutate(stored[part]) } : dice.mutate(stored);
    await unlessRefused(() => codec.decrypt(changed));
    const bytes = await unlessRefused(() => codec.decryptBytes(changed));
    // In Ruby too, nothing authenticates CBC, an empty column, or the mark of compression.
    const isCompressed = (message) => String(message).includes('"c":true');
    if (!bytes || options.algorithm?.endsWith('cbc') || isCompressed(stored) !== isCompressed(changed)) return;
    if (bytes.length === 0 && /^[\r\n]*$/.test(Buffer.from(part ? changed.value : changed).toString())) return;
    expect(Buffer.from(bytes)).toEqual(Buffer.from(codec.decryptBytes(stored)));
  });
});
