import { AcsError } from '@acs/crypto';
import { isAbsent } from '../checks.js';
import { inspectValue } from '../column/stored.js';
import type { WriteOnlyCore } from '../column/write-only.js';
import type { Field, Row } from '../record/field.js';
import { catchRowError, type Target, tryOnRow, valuesToStore, withIndexesOf } from './rewrite.js';
import { openMigration, type ScanOptions } from './scan.js';

/** What one column holds. */
export interface FieldCensus {
  nulls: number;
  /** Values by the id of the key that they name, whether or not they decrypt. Write-only values name master keys. */
  keys: Record<string, number>;
  /** Blind indexes by the id of their key, or by the `name` of another library's index. */
  indexes: Record<string, number>;
  /** Readable values by scheme: `random`, `deterministic`, `write-only`, `plaintext`, and another library's `name` or else `other`. */
  schemes: Record<string, number>;
  /** Values that no scheme reads. */
  unreadable: number;
  /** Other rows that a backfill has yet to rewrite, such as those with a missing or stale blind index. */
  outdated: number;
}

/** What a table holds. */
export interface Census<Name extends PropertyKey = string> {
  rows: number;
  fields: Record<Name, FieldCensus>;
  /** Set if PostgreSQL's row-level security applies to the connection. Rows that it hides are not counted. */
  rowSecurity?: true;
}

/** Decrypts every value of some columns, and counts them by key and scheme. It changes nothing. */
export async function census<Fields extends ScanOptions['fields']>(
  options: ScanOptions & { fields: Fields },
): Promise<Census<keyof Fields>> {
  const { table, targets, writeOnly, pages, underTenantOf } = await openMigration(options);
  const empty = (): FieldCensus => ({ nulls: 0, keys: {}, indexes: {}, schemes: {}, unreadable: 0, outdated: 0 });
  const tallies = targets.map((target) => ({ name: target.name, target, tally: empty() }));
  const writeOnlyTallies = writeOnly.map(([name, core]) => ({ name, core, tally: empty() }));
  let rows = 0;
  for await (const page of pages) {
    rows += page.length;
    for (const { row } of page) {
      const countAll = (): void => {
        for (const { target, tally } of tallies) count(target, row, tally);
      };
      await underTenantOf(row, () => withIndexesOf(targets, row, countAll, options.signal));
      for (const { name, core, tally } of writeOnlyTallies) {
        if (isAbsent(row[name])) tally.nulls++;
        else await countWriteOnly(core, row[name], tally, options.signal);
      }
    }
  }
  const fields = Object.fromEntries([...tallies, ...writeOnlyTallies].map(({ name, tally }) => [name, tally]));
  return { rows, fields: fields as never, ...table.caveats };
}

async function countWriteOnly(
  core: WriteOnlyCore,
  stored: unknown,
  tally: FieldCensus,
  signal?: AbortSignal,
): Promise<void> {
  const keys = await catchRowError(core.masterKeys(stored, signal));
  if (!(keys instanceof AcsError)) for (const key of keys) increment(tally.keys, key);
  const isCurrent = await catchRowError(core.isCurrent(stored, signal));
  if (isCurrent instanceof AcsError) tally.unreadable++;
  else increment(tally.schemes, 'write-only');
  if (isCurrent === false) tally.outdated++;
}

function count(target: Target, row: Row, tally: FieldCensus): void {
  const { field, source } = target;
  const stored = inspectValue(row[field.stored]);
  increment(tally.keys, stored?.keyId);
  increment(tally.indexes, field.index && indexName(field, row[field.index]));
  const reading = tryOnRow(row, (record) => field.read(record));
  if (reading instanceof AcsError) {
    tally.unreadable++;
    return;
  }
  const { other } = reading;
  if (isAbsent(row[field.stored])) tally.nulls++;
  else if (typeof other === 'object') increment(tally.schemes, other.name ?? 'other');
  else increment(tally.schemes, other ?? stored?.mode);
  const isDone = tryOnRow(row, (record) => (source ? !valuesToStore(target, record) : reading.isCurrent()));
  if (isDone !== true) tally.outdated++;
}

function indexName({ core }: Field, index: unknown): string | undefined {
  const [foreign] = core.foreignIndexes.all;
  return inspectValue(index)?.keyId ?? (foreign && !isAbsent(index) ? (foreign.name ?? 'other') : undefined);
}

function increment(counts: Record<string, number>, name: string | undefined): void {
  if (name) counts[name] = (counts[name] ?? 0) + 1;
}
