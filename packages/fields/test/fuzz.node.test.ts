import { backfill, createFields, describeKeyset, generateKeyset, inspectValue } from '@acs/fields';
import { parseAnnotation } from '@acs/fields/internal';
import { fuzz, unlessRefused } from '@acs/testkit';
import initSqlJs from 'sql.js';
import { expect, onTestFinished, test } from 'vitest';
import { fuzzGuard } from './orm-fuzz.js';
import { cipher, setUp } from './set-up.js';

const values = Object.entries({
  string: 'Zoé 🔑',
  bytes: Uint8Array.of(0, 0x80, 0),
  number: -1.5e-7,
  bigint: -(10n ** 20n),
  boolean: true,
  date: new Date(1e12),
  json: { a: [1, null, 'b'] },
});
const isSound = (value) => !(value instanceof Date) || !Number.isNaN(value.getTime());
const base64url = (bytes) => Buffer.from(bytes).toString('base64url');

test('a changed value is refused, or is the same value', async () => {
  const keyset = await generateKeyset(cipher);
  const samples = [];
  for (const engine of ['node', 'noble']) {
    const { email, fields } = await setUp({ keyset, engine });
    for (const [type, value] of values) {
      const writeOnly = fields.writeOnlyColumn({ table: 'users', column: type, type, cipher });
      const own = [{ padding: 16 }, { deterministic: true }].map((more) => email({ column: type, type, ...more }));
      for (const column of [...own, writeOnly]) samples.push({ column, value, stored: await column.encrypt(value) });
    }
  }
  const texts = samples.map(({ stored }) => stored);
  await fuzz(300, async (dice) => {
    const { column, value, stored } = dice.pick(samples);
    const changed = dice.mutate(stored, texts);
    expect(inspectValue(changed)?.keyId ?? '00000000').toMatch(/^[\da-f]{8}$/);
    expect((await unlessRefused(() => column.decrypt(changed))) ?? value).toEqual(value);
  });
});

test('unencrypted text is refused, or is a value that can be stored', async () => {
  const { email } = await setUp();
  await fuzz(300, async (dice) => {
    const [type, value] = dice.pick(values);
    const column = email({ type, writeAs: 'plaintext' });
    const read = await unlessRefused(() => column.decrypt(dice.mutate(column.encrypt(value))));
    // Text with half of a surrogate pair comes from no database.
    if (read !== undefined && type !== 'string') column.decrypt(column.encrypt(read));
  });
});

test('a backfill leaves plaintext whole, or keeps every digit of it', async () => {
  const { email } = await setUp();
  const db = new (await initSqlJs()).Database();
  onTestFinished(() => db.close());
  function query(sql, params) {
    const [{ columns, values } = { values: [] }] = db.exec(sql, params);
    return values.map((row) => Object.fromEntries(row.map((value, at) => [columns[at], value])));
  }
  query('create table t (id integer primary key, v text)');
  const samples = Object.entries({
    number: '9007199254740992.0',
    json: '{"a":[9007199254740992,"\\"1e999:"],"b":{"a":0.1}}',
    date: '2024-02-29 12:00:00.123000+02',
  });
  // Where the point stands, and so the zeros and the exponent, may be spelt in many ways.
  const digitsOf = (text) => (text.replace(/(?<=[\d.])e[+-]?\d+/gi, '').match(/[1-9]/g) ?? []).sort().join('');
  await fuzz(300, async (dice) => {
    const [type, sample] = dice.pick(samples);
    const v = email({ type, previous: ['plaintext'] });
    query('replace into t values (1, ?)', [dice.mutate(sample)]);
    const [{ v: before }] = query('select v from t');
    const { failed } = await backfill({ query, table: 't', primaryKey: 'id', fields: { v } });
    const [{ v: after }] = query('select v from t');
    if (failed) expect(after).toBe(before);
    else if (type === 'date') expect(before).not.toMatch(/\.\d{3}0*[1-9]/);
    else if (!before.includes('\\u')) expect(digitsOf(JSON.stringify(v.decrypt(after)))).toBe(digitsOf(before));
  });
});

test('whatever the holder of a public key seals in a write-only column is refused, or is a sound value', async () => {
  const { fields } = await setUp();
  const context = { acs: 'field', table: 't', column: 'c' };
  const column = (more) => fields.writeOnlyColumn({ table: 't', column: 'c', cipher, ...more });
  const plaintexts = [];
  for (const [type, value] of values) {
    for (const padding of [undefined, 16])
      plaintexts.push(
        await cipher.decrypt(Buffer.from((await column({ type, padding }).encrypt(value)).slice(7), 'base64url'), {
          context,
        }),
      );
  }
  await fuzz(100, async (dice) => {
    const file = await cipher.encrypt(dice.mutate(dice.pick(plaintexts), plaintexts), { context });
    expect(isSound(await unlessRefused(() => column().decrypt(`acs1.w.${base64url(file)}`)))).toBe(true);
  });
});

test('a changed keyset is refused, or has the same keys', async () => {
  const keyset = await generateKeyset(cipher);
  const info = await describeKeyset(cipher, keyset);
  await fuzz(100, async (dice) => {
    const changed = dice.below(2) ? dice.mutate(keyset) : base64url(dice.mutate(Buffer.from(keyset, 'base64url')));
    expect((await unlessRefused(() => describeKeyset(cipher, changed))) ?? info).toEqual(info);
  });
});

test("a keyset's content is refused, or gives keys that work", async () => {
  const key = (id) => ({ id, key: base64url(new Uint8Array(32)), retired: false });
  const json = JSON.stringify({ revision: 2, primary: 'aaaaaaaa', keys: [key('aaaaaaaa'), key('12345678')] });
  await fuzz(100, async (dice) => {
    const keyset = base64url(await cipher.encrypt(Buffer.from(dice.mutate(json)), { context: { acs: 'keyset' } }));
    const fields = createFields({ cipher, keyset });
    if (!(await unlessRefused(() => fields.load().then(() => true)))) return;
    const column = fields.column({ table: 't', column: 'c', deterministic: true });
    for (const stored of column.lookup('a')) expect(column.decrypt(stored)).toBe('a');
  });
});

test.each([
  ['a short number', [3, 1, 2]],
  ['a long number', [3, ...Array(9).fill(0)]],
  ['a date that is none', [6, 0x7f, 0xf8, ...Array(6).fill(0)]],
  ['a boolean of 2', [5, 2]],
  ['a bigint with no digits', [4]],
  ['text that is not UTF-8', [1, 0xff]],
  ['padding with no mark', [0x81, 97, 98]],
])('a write-only value that holds %s is refused', async (_, plaintext) => {
  const column = (await setUp()).fields.writeOnlyColumn({ table: 't', column: 'c', cipher });
  const file = await cipher.encrypt(Uint8Array.from(plaintext), { context: { acs: 'field', table: 't', column: 'c' } });
  await expect(column.decrypt(`acs1.w.${base64url(file)}`)).rejects.toMatchObject({ code: 'invalid_format' });
});

fuzzGuard();

test('a damaged @encrypted comment is refused, or names a column, and is ignored only once its mark is gone', () => {
  const comments = [
    '@encrypted("users.email", deterministic: true, normalize: [trim, "NFC"], padding: 16)',
    'The phone.\n@encrypted("a\\"b.c", blindIndex: phoneIndex, previous: [plaintext, { column: "old" }])',
  ];
  return fuzz(2000, async (dice) => {
    const text = dice.mutate(dice.pick(comments), comments);
    const result = await unlessRefused(() => ({ parsed: parseAnnotation(text) }));
    if (result?.parsed) expect([typeof result.parsed.name, typeof result.parsed.options]).toEqual(['string', 'object']);
    else if (result) expect(text).not.toMatch(/@encrypted\(|(^|\n)@encrypt/i);
  });
});
