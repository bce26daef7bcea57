// The same operations in each ORM, over the tables of orm-suite.ts.

import { defineEncrypted, rowFunctions } from '@acs/fields';
import * as forDrizzle from '@acs/fields/drizzle';
import * as forTypeorm from '@acs/fields/typeorm';
import * as t from 'typeorm';
import { d, isDrizzle1 } from './orm-databases.js';

const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v, k)]));
const ids = (rows) => rows.map(({ id }) => id).sort();
const phoneField = (column) => ({ column, stored: 'phoneText', index: 'phoneIndex', scope: (row) => row.tenant });

export async function openDrizzle({ database, columns, secret, phone, sent }) {
  const { customType, int: integer, table, text } = database.core;
  const { encrypted, ciphertext, matches, withEncryption } = forDrizzle;
  const users = table('users', {
    id: integer().primaryKey(),
    name: text(),
    tenant: text(),
    phoneText: customType(ciphertext(phone))('phone'),
    phoneIndex: text('phone_index'),
    ...mapValues(columns, (column) => customType(encrypted(column))()),
    handle: customType(encrypted(columns.handle))().unique(),
  });
  const posts = table('posts', {
    id: integer().primaryKey(),
    userId: integer('user_id'),
    email: text(),
    secret: customType(encrypted(secret))(),
  });
  const logger = { logQuery: (...query) => sent.push(query) };
  const db = withEncryption(database.drizzle({ ...relate(users, posts), logger }));
  // In a relational query, version 1 takes SQL only from a function of the table.
  const having = (condition) => (isDrizzle1 ? { RAW: condition } : condition);
  const isMysql = database.kind === 'mysql';
  const { encryptRow, decryptRow } = rowFunctions({ phone: phoneField(phone) });
  const where = async (condition) => ids(await db.select().from(users).where(condition));
  return {
    db,
    users,
    posts,
    insert: (rows) => db.insert(users).values(rows),
    insertReturning: async (row) => (await db.insert(users).values(row).returning())[0],
    insertUnguarded: (row) => database.drizzle({}).insert(users).values(row),
    insertNested: ({ posts: rows, ...user }) =>
      db.transaction(async (tx) => {
        await tx.insert(users).values(user);
        await tx.insert(posts).values(rows.map((row) => ({ ...row, userId: user.id })));
      }),
    upsert(row, by = 'id') {
      const insert = db.insert(users).values(row);
      const set = { email: isMysql ? d.sql`values(email)` : d.sql`excluded.email`, note: row.note };
      return isMysql ? insert.onDuplicateKeyUpdate({ set }) : insert.onConflictDoUpdate({ target: users[by], set });
    },
    update: (born, changes) => db.update(users).set(changes).where(d.eq(users.born, born)),
    remove: (email) => db.delete(users).where(d.eq(users.email, email)),
    get: (id) => db.query.users.findFirst({ where: having((row) => d.eq(row.id, id)), with: { posts: true } }),
    find: (operator, name, ...values) => where(d[operator](users[name], ...values)),
    match: (name, value) => where(matches(users[name], value)),
    sort: (name) => db.select().from(users).orderBy(d.desc(users[name])),
    sortWithPosts: (name) =>
      db.query.users.findMany({ orderBy: (row) => [row[name]], with: { posts: true }, limit: 2 }),
    max: (name) => db.select({ most: d.max(users[name]) }).from(users),
    postsLike: async (pattern) =>
      (
        await db
          .select({ id: posts.id })
          .from(posts)
          .innerJoin(users, d.eq(users.id, posts.userId))
          .where(d.like(posts.email, pattern))
          .orderBy(d.desc(posts.email))
      ).map(({ id }) => id),
    insertPhone: (row) => db.insert(users).values(encryptRow(row)),
    findPhones: async (value, scope) =>
      (
        await db.query.users.findMany({
          where: having((row) => matches(row.phoneText, value, { index: row.phoneIndex, scope })),
        })
      ).map((row) => decryptRow(row).phone),
    declare: encrypted,
    close() {},
  };
}

function relate(users, posts) {
  if (isDrizzle1) {
    const ofUsers = (r) => ({ users: { posts: r.many.posts({ from: r.users.id, to: r.posts.userId }) } });
    return { relations: d.defineRelations({ users, posts }, ofUsers) };
  }
  const ofUsers = d.relations(users, ({ many }) => ({ posts: many(posts) }));
  const ofPosts = d.relations(posts, ({ one }) => ({
    user: one(users, { fields: [posts.userId], references: [users.id] }),
  }));
  return { schema: { users, posts, ofUsers, ofPosts } };
}

export function entity(target, table, decorators) {
  mapValues({ id: t.PrimaryColumn('int'), ...decorators }, (decorate, name) => decorate(target.prototype, name));
  t.Entity(table)(target);
}

export async function openTypeorm({ database, columns, secret, phone, sent }) {
  const { EncryptedColumn, encrypted, ciphertext, matches, withEncryption } = forTypeorm;
  class User {}
  class Post {}
  entity(User, 'users', {
    name: t.Column('text'),
    tenant: t.Column('text'),
    phoneText: t.Column(ciphertext(phone, { name: 'phone' })),
    phoneIndex: t.Column('text', { name: 'phone_index' }),
    posts: t.OneToMany(() => Post, 'user', { cascade: true }),
    ...mapValues(columns, (column) => EncryptedColumn(column)),
    handle: EncryptedColumn(columns.handle, { unique: true }),
  });
  entity(Post, 'posts', {
    email: t.Column('text'),
    secret: t.Column(encrypted(secret)),
    user: t.ManyToOne(() => User),
  });
  t.JoinColumn({ name: 'user_id' })(Post.prototype, 'user');
  defineEncrypted(User.prototype, 'phone', phoneField(phone));
  const options = { ...database.typeorm, entities: [User, Post] };
  const db = await withEncryption(new t.DataSource(options)).initialize();
  db.logger.logQuery = (...query) => sent.push(query.slice(0, 2));
  const users = db.getRepository(User);
  const operators = {
    eq: (value) => value,
    ne: t.Not,
    inArray: t.In,
    notInArray: (values) => t.Not(t.In(values)),
    isNull: t.IsNull,
    gt: t.MoreThan,
    lte: t.LessThanOrEqual,
    between: t.Between,
    like: t.Like,
    ilike: t.ILike,
  };
  return {
    db,
    users,
    insert: (rows) => users.insert(rows),
    insertReturning: async (row) =>
      (await users.createQueryBuilder().insert().values(row).returning('*').execute()).generatedMaps[0],
    async insertUnguarded(row) {
      const other = await new t.DataSource(options).initialize();
      await other.manager.insert(User, row).finally(() => other.destroy());
    },
    insertNested: (user) => users.save(user),
    upsert: (row, by = 'id') => users.upsert(row, { conflictPaths: [by], skipUpdateIfNoValuesChanged: true }),
    update: (born, changes) => users.update({ born }, changes),
    remove: (email) => users.delete({ email }),
    get: (id) => users.findOne({ where: { id }, relations: { posts: true } }),
    find: async (operator, name, ...values) => ids(await users.findBy({ [name]: operators[operator](...values) })),
    match: async (name, value) => ids(await users.findBy({ [name]: matches(columns[name], value) })),
    sort: (name) => users.find({ order: { [name]: 'DESC' } }),
    sortWithPosts: (name) => users.find({ order: { [name]: 'ASC' }, relations: { posts: true }, take: 2 }),
    max: (name) => users.maximum(name),
    postsLike: async (pattern) =>
      (
        await db.manager.find(Post, {
          where: { email: t.Like(pattern) },
          order: { email: 'DESC' },
          relations: { user: true },
          take: 5,
        })
      ).map(({ id }) => id),
    insertPhone: (row) => users.save(Object.assign(new User(), row)),
    findPhones: async (value, scope) =>
      (await users.findBy({ phoneText: matches(phone, value, { index: 'phoneIndex', scope }) })).map(
        (one) => one.phone,
      ),
    declare: encrypted,
    close: () => db.destroy(),
  };
}
