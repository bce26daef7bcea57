// Opens one copy of the tables in Prisma, and makes queries for it.

import { withEncryption } from '@acs/fields/prisma';
import pg from 'pg';
import { isNumber, mapValues, TABLES, toPlain } from './tables.js';

const RELATIONS = {
  users: { posts: { table: 'posts', isList: true } },
  posts: { user: { table: 'users' } },
  accounts: {},
};
/** Failures that are part of an answer: a row is missing or not connected, or a unique value is taken. */
const ANSWERS = ['P2002', 'P2017', 'P2018', 'P2025'];

/** The models of both copies, for a schema file. */
export const DIFFERENTIAL_MODELS = ['pp_', 'pe_']
  .flatMap((prefix) =>
    Object.entries(TABLES).map(([table, specs]) => {
      const fields = Object.entries(specs).map(([name, spec]) => {
        if (name === 'id') return 'id Int @id';
        const unique = spec.unique ? '@unique' : '';
        if (prefix === 'pp_' || !spec.options) return `${name} ${isNumber(spec) ? 'Int' : 'String'}? ${unique}`;
        return `${name} String? ${unique} /// @encrypted("${table}.${name}", ${JSON.stringify(spec.options).slice(1, -1)})`;
      });
      if (table === 'users') fields.push(`posts ${prefix}posts[]`);
      if (table === 'posts') fields.push(`user ${prefix}users? @relation(fields: [owner], references: [id])`);
      return `model ${prefix}${table} {\n${fields.join('\n')}\n}`;
    }),
  )
  .join('\n');

/** `project` gives the generated client and schema. The plain copy has no extension. */
export const openPrisma =
  (project) =>
  async ({ url, prefix, fields, log }) => {
    const { connect, schema } = project();
    const bare = connect(url);
    bare.$on('query', ({ query, params }) => log(query, params));
    const client = fields ? withEncryption(bare, schema, fields) : bare;
    const pool = new pg.Pool({ connectionString: url, max: 1 });
    return {
      raw: async (text) => (await pool.query(text)).rows,
      close: () => Promise.all([pool.end(), client.$disconnect()]),
      make: (g) => makeQuery(g, { client, prefix, isEncrypted: Boolean(fields) }),
    };
  };

/** An encrypted number is a string in Prisma, so all values are compared as text. */
function asText(value) {
  if (Array.isArray(value)) return value.map(asText);
  if (value === null) return null;
  return typeof value === 'object' ? mapValues(value, asText) : String(value);
}

function makeQuery(g, { client, prefix, isEncrypted }) {
  const given = (spec, value) =>
    value !== null && isEncrypted && spec.options ? String(toPlain(value)) : toPlain(value);
  const valueFor = (column) => given(column.spec, g.value(column).value);
  const listOf = (column) => g.list(column).list.map((value) => given(column.spec, value));
  const toData = (table, row) => mapValues(row, (value, name) => given(TABLES[table][name], value));
  let lastId = 20;
  const newRow = (table, ...without) => {
    const row = toData(table, g.row(table, lastId++));
    for (const name of without) delete row[name];
    return row;
  };
  const changes = (table, ...without) => {
    const data = mapValues(toData(table, g.changes(table)), (value) => (g.oneIn(3) ? { set: value } : value));
    for (const name of without) delete data[name];
    return data;
  };

  function comparison(column, isNegated = false) {
    const negated = [
      () => ({ not: g.oneIn(4) ? null : valueFor(column) }),
      () => ({ in: listOf(column), not: valueFor(column) }),
      () => ({ not: comparison(column, true) }),
    ];
    return g.choose(
      [
        () => valueFor(column),
        () => ({ equals: valueFor(column) }),
        () => ({ [g.pick(['in', 'notIn'])]: g.oneIn(6) ? [] : listOf(column) }),
        () => ({ in: listOf(column), notIn: listOf(column) }),
        () => g.pick([null, undefined, {}, { equals: null }, { equals: undefined }]),
        ...(isNegated ? [] : negated),
      ],
      isNegated ? negated : [],
    );
  }

  function onField(table) {
    const one = g.column({ table }, 'searchable', 'searchable', g.oneIn(2) && 'plain');
    const any = g.encrypted({ table });
    const text = g.text({ table }, 'searchable', 'random');
    const fields = client[prefix + table].fields;
    return g.choose(
      [
        () => ({ [one.column]: comparison(one) }),
        () => ({ [one.column]: comparison(one) }),
        () => ({ [any.column]: g.pick([null, { not: null }]) }),
      ],
      [
        () => ({ [any.column]: comparison(any) }),
        () => ({ [any.column]: { [g.pick(['gt', 'lte'])]: valueFor(any) } }),
        () => ({ [text.column]: { [g.pick(['contains', 'startsWith'])]: 'secret-a' } }),
        () => ({ [text.column]: { equals: valueFor(text), mode: g.pick(['insensitive', 'default']) } }),
        () => ({ [g.text({ table }).column]: { equals: fields[g.text({ table }).column] } }),
      ],
    );
  }

  function where(table, depth = 2) {
    const inner = () => where(table, depth - 1);
    if (depth === 0 || g.oneIn(2)) return onField(table);
    return g.choose([
      () => ({ ...inner(), ...inner() }),
      () => ({ [g.pick(['AND', 'OR', 'NOT'])]: g.some(inner) }),
      () => ({ [g.pick(['AND', 'NOT'])]: inner(), ...onField(table) }),
      table === 'users' && (() => ({ posts: { [g.pick(['some', 'every', 'none'])]: where('posts', depth - 1) } })),
      table === 'posts' && (() => ({ user: where('users', depth - 1) })),
      table === 'posts' && (() => ({ user: { [g.pick(['is', 'isNot'])]: where('users', depth - 1) } })),
    ]);
  }

  const id = () => g.pick([1, 2, 3, 6, 7, 8, 30]);
  const point = (table) => (table === 'accounts' && !g.oneIn(4) ? { email: `secret-${id()}` } : { id: id() });
  const unique = (table) => ({ ...(g.oneIn(3) && where(table, 1)), ...point(table), ...(g.oneIn(6) && point(table)) });
  const orderBy = (table) => [{ [g.sorted({ table }).column]: g.pick(['asc', 'desc']) }, { id: 'asc' }];
  const many = (table, depth) => ({ where: where(table, 1), orderBy: orderBy(table), ...selection(table, depth) });

  function selection(table, depth = 2) {
    const related = mapValues(RELATIONS[table], ({ table, isList }) =>
      depth === 0 ? false : isList ? many(table, depth - 1) : selection(table, depth - 1),
    );
    const counted = table === 'users' && g.oneIn(3) && { _count: { select: { posts: { where: where('posts', 0) } } } };
    const some = Object.fromEntries(g.some(() => [g.column({ table }).column, true]));
    return g.pick([
      {},
      { omit: some },
      { include: { ...related, ...counted } },
      { select: { ...some, ...related, ...counted } },
      depth > 0 && table !== 'accounts' ? { select: related } : {},
    ]);
  }

  function nested(table) {
    const post = () => newRow('posts', 'owner');
    const change = () => changes('posts', 'owner');
    if (table === 'accounts') return {};
    if (table === 'posts') {
      const user = g.pick([
        () => ({ create: newRow('users') }),
        () => ({ connect: unique('users') }),
        () => ({ connectOrCreate: { where: unique('users'), create: newRow('users') } }),
        () => ({ update: changes('users') }),
        () => ({ update: { where: where('users', 0), data: changes('users') } }),
        () => ({ upsert: { create: newRow('users'), update: changes('users') } }),
        () => ({ [g.pick(['disconnect', 'delete'])]: g.pick([true, where('users', 0)]) }),
      ])();
      return { user };
    }
    const posts = g.pick([
      () => ({ create: g.some(post) }),
      () => ({ createMany: { data: g.some(post) } }),
      () => ({ [g.pick(['connect', 'set', 'disconnect', 'delete'])]: g.some(() => unique('posts')) }),
      () => ({ connectOrCreate: { where: unique('posts'), create: post() } }),
      () => ({ update: { where: unique('posts'), data: change() } }),
      () => ({ updateMany: { where: onField('posts'), data: change() } }),
      () => ({ upsert: { where: unique('posts'), create: post(), update: change() } }),
      () => ({ deleteMany: onField('posts') }),
    ])();
    return { posts };
  }

  const table = g.pick(['users', 'users', 'posts', 'accounts', 'accounts']);
  const answered = (error) => (ANSWERS.includes(error.code) ? error.code : Promise.reject(error));
  const query = (work, more) => ({ run: async () => [await work().catch(answered)].flat().map(asText), ...more });
  const call = (method, args, more) => query(() => client[prefix + table][method](args), more);
  const write = (method, args) => call(method, args, { writes: true });

  function upsert() {
    const named = point(table);
    return write('upsert', { where: named, create: { ...newRow(table), ...named }, update: changes(table) });
  }

  function createMany() {
    const data = g.some(() => ({ ...newRow(table), ...(table === 'accounts' && g.oneIn(2) && point(table)) }));
    return write(g.pick(['createMany', 'createManyAndReturn']), { data, skipDuplicates: true });
  }

  function fluent() {
    const [first, last] = [{ where: { id: id() } }, many('posts', 1)];
    const isChain = g.oneIn(2);
    const start = () =>
      isChain ? client[`${prefix}posts`].findUnique(first).user() : client[`${prefix}users`].findUnique(first);
    return query(() => start().posts(last));
  }

  function transaction() {
    const named = point(table);
    const [update, other] = [{ where: named, data: changes(table) }, { where: point(table) }];
    const steps = (db) => [
      db[prefix + table].update(update),
      db[prefix + table].delete(other),
      db[prefix + table].findUnique({ where: named }),
    ];
    async function inTurn(tx) {
      const results = [];
      for (const step of steps(tx)) results.push(await step);
      return results;
    }
    const isBatch = g.oneIn(2);
    return query(() => client.$transaction(isBatch ? steps(client) : inTurn), { writes: true, isOrdered: true });
  }

  function aggregate() {
    const of = (column) => ({ [column.column]: true });
    return g.choose(
      [() => ({ _count: of(g.column({ table })) }), () => ({ _max: of(g.column({ table }, 'plain')) })],
      [() => ({ [g.pick(['_min', '_max'])]: of(g.encrypted({ table })) })],
    );
  }

  const find = () =>
    call('findMany', { ...many(table, 2), where: where(table), take: g.pick([undefined, 3]) }, { isOrdered: true });
  return g.choose([
    find,
    find,
    find,
    () => call(g.pick(['findUnique', 'findUniqueOrThrow']), { where: unique(table), ...selection(table) }),
    () => call(g.pick(['findFirst', 'findFirstOrThrow']), many(table, 1)),
    () =>
      call('findMany', { cursor: point(table), orderBy: orderBy(table), take: g.pick([2, -2]) }, { isOrdered: true }),
    () => call('findMany', { distinct: [g.grouped({ table }).column], orderBy: { id: 'asc' } }),
    () => call('count', { where: where(table) }),
    () => call('aggregate', { where: where(table), ...aggregate() }),
    () => call('groupBy', { by: [g.grouped({ table }).column], where: where(table, 1), ...aggregate() }),
    fluent,
    () => write('create', { data: newRow(table), ...selection(table) }),
    () => write('update', { where: unique(table), data: changes(table), ...selection(table) }),
    () => write('update', { where: point(table), data: { ...changes(table, 'owner'), ...nested(table) } }),
    () => write('update', { where: point(table), data: nested(table), ...selection(table, 1) }),
    () => write(g.pick(['updateMany', 'updateManyAndReturn']), { where: where(table), data: changes(table) }),
    () => write('delete', { where: unique(table) }),
    () => write('deleteMany', { where: where(table) }),
    upsert,
    createMany,
    transaction,
  ]);
}
