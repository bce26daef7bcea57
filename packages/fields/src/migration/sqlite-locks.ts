import { identifier, quoteTable } from '../sql-names.js';
import type { Connection } from './connection.js';
import { type Locks, noTransaction } from './locks.js';

export function sqliteLocks(connection: Connection, table: string): Locks {
  const from = quoteTable(table, 'sqlite');
  return {
    async begin(column) {
      // SQL cannot ask whether a transaction is open, but a second one cannot begin.
      if (!(await connection.failsWith('begin', /within a transaction/))) {
        await connection.write('rollback', []);
        throw noTransaction();
      }
      // Any update takes the database's one write lock, which covers every value.
      await connection.write(`update ${from} set ${identifier(column)} = null where 0 returning 1`, []);
    },
    lock: async () => undefined,
    async rewrite(target, today, { column, texts, within }) {
      // Without its table, a quoted name that is no column passes for a string.
      const exact = (name: string): string => `${from}.${identifier(name)} collate binary`;
      const where = [
        `${exact(column)} in (${texts.map(() => '?')}) and ${exact(target)} is not ?`,
        ...within.map(([name]) => `cast(${exact(name)} as text) collate binary = ?`),
      ].join(' and ');
      const sql = `update or abort ${from} set ${identifier(target)} = ? where ${where} returning 1`;
      const params = [today, ...texts, today, ...within.map(([, text]) => text)];
      return (await connection.writeReturning(sql, params)).length > 0;
    },
  };
}
