// The judgement of each value: what must be stored to make it current, if that loses nothing.

import { AcsError } from '@acs/crypto';
import { ignore } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import { isAbsent } from '../column.js';
import { Field, type Row } from '../field.js';
import { parseValue } from '../plaintext.js';
import type { Reading } from '../reading.js';
import { invalid } from '../scheme.js';
import { fitsJson, isExactPlaintext } from './exact.js';

/** A field, and where its value comes from if that is elsewhere. */
export interface Target {
  name: string;
  field: Field;
  source: string | Field | undefined;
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

/** Runs `work` on a row once its slow blind indexes have been computed, each once and without blocking. */
export async function withIndexesOf<T>(targets: Target[], row: Row, work: () => T, signal?: AbortSignal): Promise<T> {
  const releases: (() => void)[] = [];
  try {
    for (const { field, source = field } of targets.filter(({ field }) => field.core.scheme.foreignIndex)) {
      signal?.throwIfAborted();
      const value = examine(row, (record) =>
        source instanceof Field ? source.read(record).value : plaintextIn(record, source, field),
      );
      // Whatever fails here fails again in `work`, which reports it.
      if (isAbsent(value) || value instanceof AcsError) continue;
      await field.core.foreignIndexes.hold(value, 'write', releases).catch(ignore);
    }
    return work();
  } finally {
    for (const release of releases) release();
  }
}

/** What must be stored to make a field current, or `undefined` if it is. */
export function rewrite({ field, source }: Target, record: Row): Row | undefined {
  if (source === undefined) {
    const reading = field.read(record);
    if (reading.isCurrent()) return undefined;
    return field.renew(reading, record) ?? writeExactly(field, exactValue(field, record, reading), record);
  }
  const value = source instanceof Field ? exactValue(source, record) : plaintextIn(record, source, field);
  // Perhaps the source is no longer written, and this is the only copy.
  if (isAbsent(value) && !isAbsent(record[field.stored]))
    throw new AcsError(
      'conflict',
      `${field.core.name}: It has a value and its source has none. Clear it, or drop from.`,
    );
  if (field.holds(record, value) && field.read(record).isCurrent()) return undefined;
  const values = writeExactly(field, value, record);
  // A deterministic column holds the source's value as it is once normalised.
  return field.properties.every((name) => values[name] === record[name]) ? undefined : values;
}

function plaintextIn(record: Row, source: string, field: Field): unknown {
  const { core } = field;
  const value = isAbsent(record[source]) ? null : parseValue(core.scheme.type, record[source]);
  if (value !== undefined && !isExactPlaintext(core.scheme.type, record[source], value)) throw wouldChange(field);
  if (value !== undefined) return value;
  throw new AcsError('invalid_format', `${core.name}: What ${quote(source)} holds is not of the column's type.`);
}

function wouldChange({ core }: Field): AcsError {
  return new AcsError(
    'invalid_format',
    `${core.name}: Its type cannot hold the stored value exactly. Correct the row, or use a type such as string.`,
  );
}

function exactValue(field: Field, record: Row, { value, other, isExact }: Reading = field.read(record)): unknown {
  const isWhole =
    other === 'plaintext'
      ? isExactPlaintext(field.core.scheme.type, record[field.stored], value)
      : field.core.named(() => isExact?.() ?? true);
  if (isWhole) return value;
  throw wouldChange(field);
}

function writeExactly(field: Field, value: unknown, record: Row): Row {
  const values = field.write(value, record);
  if (isAbsent(value)) return values;
  const { scheme, writeAs } = field.core;
  if (scheme.type === 'json' && !fitsJson(value)) throw wouldChange(field);
  if (typeof writeAs !== 'object') return values;
  field.core.named(() => writeAs.checkRewrite?.(record[field.stored]));
  // Another library's type may hold less than ours, and its scheme may normalise.
  const written = { ...record, ...values };
  if (field.holds(written, value) || field.holds(written, scheme.normalize(value))) return values;
  throw wouldChange(field);
}

/** Gives the error of a value that cannot be read. A key service's outage ends the whole run. */
export async function unlessRowFails<T>(work: Promise<T>): Promise<T | AcsError> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof AcsError && !error.retryable) return error;
    throw error;
  }
}
