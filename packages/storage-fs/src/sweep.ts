import { lstat } from 'node:fs/promises';
import { join } from 'node:path';
import { types } from 'node:util';
import { AcsError, type Cancellable } from '@acs/storage/driver';
import { ABSENT, entriesOf, removeAll, removeIfEmpty, unlessCode } from './file-system.js';
import { stateFolder } from './layout.js';
import { identityAt } from './read.js';
import { readRecord } from './records.js';
import { release, withWorkspace } from './workspace.js';
import { dropOrphanedRecord } from './write.js';

/** Removes the driver's temporary files, uploads, locks and orphaned records that have been idle since `before`. */
export async function sweep(root: string, { before, signal }: { before: Date } & Cancellable): Promise<number> {
  if (!types.isDate(before) || Number.isNaN(before.getTime()))
    throw new AcsError('invalid_argument', 'before must be a valid Date.');

  /** Each removes one idle entry, and returns whether it did. */
  const removers = {
    staging: (path: string) => removeAll(path).then(() => true),
    uploads: (path: string) => removeAll(path).then(() => true),
    locks: (path: string) => removeLock(path, before),
    attributes: (path: string) => removeOrphan(root, path, signal),
  };
  let count = 0;
  for (const kind of ['staging', 'uploads', 'locks', 'attributes'] as const) {
    const folder = stateFolder(root, kind);
    for (const { name } of await entriesOf(folder)) {
      signal?.throwIfAborted();
      const path = join(folder, name);
      if ((await isIdle(path, before)) && (await removers[kind](path))) count++;
    }
  }
  return count;
}

async function isIdle(path: string, before: Date): Promise<boolean> {
  const stats = await unlessCode(ABSENT, lstat(path));
  if (!stats || stats.mtimeMs >= before.getTime()) return false;
  for (const { name } of stats.isDirectory() ? await entriesOf(path) : []) {
    if (!(await isIdle(join(path, name), before))) return false;
  }
  return true;
}

/** Another writer may have taken the lock since it was found idle, so check and remove only this holder's folder. */
async function removeLock(path: string, before: Date): Promise<boolean> {
  const [holder] = await entriesOf(path);
  if (!holder) return removeIfEmpty(path);
  if (!(await isIdle(join(path, holder.name), before))) return false;
  await release(path, holder.name);
  return true;
}

/** Removes the record of an object that was never installed, or was deleted by other means. */
async function removeOrphan(root: string, path: string, signal: AbortSignal | undefined): Promise<boolean> {
  const key = (await readRecord(path))?.key;
  if (key === undefined || (await identityAt(root, key))) return false;
  return withWorkspace(root, key, async (space) => {
    await space.lock(signal);
    return dropOrphanedRecord(root, key, space);
  });
}
