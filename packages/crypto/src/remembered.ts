import { abortable } from './abort.js';
import { isRefusal } from './key-service.js';

const LIFETIME = 60_000;

/** A fact about a master key that a service can change, such as its newest version. */
export interface Remembered<T> {
  /** Gives the fact, looking it up if it is more than a minute old. */
  get(signal: AbortSignal | undefined): Promise<T>;
  /** Records what another call revealed. */
  set(value: T): void;
}

interface Lookup<T> {
  result: Promise<T>;
  controller: AbortController;
  waiting: number;
}

function isRecent(time: number): boolean {
  return Math.abs(Date.now() - time) < LIFETIME;
}

/** Remembers what `lookUp` gives, but not how it fails. Callers share one lookup, which ends when the last one leaves. */
export function remembered<T>(lookUp: (signal: AbortSignal) => Promise<T>): Remembered<T> {
  let known: { value: T; at: number } | undefined;
  let running: Lookup<T> | undefined;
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
  return { get, set };
}

/**
 * Makes the part of `match` that tells a key's newest version from an earlier one. A key that may only be read with, as
 * a previous key often is, will not say which that is: its slots all count as old, and it is asked once a minute.
 */
export function versionJudge(
  newest: (signal: AbortSignal | undefined) => Promise<string>,
): (version: string | undefined, signal: AbortSignal | undefined) => Promise<'current' | 'old'> {
  let refusedAt = Number.NEGATIVE_INFINITY;
  return async (version, signal) => {
    if (isRecent(refusedAt)) return 'old';
    try {
      return version === (await newest(signal)) ? 'current' : 'old';
    } catch (error) {
      signal?.throwIfAborted();
      if (!isRefusal(error)) throw error;
      refusedAt = Date.now();
      return 'old';
    }
  };
}
