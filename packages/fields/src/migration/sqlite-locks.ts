import type { Connection } from './connection.js';
import { type Locks, noTransaction } from './locks.js';
import { identifier } from './table.js';

export function sqliteLocks(connection: Connection, table: string): Locks {
  const from = table.split('.').map(identifier).join('.');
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
    rewrite(target, today, column, texts) {
      const where = `${identifier(column)} collate binary in (${texts.map(() => '?')}) and ${identifier(target)} collate binary is not ?`;
      const sql = `update or abort ${from} set ${identifier(target)} = ? where ${where} returning 1`;
      return connection.write(sql, [today, ...texts, today]);
    },
  };
}
