import { backfill } from '@acs/fields';
import { startMysql } from '@acs/testkit/mysql';
import { startPostgres } from '@acs/testkit/postgres';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { migrationSuite } from './migration-suite.js';
import { setUp } from './set-up.js';

const servers = await Promise.all([startPostgres(), startMysql()]);
const pools = { postgres: new pg.Pool({ connectionString: servers[0].url }), mysql: mysql.createPool(servers[1].url) };
afterAll(async () => {
  await Promise.all(Object.values(pools).map((pool) => pool.end()));
  await Promise.all(servers.map((server) => server.close()));
});
const queryOn = (client) => async (sql, params) => {
  const result = await client.query(sql, params);
  return result.rows ?? result[0];
};

for (const [database, pool] of Object.entries(pools)) migrationSuite(database, queryOn(pool));

test('refuses a MySQL session that would cut ciphertext short', async () => {
  const client = await mysql.createConnection(servers[1].url);
  onTestFinished(() => client.end());
  await client.query('create table lax (id int primary key, v varchar(9))');
  await client.query("set sql_mode = ''");
  const fields = { v: (await setUp()).email() };
  await expect(backfill({ query: queryOn(client), table: 'lax', primaryKey: 'id', fields })).rejects.toThrow(/STRICT/);
});
