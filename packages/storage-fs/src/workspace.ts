// Every change is prepared in a private folder, staging/<id>/<id>. Renaming staging/<id> to locks/<key's digest> takes
// the key's lock, since a rename fails on a folder that holds something. Whoever waits too long deletes the holder's
// private folder. That is safe even if the holder lives: it changes things only by renames into and out of that
// folder, so it can then change nothing.

import { mkdir, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AcsError, cleanUp, quote, randomId } from '@acs/storage/driver';
import { digest, fold, stateFolder } from './layout.js';
import { entriesOf, FOLDER_MODE, hasCode, isDirect, makeFolder, removeAll, removeIfEmpty, WINDOWS } from './system.js';

/** How many milliseconds one holder may keep others waiting. A lock is held for a few renames and syncs. */
const PATIENCE = 3000;
const HELD = WINDOWS ? ['ENOTEMPTY', 'EEXIST', 'EPERM'] : ['ENOTEMPTY', 'EEXIST'];

/** The locks that this process holds or is trying for. Its other changes wait here, so as not to slow the holder. */
const claimed = new Set<string>();

export interface Workspace {
  /** The path of a private file. It changes when the lock is taken. */
  path(name: string): string;
  /** Waits for the key's lock, which is held until the work ends. */
  lock(signal: AbortSignal | undefined): Promise<void>;
  /** Throws if the workspace has been taken away. */
  check(): Promise<void>;
}

/** Runs `work` with a workspace for a change to `key`, and clears it away afterwards. */
export async function withWorkspace<T>(root: string, key: string, work: (space: Workspace) => Promise<T>): Promise<T> {
  const id = randomId();
  let outer = join(stateFolder(root, 'staging'), id);
  let claim: string | undefined;
  const space: Workspace = {
    path: (name) => join(outer, id, name),
    async lock(signal) {
      const lock = join(stateFolder(root, 'locks'), digest(fold(key)));
      for (let tries = 0; claimed.has(lock); tries++) await backOff(tries, signal);
      claim = lock;
      claimed.add(lock);
      await makeFolder(dirname(lock));
      await acquire(outer, lock, signal);
      outer = lock;
    },
    async check() {
      if (await isDirect(join(outer, id))) return;
      const message = `The change to ${quote(key)} stalled for so long that it was given up. Try again.`;
      throw new AcsError('storage_failed', message, { retryable: true });
    },
  };
  await makeFolder(dirname(outer));
  try {
    await mkdir(join(outer, id), { recursive: true, mode: FOLDER_MODE });
    return await work(space).catch(async (error: unknown) => {
      if (hasCode(error, ['ENOENT'])) await space.check();
      throw error;
    });
  } finally {
    // A rename that failed may still have taken the lock.
    for (const folder of new Set([outer, claim ?? outer])) await cleanUp(() => release(folder, id), {});
    if (claim) claimed.delete(claim);
  }
}

async function acquire(outer: string, lock: string, signal: AbortSignal | undefined): Promise<void> {
  let holder: string | undefined;
  let since = performance.now();
  for (let tries = 0; ; tries++) {
    try {
      return await rename(outer, lock);
    } catch (error) {
      if (!hasCode(error, HELD)) throw error;
      const seen = (await entriesOf(lock))[0]?.name;
      if (seen !== holder) [holder, since] = [seen, performance.now()];
      const overdue = performance.now() - since > PATIENCE;
      if (holder === undefined) {
        // Windows renames onto no folder, not even an empty one, and has the same code for a real refusal.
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
  if (!(await removeIfEmpty(join(outer, id)))) await removeAll(join(outer, id));
  await removeIfEmpty(outer);
}
