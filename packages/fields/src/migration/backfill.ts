import { AcsError } from '@acs/crypto';
import { isAbsent } from '../checks.js';
import type { Row } from '../record/field.js';
import type { Change, Snapshot } from './databases/table.js';
import { catchRowError, tryOnRow, valuesToStore, withIndexesOf } from './rewrite.js';
import { openMigration, type ScanOptions } from './scan.js';

/** How many times a row that keeps changing is read again before it counts as failed. */
const ATTEMPTS = 10;
const FAILURES_KEPT = 100;

/** A row that was left as it was. */
export interface BackfillFailure {
  /** Its primary key, as text. */
  key: string[];
  /** Why it failed. The message never contains a value. */
  error: AcsError;
}

/** A backfill's progress so far. */
export interface BackfillProgress {
  /** The sum of the next three. */
  scanned: number;
  /** Rows that were updated, or in a dry run would be. */
  updated: number;
  /** Rows that needed nothing, or were deleted meanwhile. */
  unchanged: number;
  failed: number;
  /** The first 100 failures. `onFailure` receives them all. */
  failures: BackfillFailure[];
  /** The primary key of the last row that is done. Pass it as `after` to resume. */
  cursor: string[] | undefined;
  /** Set if PostgreSQL's row-level security applies to the connection. Rows that it hides are not counted. */
  rowSecurity?: true;
}

/** Options of `backfill`. */
export interface BackfillOptions extends ScanOptions {
  /** Reads, decrypts and encrypts, but updates nothing. */
  dryRun?: boolean;
  /** Awaited after each batch. */
  onProgress?: (progress: BackfillProgress) => unknown;
  /** Awaited for each row that fails. */
  onFailure?: (failure: BackfillFailure) => unknown;
}

/**
 * Stores every value of some columns as the application would store it now, while the table is in use. A row is updated
 * only if it still holds what was read. Rows that fail do not stop the rest, so check `failed`.
 *
 * @example
 * ```ts
 * const query = async (sql: string, params: unknown[]) => (await pool.query(sql, params)).rows;
 * const { updated, failed } = await backfill({ query, table: 'users', primaryKey: 'id', fields: { email } });
 * ```
 */
export async function backfill(options: BackfillOptions): Promise<BackfillProgress> {
  const { table, targets, writeOnly, pages, underTenantOf } = await openMigration(options);
  const counts = { scanned: 0, updated: 0, unchanged: 0, failed: 0 };
  const failures: BackfillFailure[] = [];
  let cursor: string[] | undefined;
  const progress = (): BackfillProgress => ({ ...counts, failures: [...failures], cursor, ...table.caveats });

  async function fail({ key }: Snapshot, error: AcsError): Promise<void> {
    counts.failed++;
    if (counts.failed <= FAILURES_KEPT) failures.push({ key, error });
    await options.onFailure?.({ key, error });
  }

  async function valuesFor(row: Row): Promise<Row | AcsError> {
    const rewriteAll = (record: Row): Row => Object.assign({}, ...targets.map((one) => valuesToStore(one, record)));
    const values = await underTenantOf(
      row,
      () => withIndexesOf(targets, row, () => tryOnRow(row, rewriteAll), options.signal),
      (result) => !options.dryRun && !(result instanceof AcsError) && Object.keys(result).length > 0,
    );
    if (values instanceof AcsError) return values;
    for (const [name, core] of writeOnly) {
      if (isAbsent(row[name])) continue;
      const text = await catchRowError(core.renew(row[name], options.signal));
      if (text instanceof AcsError) return text;
      if (text !== undefined) values[name] = text;
    }
    return values;
  }

  /** Returns the rows that need a change, and counts the others. */
  async function plan(snapshots: Snapshot[]): Promise<Change[]> {
    const changes: Change[] = [];
    for (const snapshot of snapshots) {
      const values = await valuesFor(snapshot.row);
      if (values instanceof AcsError) await fail(snapshot, values);
      else if (Object.keys(values).length === 0) counts.unchanged++;
      else {
        table.checkTypes(values);
        changes.push({ ...snapshot, values });
      }
    }
    return changes;
  }

  /** Updates the rows, and returns the changes that were not made. */
  async function apply(changes: Change[]): Promise<Change[]> {
    try {
      const left = options.dryRun ? [] : await table.update(changes);
      counts.updated += changes.length - left.length;
      return left;
    } catch (error) {
      if (!(error instanceof AcsError) || error.code !== 'conflict') throw error;
      if (changes.length > 1) return changes;
      for (const change of changes) await fail(change, error);
      return [];
    }
  }

  /** Retries a row that changed after it was read. Its writer may have used the old key, so it may still need a rewrite. */
  async function retryAlone(change: Change): Promise<void> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const snapshot = await table.find(change.key);
      if (!snapshot) counts.unchanged++;
      if (!snapshot || (await apply(await plan([snapshot]))).length === 0) return;
    }
    const message = 'The row keeps changing, or a policy hides it from updates. Run again.';
    await fail(change, new AcsError('conflict', message));
  }

  for await (const page of pages) {
    for (const change of await apply(await plan(page))) await retryAlone(change);
    counts.scanned += page.length;
    cursor = page.at(-1)?.key;
    await options.onProgress?.(progress());
  }
  return progress();
}
