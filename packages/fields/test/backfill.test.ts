import { addKey, backfill, census, promoteKey, rowFunctions } from '@acs/fields';
import { PGlite } from '@electric-sql/pglite';
import { afterAll, expect, test } from 'vitest';
import { cipher, reversing, setUp } from './set-up.js';

const db = await PGlite.create();
afterAll(() => db.close());
const query = async (sql, params = []) => (await db.query(sql, params)).rows;
const users = { query, table: 'users', primaryKey: 'id', batchSize: 2 };
const all = () => query('select * from users order by id');
const fromPlaintext = { previous: ['plaintext'] };

async function fill(emails, more = 'note text') {
  await db.exec(`drop table if exists users; create table users (id int primary key, email text, ${more})`);
  for (const [at, email] of emails.entries()) await query('insert into users values ($1, $2)', [at + 1, email]);
}

async function rotate({ source, fields }) {
  const { keyset, id } = await addKey(cipher, source.text);
  source.text = await promoteKey(cipher, keyset, id);
  await fields.load();
  return id;
}

test('moves a column from plaintext and another library through every scheme, and back', async () => {
  const keys = await setUp();
  const values = ['a', '', null, "o'x", 'bc'];
  await fill([...values.slice(0, 4), '<cb']);
  async function move(options, schemes) {
    const run = { ...users, fields: { email: keys.email(options) } };
    expect((await census(run)).fields.email.outdated).toBe(4);
    expect(await backfill({ ...run, dryRun: true })).toMatchObject({ updated: 4 });
    expect(await backfill(run)).toMatchObject({ scanned: 5, updated: 4, unchanged: 1, failed: 0, cursor: ['5'] });
    expect(await backfill(run)).toMatchObject({ updated: 0 });
    expect((await all()).map((row) => run.fields.email.decrypt(row.email))).toEqual(values);
    const { email } = (await census(run)).fields;
    expect([email.schemes, email.outdated, email.nulls]).toEqual([schemes, 0, 1]);
    return email.keys;
  }
  await move({ previous: [reversing, 'plaintext'] }, { random: 4 });
  const id = await rotate(keys);
  expect(await move({}, { random: 4 })).toEqual({ [id]: 4 });
  await move({ deterministic: true }, { deterministic: 4 });
  await move({ writeAs: { ...reversing, name: 'reversed' } }, { reversed: 4 });
  await move({ writeAs: 'plaintext', previous: [reversing] }, { plaintext: 4 });
  expect((await all()).map((row) => row.email)).toEqual(values);
});

test('mends missing and stale blind indexes, and leaves a current field of the same row alone', async () => {
  const keys = await setUp();
  const id = await rotate(keys);
  const [column, note] = [keys.email({ blindIndex: true }), keys.email({ column: 'note' })];
  await fill([column.encrypt('a'), column.encrypt('b'), null], 'note text, idx text');
  const kept = note.encrypt('n');
  await query('update users set note = $1, idx = case when id > 1 then $2 end', [kept, column.index('z')]);
  const run = { ...users, fields: { email: { column, index: 'idx' }, note } };
  expect((await census(run)).fields.email).toMatchObject({ outdated: 3, indexes: { [id]: 2 } });
  await backfill(run);
  expect(await all()).toMatchObject([column.index('a'), column.index('b'), null].map((idx) => ({ idx, note: kept })));
});

test('copies from another column, but never erases the only copy', async () => {
  const column = (await setUp()).email({ deterministic: true, normalize: 'lowercase' });
  await fill(['Ada', 'new', null, null]);
  await query('update users set note = $1 where id in (2, 3)', [column.encrypt('old')]);
  const run = { ...users, fields: { note: { column, from: 'email' } } };
  expect(await backfill(run)).toMatchObject({ updated: 2, failures: [{ key: ['3'] }] });
  expect((await all()).map((row) => column.decrypt(row.note))).toEqual(['ada', 'new', 'old', null]);
  expect(await backfill(run)).toMatchObject({ updated: 0 });
});

test('takes over a scheme of several columns that needs the record, in place or into a new column', async () => {
  const { email } = await setUp();
  const split = { decrypt: ({ value, iv }, { record }) => `${value}${iv[0]}${record.id}` };
  const old = { column: email({ previous: [split] }), stored: 'email', parts: { iv: 'iv' } };
  await fill(['a'], `note text, iv bytea default '\\x07'`);
  await backfill({ ...users, fields: { note: { column: email(), from: old } } });
  await backfill({ ...users, fields: { old } });
  const [row] = await all();
  expect([email().decrypt(row.note), email().decrypt(row.email), row.iv]).toEqual(['a71', 'a71', null]);
});

test('reads a row again if its value or its scope changed meanwhile', async () => {
  const column = (await setUp()).email({ ...fromPlaintext, scope: true });
  await fill(['a', 'b', 'c', 'd'], `tenant text default 'x'`);
  let race = `update users set email = 'A' where id = 1; update users set tenant = 'y' where id = 2; delete from users where id = 3`;
  async function racing(sql, params) {
    if (sql.includes('update')) [race] = ['', await db.exec(race)];
    return query(sql, params);
  }
  const fields = { email: { column, scope: (row) => `${row.tenant}` } };
  await expect(backfill({ ...users, fields })).rejects.toThrow(/tenant.*Add it to select/);
  const result = await backfill({ ...users, query: racing, batchSize: 9, fields, select: ['tenant'] });
  expect(result).toMatchObject({ updated: 3, unchanged: 1 });
  expect((await all()).map((row) => email(row))).toEqual(['A', 'b', 'd']);
  function email(row) {
    expect(row.email).toMatch(/^acs1\./);
    return rowFunctions(fields).decryptRow(row).email;
  }
});

test('leaves nothing under an old key in a row whose condition no longer holds', async () => {
  const keys = await setUp();
  await fill([keys.email().encrypt('a'), keys.email().encrypt('b')]);
  const id = await rotate(keys);
  const run = { ...users, fields: { email: { column: keys.email(), when: (row) => row.id === 1 } } };
  await backfill(run);
  const { email } = (await census(run)).fields;
  expect([email.keys, email.schemes, email.outdated]).toEqual([{ [id]: 1 }, { random: 1, plaintext: 1 }, 0]);
});

test('pages by keys that a driver would round, under any names', async () => {
  const email = (await setUp()).email(fromPlaintext);
  await db.exec(`create table "a ""b" ("At" timestamptz, n bigint, c char(3), "e;" text, primary key ("At", n, c));
    insert into "a ""b" select '2020-01-01'::timestamptz + i / 3 * interval '1 microsecond', 9007199254740992 + i, 'ab', i
    from generate_series(1, 9) i`);
  const run = { ...users, table: 'public.a "b', primaryKey: ['At', 'n', 'c'], fields: { 'e;': email } };
  expect(await backfill(run)).toMatchObject({ scanned: 9, updated: 9 });
  expect((await census(run)).fields['e;'].schemes).toEqual({ random: 9 });
});

test('can be aborted while it pauses, resumed and split', async () => {
  const run = { ...users, fields: { email: (await setUp()).email(fromPlaintext) } };
  await fill([...'abcdefg']);
  const controller = new AbortController();
  let after: unknown;
  function onProgress({ cursor }) {
    after = cursor;
    setTimeout(() => controller.abort('enough'), 20);
  }
  await expect(backfill({ ...run, pause: 1e6, signal: controller.signal, onProgress })).rejects.toBe('enough');
  expect(await backfill({ ...run, after, through: 5 })).toMatchObject({ scanned: 3, updated: 3 });
  expect(await backfill({ ...run, after: 5n })).toMatchObject({ scanned: 2, updated: 2 });
});

test('reports failed rows by key and without their values, and does the rest', async () => {
  const email = (await setUp()).email({ ...fromPlaintext, deterministic: true });
  const before = ['secret', 'fine', email.encrypt('secret'), 'acs1.secret', 'secret'.repeat(9), 'last'];
  await fill(before, 'unique (email)');
  await db.exec('create domain narrow as varchar(70); alter table users alter email type narrow');
  const told = [];
  const result = await backfill({ ...users, fields: { email }, onFailure: (failure) => told.push(failure) });
  expect(result).toMatchObject({ updated: 2, unchanged: 1, failed: 3, failures: told });
  expect(told.map(({ key, error }) => `${key} ${error.message} ${error.cause}`)).toEqual([
    expect.stringMatching(/^1 A unique index(?!.*secret)/),
    expect.stringMatching(/^4 users.email(?!.*secret)/),
    expect.stringMatching(/^5 .*22001(?!.*secret)/),
  ]);
  expect((await all())[4].email).toBe(before[4]);
  expect((await census({ ...users, fields: { email } })).fields.email).toMatchObject({ unreadable: 1, outdated: 2 });
});

test('stops at a fault that is no row’s own', async () => {
  const email = (await setUp()).email(fromPlaintext);
  await fill(['a'], `raw bytea default 'x'`);
  const lost = (sql, params) => (sql.includes('update') ? Promise.reject(new Error(params)) : query(sql, params));
  for (const [options, message] of [
    [{ query: lost }, /^An update failed with .no code/],
    [{ query: (sql, params) => db.query(sql, params) }, /array of rows/],
    [{ table: 'nobody' }, /does not exist/],
    [{ after: 2 ** 60 }, /exact integer/],
    [{ fields: { id: email } }, /in the key/],
    [{ fields: { raw: { column: email, from: 'email' } } }, /type bytea/],
    [{ fields: { email: (await setUp({ protected: true })).email() } }, /Protected/],
  ])
    await expect(backfill({ ...users, fields: { email }, ...options })).rejects.toThrow(message);
});
