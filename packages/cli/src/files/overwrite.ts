// What may be overwritten. Files are told apart by device and inode, which no spelling or link can disguise.

import { type BigIntStats, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { MAX_TEXT_FILE } from '@acs/format/internal';
import { ignore } from '../ignore.js';
import { searchForSecrets } from '../keys/secret-search.js';

const protectedFiles = new Set<string>();

const fileId = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** Stats `path`, following links. Returns `undefined` on any error, which a later use of the path reports. */
export function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Marks a file as in use, so that it is not overwritten. A terminal, a socket or /dev/null may be read and written. */
export function protect(stats: BigIntStats | undefined): void {
  if (stats && !stats.isCharacterDevice() && !stats.isSocket() && stats.ino !== 0n) protectedFiles.add(fileId(stats));
}

/** Whether a file is one that this command uses. */
export function isProtected(stats: BigIntStats | undefined): boolean {
  return stats !== undefined && protectedFiles.has(fileId(stats));
}

/** Throws if the destination `path` is a folder or a file that this command reads. */
export function checkDestination(path: string, stats: BigIntStats | undefined): void {
  if (stats?.isDirectory() || path.endsWith('/')) {
    throw new AcsError('invalid_argument', `${quote(path)} names a folder. Name the file to write.`);
  }
  if (isProtected(stats)) {
    throw new AcsError('invalid_argument', `${quote(path)} is the input or a key file. Write somewhere else.`);
  }
}

/** Throws if `path` is a file of up to `MAX_TEXT_FILE` bytes that holds a key which this command was given. */
export async function checkHoldsNoKey(path: string): Promise<void> {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > MAX_TEXT_FILE) return;
  // A file that cannot be read is not where a key came from.
  const bytes = await readFile(path).catch(ignore);
  if (bytes && (await searchForSecrets()(bytes)))
    throw new AcsError('invalid_argument', `${quote(path)} holds a key that is in use. Write somewhere else.`);
}

/** The error for a destination that only `--force` replaces. */
export function alreadyExists(path: string): AcsError {
  return new AcsError('conflict', `${quote(path)} already exists. Add --force to replace it.`);
}
