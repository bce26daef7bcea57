// What only TypeORM can express.

import { inspectValue } from '@acs/fields';
import { encrypted, storedText, withEncryption } from '@acs/fields/typeorm';
import { Any, DataSource, EntitySchema, In } from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';

export function typeormTests({ kind, ada, refusal, refuses, raw, changeKey, expectNoPlaintextSent, now }) {
  const idsOf = async (query) => (await query.getMany()).map(({ id }) => id).sort();

  /** Two users with handles under two keys, and a post whose plain `email` is also a user's. */
  async function fill() {
    const { orm, database } = now();
    await orm.insert([{ id: 1, handle: 'secret 1', name: 'Ada', note: 'secret a' }]);
    await changeKey();
    await orm.insert([{ id: 2, handle: 'secret 2' }]);
    await database.query("insert into posts (id, user_id, email) values (1, 1, 'open')");
    return { ...orm, query: () => orm.users.createQueryBuilder('u') };
  }

  test('save rewrites only the values that changed, and JSON shows them', async () => {
    const { orm } = now();
    await orm.users.save({ id: 1, ...ada });
    const [before] = await raw();
    await changeKey();
    const user = await orm.get(1);
    await orm.users.save(Object.assign(user, { name: 'Ada' }));
    expect(await raw()).toEqual([{ ...before, name: 'Ada' }]);
    user.prefs.list.push('more');
    await orm.users.save(user);
    expect(await raw()).toEqual([{ ...before, name: 'Ada', prefs: expect.stringMatching(/^acs1\./) }]);
    expect((await orm.get(1)).prefs).toEqual({ list: ['secret', 'more'] });
    expect(JSON.stringify({ ...user, big: undefined })).toContain(ada.note);
    await orm.users.update(1, { note: user.note });
    expect(inspectValue((await raw())[0].note).keyId).not.toBe(inspectValue(before.note).keyId);
  });

  test("a query builder's strings, relations and reused operators are searched too", async () => {
    const { orm } = now();
    await orm.insertNested({ id: 1, ...ada, posts: [{ id: 1 }] });
    await changeKey();
    const where = (text) =>
      orm.users
        .createQueryBuilder('u')
        .where(text, { one: ada.email, all: [ada.email] })
        .getCount();
    for (const text of [
      'u.email = :one',
      'u.email=:one',
      ':one = u.email',
      'email in (:...all)',
      "u.email = :one or u.name = 'u.email > 1'",
    ])
      expect(await where(text)).toBe(1);
    for (const text of ['u.email>:one', 'LOWER(u.email) = :one', "u.email = 'a'", 'u.email = u.name'])
      await refuses(() => where(text), refusal('email'));
    expect(await orm.db.manager.countBy('Post', { user: { email: ada.email } })).toBe(1);
    const born = In([ada.born]);
    expect([await orm.users.countBy({ born }), await orm.users.existsBy({ born })]).toEqual([1, true]);
  });

  test('equality is searched in each of its spellings, and an optional filter sends nothing of its value', async () => {
    const { query, db, users } = await fill();
    const isSame = { postgres: 'IS NOT DISTINCT FROM', mysql: '<=>', sqlite: 'IS' }[kind];
    const given = { e: 'secret 1' };
    for (const text of [
      `u.handle ${isSame} :e`,
      '(u.id, u.handle) = (1, :e)',
      ':e IN (u.handle, u.handle)',
      "u.id > 0 -- it's :e\n AND u.handle = :e",
      '(:e IS NULL OR u.handle = :e)',
      "(u.handle = :e OR :e = '')",
      'u.id IN (SELECT s.id FROM (SELECT id, handle AS login FROM users) s WHERE s.login = :e)',
    ])
      expect(await idsOf(query().where(text, given))).toEqual([1]);
    expect(await idsOf(query().where('(:e IS NULL OR u.handle = :e)', { e: null }))).toEqual([1, 2]);
    const twoTables = db.createQueryBuilder().select('p.id', 'id').from('posts', 'p').addFrom('users', 'u');
    expect(await twoTables.where('u.handle = :e', given).getRawMany()).toEqual([{ id: 1 }]);
    if (kind === 'postgres') expect(await users.countBy({ handle: Any(['secret 1', 'secret 2']) })).toBe(2);
    await refuses(() => query().where('length(:e) = 0 OR u.handle = :e', given).getMany(), refusal('handle'));
    expectNoPlaintextSent();
  });

  test("a plain column's operand stays plain, whatever shares its name", async () => {
    const { query, db } = await fill();
    const joined = query().select('u.id', 'id').addSelect('u.handle', 'email').innerJoin('u.posts', 'p');
    expect(await joined.where('p.email = :e', { e: 'open' }).getRawMany()).toHaveLength(1);
    const ofUser = 'email = :open AND user_id IN (SELECT id FROM users WHERE handle = :e)';
    await db
      .createQueryBuilder()
      .update('Post')
      .set({ email: 'done' })
      .where(ofUser, { open: 'open', e: 'secret 1' })
      .execute();
    expect(await raw('posts')).toMatchObject([{ email: 'done' }]);
    expectNoPlaintextSent();
  });

  test('values in SQL are encrypted, and a random column is not grouped', async () => {
    const { query, users, get } = await fill();
    const set = (note) =>
      users
        .createQueryBuilder()
        .update()
        .set({ note: () => note })
        .setParameter('b', 'secret b')
        .execute();
    await set('CASE id WHEN 2 THEN :b ELSE note END');
    expect([(await get(1)).note, (await get(2)).note]).toEqual(['secret a', 'secret b']);
    for (const note of ["'secret'", 'name', 'UPPER(:b)']) await refuses(() => set(note), refusal('note'));
    await refuses(() => query().select('COUNT(DISTINCT u.note)').getRawMany(), refusal('note'));
    await refuses(() => query().select('COUNT(*)').groupBy('u.note').getRawMany(), refusal('note'));
    expectNoPlaintextSent();
  });

  test('ciphertext is a value where it is typed in, and the stored text where that is said', async () => {
    const { query, users } = await fill();
    const [{ handle }] = await raw();
    expect([await users.countBy({ handle }), await query().where('u.handle = :handle', { handle }).getCount()]).toEqual(
      [0, 0],
    );
    for (const text of [
      '(u.handle) = :handle',
      `u.handle = ${storedText(':handle')}`,
      `${storedText('u.handle')} LIKE :handle`,
    ])
      expect(await idsOf(query().where(text, { handle }))).toEqual([1]);
  });

  test('a join column that references an encrypted column takes no plaintext', async () => {
    const { keys, database } = now();
    const id = { type: 'int', primary: true };
    const handle = encrypted(keys.email({ column: 'handle', deterministic: true }));
    const joinColumn = { name: 'email', referencedColumnName: 'handle' };
    const entities = [
      new EntitySchema({ name: 'users', columns: { id, handle } }),
      new EntitySchema({
        name: 'posts',
        columns: { id },
        relations: { user: { type: 'many-to-one', target: 'users', joinColumn } },
      }),
    ];
    const source = await withEncryption(new DataSource({ ...database.typeorm, entities })).initialize();
    onTestFinished(() => source.destroy());
    const user = await source.manager.save('users', { id: 1, handle: 'secret' });
    await refuses(() => source.manager.save('posts', { id: 1, user }), refusal('handle'));
    await source.manager.save('posts', { id: 2, user: null });
    expect(await raw('posts')).toMatchObject([{ id: 2, email: null }]);
  });

  test('a page of posts with their authors may select a random column', async () => {
    const { db } = await fill();
    const select = { id: true, user: { id: true, note: true } };
    expect(await db.manager.findAndCount('Post', { select, relations: { user: true }, take: 1 })).toMatchObject([
      [{ id: 1, user: { note: 'secret a' } }],
      1,
    ]);
  });

  test("a view's columns are followed to their table, also through another view", async () => {
    const { keys, database } = now();
    await fill();
    const id = { type: 'int', primary: true };
    const handle = encrypted(keys.email({ column: 'handle', deterministic: true }));
    const view = (name, expression, columns) =>
      new EntitySchema({ name, type: 'view', expression, columns: { id: { type: 'int' }, ...columns } });
    const views = {
      logins: 'SELECT id, handle AS login FROM users',
      names: 'SELECT id, login AS name FROM logins',
      loud: 'SELECT id, upper(handle) AS handle FROM users',
    };
    for (const [name, query] of Object.entries(views)) {
      await database.query(`create view ${name} as ${query}`);
      onTestFinished(() => database.query(`drop view ${name}`));
    }
    const entities = [
      view('names', (source) => source.createQueryBuilder().select('id').addSelect('login', 'name').from('logins'), {
        name: { type: 'text' },
      }),
      view('logins', views.logins, { login: handle }),
      view('loud', views.loud, { handle: { type: 'text' } }),
      new EntitySchema({ name: 'users', columns: { id, handle } }),
    ];
    const source = await withEncryption(new DataSource({ ...database.typeorm, entities })).initialize();
    onTestFinished(() => source.destroy());
    const { manager } = source;
    expect(await manager.findBy('logins', { login: 'secret 1' })).toEqual([{ id: 1, login: 'secret 1' }]);
    expect(await manager.findBy('names', { name: 'secret 2' })).toMatchObject([{ id: 2 }]);
    await refuses(() => manager.find('names', { order: { name: 'ASC' } }), refusal('handle'));
    await refuses(() => manager.findBy('loud', { handle: 'SECRET 1' }), refusal('handle'));
    expect(await manager.findBy('loud', { id: 1 })).toHaveLength(1);
  });

  if (kind === 'postgres')
    test('a table of the same name in another schema is plain', async () => {
      const { query, db } = await fill();
      await db.query("create schema auth; create table auth.users as select 1 as id, 'open' as handle");
      onTestFinished(() => now().database.query('drop schema auth cascade'));
      const other = 'u.id IN (SELECT a.id FROM auth.users a WHERE lower(a.handle) = :e)';
      expect(await idsOf(query().where(other, { e: 'open' }))).toEqual([1]);
      await refuses(() => query().where(other.replace('auth', 'public'), { e: 'secret' }).getMany(), refusal('handle'));
    });
}
