import { createRequire } from 'node:module';
import { createCipher } from '@acs/crypto';
import { backfill, census, createFields, generateKeyset, rowFunctions } from '@acs/fields';
import { ciphertext, encrypted, withEncryption } from '@acs/fields/drizzle';
import { activeRecord, attrEncrypted, lockbox } from '@acs/fields-rails';
import { rawKey } from '@acs/provider-env';
import { codeOf, sampleBytes } from '@acs/testkit';
import { startPglite } from '@acs/testkit/postgres';
import pg from 'pg';
import { afterAll, describe, expect, test } from 'vitest';
import { vector } from './vectors.js';

const besideFields = createRequire(new URL('../../fields/package.json', import.meta.url));
const cipher = createCipher({ keys: rawKey(sampleBytes(32)) });
const fields = createFields({ cipher, keyset: await generateKeyset(cipher) });
const column = (options) => fields.column({ table: 'users', column: 'any', ...options });
const server = await startPglite();
const client = new pg.Client(server.url);
const query = async (sql, params) => (await client.query(sql, params)).rows;

await fields.load();
await client.connect();

afterAll(async () => {
  await client.end();
  await server.close();
});

const [box, attr, rails] = ['lockbox default', 'attr-encrypted iv-and-salt', 'active-record sha256'].map((id) =>
  vector(`${id}/email`),
);
const searchable = vector('active-record sha256/deterministic-email');
const parts = { iv: 'iv', salt: 'salt' };

test("converts a table of all three libraries' values while it is being read", async () => {
  await query('create table users (id int primary key, a text, b text, iv text, salt text, c text)');
  const expected = [];
  for (let id = 0; id < 20; id++) {
    const name = ['email', 'accents', 'cjk', 'emoji'][id % 4];
    const [a, b, c] = ['lockbox default/', 'attr-encrypted iv-and-salt/', 'active-record sha256/deterministic-'].map(
      (start) => vector(start + name),
    );
    await query('insert into users values ($1, $2, $3, $4, $5, $6)', [
      id,
      a.stored,
      ...Object.values(b.stored),
      c.stored,
    ]);
    expected.push({ a: a.plaintext, b: b.plaintext, c: c.plaintext });
  }
  const declare = (previous) => ({
    a: column({ column: 'a', previous: previous(box) }),
    b: { column: column({ column: 'b', previous: previous(attr) }), parts },
    c: column({ column: 'c', deterministic: true, previous: previous(searchable) }),
  });
  async function check(declared) {
    expect((await query('select * from users order by id')).map(rowFunctions(declared).decryptRow)).toMatchObject(
      expected,
    );
    expect(
      await query('select id from users where c = any($1)', [declared.c.lookup(searchable.plaintext)]),
    ).toHaveLength(5);
    return (await query("select id from users where a like 'acs1.%'")).length;
  }

  const during = declare(({ codec }) => [codec()]);
  const users = { query, table: 'users', primaryKey: 'id', fields: during, batchSize: 3 };
  expect((await census(users)).fields.b.schemes).toEqual({ attr_encrypted: 20 });
  const seen = new Set();
  const reading = async (sql, params) => {
    const [rows, converted] = await Promise.all([query(sql, params), check(during)]);
    seen.add(converted);
    return rows;
  };
  expect(await backfill({ ...users, query: reading })).toMatchObject({ updated: 20, failed: 0 });
  expect([...seen]).toEqual(expect.arrayContaining([3, 9, 18]));
  expect(await check(declare(() => []))).toBe(20);
  expect(await query('select id from users where iv is not null or salt is not null')).toEqual([]);
});

test('is the source of a backfill into new columns', async () => {
  await query(
    'create table moved (id int primary key, a bytea, b text, iv text, secret text, c jsonb, x text, y text, z text)',
  );
  const count = vector('lockbox type/integer').codec({ encode: false });
  const own = attrEncrypted({ key: (row) => row.secret });
  const secret = 'k'.repeat(32);
  const { value, iv } = own.encrypt('mine', { record: { secret } });
  await query('insert into moved values (1, $1, $2, $3, $4, $5)', [count.encrypt(7), value, iv, secret, rails.stored]);
  const moved = {
    x: {
      column: column({ type: 'bigint' }),
      from: { column: column({ type: 'bigint', previous: [count] }), stored: 'a' },
    },
    y: { column: column(), from: { column: column({ previous: [own] }), stored: 'b', parts: { iv: 'iv' } } },
    z: { column: column(), from: { column: column({ previous: [rails.codec()] }), stored: 'c' } },
  };
  expect(await backfill({ query, table: 'moved', primaryKey: 'id', select: ['secret'], fields: moved })).toMatchObject({
    updated: 1,
  });
  const [row] = await query('select x, y, z from moved');
  expect(Object.values(row).map((stored) => column().decrypt(stored))).toEqual([7n, 'mine', rails.plaintext]);
});

test('is an ORM column that Rails can still read and query', async () => {
  const { customType, pgTable } = besideFields('drizzle-orm/pg-core');
  const { and, eq } = besideFields('drizzle-orm');
  const single = vector('attr-encrypted single/email');
  const mapped = ({ codec }) => customType(encrypted(column({ writeAs: codec() })))();
  const shared = pgTable('shared', { a: mapped(box), b: mapped(single), c: mapped(searchable) });
  const db = withEncryption(besideFields('drizzle-orm/node-postgres').drizzle({ client }));
  const email = box.plaintext;
  await query('create table shared (a text, b text, c text)');
  await db.insert(shared).values({ a: email, b: email, c: email });
  const [row] = await query('select * from shared');
  expect([box.codec().decrypt(row.a), row.b, row.c]).toEqual([email, single.stored.value, searchable.stored]);
  expect(
    await db
      .select()
      .from(shared)
      .where(and(eq(shared.b, email), eq(shared.c, email))),
  ).toEqual([{ a: email, b: email, c: email }]);
});

test('writes several columns through the row functions, and loses none', async () => {
  const rows = (writeAs, parts) => rowFunctions({ value: { column: column({ writeAs }), parts } });
  expect(attr.codec().decrypt(rows(attr.codec(), parts).encryptRow({ value: 'a' }))).toBe('a');
  for (const few of [undefined, { iv: 'iv' }])
    expect(await codeOf(() => rows(attr.codec(), few).encryptRow({ value: 'a' }))).toBe('invalid_argument');

  const { codec, assigned, stored } = vector('active-record downcase/ignore-case');
  const { encryptRow, decryptRow } = rows(codec(), { original: 'original' });
  const row = encryptRow({ value: assigned });
  expect([row.value, decryptRow(row).value]).toEqual([stored, assigned]);
});

test('under a wrong key, what a codec recognises never passes for plaintext', async () => {
  await query('create table mixed (id int primary key, value text, iv text, salt text)');
  const cases = [
    [rails.codec({ primaryKeys: 'wrong' }), [rails.stored, null, null]],
    [attr.codec({ keyHex: '00'.repeat(32) }), Object.values(attr.stored)],
  ];
  for (const [codec, stored] of cases) {
    await query('truncate mixed');
    await query("insert into mixed values (1, $1, $2, $3), (2, 'plain', null, null)", stored);
    const value = { column: column({ previous: [codec, 'plaintext'] }), parts };
    const result = await backfill({ query, table: 'mixed', primaryKey: 'id', fields: { value } });
    expect(result).toMatchObject({ updated: 1, failures: [{ key: ['1'], error: { code: 'authentication_failed' } }] });
    expect(await query('select value from mixed where id = 1')).toEqual([{ value: stored[0] }]);
  }
});

test('a field with parts reads each library that it lists', () => {
  const previous = [attr, box, rails].map(({ codec }) => codec());
  const { decryptRow } = rowFunctions({ value: { column: column({ previous }), parts } });
  for (const row of [attr.stored, { value: box.stored, iv: null }, { value: rails.stored, iv: null }])
    expect(decryptRow({ salt: null, ...row }).value).toBe(box.plaintext);
});

test('a message that someone typed in is not decrypted for them', () => {
  const open = column({ writeAs: 'plaintext', previous: [rails.codec()] });
  expect(open.decrypt(open.encrypt(rails.stored))).toBe(rails.stored);
});

describe('a backfill while the column is written as Rails does', () => {
  const [OLD, NEW] = ['01', '02'].map((byte) => byte.repeat(32));
  const keys = { keyDerivationSalt: 'salt', hashDigest: 'SHA256' };

  /** Backfills a table of these texts, and gives them as they are afterwards. */
  async function renew(texts, options, field?) {
    await query('drop table if exists renewed');
    await query('create table renewed (id serial primary key, a text, a_index text, b text)');
    for (const text of texts)
      await query('insert into renewed (a, b) values ($1, $2)', [...[text].flat(), null].slice(0, 2));
    const job = {
      query,
      table: 'renewed',
      primaryKey: 'id',
      fields: { a: { column: column(options), stored: 'a', ...field } },
    };
    const outdated = async () => (await census(job)).fields.a.outdated;
    const before = await outdated();
    const { updated, failures } = await backfill(job);
    const rows = await query('select * from renewed order by id');
    return { counts: [before, updated, await outdated()], failures, texts: rows.map(({ a }) => a), rows };
  }

  test.each([
    ['datetime', 'date', '2024-05-01T12:00:00.123456000Z'],
    ['hash', 'json', '---\n:rate: 5.0\n1: !binary |-\n  /w==\n:big: 18446744073709551616\n'],
    ['json', 'json', '{"a":0.12345678901234567891}'],
  ])("moves Lockbox's %s to a new key with the same plaintext", async (theirs, type, plaintext) => {
    const writeAs = lockbox({ key: NEW, previousVersions: [{ key: OLD }], type: theirs });
    const current = lockbox({ key: NEW }).encrypt(plaintext);
    const { counts, texts } = await renew([lockbox({ key: OLD }).encrypt(plaintext), current, null], { type, writeAs });
    expect(counts).toEqual([1, 1, 0]);
    expect(texts.map((text) => lockbox({ key: NEW }).decrypt(text))).toEqual([plaintext, plaintext, null]);
    expect(texts[1]).toBe(current);
  });

  test('encrypts the plaintext and the old key that Active Record allowed', async () => {
    const writeAs = activeRecord({ ...keys, primaryKeys: [OLD, NEW], supportUnencryptedData: true });
    const { counts, texts } = await renew(['plain', activeRecord({ ...keys, primaryKeys: [OLD] }).encrypt('old')], {
      writeAs,
    });
    expect(counts).toEqual([2, 2, 0]);
    expect(texts.map((text) => activeRecord({ ...keys, primaryKeys: [NEW] }).decrypt(text))).toEqual(['plain', 'old']);
  });

  test('spells a deterministic value as Ruby does', async () => {
    const codec = (type) => activeRecord({ ...keys, deterministic: true, deterministicKey: NEW, type });
    const { counts, texts } = await renew([codec('string').encrypt('19.90')], { writeAs: codec('decimal') });
    expect({ counts, texts }).toEqual({ counts: [1, 1, 0], texts: [codec('string').encrypt('19.9')] });
  });

  test('does not guess the digest that Rails uses', async () => {
    const writeAs = activeRecord({ keyDerivationSalt: 'salt', primaryKeys: [NEW], supportUnencryptedData: true });
    const { counts, texts, failures } = await renew(['plain'], { writeAs });
    expect({ counts, texts }).toEqual({ counts: [1, 0, 1], texts: ['plain'] });
    expect(failures[0].error.message).toContain('hashDigest');
  });

  test('nor when it replaces what an earlier scheme wrote', async () => {
    const stored = [activeRecord({ ...keys, key: OLD }).encrypt('a')];
    const [writeAs, old] = [NEW, OLD].map((key) => activeRecord({ keyDerivationSalt: 'salt', key }));
    const { texts, failures } = await renew(stored, { writeAs, previous: [old] });
    expect([texts, failures[0].error.message]).toEqual([stored, expect.stringContaining('hashDigest')]);
  });

  describe('with ignoreCase', () => {
    const codec = (key) =>
      activeRecord({ ...keys, deterministic: true, ignoreCase: true, key, primaryKeys: ['primary'] });
    const { value, original } = codec(OLD).encrypt('Ada', { parts: ['original'] });

    test.each([{ writeAs: codec(OLD) }, { previous: [codec(OLD)] }])(
      'refuses a field that lacks the original',
      async (options) => {
        const { counts, failures } = await renew([[value, original]], options);
        expect([counts, failures[0].error.message]).toEqual([[1, 0, 1], expect.stringContaining('part original')]);
      },
    );

    test('moves a row from an earlier scheme', async () => {
      const options = { writeAs: codec(NEW), previous: [codec(OLD)] };
      const { counts, rows } = await renew([[value, original]], options, { parts: { original: 'b' } });
      expect([counts, rows[0].a]).toEqual([[1, 1, 0], codec(NEW).encrypt('ada')]);
      expect(codec(NEW).decrypt({ value: rows[0].a, original: rows[0].b })).toBe('Ada');
    });
  });

  describe('under CBC, where a wrong key opens one value in 256', () => {
    const cbc = (key, type?) =>
      attrEncrypted({ keyHex: key, mode: 'single_iv_and_salt', algorithm: 'aes-256-cbc', type });
    const opens = (text) =>
      codeOf(() => cbc(NEW).decrypt(cbc(OLD).encrypt(text).value)).then(
        () => false,
        () => true,
      );
    async function misread() {
      for (let at = 0; ; at++) if (await opens(`user ${at}`)) return `user ${at}`;
    }

    test('text is told from garbage', async () => {
      const text = await misread();
      const { counts, texts } = await renew([cbc(OLD).encrypt(text).value], {
        writeAs: cbc(NEW),
        previous: [cbc(OLD)],
      });
      expect([counts, cbc(NEW).decrypt(texts[0])]).toEqual([[1, 1, 0], text]);
    });

    test('bytes cannot be, and fail', async () => {
      const stored = [cbc(OLD).encrypt(await misread()).value];
      const options = { type: 'bytes', writeAs: cbc(NEW, 'binary'), previous: [cbc(OLD, 'binary')] };
      const { counts, texts, failures } = await renew(stored, options);
      expect([counts, texts, failures[0].error.code]).toEqual([[1, 0, 1], stored, 'conflict']);
    });
  });

  test('fills a blind index, and leaves a current value as it is', async () => {
    const writeAs = lockbox({ key: NEW, previousVersions: [{ key: OLD }], type: 'integer' });
    const stored = [writeAs.encrypt(5), lockbox({ key: OLD, type: 'integer' }).encrypt(5), ''];
    const options = { type: 'number', blindIndex: true, writeAs };
    const { counts, rows, texts } = await renew(stored, options, { index: 'a_index' });
    expect(counts).toEqual([2, 2, 0]);
    expect(rows.map((row) => row.a_index)).toEqual([column(options).index(5), column(options).index(5), null]);
    expect(texts[0]).toBe(stored[0]);
  });

  test('into our format, microseconds are dropped only when the codec is told to', async () => {
    const codec = lockbox({ key: NEW, type: 'datetime' });
    const stored = [codec.encrypt('2024-05-01T12:00:00.123456Z')];
    expect((await renew(stored, { type: 'date', previous: [codec] })).texts).toEqual(stored);
    const { texts } = await renew(stored, { type: 'date', previous: [{ ...codec, isExact: () => true }] });
    expect(column({ type: 'date' }).decrypt(texts[0])).toEqual(new Date('2024-05-01T12:00:00.123Z'));
  });
});

test.each([
  ['Lockbox', lockbox({ key: '01'.repeat(32) }), 'A'.repeat(64)],
  ['Lockbox with a key for each record', lockbox({ key: () => '01'.repeat(32) }), 'ada@example.com'],
  ['attr_encrypted', attrEncrypted({ key: 'k'.repeat(32) }), 'ada@example.com'],
])("a ciphertext column of Drizzle takes %s's text, and refuses plaintext", async (_, writeAs, plaintext) => {
  const { drizzle } = besideFields('drizzle-orm/node-postgres');
  const { customType, pgTable } = besideFields('drizzle-orm/pg-core');
  await query('create table if not exists opaque (a text)');
  const table = pgTable('opaque', { a: customType(ciphertext(column({ writeAs })))() });
  const db = withEncryption(drizzle(client));
  const written = writeAs.encrypt('ada@example.com', { record: {} });
  const a = written.value ?? written;
  expect(await db.insert(table).values({ a }).returning()).toEqual([{ a }]);
  expect(await codeOf(async () => db.insert(table).values({ a: plaintext }))).toBe('unsupported');
});

test('a search for a boolean also finds what Rails stores under an earlier scheme', () => {
  const codec = (type) => activeRecord({ deterministic: true, key: 'k', keyDerivationSalt: 'salt', type });
  expect(codec('boolean').lookup(true)).toContain(codec('string').encrypt('t'));
});
