// Where things are under the root, and which object keys can be paths.

import { hash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { AcsError, quote, RESERVED_PREFIX } from '@acs/storage/driver';
import { FOLDER_MODE, isRealFolder, realPathOf, syncFolder, WINDOWS } from './file-system.js';

/** The driver's own folder. Higher layers keep objects beside it, under the same reserved prefix. */
const STATE = `${RESERVED_PREFIX}fs/`;
const STATE_PATH = STATE.replaceAll('/', sep);

const NOT_ON_WINDOWS = /[\\:*?"<>|\p{Cc}]|[. ]$|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/iu;
const MAX_NAME_LENGTH = 255;
/** Every folder on the way is checked from the root, so the cost of a deep key grows with the cube of its depth. */
const MAX_SEGMENTS = 254;

/** Joins a resolved path with what is known to need no tidying, in a fraction of the time that `join` takes. */
export function inFolder(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** One of the folders that hold the driver's state. */
export function stateFolder(root: string, name: 'attributes' | 'locks' | 'staging' | 'uploads'): string {
  return inFolder(root, STATE_PATH + name);
}

/** Resolves links in the root, on every call since a link may change. Other modules call the result `root`. */
export async function findRoot(path: string): Promise<string> {
  return (await realPathOf(path + sep, ['ENOENT'])) ?? path;
}

/** Like `findRoot`, but only if `inner` exists under the root, with exactly that spelling and no link on the way. */
export async function findRootOf(path: string, inner: string): Promise<string | undefined> {
  const given = join(path, inner);
  const real = await realPathOf(given);
  // A path without any link has a root without any, which saves a call.
  if (real === given) return path;
  const root = await findRoot(path);
  return real === join(root, inner) ? root : undefined;
}

/** Like `findRoot`, but makes a root that is missing. */
export async function makeRoot(path: string): Promise<string> {
  const found = (await isRealFolder(path)) ? path : await realPathOf(path + sep);
  if (found) return found;
  const first = await mkdir(path, { recursive: true, mode: FOLDER_MODE });
  for (let made = path; first && made.length >= first.length; made = dirname(made)) await syncFolder(dirname(made));
  return findRoot(path);
}

/** Returns the same text for all spellings that some file system treats as one name. */
export function foldName(key: string): string {
  return key
    .normalize('NFD')
    .toUpperCase()
    .toLowerCase()
    .replace(/\p{Cf}/gu, '');
}

/** A short name for some data, safe in a path and in an ETag. */
export function digest(data: string | Uint8Array): string {
  return hash('sha256', data).slice(0, 32);
}

/** Returns why this object key cannot be a path on disk, or `undefined` if it can. */
export function keyProblem(key: string): string | undefined {
  if (`${foldName(key)}/`.startsWith(STATE)) return 'it is reserved';
  const names = key.split('/', MAX_SEGMENTS + 1);
  if (names.length > MAX_SEGMENTS) return `it has more than ${MAX_SEGMENTS} segments`;
  for (const name of names) {
    if (name === '') return 'it has a leading, trailing or doubled slash';
    if (name === '.' || name === '..') return `it has a "${name}" segment`;
    if (/[\0\p{Cs}]/u.test(name) || (WINDOWS && NOT_ON_WINDOWS.test(name)))
      return `no file can be named ${quote(name)}`;
    const length = process.platform === 'linux' ? Buffer.byteLength(name) : name.length;
    if (length > MAX_NAME_LENGTH) return `a segment is longer than ${MAX_NAME_LENGTH} bytes`;
  }
  return undefined;
}

/** The error for an object key that cannot be stored on disk. */
export function invalidKey(key: string, problem: string): AcsError {
  return new AcsError(
    'invalid_argument',
    `The key ${quote(key)} cannot be stored on disk: ${problem}. Choose another.`,
  );
}

/** Throws if the object key cannot be stored on disk. */
export function checkKey(key: string): void {
  const problem = keyProblem(key);
  if (problem) throw invalidKey(key, problem);
}
