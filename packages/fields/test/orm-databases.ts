// One shape for each database that the ORM suite runs on, and for both lines of Drizzle.

import { startMysql } from '@acs/testkit/mysql';
import mysql from 'mysql2/promise';
import pg from 'pg';
import initSqlJs from 'sql.js';

/** Node resolves the name, so that a hook can give the tests and the adapter another version of Drizzle. */
export const load = (path = '') => import(/* @vite-ignore */ import.meta.resolve(`drizzle-orm${path}`));

export const d = await load();
export const isDrizzle1 = 'defineRelations' in d;

/** `start` gives the URL of a PostgreSQL server. */
export const postgres =
  (start, poolSize = 1) =>
  async () => {
    const server = await start();
    const pool = new pg.Pool({ connectionString: server.url, max: poolSize });
    const [core, { drizzle }] = await Promise.all([load('/pg-core'), load('/node-postgres')]);
    return {
      kind: 'postgres',
      query: async (sql, params = []) => (await pool.query(numbered(sql), params)).rows,
      core: { ...core, table: core.pgTable, int: core.integer },
      drizzle: (options) => drizzle({ client: pool, ...options }),
      typeorm: { type: 'postgres', url: server.url, poolSize, installExtensions: false },
      close: () => pool.end().then(server.close),
    };
  };

export async function mySql() {
  const server = await startMysql();
  const pool = mysql.createPool(server.url);
  const [core, { drizzle }] = await Promise.all([load('/mysql-core'), load('/mysql2')]);
  return {
    kind: 'mysql',
    query: async (sql, params = []) => (await pool.query(sql, params))[0],
    core: { ...core, table: core.mysqlTable },
    drizzle: (options) => drizzle({ client: pool.pool, mode: 'default', ...options }),
    typeorm: { type: 'mysql', url: server.url },
    close: () => pool.end().then(server.close),
  };
}

/** SQLite itself, compiled to WebAssembly. */
export async function sqlite() {
  const database = new (await initSqlJs()).Database();
  const [core, { drizzle }] = await Promise.all([load('/sqlite-core'), load('/sqlite-proxy')]);
  async function query(sql, params = []) {
    const [{ columns = [], values = [] } = {}] = database.exec(sql, params);
    return values.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
  }
  const all = async (sql, params, mode = 'array') =>
    mode === 'array' ? (database.exec(sql, params)[0]?.values ?? []) : query(sql, params);
  const get = async (sql, params, mode = 'array') => (await all(sql, params, mode))[0];
  const proxy = isDrizzle1
    ? { all, get, run: query }
    : async (sql, params, method) => ({ rows: await (method === 'get' ? get : all)(sql, params) });
  // TypeORM opens a database of its own, and closes it.
  function Database() {
    return Object.create(database, { close: { value() {} } });
  }
  return {
    kind: 'sqlite',
    query,
    core: { ...core, table: core.sqliteTable, int: core.integer },
    drizzle: (options) => drizzle(proxy, options),
    typeorm: { type: 'sqljs', driver: { Database } },
    close: () => database.close(),
  };
}

function numbered(sql) {
  let count = 0;
  return sql.replaceAll('?', () => `$${++count}`);
}
