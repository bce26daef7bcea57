import { inspect } from 'node:util';
import { AcsError } from '@acs/crypto';
import { activeRecord, attrEncrypted } from '@acs/fields-rails';
import { failureOf, flip, fromHex } from '@acs/testkit';
import { expect, test } from 'vitest';
import { vector, vectors, withBytes } from './vectors.js';

const TYPED = {
  'lockbox type/integer-beyond-2^53': 9223372036854775807n,
  'lockbox type/date': new Date('1987-03-09'),
  'lockbox type/datetime': new Date('2021-07-04T18:05:09.123Z'),
  'lockbox type/datetime-assigned-with-offset': new Date('2023-01-14T20:00Z'),
  'lockbox type/hash-is-yaml': { city: 'Porto', floor: 2 },
  'lockbox type/array-is-yaml': ['red', 4],
  'attr-encrypted marshal/integer-beyond-2^53': 1180591620717411303427n,
  'active-record encoding/iso-8859-1': 'crème brûlée à côté',
  'active-record encoding/shift-jis': 'こんにちは世界',
  'active-record serialized/yaml': { city: 'Porto', floor: 2 },
  'active-record typed/integer': 48213,
  'active-record typed/date': new Date('1987-03-09'),
  'active-record typed/boolean': true,
  'active-record typed/datetime': new Date('2021-07-04T18:05:09Z'),
};

function expected({ id, value, plaintext, plaintextHex, options }) {
  if (id in TYPED) return TYPED[id];
  if (plaintextHex === undefined) return plaintext ?? value;
  return options.encoding === 'ISO-8859-1'
    ? Buffer.from(plaintextHex, 'hex').toString('latin1')
    : fromHex(plaintextHex);
}

const bytes = (given) => Buffer.from(given).toString('hex');
const mainOf = (stored) => (stored && Object.hasOwn(stored, 'value') ? stored.value : stored);

test('has every vector', () => expect(vectors).toHaveLength(221));

test.each(vectors)('reads $id, and what it writes for it', (one) => {
  for (const options of [one.options, withBytes(one.options)]) {
    const codec = one.create(options);
    const plaintext = one.plaintextHex ?? (one.plaintext === undefined ? undefined : bytes(one.plaintext));
    if (plaintext !== undefined && !options.marshal) expect(bytes(codec.decryptBytes(one.stored))).toBe(plaintext);
    if (one.columns.file) {
      expect(bytes(codec.decryptFile(one.stored))).toBe(plaintext);
      expect(codec.encryptFile(fromHex(plaintext))).toHaveLength(one.stored.length);
      continue;
    }
    expect(codec.decrypt(one.stored)).toEqual(expected(one));
    expect(codec.decrypt(codec.encrypt(expected(one)))).toEqual(expected(one));
  }
});

const deterministic = vectors.filter(({ options }) => options.deterministic || options.mode === 'single_iv_and_salt');
test.each(deterministic)('reproduces $id', (one) => {
  const codec = one.create({ ...one.options, ...(one.options.marshal && { symbolKeys: ['pin', 'id'] }) });
  expect(codec.encrypt(one.assigned ?? expected(one))).toEqual(one.stored);
  expect(codec.lookup(one.assigned ?? expected(one))[0]).toBe(mainOf(one.stored));
});

// JavaScript has no symbol values, links, whole floats, other encodings or microseconds.
const LOSSY = /symbol$|repeated|links|whole|ascii|latin1|indifferent|type\/datetime$|empty|nil/;
const typed = vectors.filter(({ id, options }) => (options.type || options.marshal) && !LOSSY.test(id));
test.each(typed)('writes back the plaintext of $id as Ruby had it', ({ create, options, stored }) => {
  const codec = create(options);
  expect(bytes(codec.decryptBytes(codec.encrypt(codec.decrypt(stored))))).toBe(bytes(codec.decryptBytes(stored)));
});

const authenticated = vectors.filter(
  ({ options, stored }) => mainOf(stored)?.length && !options.algorithm?.endsWith('cbc'),
);
const changed = (text, at) =>
  typeof text === 'string' ? text.slice(0, at) + (text[at] === 'A' ? 'B' : 'A') + text.slice(at + 1) : flip(text, at);

function wrongKeys(value, name = '') {
  if (Array.isArray(value)) return value.map((item) => wrongKeys(item, name));
  if (typeof value === 'object') return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, wrongKeys(v, k)]));
  return /key(s|Hex)?$/i.test(name) ? `${value.slice(0, 4)}0000${value.slice(8)}` : value;
}

test.each(authenticated)(
  'refuses $id under a wrong key or with a changed byte, and shows nothing',
  async ({ create, options, stored }) => {
    const codec = create(options);
    const wrong = await failureOf(() => create(wrongKeys(options)).decrypt(stored));
    expect(wrong.code).toBe('authentication_failed');
    const shown = inspect([wrong, codec], { depth: null, showHidden: true });
    for (const key of Object.values(options).flat()) if (key.length >= 32) expect(shown).not.toContain(key);

    const parts = create === attrEncrypted ? Object.entries(stored) : [['', stored]];
    for (const [name, part] of parts) {
      // A salt costs a derivation each time.
      for (let at = 0; at < part.length; at += name === 'salt' ? 9 : 1 + (part.length >> 5)) {
        const damaged = name ? { ...stored, [name]: changed(part, at) } : changed(part, at);
        expect(() => codec.decrypt(damaged), `${name} ${at}`).toThrow(AcsError);
      }
    }
  },
);

test('reads the spelling that ignore_case kept', () => {
  const { codec, columns } = vector('active-record downcase/ignore-case');
  expect(codec().decrypt({ value: columns.ciphertext, original: columns.originalCiphertext })).toBe('Blue Heron Ltd');
});

test('writes the headers of an envelope in the order of Rails', () => {
  const { options, stored } = vector('active-record key-references/envelope-every-header');
  const codec = activeRecord(options);
  const shape = (text) => text.replace(/"(p|iv|at)":"[^"]*"/g, '$1');
  expect(shape(codec.encrypt(codec.decrypt(stored)))).toBe(shape(stored));
});
