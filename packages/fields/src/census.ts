import { AcsError } from '@acs/crypto';
import { isAbsent } from './column.js';
import type { Row } from './field.js';
import { examine, openMigration, rewrite, type ScanOptions, type Target } from './migration.js';
import { inspectValue } from './stored.js';

/** What one column holds. */
export interface FieldCensus {
  nulls: number;
  /** Values by the id of the key that they name, whether or not they decrypt. */
  keys: Record<string, number>;
  /** Blind indexes by the id of their key. */
  indexes: Record<string, number>;
  /** Readable values by scheme: `random`, `deterministic`, `plaintext`, and another library's `name` or else `other`. */
  schemes: Record<string, number>;
  /** Values that no scheme reads. */
  unreadable: number;
  /** Other rows that a backfill has yet to put right, such as those with a missing or stale blind index. */
  outdated: number;
}

/** What a table holds. */
export interface Census<Name extends PropertyKey = string> {
  rows: number;
  fields: Record<Name, FieldCensus>;
}

/** Decrypts every value of some columns, and counts them by key and scheme. It changes nothing. */
export async function census<Fields extends ScanOptions['fields']>(
  options: ScanOptions & { fields: Fields },
): Promise<Census<keyof Fields>> {
  const { targets, pages } = await openMigration(options);
  const tallies = targets.map((target): [Target, FieldCensus] => [
    target,
    { nulls: 0, keys: {}, indexes: {}, schemes: {}, unreadable: 0, outdated: 0 },
  ]);
  let rows = 0;
  for await (const page of pages) {
    rows += page.length;
    for (const [target, tally] of tallies) for (const { row } of page) count(target, row, tally);
  }
  return { rows, fields: Object.fromEntries(tallies.map(([{ name }, tally]) => [name, tally])) as never };
}

function count(target: Target, row: Row, tally: FieldCensus): void {
  const { field, source } = target;
  const stored = inspectValue(row[field.stored]);
  add(tally.keys, stored?.keyId);
  add(tally.indexes, field.index && inspectValue(row[field.index])?.keyId);
  const reading = examine(row, (record) => field.read(record));
  if (reading instanceof AcsError) {
    tally.unreadable++;
    return;
  }
  const { other } = reading;
  if (isAbsent(row[field.stored])) tally.nulls++;
  else add(tally.schemes, typeof other === 'object' ? (other.name ?? 'other') : (other ?? stored?.mode));
  const isDone = examine(row, (record) => (source ? !rewrite(target, record) : reading.isCurrent()));
  if (isDone !== true) tally.outdated++;
}

function add(counts: Record<string, number>, name: string | undefined): void {
  if (name) counts[name] = (counts[name] ?? 0) + 1;
}
