// What rotate and migrate share: running a change over many objects, and reporting on it.

import { ignore } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import type { Storage } from '@acs/storage';
import type { ListOptions } from '@acs/storage/driver';
import { settingsOf } from '@acs/storage/internal';
import type { Failed, Skipped, Visit, WalkOptions } from '../walk/types.js';
import { unlistedIn } from '../walk/unlisted.js';
import { walk } from '../walk/walk.js';

/** Options of a run that changes objects. */
export interface ChangeOptions {
  /** Does all the work of reading and unwrapping, and writes nothing. */
  dryRun?: boolean;
  /** Goes ahead on a store that does not enforce conditions. A write at the same moment may then be lost. */
  assumeNoWriters?: boolean;
}

/** How one object ended: changed, already `current`, `validated` by a dry run, `skipped` or `failed`. */
export type Outcome<Changed extends string> =
  { key: string; status: Changed | 'current' | 'validated' } | Skipped | Failed;

/** How many objects ended in each way. */
export type Counts<Changed extends string> = Record<Outcome<Changed>['status'], number> & {
  /** Set if the store keeps earlier versions of the objects, which still open under their old keys. */
  oldVersionsKept?: true;
  /** Set if the run may have missed objects: a key in `only` has none, or the store may hold some that it cannot list. */
  doubts?: string[];
};

/** Runs a change over the chosen objects, and counts how they end. */
export async function changeAll<Changed extends string>(
  files: Storage,
  changed: Changed,
  options: WalkOptions<Outcome<Changed>>,
  visit: Visit<Outcome<Changed>>,
): Promise<Counts<Changed>> {
  const tally = new Map<string, number>();
  let missingCount = 0;
  let firstMissing: string | undefined;
  function count(result: Outcome<Changed>): void {
    tally.set(result.status, (tally.get(result.status) ?? 0) + 1);
    if (!('reason' in result) || result.reason !== 'deleted') return;
    missingCount++;
    firstMissing ??= result.key;
  }
  // Only a header in the metadata can be replaced without the body of a small object.
  await walk<Outcome<Changed>>(files, options, visit, count, settingsOf(files).header === 'inline');
  const report = await changeReport(files, changed, tally, { ...options, thorough: !options.only });
  // A listed object that is missing was deleted. One that the caller named may exist under another object key.
  if (!options.only || firstMissing === undefined) return report;
  const doubt = `No object was found for ${missingCount} of the chosen keys, such as ${quote(firstMissing)}. Unless they were deleted, check the keys and the store.`;
  return { ...report, doubts: [doubt, ...(report.doubts ?? [])] };
}

/** Builds the report from the number of objects in each status. Set `thorough` if the run relied on a listing. */
export async function changeReport<Changed extends string>(
  files: Storage,
  changed: Changed,
  tally: ReadonlyMap<string, number>,
  { prefix, thorough, signal }: ListOptions,
): Promise<Counts<Changed>> {
  const statuses = [changed, 'current', 'validated', 'skipped', 'failed'];
  const counts = Object.fromEntries(statuses.map((status) => [status, tally.get(status) ?? 0]));
  const changedAny = counts[changed] !== 0;
  if (!changedAny && !thorough) return counts as Counts<Changed>;
  // This only adds warnings, so a failure, such as a missing permission, is ignored. An audit reports it as a doubt.
  const unlisted = await unlistedIn(files, { prefix, thorough, ignoreUploads: true, signal }).catch(ignore);
  return {
    ...counts,
    ...(changedAny && unlisted?.oldVersions && { oldVersionsKept: true }),
    ...(unlisted?.hidden.length && { doubts: unlisted.hidden }),
  } as Counts<Changed>;
}
