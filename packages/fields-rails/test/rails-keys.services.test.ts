// Credentials and blind indexes, beside what the real Rails and Ruby make of the same input.

import { blindIndex, readCredentials } from '@acs/fields-rails';
import { fuzz, unlessRefused } from '@acs/testkit';
import { RAILS_KEY } from '@acs/testkit/credentials';
import { temporaryFolder } from '@acs/testkit/node';
import { ruby } from '@acs/testkit/rails';
import { expect, test } from 'vitest';

/** Has Rails write each text as `credentials:edit` does, and read it again. `seen` is null if it cannot. */
const throughRails = (texts, key = RAILS_KEY) =>
  ruby(
    `require "active_support/all"
    require "active_support/encrypted_configuration"
    describe = ->(value) {
      case value
      when Hash then value.to_h { |name, inner| [name.to_s, describe.(inner)] }
      when Array then value.map(&describe)
      when Float then value.nan? ? "number NaN" : value % 1 == 0 && value.abs < 2**53 ? "number #{value.to_i}" : "float #{[value].pack("G").unpack1("H*")}"
      when Integer then "number #{value}"
      when Date then "time #{Time.utc(value.year, value.month, value.day).to_i * 1000}"
      when Time then "time #{(value.to_r * 1000).floor}"
      when String then value.encoding == Encoding::BINARY ? "bytes #{value.unpack1("H*")}" : value
      when true, false, nil then value
      else value.to_s
      end
    }
    input.map do |text|
      file = ActiveSupport::EncryptedConfiguration.new(config_path: "c.yml.enc", key_path: "none", env_key: "KEY", raise_if_missing_key: true)
      file.write(text.b)
      seen = begin; describe.(file.config); rescue StandardError, SystemStackError; nil; end
      { text: text, stored: File.read("c.yml.enc"), seen: seen }
    end`,
    { input: texts, cwd: temporaryFolder(), env: { KEY: key } },
  );

function describeValue(value) {
  if (Array.isArray(value)) return value.map(describeValue);
  if (value instanceof Date) return `time ${value.getTime()}`;
  if (value instanceof Uint8Array) return `bytes ${Buffer.from(value).toString('hex')}`;
  if (typeof value === 'bigint' || Number.isSafeInteger(value) || Number.isNaN(value)) return `number ${value}`;
  if (typeof value === 'number') return `float ${Buffer.from(Float64Array.of(value).buffer).reverse().toString('hex')}`;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, describeValue(inner)]));
}

const SCALARS =
  `yes No oN OFF y n ~ null NULL nULl 0 -0 +1 007 089 01234 0_7 0x1F 0X1f -0xa_b 0b101 0o17 1_000 1,000 1_ 1__0 1,
  12345678901234567890 1.10 1. .5 -.5 . 1e3 1.0e3 1.0e+3 1.e-3 1_0.5 1.5_0 1.2.3 .inf -.INF +.inf .NaN 12:30 1:2:3 -1:30 1:60
  1:30.5 1:2:3:4 :a :"a" ::a 2024-02-29 2023-02-29 2024-1-5 2024-13-01 2024-01-05T10:20:30Z 2024-01-05t1:20:30.1239
  2024-01-05T10:20:30-05:30 2024-01-05T10:20:30+0530 2024-02-30T00:00:00 2024-01-05T25:00:00 2024-01-05T24:00:00 5e1234 a#b
  p@ss:w0rd é = 'it''s' "\\x41\\u00e9\\n\\_" "01234" +15550100 127.0.0.1 https://a.example/?b=c&d`.split(/\s+/);

const DOCUMENTS = [
  '',
  '# only\n',
  '---\n',
  '--- \na: 1\n...\n',
  '%YAML 1.1\n---\na: 010\n',
  '\ufeff# note\na: é\nb: 2\n',
  'a: 1\r\nb: |\r\n  x\r\n  y\r\n',
  'a: 2001-12-14 21:59:43.10 -5\n',
  'a: &a {b: 1, c: [2, 3]}\nd:\n  <<: *a\n  b: 4\ne:\n  b: 5\n  <<: *a\n',
  'a: &a {c: 1}\nb: &b {c: 2, d: 3}\ne:\n  <<: [*a, *b]\nf:\n  <<: *a\n  <<: *b\ng:\n  "<<": *a\n',
  'a: {b: 1}\na: {c: 2}\n:d: 3\n',
  'a: >-\n  one\n  two\n\n  three\nb: |+\n  # kept\n\nc: one\n  two\nd: "one\n  two"\n',
  ...['|', '|+', '|-', '>'].flatMap((kind) => ['', '\n  ', '\n\n', '\n# c'].map((end) => `a: ${kind}\n  x\n  y${end}`)),
  "a:\n  b: \"-----BEGIN\\n\\\nQU\\\"JD\n\n-----END\"\n  c: 'it''s\nso' # d\ne: 1\n",
  'a:\n  b: {\n    "c": "d",\n    "e": [1, 2]\n  }\n',
  'a:\n- b: 1\n  c:\n- - 2\n  - []\nd: {}\n',
  'a: !!str 010\nb: !binary |\n  QUJD\n  /w==\n!!str <<: c\n',
];

test('credentials read as in Rails', () => {
  for (const { text, stored, seen } of throughRails([...SCALARS.map((one) => `a: ${one}\n`), ...DOCUMENTS]))
    expect([text, describeValue(readCredentials(stored, RAILS_KEY))]).toEqual([text, seen]);
});

test('a mistyped value that both can read is the same in both', async () => {
  const texts = [];
  await fuzz(6000, (dice) => texts.push(`a: ${dice.mutate(dice.pick(SCALARS), SCALARS)}\n`.toWellFormed()));
  const differences = [];
  let compared = 0;
  for (const { text, stored, seen } of throughRails(texts)) {
    const values = await unlessRefused(() => readCredentials(stored, RAILS_KEY));
    if (!values || !seen) continue;
    compared++;
    if (JSON.stringify(describeValue(values)) !== JSON.stringify(seen)) differences.push([text, values, seen]);
  }
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(4000);
});

test('a key that someone made up opens what Rails wrote with it', () => {
  const key = 'Zebra-Crossing_at_9pm!with~XYZ{}';
  expect(readCredentials(throughRails(['a: b'], key)[0].stored, key)).toEqual({ a: 'b' });
});

const key = 'ab'.repeat(32);

test("a value's text is what to_s gives in Rails", () => {
  const cases = [
    ...[0, -42, 2n ** 70n].map((value) => ['integer', value]),
    ...[0, 5, -2.5, 0.1 + 0.2, 0.0001, 1e-5, 999_999_999_999_999.9, 1e14, 1e15, 1e16, 1e21].map((value) => [
      'float',
      value,
    ]),
    ...['19.90', '1.5e3', '100', '0.000', '-0.0', '-0.00000001', `${'9'.repeat(30)}.10`].map((value) => [
      'decimal',
      value,
    ]),
    ['float', -0, '-0.0'],
    ['boolean', true],
    ['boolean', false],
    ['date', new Date('1987-03-09'), '1987-03-09'],
    ['date', new Date('0987-03-09'), '0987-03-09'],
  ];
  const texts = ruby(
    `require "active_support/all"
    require "active_model"
    input.map { |type, text| ActiveModel::Type.lookup(type.to_sym).cast(text).to_s }`,
    { input: cases.map(([type, value, text = String(value)]) => [type, text]) },
  );
  const index = (type, value) => blindIndex({ key, type, legacy: true, cost: { iterations: 1 } }).index(value);
  expect(cases.map(([type, value]) => index(type, value))).toEqual(texts.map((text) => index('string', text)));
});

test("other costs, sizes and keys give what Ruby's OpenSSL does", () => {
  const value = 'Zoë ΟΔΟΣ İ';
  const options = [
    { key, algorithm: 'pbkdf2_sha256', slow: true, size: 1 },
    { key: 'short', insecureKey: true, legacy: true, cost: { iterations: 7 }, expression: 'downcase' },
    { key, algorithm: 'scrypt', cost: { n: 65_536, r: 4, p: 2 }, size: 20 },
  ];
  const expected = ruby(
    `require "openssl"
    value, key = input[0], [input[1]].pack("H*")
    [[OpenSSL::PKCS5.pbkdf2_hmac(value, key, 100_000, 1, "sha256")].pack("m0"),
     [OpenSSL::PKCS5.pbkdf2_hmac(value.downcase, "short", 7, 32, "sha256")].pack("m"),
     [OpenSSL::KDF.scrypt(value, salt: key, N: 65_536, r: 4, p: 2, length: 20)].pack("m0")]`,
    { input: [value, key] },
  );
  expect(options.map((one) => blindIndex(one).index(value))).toEqual(expected);
});
