// What tenant columns must do on a database, through each ORM and in a migration.

import {
  backfill,
  census,
  createFields,
  defineEncrypted,
  inspectValue,
  rowFunctions,
  withUniqueValue,
} from '@acs/fields';
import * as forDrizzle from '@acs/fields/drizzle';
import * as forTypeorm from '@acs/fields/typeorm';
import { memoryDriver } from '@acs/storage';
import { createTenants, TenantErased } from '@acs/tenants';
import { codeOf, failureOf, toArray } from '@acs/testkit';
import * as t from 'typeorm';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { entity } from './orm-adapters.js';
import { d } from './orm-databases.js';
import { cipher, setUp } from './set-up.js';

const NAMES = Array.from({ length: 50 }, (_, at) => `tenant-${at}`);
const noteField = (column) => ({ column, stored: 'noteText', index: 'noteIndex', tenant: (row) => row.tenant });

async function openDrizzle(database, phone, note) {
  const { customType, int, table, text } = database.core;
  const contacts = table('contacts', {
    id: int().primaryKey(),
    tenant: text(),
    phone: customType(forDrizzle.encrypted(phone))(),
    noteText: customType(forDrizzle.ciphertext(note))('note'),
    noteIndex: text('note_index'),
  });
  const db = forDrizzle.withEncryption(database.drizzle({ logger: false }));
  const { encryptRow, decryptRow } = rowFunctions({ note: noteField(note) });
  const rowsOf = async (query) => (await query).map(decryptRow);
  const prepared = db
    .select()
    .from(contacts)
    .where(d.eq(contacts.phone, d.sql.placeholder('phone')))
    .prepare('by_phone');
  return {
    db,
    contacts,
    build: encryptRow,
    save: (row) => db.insert(contacts).values(row),
    lazy: (value) => db.select({ id: contacts.id }).from(contacts).where(d.eq(contacts.phone, value)),
    byPhone: (value) => rowsOf(prepared.execute({ phone: value })),
    byNote: (value) =>
      rowsOf(
        db
          .select()
          .from(contacts)
          .where(forDrizzle.matches(contacts.noteText, value, { index: contacts.noteIndex })),
      ),
    byId: (id) => rowsOf(db.select().from(contacts).where(d.eq(contacts.id, id))),
    update: (id, value, runner = db) => runner.update(contacts).set({ phone: value }).where(d.eq(contacts.id, id)),
    transaction: (work) => db.transaction(work),
    close() {},
  };
}

async function openTypeorm(database, phone, note) {
  class Contact {}
  entity(Contact, 'contacts', {
    tenant: t.Column('text'),
    phone: forTypeorm.EncryptedColumn(phone),
    noteText: t.Column(forTypeorm.ciphertext(note, { name: 'note' })),
    noteIndex: t.Column('text', { name: 'note_index' }),
  });
  defineEncrypted(Contact.prototype, 'note', noteField(note));
  const db = await forTypeorm
    .withEncryption(new t.DataSource({ ...database.typeorm, entities: [Contact] }))
    .initialize();
  const contacts = db.getRepository(Contact);
  const find = async (where) =>
    (await contacts.findBy(where)).map((one) => ({ id: one.id, phone: one.phone, note: one.note }));
  return {
    build: (row) => Object.assign(new Contact(), row),
    save: (contact) => contacts.insert(contact),
    lazy: (value) => contacts.findBy({ phone: value }),
    byPhone: (value) => find({ phone: value }),
    byNote: (value) => find({ noteText: forTypeorm.matches(note, value, { index: 'noteIndex' }) }),
    byId: (id) => find({ id }),
    update: (id, value, runner = db.manager) => runner.update(Contact, { id }, { phone: value }),
    transaction: (work) => db.transaction(work),
    close: () => db.destroy(),
  };
}

/** `hasPool` says that each transaction gets a connection to itself. */
export function tenantSuite(start, { hasPool = false } = {}) {
  let database: object;
  let tenants: object;
  beforeAll(async () => {
    database = await start();
  });
  afterAll(() => database.close());
  beforeEach(async () => {
    tenants = createTenants({ cipher, driver: memoryDriver(), max: 10 });
    await database.query('drop table if exists contacts');
    await database.query(
      'create table contacts (id integer primary key, tenant varchar(20), phone varchar(200), note text, note_index text)',
    );
  });
  const stored = () => database.query('select * from contacts order by id');
  const insert = (...row) => database.query('insert into contacts (id, tenant, phone) values (?, ?, ?)', row);

  async function open(openOrm) {
    const fields = createFields({ tenants });
    const phone = fields.column({ table: 'contacts', column: 'phone', tenant: true, deterministic: true });
    const note = fields.column({ table: 'contacts', column: 'note', tenant: true, blindIndex: true });
    const orm = await openOrm(database, phone, note);
    onTestFinished(orm.close);
    const add = (id, tenant) => orm.save(orm.build({ id, tenant, phone: '555', note: 'shared' }));
    return { ...orm, add, forTenant: fields.forTenant };
  }

  describe.each([
    ['Drizzle', openDrizzle],
    ['TypeORM', openTypeorm],
  ])('%s', (_, openOrm) => {
    test("fifty tenants' queries, interleaved, each use their own key", async () => {
      const orm = await open(openOrm);
      async function work(id, tenant) {
        const own = [{ id, phone: '555', note: 'shared' }];
        await orm.add(id, tenant);
        for (let round = 0; round < 3; round++) {
          expect(await orm.byPhone('555')).toMatchObject(own);
          expect(await orm.byNote('shared')).toMatchObject(own);
          await (hasPool ? orm.transaction((tx) => orm.update(id, '555', tx)) : orm.update(id, '555'));
        }
      }
      await Promise.all(NAMES.map((tenant, id) => orm.forTenant(tenant, () => work(id, tenant))));
      const rows = await stored();
      expect(rows).toHaveLength(50);
      for (const { tenant, phone, note, note_index } of rows) {
        const { primary } = await tenants.describe(tenant);
        expect([phone, note, note_index].map((text) => inspectValue(text).keyId)).toEqual(Array(3).fill(primary));
      }
    });

    test('a query that is returned unawaited runs for its tenant', async () => {
      const orm = await open(openOrm);
      for (const [id, tenant] of ['a', 'b'].entries()) await orm.forTenant(tenant, () => orm.add(id, tenant));
      expect(await orm.forTenant('b', () => orm.lazy('555'))).toMatchObject([{ id: 1 }]);
    });

    test("refuses outside forTenant, another tenant's row, and an erased tenant", async () => {
      const orm = await open(openOrm);
      await orm.forTenant('a', () => orm.add(1, 'a'));
      for (const call of [() => orm.add(2, 'a'), () => orm.byId(1), () => orm.byPhone('555'), () => orm.update(1, '6')])
        expect((await failureOf(async () => call())).message).toMatch(/^contacts\.\w+: .*inside fields.forTenant/);
      expect(await codeOf(orm.forTenant('b', () => orm.byId(1)))).toBe('no_matching_key');
      expect(await codeOf(orm.forTenant('b', () => orm.add(2, 'a')))).toBe('context_mismatch');
      const built = await orm.forTenant('a', () => orm.build({ id: 3, tenant: 'a', note: 'made for a' }));
      await failureOf(orm.forTenant('b', () => orm.save(built)));
      expect(await stored()).toHaveLength(1);
      const erasing = () => tenants.erase('a').then(() => orm.byId(1));
      expect(await failureOf(orm.forTenant('a', erasing))).toBeInstanceOf(TenantErased);
    });
  });

  test('a Drizzle statement that was prepared for one tenant is built again for the next', async () => {
    const { db, contacts, add, forTenant } = await open(openDrizzle);
    for (const [id, tenant] of ['a', 'b'].entries()) await forTenant(tenant, () => add(id, tenant));
    const query = db.select({ id: contacts.id }).from(contacts).where(d.eq(contacts.phone, '555'));
    const [prepared] = await forTenant('a', () => [query.prepare('literal')]);
    expect(await forTenant('b', () => prepared.execute())).toEqual([{ id: 1 }]);
    expect(await codeOf(async () => prepared.execute())).toBe('invalid_argument');
  });

  describe('a column with scope: true', () => {
    const tenant = (row) => row.tenant;
    async function moving() {
      const { fields } = await setUp({ tenants });
      const declare = (options) =>
        fields.column({ table: 'contacts', column: 'phone', deterministic: true, ...options });
      const before = declare({ scope: true });
      const during = declare({ tenant: true, previous: [{ tenant: false, scope: true }] });
      for (const [id, scope] of ['a', 'b', 'a', 'c'].entries())
        await insert(id, scope, before.encrypt(`555-${id}`, { scope }));
      const field = { column: during, scope: tenant, tenant };
      const options = {
        query: database.query,
        table: 'contacts',
        primaryKey: 'id',
        select: ['tenant'],
        fields: { phone: field },
      };
      return { fields, declare, options };
    }

    test('is moved to tenant keys by backfill, and can then be erased', async () => {
      const { fields, declare, options } = await moving();
      await insert(9, 'empty', null);
      expect((await census(options)).fields.phone).toMatchObject({ outdated: 4, unreadable: 0 });
      expect(await backfill({ ...options, dryRun: true })).toMatchObject({ updated: 4, failed: 0 });
      expect(await toArray(tenants.list())).toEqual([]);
      expect(await backfill(options)).toMatchObject({ updated: 4, unchanged: 1, failed: 0 });
      expect(await backfill(options)).toMatchObject({ updated: 0, failed: 0 });
      expect((await toArray(tenants.list())).map(({ name }) => name).sort()).toEqual(['a', 'b', 'c']);
      const after = declare({ tenant: true });
      for (const row of (await stored()).slice(0, 4))
        expect(await fields.forTenant(row.tenant, () => after.decrypt(row.phone))).toBe(`555-${row.id}`);
      await tenants.erase('a');
      expect((await census(options)).fields.phone).toMatchObject({ unreadable: 2, outdated: 0, nulls: 1 });
    });

    test('is not moved without the tenant of each row, and a row whose tenant is erased or missing fails', async () => {
      const { options } = await moving();
      const before = await stored();
      const { tenant: _, ...unplaced } = options.fields.phone;
      expect(await codeOf(backfill({ ...options, fields: { phone: unplaced } }))).toBe('invalid_argument');
      expect(await codeOf(backfill({ ...options, select: [] }))).toBe('invalid_argument');
      expect(await stored()).toEqual(before);
      await tenants.erase('b');
      await database.query('update contacts set tenant = null where id = 3');
      const { updated, failures } = await backfill(options);
      expect([updated, failures.map(({ error }) => error.code)]).toEqual([2, ['no_matching_key', 'invalid_argument']]);
    });
  });

  // It needs a transaction, and so one connection.
  if (hasPool) return;
  test("withUniqueValue does not move another tenant's plaintext under this tenant's key", async () => {
    const fields = createFields({ tenants });
    const column = fields.column({
      table: 'contacts',
      column: 'phone',
      tenant: true,
      deterministic: true,
      previous: ['plaintext'],
    });
    await insert(1, 'a', '555');
    await insert(2, 'b', '555');
    const { query } = database;
    const unique = (field, tenant) =>
      fields.forTenant('a', () =>
        withUniqueValue({ query, table: 'contacts', field, value: '555', record: { tenant } }, () => {}),
      );
    const field = { column, tenant: (row) => row.tenant };
    await query('begin');
    expect([await codeOf(unique(column, 'a')), await codeOf(unique(field, 'b'))]).toEqual([
      'unsupported',
      'context_mismatch',
    ]);
    await unique(field, 'a');
    await query('commit');
    expect((await stored()).map(({ phone }) => phone.slice(0, 4))).toEqual(['acs1', '555']);
  });
}
