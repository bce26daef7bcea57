// Ways to declare and connect that the shared suite does not use.

import { addKey, createFields, generateKeyset, promoteKey } from '@acs/fields';
import { encrypted, withEncryption } from '@acs/fields/drizzle';
import { PGlite } from '@electric-sql/pglite';
import { eq, sql } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import { drizzle as onPglite } from 'drizzle-orm/pglite';
import { drizzle as onSqlJs } from 'drizzle-orm/sql-js';
import * as sqlite from 'drizzle-orm/sqlite-core';
import initSqlJs from 'sql.js';
import { expect, onTestFinished, test } from 'vitest';
import { cipher, setUp } from './set-up.js';

test('a synchronous driver runs a statement that was prepared before the keys were loaded', async () => {
  let keyset = await generateKeyset(cipher);
  const fields = createFields({ cipher, keyset: () => keyset });
  const email = sqlite.customType(
    encrypted(fields.column({ table: 'logins', column: 'email', deterministic: true })),
  )();
  const logins = sqlite.sqliteTable('logins', { id: sqlite.integer(), email });
  const db = withEncryption(onSqlJs(new (await initSqlJs()).Database()));
  db.run(sql`create table ${logins} (id int, email text unique)`);
  const given = { id: sql.placeholder('id'), email: sql.placeholder('email') };
  const insert = db.insert(logins).values(given).onConflictDoNothing({ target: logins.email }).prepare();
  const find = db.select().from(logins).where(eq(logins.email, given.email)).prepare();

  await fields.load();
  const row = { id: 1, email: 'secret' };
  insert.run(row);
  const added = await addKey(cipher, keyset);
  keyset = await promoteKey(cipher, added.keyset, added.id);
  await fields.load();
  insert.run({ ...row, id: 2 });
  expect([find.get(row), find.all(row), find.all({ email: 'other' })]).toEqual([row, [row], []]);
});

test('schemas, snake_case, composite keys, partial indexes and views are followed', async () => {
  const client = new PGlite();
  onTestFinished(() => client.close());
  await client.exec(`create schema crm;
    create table crm.people (org int, no int, work_email text, note text, gone bool, primary key (org, no));
    create unique index on crm.people (org, work_email) where not gone;
    create view staff as select no, work_email from crm.people;
    create table people (work_email text); insert into people values ('open')`);
  const { email, source, fields } = await setUp();
  const column = (options) => pg.customType(encrypted(email({ table: 'people', ...options })))();
  const people = pg.pgSchema('crm').table(
    'people',
    {
      org: pg.integer(),
      no: pg.integer(),
      workEmail: column({ deterministic: true }),
      note: column({ column: 'note' }),
      gone: pg.boolean(),
    },
    ({ org, no }) => [pg.primaryKey({ columns: [org, no] })],
  );
  const plain = pg.pgTable('people', { workEmail: pg.text() });
  const staff = pg.pgView('staff').as((qb) => qb.select({ no: people.no, workEmail: people.workEmail }).from(people));
  const db = withEncryption(onPglite(client, { casing: 'snake_case' }));
  const upsert = (org, no) =>
    db
      .insert(people)
      .values({ org, no, workEmail: 'secret', gone: false })
      .onConflictDoUpdate({
        target: [people.org, people.workEmail],
        targetWhere: sql`not gone`,
        set: { note: `${no}` },
      });

  await upsert(1, 1);
  const added = await addKey(cipher, source.text);
  source.text = await promoteKey(cipher, added.keyset, added.id);
  await fields.load();
  await upsert(2, 2);
  await upsert(1, 3);
  await upsert(2, 4);
  expect(
    await db.selectDistinct({ org: people.org, no: people.no, note: people.note }).from(people).orderBy(people.no),
  ).toEqual([
    { org: 1, no: 1, note: '3' },
    { org: 2, no: 2, note: '4' },
  ]);
  expect(await db.select().from(staff).where(eq(staff.workEmail, 'secret'))).toHaveLength(2);
  await expect(async () => db.select().from(staff).orderBy(staff.workEmail)).rejects.toMatchObject({
    code: 'unsupported',
  });
  expect(await db.select().from(plain).where(sql`lower(${plain.workEmail}) = ${'open'}`)).toHaveLength(1);
});

test('a schema decides which table is meant, and a keyword is no column', async () => {
  const client = new PGlite();
  onTestFinished(() => client.close());
  await client.exec(`create schema auth; create table auth.users (email text); insert into auth.users values ('open');
    create table users (email text, zone text, day text, seen timestamptz); insert into users (seen) values (now());
    create view logins as select email as login from users`);
  const { email } = await setUp();
  const column = (column) => pg.customType(encrypted(email({ column, deterministic: true })))();
  const users = pg.pgTable('users', { email: column('email'), zone: column('zone'), day: column('day') });
  const db = withEncryption(onPglite(client));
  const count = (table, condition) => (async () => (await db.select().from(table).where(condition)).length)();
  const refusal = { code: 'unsupported' };
  await db.update(users).set({ email: 'secret' });

  expect(await count(users, sql`exists (select from auth.users a where lower(a.email) = ${'open'})`)).toBe(1);
  expect(await count(users, sql`exists (select from public.users a where a.email = ${'secret'})`)).toBe(1);
  expect(await count(users, sql`seen at time zone ${'UTC'} > now() - interval '2' day`)).toBe(1);
  await expect(count(users, sql`seen at time zone zone > now()`)).rejects.toMatchObject(refusal);

  // The search path decides what the bare name means.
  const elsewhere = pg.pgSchema('crm').table('leads', { email: column('email') });
  await expect(count(elsewhere, sql`exists (select from leads a where a.email = ${'secret'})`)).rejects.toMatchObject(
    refusal,
  );

  const logins = pg.pgView('logins', { login: pg.text() }).as(sql`select email as login from ${users}`);
  expect(await count(logins, eq(logins.login, 'secret'))).toBe(1);
  await expect(count(logins, sql`login like ${'s%'}`)).rejects.toMatchObject(refusal);
});
