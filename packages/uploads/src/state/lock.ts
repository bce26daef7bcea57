// A lock on any upload store. Its holder updates a record as a heartbeat, and a waiter takes the lock if that stops.
// No clocks are compared, so those of different machines need not agree. A lock only keeps holders out of each other's
// way: what makes a change safe is the compare-and-set on the state.

import { AcsError } from '@acs/crypto';
import { abortingOnError, ignore, randomId, sleep } from '@acs/crypto/internal';
import { sameBytes, utf8 } from '@acs/format/bytes';
import { ascii } from '@acs/format/internal';
import type { Cancellable } from '@acs/storage/driver';
import { cleanUp, undoingOnError } from '@acs/storage/driver';
import type { UploadStore } from '../types.js';

/** Milliseconds between heartbeats, and without one until the holder counts as dead. */
const HEARTBEAT_INTERVAL = 1000;
const LOCK_TIMEOUT = 8000;
const POLL_INTERVAL = 50;

const FREE = ascii('free');
/** A waiter adds this to the record, to ask the holder to stop. */
const WANTED = '?';

/** A lock that is held. */
export interface Lock {
  /** Aborts if another has taken it over. */
  lost: AbortSignal;
  release(): Promise<void>;
}

/** How to wait for a lock, and how to hold it. */
export interface LockOptions {
  signal?: AbortSignal;
  /** Is called while another waits for the lock. */
  onWanted?: () => unknown;
}

/** Waits for the lock `name` of an upload. */
export async function acquire(
  store: UploadStore,
  id: string,
  name: string,
  { signal, onWanted }: LockOptions,
): Promise<Lock> {
  const holder = randomId();
  const textOf = (record: Uint8Array | undefined): string => new TextDecoder().decode(record);
  let beats = 0;
  const nextHeartbeat = (): Uint8Array => utf8(`${holder} ${beats++}`);

  /** Replaces the record if it is still this holder's, and returns whether it was. */
  function replace(next: Uint8Array, call: Cancellable): Promise<boolean> {
    return abortingOnError([call.signal, AbortSignal.timeout(LOCK_TIMEOUT)], async (either) => {
      for (;;) {
        const record = await store.get(id, name, { signal: either });
        if (!textOf(record).startsWith(holder)) return false;
        if (next !== FREE && textOf(record).endsWith(WANTED)) (async () => onWanted?.())().catch(ignore);
        if (await store.swap(id, name, record, next, { signal: either })) return true;
      }
    });
  }
  const free = (call: Cancellable): Promise<boolean> => replace(FREE, call);

  for (let seen: Uint8Array = FREE, since = Date.now(); ; await sleep(POLL_INTERVAL, signal)) {
    const record = await store.get(id, name, { signal });
    if (record && !sameBytes(record, seen)) {
      seen = record;
      since = Date.now();
    }
    if (!record || sameBytes(record, FREE) || Date.now() - since > LOCK_TIMEOUT) {
      if (await undoingOnError(free, () => store.swap(id, name, record, nextHeartbeat(), { signal }))) break;
    } else if (!textOf(record).endsWith(WANTED))
      await store.swap(id, name, record, utf8(textOf(record) + WANTED), { signal });
  }

  const lost = new AbortController();
  const released = new AbortController();
  const heartbeats = (async () => {
    // A store that fails for a moment has not taken the lock away.
    do await sleep(HEARTBEAT_INTERVAL, released.signal);
    while (await replace(nextHeartbeat(), { signal: released.signal }).catch(() => true));
    lost.abort(
      new AcsError('conflict', 'Another request has taken this upload over. Ask for its offset.', { retryable: true }),
    );
  })().catch(ignore);

  return {
    lost: lost.signal,
    async release() {
      released.abort();
      await heartbeats;
      // If this fails, the lock times out.
      await cleanUp(free, { signal });
    },
  };
}
