import { defineEncrypted, withUniqueValue } from '@acs/fields';
import { ciphertext, withEncryption } from '@acs/fields/typeorm';
import { codeOf } from '@acs/testkit';
import { DataSource, EntitySchema } from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { accessorSuite } from './accessor-suite.js';
import { setUp } from './set-up.js';

/** A repository of the class, with the row 1 in it. */
async function open(Contact = class {}) {
  const { email } = await setUp();
  const phone = email({ column: 'phone', blindIndex: true, scope: true });
  const prefs = email({ column: 'prefs', type: 'json' });
  const field = { column: phone, stored: 'phoneCiphertext', index: 'phoneIndex', scope: (one) => one.tenant };
  defineEncrypted(Contact.prototype, 'phone', field);
  defineEncrypted(Contact.prototype, 'prefs', prefs);
  const columns = {
    id: { type: 'int', primary: true },
    tenant: { type: 'text' },
    phoneCiphertext: ciphertext(phone, { nullable: true }),
    phoneIndex: { type: 'text', nullable: true, unique: true },
    prefsCiphertext: ciphertext(prefs, { nullable: true }),
  };
  const entities = [new EntitySchema({ name: Contact.name, tableName: 'contacts', target: Contact, columns })];
  const source = await withEncryption(new DataSource({ type: 'sqljs', entities, synchronize: true })).initialize();
  onTestFinished(() => source.destroy());
  const contacts = source.getRepository(Contact);
  await contacts.save(Object.assign(new Contact(), { id: 1, tenant: 'a', phone: '1', prefs: { n: 1 } }));
  return { Contact, source, contacts, field, phone, load: (id = 1) => contacts.findOneByOrFail({ id }) };
}

test('a class field does not hide the accessor', async () => {
  class Hidden {
    constructor() {
      Object.defineProperty(this, 'phone', { value: undefined, writable: true, enumerable: true, configurable: true });
    }
  }
  const { contacts, load } = await open(Hidden);
  expect((await load()).phone).toBe('1');
  await contacts.save(Object.assign(await load(), { phone: '2' }));
  expect((await load()).phone).toBe('2');
});

test('a change inside a returned object is saved, and a mere read is not', async () => {
  const { contacts, load } = await open();
  const contact = await load();
  const { prefsCiphertext, prefs } = contact;
  await contacts.save(contact);
  expect((await load()).prefsCiphertext).toBe(prefsCiphertext);
  for (const n of [2, 3]) {
    prefs.n = n;
    await contacts.save(contact);
    expect((await load()).prefs).toEqual({ n });
  }
});

test('a plain object is encrypted, or refused if it lacks its scope', async () => {
  const { contacts, load } = await open();
  await contacts.save({ id: 1, tenant: 'a', phone: '2', prefs: [2] });
  await contacts.insert({ id: 2, tenant: 'a', phone: '3' });
  await contacts.save(contacts.create({ id: 3, tenant: 'a', phone: '4' }));
  await contacts.upsert({ id: 2, tenant: 'b', phone: '5' }, ['id']);
  expect(await codeOf(contacts.save({ id: 1, phone: '9' }))).toBe('invalid_argument');
  await expect(contacts.update(1, { phone: '9' })).rejects.toThrow(/phone/);
  const all = await contacts.find({ order: { id: 'ASC' } });
  expect([all.map((one) => one.phone), (await load()).prefs]).toEqual([['2', '5', '4'], [2]]);
});

test('a change of scope encrypts the value again, or is refused', async () => {
  const { Contact, contacts, load, phone } = await open();
  await contacts.save(Object.assign(await load(), { tenant: 'b' }));
  expect((await load()).phone).toBe('1');
  await contacts.save({ id: 1, tenant: 'c' });
  expect(await codeOf(contacts.update(1, { tenant: 'd' }))).toBe('invalid_argument');
  for (const late of [await load(), Object.assign(new Contact(), { id: 2, tenant: 'c' })])
    expect(await codeOf(contacts.save(Object.assign(late, { phone: '2', tenant: 'e' })))).toBe('authentication_failed');
  const { phone: value, phoneIndex } = await load();
  expect([value, phoneIndex]).toEqual(['1', phone.index('1', { scope: 'c' })]);
});

test("withUniqueValue runs in TypeORM's transaction", async () => {
  const { Contact, source, field, load } = await open();
  const record = { id: 2, tenant: 'a', phone: '2' };
  await source.transaction((manager) => {
    const query = (sql, params) => manager.query(sql, params);
    return withUniqueValue({ query, table: 'contacts', field, value: '2', record }, () =>
      manager.insert(Contact, record),
    );
  });
  expect((await load(2)).phone).toBe('2');
});

accessorSuite({ type: 'sqljs' });
