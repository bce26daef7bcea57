// Every change is prepared in a private folder, staging/<id>/<id>. Renaming staging/<id> to locks/<key's digest> takes
// the key's lock, since a rename onto a folder that is not empty fails. A writer that has waited too long breaks the
// lock by deleting the holder's private folder. That is safe even if the holder is still running: it makes changes only
// by renaming files into and out of that folder, so without the folder it can change nothing.

import { mkdir, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AcsError, cleanUp, quote, randomId } from '@acs/storage/driver';
import {
  entriesOf,
  FOLDER_MODE,
  hasCode,
  isRealPath,
  makeFolder,
  removeAll,
  removeIfEmpty,
  WINDOWS,
} from './file-system.js';
import { digest, foldName, inFolder, stateFolder } from './layout.js';
import { enter, type Spare, type Spares } from './spares.js';

/** How many milliseconds one holder may keep others waiting. A lock is held for a few renames and syncs. */
const LOCK_TIMEOUT = 3000;
const LOCK_HELD = WINDOWS ? ['ENOTEMPTY', 'EEXIST', 'EPERM'] : ['ENOTEMPTY', 'EEXIST'];

/** Locks that this process holds or is acquiring. Its other writers wait here, which spares the disk and the holder. */
const claimed = new Set<string>();

/** A private folder in which one change is prepared, and its hold on the object key's lock. */
export interface Workspace {
  /** The path of a private file. It changes when the lock is taken. */
  path(name: string): string;
  /** Waits for the key's lock, which is held until the work ends. */
  lock(signal: AbortSignal | undefined): Promise<void>;
  /** Throws if another writer has broken the lock, or a sweep has removed the workspace. */
  check(): Promise<void>;
  /** Says that the work has succeeded and left nothing in the workspace, so that another change can have it. */
  markEmpty(): void;
}

/** Runs `work` with a workspace for a change to `key`, and clears it away afterwards. */
export async function withWorkspace<T>(root: string, key: string, work: (space: Workspace) => Promise<T>): Promise<T> {
  const id = randomId();
  let outer = inFolder(stateFolder(root, 'staging'), id);
  let claim: string | undefined;
  let lockedAt = Number.NaN;
  let isEmpty = false;
  const space: Workspace = {
    path: (name) => inFolder(inFolder(outer, id), name),
    async lock(signal) {
      const lock = inFolder(stateFolder(root, 'locks'), digest(foldName(key)));
      for (let tries = 0; claimed.has(lock); tries++) await backOff(tries, signal);
      claim = lock;
      claimed.add(lock);
      await makeFolder(dirname(lock));
      await acquire(outer, lock, signal);
      outer = lock;
      lockedAt = performance.now();
    },
    async check() {
      if (await isRealPath(inFolder(outer, id))) return;
      const message = `The change to ${quote(key)} stalled for so long that it was given up. Try again.`;
      throw new AcsError('storage_failed', message, { retryable: true });
    },
    markEmpty() {
      isEmpty = true;
    },
  };
  await makeFolder(dirname(outer));
  const spares = enter(root);
  try {
    const reused = await reuse(spares.take(), id);
    if (reused) outer = reused;
    else {
      await mkdir(outer, FOLDER_MODE);
      await mkdir(inFolder(outer, id), FOLDER_MODE);
    }
    return await work(space).catch(async (error: unknown) => {
      if (hasCode(error, ['ENOENT'])) await space.check();
      throw error;
    });
  } finally {
    const mayKeep = isEmpty && spares.hasRoom() && performance.now() - lockedAt < LOCK_TIMEOUT / 3;
    if (!(mayKeep && (await keep(root, outer, id, spares)))) {
      // A rename that failed may still have taken the lock.
      for (const folder of new Set([outer, claim ?? outer])) await cleanUp(() => release(folder, id), {});
    }
    if (claim) claimed.delete(claim);
    await spares.leave();
  }
}

/**
 * Releases a lock by moving its folder back to staging, and returns whether it did. This is done only long before anyone
 * would break the lock. If the process stalls just then, the folder may be a later holder's, whose lock this breaks.
 */
async function keep(root: string, lock: string, id: string, spares: Spares): Promise<boolean> {
  const outer = inFolder(stateFolder(root, 'staging'), id);
  try {
    await rename(lock, outer);
    spares.add({ outer, id });
    return true;
  } catch {
    await cleanUp(() => removeAll(outer), {});
    return false;
  }
}

/** Gives a spare workspace to a new holder, and returns its outer folder. It may have been swept, or be another's. */
async function reuse(spare: Spare | undefined, id: string): Promise<string | undefined> {
  if (!spare) return undefined;
  try {
    await rename(inFolder(spare.outer, spare.id), inFolder(spare.outer, id));
    return spare.outer;
  } catch {
    await cleanUp(() => removeAll(spare.outer), {});
    return undefined;
  }
}

async function acquire(outer: string, lock: string, signal: AbortSignal | undefined): Promise<void> {
  let holder: string | undefined;
  let since = performance.now();
  for (let tries = 0; ; tries++) {
    try {
      return await rename(outer, lock);
    } catch (error) {
      if (!hasCode(error, LOCK_HELD)) throw error;
      const seen = (await entriesOf(lock))[0]?.name;
      if (seen !== holder) {
        holder = seen;
        since = performance.now();
      }
      const overdue = performance.now() - since > LOCK_TIMEOUT;
      if (holder === undefined) {
        // Windows cannot rename onto a folder, even an empty one, and uses the same code for a denied permission.
        if (overdue && hasCode(error, ['EPERM'])) throw error;
        await removeIfEmpty(lock);
      } else if (overdue) await release(lock, holder);
    }
    await backOff(tries, signal);
  }
}

function backOff(tries: number, signal: AbortSignal | undefined): Promise<void> {
  signal?.throwIfAborted();
  return sleep(Math.min(2 ** tries, 50) * Math.random());
}

/** Removes one holder's private folder, and never that of a holder who came after it. */
export async function release(outer: string, id: string): Promise<void> {
  if (!(await removeIfEmpty(inFolder(outer, id)))) await removeAll(inFolder(outer, id));
  await removeIfEmpty(outer);
}
