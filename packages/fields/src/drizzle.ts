import { AcsError } from '@acs/crypto';
import { type Column as DrizzleColumn, inArray, is, Placeholder, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { Computed } from './foreign-indexes.js';
import { type Builder, type Built, build } from './orm/drizzle/build.js';
import { encode, placeholderValue } from './orm/drizzle/context.js';
import type { CustomType } from './orm/drizzle/custom-type.js';
import { Deferred } from './orm/drizzle/deferred.js';
import { sources, watchSession } from './orm/drizzle/prepared.js';
import { builtOn } from './orm/drizzle/survey.js';
import { declare, mappingOf, tablesOf } from './orm/drizzle/tables.js';
import type { Dialect, Query, Values } from './orm/drizzle/types.js';
import { LATER } from './orm/guard/operand.js';
import { STORED_MARK } from './orm/guard/tokens.js';
import { Mapping, type MatchOptions, search } from './orm/mapping.js';
import type { Column } from './types.js';

export type { MatchOptions };

/** What a dialect builds a statement from. */
interface Config {
  table?: unknown;
  from?: unknown;
  joins?: { table: unknown }[];
}

const BUILDERS = ['buildSelectQuery', 'buildUpdateQuery', 'buildDeleteQuery', 'buildRelationalQuery'];
const guarded = new WeakSet<Dialect>();

/**
 * Describes an encrypted column to the `customType` of any dialect.
 *
 * @example
 * ```ts
 * const users = pgTable('users', { email: customType(encrypted(email))().notNull() });
 * ```
 */
export function encrypted<Value, Codec = never>(column: Column<Value>, sqlType = 'text'): CustomType<Value, Codec> {
  return typeFor(new Mapping(column, 'values'), sqlType);
}

/** Like `encrypted`, for the text that `rowFunctions` or an accessor makes. Search it with `matches`. */
export function ciphertext<Codec = never>(column: Column, sqlType = 'text'): CustomType<string, Codec> {
  return typeFor(new Mapping(column, 'ciphertext'), sqlType);
}

function typeFor<Type>(mapping: Mapping, sqlType: string): Type {
  const toDriver = (value: unknown): unknown => encode(mapping, value);
  declare(toDriver, mapping);
  return { dataType: () => sqlType, toDriver, fromDriver: (stored: unknown) => mapping.read(stored) } as Type;
}

/**
 * Makes a database and its transactions encrypt each value that meets an encrypted column, and refuse any query that would
 * send plaintext or work on ciphertext. Returns `db`.
 */
export function withEncryption<Database extends object>(db: Database): Database {
  const { dialect, session } = Object(db) as { dialect?: Dialect; session?: object };
  if (!dialect?.sqlToQuery) throw new AcsError('invalid_argument', 'withEncryption needs what drizzle() returned.');
  watchSession(session);
  if (guarded.has(dialect)) return db;
  guarded.add(dialect);
  for (const name of BUILDERS) noteTables(dialect, name);
  for (const name of ['sqlToQuery', '_sqlToQuery']) guardRendering(dialect, name, tablesOf(db));
  return db;
}

function noteTables(dialect: Dialect, builder: string): void {
  const own: ((config: Config) => object) | undefined = Reflect.get(dialect, builder);
  if (!own) return;
  Reflect.set(dialect, builder, (config: Config) => {
    const built = own.call(dialect, config);
    const tables = [config.table, config.from, ...(config.joins ?? []).map(({ table }) => table)];
    builtOn.set(Object(Reflect.get(built, 'sql') ?? built), tables);
    return built;
  });
}

function guardRendering(dialect: Dialect, method: string, tables: Builder['tables']): void {
  const own: Dialect['sqlToQuery'] | undefined = Reflect.get(dialect, method);
  if (!own) return;
  Reflect.set(dialect, method, (query: SQL, source?: unknown): Query => {
    const builder: Builder = { dialect, tables, render: (self, query) => own.call(self, query, source) };
    const buildWith = (values?: Values) => build(builder, query, values);
    const built = buildWith();
    if (built.isStale)
      sources.set(built.query, { isStale: built.isStale, rebuild: (values) => buildWith(values) as Built });
    return built.query;
  });
}

/**
 * Says that a column, a value or some SQL means the stored text. Nothing within it is encrypted or checked.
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
  if (!mapping || mapping.holds === 'list')
    throw new AcsError('invalid_argument', 'matches needs a column made with encrypted or ciphertext.');
  const { index } = options;
  const given = [value, options.scope];
  const last: Computed = new Map();
  const condition = new Deferred(() => {
    const [wanted, scope] = given.map((one) => (is(one, Placeholder) ? placeholderValue(mapping, one) : one));
    if (wanted === LATER || scope === LATER) return sql`${sql.placeholder('an encrypted value')}`;
    const texts = search(mapping.column, wanted, { index, scope: scope as string | undefined }, last);
    const byText = inArray(storedText(column), texts.stored);
    return index ? sql`(${inArray(index, texts.index)} or ${byText})` : byText;
  });
  // What cannot be searched is refused here, and not when the query runs.
  if (!given.some((one) => is(one, Placeholder))) condition.getSQL();
  const result = sql`${condition}`;
  builtOn.set(result, [column]);
  return result;
}
