import { AcsError } from '@acs/crypto';
import { toHex, utf8 } from '@acs/format/bytes';
import { backquoted, quoteTable } from '../sql-names.js';
import type { Connection } from './connection.js';
import { type Locks, noTransaction } from './locks.js';
import { IS_STRICT, notStrict } from './mysql.js';

const hex = (text: string): string => toHex(utf8(text)).toUpperCase();
const exact = (name: string): string => `hex(convert(${backquoted(name)} using utf8mb4))`;

export function mysqlLocks(connection: Connection, table: string): Locks {
  const from = quoteTable(table, 'mysql');
  return {
    async begin() {
      // Outside a transaction, a savepoint is gone by the next statement.
      await connection.write('savepoint acs_unique', []);
      await connection.write('release savepoint acs_unique', []).catch((cause) => {
        throw noTransaction(cause);
      });
    },
    async lock(name) {
      const [found] = await connection.read('select get_lock(?, @@innodb_lock_wait_timeout) as got', [name]);
      if (Number(found?.got) !== 1)
        throw new AcsError('conflict', 'Another transaction holds this value. Try again.', { retryable: true });
    },
    unlock: (name) => connection.read('select release_lock(?)', [name]),
    async rewrite(target, today, { column, texts, within }) {
      const list = texts.map(() => '?');
      // The second test is exact, whatever the collation.
      const where = [
        `${backquoted(column)} in (${list}) and ${exact(column)} in (${list})`,
        ...within.map(([name]) => `${exact(name)} = ?`),
      ].join(' and ');
      const params = [...texts, ...texts.map(hex), ...within.map(([, text]) => hex(text))];
      // The last writer unlocked before its commit. A locking read waits for its row, which an update alone might skip.
      const rows = await connection.read(
        `select ${IS_STRICT} as strict, ${exact(target)} <=> ? as same from ${from} where ${where} for update`,
        [hex(today), ...params],
      );
      if (rows.every(({ same }) => Number(same) === 1)) return false;
      if (Number(rows[0]?.strict) !== 1) throw notStrict();
      await connection.write(`update ${from} set ${backquoted(target)} = ? where ${where}`, [today, ...params]);
      return true;
    },
  };
}
