// Every change to an object goes through here, and holds only over the version that was read.

import { ignore, readSpan } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import type { Storage, StorageDriver } from '@acs/storage';
import { checkCondition, type ListOptions, unenforced, type WriteOptions } from '@acs/storage/driver';
import { type LocatedFile, placeHeader } from '@acs/storage/internal';
import { unlistedIn } from './unlisted.js';
import { type Failed, type Skipped, type Visit, type WalkOptions, walk } from './walk.js';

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
  const missing = { count: 0, example: '' };
  await walk<Outcome<Changed>>(files, options, visit, (result) => {
    tally.set(result.status, (tally.get(result.status) ?? 0) + 1);
    if ('reason' in result && result.reason === 'deleted' && ++missing.count === 1) missing.example = result.key;
  });
  const report = await changeReport(files, changed, tally, { ...options, thorough: !options.only });
  // An object that was listed and is gone was deleted. One that was only named may lie under another key.
  if (!options.only || missing.count === 0) return report;
  const doubt = `No object was found for ${missing.count} of the keys in only, such as ${quote(missing.example)}. Unless they were deleted, check the keys and the store.`;
  return { ...report, doubts: [doubt, ...(report.doubts ?? [])] };
}

/** The report of a change, from the number of objects that ended in each status. It is `thorough` after a listing. */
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
  // Only warnings, so credentials that may not ask are no failure here. An audit is strict about it.
  const unlisted = await unlistedIn(files, { prefix, thorough, signal }).catch(ignore);
  return {
    ...counts,
    ...(changedAny && unlisted?.oldVersions && { oldVersionsKept: true }),
    ...(unlisted?.hidden.length && { doubts: unlisted.hidden }),
  } as Counts<Changed>;
}

/** The options for a write that takes the place of `file`, and loses to any write or delete since it was read. */
export function inPlaceOf(
  { object }: LocatedFile,
  { assumeNoWriters }: ChangeOptions,
  signal: AbortSignal,
): WriteOptions {
  const { contentType, metadata, version } = object;
  return { contentType, metadata, replacing: object, ifVersion: version, assumeNoWriters, signal };
}

/** The driver itself, or for one that takes no conditions, one that refuses them or makes do with a last look. */
export function conditional(driver: StorageDriver): StorageDriver {
  if (driver.capabilities.conditionalWrite) return driver;
  const write: StorageDriver['write'] = async (key, body, { ifVersion, ...options }) => {
    if (!options.assumeNoWriters) throw unenforced('conditions on writes');
    async function* checkedAtEnd(): AsyncGenerator<Uint8Array> {
      yield* body;
      checkCondition(key, (await driver.stat(key, { signal: options.signal })).version, { ifVersion });
    }
    return driver.write(key, checkedAtEnd(), options);
  };
  return Object.create(driver, { write: { value: write } });
}

/** Gives an encrypted file another header, or moves it, in the cheapest way that the store has. */
export async function replaceHeader(
  driver: StorageDriver,
  file: LocatedFile,
  next: { header: Uint8Array; detached: boolean },
  options: ChangeOptions,
  signal: AbortSignal,
): Promise<void> {
  const { key, object } = file;
  const length = file.header?.length ?? 0;
  const { start, metadata } = placeHeader(driver, next.header, next.detached, object.metadata);
  const change = { source: object, assumeNoWriters: options.assumeNoWriters, signal };
  if (file.detached && next.detached && (await driver.updateMetadata?.(key, metadata, change))) return;
  if (!file.detached && !next.detached && (await driver.splice?.(key, length, start, change))) return;
  await writeAgain(driver, file, next, options, signal);
}

/** Writes an object again with the same body, after this header and under this type. Plaintext has an empty header. */
export async function writeAgain(
  driver: StorageDriver,
  file: LocatedFile,
  next: { header: Uint8Array; detached: boolean; contentType?: string },
  options: ChangeOptions,
  signal: AbortSignal,
): Promise<void> {
  const { key, object, source } = file;
  const length = file.header?.length ?? 0;
  const { start, metadata } = placeHeader(driver, next.header, next.detached, object.metadata);
  const body = readSpan(source, { offset: length, length: source.size - length }, signal);
  try {
    body.putBack(start);
    await conditional(driver).write(key, body, {
      ...inPlaceOf(file, options, signal),
      contentType: next.contentType ?? object.contentType,
      metadata,
      size: source.size - length + start.length,
    });
  } finally {
    body.close();
  }
}
