// A row whose value is tied to its other columns must stay readable, however TypeORM is told to change them.

import { defineEncrypted } from '@acs/fields';
import { ciphertext, withEncryption } from '@acs/fields/typeorm';
import { codeOf } from '@acs/testkit';
import { DataSource, EntitySchema } from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { setUp } from './set-up.js';

const byTenant = { scope: (one) => `${one.tenant}` };
const byOrgId = { scope: (one) => `${one.orgId}` };
// The first note is left out, so that it can be made under any kind of id.
const byId = { context: (one) => ({ id: one.title === 't' ? 'first' : `${one.id}` }) };

export function accessorSuite(connection) {
  /** The organisations 1 and 2, and in the first the note 1. */
  async function open(options, { onInstance = false, cascade = false, generated = true } = {}) {
    const column = (await setUp()).email({ type: 'json', scope: 'scope' in options, context: 'context' in options });
    class Note {
      constructor() {
        if (onInstance) defineEncrypted(this, 'body', { column, ...options });
      }
    }
    if (!onInstance) defineEncrypted(Note.prototype, 'body', { column, ...options });
    const id = { type: 'int', primary: true, generated: true };
    const text = { type: 'varchar', length: 9, default: 'none' };
    const entities = [
      new EntitySchema({
        name: 'org',
        columns: { id, slug: text },
        relations: { notes: { type: 'one-to-many', target: 'Note', inverseSide: 'org', cascade } },
      }),
      new EntitySchema({
        name: 'Note',
        target: Note,
        columns: {
          id: { ...id, generated },
          tenant: text,
          title: text,
          orgId: { type: 'int', nullable: true },
          bodyCiphertext: ciphertext(column, { nullable: true }),
        },
        relations: { org: { type: 'many-to-one', target: 'org', inverseSide: 'notes', joinColumn: { name: 'orgId' } } },
      }),
    ];
    const source = withEncryption(new DataSource({ ...connection, entities, synchronize: true, dropSchema: true }));
    await source.initialize();
    onTestFinished(() => source.destroy());
    const [orgs, notes] = ['org', Note].map((target) => source.getRepository(target));
    const org = await orgs.save({ slug: 'one' });
    await orgs.save({ slug: 'two' });
    const make = (values) => Object.assign(new Note(), values);
    await notes.save(make({ id: 1, tenant: 'a', title: 't', orgId: 1, org, body: { n: 1 } }));
    const load = (relations) => notes.findOneOrFail({ where: { id: 1 }, relations });
    const state = async () => load({ org: true }).then(({ orgId, tenant, body }) => [orgId, tenant, body.n]);
    return { orgs, notes, make, load, state };
  }
  const name = connection.type;

  test(`${name}: a scope that is a join column follows its relation`, async () => {
    const { notes, load, state } = await open(byOrgId);
    const note = await notes.save(Object.assign(await load(), { org: { id: 2 } }));
    expect([note.body.n, await state()]).toEqual([1, [2, 'a', 1]]);
    // TypeORM ignores the id while the relation is loaded.
    await notes.save(Object.assign(await load({ org: true }), { orgId: 1, title: 'u' }));
    expect(await state()).toEqual([2, 'a', 1]);
    await notes.save({ id: 1, org: null });
    expect(await codeOf(notes.update(1, { org: { id: 1 } }))).toBe('invalid_argument');
    expect(await state()).toEqual([null, 'a', 1]);
  });

  test(`${name}: a scope that reads a relation follows its join column`, async () => {
    const { notes, load, state } = await open({ scope: (one) => one.org.slug });
    await notes.save(Object.assign(await load({ org: true }), { tenant: 'b' }));
    expect(await codeOf(notes.update(1, { orgId: 2 }))).toBe('invalid_argument');
    expect(await codeOf(notes.save({ id: 1, orgId: 2 }))).toBe('invalid_argument');
    expect(await state()).toEqual([1, 'b', 1]);
  });

  test.each([false, true])(`${name}: a move from the parent's side is refused (cascade: %s)`, async (cascade) => {
    const { orgs, notes, load, state } = await open(byOrgId, { cascade });
    expect(await codeOf(orgs.save({ id: 2, notes: [await load()] }))).toBe('invalid_argument');
    expect(await codeOf(orgs.save({ id: 1, notes: [] }))).toBe('invalid_argument');
    await orgs.save({ id: 2, notes: [await notes.save({ orgId: 1 })] });
    expect([await state(), await notes.countBy({ orgId: 2 })]).toEqual([[1, 'a', 1], 1]);
  });

  test(`${name}: an upsert, or a save without listeners, cannot change the scope alone`, async () => {
    const { notes, state } = await open(byTenant, { generated: false });
    const others = Array.from({ length: 250 }, (_, at) => ({ id: at + 2, tenant: 'b' }));
    expect(await codeOf(notes.upsert([...others, { id: 1, tenant: 'b' }], ['id']))).toBe('invalid_argument');
    expect(await codeOf(notes.save({ id: 1, tenant: 'b' }, { listeners: false }))).toBe('invalid_argument');
    await notes.upsert([...others, { id: 1, tenant: 'a', title: 'u' }], ['id']);
    expect([await state(), await notes.count()]).toEqual([[1, 'a', 1], 251]);
  });

  test(`${name}: a value that was encrypted without its scope is refused`, async () => {
    const { notes, make, load, state } = await open(byTenant);
    const body = { n: 2 };
    await expect(notes.save({ id: 1, body })).rejects.toThrow(/does not decrypt/);
    await expect(notes.save(notes.merge(await load(), { body }))).rejects.toThrow(/does not decrypt/);
    await expect(notes.update(1, make({ body }))).rejects.toThrow(/tied to tenant/);
    await expect(notes.insert({ body })).rejects.toThrow(/does not decrypt/);
    expect([await state(), await notes.count()]).toEqual([[1, 'a', 1], 1]);
  });

  test(`${name}: a scope may repeat the default, and a context cannot use an id that is yet to be made`, async () => {
    const { notes, make } = await open({
      scope: (one) => one.tenant ?? 'none',
      ...byId,
    });
    await expect(notes.save(make({ tenant: 'a', body: 1 }))).rejects.toThrow(/tied to id/);
    const note = await notes.save(make({}));
    await notes.save(Object.assign(note, { body: 2 }));
    expect((await notes.findOneBy({ id: note.id })).body).toBe(2);
  });

  const ids = [{ generated: false }, { generated: true }, { generated: true, onInstance: true }];
  test.each(ids)(`${name}: a context may use only an id that is sent (%j)`, async ({ generated, onInstance }) => {
    const { notes, make } = await open(byId, { generated, onInstance });
    const plain = onInstance ? make : (values) => values;
    const named = notes.createQueryBuilder().insert().into(notes.target, ['id', 'bodyCiphertext']);
    await named.values(make({ id: 40, body: 40 })).execute();
    const writes = [
      () => notes.save(make({ id: 50, body: 50 })),
      () => notes.save(plain({ id: 60, body: 60 }), { listeners: false }),
      () => notes.insert(plain({ id: 70, body: 70 })),
      () => notes.upsert(make({ id: 80, body: 80 }), ['id']),
    ];
    // On PostgreSQL, TypeORM leaves out the id that it is given, and the sequence makes another.
    const isSent = !generated || name !== 'postgres';
    for (const write of writes) await (isSent ? write() : expect(write()).rejects.toThrow(/tied to id/));
    const rows = await notes.find({ where: { title: 'none' }, order: { id: 'ASC' } });
    const stored = isSent ? [40, 50, 60, 70, 80] : [40];
    expect(rows.map(({ id, body }) => [id, body])).toEqual(stored.map((id) => [id, id]));
  });

  test(`${name}: an update is refused for each column that the scope reads`, async () => {
    const { notes } = await open({ scope: (one) => one.tenant.trim() + one.title });
    await expect(notes.update(1, { title: 'u' })).rejects.toThrow(/tied to title/);
  });

  test.each([false, true])(`${name}: no change inside an object is lost (on the instance: %s)`, async (onInstance) => {
    const { notes, load, state } = await open(byTenant, { onInstance });
    const note = await load();
    const { body } = note;
    await notes.save(Object.assign(note, { tenant: 'b' }));
    body.n = 2;
    await notes.save(note);
    expect(await state()).toEqual([1, 'b', 2]);
    body.n = 3;
    await notes.update(1, note);
    expect(await state()).toEqual([1, 'b', 3]);
  });
}
