// Damaged SQL for the guard, through Drizzle's three dialects. Nothing is run, so the SQL need not be valid.

import { encrypted, withEncryption } from '@acs/fields/drizzle';
import { fuzz, unlessRefused } from '@acs/testkit';
import { sql } from 'drizzle-orm';
import * as mysql from 'drizzle-orm/mysql-core';
import { drizzle as mysqlProxy } from 'drizzle-orm/mysql-proxy';
import * as pg from 'drizzle-orm/pg-core';
import { drizzle as pgProxy } from 'drizzle-orm/pg-proxy';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { drizzle as sqliteProxy } from 'drizzle-orm/sqlite-proxy';
import { expect, test } from 'vitest';
import { setUp } from './set-up.js';

/** `@` stands for the table, and `?` for a value. */
const SAMPLES = [
  "select distinct id, email e from @ u left join posts p using (id) where (? is null or u.email = ?) and name <> 'it''s' order by 1",
  'with recursive r(a) as (select email from @ union all select a from r) select count(a) filter (where a in (?, ?)) over w from r window w as (partition by a)',
  'insert into @ (id, email) values (1, ?), (2, default) on conflict (email) where id > 0 do update set email = excluded.email returning *',
  'update @ set email = case when (id, email) = (1, ?) then ? else coalesce(email, null) end -- why\n where exists (select 1 /* a */ from users)',
  'delete from @ where cast(email as text) is not distinct from ? or `id` = any(array[$q$1$q$, "id"]); merge into users u using x on true when matched then update set email = ?',
];

export function fuzzGuard() {
  test.each([
    ['PostgreSQL', pgProxy, pg.pgTable, pg],
    ['MySQL', mysqlProxy, mysql.mysqlTable, mysql],
    ['SQLite', sqliteProxy, sqlite.sqliteTable, sqlite],
  ])(
    'damaged SQL for %s is rewritten or refused, and no value for a column is sent',
    async (_, drizzle, table, core) => {
      const email = core.customType(encrypted((await setUp()).email({ deterministic: true })))();
      const users = table('users', { id: core.text().primaryKey(), name: core.text(), email });
      const { dialect } = withEncryption(drizzle(() => {}));
      await fuzz(400, async (dice) => {
        const pieces = dice.mutate(dice.pick(SAMPLES), SAMPLES).split(/([@?])/);
        const chunks = pieces.map(
          (piece) => ({ '@': users, '?': sql.param('secret', users.email) })[piece.slice(0, 2)] ?? sql.raw(piece),
        );
        const query = await unlessRefused(() => dialect.sqlToQuery(sql.join(chunks)));
        expect(query?.params ?? []).not.toContain('secret');
      });
    },
  );
}
