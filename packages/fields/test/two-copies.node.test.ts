// A bundler may include the library twice, as Next.js does. What one copy makes must work in the other.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { AcsError, createCipher } from '@acs/crypto';
import * as library from '@acs/fields';
import * as forDrizzle from '@acs/fields/drizzle';
import * as forTypeorm from '@acs/fields/typeorm';
import { temporaryFolder } from '@acs/testkit/node';
import { eq, like, sql } from 'drizzle-orm';
import { build } from 'esbuild';
import { DataSource, EntitySchema, Like } from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { sqlite } from './orm-databases.js';
import { cipher, masterKey, reversing } from './set-up.js';

/** Bundles every `@acs` package again. The ORMs stay outside, as an application's bundler is told to leave them. */
async function secondCopy() {
  const contents = `export * from '@acs/fields';
    export * as drizzle from '@acs/fields/drizzle';
    export * as typeorm from '@acs/fields/typeorm';`;
  const orms = {
    name: 'orms',
    setup: ({ onResolve }) =>
      onResolve({ filter: /^(drizzle-orm|typeorm)$/ }, ({ path }) => ({
        path: import.meta.resolve(path),
        external: true,
      })),
  };
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    format: 'esm',
    platform: 'node',
    plugins: [orms],
    logLevel: 'error',
    write: false,
  });
  const file = join(temporaryFolder(), 'copy.mjs');
  writeFileSync(file, outputFiles[0].text);
  return import(/* @vite-ignore */ pathToFileURL(file).href);
}

const first = { ...library, drizzle: forDrizzle, typeorm: forTypeorm };

/** A database, and the first copy's loaded fields. `rotate` moves them to a new key. */
async function open() {
  const database = await sqlite();
  onTestFinished(database.close);
  let keyset = await first.generateKeyset(cipher);
  const fields = first.createFields({ cipher, keyset: () => keyset });
  await fields.load();
  async function rotate() {
    const added = await first.addKey(cipher, keyset);
    keyset = await first.promoteKey(cipher, added.keyset, added.id);
    await fields.load();
  }
  const column = (options) => fields.column({ table: 'users', column: 'email', ...options });
  return { database, fields, column, rotate, second: await secondCopy() };
}

test("rows and accessors take the other copy's column", async () => {
  const { column, second } = await open();
  expect(second.createFields).not.toBe(first.createFields);
  const email = column({ blindIndex: true });
  const { encryptRow, decryptRow } = second.rowFunctions({ email: { column: email, index: 'index' } });
  const row = encryptRow({ email: 'ada' });
  expect([row.index, decryptRow(row)]).toEqual([email.index('ada'), { email: 'ada' }]);
  expect(() => first.rowFunctions({ email: column() }).encryptRow(row)).toThrow('already encrypted');

  const user = {};
  second.defineEncrypted(user, 'age', column({ type: 'bigint' }));
  user.age = 36n;
  expect(user.age).toBe(36n);
  expect(() => Object.assign(user, { age: 10n ** 10_000n })).toThrow(
    expect.objectContaining({ code: 'limit_exceeded', message: expect.stringMatching(/^users.email: /) }),
  );
});

test("migrations take the other copy's columns", async () => {
  const { database, fields, column, rotate, second } = await open();
  const { query } = database;
  const email = column({ deterministic: true, previous: ['plaintext'] });
  const under = (keys) => fields.writeOnlyColumn({ table: 'users', column: 'note', cipher: createCipher(keys) });
  await query('create table users (id integer primary key, email text unique, old text, copy text, note text)');
  const note = await under({ keys: masterKey(5) }).encrypt('n');
  await query("insert into users values (1, 'ada', ?, null, ?), (2, 'acs1.junk', null, null, null)", [
    email.encrypt('x'),
    note,
  ]);
  const options = {
    query,
    table: 'users',
    primaryKey: 'id',
    fields: {
      email,
      copy: { column: column({ column: 'copy' }), from: { column: email, stored: 'old' } },
      note: under({ keys: masterKey(6), previousKeys: masterKey(5) }),
    },
  };
  expect((await second.census(options)).fields).toMatchObject({
    email: { outdated: 1, unreadable: 1 },
    copy: { outdated: 1 },
    note: { outdated: 1 },
  });
  const { updated, failures } = await second.backfill(options);
  expect([updated, failures.map(({ error }) => error instanceof AcsError && error.code)]).toEqual([
    1,
    ['invalid_format'],
  ]);

  await rotate();
  await query('begin');
  const insert = () => query('insert into users (email) values (?)', [email.encrypt('ada')]);
  await expect(second.withUniqueValue({ query, table: 'users', field: email, value: 'ada' }, insert)).rejects.toThrow(
    /unique/i,
  );
});

test.each([
  ['the table', (second) => [second, first]],
  ['the guard', (second) => [first, second]],
  ['each', (second) => [second, second]],
])('Drizzle encrypts and refuses when %s comes from the other copy', async (_, copies) => {
  const { database, column, rotate, second } = await open();
  const [forTable, forDatabase] = copies(second);
  const { table, customType } = database.core;
  const users = table('users', { email: customType(forTable.drizzle.encrypted(column({ deterministic: true })))() });
  await database.query('create table users (email text)');
  const db = forDatabase.drizzle.withEncryption(database.drizzle({}));
  expect(() => db.select().from(users).where(like(users.email, 'a%')).toSQL()).toThrow('users.email: It is encrypted');
  const namedAsText = db.select({ one: sql`1` }).from(sql`users`).where(sql`email = ${'ada'}`);
  expect(() => namedAsText.toSQL()).toThrow('users.email: The query names its table only as text');

  // Guarding a database twice must not encrypt twice.
  forTable.drizzle.withEncryption(db);
  const email = sql.placeholder('email');
  const searches = [eq, first.drizzle.matches, second.drizzle.matches].map((condition) =>
    db.select().from(users).where(condition(users.email, email)).prepare(),
  );
  await db.insert(users).values({ email: 'ada' });
  await rotate();
  await db.insert(users).values([{ email: 'ada' }, { email: 'bob' }]);
  for (const search of searches)
    expect(await search.all({ email: 'ada' })).toEqual([{ email: 'ada' }, { email: 'ada' }]);
  expect(await database.query("select 1 from users where email not like 'acs1.d%'")).toEqual([]);
});

test("TypeORM guards the other copy's columns, accessors and conditions", async () => {
  const { database, column, second } = await open();
  const email = column({ deterministic: true });
  const settings = column({ column: 'settings', type: 'json', scope: true });
  class User {}
  second.defineEncrypted(User.prototype, 'settings', { column: settings, scope: (user) => user.tenant });
  const columns = {
    id: { type: 'int', primary: true },
    tenant: { type: 'text' },
    email: second.typeorm.encrypted(email),
    settingsCiphertext: second.typeorm.ciphertext(settings),
  };
  const entities = [new EntitySchema({ name: 'User', tableName: 'users', target: User, columns })];
  const source = first.typeorm.withEncryption(new DataSource({ ...database.typeorm, entities, synchronize: true }));
  await source.initialize();
  const users = source.getRepository(User);
  await expect(users.findBy({ email: Like('a%') })).rejects.toThrow('users.email: It is encrypted');

  // Guarding a data source twice must not encrypt twice.
  second.typeorm.withEncryption(source);
  for (const [id, email] of ['ada', 'bob'].entries())
    await users.save(Object.assign(new User(), { id, tenant: 'a', email, settings: { n: 1 } }));
  const ada = await users.findOneByOrFail({ email: 'ada' });
  ada.settings.n = 2;
  await users.save(ada);
  ada.tenant = 'b';
  await users.save(ada);
  const either = [{ email: first.typeorm.matches(email, 'ada') }, { email: second.typeorm.matches(email, 'bob') }];
  const found = await users.find({ where: either, order: { id: 'ASC' } });
  expect(found.map((user) => [user.email, user.tenant, user.settings.n])).toEqual([
    ['ada', 'b', 2],
    ['bob', 'a', 1],
  ]);
});

test("an error that is given its column's name keeps its data, whichever copy wraps it", async () => {
  const { column, second } = await open();
  const cause = new AcsError('unsupported', 'It failed.', {
    retryable: true,
    fix: { option: 'more', advice: 'Set more.' },
  });
  const fail = () => {
    throw cause;
  };
  const kept = expect.objectContaining({
    code: 'unsupported',
    message: 'users.email: It failed. Set more.',
    problem: 'users.email: It failed.',
    option: 'more',
    retryable: true,
  });
  const email = column({ writeAs: { ...reversing, encrypt: fail } });
  expect(() => second.rowFunctions({ email }).encryptRow({ email: 'ada' })).toThrow(kept);
  const fields = second.createFields({ cipher, keyset: '' });
  const writeOnly = fields.writeOnlyColumn({ table: 'users', column: 'email', cipher: { ...cipher, encrypt: fail } });
  await expect(writeOnly.encrypt('ada')).rejects.toEqual(kept);
});
