// Opens one copy of the tables in TypeORM, and makes queries for it.

import { encrypted, withEncryption } from '@acs/fields/typeorm';
import * as t from 'typeorm';
import { q } from './grammar.js';
import { fromPlain, isNumber, mapValues, TABLES, toPlain } from './tables.js';

const OPERATORS = { eq: '=', ne: '!=', gt: '>', inArray: 'IN', notInArray: 'NOT IN' };
const RELATIONS = {
  users: { posts: { type: 'one-to-many', target: 'posts', inverseSide: 'user' } },
  posts: { user: { type: 'many-to-one', target: 'users', joinColumn: { name: 'owner' } } },
};

/** `columns` holds the encrypted columns by table and name. The plain copy has none, and no guard. */
export async function openTypeorm({ dialect, url, prefix, columns, log }) {
  const declare = (spec, column) => {
    const options = { nullable: true, unique: spec.unique };
    if (column) return encrypted(column, options);
    const transformer = { to: toPlain, from: (stored) => fromPlain(spec, stored) };
    return {
      ...options,
      type: isNumber(spec) ? 'int' : 'text',
      ...(typeof spec.values[0] === 'object' && { transformer }),
    };
  };
  const entities = Object.entries(TABLES).map(([name, specs]) => {
    const own = mapValues(specs, (spec, column) => declare(spec, columns?.[name][column]));
    const id = { type: 'int', primary: true };
    return new t.EntitySchema({ name, tableName: prefix + name, columns: { ...own, id }, relations: RELATIONS[name] });
  });
  const connection = dialect === 'sqlite' ? { type: 'sqljs' } : { type: dialect, url, poolSize: 1 };
  const db = new t.DataSource({ ...connection, entities, installExtensions: false });
  await (columns ? withEncryption(db) : db).initialize();
  db.logger.logQuery = (text, parameters) => log(text, parameters);
  return {
    raw: (text) => db.query(text),
    close: () => db.destroy(),
    make: (g) => makeQuery(g, { db, prefix, columns }),
  };
}

function makeQuery(g, { db, prefix, columns }) {
  const parameters = {};
  const names = new Map();
  const given = (value) => (columns ? value : toPlain(value));

  /** A part that is used twice is one parameter. */
  function bind(one, value) {
    if (!names.has(one)) names.set(one, `p${names.size}`);
    parameters[names.get(one)] = value;
    return names.get(one);
  }

  function part(one) {
    if (Array.isArray(one)) return render(one);
    if (typeof one === 'string') return one;
    if (one.operator) return render(q`${one.left} ${OPERATORS[one.operator]} ${one.right}`);
    if (one.list) return `(:...${bind(one, one.list.map(given))})`;
    if (one.stored) {
      const { source, column, value } = one.stored;
      return `(:...${bind(one, columns ? columns[source.table][column].lookup(value) : [toPlain(value)])})`;
    }
    if (!one.source) return `:${bind(one, given(one.value))}`;
    const { alias, table, isOuter } = one.source;
    if (!one.column) return `${prefix}${table} ${alias}`;
    if (!alias && !isOuter && !one.spelling) return one.column;
    return (alias ?? prefix + table) + (one.spelling ?? `.${one.column}`);
  }

  const render = (parts) => parts.map(part).join('');
  const where = (...sources) => render(g.condition(sources));
  const name = g.pick(['users', 'users', 'users', 'posts', 'accounts']);
  const [own, source, repository] = [{ table: name }, g.source(name), db.getRepository(name)];
  const id = `${source.alias}.id`;
  const direction = g.pick(['ASC', 'DESC']);
  const select = () => repository.createQueryBuilder(source.alias);
  const change = () => repository.createQueryBuilder();
  const many = (query, more) => ({ run: () => query.setParameters(parameters).getMany(), ...more });
  const raw = (query) => ({ run: () => query.setParameters(parameters).getRawMany(), isRaw: true });
  const call = (work) => ({ run: () => work().then(() => []), writes: true });

  function write(query) {
    query.setParameters(parameters);
    if (g.dialect !== 'postgres' || g.oneIn(2)) return call(() => query.execute());
    return { run: async () => (await query.returning('*').execute()).raw, writes: true, isRaw: true };
  }

  function findWhere(table) {
    const one = g.column({ table }, 'searchable', 'plain');
    const any = g.encrypted({ table });
    const [value, other, { list }] = [g.value(one).value, g.value(any).value, g.list(one)];
    const on =
      ({ column }, make) =>
      () => ({ [column]: make });
    return g.choose(
      [
        on(one, value),
        on(one, t.Equal(value)),
        on(one, t.Not(value)),
        on(one, t.In(list)),
        on(one, t.Not(t.In(list))),
        g.dialect === 'postgres' && on(one, t.Any(list.map(given))),
        on(any, t.IsNull()),
        on(any, t.Not(t.IsNull())),
      ],
      [
        on(any, other),
        on(any, t.MoreThan(other)),
        on(any, t.Between(other, other)),
        on(one, t.Or(t.Equal(value), t.IsNull())),
        on(one, t.And(t.Not(value), t.In(list))),
        on(g.text({ table }, 'searchable'), t.Like('secret-a%')),
        () => {
          const key = bind({}, given(other));
          return { [any.column]: t.Raw((path) => `${path} = :${key}`, { [key]: given(other) }) };
        },
      ],
    );
  }

  const criteria = () => g.some(() => ({ ...findWhere(name), ...(g.oneIn(2) && findWhere(name)) }));

  function find() {
    const order = { [g.sorted(own).column]: direction, id: 'ASC' };
    const options = { where: criteria(), order, take: g.pick([undefined, 3]) };
    return { run: () => repository.find(options), isOrdered: true };
  }

  function findRelated() {
    const options = { where: { ...findWhere('posts'), user: findWhere('users') }, relations: { user: true } };
    const order = { user: { [g.sorted({ table: 'users' }).column]: direction }, id: 'ASC' };
    const take = g.pick([undefined, 3]);
    return { run: () => db.manager.find('posts', { ...options, order, take }), isOrdered: true };
  }

  function join() {
    const other = g.source(g.pick(Object.keys(TABLES)));
    const on = g.choose(
      [() => `${other.alias}.id = ${id}`, () => `${other.alias}.id = ${id} AND ${where(other)}`],
      [() => render(q`${g.text(other)} = ${g.text(source)}`)],
    );
    const query = select()
      .select(id, 'id')
      .addSelect(part(g.column(other)), g.pick(['name', 'email', 'note']));
    const method = g.pick(['innerJoin', 'leftJoin', 'addFrom']);
    if (method === 'addFrom') query.addFrom(other.table, other.alias).where(on);
    else query[method](other.table, other.alias, on);
    return raw(query.andWhere(where(source, other)));
  }

  function derived() {
    const column = g.choose([() => g.text(source, 'plain')], [() => g.encrypted(source)]);
    const as = g.pick(['email', 'name', 'x']);
    const inner = select().select(id, 'id').addSelect(part(column), as).where(where(source));
    const outer = db.createQueryBuilder().select('sub.*');
    if (g.oneIn(2)) outer.addCommonTableExpression(inner, 'cte').from('cte', 'sub');
    else outer.from(`(${inner.getQuery()})`, 'sub');
    return raw(outer.where(render(q`sub.${as} = ${g.value(column)}`)));
  }

  function group() {
    const key = part(g.grouped(source));
    return raw(
      select()
        .select(key, 'k')
        .addSelect(render(g.aggregate(source)), 'x')
        .where(where(source))
        .groupBy(key),
    );
  }

  function upsert() {
    const target = name === 'accounts' ? g.pick(['id', 'email', 'email']) : 'id';
    const key = g.pick([1, 2, 7, 8, 20]);
    const row = { ...g.row(name, key), id: target === 'id' ? key : 30 };
    if (g.oneIn(3)) return write(change().insert().values(row).orIgnore());
    const skipUpdateIfNoValuesChanged = g.choose([() => false], [() => true]);
    return call(() => repository.upsert(row, { conflictPaths: [target], skipUpdateIfNoValuesChanged }));
  }

  function assign() {
    const [column, parts] = g.assignment(own);
    const text = render(parts);
    return write(
      change()
        .update()
        .set({ [column]: () => text })
        .where(where(own)),
    );
  }

  const callWith = (method, ...given) => call(() => repository[method](...given));
  const filter = () => many(select().where(where(source)));
  return g.choose([
    filter,
    filter,
    () => many(select().where(where(source)).orWhere(where(source)).andWhere(where(source))),
    () => {
      const query = select()
        .where(where(source))
        .orderBy(part(g.sorted(source)), direction);
      return many(query.addOrderBy(id).limit(4), { isOrdered: true });
    },
    find,
    findRelated,
    join,
    derived,
    group,
    () =>
      raw(
        select()
          .select(id, 'id')
          .addSelect(render(g.selected(source)), 'x'),
      ),
    () => many(select().distinct().where(where(source))),
    () =>
      raw(
        select()
          .select(part(g.grouped(source)), 'x')
          .distinct(),
      ),
    () => {
      const query = select().where(where(source)).setParameters(parameters);
      return { run: async () => [await query.getCount()] };
    },
    () =>
      write(
        change()
          .insert()
          .values(g.some((_, at) => g.row(name, 20 + at))),
      ),
    () => write(change().update().set(g.changes(name)).where(where(own))),
    () => write(change().delete().where(where(own))),
    () => callWith('update', findWhere(name), g.changes(name)),
    () => callWith('delete', findWhere(name)),
    () => callWith('save', { id: g.pick([1, 8, 20]), ...g.changes(name) }),
    assign,
    upsert,
  ]);
}
