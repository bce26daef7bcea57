import { AcsError } from '@acs/crypto';
import type { Connection } from './connection.js';
import { type Locks, noTransaction } from './locks.js';
import { identifier } from './table.js';

export function postgresLocks(connection: Connection, table: string): Locks {
  const from = table.split('.').map(identifier).join('.');
  return {
    async begin() {
      // A local setting lasts only as long as its transaction.
      await connection.read("select set_config('acs.unique', 'on', true)");
      const [found] = await connection.read(
        "select current_setting('acs.unique', true) as mark, current_setting('transaction_isolation') as level",
      );
      if (found?.mark !== 'on') throw noTransaction();
      if (!String(found.level).startsWith('read '))
        throw new AcsError('unsupported', "Use read committed: an older snapshot would hide another writer's row.");
    },
    lock: (name) => connection.read('select pg_advisory_xact_lock(hashtextextended($1, 0))::text', [name]),
    async rewrite(target, today, column, texts) {
      const list = texts.map((_, at) => `$${at + 1}::text`);
      const [name, set, given] = [identifier(column), identifier(target), `$${texts.length + 1}::text`];
      const where = `${name} in (${list}) and ${name}::text collate "C" in (${list})`;
      const rows = await connection.read(`select 1 as found from ${from} where ${where} for no key update`, texts);
      if (rows.length === 0) return;
      const sql = `update ${from} set ${set} = ${given} where ${where} and ${set}::text is distinct from ${given}`;
      await connection.write(sql, [...texts, today]);
    },
  };
}
