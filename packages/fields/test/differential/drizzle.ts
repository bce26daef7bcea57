// Opens one copy of the tables in Drizzle, and makes queries for it.

import { encrypted, withEncryption } from '@acs/fields/drizzle';
import * as d from 'drizzle-orm';
import * as mysqlCore from 'drizzle-orm/mysql-core';
import { drizzle as onMysql } from 'drizzle-orm/mysql2';
import { drizzle as onPostgres } from 'drizzle-orm/node-postgres';
import * as pgCore from 'drizzle-orm/pg-core';
import { drizzle as onSqlite } from 'drizzle-orm/sql-js';
import * as sqliteCore from 'drizzle-orm/sqlite-core';
import { drizzle as onProxy } from 'drizzle-orm/sqlite-proxy';
import mysql from 'mysql2/promise';
import pg from 'pg';
import initSqlJs from 'sql.js';
import { fromPlain, isNumber, mapValues, TABLES, toPlain } from './tables.js';

const { sql } = d;
const operators = d.getOperators();
let statements = 0;

const DIALECTS = {
  async postgres(url) {
    const client = new pg.Pool({ connectionString: url, max: 1 });
    const raw = async (text) => (await client.query(text)).rows;
    return { ...pgCore, table: pgCore.pgTable, drizzle: onPostgres, client, raw, close: () => client.end() };
  },
  async mysql(url) {
    const client = await mysql.createConnection(url);
    const raw = async (text) => (await client.query(text))[0];
    const core = { ...mysqlCore, integer: mysqlCore.int, table: mysqlCore.mysqlTable };
    return { ...core, drizzle: onMysql, client, raw, close: () => client.end() };
  },
  async sqlite() {
    const client = new (await initSqlJs()).Database();
    const raw = (text) =>
      client
        .exec(text)
        .flatMap(({ columns, values }) =>
          values.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]]))),
        );
    return {
      ...sqliteCore,
      table: sqliteCore.sqliteTable,
      drizzle: onSqlite,
      client,
      raw,
      close: () => client.close(),
    };
  },
};

/** `columns` holds the encrypted columns by table and name. The plain copy has none, and no guard. */
export async function openDrizzle({ dialect, url, prefix, columns, log }) {
  const { table, integer, customType, alias, drizzle, client, raw, close } = await DIALECTS[dialect](url);
  const declare = (spec, column) => {
    const asText = { dataType: () => 'text', toDriver: toPlain, fromDriver: (stored) => fromPlain(spec, stored) };
    const built = !column && isNumber(spec) ? integer() : customType(column ? encrypted(column) : asText)();
    return spec.unique ? built.unique() : built;
  };
  const tables = mapValues(TABLES, (specs, name) =>
    table(prefix + name, {
      ...mapValues(specs, (spec, column) => declare(spec, columns?.[name][column])),
      id: integer().primaryKey(),
    }),
  );
  const { users, posts } = tables;
  const schema = {
    ...tables,
    ofUsers: d.relations(users, ({ many }) => ({ posts: many(posts) })),
    ofPosts: d.relations(posts, ({ one }) => ({ user: one(users, { fields: [posts.owner], references: [users.id] }) })),
  };
  const guard = columns ? withEncryption : (db) => db;
  const config = { schema, mode: 'default', logger: { logQuery: log } };
  const db = guard(drizzle(client, config));
  // Drizzle's sql.js driver does not decode the rows of a relational query, even on plain tables. Its proxy driver does.
  const throughProxy = async (text, params) => ({ rows: client.exec(text, params)[0]?.values ?? [] });
  const finders = (dialect === 'sqlite' ? guard(onProxy(throughProxy, config)) : db).query;
  return { raw, close, make: (g) => makeQuery(g, { db, finders, tables, alias, prefix, columns }) };
}

function makeQuery(g, { db, finders, tables, alias, prefix, columns }) {
  const isPrepared = g.isEarly || g.oneIn(4);
  const placeholders = {};
  const bound = new Map();
  const tableOf = (source) => (source.alias ? alias(tables[source.table], source.alias) : tables[source.table]);
  const columnOf = ({ source, column }) => tableOf(source)[column];
  const given = (value) => (columns ? value : toPlain(value));

  function bind(value) {
    if (!isPrepared || value === null || g.oneIn(3)) return given(value);
    const name = `p${Object.keys(placeholders).length}`;
    placeholders[name] = given(value);
    return sql.placeholder(name);
  }

  function part(one) {
    if (Array.isArray(one)) return render(one);
    if (typeof one === 'string') return sql.raw(one);
    if (one.operator) return operators[one.operator](part(one.left), part(one.right));
    if (one.spelling) return sql.raw((one.source.alias ?? prefix + one.source.table) + one.spelling);
    if (one.column) return columnOf(one);
    if (one.source) return sql`${tables[one.source.table]} ${sql.identifier(one.source.alias)}`;
    if (one.list) return one.list.map(bind);
    // A part that is used twice is one value, or one placeholder.
    if (!one.stored) return (bound.has(one) ? bound : bound.set(one, bind(one.value))).get(one);
    const { source, column, value } = one.stored;
    return columns ? columns[source.table][column].lookup(value) : [toPlain(value)];
  }

  const render = (parts) => sql.join(parts.map((one) => sql`${part(one)}`));
  const where = (...sources) => render(g.condition(sources));
  const name = g.pick(['users', 'users', 'users', 'posts', 'accounts']);
  const [own, table] = [{ table: name }, tables[name]];
  const source = g.oneIn(2) ? own : g.source(name);
  const from = tableOf(source);
  const direction = g.pick([d.asc, d.desc]);
  const canReturn = g.dialect !== 'mysql' && g.oneIn(2);
  const read = (query, more) => ({ query, ...more });
  const write = (query) => ({ query: canReturn ? query.returning() : query, writes: true, isSilent: !canReturn });
  const excluded = (column) => sql.raw(g.dialect === 'mysql' ? `values(${column})` : `excluded.${column}`);

  function join() {
    const other = g.source(g.pick(Object.keys(TABLES)));
    const on = g.choose(
      [() => d.eq(tableOf(other).id, from.id), () => d.and(d.eq(tableOf(other).id, from.id), where(other))],
      [() => d.eq(columnOf(g.text(other)), columnOf(g.text(source)))],
    );
    const fields = { id: from.id, a: columnOf(g.column(source)), b: columnOf(g.column(other)) };
    return read(
      db.select(fields).from(from)[g.pick(['innerJoin', 'leftJoin'])](tableOf(other), on).where(where(source, other)),
    );
  }

  function derived() {
    const column = g.choose(
      [() => g.text(source, 'plain'), () => g.column(source, 'searchable')],
      [() => g.encrypted(source)],
    );
    const renamed = () => sql`${columnOf(column)}`.as(g.pick(['email', 'name', 'x']));
    const isRaw = g.choose([() => false], [() => true]);
    const inner = db
      .select({ id: from.id, x: isRaw ? renamed() : columnOf(column) })
      .from(from)
      .where(where(source));
    const isCte = g.oneIn(2);
    const sub = isCte ? db.$with('sub').as(inner) : inner.as('sub');
    const query = (isCte ? db.with(sub) : db).select().from(sub);
    return read(query.where(g.pick([d.eq, d.ne])(sub.x, part(g.value(column)))), { isRaw });
  }

  function combined() {
    const first = g.text(source);
    const second = g.choose([() => first], [() => g.text(source)]);
    const arm = (column) =>
      db
        .select({ id: from.id, x: columnOf(column) })
        .from(from)
        .where(where(source));
    const operator = g.choose([() => 'unionAll'], [() => g.pick(['union', 'intersect', 'except'])]);
    return read(arm(first)[operator](arm(second)));
  }

  function relational() {
    g.hasSubqueries = false;
    const [parent, child, relation] = g.pick([
      ['users', 'posts', 'posts'],
      ['posts', 'users', 'user'],
    ]);
    const nested = child === 'posts' ? { where: where({ table: child }), orderBy: tables.posts.id } : true;
    const orderBy = [direction(columnOf(g.sorted({ table: parent }))), tables[parent].id];
    const options = { where: where({ table: parent }), orderBy, limit: 5, with: { [relation]: nested } };
    return read(finders[parent].findMany(options), { isOrdered: true });
  }

  function upsert() {
    const target = name === 'accounts' ? g.pick(['id', 'email', 'email']) : 'id';
    const id = g.pick([1, 2, 7, 8, 20]);
    const row = { ...g.row(name, id), id: target === 'id' ? id : 30 };
    const set = g.choose(
      [() => g.changes(name), () => ({ note: excluded('note'), name: excluded('name') })],
      [() => ({ note: excluded('name') }), () => ({ name: excluded('email') })],
    );
    const insert = db.insert(table).values(row);
    if (g.dialect === 'mysql' && g.oneIn(3)) return write(db.insert(table).ignore().values(row));
    if (g.dialect === 'mysql') return write(insert.onDuplicateKeyUpdate({ set }));
    if (g.oneIn(4)) return write(insert.onConflictDoNothing(g.oneIn(2) ? { target: table[target] } : undefined));
    const setWhere = g.oneIn(2) ? render(g.condition([own], 0)) : undefined;
    return write(insert.onConflictDoUpdate({ target: table[target], set, setWhere }));
  }

  /** The inserts that settle a conflict by a keyword, for which Drizzle has no builder. */
  function insertByKeyword() {
    const verb = g.pick([
      'replace',
      g.dialect === 'mysql' ? 'insert ignore' : `insert or ${g.pick(['ignore', 'replace'])}`,
    ]);
    const { email, note } = g.row('accounts', g.pick([1, 2, 7, 8, 20]));
    const statement = sql`${sql.raw(verb)} into ${tables.accounts} (id, email, note) values (30, ${email}, ${note})`;
    const execute = async () => db[g.dialect === 'mysql' ? 'execute' : 'run'](statement);
    return { run: () => execute().then(() => []), writes: true };
  }

  function insertSelected() {
    const swapped = g.choose([() => ({})], [() => ({ note: columnOf(g.text(source)) })]);
    const fields = { ...d.getTableColumns(from), id: sql`${from.id} + 40`.as('id'), ...swapped };
    if (name === 'accounts') fields.email = sql`null`.as('email');
    return write(db.insert(table).select(db.select(fields).from(from).where(where(source))));
  }

  function assign() {
    const [column, parts] = g.assignment(own);
    const isColumn = parts.length === 3 && parts[1].column && g.oneIn(2);
    return write(
      db
        .update(table)
        .set({ [column]: isColumn ? columnOf(parts[1]) : render(parts) })
        .where(where(own)),
    );
  }

  function group() {
    const key = columnOf(g.grouped(source));
    const query = db.select({ key, x: render(g.aggregate(source)) }).from(from);
    return read(query.where(where(source)).groupBy(key), { isRaw: true });
  }

  function sort() {
    const query = db.select().from(from).where(where(source));
    return read(query.orderBy(direction(columnOf(g.sorted(source))), from.id).limit(4), { isOrdered: true });
  }

  const filter = () => read(db.select().from(from).where(where(source)));
  const { query, isSilent, ...traits } = g.choose([
    filter,
    filter,
    filter,
    sort,
    join,
    derived,
    combined,
    relational,
    group,
    () => read(db.select({ id: from.id, x: render(g.selected(source)) }).from(from), { isRaw: true }),
    () => read(db.selectDistinct().from(from).where(where(source))),
    () => read(db.selectDistinct({ x: columnOf(g.grouped(source)) }).from(from)),
    () => write(db.insert(table).values(g.some((_, at) => mapValues(g.row(name, 20 + at), bind)))),
    () =>
      write(
        db
          .update(table)
          .set(mapValues(g.changes(name), bind))
          .where(where(own)),
      ),
    () => write(db.delete(table).where(where(own))),
    assign,
    upsert,
    insertSelected,
    g.dialect !== 'postgres' && insertByKeyword,
  ]);
  if (!query) return traits;
  const statement = isPrepared ? query.prepare(`s${statements++}`) : query;
  return {
    ...traits,
    async run() {
      const result = await (isPrepared ? statement.execute(placeholders) : statement);
      return isSilent ? [] : result;
    },
  };
}
