// A unique index cannot see one value under two keys. So while a value is locked, its rows are brought to one form.

import { AcsError } from '@acs/crypto';
import { ignore } from '@acs/crypto/internal';
import { toHex, utf8 } from '@acs/format/bytes';
import { sha256 } from '@noble/hashes/sha2.js';
import { isAbsent } from '../column.js';
import { Field, type FieldOptions, type Row } from '../field.js';
import { invalid, isName } from '../scheme.js';
import type { Column } from '../types.js';
import { withBlindIndexes } from '../with-blind-indexes.js';
import { Connection, type Query } from './connection.js';
import type { Rows } from './locks.js';
import { mysqlLocks } from './mysql-locks.js';
import { postgresLocks } from './postgres-locks.js';
import { sqliteLocks } from './sqlite-locks.js';

const LOCKS = { postgres: postgresLocks, mysql: mysqlLocks, sqlite: sqliteLocks };

/** Options of `withUniqueValue`. */
export interface UniqueOptions<Value> {
  /** Runs one statement inside your transaction, on its connection, and gives its rows. */
  query: Query;
  /** Its name, or `schema.name`. */
  table: string;
  /** A column, or its options with SQL names. `stored` is the column's own name by default. */
  field: Column<Value> | FieldOptions<Value>;
  value: Value | null | undefined;
  /** The row with SQL names, if the field takes its scope from it. */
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
  const name = typeof given.column === 'string' ? given.column : given.column?.column;
  const field = new Field(name, given as Column | FieldOptions, name);
  const { core, index } = field;
  if (core.isConditional || field.properties.length > (index ? 2 : 1))
    throw new AcsError('unsupported', `${core.name}: A field with when or parts has no one form for a value.`);
  const column = (typeof given.column === 'string' ? given : given.column) as Column<Value>;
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
  // A unique index admits any number of nulls, which is what another library's index gives a value that it leaves out.
  if (isAbsent(value) || (core.scheme.foreignIndex && core.named(() => core.index(value, {})) === null)) return work();

  const formsNow = (): Forms => formsOf(field, value, record);
  const { today, texts } = formsNow();
  const within = scopeColumns(field, record);
  // One order for all, so that two writers cannot each hold a lock that the other wants.
  const names = [...new Set(Object.values(texts).flat())].map((text) => toHex(sha256(utf8(text)))).sort();
  const held: string[] = [];
  try {
    for (const one of names) {
      await locks.lock(one);
      held.push(one);
    }
    let isRewritten = false;
    for (const [column, all] of Object.entries(texts)) {
      if (all.every((text) => text === today)) continue;
      if (await locks.rewrite(index ?? stored, today, { column, texts: all, within })) isRewritten = true;
    }
    const result = await work();
    // Plaintext is written as the caller spelt it. Left so, the row would be found by no other spelling.
    if (isRewritten && !index && core.writeAs === 'plaintext') {
      const normal = formsOf(field, core.scheme.normalize(value), record).today;
      if (normal !== today) await locks.rewrite(stored, normal, { column: stored, texts: [today], within });
    }
    if (formsNow().today === today) return result;
    throw new AcsError('conflict', `${core.name}: Its key changed meanwhile. Roll back, and try again.`, {
      retryable: true,
    });
  } finally {
    // Unlocking fails only if the connection is lost, and its locks with it.
    for (const one of held) await locks.unlock?.(one).catch(ignore);
  }
}

/** Plaintext matches in every scope, and another scope's row would be lost under this one's key. */
function scopeColumns(field: Field, record: object): Rows['within'] {
  if (!field.core.findsOtherScopes || field.scopeOf(record) === undefined) return [];
  const columns = field.dependencies(record, ['scope']).map((name) => [name, (record as Row)[name]] as const);
  if (columns.length > 0 && columns.every(([, value]) => ['string', 'number', 'bigint'].includes(typeof value)))
    return columns.map(([name, value]) => [name, String(value)]);
  throw new AcsError(
    'unsupported',
    `${field.core.name}: Its earlier forms have no scope, so scope must read columns of the record that hold text or integers.`,
  );
}

interface Forms {
  /** What the unique column is given now. */
  today: string;
  /** All that each column may hold for the value. */
  texts: Record<string, string[]>;
}

function formsOf(field: Field, value: unknown, record: object): Forms {
  const { core, stored, index } = field;
  const call = { scope: core.named(() => field.scopeOf(record)), record };
  const found = core.named(() => core.search(value, call));
  const today = core.named(() => (index ? core.index(value, call) : core.write(value, call)));
  if (typeof today !== 'string' || !found.stored.every((text) => typeof text === 'string'))
    throw new AcsError('unsupported', `${core.name}: Its schemes must store text.`);
  return { today, texts: { [stored]: found.stored, ...(index && { [index]: found.index }) } };
}
