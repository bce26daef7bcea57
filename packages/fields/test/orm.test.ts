import { encrypted, withEncryption } from '@acs/fields/drizzle';
import { startPglite } from '@acs/testkit/postgres';
import { eq } from 'drizzle-orm';
import * as mysql from 'drizzle-orm/mysql-core';
import { drizzle as mysqlProxy } from 'drizzle-orm/mysql-proxy';
import * as sqliteCore from 'drizzle-orm/sqlite-core';
import { drizzle as sqliteProxy } from 'drizzle-orm/sqlite-proxy';
import { describe, expect, test } from 'vitest';
import { postgres, sqlite } from './orm-databases.js';
import { ormSuite } from './orm-suite.js';
import { setUp } from './set-up.js';

describe('on PGlite', () => ormSuite('postgres', postgres(startPglite)));
describe('on SQLite', () => ormSuite('sqlite', sqlite));

test.each([
  ['MySQL', mysqlProxy, mysql.mysqlTable, mysql.customType],
  ['SQLite', sqliteProxy, sqliteCore.sqliteTable, sqliteCore.customType],
])("Drizzle's %s dialect builds encrypted queries", async (_, drizzle, table, customType) => {
  const email = (await setUp()).email({ deterministic: true });
  const users = table('users', { email: customType(encrypted(email))() });
  const db = withEncryption(drizzle(() => {}));
  const { params } = db.update(users).set({ email: 'b' }).where(eq(users.email, 'a')).toSQL();
  expect(params).toEqual([email.encrypt('b'), ...email.lookup('a')]);
  expect(() => db.select().from(users).orderBy(users.email).toSQL()).toThrow('users.email: It is encrypted');
});
