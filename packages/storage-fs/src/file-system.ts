// The errors of the file system, and calls to it that follow no symbolic link.

import { constants, type Dirent, realpath } from 'node:fs';
import { lstat, mkdir, readdir, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { AcsError, quote, safeCause } from '@acs/storage/driver';
import { OpenFile, promised } from './open-file.js';

/** Whether this process runs on Windows. */
export const WINDOWS: boolean = process.platform === 'win32';

/** Objects may be plaintext, and their names and metadata always are, so only the owner sees any of it. */
export const FILE_MODE = 0o600;
/** The same for folders. */
export const FOLDER_MODE = 0o700;

/** The error codes which mean that nothing is at a path. */
export const ABSENT: readonly string[] = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'];

/** The error codes from `open` for a path at which there is no regular file. */
const NO_FILE = [...ABSENT, 'EISDIR', 'ENXIO', 'EOPNOTSUPP'];
/** The error codes from `rmdir` for a folder that is gone or in use. */
const NOT_EMPTY = [...ABSENT, 'ENOTEMPTY', 'EEXIST', 'EBUSY'];
const TRANSIENT = ['EAGAIN', 'EBUSY', 'EMFILE', 'ENFILE', 'ESTALE', 'ETIMEDOUT'];

/** Whether `error` is a system error with one of these codes. */
export function hasCode(error: unknown, codes: readonly string[]): boolean {
  return codes.includes(Object(error).code);
}

/** Returns `undefined` if `work` fails with one of these error codes. */
export function unlessCode<T>(codes: readonly string[], work: Promise<T>): Promise<T | undefined> {
  return work.catch((error: unknown) => {
    if (hasCode(error, codes)) return undefined;
    throw error;
  });
}

/** Runs `work` so that it fails only with an `AcsError` or the signal's reason. */
export async function onDisk<T>(doing: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  signal?.throwIfAborted();
  try {
    return await work();
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof AcsError) throw error;
    // The system's message holds the path, and so the object key, with any control characters unescaped.
    const cause = safeCause(error) as Error;
    const retryable = hasCode(error, TRANSIENT);
    throw new AcsError('storage_failed', `${doing} failed: ${cause.message}`, { cause, retryable });
  }
}

/** Resolves the links in a path, or returns `undefined` if that fails with one of these codes. */
export function realPathOf(path: string, absent: readonly string[] = ABSENT): Promise<string | undefined> {
  return unlessCode(
    absent,
    promised<string>((done) => realpath.native(path, done)),
  );
}

/** Whether something exists at `path`, with exactly that spelling and with no symbolic link on the way. */
export async function isRealPath(path: string): Promise<boolean> {
  return (await realPathOf(path)) === path;
}

const folderChecks = new Map<string, Promise<boolean>>();

/** `isRealPath` for a folder that many calls check at once. They share a check that is under way, if it says yes. */
export async function isRealFolder(path: string): Promise<boolean> {
  const shared = folderChecks.get(path);
  // A no may be from before the folder was made.
  if (shared) return (await shared) || isRealPath(path);
  const check = isRealPath(path).finally(() => folderChecks.delete(path));
  folderChecks.set(path, check);
  return check;
}

/** Opens `path` for reading if it is a real path. It does not wait for the other end of a named pipe. */
export async function openRealPath(path: string): Promise<OpenFile | undefined> {
  if (!(await isRealPath(path))) return undefined;
  return openChecked(path);
}

/** The same for a path that has just been found to be real. */
export function openChecked(path: string): Promise<OpenFile | undefined> {
  return unlessCode(NO_FILE, OpenFile.open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK));
}

/** Returns the entries of a folder, or none if `path` is not the real path of a folder. */
export async function entriesOf(path: string): Promise<Dirent[]> {
  if (!(await isRealPath(path))) return [];
  return (await unlessCode(ABSENT, readdir(path, { withFileTypes: true }))) ?? [];
}

/** For each folder that is being synced: that sync, and the one that is to follow it. */
const folderSyncs = new Map<string, { running: Promise<void>; next?: Promise<void> }>();

/**
 * Makes changes to a folder's entries durable, where the system can. A sync that is under way may have missed the caller's
 * change, so all who arrive during it share the next one.
 */
export function syncFolder(path: string): Promise<void> {
  const start = (): Promise<void> => {
    const running = syncNow(path).finally(() => folderSyncs.delete(path));
    folderSyncs.set(path, { running });
    return running;
  };
  const current = folderSyncs.get(path);
  if (!current) return start();
  current.next ??= current.running.then(start, start);
  return current.next;
}

async function syncNow(path: string): Promise<void> {
  if (WINDOWS) return;
  const handle = await unlessCode(ABSENT, OpenFile.open(path, constants.O_RDONLY | constants.O_DIRECTORY));
  try {
    if (handle) await unlessCode(['EINVAL', 'ENOTSUP'], handle.sync());
  } finally {
    await handle?.close();
  }
}

/** Durably makes a folder and those above it, never through a link. */
export async function makeFolder(path: string): Promise<void> {
  if (await isRealFolder(path)) return;
  await makeFolder(dirname(path));
  await unlessCode(['EEXIST'], mkdir(path, FOLDER_MODE));
  await syncFolder(dirname(path));
  if (await isAlias(path)) throw pathConflict(path);
}

/** Whether `path` is a link, or another spelling of a name on a file system that ignores case. */
export async function isAlias(path: string): Promise<boolean> {
  if ((await unlessCode(ABSENT, lstat(path)))?.isSymbolicLink()) return true;
  return ((await realPathOf(path)) ?? path) !== path;
}

/** The error for a path that a write must not follow or replace. */
export function pathConflict(path: string): AcsError {
  const what = 'is a symbolic link, a special file, or another spelling of an existing name';
  return new AcsError('conflict', `${quote(basename(path))} in the storage folder ${what}. Move it out of the way.`);
}

/** Removes a folder if it is empty, and returns whether it did. This cannot harm a concurrent writer. */
export async function removeIfEmpty(path: string): Promise<boolean> {
  const removal = rmdir(path).then(() => true);
  return (await unlessCode(NOT_EMPTY, removal)) ?? false;
}

/** Removes a folder that holds nothing but empty folders, at any depth. Returns whether it is gone. */
export async function removeEmptyTree(path: string): Promise<boolean> {
  for (const entry of await entriesOf(path)) {
    if (!entry.isDirectory() || !(await removeEmptyTree(join(path, entry.name)))) return false;
  }
  return (await removeIfEmpty(path)) || !(await isRealPath(path));
}

/** Removes a part of the driver's state, even while another process is adding to it. */
export function removeAll(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 5, retryDelay: 10 });
}
