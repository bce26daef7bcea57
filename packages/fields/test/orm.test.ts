import { encrypted, withEncryption } from '@acs/fields/drizzle';
import { startPglite } from '@acs/testkit/postgres';
import { eq } from 'drizzle-orm';
import * as mysql from 'drizzle-orm/mysql-core';
import { drizzle as mysqlProxy } from 'drizzle-orm/mysql-proxy';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { drizzle as sqliteProxy } from 'drizzle-orm/sqlite-proxy';
import { expect, test } from 'vitest';
import { ormSuite } from './orm-suite.js';
import { setUp } from './set-up.js';

ormSuite(startPglite);

test.each([
  ['MySQL', mysqlProxy, mysql.mysqlTable, mysql.customType],
  ['SQLite', sqliteProxy, sqlite.sqliteTable, sqlite.customType],
])("Drizzle's %s dialect builds encrypted queries", async (_, drizzle, table, customType) => {
  const email = (await setUp()).email({ deterministic: true });
  const users = table('users', { email: customType(encrypted(email))() });
  const db = withEncryption(drizzle(() => {}));
  const { params } = db.update(users).set({ email: 'b' }).where(eq(users.email, 'a')).toSQL();
  expect(params).toEqual([email.encrypt('b'), ...email.lookup('a')]);
  expect(() => db.select().from(users).orderBy(users.email).toSQL()).toThrow('users.email: It is encrypted');
});
