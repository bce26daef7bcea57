// The errors of the file system, and calls to it that follow no symbolic link.

import { constants, type Dirent } from 'node:fs';
import { type FileHandle, lstat, mkdir, open, readdir, realpath, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { AcsError, quote, safeCause, withStorageErrors } from '@acs/storage/driver';

export const WINDOWS: boolean = process.platform === 'win32';

/** Objects may be plaintext, and their names and metadata always are, so only the owner sees any of it. */
export const FILE_MODE = 0o600;
export const FOLDER_MODE = 0o700;

/** The codes which say that nothing is at a path. */
export const ABSENT: readonly string[] = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'];

/** The codes with which `rmdir` declines a folder that is gone or in use. */
const NOT_EMPTY = [...ABSENT, 'ENOTEMPTY', 'EEXIST', 'EBUSY'];
const TRANSIENT = ['EAGAIN', 'EBUSY', 'EMFILE', 'ENFILE', 'ESTALE', 'ETIMEDOUT'];

export function hasCode(error: unknown, codes: readonly string[]): boolean {
  return codes.includes(Object(error).code);
}

/** Gives `undefined` in place of an error with one of these codes. */
export async function unless<T>(codes: readonly string[], work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (hasCode(error, codes)) return undefined;
    throw error;
  }
}

/** Runs `work` so that it fails only with an `AcsError` or the signal's reason. */
export function onDisk<T>(doing: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  return withStorageErrors(doing, signal, async () => {
    signal?.throwIfAborted();
    try {
      return await work();
    } catch (error) {
      // The system's message has the path, and so the key, as it came.
      const safe = Object(error).syscall ? safeCause(error) : error;
      throw hasCode(error, TRANSIENT) ? Object.assign(safe as Error, { retryable: true }) : safe;
    }
  });
}

/** Whether something is at `path`, under just that spelling and with no link on the way. */
export async function isDirect(path: string): Promise<boolean> {
  return (await unless(ABSENT, realpath(path))) === path;
}

/** Opens what is directly at `path`. It does not wait for the other end of a named pipe. */
export async function openDirect(path: string): Promise<FileHandle | undefined> {
  if (!(await isDirect(path))) return undefined;
  const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
  return unless([...ABSENT, 'EISDIR', 'ENXIO', 'EOPNOTSUPP'], open(path, flags));
}

/** What the folder directly at `path` holds: nothing, if there is none. */
export async function entriesOf(path: string): Promise<Dirent[]> {
  if (!(await isDirect(path))) return [];
  return (await unless(ABSENT, readdir(path, { withFileTypes: true }))) ?? [];
}

/** Makes changes to a folder's entries durable, where the system can. */
export async function syncFolder(path: string): Promise<void> {
  if (WINDOWS) return;
  const handle = await unless(ABSENT, open(path, constants.O_RDONLY | constants.O_DIRECTORY));
  try {
    if (handle) await unless(['EINVAL', 'ENOTSUP'], handle.sync());
  } finally {
    await handle?.close();
  }
}

/** Durably makes a folder and those above it, never through a link. */
export async function makeFolder(path: string): Promise<void> {
  if (await isDirect(path)) return;
  await makeFolder(dirname(path));
  await unless(['EEXIST'], mkdir(path, FOLDER_MODE));
  await syncFolder(dirname(path));
  if (await isMisnamed(path)) throw inTheWay(path);
}

/** Whether `path` is a link, or another spelling of a name on a file system that ignores case. */
export async function isMisnamed(path: string): Promise<boolean> {
  if ((await unless(ABSENT, lstat(path)))?.isSymbolicLink()) return true;
  return ((await unless(ABSENT, realpath(path))) ?? path) !== path;
}

export function inTheWay(path: string): AcsError {
  const what = 'is a symbolic link, a special file, or another spelling of an existing name';
  return new AcsError('conflict', `${quote(basename(path))} in the storage folder ${what}. Move it out of the way.`);
}

/** Removes a folder if it is empty, and tells whether it did. This cannot harm a writer that races with it. */
export async function removeIfEmpty(path: string): Promise<boolean> {
  return (
    (await unless(
      NOT_EMPTY,
      rmdir(path).then(() => true),
    )) ?? false
  );
}

/** Removes a folder if there are only folders in it, and tells whether it is gone. */
export async function removeIfHollow(path: string): Promise<boolean> {
  for (const entry of await entriesOf(path)) {
    if (!entry.isDirectory() || !(await removeIfHollow(join(path, entry.name)))) return false;
  }
  return (await removeIfEmpty(path)) || !(await isDirect(path));
}

/** Removes a part of the driver's state, also while another process adds to it. */
export function removeAll(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 5, retryDelay: 10 });
}
