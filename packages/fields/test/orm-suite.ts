import { inspect } from 'node:util';
import { addKey, inspectValue, promoteKey } from '@acs/fields';
import { failureOf } from '@acs/testkit';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { leaksIn, PLAIN } from '../../../tests/hostile.js';
import { openDrizzle, openTypeorm } from './orm-adapters.js';
import { isDrizzle1 } from './orm-databases.js';
import { drizzleTests } from './orm-suite-drizzle.js';
import { typeormTests } from './orm-suite-typeorm.js';
import { cipher, reversing, setUp } from './set-up.js';

const COLUMNS = {
  email: { deterministic: true, normalize: 'lowercase', previous: ['plaintext'] },
  handle: { deterministic: true },
  note: {},
  age: { type: 'number' },
  big: { type: 'bigint' },
  flag: { type: 'boolean' },
  born: { type: 'date', deterministic: true },
  photo: { type: 'bytes' },
  prefs: { type: 'json' },
  plain: { writeAs: 'plaintext' },
  other: { writeAs: reversing },
  blind: { writeAs: { ...reversing, lookup: undefined }, previous: ['plaintext'] },
  late: { writeAs: { ...reversing, encrypt: async (value) => value } },
};
const ada = {
  email: 'ada@secret.test',
  note: 'secret note',
  age: 0,
  big: 2n ** 70n,
  flag: false,
  born: new Date('1815-12-10'),
  photo: Uint8Array.of(1, 2, 3),
  prefs: { list: ['secret'] },
};
const refusal = (name, code = 'unsupported') => ({ code, message: expect.stringContaining(`users.${name}: `) });
const refuses = (work, expected) => expect((async () => work())()).rejects.toMatchObject(expected);

/** What both adapters must do, against the database that `start` gives. */
export function ormSuite(kind, start) {
  let database: Awaited<ReturnType<typeof start>>;
  let orm: Awaited<ReturnType<typeof openDrizzle | typeof openTypeorm>>;
  let keys: Awaited<ReturnType<typeof setUp>>;
  let sent: unknown[][];
  const raw = (table = 'users') => database.query(`select * from ${table} order by id`);

  beforeAll(async () => {
    database = await start();
    const text = kind === 'mysql' ? 'varchar(500) collate ascii_bin' : 'text';
    const names = ['name', 'tenant', 'phone', 'phone_index', ...Object.keys(COLUMNS)];
    await database.query(
      `create table users (id int primary key, ${names.map((name) => `${name} ${text}`)}, unique (handle))`,
    );
    await database.query('create table posts (id int primary key, user_id int, email text, secret text)');
  });
  afterAll(() => database?.close());

  function use(open) {
    beforeEach(async () => {
      for (const table of ['users', 'posts']) await database.query(`delete from ${table}`);
      keys = await setUp();
      sent = [];
      orm = await open({
        database,
        sent,
        columns: Object.fromEntries(
          Object.entries(COLUMNS).map(([column, more]) => [column, keys.email({ column, ...more })]),
        ),
        secret: keys.email({ table: 'posts', column: 'secret' }),
        phone: keys.email({
          column: 'phone',
          blindIndex: true,
          scope: true,
          normalize: 'trim',
          previous: ['plaintext'],
        }),
      });
    });
    afterEach(() => orm.close());
  }

  async function changeKey() {
    const { source, fields } = keys;
    const { keyset, id } = await addKey(cipher, source.text);
    source.text = await promoteKey(cipher, keyset, id);
    await fields.load();
  }

  function expectNoPlaintextSent() {
    expect(sent).not.toEqual([]);
    expect(
      inspect(
        sent.map(([, values]) => values),
        { depth: null, maxArrayLength: null },
      ),
    ).not.toMatch(/secret|Promise/);
  }

  describe.each([
    ['Drizzle', openDrizzle],
    ['TypeORM', openTypeorm],
  ])('%s', (_, open) => {
    use(open);

    test('a bulk insert encrypts every type and the empty string, and null stays null', async () => {
      await orm.insert([
        { id: 1, ...ada },
        { id: 2, email: null, note: '' },
      ]);
      const [first, second] = await raw();
      for (const name of Object.keys(ada)) expect(first[name]).toMatch(/^acs1\./);
      expect(second).toMatchObject({ email: null, age: null, note: expect.stringMatching(/^acs1\./) });
      expect(await orm.get(1)).toMatchObject(ada);
      expect(await orm.get(2)).toMatchObject({ email: null, age: null, note: '' });
      expectNoPlaintextSent();
    });

    // MySQL has no RETURNING, and TypeORM does not offer SQLite's.
    if (kind === 'postgres' || (kind === 'sqlite' && open === openDrizzle))
      test('returning gives values', async () => {
        expect(await orm.insertReturning({ id: 1, ...ada })).toMatchObject(ada);
      });

    test('updates and upserts encrypt, each with a fresh nonce', async () => {
      const seen = new Set();
      const row = { id: 1, email: 'new@secret.test', note: ada.note };
      for (const write of [
        () => orm.upsert({ ...row, email: ada.email, born: ada.born }),
        () => orm.update(ada.born, ada),
        () => orm.upsert(row),
      ]) {
        await write();
        seen.add((await raw())[0].note);
      }
      expect([...seen].map((note) => inspectValue(note).mode)).toEqual(['random', 'random', 'random']);
      expect(inspectValue((await raw())[0].email).mode).toBe('deterministic');
      expect(await orm.get(1)).toMatchObject({ ...ada, ...row });
      await orm.update(ada.born, { note: null });
      expect((await raw())[0].note).toBe(null);
      expectNoPlaintextSent();
    });

    test('an upsert meets the row that has its value under an earlier key', async () => {
      await orm.insert([{ id: 1, handle: 'secret', note: 'first' }]);
      await changeKey();
      await orm.upsert({ id: 1 + Number(open === openDrizzle), handle: 'secret', note: 'second' }, 'handle');
      await orm.upsert({ id: 3, handle: 'secret 3', note: 'third' }, 'handle');
      expect((await raw()).map(({ id }) => id)).toEqual([1, 3]);
      expect(await orm.get(1)).toMatchObject({ handle: 'secret', note: 'second' });
      expectNoPlaintextSent();
    });

    test('a column of ciphertext takes no plaintext', async () => {
      for (const phoneText of ['secret', 'acs1.secret'])
        await refuses(() => orm.insert([{ id: 1, phoneText }]), refusal('phone'));
      expect(sent).toEqual([]);
    });

    test('relations are encrypted, and a plain column of the same name is untouched', async () => {
      const posts = [1, 2].map((id) => ({ id, email: `open${id}`, secret: `secret ${id}` }));
      await orm.insertNested({ id: 1, ...ada, posts });
      expect(await raw('posts')).toMatchObject(
        posts.map(({ email }) => ({ email, secret: expect.stringMatching(/^acs1\./) })),
      );
      expect((await orm.get(1)).posts.sort((a, b) => a.id - b.id)).toMatchObject(posts);
      expect(await orm.postsLike('open%')).toEqual([2, 1]);
      expectNoPlaintextSent();
    });

    test('equality finds rows under both keys and in plaintext', async () => {
      await orm.insert([{ id: 1, ...ada }]);
      await changeKey();
      await orm.insert([{ id: 2, ...ada }, { id: 4, email: 'bob' }, { id: 5 }]);
      await database.query('insert into users (id, email) values (3, ?)', [ada.email]);
      expect(new Set((await raw()).map(({ email }) => email)).size).toBe(5);
      expect(await orm.find('eq', 'email', ada.email.toUpperCase())).toEqual([1, 2, 3]);
      expect(await orm.match('email', ada.email)).toEqual([1, 2, 3]);
      expect(await orm.find('eq', 'born', new Date(ada.born))).toEqual([1, 2]);
      expect(await orm.find('ne', 'email', ada.email)).toEqual([4]);
      expect(await orm.find('inArray', 'email', [ada.email, 'bob'])).toEqual([1, 2, 3, 4]);
      expect(await orm.find('notInArray', 'email', ['bob'])).toEqual([1, 2, 3]);
      expect(await orm.find('isNull', 'email')).toEqual([5]);
      await orm.remove(ada.email);
      expect(await raw()).toMatchObject([{ id: 4 }, { id: 5 }]);
    });

    test('what ciphertext cannot answer is refused before it is sent', async () => {
      for (const operator of ['gt', 'lte', 'between', 'like', 'ilike'])
        await refuses(() => orm.find(operator, 'email', 'a', 'b'), refusal('email'));
      for (const name of ['note', 'blind']) await refuses(() => orm.find('eq', name, 'a'), refusal(name));
      await refuses(() => orm.sort('email'), refusal('email'));
      await refuses(() => orm.sortWithPosts('email'), refusal('email'));
      await refuses(() => orm.max('age'), refusal('age'));
      await refuses(() => orm.sort('phoneText'), refusal('phone'));
      await refuses(() => orm.find('eq', 'phoneText', '1'), refusal('phone'));
      expect(sent).toEqual([]);
      expect(await orm.sortWithPosts('name')).toEqual([]);
    });

    test('nothing is written without withEncryption, or from a wrong value or an asynchronous scheme', async () => {
      await refuses(() => orm.insertUnguarded({ id: 1, note: 'a' }), refusal('note', 'invalid_argument'));
      await refuses(() => orm.insert([{ id: 1, note: Promise.resolve('a') }]), refusal('note', 'invalid_argument'));
      await refuses(() => orm.insert([{ id: 1, late: 'a' }]), refusal('late'));
      expect(await raw()).toEqual([]);
    });

    test('no error or logged query shows a value', async () => {
      const row = { id: 1, note: PLAIN, prefs: { PLAIN } };
      await orm.insert([row]);
      await orm.insertPhone({ id: 2, tenant: 'a', phone: PLAIN });
      const failures = [
        () => orm.insert([row]),
        () => orm.insert([{ id: 3, age: PLAIN }]),
        () => orm.insertUnguarded({ id: 3, note: PLAIN }),
        () => orm.find('like', 'note', PLAIN),
        () => database.query('update users set note = ?', [PLAIN]).then(() => orm.get(1)),
      ];
      for (const provoke of failures) expect(leaksIn(await failureOf(provoke), [PLAIN]), `${provoke}`).toEqual([]);
      expect(leaksIn(sent, [PLAIN])).toEqual([]);
    });

    test('reading plaintext throws', async () => {
      await database.query("insert into users (id, note) values (1, 'plain')");
      await refuses(() => orm.get(1), refusal('note', 'not_encrypted'));
    });

    test("writeAs stores plaintext or another library's format", async () => {
      const row = { id: 1, plain: 'abc', other: 'abc' };
      await orm.insert([row]);
      expect(await raw()).toMatchObject([{ plain: 'abc', other: '<cba' }]);
      expect(await orm.get(1)).toMatchObject(row);
      for (const name of ['plain', 'other']) expect(await orm.find('eq', name, 'abc')).toEqual([1]);
    });

    test('a column that needs the row is refused, and works through an accessor or the row functions', async () => {
      for (const options of [{ scope: true }, { context: true }, { blindIndex: true }])
        expect(() => orm.declare(keys.email(options))).toThrow(/users\.email: .*defineEncrypted or rowFunctions/);
      await orm.insertPhone({ id: 1, tenant: 'a', phone: ' secret' });
      await changeKey();
      await orm.insertPhone({ id: 2, tenant: 'a', phone: 'secret ' });
      await orm.insertPhone({ id: 3, tenant: 'b', phone: 'secret  ' });
      expectNoPlaintextSent();
      for (const row of await raw())
        expect([row.phone, row.phone_index].map((text) => inspectValue(text).mode)).toEqual(['random', 'index']);
      await database.query("insert into users (id, tenant, phone) values (4, 'a', 'secret')");
      expect((await orm.findPhones('secret', 'a')).sort()).toEqual([' secret', 'secret', 'secret ']);
    });
  });

  const world = {
    kind,
    ada,
    refusal,
    refuses,
    raw,
    changeKey,
    expectNoPlaintextSent,
    now: () => ({ orm, keys, sent, database }),
  };
  describe('Drizzle alone', () => {
    use(openDrizzle);
    test('is the version that was asked for', () => expect(isDrizzle1).toBe(process.env.ACS_DRIZZLE === '1'));
    drizzleTests(world);
  });
  describe('TypeORM alone', () => {
    use(openTypeorm);
    typeormTests(world);
  });
}
