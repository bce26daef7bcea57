import { backfill, census, defineEncrypted, rowFunctions, withBlindIndexes, withUniqueValue } from '@acs/fields';
import * as drizzle from '@acs/fields/drizzle';
import * as typeorm from '@acs/fields/typeorm';
import { codeOf, failureOf } from '@acs/testkit';
import { DataSource, EntitySchema } from 'typeorm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sqlite } from './orm-databases.js';
import { reversing, setUp } from './set-up.js';

const { email } = await setUp();
const box = { encrypt: reversing.encrypt, decrypt: reversing.decrypt };

/** A stand-in for another library's index, which leaves the empty string out. */
function slowIndex() {
  const hash = (value) => (value === '' ? null : `#${Buffer.from(value).toString('hex')}`);
  return { name: 'theirs', hash, index: vi.fn(hash), indexAsync: vi.fn(async (value) => hash(value)) };
}

async function table() {
  const database = await sqlite();
  onTestFinished(database.close);
  const { query } = database;
  await query('create table users (id integer primary key, tenant text, email text, bidx text)');
  const field = (column) => ({ column, index: 'bidx' });
  return {
    ...database,
    job: (column) => ({ query, table: 'users', primaryKey: 'id', fields: { email: field(column) } }),
    insert(column, value) {
      const row = rowFunctions({ email: field(column) }).encryptRow({ email: value });
      return query('insert into users (email, bidx) values (?, ?)', [row.email, row.bidx]);
    },
    async count(column, value) {
      const texts = column.lookup(value);
      return (await query(`select id from users where bidx in (${texts.map(() => '?')})`, texts)).length;
    },
  };
}

test('row functions, accessors and lookup use it, after normalize', () => {
  const theirs = slowIndex();
  const column = email({ blindIndex: theirs, writeAs: box, normalize: 'downcase' });
  const { encryptRow } = rowFunctions({ email: { column, index: 'bidx' } });
  expect(encryptRow({ email: 'Ab' })).toEqual({ email: '<bA', bidx: theirs.hash('ab') });
  expect(encryptRow({ email: '' }).bidx).toBe(null);
  const user = {};
  defineEncrypted(user, 'email', { column, index: 'bidx' });
  user.email = 'Cd';
  expect({ ...user }).toEqual({ emailCiphertext: '<dC', bidx: theirs.hash('cd') });
  expect([column.lookup('AB'), column.lookup('')]).toEqual([[theirs.hash('ab')], []]);
});

test('each step of the switch to ours finds what the steps beside it wrote', async () => {
  const { insert, count, job } = await table();
  const theirs = slowIndex();
  const ours = { blindIndex: true, normalize: 'downcase' };
  const steps = [
    email({ blindIndex: theirs, writeAs: box }),
    email({ blindIndex: theirs, writeAs: box, previous: [ours] }),
    email({ ...ours, previous: [box, theirs] }),
  ];
  for (const [at, column] of steps.entries()) {
    await insert(column, 'Ada');
    for (const reader of steps.slice(Math.max(at - 1, 0))) expect(await count(reader, 'Ada')).toBe(at + 1);
  }
  const before = (await census(job(steps[2]))).fields.email;
  expect(before).toMatchObject({ indexes: { theirs: 2 }, outdated: 2 });
  expect(await backfill(job(steps[2]))).toMatchObject({ updated: 2, failed: 0 });
  const after = (await census(job(steps[2]))).fields.email;
  expect([after.indexes, after.outdated]).toEqual([after.keys, 0]);
  expect(await count(email(ours), 'ADA')).toBe(3);
});

test('a backfill mends missing and stale indexes, and hashes each value once without blocking', async () => {
  const { query, job } = await table();
  const theirs = slowIndex();
  const column = email({ blindIndex: theirs, writeAs: box });
  const rows = "('<a', '#61'), ('<b', null), ('<c', '#00'), ('<', null), (null, null), ('damaged', null)";
  await query(`insert into users (email, bidx) values ${rows}`);
  expect((await census(job(column))).fields.email).toMatchObject({ outdated: 2, unreadable: 1 });
  theirs.indexAsync.mockClear();
  expect(await backfill(job(column))).toMatchObject({ updated: 2, unchanged: 3, failed: 1 });
  const stored = await query('select bidx from users');
  expect(stored.map(({ bidx }) => bidx)).toEqual(['#61', '#62', '#63', null, null, null]);
  expect([theirs.index.mock.calls.length, theirs.indexAsync.mock.calls.length]).toEqual([0, 4]);
});

test('a backfill from another column indexes the source', async () => {
  const { query, job } = await table();
  const theirs = slowIndex();
  const column = email({ blindIndex: theirs, writeAs: box });
  await query("insert into users (tenant) values ('ab')");
  await backfill({ ...job(column), fields: { email: { column, index: 'bidx', from: 'tenant' } } });
  expect(await query('select email, bidx from users')).toEqual([{ email: '<ba', bidx: '#6162' }]);
  expect(theirs.index).not.toHaveBeenCalled();
});

test('withBlindIndexes keeps an index for as long as any work needs it, and no longer', async () => {
  const [theirs, older] = [slowIndex(), slowIndex()];
  const column = email({ blindIndex: theirs, previous: [{ column: 'mail' }, { blindIndex: older }] });
  const found = await withBlindIndexes(column, ['a', null, ''], async () => {
    await withBlindIndexes(column, ['a'], () => column.index('a'));
    return [column.index('a'), column.index(''), column.lookup('a')];
  });
  expect(found).toEqual(['#61', null, ['#61']]);
  expect([theirs.index.mock.calls, older.index.mock.calls]).toEqual([[], []]);
  expect(theirs.indexAsync.mock.calls).toEqual([['a'], ['']]);

  await expect(withBlindIndexes(column, ['a'], () => Promise.reject(new Error('Mine')))).rejects.toThrow('Mine');
  expect(await codeOf(withBlindIndexes(column, ['a', 5], () => {}))).toBe('invalid_argument');
  column.index('a');
  expect(theirs.index.mock.calls).toEqual([['a']]);
});

test('what is no index is refused, and its errors show no value', async () => {
  const failing = { index: (value) => JSON.parse(value), indexAsync: async (value) => JSON.parse(value) };
  const calls = [
    () => email({ blindIndex: box }),
    () => email({ deterministic: true, previous: [slowIndex()] }),
    () => email({ blindIndex: { index: async () => 'secret' } }).index('secret'),
    () => email({ blindIndex: failing }).lookup('secret'),
    () => withBlindIndexes(email({ blindIndex: failing }), ['secret'], () => {}),
    () => withBlindIndexes(email({ blindIndex: true }), 'secret', () => {}),
  ];
  for (const call of calls) {
    const { code, message } = await failureOf(call);
    expect([code, message.includes('secret')]).toEqual(['invalid_argument', false]);
  }
});

test("withUniqueValue brings their index to ours, in the row's own scope only", async () => {
  const { query } = await table();
  await query('create unique index one on users (tenant, bidx)');
  await query("insert into users (tenant, email, bidx) values ('x', '<a', '#61'), ('y', '<a', '#61')");
  const theirs = slowIndex();
  const column = email({ blindIndex: true, scope: true, previous: [theirs] });
  const field = { column, index: 'bidx', scope: (row) => row.tenant };
  const index = column.index('a', { scope: 'x' });
  const insert = () => query("insert into users (tenant, bidx) values ('x', ?) on conflict do nothing", [index]);
  await query('begin');
  await withUniqueValue({ query, table: 'users', field, value: 'a', record: { tenant: 'x' } }, insert);
  const unindexed = { column: email({ blindIndex: theirs }), index: 'bidx' };
  expect(await withUniqueValue({ query, table: 'users', field: unindexed, value: '' }, () => 'ran')).toBe('ran');
  await query('commit');
  expect(await query('select bidx from users order by id')).toEqual([{ bidx: index }, { bidx: '#61' }]);
  expect(theirs.index).not.toHaveBeenCalled();
});

test('Drizzle writes and matches it, with one hash for a search', async () => {
  const database = await table();
  const { core } = database;
  const theirs = slowIndex();
  const column = email({ blindIndex: theirs, writeAs: box });
  const users = core.table('users', { email: core.customType(drizzle.ciphertext(column))(), bidx: core.text() });
  const { encryptRow, decryptRow } = rowFunctions({ email: { column, index: 'bidx' } });
  const db = drizzle.withEncryption(database.drizzle({}));
  await db.insert(users).values(['ab', 'cd', ''].map((value) => encryptRow({ email: value })));
  const find = (value) =>
    db
      .select()
      .from(users)
      .where(drizzle.matches(users.email, value, { index: users.bidx }));
  theirs.index.mockClear();
  expect((await find('ab')).map(decryptRow)).toEqual([{ email: 'ab' }]);
  expect(theirs.index).toHaveBeenCalledOnce();
  expect(await find('')).toEqual([]);
});

test('TypeORM writes and matches it, with one hash for a search', async () => {
  const database = await table();
  const theirs = slowIndex();
  const column = email({ blindIndex: theirs, writeAs: box });
  class User {}
  defineEncrypted(User.prototype, 'email', { column, index: 'bidx' });
  const columns = {
    id: { type: 'integer', primary: true, generated: true },
    emailCiphertext: typeorm.ciphertext(column, { name: 'email' }),
    bidx: { type: 'text', nullable: true },
  };
  const entities = [new EntitySchema({ name: 'User', tableName: 'users', target: User, columns })];
  const source = await typeorm.withEncryption(new DataSource({ ...database.typeorm, entities })).initialize();
  onTestFinished(() => source.destroy());
  const users = source.getRepository(User);
  await withBlindIndexes(column, ['ab', 'cd', ''], () => users.save(['ab', 'cd', ''].map((one) => ({ email: one }))));
  const find = (value) => users.findBy({ emailCiphertext: typeorm.matches(column, value, { index: 'bidx' }) });
  expect((await find('ab')).map((user) => user.email)).toEqual(['ab']);
  expect(theirs.index).toHaveBeenCalledOnce();
  expect(await find('')).toEqual([]);
});
