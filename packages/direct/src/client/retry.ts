// Repeats a request to the bucket, with fresh URLs if the old ones are refused.

import { AcsError } from '@acs/crypto';
import { abortable, sleep } from '@acs/crypto/internal';
import type { Message } from '../messages.js';

/** The milliseconds to wait before each further attempt. */
const DELAYS = [250, 500, 1000, 2000, 4000];

/** Milliseconds without progress after which an attempt is given up. */
export const STALL_TIMEOUT = 60_000;

/** The status of a request that got no answer, or one that CORS hides. */
export const NO_ANSWER = 0;

/** What an attempt came to: its result, or else the HTTP status with which it failed. */
export type Outcome<T> = { result: T } | { status: number };

/** Runs attempts with the latest message until one succeeds. */
export type Retrier<M> = <T>(attempt: (message: M) => Promise<Outcome<T>>, signal: AbortSignal) => Promise<T>;

/** Returns the retrier for one transfer. Requests that are refused together share one call to `renew`. */
export function retrier<M extends Message>(first: M, renew: (() => Promise<M>) | undefined): Retrier<M> {
  let current = first;
  let renewing: Promise<unknown> | undefined;

  async function replace(used: M, fetchNew: () => Promise<M>): Promise<void> {
    if (used !== current) return;
    renewing ??= fetchNew()
      .then((fresh) => {
        current = fresh;
      })
      .finally(() => {
        renewing = undefined;
      });
    await renewing;
  }

  return async (attempt, signal) => {
    for (let failures = 0; ; failures++) {
      const used = current;
      const outcome = await attempt(used);
      signal.throwIfAborted();
      if ('result' in outcome) return outcome.result;
      const { status } = outcome;
      const delay = DELAYS[failures];
      const isTransient = [NO_ANSWER, 400, 408, 429].includes(status) || status >= 500;
      // R2 leaves the CORS headers off its answer to an expired URL, and this device's clock may be wrong.
      const mayBeStale =
        [400, 403, 412].includes(status) || (status === NO_ANSWER && (Date.now() > used.expiresAt || failures === 2));
      if (delay === undefined || !(isTransient || (renew && mayBeStale))) throw failure(status, renew !== undefined);
      if (renew && mayBeStale) {
        await abortable(replace(used, renew), signal).catch((error: unknown) => {
          // If the network is down, the application cannot be reached either.
          if (status !== NO_ANSWER || error instanceof AcsError) throw error;
        });
      }
      await sleep(delay * (0.5 + Math.random()), signal);
    }
  };
}

/** It never quotes the URL, which lets anyone repeat the request. */
function failure(status: number, canRenew: boolean): AcsError {
  if (status === 404) return new AcsError('not_found', 'The file is gone, or its upload takes no more parts.');
  if (status === 412) return changed();
  if (status === NO_ANSWER) {
    const message =
      "The bucket did not answer. Check the connection, and that the bucket's CORS rule allows this page.";
    return new AcsError('storage_failed', message, { retryable: true });
  }
  if (status !== 400 && status !== 403)
    return new AcsError('storage_failed', `The bucket answered ${status}.`, { retryable: status >= 408 });
  const refused = `The bucket refused the request (${status}).`;
  if (canRenew) return new AcsError('storage_failed', `${refused} Check the permissions of the server's credentials.`);
  return new AcsError('storage_failed', `${refused} Its URL may have expired.`, {
    fix: { option: 'renew', advice: 'To get fresh URLs when that happens, set renew.' },
  });
}

/** The error for a file that is no longer the one that a pass was made for. */
export function changed(): AcsError {
  return new AcsError('conflict', 'The stored file was replaced, rotated or deleted after its pass was made.');
}
