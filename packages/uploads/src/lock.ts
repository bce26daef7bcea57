// A lock on any upload store. Its holder keeps changing a record, and a waiter that sees it stand still takes it over.
// No clocks are compared, so those of different machines need not agree. A lock only keeps holders out of each other's
// way: what makes a change safe is the compare-and-set on the state.

import { AcsError } from '@acs/crypto';
import { abortingOnError, ignore, randomId, sleep } from '@acs/crypto/internal';
import { sameBytes, utf8 } from '@acs/format/bytes';
import type { Cancellable } from '@acs/storage/driver';
import { cleanUp, undoingOnError } from '@acs/storage/driver';
import type { UploadStore } from './types.js';

/** Milliseconds between two signs of life, and without one until a holder counts as dead. */
const BEAT = 1000;
const PATIENCE = 8000;
const POLL = 50;

const FREE = utf8('free');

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
  const alive = (): Uint8Array => utf8(`${holder} ${beats++}`);

  /** Replaces the record if it is still this holder's, and tells whether it was. */
  function replace(next: Uint8Array, call: Cancellable): Promise<boolean> {
    return abortingOnError([call.signal, AbortSignal.timeout(PATIENCE)], async (either) => {
      for (;;) {
        const record = await store.get(id, name, { signal: either });
        if (!textOf(record).startsWith(holder)) return false;
        if (next !== FREE && textOf(record).endsWith('?')) (async () => onWanted?.())().catch(ignore);
        if (await store.swap(id, name, record, next, { signal: either })) return true;
      }
    });
  }
  const free = (call: Cancellable): Promise<boolean> => replace(FREE, call);

  for (let seen: Uint8Array = FREE, since = Date.now(); ; await sleep(POLL, signal)) {
    const record = await store.get(id, name, { signal });
    if (record && !sameBytes(record, seen)) [seen, since] = [record, Date.now()];
    if (!record || sameBytes(record, FREE) || Date.now() - since > PATIENCE) {
      if (await undoingOnError(free, () => store.swap(id, name, record, alive(), { signal }))) break;
    } else if (!textOf(record).endsWith('?'))
      await store.swap(id, name, record, utf8(`${textOf(record)}?`), { signal });
  }

  const [lost, released] = [new AbortController(), new AbortController()];
  const beating = (async () => {
    // A store that fails for a moment has not taken the lock away.
    do await sleep(BEAT, released.signal);
    while (await replace(alive(), { signal: released.signal }).catch(() => true));
    lost.abort(
      new AcsError('conflict', 'Another request has taken this upload over. Ask for its offset.', { retryable: true }),
    );
  })().catch(ignore);

  return {
    lost: lost.signal,
    async release() {
      released.abort();
      await beating;
      // If this fails, the lock simply runs out.
      await cleanUp(free, { signal });
    },
  };
}
