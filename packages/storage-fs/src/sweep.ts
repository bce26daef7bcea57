import { lstat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Cancellable } from '@acs/storage/driver';
import { AcsError } from '@acs/storage/driver';
import { stateFolder } from './layout.js';
import { identityAt } from './read.js';
import { readRecord } from './records.js';
import { ABSENT, entriesOf, removeAll, removeIfEmpty, unless } from './system.js';
import { release, withWorkspace } from './workspace.js';
import { dropOrphan } from './write.js';

/** Removes the state that nobody has touched since `before`, and counts it. */
export async function sweep(root: string, { before, signal }: { before: Date } & Cancellable): Promise<number> {
  if (!(before instanceof Date) || Number.isNaN(before.getTime()))
    throw new AcsError('invalid_argument', 'before must be a valid Date.');

  /** Each removes one leftover, and tells whether it was one. */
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
  const stats = await unless(ABSENT, lstat(path));
  if (!stats || stats.mtimeMs >= before.getTime()) return false;
  for (const { name } of stats.isDirectory() ? await entriesOf(path) : []) {
    if (!(await isIdle(join(path, name), before))) return false;
  }
  return true;
}

/** The lock may have changed hands since it was found idle, so its holder is looked at by name. */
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
    return dropOrphan(root, key, space);
  });
}
