// What may be overwritten. Files are told apart by device and inode, which no spelling or link can disguise.

import { type BigIntStats, readFileSync, statSync } from 'node:fs';
import { AcsError } from '@acs/crypto';
import { decodeSavedText, quote } from '@acs/crypto/internal';

/** The most bytes that are read from a file in search of a key. */
export const MAX_KEY_FILE = 16_384;

const inputs = new Set<string>();
const secrets = new Set<string>();

const identity = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** What `path` leads to, or `undefined` if nothing can be seen there. Using the path then reports why. */
export function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Marks a file as one that this command reads. A terminal, a socket or /dev/null may well be written too. */
export function protect(stats: BigIntStats | undefined): void {
  if (stats && !stats.isCharacterDevice() && !stats.isSocket() && stats.ino !== 0n) inputs.add(identity(stats));
}

/** Marks a key that came in a variable, which a shell may well have filled from a file. */
export function protectText(secret: string | undefined): void {
  const text = secret?.trim().replace(/^(["'])(.*)\1$/, '$2');
  if (text) secrets.add(text);
}

/** Whether the file at `path` is one that this command uses, or holds a key that it was given. */
export function isInUse(path: string): boolean {
  const stats = statOf(path);
  if (!stats?.isFile()) return false;
  if (inputs.has(identity(stats))) return true;
  if (secrets.size === 0 || stats.size > MAX_KEY_FILE) return false;
  try {
    const bytes = readFileSync(path);
    return [...secrets].some((secret) => bytes.includes(secret) || decodeSavedText(bytes)?.includes(secret));
  } catch {
    // Whoever reads the file next reports why that cannot be done.
    return false;
  }
}

/** Throws if the destination `path` is a folder or a file that this command reads. */
export function checkDestination(path: string, stats: BigIntStats | undefined): void {
  if (stats?.isDirectory() || path.endsWith('/')) {
    throw new AcsError('invalid_argument', `${quote(path)} names a folder. Name the file to write.`);
  }
  if (stats && inputs.has(identity(stats))) {
    throw new AcsError('invalid_argument', `${quote(path)} is the input or a key file. Write somewhere else.`);
  }
}

/** The error for a destination that only `--force` replaces. */
export function alreadyExists(path: string): AcsError {
  return new AcsError('conflict', `${quote(path)} already exists.`);
}
