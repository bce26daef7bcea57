// What only Drizzle can express.

import { inspectValue } from '@acs/fields';
import { encrypted, matches, storedText, withEncryption } from '@acs/fields/drizzle';
import { expect, onTestFinished, test } from 'vitest';
import { d } from './orm-databases.js';

const { and, countDistinct, eq, inArray, like, sql } = d;

export function drizzleTests({ kind, ada, refusal, refuses, raw, changeKey, expectNoPlaintextSent, now }) {
  const ids = (rows) => rows.map(({ id }) => id).sort();
  const where = async (condition) => {
    const { db, users } = now().orm;
    return ids(await db.select({ id: users.id }).from(users).where(condition));
  };
  const run = (statement) => now().orm.db[kind === 'sqlite' ? 'run' : 'execute'](statement);
  const isSame = sql.raw({ postgres: 'is not distinct from', mysql: '<=>', sqlite: 'is' }[kind]);

  /** Rows 1 and 2 have one date under two keys, row 3 has another, and row 4 has none. */
  async function fill() {
    const { orm } = now();
    await orm.insert([{ id: 1, born: ada.born, handle: 'secret 1', note: 'secret a' }]);
    await changeKey();
    await orm.insert([{ id: 2, born: ada.born, handle: 'secret 2' }, { id: 3, born: new Date(0) }, { id: 4 }]);
    return orm;
  }

  test('aliases, subqueries, selections and SQL templates are searched too', async () => {
    const { orm, database } = now();
    const { db, users } = orm;
    await db
      .insert(users)
      .values({ id: 1, email: sql.placeholder('email') })
      .prepare('')
      .execute(ada);
    expectNoPlaintextSent();
    await changeKey();
    const other = database.core.alias(users, 'other');
    const inner = () => db.select({ id: users.id }).from(users).where(eq(users.email, ada.email));
    const common = db.$with('common').as(inner());
    for (const query of [
      db.select({ id: other.id }).from(other).where(eq(other.email, ada.email)),
      db.select().from(inner().as('inner')),
      db.with(common).select().from(common),
      db.select({ id: users.id }).from(users).where(inArray(users.id, inner())),
      db.select({ id: users.id }).from(users).where(sql`${users.email} = ${ada.email}`),
      db.select({ id: sql`(${eq(users.email, ada.email)})`.mapWith(Number).as('id') }).from(users),
    ])
      expect(await query).toEqual([{ id: 1 }]);
    expect(await db.$count(users, eq(users.email, ada.email))).toBe(1);
    for (const operand of [sql.placeholder('email'), other.email, sql`'a'`])
      await refuses(() => orm.find('eq', 'email', operand), refusal('email'));
    await refuses(() => db.select({ small: sql`lower(${other.email})` }).from(other), refusal('email'));
    await refuses(() => db.query.users.findMany({ with: { posts: { orderBy: (post) => [post.secret] } } }), {
      code: 'unsupported',
    });
  });

  test('equality is searched in each of its spellings', async () => {
    const { db, users } = await fill();
    const { born } = ada;
    const renamed = db
      .select({ id: users.id, day: sql`${users.born}`.as('day') })
      .from(users)
      .as('renamed');
    expect(ids(await db.select({ id: renamed.id }).from(renamed).where(eq(renamed.day, born)))).toEqual([1, 2]);
    for (const condition of [
      eq(sql`${users.born}`, born),
      sql`${born} = ${users.born}`,
      sql`born = ${born} -- it's named as text\n`,
      sql`${users.born} ${isSame} ${born}`,
      sql`(${users.id}, ${users.born}) in ((1, ${born}), (2, ${born}), (3, ${born}))`,
    ])
      expect(await where(condition)).toEqual([1, 2]);
    expect(await where(sql`${users.born} ${isSame} ${null}`)).toEqual([4]);
    const optional = (handle) => where(sql`(${handle} is null or ${users.handle} = ${handle})`);
    expect([await optional('secret 1'), await optional(null)]).toEqual([[1], [1, 2, 3, 4]]);
    expect(await where(eq(users.handle, 'secret 1').inlineParams())).toEqual([1]);

    const differs = kind === 'mysql' ? sql`not ${users.born} <=> ${born}` : sql`${users.born} is distinct from ${born}`;
    await db.delete(users).where(differs);
    expect(ids(await raw())).toEqual([1, 2]);
    expectNoPlaintextSent();
  });

  test('a prepared statement follows the keys, and takes placeholders', async () => {
    const { orm } = now();
    const { db, users } = orm;
    const select = (condition, name) => db.select({ id: users.id }).from(users).where(condition).prepare(name);
    const statements = [
      select(eq(users.born, ada.born), 'by value'),
      select(eq(users.born, sql.placeholder('born')), 'by placeholder'),
      select(matches(users.born, sql.placeholder('born')), 'by a match'),
      select(matches(users.born, ada.born), 'by a fixed match'),
    ];
    const insert = db
      .insert(users)
      .values({ id: sql.placeholder('id'), born: ada.born, note: sql`${sql.placeholder('note')}` })
      .prepare('insert');
    for (const id of [1, 2, 3]) {
      await insert.execute({ id, note: 'secret' });
      for (const statement of statements) expect(await statement.execute(ada)).toHaveLength(id);
      await changeKey();
    }
    expect(new Set((await raw()).map(({ born }) => inspectValue(born).keyId)).size).toBe(3);
    expect(await statements[1].execute({ born: new Date(0) })).toEqual([]);
    await db.transaction(async (tx) => {
      const inside = tx
        .select()
        .from(users)
        .where(eq(users.born, sql.placeholder('born')));
      expect(await inside.prepare('inside').execute(ada)).toMatchObject([1, 2, 3].map(() => ({ note: 'secret' })));
    });
    expectNoPlaintextSent();
  });

  test('values in SQL are encrypted, and a column may be set to itself', async () => {
    const { db, users, get } = await fill();
    await db.update(users).set({ note: sql`case ${users.id} when 2 then ${'secret b'} else ${users.note} end` });
    await db.update(users).set({ note: users.note, handle: sql`coalesce(${users.handle}, null)` });
    expect([(await get(1)).note, (await get(2)).note, (await get(3)).note]).toEqual(['secret a', 'secret b', null]);
    for (const note of [sql`'secret'`, sql`lower(${'secret'})`, users.name, users.handle])
      await refuses(() => db.update(users).set({ note }), refusal('note'));
    await refuses(() => db.update(users).set({ name: users.note }), refusal('note'));
    expectNoPlaintextSent();
  });

  if (kind === 'mysql')
    test("an upsert may use MySQL's VALUES inside a function", async () => {
      const { db, users, get } = await fill();
      const set = { name: sql`coalesce(values(name), name)`, note: sql`coalesce(values(note), note)` };
      await db.insert(users).values({ id: 1, name: 'Ada' }).onDuplicateKeyUpdate({ set });
      expect(await get(1)).toMatchObject({ name: 'Ada', note: 'secret a' });
    });

  test("a column's default is encrypted, unless it is SQL", async () => {
    const { orm, keys, database } = now();
    const { customType, int, table } = database.core;
    const withDefault = (value) =>
      table('users', {
        id: int('id'),
        note: customType(encrypted(keys.email({ column: 'note' })))('note').default(value),
      });
    await orm.db.insert(withDefault('secret')).values({ id: 1 });
    expect((await orm.get(1)).note).toBe('secret');
    await refuses(() => orm.db.insert(withDefault(sql`'secret'`)).values({ id: 2 }), refusal('note'));
  });

  test('a random column is counted, and grouped only beside its primary key', async () => {
    const { db, users } = await fill();
    expect(await db.select({ count: d.count(users.note) }).from(users)).toEqual([{ count: 1 }]);
    expect(await db.selectDistinct({ id: users.id, note: users.note }).from(users)).toHaveLength(4);
    await refuses(() => db.select({ count: countDistinct(users.note) }).from(users), refusal('note'));
    await refuses(() => db.select({ count: d.count() }).from(users).groupBy(users.note), refusal('note'));
    await refuses(() => db.selectDistinct({ note: users.note }).from(users), refusal('note'));
  });

  test('a random column is grouped where a join or a condition decides its row', async () => {
    const { db, users, posts } = await fill();
    await db.insert(posts).values([1, 2].map((id) => ({ id, userId: 1 })));
    const notes = (fields) => db.selectDistinct({ ...fields, note: users.note });
    const isAuthor = eq(users.id, posts.userId);
    expect(await notes({ id: posts.id }).from(posts).leftJoin(users, isAuthor)).toHaveLength(2);
    expect(await notes({ id: posts.userId }).from(posts).innerJoin(users, isAuthor)).toHaveLength(1);
    expect(await notes().from(users).where(eq(users.id, 1))).toEqual([{ note: 'secret a' }]);
    const noteOf = (id) => db.select({ note: users.note }).from(users).where(eq(users.id, id));
    for (const query of [
      () => notes().from(posts).innerJoin(users, isAuthor),
      // These keep the users that have no post.
      () => notes({ id: posts.id }).from(users).leftJoin(posts, isAuthor),
      () => notes({ id: posts.id }).from(posts).rightJoin(users, isAuthor),
      () => notes().from(users).where(sql`id = 1 or id = 2`),
      () => notes().from(users).where(sql`not id = 1`),
      () => noteOf(1).union(noteOf(2)),
    ])
      await refuses(query, refusal('note'));
  });

  test('ciphertext passes where it always did, and storedText says so anywhere', async () => {
    const { db, users, get } = await fill();
    const [{ handle, note }] = await raw();
    expect(await where(eq(sql`${users.note}`, note))).toEqual([1]);
    expect(await where(and(like(storedText(users.handle), 'acs1.d%'), eq(users.handle, storedText(handle))))).toEqual([
      1,
    ]);
    await db.update(users).set({ note: sql`${note}` });
    expect((await get(4)).note).toBe('secret a');
  });

  test('stolen ciphertext that is typed in is only a value', async () => {
    const { db, users, get } = await fill();
    const [{ handle, note }] = await raw();
    for (const condition of [
      eq(users.handle, handle),
      sql`${users.handle} = ${handle}`,
      sql`${handle} = ${users.handle}`,
    ])
      expect(await where(condition)).toEqual([]);
    const login = db
      .select()
      .from(users)
      .where(eq(users.handle, sql.placeholder('handle')));
    expect(await login.prepare('login').execute({ handle })).toEqual([]);
    await db.update(users).set({ note });
    expect((await get(4)).note).toBe(note);
  });

  test('a table that is only named in text is not taken for plain, unless all of the query is text', async () => {
    const { db, posts } = await fill();
    const isThere = sql`exists (select 1 from users where handle = ${'secret 1'})`;
    const withoutSchema = withEncryption(now().database.drizzle({}));
    await db.insert(posts).values({ id: 1 });
    for (const query of [
      (db) => db.select({ id: posts.id }).from(posts).where(isThere),
      (db) => db.select({ id: sql`id` }).from(sql`users`).where(sql`handle = ${'secret 1'}`),
    ]) {
      expect(await query(db)).toEqual([{ id: 1 }]);
      await refuses(() => query(withoutSchema), {
        code: 'unsupported',
        message: expect.stringMatching(/only as text/),
      });
    }
    expectNoPlaintextSent();
    await run(sql`update users set note = ${'plain'}`);
    expect((await raw())[0].note).toBe('plain');
  });

  test('a query is followed inside another statement', async () => {
    const { users } = await fill();
    const found = sql`select id from ${users} where handle = ${'secret 1'}`;
    await run(sql`explain ${found}`);
    await run(sql`create table found as ${found}`);
    onTestFinished(() => now().database.query('drop table found'));
    expect(await raw('found')).toEqual([{ id: 1 }]);
    expectNoPlaintextSent();

    const wrong = sql`select id from ${users} where handle = 'secret 1'`;
    for (const statement of [
      sql`explain analyze ${wrong}`,
      sql`create view found as ${wrong} with check option`,
      sql`create temporary table found as (${wrong}) with no data`,
      sql`declare found cursor for ${wrong}`,
      sql`prepare found as ${wrong}`,
      sql`copy (${wrong}) to stdout`,
    ])
      await refuses(() => run(statement), refusal('handle'));
  });

  if (kind === 'postgres')
    test('a DO block may use only the plain columns of its table', async () => {
      const { users, get } = await fill();
      await run(sql`do $$ begin update ${users} set name = 'Ada'; end $$`);
      expect((await get(1)).name).toBe('Ada');
      await refuses(() => run(sql`do $$ begin update ${users} set note = 'secret'; end $$`), refusal('note'));
      await refuses(() => run(sql`do $$ begin insert into ${users} values (5); end $$`), { code: 'unsupported' });
    });

  if (kind === 'postgres')
    test('JSON and arrays may carry a column, and give up only its plain members', async () => {
      const { db, users } = await fill();
      const one = async (value) => (await db.select({ value }).from(users).where(eq(users.id, 1)))[0].value;
      const [{ note }] = await raw();
      expect(await one(sql`json_object_agg(id, note)`)).toEqual({ 1: note });
      expect(await one(sql`json_strip_nulls(json_build_object('a', note, 'b', email))`)).toEqual({ a: note });
      expect(await one(sql`array_remove(array_agg(note), null)`)).toEqual([note]);
      expect(await one(sql`(array_agg(note))[1]`)).toBe(note);
      expect(await one(sql`num_nonnulls(note, email, handle)`)).toBe(2);
      expect(await one(sql`to_jsonb(users) - 'handle'`)).toMatchObject({ id: 1, note });
      expect(await where(sql`to_jsonb(users) ->> 'id' = ${'1'}`)).toEqual([1]);
      for (const value of [
        sql`json_object_agg(note, id)`,
        sql`array_remove(array_agg(note), ${'secret a'})`,
        sql`(array_agg(note))[1] = ${'secret a'}`,
        sql`to_jsonb(users) ->> 'note' = ${'secret a'}`,
      ])
        await refuses(() => one(value), refusal('note'));
    });

  if (kind === 'postgres')
    test('an array holds encrypted values, and cannot be searched', async () => {
      const { keys, database } = now();
      const { customType, int, table } = database.core;
      await database.query('create table if not exists lists (id int, tags text[])');
      const tags = customType(encrypted(keys.email({ table: 'lists', column: 'tags', deterministic: true })))().array();
      const lists = table('lists', { id: int(), tags });
      const db = withEncryption(database.drizzle({}));
      const rows = [['secret', 'a "b"', null], [], null].map((tags, id) => ({ id, tags }));
      await db.insert(lists).values(rows.slice(0, 2));
      await db
        .insert(lists)
        .values({ id: 2, tags: sql.placeholder('tags') })
        .execute(rows[2]);
      await db
        .update(lists)
        .set({ tags: sql.placeholder('tags') })
        .where(eq(lists.id, 0))
        .execute(rows[0]);
      const stored = (await database.query('select tags from lists where id = 0'))[0].tags;
      expect(stored.map((text) => inspectValue(text)?.mode)).toEqual(['deterministic', 'deterministic', undefined]);
      expect(await db.select().from(lists).orderBy(lists.id)).toEqual(rows);
      for (const condition of [
        d.arrayContains(lists.tags, ['secret']),
        eq(lists.tags, ['secret']),
        sql`${'a'} = any(${lists.tags})`,
      ])
        await refuses(() => db.select().from(lists).where(condition), { code: 'unsupported' });
    });
}
