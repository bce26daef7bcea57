import initSqlJs from 'sql.js';
import { afterAll } from 'vitest';
import { migrationSuite } from './migration-suite.js';

const db = new (await initSqlJs()).Database();
afterAll(() => db.close());

migrationSuite('sqlite', (sql, params) => {
  const [{ columns, values } = { values: [] }] = db.exec(sql, params);
  return values.map((row) => Object.fromEntries(row.map((value, at) => [columns[at], value])));
});
