// Writes and deletes: the only changes to objects, each made under its key's lock.

import { lstat, open, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import {
  AcsError,
  type Attributes,
  checkCondition,
  quote,
  undoingOnError,
  type WriteOptions,
  type Written,
} from '@acs/storage/driver';
import { writeAll } from './bytes.js';
import { type Identity, identify, stamp } from './identity.js';
import { unfitKey } from './layout.js';
import { identityAt } from './read.js';
import { type AttributeRecord, attributesOf, entryFor, isBlank, readRecord, recordPath } from './records.js';
import {
  ABSENT,
  FILE_MODE,
  hasCode,
  inTheWay,
  isDirect,
  isMisnamed,
  makeFolder,
  removeIfEmpty,
  removeIfHollow,
  syncFolder,
  unless,
} from './system.js';
import { type Workspace, withWorkspace } from './workspace.js';

/** How often a write makes its folder again after deletes of its neighbours pruned it. */
const MAX_ATTEMPTS = 100;
/** Where an inner store has files open. To replace one would cut it off from the bytes that are still to come. */
const IN_PROGRESS = /\/\.acs\/fs\/(staging|locks|uploads)\/[^/]+\//;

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
  // Spares a large upload that is bound to fail. The check that counts is the one under the lock.
  if (options.ifAbsent) checkCondition(key, (await identityAt(root, key))?.version, options);
  return withWorkspace(root, key, async (space) => {
    const staged = await stage(space.path('object'), body, signal);
    await space.lock(signal);
    const current = await identityAt(root, key);
    checkCondition(key, current?.version, options);
    signal?.throwIfAborted();
    await undoingOnError(
      () => dropOrphan(root, key, space),
      async () => {
        const recorded = await record(root, key, space, staged, options, current);
        await install(root, key, space);
        if (recorded && isBlank(options)) await dropRecord(root, key, space);
      },
    );
    return { version: staged.version, lastModified: staged.stats.mtime };
  });
}

export async function remove(root: string, key: string, signal: AbortSignal | undefined): Promise<void> {
  if (!(await identityAt(root, key))) return;
  const path = join(root, key);
  await withWorkspace(root, key, async (space) => {
    await space.lock(signal);
    // Meanwhile the object may have gone, and a folder of other objects have taken its name.
    if (!(await identityAt(root, key))) return;
    await rename(path, space.path('object'));
    await syncFolder(dirname(path));
    await dropRecord(root, key, space);
  });
  await prune(root, key);
}

/** Removes a key's record, under its lock, if it has no object. Tells whether it has none. */
export async function dropOrphan(root: string, key: string, space: Workspace): Promise<boolean> {
  if (await identityAt(root, key)) return false;
  await dropRecord(root, key, space);
  return true;
}

async function dropRecord(root: string, key: string, space: Workspace): Promise<void> {
  const path = recordPath(root, key);
  if (await isDirect(path)) await unless(['ENOENT'], rename(path, space.path('record')));
}

async function stage(path: string, body: AsyncIterable<Uint8Array>, signal?: AbortSignal): Promise<Identity> {
  const handle = await open(path, 'wx+', FILE_MODE);
  try {
    await writeAll(handle, body, signal);
    await stamp(handle);
    await handle.sync();
    return (await identify(handle)) as Identity;
  } finally {
    await handle.close();
  }
}

/** Makes the record true for both the staged file and the current one. Tells whether a record was needed. */
async function record(
  root: string,
  key: string,
  space: Workspace,
  staged: Identity,
  attributes: Attributes,
  current: Identity | undefined,
): Promise<boolean> {
  const path = recordPath(root, key);
  const earlier = await readRecord(path);
  if (!earlier && isBlank(attributes)) return false;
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
      await makeWay(key, path);
      await rename(space.path('object'), path);
      return await syncFolder(dirname(path));
    } catch (error) {
      if (hasCode(error, ['ENOENT']) && attempt < MAX_ATTEMPTS) continue;
      await prune(root, key);
      if (hasCode(error, ['ENAMETOOLONG'])) throw unfitKey(key, 'its path is too long');
      throw hasCode(error, ['ENOTDIR', 'EISDIR', 'ENOTEMPTY']) ? fileAndFolder(key) : error;
    }
  }
}

async function makeWay(key: string, path: string): Promise<void> {
  const found = await unless(ABSENT, lstat(path));
  if (!found) return;
  if (!(found.isFile() || found.isDirectory()) || (await isMisnamed(path))) throw inTheWay(path);
  if (found.isDirectory() && !(await removeIfHollow(path))) throw fileAndFolder(key);
}

function fileAndFolder(key: string): AcsError {
  const reason = 'on disk one name cannot be both an object and a folder, as in "a" and "a/b"';
  return new AcsError('conflict', `The key ${quote(key)} clashes with another: ${reason}. Choose another key.`);
}

/** Removes the empty folders above a key. It only tidies, so a folder that refuses is no failure. */
async function prune(root: string, key: string): Promise<void> {
  for (let folder = dirname(join(root, key)); folder !== root; folder = dirname(folder)) {
    const stays = async (): Promise<boolean> => (await isDirect(folder)) && !(await removeIfEmpty(folder));
    if (await stays().catch(() => true)) return;
  }
}
