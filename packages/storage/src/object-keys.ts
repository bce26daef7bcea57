// Which keys an object may have, and which are the library's own.

import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';

/** Keys that start with this are for the project's own use. No listing shows them, and callers cannot name them. */
export const RESERVED_PREFIX = '.acs/';

/** Where a driver keeps objects of its own for a while, such as parts and probes. Its `sweep` removes old ones. */
export const SCRATCH_PREFIX = `${RESERVED_PREFIX}scratch/`;

/** The object that a driver leaves when one of its writes may have hidden an object from listings. */
export const UNCHECKED_MARKER = `${RESERVED_PREFIX}unchecked-writes`;

export const invalid = (message: string): AcsError => new AcsError('invalid_argument', message);

export function checkKey(key: unknown): void {
  if (typeof key !== 'string' || key === '') throw invalid("An object's key must be a string that is not empty.");
  checkKeyText(key, 'The key');
  if (key.split('/').includes('..')) throw invalid(`The key ${quote(key)} has a ".." segment.`);
  if (`${key}/`.startsWith(RESERVED_PREFIX)) throw invalid(`Keys under ${RESERVED_PREFIX} are reserved.`);
}

export function checkKeyText(text: unknown, what: string): void {
  if (typeof text !== 'string') throw invalid(`${what} must be a string.`);
  if (text.includes('\0') || /\p{Cs}/u.test(text))
    throw invalid(`${what} ${quote(text)} holds a NUL or half a surrogate pair.`);
}

/** Whether an object is the empty one that a cloud console makes to show a folder. */
export function isFolderMarker(key: string, storedSize: number): boolean {
  return key.endsWith('/') && storedSize === 0;
}

/** Whether an object key lies where a disk store keeps its own records, be it this store or one in a subfolder. */
export function isDiskState(key: string): boolean {
  return /(^|\/)\.acs\/fs\/(attributes|locks|staging|uploads)\//.test(key);
}

/** Orders keys as object stores do, by their UTF-8 bytes. JavaScript's own order differs for emoji and the like. */
export function compareKeys(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Finds the first of some sorted keys that passes a test which all later ones pass too. With none, it is their number. */
export function firstIndex(keys: readonly string[], passes: (key: string) => boolean): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(keys[middle] as string)) high = middle;
    else low = middle + 1;
  }
  return low;
}
