// A unique index cannot see one value under two keys. So while a value is locked, its rows are brought to one form.

import { AcsError } from '@acs/crypto';
import { ignore, toHex, utf8 } from '@acs/crypto/internal';
import { sha256 } from '@noble/hashes/sha2.js';
import { isAbsent } from '../column.js';
import { Field, type FieldOptions } from '../field.js';
import { invalid, isName } from '../scheme.js';
import type { Column } from '../types.js';
import { Connection, type Query } from './connection.js';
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
  /** The row, if the field takes its scope from it. */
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
  const { query, table, field: given, value, record = {} } = options ?? {};
  if (typeof query !== 'function' || !isName(table) || !given || typeof work !== 'function')
    throw invalid('Give query, table, field and a function to run.');
  const name = typeof given.column === 'string' ? given.column : given.column?.column;
  const field = new Field(name, given as Column | FieldOptions, name);
  const { core, stored, index } = field;
  if (core.isConditional || field.properties.length > (index ? 2 : 1))
    throw new AcsError('unsupported', `${core.name}: A field with when or parts has no one form for a value.`);

  const connection = new Connection(query, table);
  const locks = LOCKS[await connection.database()](connection, table);
  await locks.begin(stored);
  if (isAbsent(value)) return work();

  const formsNow = (): Forms => formsOf(field, value, record);
  const { today, texts } = formsNow();
  // One order for all, so that two writers cannot each hold a lock that the other wants.
  const names = [...new Set(Object.values(texts).flat())].map((text) => toHex(sha256(utf8(text)))).sort();
  const held: string[] = [];
  try {
    for (const one of names) {
      await locks.lock(one);
      held.push(one);
    }
    for (const [column, all] of Object.entries(texts)) {
      if (all.some((text) => text !== today)) await locks.rewrite(index ?? stored, today, column, all);
    }
    const result = await work();
    if (formsNow().today === today) return result;
    throw new AcsError('conflict', `${core.name}: Its key changed meanwhile. Roll back, and try again.`, {
      retryable: true,
    });
  } finally {
    // Unlocking fails only if the connection is lost, and its locks with it.
    for (const one of held) await locks.unlock?.(one).catch(ignore);
  }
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
