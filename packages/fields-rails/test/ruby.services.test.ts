// Compares what we write and read with the real Psych, Marshal, JSON and BigDecimal.

import { activeRecord, attrEncrypted } from '@acs/fields-rails';
import { seeded, unlessRefused } from '@acs/testkit';
import { ruby } from '@acs/testkit/rails';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const key = 'k'.repeat(32);
const single = { key, mode: 'single_iv_and_salt', iv: 'i'.repeat(12) };
const raw = attrEncrypted({ key });
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { ...seeded, numRuns });

const PIECES = [
  ...'aYyNn019 _,.:-#\'"\\\n\t\r!&*|>[{%@`?=~<é世😀²\u00a0\u0085\u2028\u2029\ufeff\0\x7f',
  ...['  ', ': ', ' #', '\n\n', '---', '...', 'word ', 'a few more words ', 'x'.repeat(70), '<<', '0x', '0b', 'e+1'],
  ...['null', 'Yes', 'off', 'true', '.inf', '2021-07-04', '2021-2-30', ' 18:05:09', 'Z', '12:30'],
];
const joined = (maxLength) => fc.array(fc.constantFrom(...PIECES), { maxLength }).map((pieces) => pieces.join(''));
const prose = fc
  .array(fc.constantFrom('word ', 'a few more words ', ' ', "it's ", 'é', ': ', '\t', '"'), {
    maxLength: 40,
    size: 'max',
  })
  .map((pieces) => pieces.join(''));
const text = fc.oneof(joined(2), joined(4), joined(10), prose);
const float = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(fc.integer(), fc.integer({ min: -12, max: 12 })).map(([digits, power]) => Number(`${digits}e${power}`)),
);
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      text,
      text,
      float,
      fc.constantFrom(null, true, false, -0),
      fc.integer(),
      fc.bigInt({ min: 2n ** 53n, max: 2n ** 70n }),
    ),
    fc.array(tie('data'), { maxLength: 3 }),
    fc.dictionary(text, tie('data'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

/** A value with its types spelled out, so that neither side's JSON has a say in it. */
function tagged(value) {
  if (typeof value === 'bigint' || (Number.isSafeInteger(value) && !Object.is(value, -0))) return ['i', String(value)];
  if (typeof value === 'number') return ['f', hex(new Uint8Array(Float64Array.of(value).buffer))];
  if (Array.isArray(value)) return ['a', value.map(tagged)];
  if (value && typeof value === 'object') return ['h', Object.entries(value).map(([name, one]) => [name, tagged(one)])];
  return ['v', value];
}

const PRELUDE = `require "yaml"; require "date"; require "bigdecimal"; require "active_support/all"
  untag = ->((tag, value)) do
    case tag
    when "i" then Integer(value)
    when "f" then [value].pack("H*").unpack1("E")
    when "a" then value.map(&untag)
    when "h" then value.to_h { |name, one| [name.dup, untag.(one)] }
    else value
    end
  end
  bytes = ->(hex) { [hex].pack("H*").force_encoding("UTF-8") }`;

const FORMATS = [
  ['YAML', 'YAML.dump', 'YAML.unsafe_load', 0.75],
  ['Marshal', 'Marshal.dump', 'Marshal.load', 0.9],
  ['JSON', 'JSON.dump', 'JSON.parse', 0.75],
];

describe.each(FORMATS)('%s', (marshaler, dump, load, exactShare) => {
  const options = { marshal: true, marshaler, allowEmptyValue: true };
  const [random, deterministic] = [attrEncrypted({ key, ...options }), attrEncrypted({ ...single, ...options })];

  test('is read and written as Ruby does, and byte for byte or not at all when deterministic', async () => {
    const values = sample(data, 6000);
    const input = values.map((value) => [tagged(value), hex(random.decryptBytes(random.encrypt(value)))]);
    const answers = ruby(
      `${PRELUDE}
      input.map do |tagged, ours|
        value = untag.(tagged)
        # Psych 4 fails on some text, such as 0x_.
        theirs = (${dump}(value).unpack1("H*") rescue nil)
        [theirs, ${load}(bytes.(ours)).inspect == value.inspect, theirs && ${load}(bytes.(theirs)).inspect == value.inspect]
      end`,
      { input },
    );
    let exact = 0;
    for (const [at, value] of values.entries()) {
      const [theirs, readsOurs, readsItsOwn] = answers[at];
      expect(readsOurs, `Ruby reads ${Buffer.from(input[at][1], 'hex')}`).toBe(true);
      if (readsItsOwn) expect(random.decrypt(raw.encrypt(Buffer.from(theirs, 'hex'))), theirs).toEqual(value);
      const stored = await unlessRefused(() => deterministic.encrypt(value));
      if (!stored) continue;
      expect(Buffer.from(deterministic.decryptBytes(stored)).toString('latin1')).toBe(
        Buffer.from(theirs, 'hex').toString('latin1'),
      );
      exact++;
    }
    expect(exact / values.length).toBeGreaterThan(exactShare);
  });
});

const COMMON = ['{"rate" => 5.0, "all" => [1.0, 1, -0.0, 1e20, {"deep" => 2.0}]}'];
const SYMBOLS = [
  '{status: :active, "tags" => [:a, "a", :"b c"], "b" => 0, 2 => "two", 1 => "one", nil => 0, 1.5 => true}',
  '{"born" => Date.new(2011, 7, 9), "at" => Time.utc(2021, 7, 4, 18, 5, 9, 123456), "price" => BigDecimal("19.90")}',
  '[{"a" => {"b" => 1}}.with_indifferent_access, {}.with_indifferent_access]',
];
const OBJECTS = [
  'Date.new(1500, 1, 1)',
  'DateTime.new(2011, 7, 9, 1, 2, 3.5r, "+02:00")',
  'Time.new(2011, 7, 9, 1, 2, 3.123456789r, "-03:30")',
  'Time.at(1.1)',
  '[Time.utc(1850, 5, 6), Time.utc(1000, 1, 1)]',
  'time = Time.utc(2020); text = "linked"; [time, text, time, text]',
  'Time.utc(2021, 7, 4, 18).in_time_zone("Lisbon")',
  '[Hash.new(0).merge!(a: 1), Hash.new(0.0), Hash.new([:none])]',
];

test.each([
  ['JSON', COMMON],
  ['YAML', [...COMMON, ...SYMBOLS]],
  ['Marshal', [...COMMON, ...SYMBOLS, ...OBJECTS]],
])('%s that is read and written back is the same to Ruby', (marshaler, sources) => {
  const [, dump, load] = FORMATS.find(([name]) => name === marshaler);
  const codec = attrEncrypted({ key, marshal: true, marshaler });
  const dumps = ruby(`${PRELUDE}\ninput.map { |source| ${dump}(eval(source)).unpack1("H*") }`, { input: sources });
  const again = dumps.map((one) =>
    hex(codec.decryptBytes(codec.encrypt(codec.decrypt(raw.encrypt(Buffer.from(one, 'hex')))))),
  );
  const [before, after] = ruby(
    `${PRELUDE}
    show = ->(value) do
      inner = value.is_a?(Hash) ? [value.default, *value] : value.is_a?(Array) ? value : []
      [value.class.name, value.inspect, value.try(:subsec)&.to_s, inner.map(&show)]
    end
    input.map { |list| list.map { |one| show.(${load}(bytes.(one))) } }`,
    { input: [dumps, again] },
  );
  expect(after).toEqual(before);
});

test.each(['Marshal', 'YAML'])('%s has dates, times and decimals that mean the same on both sides', (marshaler) => {
  const [, dump, load] = FORMATS.find(([name]) => name === marshaler);
  const times = sample(fc.date({ min: new Date('1600-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }), 200);
  const cases = [
    ...times.map((time) => ['datetime', time, `Time.iso8601("${time.toISOString()}")`]),
    ...times
      .map((time) => time.toISOString().slice(0, 10))
      .map((day) => ['date', new Date(day), `Date.iso8601("${day}")`]),
    ...['19.9', '-0.005', '123456789012345678901234567890.5', 'NaN'].map((one) => [
      'decimal',
      one,
      `BigDecimal("${one}")`,
    ]),
    ['float', 5, '5.0'],
  ].map(([type, value, source]) => ({ codec: attrEncrypted({ key, marshal: true, marshaler, type }), value, source }));
  const answers = ruby(
    `${PRELUDE}\ninput.map { |source, ours| [${dump}(eval(source)).unpack1("H*"), eval(source).inspect, ${load}(bytes.(ours)).inspect] }`,
    { input: cases.map(({ codec, value, source }) => [source, hex(codec.decryptBytes(codec.encrypt(value)))]) },
  );
  for (const [at, [theirs, wanted, read]] of answers.entries()) {
    expect(read).toBe(wanted);
    expect(cases[at].codec.decrypt(raw.encrypt(Buffer.from(theirs, 'hex')))).toEqual(cases[at].value);
  }
});

test('a deterministic value of each type is the text that Active Record stores', async () => {
  const digits = fc.stringMatching(/^[0-9]{1,12}$/);
  const moment = fc.date({ min: new Date('1600-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const types = {
    string: text,
    integer: fc.integer(),
    float: fc.oneof(float, fc.constantFrom(0, -0, 1e15, 1e16, 999999999999999, 1234567890123456.5)),
    decimal: fc.oneof(
      fc
        .tuple(
          fc.constantFrom('', '-'),
          digits,
          fc.constantFrom('', '.0', '.50', '.007'),
          fc.constantFrom('', 'e3', 'e-14'),
        )
        .map((parts) => parts.join('')),
      fc.integer().map((cents) => cents / 100),
    ),
    boolean: fc.boolean(),
    date: moment.map((one) => one.toISOString().slice(0, 10)),
    datetime: moment.map((one) => one.toISOString()),
    time: fc.tuple(moment, fc.constantFrom(16, 19, 23)).map(([one, end]) => one.toISOString().slice(11, end)),
    binary: fc.uint8Array({ max: 130, maxLength: 4 }),
    json: fc.array(data, { minLength: 1, maxLength: 2 }),
    yaml: fc.array(data, { minLength: 1, maxLength: 2 }),
  };
  const options = { deterministic: true, deterministicKey: 'key', keyDerivationSalt: 'salt', hashDigest: 'SHA256' };
  const cases = [];
  for (const [type, arbitrary] of Object.entries(types)) {
    const codec = activeRecord({ ...options, type });
    for (const value of sample(arbitrary, 300)) {
      const stored = await unlessRefused(() => codec.encrypt(value));
      const given =
        type === 'float'
          ? ['f', hex(new Uint8Array(Float64Array.of(value).buffer))]
          : tagged(type === 'binary' ? hex(value) : value);
      if (stored) cases.push({ type, given, stored });
    }
    expect(cases.filter((one) => one.type === type).length, type).toBeGreaterThan(150);
  }
  const theirs = ruby(
    `${PRELUDE}
    require "active_record"
    ActiveRecord::Encryption.configure(deterministic_key: "key", key_derivation_salt: "salt", hash_digest_class: OpenSSL::Digest::SHA256)
    ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ":memory:")
    TYPES = %w[${Object.keys(types).join(' ')}]
    ActiveRecord::Base.connection.create_table(:things) { |table| TYPES.each { |type| table.text "a_#{type}" } }
    class Thing < ActiveRecord::Base
      TYPES.each do |type|
        type == "yaml" ? serialize(:a_yaml, coder: YAML) : attribute("a_#{type}", type.to_sym)
        encrypts "a_#{type}", deterministic: true
      end
    end
    input.map do |type, given|
      value = type == "binary" ? bytes.(given[1]).b : untag.(given)
      id = Thing.create!("a_#{type}" => value).id
      Thing.connection.select_value("select a_#{type} from things where id = #{id}")
    end`,
    { input: cases.map(({ type, given }) => [type, given]) },
  );
  expect(cases.filter(({ stored }, at) => stored !== theirs[at]).slice(0, 5)).toEqual([]);
});

test.each([
  { algorithm: 'aes-192-cbc', encode: 'm*' },
  { algorithm: 'aes-256-ctr' },
  { algorithm: 'aes-128-cfb' },
  { algorithm: 'AES-256-OFB' },
  { algorithm: 'camellia-256-cbc' },
  { algorithm: 'des-ede3-cbc' },
  { algorithm: 'chacha20-poly1305', authData: 'users' },
  { algorithm: 'aes-256-ecb', insecureMode: true },
  { algorithm: 'des3', insecureMode: true, mode: 'single_iv_and_salt' },
])('attr_encrypted and we read each other with %j', (more) => {
  const options = { key, mode: 'per_attribute_iv_and_salt', ...more };
  const [codec, value] = [attrEncrypted(options), 'Zoé '.repeat(30)];
  const [theirs, read] = ruby(
    `require "active_support/all"; require "attr_encrypted"
    options, value, ours = input
    options = options.deep_transform_keys { |name| name.underscore.to_sym }.merge(mode: options["mode"].to_sym)
    User = Class.new { extend AttrEncrypted; attr_encrypted :ssn, { encode: true }.merge(options) }
    written = User.new.tap { |user| user.ssn = value }
    read = User.new.tap { |user| user.encrypted_ssn, user.encrypted_ssn_iv, user.encrypted_ssn_salt = ours.values_at("value", "iv", "salt") }
    [{ value: written.encrypted_ssn, iv: written.encrypted_ssn_iv, salt: written.encrypted_ssn_salt }, read.ssn]`,
    { input: [options, value, codec.encrypt(value)] },
  );
  expect([codec.decrypt(theirs), read]).toEqual([value, value]);
  expect(codec.encrypt(value).value).toHaveLength(theirs.value.length);
});
