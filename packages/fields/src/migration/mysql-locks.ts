import { AcsError } from '@acs/crypto';
import { toHex, utf8 } from '@acs/crypto/internal';
import type { Connection } from './connection.js';
import { type Locks, noTransaction } from './locks.js';
import { backquoted, IS_STRICT } from './mysql.js';

export function mysqlLocks(connection: Connection, table: string): Locks {
  const from = table.split('.').map(backquoted).join('.');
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
    async rewrite(target, today, column, texts) {
      const list = texts.map(() => '?');
      const name = backquoted(column);
      // The second test is exact, whatever the collation.
      const where = `${name} in (${list}) and hex(convert(${name} using utf8mb4)) in (${list})`;
      const params = [...texts, ...texts.map((text) => toHex(utf8(text)).toUpperCase())];
      // The last writer unlocked before its commit. A locking read waits for its row, which an update alone might skip.
      const rows = await connection.read(
        `select ${IS_STRICT} as strict from ${from} where ${where} for update`,
        params,
      );
      if (rows.length === 0) return;
      if (Number(rows[0]?.strict) !== 1)
        throw new AcsError('unsupported', 'MySQL would cut long values short. Add STRICT_TRANS_TABLES to sql_mode.');
      await connection.write(`update ${from} set ${backquoted(target)} = ? where ${where}`, [today, ...params]);
    },
  };
}
