import { abortingOnError } from '@acs/crypto/internal';
import type { Locker } from '@tus/server';
import type { Settings } from '../settings.js';
import { acquire, type Lock } from '../state/lock.js';
import { Session } from '../state/session.js';
import type { SafeRunner, TusError } from './errors.js';

/** Milliseconds to wait for a holder that is alive and does not let go. */
const TIMEOUT = 30_000;

/** Clients try again after this status. */
const BUSY: TusError = { status_code: 423, body: 'The upload is in use by another request\n' };

/** Locks that every server on the same store respects. A holder is asked to stop when another request wants its upload. */
export function tusLocker(settings: Settings, runSafely: SafeRunner): Locker {
  return {
    newLock(id) {
      let held: Lock | undefined;
      return {
        lock: (signal, stopRequest) =>
          runSafely(async () => {
            // Otherwise a request for any made-up id would leave a record behind, and one for another prefix's
            // upload would interrupt it.
            if (!(await Session.find(settings, id, { signal }))?.isWithinPrefix) return;
            const timeout = AbortSignal.timeout(TIMEOUT);
            const lock: Lock = await abortingOnError([signal, timeout], (either) =>
              acquire(settings.store, id, 'request-lock', { signal: either, onWanted: stopRequest }),
            ).catch((error: unknown) => Promise.reject(timeout.aborted ? BUSY : error));
            lock.lost.addEventListener('abort', () => void stopRequest());
            held = lock;
          }),
        unlock: async () => held?.release(),
      };
    },
  };
}
