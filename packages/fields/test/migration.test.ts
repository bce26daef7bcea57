import { census } from '@acs/fields';
import initSqlJs from 'sql.js';
import { afterAll, expect, test } from 'vitest';
import { migrationSuite } from './migration-suite.js';
import { setUp } from './set-up.js';

const db = new (await initSqlJs()).Database();
afterAll(() => db.close());

function query(sql, params) {
  const [{ columns, values } = { values: [] }] = db.exec(sql, params);
  return values.map((row) => Object.fromEntries(row.map((value, at) => [columns[at], value])));
}

migrationSuite('sqlite', query);

test('skips no row whose key only the index tells from the last one read', async () => {
  query(`create table twins (id text not null collate nocase, v text); create unique index one on twins (id collate binary);
    insert into twins values ('a', null), ('A', 'plaintext')`);
  const fields = { v: (await setUp()).email() };
  await expect(census({ query, table: 'twins', primaryKey: 'id', fields, batchSize: 1 })).rejects.toThrow(/as equal/);
});
