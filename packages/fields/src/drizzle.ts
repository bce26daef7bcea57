import { AcsError } from '@acs/crypto';
import { type Column as DrizzleColumn, inArray, is, SQL, sql } from 'drizzle-orm';
import type { CustomTypeParams } from 'drizzle-orm/pg-core';
import { mappingOf, mappings, rewrite } from './drizzle-sql.js';
import { Mapping, type MatchOptions, search } from './orm.js';
import type { Column } from './types.js';

export type { MatchOptions };

interface Dialect {
  sqlToQuery(query: SQL, source?: unknown): unknown;
  buildSelection(fields: { field: unknown }[], options?: unknown): SQL;
}

const guarded = new WeakSet<Dialect>();

/**
 * Describes an encrypted column to the `customType` of any dialect.
 *
 * @example
 * ```ts
 * const users = pgTable('users', { email: customType(encrypted(email))().notNull() });
 * ```
 */
export function encrypted<Value>(column: Column<Value>, sqlType = 'text'): CustomTypeParams<{ data: Value }> {
  return typeFor(new Mapping(column, 'values'), sqlType);
}

/** Like `encrypted`, for the text that `rowFunctions` or an accessor makes. Search it with `matches`. */
export function ciphertext(column: Column, sqlType = 'text'): CustomTypeParams<{ data: string }> {
  return typeFor(new Mapping(column, 'ciphertext'), sqlType);
}

function typeFor<Value>(mapping: Mapping, sqlType: string): CustomTypeParams<{ data: Value }> {
  const toDriver = (): never => mapping.refuseUnguarded();
  mappings.set(toDriver, mapping);
  return { dataType: () => sqlType, toDriver, fromDriver: (stored) => mapping.read(stored) as Value };
}

/** Makes a database and its transactions write and search encrypted columns, and refuse to sort them. Returns `db`. */
export function withEncryption<Database extends object>(db: Database): Database {
  const { dialect } = Object(db) as { dialect?: Dialect };
  if (!dialect?.sqlToQuery) throw new AcsError('invalid_argument', 'withEncryption needs what drizzle() returned.');
  if (guarded.has(dialect)) return db;
  guarded.add(dialect);
  const { sqlToQuery, buildSelection } = dialect;
  dialect.sqlToQuery = (query, source) => sqlToQuery.call(dialect, rewrite(query), source);
  // This step turns columns into bare names, which could no longer be recognised.
  dialect.buildSelection = (fields, options) =>
    buildSelection.call(
      dialect,
      fields.map((one) => ({ ...one, field: rewriteField(one.field) })),
      options,
    );
  return db;
}

function rewriteField(field: unknown): unknown {
  if (is(field, SQL)) return rewrite(field);
  return is(field, SQL.Aliased) && !Reflect.get(field, 'isSelectionField')
    ? rewrite(field.sql).as(field.fieldAlias)
    : field;
}

/** The condition that a column has this value, under any key or earlier scheme, through its blind index if it has one. */
export function matches(column: DrizzleColumn, value: unknown, options: MatchOptions<DrizzleColumn> = {}): SQL {
  const mapping = mappingOf(column);
  if (!mapping) throw new AcsError('invalid_argument', 'matches needs a column made with encrypted or ciphertext.');
  const { stored, index } = search(mapping.column, value, options);
  // In SQL of its own, the column is not taken for one whose operands are still to be encrypted.
  const byText = inArray(sql`${column}`, stored);
  return options.index ? sql`(${inArray(options.index, index)} or ${byText})` : byText;
}
