// The errors of the file system, and calls to it that follow no symbolic link.

import { constants, type Dirent } from 'node:fs';
import { type FileHandle, lstat, mkdir, open, readdir, realpath, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { AcsError, quote, safeCause } from '@acs/storage/driver';

/** Whether this process runs on Windows. */
export const WINDOWS: boolean = process.platform === 'win32';

/** Objects may be plaintext, and their names and metadata always are, so only the owner sees any of it. */
export const FILE_MODE = 0o600;
/** The same for folders. */
export const FOLDER_MODE = 0o700;

/** The error codes which mean that nothing is at a path. */
export const ABSENT: readonly string[] = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'];

/** The error codes from `rmdir` for a folder that is gone or in use. */
const NOT_EMPTY = [...ABSENT, 'ENOTEMPTY', 'EEXIST', 'EBUSY'];
const TRANSIENT = ['EAGAIN', 'EBUSY', 'EMFILE', 'ENFILE', 'ESTALE', 'ETIMEDOUT'];

/** Whether `error` is a system error with one of these codes. */
export function hasCode(error: unknown, codes: readonly string[]): boolean {
  return codes.includes(Object(error).code);
}

/** Returns `undefined` if `work` fails with one of these error codes. */
export async function unlessCode<T>(codes: readonly string[], work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (hasCode(error, codes)) return undefined;
    throw error;
  }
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

/** Whether something exists at `path`, with exactly that spelling and with no symbolic link on the way. */
export async function isRealPath(path: string): Promise<boolean> {
  return (await unlessCode(ABSENT, realpath(path))) === path;
}

/** Opens `path` for reading if it is a real path. It does not wait for the other end of a named pipe. */
export async function openRealPath(path: string): Promise<FileHandle | undefined> {
  if (!(await isRealPath(path))) return undefined;
  const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
  return unlessCode([...ABSENT, 'EISDIR', 'ENXIO', 'EOPNOTSUPP'], open(path, flags));
}

/** Returns the entries of a folder, or none if `path` is not the real path of a folder. */
export async function entriesOf(path: string): Promise<Dirent[]> {
  if (!(await isRealPath(path))) return [];
  return (await unlessCode(ABSENT, readdir(path, { withFileTypes: true }))) ?? [];
}

/** Makes changes to a folder's entries durable, where the system can. */
export async function syncFolder(path: string): Promise<void> {
  if (WINDOWS) return;
  const handle = await unlessCode(ABSENT, open(path, constants.O_RDONLY | constants.O_DIRECTORY));
  try {
    if (handle) await unlessCode(['EINVAL', 'ENOTSUP'], handle.sync());
  } finally {
    await handle?.close();
  }
}

/** Durably makes a folder and those above it, never through a link. */
export async function makeFolder(path: string): Promise<void> {
  if (await isRealPath(path)) return;
  await makeFolder(dirname(path));
  await unlessCode(['EEXIST'], mkdir(path, FOLDER_MODE));
  await syncFolder(dirname(path));
  if (await isAlias(path)) throw pathConflict(path);
}

/** Whether `path` is a link, or another spelling of a name on a file system that ignores case. */
export async function isAlias(path: string): Promise<boolean> {
  if ((await unlessCode(ABSENT, lstat(path)))?.isSymbolicLink()) return true;
  return ((await unlessCode(ABSENT, realpath(path))) ?? path) !== path;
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
