// Visits many objects, a bounded number at a time, in memory that does not grow with their number.

import { AcsError } from '@acs/crypto';
import { abortingOnError } from '@acs/crypto/internal';
import { asAcsError, checkInteger } from '@acs/format/errors';
import type { ListedObject, Storage } from '@acs/storage';
import { unlessMissing } from '@acs/storage/driver';
import { checkKey, isArchived, type LocatedFile, locateFile, settingsOf } from '@acs/storage/internal';
import { withTransferLimit } from './transfers.js';
import type { Failed, Skipped, Visit, WalkOptions } from './types.js';

/** How many times an object is tried when another writer keeps changing it. */
const MAX_ATTEMPTS = 4;

/** Up to this size, fetching an object with its header costs less than a second request for the rest. */
const SMALL_OBJECT = 64 * 1024;

/** An object to visit. Its size is known if it was listed. */
type Chosen = Pick<ListedObject, 'key'> & Partial<ListedObject>;

/** Validates the options, and returns the concurrency. */
export function checkWalkOptions(options: WalkOptions<never>): number {
  const concurrency = checkInteger(options.concurrency ?? 8, 'concurrency', 1, 1024);
  if (typeof options.only === 'string') throw new AcsError('invalid_argument', 'only must be a list of keys.');
  options.signal?.throwIfAborted();
  return concurrency;
}

/** The object keys in a listing. */
export async function* keysOf(listing: AsyncIterable<ListedObject>): AsyncGenerator<string> {
  for await (const { key } of listing) yield key;
}

/**
 * Visits the chosen objects, and passes each result to `count` and then to `onResult`. Set `needsBodies` if a visit
 * usually reads all of an object.
 */
export async function walk<Result>(
  files: Storage,
  options: WalkOptions<Result | Skipped | Failed>,
  visit: Visit<Result>,
  count: (result: Result | Skipped | Failed) => void,
  needsBodies = false,
): Promise<void> {
  const { driver } = settingsOf(files);
  const { prefix = '', only, onResult } = options;
  const concurrency = checkWalkOptions(options);

  async function* chosen(): AsyncGenerator<Chosen> {
    if (!only) yield* files.list({ prefix, thorough: true, signal: options.signal });
    else for await (const key of only) if (String(key).startsWith(prefix)) yield { key };
  }
  const keys = chosen();
  const limited = withTransferLimit(driver, visit);

  async function work(signal: AbortSignal): Promise<void> {
    for (let next = await keys.next(); !next.done; next = await keys.next()) {
      signal.throwIfAborted();
      const { key, storedSize = 0 } = next.value;
      const firstRead = needsBodies && storedSize <= SMALL_OBJECT ? SMALL_OBJECT : undefined;
      const result = await visitWithRetries(key, () => locateFile(driver, key, signal, firstRead), limited, signal);
      count(result);
      await onResult?.(result);
    }
  }

  let workers: Promise<void>[] = [];
  try {
    await abortingOnError(options.signal, (stop) => {
      // A signal for each worker, since SDKs add a listener for each request and Node warns at eleven.
      workers = Array.from({ length: concurrency }, () => abortingOnError(stop, work));
      return Promise.all(workers);
    });
  } finally {
    await Promise.allSettled([...workers, keys.return(undefined)]);
  }
}

/** Visits one object, and returns a failure as a result. Only an abort is thrown. */
async function visitWithRetries<Result>(
  key: string,
  locate: () => Promise<LocatedFile>,
  visit: Visit<Result>,
  signal: AbortSignal,
): Promise<Result | Skipped | Failed> {
  for (let attempt = 1; ; attempt++) {
    try {
      checkKey(key);
      const file = await unlessMissing(locate());
      if (!file) return { key, status: 'skipped', reason: 'deleted' };
      return await visit(file, signal);
    } catch (cause) {
      signal.throwIfAborted();
      const error = asAcsError(cause, 'storage_failed', 'Working on the object');
      if (isArchived(error)) return { key, status: 'skipped', reason: 'archived' };
      // Try again after a race: the other write may use an old master key, and a deleted object is then skipped.
      const raced = error.code === 'conflict' || error.code === 'not_found';
      if (!raced || attempt === MAX_ATTEMPTS) return { key, status: 'failed', error };
    }
  }
}
