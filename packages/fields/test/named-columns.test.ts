// Columns that are declared by name, with one statement of set-up.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createFields } from '@acs/fields';
import * as forDrizzle from '@acs/fields/drizzle';
import * as forTypeorm from '@acs/fields/typeorm';
import { memoryDriver } from '@acs/storage';
import { createTenants } from '@acs/tenants';
import { codeOf, failureOf } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import * as t from 'typeorm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { entity } from './orm-adapters.js';
import { d, isDrizzle1, sqlite } from './orm-databases.js';
import { cipher, masterKey, setUp } from './set-up.js';

const SEARCHABLE = { deterministic: true };

async function keysetFile(save = (text) => `${text}\n`) {
  const { source, email } = await setUp();
  const path = join(temporaryFolder(), 'acs.keyset');
  writeFileSync(path, save(source.text));
  return { keys: { keys: masterKey(1), keysetFile: path }, email: email(SEARCHABLE) };
}

async function database() {
  const opened = await sqlite();
  onTestFinished(opened.close);
  await opened.query('create table users (id integer primary key, email text)');
  return opened;
}

/** Each declares one table, and returns a function that connects to it with some keys. */
const ORMS = {
  Drizzle(opened, { table = 'users', column = 'email', options = SEARCHABLE } = {}) {
    const { core } = opened;
    const users = core.table(table, {
      id: core.int().primaryKey(),
      [column]: core.customType(forDrizzle.encrypted('users.email', options))(),
    });
    return async (...keys) => {
      const config = isDrizzle1 ? { relations: d.defineRelations({ users }) } : { schema: { users } };
      const db = await forDrizzle.withEncryption(opened.drizzle(config), ...keys);
      return {
        add: async (id, value) => db.insert(users).values({ id, [column]: value }),
        find: async (value) => db.select().from(users).where(d.eq(users[column], value)),
        column: () => forDrizzle.columnOf(users[column]),
      };
    };
  },
  TypeORM(opened, { table = 'users', column = 'email', options = SEARCHABLE } = {}) {
    class User {}
    entity(User, table, { [column]: forTypeorm.EncryptedColumn('users.email', options, { nullable: true }) });
    return async (...keys) => {
      const source = new t.DataSource({ ...opened.typeorm, entities: [User] });
      const { manager } = await forTypeorm.withEncryption(source, ...keys).initialize();
      return {
        add: (id, value) => manager.insert(User, { id, [column]: value }),
        find: (value) => manager.findBy(User, { [column]: value }),
        column: () => forTypeorm.columnOf(source, User, column),
      };
    };
  },
};

describe.each(Object.entries(ORMS))('%s', (_orm, declare) => {
  test('stores what the long form stores, and still finds it after the table and the column are renamed', async () => {
    const [opened, { keys, email }] = await Promise.all([database(), keysetFile()]);
    const users = await declare(opened)(keys);
    await users.add(1, 'ada');
    expect(await opened.query('select email from users')).toEqual([{ email: email.encrypt('ada') }]);
    expect(users.column().encrypt('ada')).toBe(email.encrypt('ada'));

    await opened.query('alter table users rename to people');
    await opened.query('alter table people rename email to address');
    const people = await declare(opened, { table: 'people', column: 'address' })(keys);
    expect(await people.find('ada')).toMatchObject([{ id: 1, address: 'ada' }]);
  });

  test.each([
    ['a byte-order mark and a Windows line end', (text) => `\uFEFF${text}\r\n`],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}\r\n`, 'utf16le')],
  ])('reads a keyset that was saved with %s', async (_name, save) => {
    const { keys, email } = await keysetFile(save);
    const users = await declare(await database())({ ...keys, keysetFile: pathToFileURL(keys.keysetFile) });
    expect(users.column().encrypt('ada')).toBe(email.encrypt('ada'));
  });

  test('sends nothing without keys, and names what is wrong with those that it is given', async () => {
    const [opened, { keys }] = await Promise.all([database(), keysetFile()]);
    const connect = declare(opened);
    const users = await connect();
    for (const work of [() => users.add(1, 'ada'), () => users.find('ada')])
      expect((await failureOf(work)).message).toMatch(/users.email: It has no keys/);
    expect(await opened.query('select * from users')).toEqual([]);
    expect(await codeOf(() => connect({ ...keys, keysetFile: `${keys.keysetFile}.missing` }))).toBe('not_found');
    expect(await codeOf(() => connect({ ...keys, keys: masterKey(2) }))).toBe('no_matching_key');
    expect(await codeOf(() => connect({ keyset: keys.keysetFile }))).toBe('invalid_argument');
  });

  test('takes fields, for a tenant column', async () => {
    const fields = createFields({ tenants: createTenants({ cipher, driver: memoryDriver(), autoCreate: true }) });
    const users = await declare(await database(), { options: { ...SEARCHABLE, tenant: true } })(fields);
    await fields.forTenant('acme', () => users.add(1, 'ada'));
    expect(await fields.forTenant('acme', () => users.find('ada'))).toMatchObject([{ email: 'ada' }]);
    expect(await fields.forTenant('globex', () => users.find('ada'))).toEqual([]);
  });

  test('refuses a misspelt option when the column is declared', async () => {
    const opened = await database();
    expect(() => declare(opened, { options: { determinstic: true } })).toThrow(/no option "determinstic"/);
  });
});

test("Drizzle's columns take the same keyset again, and refuse another", async () => {
  const [opened, one, other] = await Promise.all([database(), keysetFile(), keysetFile()]);
  const connect = ORMS.Drizzle(opened);
  const [primary, replica] = [await connect(one.keys), await connect(one.keys)];
  expect((await failureOf(() => connect(other.keys))).message).toMatch(/Another database uses it with other keys/);
  await primary.add(1, 'ada');
  expect(await replica.find('ada')).toHaveLength(1);
  expect((await failureOf(() => forDrizzle.withEncryption(opened.drizzle({}), one.keys))).message).toMatch(/schema/);
});

test("TypeORM's data sources each keep their own keys for one entity", async () => {
  const [opened, one, other] = await Promise.all([database(), keysetFile(), keysetFile()]);
  const connect = ORMS.TypeORM(opened);
  const both = [await connect(one.keys), await connect(other.keys)];
  expect(both.map((users) => users.column().encrypt('ada'))).toEqual(
    [one, other].map(({ email }) => email.encrypt('ada')),
  );
});

test('withEncryption still works as a callback of map', async () => {
  const opened = await database();
  const [db, source] = [opened.drizzle({}), new t.DataSource(opened.typeorm)];
  expect([db].map(forDrizzle.withEncryption)[0]).toBe(db);
  expect([source].map(forTypeorm.withEncryption)[0]).toBe(source);
});

test.each(['email', 'users.', '.email', 'users.email '])('refuses the name %j', (name) =>
  expect(() => forDrizzle.encrypted(name)).toThrow(/has the form "users.email"/),
);
