import { abortable } from '../streams/abort.js';
import { isRefusal } from './errors.js';

const LIFETIME = 60_000;

/** A fact about a master key that a service can change, such as its newest version. */
export interface CachedLookup<T> {
  /** Returns the fact, looking it up if it is more than a minute old. */
  get(signal: AbortSignal | undefined): Promise<T>;
  /** Makes the next `get` look the fact up, and disregards the answers to requests that are already under way. */
  forget(): void;
  /** For another request that also reveals the fact: call this before it, and pass the answer to the result. */
  recorder(): (value: T) => void;
}

interface Lookup<T> {
  result: Promise<T>;
  controller: AbortController;
  waiting: number;
}

function isRecent(time: number): boolean {
  return Math.abs(Date.now() - time) < LIFETIME;
}

/** Caches what `lookUp` returns for a minute, but not its errors. Callers share one lookup, which aborts when all have. */
export function cachedLookup<T>(lookUp: (signal: AbortSignal) => Promise<T>): CachedLookup<T> {
  let known: { value: T; at: number } | undefined;
  let running: Lookup<T> | undefined;
  let timesForgotten = 0;
  const set = (value: T): void => {
    known = { value, at: Date.now() };
  };
  const start = (): Lookup<T> => {
    const controller = new AbortController();
    return { result: lookUp(controller.signal), controller, waiting: 0 };
  };

  async function get(signal: AbortSignal | undefined): Promise<T> {
    signal?.throwIfAborted();
    if (known && isRecent(known.at)) return known.value;
    running ??= start();
    const lookup = running;
    lookup.waiting++;
    try {
      const value = await abortable(lookup.result, signal);
      if (running === lookup) set(value);
      return value;
    } finally {
      // Once a caller gives up the lookup may be hanging, so later callers start their own.
      if (running === lookup) running = undefined;
      if (--lookup.waiting === 0 && signal?.aborted) lookup.controller.abort(signal.reason);
    }
  }
  return {
    get,
    forget() {
      known = undefined;
      running = undefined;
      timesForgotten++;
    },
    recorder() {
      const before = timesForgotten;
      return (value) => {
        if (before === timesForgotten) set(value);
      };
    },
  };
}

/** The parts of a provider that deal with a key's versions. */
export interface VersionMatcher {
  /** For `match`: tells the newest version from an earlier one. */
  match(version: string | undefined, signal: AbortSignal | undefined): Promise<'current' | 'old'>;
  /** The provider's `refresh`. */
  refresh(): void;
}

/**
 * Compares versions with the one that `newest` caches. A previous key often may only decrypt, and cannot be asked for its
 * newest version. Its slots then all count as old, and it is asked again once a minute.
 */
export function versionMatcher(newest: Omit<CachedLookup<{ version: string }>, 'recorder'>): VersionMatcher {
  let refusedAt = Number.NEGATIVE_INFINITY;
  return {
    async match(version, signal) {
      if (isRecent(refusedAt)) return 'old';
      try {
        return version === (await newest.get(signal)).version ? 'current' : 'old';
      } catch (error) {
        signal?.throwIfAborted();
        if (!isRefusal(error)) throw error;
        refusedAt = Date.now();
        return 'old';
      }
    },
    refresh() {
      refusedAt = Number.NEGATIVE_INFINITY;
      newest.forget();
    },
  };
}
