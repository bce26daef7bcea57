// Visits many objects, a bounded number at a time, in memory that does not grow with their number.

import { AcsError } from '@acs/crypto';
import { abortingOnError } from '@acs/crypto/internal';
import { asAcsError, checkInteger } from '@acs/format/errors';
import type { ListedObject, Storage, StorageDriver } from '@acs/storage';
import { unlessMissing } from '@acs/storage/driver';
import { checkKey, isArchived, type LocatedFile, locateFile, settingsOf } from '@acs/storage/internal';
import { limitingTransfers } from './transfers.js';

/** How often an object is looked at afresh after a writer got there first. */
const MAX_ATTEMPTS = 4;

/** Which objects to visit, and how. */
export interface WalkOptions<Result> {
  /** Only keys that start with this text. */
  prefix?: string;
  /** Only the objects with these keys, in place of a listing. */
  only?: Iterable<string> | AsyncIterable<string>;
  /** Objects in progress at once: 8 by default. */
  concurrency?: number;
  /** Is given each object's result as it ends. The run waits for it, and stops if it throws. */
  onResult?: (result: Result) => unknown;
  /** Stops the run. Objects in progress are left as they were, or finished. */
  signal?: AbortSignal;
}

/** An object that was left alone. `reserved` is one of ACS's own files, such as a keyset. */
export interface Skipped {
  key: string;
  status: 'skipped';
  reason: 'plaintext' | 'archived' | 'deleted' | 'reserved';
}

/** An object whose work failed. It is whole: as it was, or changed if only the store's reply was lost. */
export interface Failed {
  key: string;
  status: 'failed';
  error: AcsError;
}

/** The work on one object, whose header has been read. */
export type Visit<Result> = (file: LocatedFile, signal: AbortSignal) => Promise<Result>;

/** Refuses options that are wrong, and gives the concurrency. */
export function checkWalk(options: WalkOptions<never>): number {
  const concurrency = checkInteger(options.concurrency ?? 8, 'concurrency', 1, 1024);
  if (typeof options.only === 'string') throw new AcsError('invalid_argument', 'only must be a list of keys.');
  options.signal?.throwIfAborted();
  return concurrency;
}

export async function* keysOf(listing: AsyncIterable<ListedObject>): AsyncGenerator<string> {
  for await (const { key } of listing) yield key;
}

/** Visits the chosen objects, and shows each result to `count` and then to the caller. */
export async function walk<Result>(
  files: Storage,
  options: WalkOptions<Result | Skipped | Failed>,
  visit: Visit<Result>,
  count: (result: Result | Skipped | Failed) => void,
): Promise<void> {
  const { driver } = settingsOf(files);
  const { prefix = '', only, onResult } = options;
  const concurrency = checkWalk(options);

  async function* chosen(): AsyncGenerator<string> {
    if (!only) yield* keysOf(files.list({ prefix, thorough: true, signal: options.signal }));
    else for await (const key of only) if (String(key).startsWith(prefix)) yield key;
  }
  const keys = chosen();
  const limited = limitingTransfers(driver, visit);

  async function work(signal: AbortSignal): Promise<void> {
    for (let next = await keys.next(); !next.done; next = await keys.next()) {
      signal.throwIfAborted();
      const result = await settle(driver, next.value, limited, signal);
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

async function settle<Result>(
  driver: StorageDriver,
  key: string,
  visit: Visit<Result>,
  signal: AbortSignal,
): Promise<Result | Skipped | Failed> {
  for (let attempt = 1; ; attempt++) {
    try {
      checkKey(key);
      const file = await unlessMissing(locateFile(driver, key, signal));
      if (!file) return { key, status: 'skipped', reason: 'deleted' };
      return await visit(file, signal);
    } catch (cause) {
      signal.throwIfAborted();
      const error = asAcsError(cause, 'storage_failed', 'Working on the object');
      if (isArchived(error)) return { key, status: 'skipped', reason: 'archived' };
      // The write that won may itself be under an old key, and one that is gone is found so by the next look.
      const raced = error.code === 'conflict' || error.code === 'not_found';
      if (!raced || attempt === MAX_ATTEMPTS) return { key, status: 'failed', error };
    }
  }
}
