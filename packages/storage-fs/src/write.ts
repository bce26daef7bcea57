// Writes and deletes: the only changes to objects, each made under its key's lock.

import { lstat, open, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Attributes, WriteOptions, Written } from '@acs/storage/driver';
import { AcsError, checkCondition, quote, undoingOnError } from '@acs/storage/driver';
import { writeAll } from './bytes.js';
import {
  ABSENT,
  FILE_MODE,
  hasCode,
  isAlias,
  isRealPath,
  makeFolder,
  pathConflict,
  removeEmptyTree,
  removeIfEmpty,
  syncFolder,
  unlessCode,
} from './file-system.js';
import { type Identity, identify, setUniqueMtime } from './identity.js';
import { invalidKey } from './layout.js';
import { identityAt } from './read.js';
import { type AttributeRecord, attributesOf, entryFor, hasNoAttributes, readRecord, recordPath } from './records.js';
import { type Workspace, withWorkspace } from './workspace.js';

/** How often a write recreates its folder, which a concurrent delete removes whenever it is empty. */
const MAX_ATTEMPTS = 100;
/** Matches the open files of a store nested in this one. Replacing one would lose the bytes still to be written. */
const IN_PROGRESS = /\/\.acs\/fs\/(staging|locks|uploads)\/[^/]+\//;

/** Writes the body to a private file and then, under the key's lock, checks the condition and renames it into place. */
export async function write(
  root: string,
  key: string,
  body: AsyncIterable<Uint8Array>,
  options: WriteOptions,
): Promise<Written> {
  const { signal } = options;
  if (options.replacing && IN_PROGRESS.test(key)) {
    throw new AcsError(
      'unsupported',
      `${quote(key)} is part of a write to a store inside this one. Finish or sweep that.`,
    );
  }
  // Fail early, to avoid writing a large body in vain. The check that counts is the one under the lock.
  if (options.ifAbsent) checkCondition(key, (await identityAt(root, key))?.version, options);
  return withWorkspace(root, key, async (space) => {
    const staged = await stage(space.path('object'), body, signal);
    await space.lock(signal);
    const current = await identityAt(root, key);
    checkCondition(key, current?.version, options);
    signal?.throwIfAborted();
    await undoingOnError(
      () => dropOrphanedRecord(root, key, space),
      async () => {
        const recorded = await writeRecord(root, key, space, staged, options, current);
        await install(root, key, space);
        if (recorded && hasNoAttributes(options)) await dropRecord(root, key, space);
      },
    );
    return { version: staged.version, lastModified: staged.stats.mtime };
  });
}

/** Deletes an object, its record, and any folders that this leaves empty. */
export async function remove(root: string, key: string, signal: AbortSignal | undefined): Promise<void> {
  if (!(await identityAt(root, key))) return;
  const path = join(root, key);
  await withWorkspace(root, key, async (space) => {
    await space.lock(signal);
    // While this waited, the object may have been deleted, and a folder may have taken its name.
    if (!(await identityAt(root, key))) return;
    await rename(path, space.path('object'));
    await syncFolder(dirname(path));
    await dropRecord(root, key, space);
  });
  await removeEmptyParents(root, key);
}

/** Removes a key's record if it has no object, and returns whether that was so. The caller holds the lock. */
export async function dropOrphanedRecord(root: string, key: string, space: Workspace): Promise<boolean> {
  if (await identityAt(root, key)) return false;
  await dropRecord(root, key, space);
  return true;
}

async function dropRecord(root: string, key: string, space: Workspace): Promise<void> {
  const path = recordPath(root, key);
  if (await isRealPath(path)) await unlessCode(['ENOENT'], rename(path, space.path('record')));
}

async function stage(path: string, body: AsyncIterable<Uint8Array>, signal?: AbortSignal): Promise<Identity> {
  const handle = await open(path, 'wx+', FILE_MODE);
  try {
    await writeAll(handle, body, signal);
    await setUniqueMtime(handle);
    await handle.sync();
    return (await identify(handle)) as Identity;
  } finally {
    await handle.close();
  }
}

/** Writes a record with entries for both the staged file and the current one. Returns false if none is needed. */
async function writeRecord(
  root: string,
  key: string,
  space: Workspace,
  staged: Identity,
  attributes: Attributes,
  current: Identity | undefined,
): Promise<boolean> {
  const path = recordPath(root, key);
  const earlier = await readRecord(path);
  if (!earlier && hasNoAttributes(attributes)) return false;
  const next: AttributeRecord = { key, entries: [entryFor(staged, attributes)] };
  if (current) next.entries.push(entryFor(current, attributesOf(current, earlier)));
  await writeFile(space.path('record'), JSON.stringify(next), { flag: 'wx', mode: FILE_MODE, flush: true });
  await makeFolder(dirname(path));
  await rename(space.path('record'), path);
  await syncFolder(dirname(path));
  return true;
}

/** Renames the staged file to the key's path. */
async function install(root: string, key: string, space: Workspace): Promise<void> {
  const path = join(root, key);
  for (let attempt = 1; ; attempt++) {
    try {
      await makeFolder(dirname(path));
      await clearDestination(key, path);
      await rename(space.path('object'), path);
      return await syncFolder(dirname(path));
    } catch (error) {
      if (hasCode(error, ['ENOENT']) && attempt < MAX_ATTEMPTS) continue;
      await removeEmptyParents(root, key);
      if (hasCode(error, ['ENAMETOOLONG'])) throw invalidKey(key, 'its path is too long');
      throw hasCode(error, ['ENOTDIR', 'EISDIR', 'ENOTEMPTY']) ? fileFolderConflict(key) : error;
    }
  }
}

/** Throws unless a rename may replace what is at `path`. A tree of empty folders there is removed. */
async function clearDestination(key: string, path: string): Promise<void> {
  const found = await unlessCode(ABSENT, lstat(path));
  if (!found) return;
  if (!(found.isFile() || found.isDirectory()) || (await isAlias(path))) throw pathConflict(path);
  if (found.isDirectory() && !(await removeEmptyTree(path))) throw fileFolderConflict(key);
}

function fileFolderConflict(key: string): AcsError {
  const reason = 'on disk one name cannot be both an object and a folder, as in "a" and "a/b"';
  return new AcsError('conflict', `The key ${quote(key)} clashes with another: ${reason}. Choose another key.`);
}

/** Removes the empty folders above a key. This is only tidying, so errors are ignored. */
async function removeEmptyParents(root: string, key: string): Promise<void> {
  for (let folder = dirname(join(root, key)); folder !== root; folder = dirname(folder)) {
    try {
      if ((await isRealPath(folder)) && !(await removeIfEmpty(folder))) return;
    } catch {
      return;
    }
  }
}
