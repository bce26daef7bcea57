import { activeRecord } from '@acs/fields-rails';
import { codeOf } from '@acs/testkit';
import { expect, test } from 'vitest';

const codec = (options) => activeRecord({ key: 'key', keyDerivationSalt: 'salt', hashDigest: 'SHA256', ...options });

test.each([
  { encoding: 'BINARY' },
  { encoding: 'ISO-8859-1', type: 'json' },
  { encoding: 'ISO-8859-1', type: 'yaml' },
  { encoding: 'ISO-8859-1', type: 'binary', deterministic: true },
  { encoding: 'UTF-16LE', type: 'integer', deterministic: true },
])('%j is refused, since it could not read what it wrote', async (options) => {
  expect(await codeOf(() => codec(options))).toBe('invalid_argument');
});

test.each(['UTF-8', 'US-ASCII', 'ISO-8859-1', 'Windows-1252', 'Shift_JIS', 'UTF-16LE', 'UTF-16BE'])(
  'text that is written with the encoding %s comes back the same',
  (encoding) => {
    for (const deterministic of [false, true]) {
      const { encrypt, decrypt } = codec({ encoding, deterministic });
      for (const text of ['', 'ab', 'abc', '\x1a\x7f\\~', 'crème', '世界']) expect(decrypt(encrypt(text))).toBe(text);
    }
  },
);

test.each([
  ['datetime', new Date(0)],
  ['float', Number.NaN],
  ['yaml', { Name: 1, name: 2 }],
  ['yaml', ['😀']],
])('a %s that downcase would make unreadable is refused', async (type, value) => {
  expect(await codeOf(() => codec({ type, downcase: true }).encrypt(value))).toBe('invalid_argument');
});

test('downcase lowers data that stays readable', () => {
  const { encrypt, decrypt } = codec({ type: 'json', downcase: true });
  expect(decrypt(encrypt({ Name: 'Ada' }))).toEqual({ name: 'ada' });
});
