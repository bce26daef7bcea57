// Writes and deletes: the only changes to objects, each made under its key's lock.

import { constants } from 'node:fs';
import { lstat, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { WriteOptions, Written } from '@acs/storage/driver';
import { AcsError, checkCondition, hasMagic, quote, undoingOnError } from '@acs/storage/driver';
import { createFile, readAt, writeAll } from './bytes.js';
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
import { type Identity, identityOf, setUniqueMtime } from './identity.js';
import { invalidKey } from './layout.js';
import { OpenFile } from './open-file.js';
import { identityAt } from './read.js';
import { type AttributeRecord, attributesOf, entryFor, hasNoAttributes, readRecord, recordPath } from './records.js';
import { type Workspace, withWorkspace } from './workspace.js';

/** How often a write recreates its folder, which a concurrent delete removes whenever it is empty. */
const MAX_ATTEMPTS = 100;
/** Matches the open files of a store nested in this one. Replacing one would lose the bytes still to be written. */
const IN_PROGRESS = /\/\.acs\/fs\/(staging|locks|uploads)\/[^/]+\//;

/** What a new object holds. */
export interface Content {
  body: AsyncIterable<Uint8Array>;
  /** Tries to make a file of that content at `path` without writing it, and returns whether it did. */
  link?(path: string): Promise<boolean>;
}

/** Puts the content in a private file and then, under the key's lock, checks the condition and renames it into place. */
export async function write(root: string, key: string, content: Content, options: WriteOptions): Promise<Written> {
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
    const replaced = options.replacing && (await unlessCode(ABSENT, lstat(join(root, key))));
    const staged = await stage(space.path('object'), content, replaced?.mode, signal);
    await space.lock(signal);
    const isFree = !(await unlessCode(ABSENT, lstat(join(root, key))));
    const current = isFree ? undefined : await identityAt(root, key);
    // With no object, a record matters only if this write would not replace it.
    const earlier = current || hasNoAttributes(options) ? await readRecord(recordPath(root, key)) : undefined;
    checkCondition(key, current?.version, options);
    signal?.throwIfAborted();
    await undoingOnError(
      () => dropOrphanedRecord(root, key, space),
      async () => {
        const recorded = earlier !== undefined || !hasNoAttributes(options);
        if (recorded) await writeRecord(root, space, recordFor(key, entryFor(staged, options), current, earlier));
        await install(root, key, space, isFree);
        if (recorded && hasNoAttributes(options)) await dropRecord(root, key, space);
        else space.markEmpty();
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

/** `earlierMode` is that of the file which this one rewrites, as a migration or a rotation does. */
async function stage(
  path: string,
  { body, link }: Content,
  earlierMode: number | undefined,
  signal?: AbortSignal,
): Promise<Identity> {
  const isLinked = await link?.(path);
  const handle = await OpenFile.open(path, isLinked ? constants.O_RDWR | constants.O_NOFOLLOW : 'wx+', FILE_MODE);
  try {
    const chunks = isLinked ? undefined : await writeAll(handle, body, signal);
    if (earlierMode !== undefined) await keepMode(handle, earlierMode);
    await setUniqueMtime(handle);
    const [stats] = await Promise.all([handle.stat(), handle.sync()]);
    return await identityOf(handle, stats, chunks && Buffer.concat(chunks));
  } finally {
    await handle.close();
  }
}

/** Ciphertext keeps the whole mode. Plaintext is for its owner alone, and keeps only its right to run. */
async function keepMode(handle: OpenFile, earlierMode: number): Promise<void> {
  if ((earlierMode & 0o777) === FILE_MODE) return;
  const isEncrypted = hasMagic(await readAt(handle, 0, 4));
  const mode = isEncrypted ? (earlierMode & 0o777) | 0o400 : FILE_MODE | (earlierMode & 0o111 ? 0o100 : 0);
  // Some file systems have no modes.
  await unlessCode(['EPERM', 'ENOTSUP'], handle.setMode(mode));
}

/** A record with the staged file's entry, and the current file's, which counts until the rename. */
function recordFor(
  key: string,
  entry: AttributeRecord['entries'][number],
  current: Identity | undefined,
  earlier: AttributeRecord | undefined,
): AttributeRecord {
  return { key, entries: current ? [entry, entryFor(current, attributesOf(current, earlier))] : [entry] };
}

async function writeRecord(root: string, space: Workspace, record: AttributeRecord): Promise<void> {
  const path = recordPath(root, record.key);
  await createFile(space.path('record'), [Buffer.from(JSON.stringify(record))]);
  await makeFolder(dirname(path));
  await rename(space.path('record'), path);
  await syncFolder(dirname(path));
}

/** Renames the staged file to the key's path. `isFree` says that nothing was there when the lock was taken. */
async function install(root: string, key: string, space: Workspace, isFree: boolean): Promise<void> {
  const path = join(root, key);
  for (let attempt = 1; ; attempt++) {
    try {
      if (dirname(path) !== root) await makeFolder(dirname(path));
      if (!isFree) await clearDestination(key, path);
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
