// What the Prisma extension does beyond the generated queries: unique fields, blind indexes, tenants and other extensions.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addKey, backfill, promoteKey } from '@acs/fields';
import { columnOf, withEncryption } from '@acs/fields/prisma';
import { memoryDriver } from '@acs/storage';
import { createTenants } from '@acs/tenants';
import { codeOf, failureOf } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { startPostgres } from '@acs/testkit/postgres';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { cipher, masterKey, reversing, setUp } from './set-up.js';

const MODELS = `
model User {
  id Int @id @default(autoincrement())
  email String @unique @map("mail") /// @encrypted("users.email", deterministic: true)
  phone String? @unique /// @encrypted("users.phone", blindIndex: phoneIndex, normalize: trim)
  phoneIndex String? @unique
  org Int @default(1)
  login String? /// @encrypted("users.login", blindIndex: loginIndex)
  loginIndex String?
  born String? /// @encrypted("users.born", type: date)
  data Json?
  posts Post[]
  @@unique([org, login], name: "orgLogin")
  @@unique([loginIndex, org])
  @@map("users")
}
model Post {
  id Int @id @default(autoincrement())
  email String?
  body String? /// @encrypted("posts.body")
  owner Int?
  user User? @relation(fields: [owner], references: [id])
  @@map("posts")
}`;
const TABLES = `
  drop table if exists posts, users;
  create table users (id serial primary key, mail text not null unique, phone text unique, "phoneIndex" text unique,
    org int not null default 1, login text, "loginIndex" text, born text, data jsonb, unique (org, login), unique ("loginIndex", org));
  create table posts (id serial primary key, email text, body text, owner int references users)`;

const ADA = { email: 'secret-ada', phone: 'secret-1', login: 'secret-a' };
const BOB = { email: 'secret-bob', phone: 'secret-2', login: 'secret-b' };
const NAMING_ADA = [{ email: ADA.email }, { phone: ' secret-1 ' }, { orgLogin: { org: 1, login: ADA.login } }];

export function prismaSuite(generate) {
  let server: { url: string; close(): Promise<void> };
  let pool: pg.Pool;
  let generated: { connect; schema; Prisma };
  beforeAll(async () => {
    [server, generated] = await Promise.all([startPostgres(), generate(MODELS)]);
    pool = new pg.Pool({ connectionString: server.url });
  });
  afterAll(() => pool?.end().then(server.close));
  const query = async (sql, params = []) => (await pool.query(sql, params)).rows;

  /** The client has one connection, so a lookup outside an open transaction would never end. */
  async function open({ options, keys, from = generated, ...more } = {}) {
    await pool.query(TABLES);
    const { fields, source } = await setUp(more);
    const sent = [];
    const bare = from.connect(server.url).$on('query', ({ query, params }) => sent.push(`${query} ${params}`));
    const prisma = withEncryption(bare, from.schema, keys ?? fields, options);
    onTestFinished(() => prisma.$disconnect());
    async function changeKey() {
      const { keyset, id } = await addKey(cipher, source.text);
      source.text = await promoteKey(cipher, keyset, id);
      await fields.load();
    }
    return { prisma, fields, sent, changeKey, source };
  }

  /** Ada is under an earlier key, and Bob under the primary one. */
  async function amidKeyChange() {
    const opened = await open();
    await opened.prisma.user.create({ data: ADA });
    await opened.changeKey();
    await opened.prisma.user.create({ data: BOB });
    onTestFinished(() => expect(opened.sent.join()).not.toMatch(/secret/));
    return opened;
  }

  test('stores ciphertext, and leaves a plain field of the same name on another model alone', async () => {
    const { prisma } = await open();
    const posts = { create: { email: 'open', body: 'secret-body' } };
    const user = await prisma.user.create({ data: { ...ADA, born: '1815-12-10', posts }, include: { posts: true } });
    expect(user).toMatchObject({ ...ADA, born: '1815-12-10T00:00:00.000Z', posts: [posts.create] });
    expect(JSON.stringify(await query('select * from users, posts'))).not.toMatch(/secret|1815-/);
    expect(await query('select email from posts')).toEqual([{ email: 'open' }]);
    expect(await prisma.post.count({ where: { email: { contains: 'pe' } }, orderBy: { email: 'asc' } })).toBe(1);
    const [{ born }] = await query('select born from users');
    expect((await columnOf(prisma, 'User', 'born')).decrypt(born)).toEqual(new Date('1815-12-10'));
  });

  test.each(NAMING_ADA)('findUnique by %j is one query while there is one key', async (where) => {
    const { prisma, sent } = await open();
    await prisma.user.create({ data: ADA });
    sent.length = 0;
    expect([await prisma.user.findUnique({ where }), sent.length]).toMatchObject([ADA, 1]);
  });

  test.each(NAMING_ADA)('%j names a row under an earlier key, wherever a unique where goes', async (where) => {
    const { prisma } = await amidKeyChange();
    const ownerOf = async (user) => (await prisma.post.create({ data: { user } })).owner;
    expect(await prisma.user.findUniqueOrThrow({ where })).toMatchObject(ADA);
    expect(await prisma.user.findUnique({ where: { ...where, id: { gt: 1 } } })).toBe(null);
    expect(await prisma.user.findUnique({ where: { ...where, id: 2 } })).toBe(null);
    expect(await prisma.user.findMany({ cursor: where, skip: 1 })).toMatchObject([BOB]);
    expect(await ownerOf({ connect: where })).toBe(1);
    expect(await ownerOf({ connectOrCreate: { where, create: ADA } })).toBe(1);
    expect(await prisma.user.findUnique({ where }).posts()).toHaveLength(2);
    expect(await prisma.user.upsert({ where, create: ADA, update: { data: 1 } })).toMatchObject({ id: 1, data: 1 });
    expect(await prisma.user.createMany({ data: [{ ...ADA, org: 1 }], skipDuplicates: true })).toEqual({ count: 0 });
    await prisma.post.deleteMany();
    expect(await prisma.user.delete({ where })).toMatchObject(ADA);
    expect(await prisma.user.findMany()).toMatchObject([BOB]);
  });

  test('calls that Prisma joins into one query each get their own row', async () => {
    const { prisma } = await amidKeyChange();
    const emails = [ADA.email, BOB.email, BOB.email, 'secret-none', ADA.email];
    const found = await Promise.all(emails.map((email) => prisma.user.findUnique({ where: { email } })));
    expect(found).toMatchObject([ADA, BOB, BOB, null, ADA]);
  });

  test('a transaction looks rows up inside itself, also when it is nested, and rolls back', async () => {
    const { prisma } = await amidKeyChange();
    const where = { email: ADA.email };
    const failure = await failureOf(() =>
      prisma.$transaction(async (tx) => {
        await tx.$transaction((inner) => inner.user.delete({ where }));
        const { id } = await tx.user.create({ data: ADA });
        expect(await tx.user.findUnique({ where })).toMatchObject({ id });
        throw new Error('Undo');
      }),
    );
    expect([failure.message, await prisma.user.findUnique({ where })]).toMatchObject(['Undo', { id: 1 }]);
  });

  test('a refusal in a batch sends none of it', async () => {
    const { prisma, sent } = await open();
    const batch = [prisma.user.create({ data: ADA }), prisma.user.findMany({ orderBy: { email: 'asc' } })];
    expect([await codeOf(() => prisma.$transaction(batch)), sent, await prisma.user.count()]).toMatchObject([
      'unsupported',
      { length: 1 },
      0,
    ]);
  });

  test('a blind index filters as plaintext does, also while rows are still plaintext', async () => {
    const { prisma, changeKey } = await open({ options: { 'users.login': { previous: ['plaintext'] } } });
    const logins = ['a', 'b', null, 'a', 'b', null, 'a', 'c'];
    await pool.query("insert into users (mail, login, org) values ('1', 'a', 1), ('2', 'b', 2), ('3', null, 3)");
    for (const [at, login] of logins.entries()) {
      if (at === 6) await changeKey();
      if (at > 2) await prisma.user.create({ data: { email: `${at}`, login, org: at + 1 } });
      await prisma.post.create({ data: { email: login } });
    }
    const ids = async (model, where) =>
      (await model.findMany({ where, select: { id: true }, orderBy: { id: 'asc' } })).map(({ id }) => id);
    for (const filter of [
      'a',
      null,
      { not: 'a' },
      { notIn: ['a', 'c'] },
      { in: [] },
      { notIn: [] },
      { not: { in: ['b'], equals: 'c' } },
    ]) {
      expect(await ids(prisma.user, { login: filter })).toEqual(await ids(prisma.post, { email: filter }));
      expect(await ids(prisma.user, { NOT: { login: filter } })).toEqual(
        await ids(prisma.post, { NOT: { email: filter } }),
      );
    }
  });

  test('a row that was read can be written back, and null clears the index', async () => {
    const { prisma } = await open();
    const { id, data, ...user } = await prisma.user.create({ data: ADA });
    await prisma.user.update({ where: { id }, data: { ...user, phone: 'secret-3', login: null } });
    expect(await prisma.user.findUnique({ where: { phone: 'secret-3' } })).toMatchObject({ id, loginIndex: null });
    expect((await failureOf(() => prisma.user.create({ data: { ...BOB, phone: 'secret-3' } }))).code).toBe('P2002');
  });

  test('a field named data is told from the data of a nested update', async () => {
    const { prisma } = await open();
    await prisma.post.create({ data: { user: { create: ADA } } });
    const update = (update) => prisma.post.update({ where: { id: 1 }, data: { user: { update } } }).user();
    expect(await update({ data: { theme: 'dark' } })).toMatchObject({ ...ADA, data: { theme: 'dark' } });
    expect(await update({ data: { email: 'secret-new' } })).toMatchObject({
      email: 'secret-new',
      data: { theme: 'dark' },
    });
    expect(JSON.stringify(await query('select * from users'))).not.toMatch(/secret/);
  });

  test('refuses, before anything is sent, what could leak or mislead', async () => {
    const { prisma, sent } = await amidKeyChange();
    const { user, post } = prisma;
    const where = { email: ADA.email };
    sent.length = 0;
    const calls = {
      unsupported: [
        () => user.update({ where, data: { phoneIndex: 'secret' } }),
        () => user.findUnique({ where: { phoneIndex: 'secret' } }),
        () => user.findUnique({ where: { loginIndex_org: { loginIndex: 'secret', org: 1 } } }),
        () => user.findMany({ where: { loginIndex: { startsWith: 'secret' } } }),
        () => user.findMany({ distinct: 'phone' }),
        () => user.findUnique({ where, include: { posts: { where: { body: 'secret' } } } }),
        () => user.groupBy({ by: 'email', having: { email: 'secret' } }),
        () => user.findMany({ orderBy: { _relevance: { fields: ['email'], search: 'secret', sort: 'asc' } } }),
        () => post.findMany({ orderBy: { user: { email: 'asc' } } }),
        () => post.findMany({ where: { email: { not: { equals: post.fields.body } } } }),
        () => user.create({ data: { ...ADA, addedSince: 'secret' } }),
        () => user.findMany({ filter: where }),
      ],
      invalid_argument: [
        () => user.create({ data: { email: { toJSON: () => 'secret' } } }),
        () => user.create({ data: { email: 'x', toJSON: () => ADA } }),
        () => user.create({ data: { ...ADA, born: 'secret' } }),
        () => user.findMany({ where: { email: { in: [1] } } }),
      ],
    };
    for (const [code, list] of Object.entries(calls)) {
      for (const call of list) {
        const error = await failureOf(call);
        expect([`${call}`, error.code, error.message]).toEqual([`${call}`, code, expect.not.stringMatching(/secret/)]);
      }
    }
    expect(sent).toEqual([]);
  });

  test('stolen ciphertext is a value like any other, and a moved one fails', async () => {
    const { prisma } = await open();
    await prisma.user.create({ data: ADA });
    const [{ mail }] = await query('select mail from users');
    expect(await prisma.user.findUnique({ where: { email: mail } })).toBe(null);
    expect((await prisma.user.create({ data: { email: mail } })).email).toBe(mail);
    await query('update users set phone = login');
    expect(await codeOf(() => prisma.user.findMany())).toBe('authentication_failed');
  });

  test('tenant columns are under the current tenant, in transactions too', async () => {
    const tenants = createTenants({ driver: memoryDriver(), cipher, autoCreate: true });
    const options = { 'users.email': { tenant: true }, 'users.phone': { tenant: true } };
    const { prisma, fields } = await open({ tenants, options });
    const names = ['acme', 'globex', 'initech'];
    const data = { email: ADA.email, phone: ADA.phone };
    const asEach = (work) => Promise.all(names.map((name) => fields.forTenant(name, () => work(name))));
    await asEach((name) => prisma.$transaction((tx) => tx.user.create({ data: { ...data, data: name } })));
    const expected = names.map((name) => ({ ...data, data: name }));
    expect(await asEach(() => prisma.user.findUnique({ where: { email: data.email } }))).toMatchObject(expected);
    expect(
      (await asEach(() => prisma.$transaction([prisma.user.findMany({ where: { phone: data.phone } })]))).flat(2),
    ).toMatchObject(expected);
    expect(await codeOf(() => prisma.user.findMany())).toBe('invalid_argument');
    expect(await codeOf(() => fields.forTenant('acme', () => prisma.user.findMany()))).toBe('no_matching_key');
  });

  test('no later extension gets around it', async () => {
    const { prisma: first, sent, fields } = await amidKeyChange();
    const prisma = first
      .$extends({
        result: { user: { shout: { needs: { email: true }, compute: ({ email }) => email.toUpperCase() } } },
      })
      .$extends({
        query: {
          post: { create: ({ args, query }) => query({ ...args, data: { ...args.data, body: 'secret-added' } }) },
        },
      })
      .$extends((client) =>
        client.$extends({
          model: {
            user: {
              byClosure: (email) => client.user.findUnique({ where: { email } }),
              byParent(email) {
                return generated.Prisma.getExtensionContext(this).$parent.user.findUnique({ where: { email } });
              },
            },
          },
        }),
      );
    const where = { email: ADA.email };
    expect((await prisma.user.findUnique({ where, select: { shout: true } })).shout).toBe('SECRET-ADA');
    expect([await prisma.user.byClosure(ADA.email), await prisma.user.byParent(ADA.email)]).toMatchObject([ADA, ADA]);
    const post = await prisma.$transaction(async (tx) => {
      expect(await tx.user.byParent(ADA.email)).toMatchObject(ADA);
      return tx.post.create({ data: { user: { connect: where } } });
    });
    expect([post, sent.length > 0]).toMatchObject([{ body: 'secret-added', owner: 1 }, true]);
    for (const extended of [prisma, generated.connect(server.url).$extends({})])
      expect(() => withEncryption(extended, generated.schema, fields)).toThrow(/a new PrismaClient/);
  });

  test('skipDuplicates stores a row whose duplicate the same transaction deletes', async () => {
    const { prisma } = await amidKeyChange();
    const again = prisma.user.createMany({ data: [{ ...ADA, org: 1 }], skipDuplicates: true });
    expect(await prisma.$transaction([prisma.user.deleteMany(), again])).toEqual([{ count: 2 }, { count: 1 }]);
    for (const where of NAMING_ADA) expect(await prisma.user.findUnique({ where })).toMatchObject(ADA);
    // The default of org is not known, which matters only if the login is stored under an earlier key.
    const create = (data) => prisma.user.createMany({ data, skipDuplicates: true });
    expect([await create(BOB), await codeOf(() => create(ADA))]).toEqual([{ count: 1 }, 'unsupported']);
  });

  test("a lookup passes through the application's extensions, and none can hide the row from it", async () => {
    const { prisma: first } = await amidKeyChange();
    const seen = [];
    function findFirst({ args, query }) {
      seen.push(args.where);
      return query({ ...args, where: { ...args.where, org: 2 } });
    }
    const where = { email: ADA.email };
    const hiding = first.$extends({ query: { user: { findFirst } } });
    expect([await hiding.user.upsert({ where, create: ADA, update: {} }), seen]).toMatchObject([{ id: 1 }, [where]]);
    const answering = first.$extends({ query: { user: { findFirst: async () => null } } });
    expect(await codeOf(() => answering.user.findUnique({ where }))).toBe('unsupported');
  });

  test('an extension that runs each query in a batch, as for row-level security, works', async () => {
    const { prisma: first } = await amidKeyChange();
    const prisma = first.$extends((client) => {
      async function $allOperations({ args, query }) {
        return (
          await client.$transaction([client.$executeRaw`select set_config('app.org', '1', true)`, query(args)])
        )[1];
      }
      return client.$extends({ query: { $allModels: { $allOperations } } });
    });
    expect(await prisma.user.findUnique({ where: { email: ADA.email } })).toMatchObject(ADA);
  });

  test('a fluent call decrypts its relation, also after a select', async () => {
    const { prisma } = await open();
    await prisma.user.create({ data: { ...ADA, posts: { create: { email: 'open', body: 'secret' } } } });
    const first = { where: { id: 1 }, select: { id: true, email: true } };
    expect(await prisma.user.findUnique(first).posts()).toMatchObject([{ email: 'open', body: 'secret' }]);
    expect(await prisma.post.findUnique(first).user({ select: first.select })).toEqual({ id: 1, email: ADA.email });
    expect(await prisma.post.findUnique(first).user({ select: first.select }).posts()).toMatchObject([
      { body: 'secret' },
    ]);
  });

  test('it loads a keyset file at the first query, and tries again after a failure', async () => {
    const keysetFile = join(temporaryFolder(), 'acs.keyset');
    const { prisma, source } = await open({ keys: { keys: masterKey(1), keysetFile } });
    expect(await codeOf(() => prisma.user.create({ data: ADA }))).toBe('not_found');
    writeFileSync(keysetFile, source.text);
    expect(await prisma.user.create({ data: ADA })).toMatchObject(ADA);
  });

  test("a backfill moves another library's values, which are found before and after", async () => {
    const { prisma } = await open({ options: { 'users.email': { previous: [reversing] } } });
    await query('insert into users (mail) values ($1)', [reversing.encrypt(ADA.email)]);
    const find = () => prisma.user.findUnique({ where: { email: ADA.email } });
    expect(await find()).toMatchObject({ email: ADA.email });
    const fields = { mail: await columnOf(prisma, 'User', 'email') };
    const raw = (sql, params) => prisma.$queryRawUnsafe(sql, ...params);
    expect(await backfill({ query: raw, table: 'users', primaryKey: 'id', fields })).toMatchObject({ failed: 0 });
    expect([await find(), await query('select mail from users')]).toMatchObject([
      { id: 1 },
      [{ mail: expect.stringMatching(/^acs1/) }],
    ]);
  });

  test("it works with Prisma's strictUndefinedChecks and relationJoins", async () => {
    const from = await generate(MODELS, ['strictUndefinedChecks', 'relationJoins']);
    const { prisma, changeKey } = await open({ from });
    const { skip } = from.Prisma;
    await prisma.user.create({ data: { ...ADA, phone: skip, posts: { create: { body: 'secret' } } } });
    await changeKey();
    const found = await prisma.user.findUnique({ where: { email: ADA.email, login: skip }, include: { posts: true } });
    expect(found).toMatchObject({ phone: null, posts: [{ body: 'secret' }] });
    await expect(prisma.user.deleteMany({ where: { email: undefined } })).rejects.toThrow(/undefined/);
    await expect(prisma.user.deleteMany({ where: { email: { equals: undefined } } })).rejects.toThrow(/undefined/);
  });
}
