import { backfill, census, withUniqueValue } from '@acs/fields';
import { startMysql } from '@acs/testkit/mysql';
import { startPostgres } from '@acs/testkit/postgres';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { migrationSuite, oneStepApart } from './migration-suite.js';
import { setUp } from './set-up.js';

const servers = await Promise.all([startPostgres(), startMysql()]);
const pools = { postgres: new pg.Pool({ connectionString: servers[0].url }), mysql: mysql.createPool(servers[1].url) };
const connect = { postgres: () => pools.postgres.connect(), mysql: () => pools.mysql.getConnection() };
const clients = { postgres: await connect.postgres(), mysql: await connect.mysql() };
afterAll(async () => {
  for (const client of Object.values(clients)) client.release();
  await Promise.all(Object.values(pools).map((pool) => pool.end()));
  await Promise.all(servers.map((server) => server.close()));
});
const queryOn = (client) => async (sql, params) => {
  const result = await client.query(sql, params);
  return result.rows ?? result[0];
};

for (const [database, client] of Object.entries(clients)) migrationSuite(database, queryOn(client));

test.each([
  ['postgres', 'read committed'],
  ['mysql', 'read committed'],
  ['mysql', 'repeatable read'],
])('%s, %s: servers one key step apart race to upsert, and make one row', async (database, level) => {
  const columns = (await oneStepApart()).map(({ email }) => email({ deterministic: true }));
  await pools[database].query('drop table if exists users');
  await pools[database].query('create table users (email varchar(99) unique, n int default 1)');
  const upsert = {
    postgres: 'insert into users (email) values ($1) on conflict (email) do update set n = users.n + 1',
    mysql: 'insert into users (email) values (?) on duplicate key update n = n + 1',
  };
  async function register(field, value) {
    const client = await connect[database]();
    const query = queryOn(client);
    try {
      if (database === 'mysql') await query(`set transaction isolation level ${level}`);
      await query('begin');
      await withUniqueValue({ query, table: 'users', field, value }, () =>
        query(upsert[database], [field.encrypt(value)]),
      );
      // The others get their turn while this row is not yet committed.
      await new Promise((resolve) => setTimeout(resolve, 2));
      await query('commit');
    } finally {
      await query('rollback');
      client.release();
    }
  }
  for (let n = 0; n < 30; n++)
    await Promise.all([0, 1, 2, 3].map((racer) => register(columns[(n + racer) % 2], `${n}`)));
  expect(await queryOn(pools[database])('select n from users')).toEqual(Array(30).fill({ n: 4 }));
});

test('refuses a PostgreSQL transaction whose snapshot would hide a row', async () => {
  const query = queryOn(clients.postgres);
  const field = (await setUp()).email({ deterministic: true });
  await query('begin isolation level repeatable read');
  onTestFinished(() => query('rollback'));
  await expect(withUniqueValue({ query, table: 'users', field, value: 'a' }, () => 1)).rejects.toThrow(
    /read committed/,
  );
});

test('refuses a MySQL session that would cut ciphertext short', async () => {
  const client = await mysql.createConnection(servers[1].url);
  onTestFinished(() => client.end());
  await client.query('create table lax (id int primary key, v varchar(9))');
  await client.query("set sql_mode = ''");
  const fields = { v: (await setUp()).email() };
  await expect(backfill({ query: queryOn(client), table: 'lax', primaryKey: 'id', fields })).rejects.toThrow(/STRICT/);
});

/** The options of a migration of the column `v`, in a PostgreSQL session of its own that has run `sql`. */
async function inSession(table, sql) {
  const client = new pg.Client(servers[0].url);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(sql);
  const v = (await setUp()).email({ previous: ['plaintext'] });
  return { query: queryOn(client), table, primaryKey: 'id', fields: { v }, batchSize: 2 };
}

test('says when a PostgreSQL policy may hide rows', async () => {
  const options = await inSession(
    'secured',
    `create table secured (id int primary key, v text); insert into secured values (1, 'a'), (2, 'b');
    create role app; grant all on secured to app;
    alter table secured enable row level security; create policy some_rows on secured using (id = 1)`,
  );
  expect(await census(options)).not.toHaveProperty('rowSecurity');
  await options.query('set role app');
  expect(await backfill(options)).toMatchObject({ updated: 1, rowSecurity: true });
  expect(await census(options)).toMatchObject({ rows: 1, rowSecurity: true });
});

test('pages by a time, whatever the style of dates', async () => {
  const options = await inSession(
    'times',
    `create table times (id timestamptz primary key, v text); set datestyle = 'SQL'; set timezone = 'Asia/Kolkata';
    insert into times select to_timestamp(1e9 + n * 3600), 'a' from generate_series(1, 9) n`,
  );
  expect(await backfill(options)).toMatchObject({ scanned: 9, updated: 9 });
});

test('refuses a PostgreSQL session that would round a float', async () => {
  const options = await inSession(
    'floats',
    `create table floats (id int primary key, f float8, v text); insert into floats values (1, 0.30000000000000004);
    set extra_float_digits = 0`,
  );
  const column = (await setUp()).email({ type: 'number' });
  const run = () => backfill({ ...options, fields: { v: { column, from: 'f' } } });
  await expect(run()).rejects.toThrow(/extra_float_digits/);
  await options.query('set extra_float_digits = 1');
  await run();
  expect(column.decrypt((await options.query('select v from floats'))[0].v)).toBe(0.1 + 0.2);
});

test("backfills PostgreSQL through TypeORM's query", async () => {
  const options = await inSession(
    'few',
    "create table few (id int primary key, v text); insert into few values (1, 'a')",
  );
  const source = await new DataSource({ type: 'postgres', url: servers[0].url }).initialize();
  onTestFinished(() => source.destroy());
  expect(await backfill({ ...options, query: (sql, params) => source.query(sql, params) })).toMatchObject({
    updated: 1,
  });
});

test.each([
  ['UTF8_GENERAL_CI', 'utf8mb4_bin', [...'aжя😀😁']],
  ['LATIN1_SWEDISH_CI', 'utf8mb4_0900_ai_ci', [...'aBжя😀']],
  ['UTF8MB4_UNICODE_CI', 'latin1_swedish_ci', [...'aBéöz']],
])('a MySQL connection in %s pages by keys in %s', async (charset, collation, keys) => {
  await pools.mysql.query('drop table if exists named');
  await pools.mysql.query(`create table named (id varchar(9) collate ${collation} primary key, v text)`);
  await pools.mysql.query('insert into named values ?', [keys.map((key) => [key, key])]);
  const client = await mysql.createConnection({ uri: servers[1].url, charset });
  onTestFinished(() => client.end());
  const fields = { v: (await setUp()).email({ previous: ['plaintext'] }) };
  const options = { query: queryOn(client), table: 'named', primaryKey: 'id', fields, batchSize: 2 };
  expect(await backfill(options)).toMatchObject({ scanned: 5, updated: 5 });
  for (const { id, v } of await queryOn(pools.mysql)('select * from named')) expect(fields.v.decrypt(v)).toBe(id);
});
