// What a migration must do alike on every database. `run` runs one statement, always on the same connection.

import { createCipher } from '@acs/crypto';
import { addKey, backfill, census, ciphertextCheck, promoteKey, withUniqueValue } from '@acs/fields';
import { expect, onTestFinished, test } from 'vitest';
import { cipher, masterKey, setUp } from './set-up.js';

const fromPlaintext = { previous: ['plaintext'] };

/** Two servers, of which the second already writes with the new key. */
export async function oneStepApart() {
  const { keyset, id } = await addKey(cipher, (await setUp()).source.text);
  return [await setUp({ keyset }), await setUp({ keyset: await promoteKey(cipher, keyset, id) })];
}

export function migrationSuite(database, run) {
  const query = async (sql, params = []) => run(sql, params);
  const items = { query, table: 'items', primaryKey: 'id', batchSize: 2 };
  const stored = async () => (await query('select v from items order by id')).map(({ v }) => v);
  const marks = database === 'postgres' ? '$1, $2' : '?, ?';
  const insert = (id, value) => query(`insert into items (id, v) values (${marks})`, [id, value]);
  async function create(columns, values = []) {
    await query('drop table if exists items');
    await query(`create table items (${columns})`);
    for (const [at, value] of values.entries()) await insert(at + 1, value);
  }
  const fill = (values) => create('id integer primary key, v text, w text', values);

  test(`${database}: takes a column from plaintext through a change of key, and back`, async () => {
    const { email, source, fields } = await setUp();
    const values = ['a', '', null, "o'x\\?", 'é\ufeff😀 '];
    await fill(values);
    const options = { ...items, fields: { v: email({ ...fromPlaintext, deterministic: true }) } };
    expect(await backfill(options)).toMatchObject({ scanned: 5, updated: 4, failed: 0, cursor: ['5'] });
    const { keyset, id } = await addKey(cipher, source.text);
    source.text = await promoteKey(cipher, keyset, id);
    await fields.load();
    expect(await backfill({ ...options, after: 1, through: 4 })).toMatchObject({ scanned: 3, updated: 2 });
    expect(await backfill(options)).toMatchObject({ updated: 2 });
    expect((await census(options)).fields.v).toMatchObject({ keys: { [id]: 4 }, nulls: 1, outdated: 0 });
    await backfill({ ...items, fields: { v: email({ writeAs: 'plaintext' }) } });
    expect(await stored()).toEqual(values);
  });

  test(`${database}: refuses a key that is not unique and non-null, and pages by long composite keys`, async () => {
    const fields = { v: (await setUp()).email(fromPlaintext) };
    await create('t varchar(9) not null, id bigint not null, n int unique, v text, primary key (t, id)');
    await query(`insert into items (t, id, v) values ('a', 9007199254740992, 'p'), ('a', 9007199254740993, 'q'),
      ('a', 9007199254740994, 'r'), ('b', 9007199254740993, 's'), ('c', 1, 't')`);
    for (const work of [backfill, census]) {
      await expect(work({ ...items, fields })).rejects.toThrow(/No unique index/);
      await expect(work({ ...items, fields, primaryKey: 'n' })).rejects.toThrow(/may be null/);
    }
    expect(await backfill({ ...items, fields, primaryKey: ['t', 'id'] })).toMatchObject({ scanned: 5, updated: 5 });
    const rows = await query('select v from items order by t, id');
    expect(rows.map(({ v }) => fields.v.decrypt(v))).toEqual([...'pqrst']);
  });

  test(`${database}: touches no row that it did not read, even if the key stops being unique`, async () => {
    const v = (await setUp()).email(fromPlaintext);
    await create('id int not null, v text', ['mine']);
    await query('create unique index one on items (id)');
    let race = [`drop index one ${database === 'mysql' ? 'on items' : ''}`, "insert into items values (1, 'theirs')"];
    async function racing(sql, params) {
      if (sql.includes('update')) {
        for (const step of race) await query(step);
        race = [];
      }
      return query(sql, params);
    }
    await backfill({ ...items, query: racing, fields: { v } });
    expect((await stored()).map((one) => v.decrypt(one)).sort()).toEqual(['mine', 'theirs']);
  });

  test(`${database}: reports a row that a constraint refuses, and does the rest`, async () => {
    const v = (await setUp()).email({ ...fromPlaintext, deterministic: true });
    const replace = database === 'sqlite' ? 'on conflict replace' : '';
    await create(`id integer primary key, v varchar(99) unique ${replace}`, ['b', 'a', v.encrypt('a')]);
    const result = await backfill({ ...items, fields: { v } });
    expect(result).toMatchObject({ updated: 1, unchanged: 1, failures: [{ key: ['2'], error: { code: 'conflict' } }] });
  });

  test.each([
    ['number', ['0.1', '1.50', '1e21', '-007'], ['4111111111111111111', '1e999', '1e-999', '0.12345678901234567891']],
    ['json', ['{"a":{"a":1.0},"b":"1e999:"}'], ['{"c":1234567890123456789}', '{"a":1,"\\u0061":2}', '[1e999]', 'null']],
    [
      'date',
      ['2024-02-29', '2024-05-01 12:00:00.123000+02'],
      ['2024-05-01 12:00:00.123456+00', '2023-02-30', '0001-01-01 00:00:00+00'],
    ],
  ])(`${database}: leaves a %s whole if it would change`, async (type, exact, inexact) => {
    const column = (await setUp()).email({ ...fromPlaintext, type });
    await fill([...inexact, ...exact]);
    for (const fields of [{ w: { column, from: 'v' } }, { v: column }]) {
      expect(await backfill({ ...items, fields })).toMatchObject({ updated: exact.length, failed: inexact.length });
      expect(Object.values((await census({ ...items, fields })).fields)).toMatchObject([{ outdated: inexact.length }]);
      await query(`update items set w = null`);
    }
    expect((await stored()).slice(0, inexact.length)).toEqual(inexact);
  });

  test(`${database}: leaves another library's value whole if it would change`, async () => {
    const values = { a: { n: Number.NaN }, b: [new Date(0)], c: 'rounded', d: { n: 1 } };
    const theirs = { decrypt: (text) => values[text], isExact: (text) => text !== 'c' };
    await fill([...'abcd']);
    const v = (await setUp()).email({ type: 'json', previous: [theirs] });
    expect(await backfill({ ...items, fields: { v } })).toMatchObject({ updated: 1, failed: 3 });
  });

  test(`${database}: counts a write-only column by master key, and moves it to another`, async () => {
    const { fields } = await setUp();
    const under = (keys) => fields.writeOnlyColumn({ table: 'items', column: 'v', cipher: createCipher(keys) });
    const [old, fresh] = [masterKey(5), masterKey(6)];
    await fill([await under({ keys: old }).encrypt('a'), await under({ keys: fresh }).encrypt('b'), null, 'junk']);
    const options = { ...items, fields: { v: under({ keys: fresh, previousKeys: old }) } };
    const before = (await census(options)).fields.v;
    expect([Object.values(before.keys), before]).toMatchObject([[1, 1], { outdated: 1, unreadable: 1, nulls: 1 }]);
    expect(await backfill(options)).toMatchObject({ updated: 1, unchanged: 2, failed: 1 });
    expect((await census(options)).fields.v.keys).toEqual({ [Object.keys(before.keys)[1]]: 2 });
    expect(await under({ keys: fresh }).decrypt((await stored())[0])).toBe('a');
  });

  test(`${database}: a census of a write-only column encrypts nothing`, async () => {
    const { fields } = await setUp();
    const under = (keys) => fields.writeOnlyColumn({ table: 'items', column: 'v', cipher: createCipher(keys) });
    const [old, fresh, unknown] = [masterKey(5), masterKey(6), masterKey(7)];
    const held = [old, fresh, [fresh, old], [fresh, unknown], [old, unknown]];
    await fill(await Promise.all(held.map((keys) => under({ keys }).encrypt('a'))));
    const decryptOnly = { ...fresh, wrap: () => Promise.reject(new Error('Not allowed.')) };
    const found = await census({ ...items, fields: { v: under({ keys: decryptOnly, previousKeys: old }) } });
    expect(found.fields.v).toMatchObject({ schemes: { 'write-only': 4 }, outdated: 2, unreadable: 1 });
  });

  test.each(['deterministic', 'blindIndex'])(
    `${database}: a unique index sees a %s value under another key`,
    async (mode) => {
      const servers = await oneStepApart();
      const [old, column] = servers.map(({ email }) => email({ column: 'v', [mode]: true }));
      const textOf = (one) => (mode === 'blindIndex' ? one.index('ada') : one.encrypt('ada'));
      await create('id integer primary key, v varchar(99) unique, w text', [textOf(old)]);
      const field = mode === 'blindIndex' ? { column, stored: 'w', index: 'v' } : column;
      const guarded = (work) => withUniqueValue({ query, table: 'items', field, value: 'ada' }, work);
      await expect(guarded(() => insert(2, textOf(column)))).rejects.toThrow(/needs a transaction/);
      await query('begin');
      await expect(guarded(() => insert(2, textOf(column)))).rejects.toThrow(/unique|duplicate/i);
      await query('rollback');
      await query('begin');
      async function changeKey() {
        const { keyset, id } = await addKey(cipher, servers[1].source.text);
        servers[1].source.text = await promoteKey(cipher, keyset, id);
        await servers[1].fields.load();
      }
      await expect(guarded(changeKey)).rejects.toMatchObject({ code: 'conflict', retryable: true });
      await query('rollback');
      expect(await stored()).toEqual([textOf(old)]);
    },
  );

  test.each([
    ['plaintext', 'plaintext', () => 'ada'],
    ['an unscoped value', { scope: false }, (email) => email({ column: 'v', deterministic: true }).encrypt('ada')],
  ])(`${database}: withUniqueValue leaves %s of another scope alone`, async (_, earlier, textOf) => {
    const { email } = await setUp();
    const column = email({ column: 'v', deterministic: true, scope: true, previous: [earlier] });
    const text = textOf(email);
    await fill([text, text, text]);
    await query("update items set w = case id when 1 then 'a' when 2 then 'A' else 'b' end");
    const guarded = (scope, record) =>
      withUniqueValue({ query, table: 'items', field: { column, scope }, value: 'ada', record }, () => 1);
    await query('begin');
    onTestFinished(() => query('rollback'));
    await guarded((row) => row.w, { w: 'a' });
    expect(await stored()).toEqual([column.encrypt('ada', { scope: 'a' }), text, text]);
    await expect(guarded(() => 'b')).rejects.toMatchObject({ code: 'unsupported' });
    await expect(guarded((row) => row.tenant, { tenant: 'b' })).rejects.toMatchObject({ code: 'storage_failed' });
  });

  test(`${database}: withUniqueValue does not leave a row in the spelling of a newcomer`, async () => {
    const field = (await setUp()).email({
      column: 'v',
      deterministic: true,
      normalize: 'lowercase',
      writeAs: 'plaintext',
    });
    await fill(['ada']);
    await query('begin');
    onTestFinished(() => query('rollback'));
    expect(await withUniqueValue({ query, table: 'items', field, value: 'ADA' }, stored)).toEqual(['ADA']);
    await withUniqueValue({ query, table: 'items', field, value: 'Bob' }, () => insert(2, field.encrypt('Bob')));
    expect(await stored()).toEqual(['ada', 'Bob']);
  });

  test(`${database}: the CHECK constraint accepts only ciphertext and null`, async () => {
    const { email, fields } = await setUp();
    const text = email().encrypt('');
    const writeOnly = await fields.writeOnlyColumn({ table: 't', column: 'v', cipher }).encrypt('a');
    const good = [text, email({ deterministic: true }).encrypt('x'.repeat(40_000)), writeOnly, null];
    await create(`id integer primary key, v text, check (${ciphertextCheck('v', database)})`, good);
    const index = email({ blindIndex: true }).index('a');
    for (const bad of ['', 'ada', index, text.slice(0, -1), text.toUpperCase(), `${text}\n`, `${text} a`, ` ${text}`])
      await expect(insert(9, bad)).rejects.toThrow(/check constraint/i);
    expect(await stored()).toEqual(good);
  });
}
