/**
 * Encrypted columns for Drizzle.
 *
 * @module
 */

import { type Column as DrizzleColumn, inArray, is, Placeholder, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { acrossCopies } from './across-copies.js';
import { invalid } from './checks.js';
import type { IndexCache } from './column/foreign-indexes.js';
import type { Column, ValueOf } from './column/types.js';
import { type ColumnKeys, hasKeys, openKeys } from './orm/column-keys.js';
import { bindColumns } from './orm/drizzle/bind.js';
import { type Builder, type Built, build } from './orm/drizzle/build.js';
import { contextFor } from './orm/drizzle/context.js';
import type { CustomType } from './orm/drizzle/custom-type.js';
import { Deferred } from './orm/drizzle/deferred.js';
import { rebuilders, watchSession } from './orm/drizzle/prepared.js';
import { mappingOf, registerColumn, tablesOf } from './orm/drizzle/tables.js';
import { builtOn } from './orm/drizzle/tree.js';
import type { Dialect, Query } from './orm/drizzle/types.js';
import { PENDING } from './orm/guard/operand.js';
import { STORED_MARK } from './orm/guard/tokens.js';
import { Mapping, type MatchOptions, search } from './orm/mapping.js';
import type { OptionsOf } from './orm/named-columns.js';

export type { MatchOptions };

/** What a dialect builds a statement from. */
interface Config {
  table?: unknown;
  from?: unknown;
  joins?: { table: unknown }[];
}

const BUILDERS = ['buildSelectQuery', 'buildUpdateQuery', 'buildDeleteQuery', 'buildRelationalQuery'];
const guarded = acrossCopies('drizzle.guarded', new WeakSet<Dialect>());

/**
 * Describes an encrypted column to the `customType` of any dialect. Its key is derived from `name`, so **keep the name as
 * it is when you rename the table or the column**. `withEncryption` gives it its keys.
 *
 * @example
 * ```ts
 * const users = pgTable('users', { email: customType(encrypted('users.email', { deterministic: true }))().notNull() });
 * ```
 */
export function encrypted<const Type = 'string', Codec = never>(
  name: string,
  options?: OptionsOf<Type>,
  sqlType?: string,
): CustomType<ValueOf<NoInfer<Type>>, Codec>;
/** The same for a column from `fields.column`, which has its keys already. */
export function encrypted<Value, Codec = never>(column: Column<Value>, sqlType?: string): CustomType<Value, Codec>;
export function encrypted(column: Column | string, second?: object | string, third?: string): unknown {
  if (typeof column === 'string') return typeFor(Mapping.named(column, second), third ?? 'text');
  return typeFor(new Mapping(column, 'values'), (second as string | undefined) ?? 'text');
}

/** Like `encrypted`, for the text that `rowFunctions` or an accessor makes. Search it with `matches`. */
export function ciphertext<Codec = never>(column: Column, sqlType = 'text'): CustomType<string, Codec> {
  return typeFor(new Mapping(column, 'ciphertext'), sqlType);
}

function typeFor<Type>(mapping: Mapping, sqlType: string): Type {
  const toDriver = (value: unknown): unknown => contextFor(mapping).encode(mapping, value);
  registerColumn(toDriver, mapping);
  return { dataType: () => sqlType, toDriver, fromDriver: (stored: unknown) => mapping.read(stored) } as Type;
}

/**
 * Loads the keys for the columns that the database's schema declares by name, and then guards the database as below.
 *
 * @example
 * ```ts
 * const db = await withEncryption(drizzle(url, { schema }), { keys: envKey(), keysetFile: 'acs.keyset' });
 * ```
 */
export function withEncryption<Database extends object>(db: Database, keys: ColumnKeys): Promise<Database>;
/**
 * Makes a database and its transactions encrypt each value for an encrypted column, and refuse any query that would
 * send plaintext or work on ciphertext. Returns `db`.
 */
export function withEncryption<Database extends object>(db: Database): Database;
export function withEncryption(db: object, keys?: ColumnKeys): object {
  const { dialect, session } = Object(db) as { dialect?: Dialect; session?: object };
  if (!dialect?.sqlToQuery) throw invalid('withEncryption needs what drizzle() returned.');
  if (hasKeys(keys)) return withKeys(db, keys);
  watchSession(session);
  if (guarded.has(dialect)) return db;
  guarded.add(dialect);
  for (const name of BUILDERS) noteTables(dialect, name);
  for (const name of ['sqlToQuery', '_sqlToQuery']) guardRendering(dialect, name, tablesOf(db));
  return db;
}

async function withKeys(db: object, keys: ColumnKeys): Promise<object> {
  const { fields, load } = openKeys(keys);
  await load();
  bindColumns(db, fields);
  return withEncryption(db);
}

/** The encrypted column behind one of Drizzle's, such as for a backfill. Call it after `withEncryption`. */
export function columnOf(column: DrizzleColumn): Column {
  const mapping = mappingOf(column);
  if (!mapping) throw invalid('columnOf needs a column made with encrypted or ciphertext.');
  return mapping.column;
}

function noteTables(dialect: Dialect, builder: string): void {
  const original: ((config: Config) => object) | undefined = Reflect.get(dialect, builder);
  if (!original) return;
  Reflect.set(dialect, builder, (config: Config) => {
    const built = original.call(dialect, config);
    const tables = [config.table, config.from, ...(config.joins ?? []).map(({ table }) => table)];
    builtOn.set(Object(Reflect.get(built, 'sql') ?? built), tables);
    return built;
  });
}

function guardRendering(dialect: Dialect, method: string, tables: Builder['tables']): void {
  const original: Dialect['sqlToQuery'] | undefined = Reflect.get(dialect, method);
  if (!original) return;
  Reflect.set(dialect, method, (query: SQL, source?: unknown): Query => {
    const builder: Builder = { dialect, tables, render: (self, query) => original.call(self, query, source) };
    const built = build(builder, query);
    if (built.isStale)
      rebuilders.set(built.query, {
        isStale: built.isStale,
        rebuild: (values) => build(builder, query, values) as Built,
      });
    return built.query;
  });
}

/**
 * Marks a column, a value or some SQL as stored text. Nothing within it is encrypted or checked.
 *
 * @example
 * ```ts
 * await db.$count(users, like(storedText(users.email), 'acs1.%'));
 * ```
 */
export function storedText(operand: SQLWrapper | string): SQL<string> {
  return sql<string>`${sql.raw(STORED_MARK)}(${operand})`;
}

/**
 * The condition that a column has this value, under any key or earlier scheme, through its blind index if it has one. The
 * value and the scope may be placeholders.
 */
export function matches(column: DrizzleColumn, value: unknown, options: MatchOptions<DrizzleColumn> = {}): SQL {
  const mapping = mappingOf(column);
  if (!mapping || mapping.holds === 'list') throw invalid('matches needs a column made with encrypted or ciphertext.');
  const { index } = options;
  const given = [value, options.scope];
  const last: IndexCache = new Map();
  const resolve = (one: unknown): unknown =>
    is(one, Placeholder) ? contextFor(mapping).placeholderValue(mapping, one.name) : one;
  const condition = new Deferred(() => {
    const [wanted, scope] = given.map(resolve);
    if (wanted === PENDING || scope === PENDING) return sql`${sql.placeholder('an encrypted value')}`;
    const texts = search(mapping.column, wanted, { index, scope: scope as string | undefined }, last);
    const byText = inArray(storedText(column), texts.stored);
    return index ? sql`(${inArray(index, texts.index)} or ${byText})` : byText;
  });
  // Build the SQL once now, so that a column that cannot be searched fails here and not when the query runs.
  if (!given.some((one) => is(one, Placeholder))) condition.getSQL();
  const result = sql`${condition}`;
  builtOn.set(result, [column]);
  return result;
}
