import { ignore } from '@acs/crypto/internal';
import type { Cancellable } from './types.js';

/** Milliseconds for the last try at a clean-up. */
const TIMEOUT = 5000;

/**
 * Removes what a call no longer needs, and never fails. `work` is tried under `first`, if that is given, and unless that
 * succeeds, under a time limit of its own: the caller's abort must not stop it. What it then leaves is for a sweep.
 */
export async function cleanUp(work: (call: Cancellable) => Promise<unknown>, first?: Cancellable): Promise<void> {
  const attempt = async (signal: AbortSignal | undefined): Promise<unknown> => work({ signal });
  const lastTry = (): Promise<unknown> => attempt(AbortSignal.timeout(TIMEOUT));
  await (first ? attempt(first.signal).catch(lastTry) : lastTry()).catch(ignore);
}

/**
 * Runs `work`, and cleans up with `undo` if it fails, since a request that failed may still have taken effect. `first` is
 * as for `cleanUp`.
 */
export async function undoingOnError<T>(
  undo: (call: Cancellable) => Promise<unknown>,
  work: () => Promise<T>,
  first?: Cancellable,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    await cleanUp(undo, first);
    throw error;
  }
}
