// Decides what must be stored to make each value current, and refuses a rewrite that would lose data.

import { AcsError } from '@acs/crypto';
import { ignore } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import { invalid, isAbsent } from '../checks.js';
import type { ReadResult } from '../column/foreign-schemes.js';
import { parseValue } from '../column/plaintext.js';
import { Field, type Row } from '../record/field.js';
import { fitsJson, isExactPlaintext } from './lossless.js';

/** A field to migrate. `source` is the plaintext column or other field that its value is copied from, if any. */
export interface Target {
  name: string;
  field: Field;
  source: string | Field | undefined;
}

/**
 * Runs `work` on a row, and returns its result or its `AcsError`. If it reads a column that was not selected, this throws
 * and ends the run: values would be tied to "undefined", and the application could never read them.
 */
export function tryOnRow<T>(row: Row, work: (record: Row) => T): T | AcsError {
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

/** Runs `work` on a row once its slow blind indexes have been computed, each once and without blocking. */
export async function withIndexesOf<T>(targets: Target[], row: Row, work: () => T, signal?: AbortSignal): Promise<T> {
  const releases: (() => void)[] = [];
  try {
    for (const { field, source = field } of targets.filter(({ field }) => field.core.scheme.foreignIndex)) {
      signal?.throwIfAborted();
      const value = tryOnRow(row, (record) =>
        source instanceof Field ? source.read(record).value : plaintextIn(record, source, field),
      );
      // Whatever fails here fails again in `work`, which reports it.
      if (isAbsent(value) || value instanceof AcsError) continue;
      await field.core.foreignIndexes.precompute(value, 'write', releases).catch(ignore);
    }
    return work();
  } finally {
    for (const release of releases) release();
  }
}

/** What must be stored to make a field current, or `undefined` if it is. */
export function valuesToStore({ field, source }: Target, record: Row): Row | undefined {
  if (source === undefined) {
    const reading = field.read(record);
    if (reading.isCurrent()) return undefined;
    return field.renew(reading, record) ?? writeExactly(field, exactValue(field, record, reading), record);
  }
  const value = source instanceof Field ? exactValue(source, record) : plaintextIn(record, source, field);
  // The source may no longer be written, in which case this is the only copy of the value.
  if (isAbsent(value) && !isAbsent(record[field.stored]))
    throw new AcsError(
      'conflict',
      `${field.core.name}: It has a value and its source has none. Clear it, or drop from.`,
    );
  if (field.hasValue(record, value) && field.read(record).isCurrent()) return undefined;
  const values = writeExactly(field, value, record);
  // A deterministic column holds the source's value as it is once normalised.
  return field.properties.every((name) => values[name] === record[name]) ? undefined : values;
}

function plaintextIn(record: Row, source: string, field: Field): unknown {
  const { core } = field;
  const value = isAbsent(record[source]) ? null : parseValue(core.scheme.type, record[source]);
  if (value === undefined)
    throw new AcsError('invalid_format', `${core.name}: What ${quote(source)} holds is not of the column's type.`);
  if (!isExactPlaintext(core.scheme.type, record[source], value)) throw lossyRewrite(field);
  return value;
}

function lossyRewrite({ core }: Field): AcsError {
  return new AcsError(
    'invalid_format',
    `${core.name}: Its type cannot hold the stored value exactly. Correct the row, or use a type such as string.`,
  );
}

function exactValue(field: Field, record: Row, { value, other, isExact }: ReadResult = field.read(record)): unknown {
  const isLossless =
    other === 'plaintext'
      ? isExactPlaintext(field.core.scheme.type, record[field.stored], value)
      : field.core.withColumnName(() => isExact?.() ?? true);
  if (isLossless) return value;
  throw lossyRewrite(field);
}

function writeExactly(field: Field, value: unknown, record: Row): Row {
  const values = field.write(value, record);
  if (isAbsent(value)) return values;
  const { scheme, writeAs } = field.core;
  if (scheme.type === 'json' && !fitsJson(value)) throw lossyRewrite(field);
  if (typeof writeAs !== 'object') return values;
  field.core.withColumnName(() => writeAs.checkRewrite?.(record[field.stored]));
  // Another library's type may hold less than ours, and its scheme may normalise.
  const written = { ...record, ...values };
  if (field.hasValue(written, value) || field.hasValue(written, scheme.normalize(value))) return values;
  throw lossyRewrite(field);
}

/** Returns the error of a value that cannot be read. A retryable one, such as a key service's outage, ends the run. */
export async function catchRowError<T>(work: Promise<T>): Promise<T | AcsError> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof AcsError && !error.retryable) return error;
    throw error;
  }
}
