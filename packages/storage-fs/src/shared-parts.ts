// Parts that arrive one after another are appended to one file, which can then become the object without being copied.
//
// Whoever wants to append takes a token, an empty file, by renaming it, and gives it back afterwards. So no byte is ever
// overwritten. Whoever completes the upload takes the token for good, so nothing is appended to an object. Without the
// token, as after a crash, parts get files of their own and are joined by copying.

import { constants } from 'node:fs';
import { link, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { undoingOnError } from '@acs/storage/driver';
import { type Chunks, createFile, writeAll } from './bytes.js';
import { openRealPath, syncFolder, unlessCode, WINDOWS } from './file-system.js';
import { OpenFile } from './open-file.js';

/** The name of the file in an upload's folder that parts are appended to. */
export const SHARED_FILE = 'parts';

const TOKEN = 'token';
const TAKEN = 'token-taken';
const APPEND = constants.O_WRONLY | constants.O_APPEND | constants.O_NOFOLLOW | constants.O_NONBLOCK;

const SYNC_INTERVAL = 2 * 1024 * 1024;

/** The error codes from `link` on a file system that has no hard links. */
const NO_LINKS = ['EPERM', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS', 'EXDEV', 'EMLINK'];

/** Where a part is in the shared file. */
export interface Extent {
  offset: number;
  length: number;
}

/** Prepares a new upload's folder. Not on Windows, where two renames of one file can both succeed. */
export async function makeSharedFile(folder: string): Promise<void> {
  if (WINDOWS) return;
  await createFile(join(folder, SHARED_FILE), []);
  await createFile(join(folder, TOKEN), []);
  await syncFolder(folder);
}

async function takeToken(folder: string): Promise<boolean> {
  const taking = rename(join(folder, TOKEN), join(folder, TAKEN)).then(() => true);
  return (await unlessCode(['ENOENT'], taking)) ?? false;
}

/** Durably appends a part. Returns `undefined` if the token is taken, or the upload is gone. */
export async function appendPart(folder: string, body: Chunks): Promise<Extent | undefined> {
  if (!(await takeToken(folder))) return undefined;
  let handle: OpenFile | undefined;
  try {
    handle = await unlessCode(['ENOENT'], OpenFile.open(join(folder, SHARED_FILE), APPEND));
    return handle && (await append(handle, body));
  } finally {
    await handle?.close();
    // Only one try: a rename that failed may have taken effect, and the token may be another writer's by now.
    await rename(join(folder, TAKEN), join(folder, TOKEN)).catch(() => undefined);
  }
}

async function append(handle: OpenFile, body: Chunks): Promise<Extent> {
  const offset = Number((await handle.stat()).size);
  return undoingOnError(
    () => handle.truncate(offset),
    async () => {
      await writeAll(handle, syncingAlong(handle, body), undefined);
      const [{ size }] = await Promise.all([handle.stat(), handle.sync()]);
      return { offset, length: Number(size) - offset };
    },
  );
}

/** Passes chunks on, and has the disk catch up meanwhile, so that little is left for the last sync. */
async function* syncingAlong(handle: OpenFile, body: Chunks): AsyncGenerator<Uint8Array> {
  let syncing: Promise<void> | undefined;
  let isSyncing = false;
  let unsynced = 0;
  for await (const chunk of body) {
    yield chunk;
    unsynced += chunk.length;
    if (unsynced < SYNC_INTERVAL || isSyncing) continue;
    isSyncing = true;
    unsynced = 0;
    // The system reports a failed write to one sync only. So after a failure no other starts, and it is thrown below.
    syncing = handle.sync().then(() => {
      isSyncing = false;
    });
    syncing.catch(() => undefined);
  }
  await syncing;
}

/** Makes `path` a name of the shared file, if that holds just these parts in this order. Returns whether it did. */
export async function linkSharedFile(folder: string, parts: (Extent | undefined)[], path: string): Promise<boolean> {
  let size = 0;
  for (const part of parts) {
    if (part?.offset !== size) return false;
    size += part.length;
  }
  if (!(await takeToken(folder))) return false;
  // A power cut must not bring the token back.
  await syncFolder(folder);
  const handle = await openRealPath(join(folder, SHARED_FILE));
  const stats = await handle?.stat().finally(() => handle.close());
  if (!stats?.isFile() || Number(stats.size) !== size) return false;
  const linking = link(join(folder, SHARED_FILE), path).then(() => true);
  return (await unlessCode([...NO_LINKS, 'ENOENT'], linking)) ?? false;
}
