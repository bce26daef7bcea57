// What a backfill and a census share: the walk through a table, and the judgement of each value.

import { AcsError } from '@acs/crypto';
import { checkInteger, pause, quote } from '@acs/crypto/internal';
import { isAbsent } from './column.js';
import { Field, type FieldOptions, type Row } from './field.js';
import { fieldsOf } from './model.js';
import { parseValue } from './plaintext.js';
import { invalid, isName } from './scheme.js';
import { type Query, type Snapshot, Table } from './table.js';
import type { Column } from './types.js';

type KeyPart = string | number | bigint;

/** A field whose properties are the table's columns. */
export interface MigratedField extends FieldOptions {
  /** Where the true value is while two places are written: a column of plaintext, or another field. */
  from?: string | FieldOptions;
}

/** Which rows and columns `backfill` and `census` read. */
export interface ScanOptions {
  /** Runs one statement on PostgreSQL, outside any transaction, and gives its rows. */
  query: Query;
  /** Its name, or `schema.name`. */
  table: string;
  primaryKey: string | readonly string[];
  /** By the name of the column, unless `stored` gives another. */
  fields: Readonly<Record<string, Column | MigratedField>>;
  /** Further columns that a scope, a context, a condition or another library's scheme reads. */
  select?: readonly string[];
  /** Starts after this key, such as the cursor of an earlier run. */
  after?: KeyPart | readonly KeyPart[];
  /** Ends with this key. */
  through?: KeyPart | readonly KeyPart[];
  /** Rows that are read and updated at once: 500 by default. */
  batchSize?: number;
  /** Milliseconds to wait between batches. */
  pause?: number;
  signal?: AbortSignal;
}

/** A field, and where its value comes from if that is elsewhere. */
export interface Target {
  name: string;
  field: Field;
  source: string | Field | undefined;
}

/** A table that is ready to be walked once. */
export interface Migration {
  table: Table;
  targets: Target[];
  pages: AsyncIterable<Snapshot[]>;
}

export async function openMigration(options: ScanOptions): Promise<Migration> {
  const { query, table: name, fields, select = [], batchSize = 500, pause: wait = 0, signal } = options;
  const key = [options.primaryKey].flat();
  if (typeof query !== 'function' || key.length === 0 || ![name, ...key].every(isName))
    throw invalid('Give query, table and primaryKey.');
  if (!Array.isArray(select) || !select.every(isName)) throw invalid('select must list names of columns.');
  checkInteger(batchSize, 'batchSize', 1, 100_000);
  checkInteger(wait, 'pause', 0, 2 ** 31 - 1);
  const [after, through] = [options.after, options.through].map((bound) => boundOf(bound, key));

  const targets = fieldsOf(fields ?? {}).map(([name, field]): Target => {
    const { from } = fields[name] as MigratedField;
    if (field.core.shared.isProtected) throw new AcsError('unsupported', 'Protected mode cannot read values.');
    field.core.shared.keys();
    return { name, field, source: typeof from === 'object' ? new Field(name, from, name) : from };
  });
  const written = targets.flatMap(({ field }) => field.properties);
  const sources = targets.flatMap(({ source = [] }) => (source instanceof Field ? source.properties : source));
  if (written.length === 0) throw invalid('Give at least one field.');
  const clash = written.find((one, at) => [...key, ...sources, ...written.slice(at + 1)].includes(one));
  if (clash) throw invalid(`${quote(clash)} cannot be rewritten: it is in the key, is a source, or is in two fields.`);

  const table = new Table(query, { table: name, key, written, sources, further: select }, signal);
  await table.describe();
  async function* walk(): AsyncGenerator<Snapshot[]> {
    let page = await table.page(after, through, batchSize);
    while (page.length > 0) {
      yield page;
      if (page.length < batchSize) return;
      if (wait > 0) await pause(wait, signal);
      page = await table.page(page.at(-1)?.key, through, batchSize);
    }
  }
  return { table, targets, pages: walk() };
}

function boundOf(bound: ScanOptions['after'], key: string[]): string[] | undefined {
  if (isAbsent(bound)) return undefined;
  const parts = [bound].flat();
  const isExact = (part: unknown): boolean => ['string', 'bigint'].includes(typeof part) || Number.isSafeInteger(part);
  if (parts.length === key.length && parts.every(isExact)) return parts.map(String);
  throw invalid('after and through take text or an exact integer for each column of the key.');
}

/**
 * Gives what `work` makes of a row, or the error that it met. Asking for a column that was not read ends the whole run:
 * values would be tied to "undefined", and the application could never read them.
 */
export function examine<T>(row: Row, work: (record: Row) => T): T | AcsError {
  let missing: string | undefined;
  let result: T | AcsError;
  const record = new Proxy(row, {
    get(_, name): unknown {
      if (typeof name === 'string' && !(name in row)) missing ??= name;
      return Reflect.get(row, name);
    },
  });
  try {
    result = work(record);
  } catch (error) {
    if (!(error instanceof AcsError)) throw error;
    result = error;
  }
  if (missing !== undefined) throw invalid(`A field reads the column ${quote(missing)}. Add it to select.`);
  return result;
}

/** What must be stored to make a field current, or `undefined` if it is. */
export function rewrite({ field, source }: Target, record: Row): Row | undefined {
  if (source === undefined) {
    const reading = field.read(record);
    return reading.isCurrent() ? undefined : field.write(reading.value, record);
  }
  const value = source instanceof Field ? source.read(record).value : plaintextIn(record, source, field);
  // Perhaps the source is no longer written, and this is the only copy.
  if (isAbsent(value) && !isAbsent(record[field.stored]))
    throw new AcsError(
      'conflict',
      `${field.core.name}: It has a value and its source has none. Clear it, or drop from.`,
    );
  if (field.holds(record, value) && field.read(record).isCurrent()) return undefined;
  const values = field.write(value, record);
  // A deterministic column holds the source's value as it is once normalised.
  return field.properties.every((name) => values[name] === record[name]) ? undefined : values;
}

function plaintextIn(record: Row, source: string, { core }: Field): unknown {
  const value = isAbsent(record[source]) ? null : parseValue(core.scheme.type, record[source]);
  if (value !== undefined) return value;
  throw new AcsError('invalid_format', `${core.name}: What ${quote(source)} holds is not of the column's type.`);
}
