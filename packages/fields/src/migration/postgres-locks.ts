import { AcsError } from '@acs/crypto';
import { identifier, quoteTable } from '../sql-names.js';
import type { Connection } from './connection.js';
import { type Locks, noTransaction } from './locks.js';

export function postgresLocks(connection: Connection, table: string): Locks {
  const from = quoteTable(table, 'postgres');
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
    async rewrite(target, today, { column, texts, within }) {
      const params: string[] = [];
      const bind = (text: string): string => `$${params.push(text)}::text`;
      const exact = (name: string): string => `${identifier(name)}::text collate "C"`;
      const [list, given] = [texts.map(bind), bind(today)];
      const where = [
        `${identifier(column)} in (${list}) and ${exact(column)} in (${list})`,
        ...within.map(([name, text]) => `${exact(name)} = ${bind(text)}`),
      ].join(' and ');
      const differs = `${exact(target)} is distinct from ${given}`;
      const sql = `select (${differs})::int as differs from ${from} where ${where} for no key update`;
      if (!(await connection.read(sql, params)).some((row) => Number(row.differs) === 1)) return false;
      await connection.write(
        `update ${from} set ${identifier(target)} = ${given} where ${where} and ${differs}`,
        params,
      );
      return true;
    },
  };
}
