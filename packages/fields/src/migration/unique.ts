// A unique index cannot tell that texts under two keys are one value. So the value is locked, and the rows that have it are
// rewritten to its current text.

import { AcsError } from '@acs/crypto';
import { ignore } from '@acs/crypto/internal';
import { toHex, utf8 } from '@acs/format/bytes';
import { sha256 } from '@noble/hashes/sha2.js';
import { invalid, isAbsent, isName, unsupported } from '../checks.js';
import type { Column } from '../column/types.js';
import { withBlindIndexes } from '../column/with-blind-indexes.js';
import { Field, type FieldOptions, type Row } from '../record/field.js';
import { Connection, type Query } from './databases/connection.js';
import type { RowFilter } from './databases/locks.js';
import { mysqlLocks } from './databases/mysql.js';
import { postgresLocks } from './databases/postgres.js';
import { sqliteLocks } from './databases/sqlite.js';

const LOCKS = { postgres: postgresLocks, mysql: mysqlLocks, sqlite: sqliteLocks };

/** Options of `withUniqueValue`. */
export interface UniqueOptions<Value> {
  /** Runs one statement inside your transaction, on its connection, and returns its rows. */
  query: Query;
  /** Its name, or `schema.name`. */
  table: string;
  /** A column, or its options with SQL names. `stored` is the column's own name by default. */
  field: Column<Value> | FieldOptions<Value>;
  value: Value | null | undefined;
  /** The row with SQL names, if the field takes its scope or its tenant from it. */
  record?: object;
}

/**
 * Runs `work`, in which a unique index and `ON CONFLICT` see every row that has a value, even during a change of key. Call it
 * inside a transaction, and roll that back if it throws.
 *
 * @example
 * ```ts
 * await withUniqueValue({ query, table: 'users', field: email, value }, () => tx.insert(users).values({ email: value }));
 * ```
 */
export async function withUniqueValue<Value, Result>(
  options: UniqueOptions<Value>,
  work: () => Result | PromiseLike<Result>,
): Promise<Result> {
  const { query, table, field: given, value } = options ?? {};
  if (typeof query !== 'function' || !isName(table) || !given || typeof work !== 'function')
    throw invalid('Give query, table, field and a function to run.');
  const column = (typeof given.column === 'string' ? given : given.column) as Column<Value>;
  const field = new Field(column?.column, given as Column | FieldOptions, column?.column);
  const { core, index } = field;
  if (core.isConditional || field.properties.length > (index ? 2 : 1))
    throw unsupported(`${core.name}: A field with when or parts has no one form for a value.`);
  return withBlindIndexes(column, [value], () => whileLocked(field, options, work));
}

async function whileLocked<Result>(
  field: Field,
  { query, table, value, record = {} }: UniqueOptions<unknown>,
  work: () => Result | PromiseLike<Result>,
): Promise<Result> {
  const { core, stored, index } = field;
  const connection = new Connection(query, table);
  const locks = LOCKS[await connection.database()](connection, table);
  await locks.begin(stored);
  // A unique index allows any number of nulls, and null is what another library's index stores for a value that it skips.
  if (isAbsent(value) || (core.scheme.foreignIndex && core.withColumnName(() => core.index(value, {})) === null))
    return work();

  const formsNow = (): Forms => formsOf(field, value, record);
  const { current, texts } = formsNow();
  const within = [...scopeColumns(field, record), ...tenantColumns(field, record)];
  // Every writer locks in sorted order, so that two of them cannot deadlock.
  const names = [...new Set(Object.values(texts).flat())].map((text) => toHex(sha256(utf8(text)))).sort();
  const held: string[] = [];
  try {
    for (const one of names) {
      await locks.lock(one);
      held.push(one);
    }
    let isRewritten = false;
    for (const [column, all] of Object.entries(texts)) {
      if (all.every((text) => text === current)) continue;
      if (await locks.rewrite(index ?? stored, current, { column, texts: all, within })) isRewritten = true;
    }
    const result = await work();
    // Plaintext is written as the caller spelt it. Normalise it, or no other spelling would find the row.
    if (isRewritten && !index && core.writeAs === 'plaintext') {
      const normal = formsOf(field, core.scheme.normalize(value), record).current;
      if (normal !== current) await locks.rewrite(stored, normal, { column: stored, texts: [current], within });
    }
    if (formsNow().current === current) return result;
    throw new AcsError('conflict', `${core.name}: Its key changed meanwhile. Roll back, and try again.`, {
      retryable: true,
    });
  } finally {
    // Unlocking fails only if the connection is lost, and its locks with it.
    for (const one of held) await locks.unlock?.(one).catch(ignore);
  }
}

/**
 * The columns that limit a rewrite to this scope. Plaintext matches in every scope, and another scope's row would be
 * unreadable under this scope's key.
 */
function scopeColumns(field: Field, record: object): RowFilter['within'] {
  if (!field.core.findsOtherScopes || field.scopeOf(record) === undefined) return [];
  return columnsReadBy(field, record, 'scope');
}

/** The same for this tenant. */
function tenantColumns(field: Field, record: object): RowFilter['within'] {
  if (!field.core.findsOtherTenants) return [];
  const columns = columnsReadBy(field, record, 'tenant');
  field.core.withColumnName(() => field.checkTenant(record));
  return columns;
}

function columnsReadBy(field: Field, record: object, reader: 'scope' | 'tenant'): RowFilter['within'] {
  const columns = field.dependencies(record, [reader]).map((name) => [name, (record as Row)[name]] as const);
  if (columns.length > 0 && columns.every(([, value]) => ['string', 'number', 'bigint'].includes(typeof value)))
    return columns.map(([name, value]) => [name, String(value)]);
  throw unsupported(
    `${field.core.name}: Its earlier forms have no ${reader}, so ${reader} must read columns of the record that hold text or integers.`,
  );
}

interface Forms {
  /** The text that would be written to the unique column now. */
  current: string;
  /** All that each column may hold for the value. */
  texts: Record<string, string[]>;
}

function formsOf(field: Field, value: unknown, record: object): Forms {
  const { core, stored, index } = field;
  const call = { scope: core.withColumnName(() => field.scopeOf(record)), record };
  const found = core.withColumnName(() => core.search(value, call));
  const current = core.withColumnName(() => (index ? core.index(value, call) : core.write(value, call)));
  if (typeof current !== 'string' || !found.stored.every((text) => typeof text === 'string'))
    throw unsupported(`${core.name}: Its schemes must store text.`);
  return { current, texts: { [stored]: found.stored, ...(index && { [index]: found.index }) } };
}
