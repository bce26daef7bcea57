import { backfill, withUniqueValue } from '@acs/fields';
import { startMysql } from '@acs/testkit/mysql';
import { startPostgres } from '@acs/testkit/postgres';
import mysql from 'mysql2/promise';
import pg from 'pg';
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
