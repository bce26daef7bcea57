import { ignore } from '@acs/crypto/internal';
import type { Cancellable } from './types.js';

/** Milliseconds for the last try at a clean-up. */
const TIMEOUT = 5000;

/**
 * Removes what a call no longer needs, and never fails. If `first` is given, `work` is tried with its signal. If that
 * fails, or without `first`, it runs under a timeout of its own, so that the caller's abort cannot stop it. Anything that
 * is still left is removed by a later sweep.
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
