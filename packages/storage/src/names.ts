import { AcsError, type Context, encodeContext } from '@acs/crypto';
import { quote, utf8 } from '@acs/crypto/internal';
import type { Attributes, Metadata } from './driver-types.js';

/** Keys that start with this are for the project's own use. No listing shows them, and callers cannot name them. */
export const RESERVED_PREFIX = '.acs/';

/** Where a driver keeps objects of its own for a while, such as parts and probes. Its `sweep` removes old ones. */
export const SCRATCH_PREFIX = `${RESERVED_PREFIX}scratch/`;

/** The object that a driver leaves when one of its writes may have hidden an object from listings. */
export const UNCHECKED_MARKER = `${RESERVED_PREFIX}unchecked-writes`;

/** The metadata name under which an object may keep its header. */
export const HEADER_NAME = 'acsheader';

const invalid = (message: string): AcsError => new AcsError('invalid_argument', message);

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

/** Whether a key lies where a disk store keeps its own records, be that store this one or one inside it. */
export function isDiskState(key: string): boolean {
  return /(^|\/)\.acs\/fs\/(attributes|locks|staging|uploads)\//.test(key);
}

/** Orders keys as object stores do, by their UTF-8 bytes. JavaScript's own order differs for emoji and the like. */
export function compareKeys(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Checks what a caller wants stored beside a file. Both travel in HTTP headers on most stores. */
export function checkAttributes(contentType: unknown, metadata: unknown = {}): Attributes {
  if (contentType !== undefined && (typeof contentType !== 'string' || !/^[ -~]{0,1024}$/.test(contentType))) {
    throw invalid('contentType must be printable ASCII of at most 1,024 characters, such as "image/png".');
  }
  if (Object.prototype.toString.call(metadata) !== '[object Object]')
    throw invalid('metadata must be a plain object of strings.');
  for (const [name, value] of Object.entries(metadata as object)) {
    if (name.toLowerCase() === HEADER_NAME) throw invalid(`The metadata name ${HEADER_NAME} is reserved.`);
    if (name === '' || typeof value !== 'string' || /[\p{Cc}\p{Cs}]/u.test(`${name} ${value}`)) {
      throw invalid(`The metadata ${quote(name)} must have a name and a string value, with no control characters.`);
    }
  }
  return { contentType: contentType?.trim() || undefined, metadata: { ...(metadata as Metadata) } };
}

export function checkMetadataSize(metadata: Metadata, limit: number): void {
  const size = utf8(Object.entries(metadata).flat().join('')).length;
  if (size <= limit) return;
  const advice =
    HEADER_NAME in metadata
      ? "That includes the header: use fewer keys, a smaller context or header: 'inline'."
      : 'Store less.';
  throw new AcsError('limit_exceeded', `The metadata takes ${size} bytes, and this store allows ${limit}. ${advice}`);
}

/** Checks the time before which a sweep removes things. */
export function checkCutoff(before: unknown): void {
  if (!(before instanceof Date) || Number.isNaN(before.getTime())) throw invalid('before must be a valid Date.');
}

/** Joins a call's context with the storage's. */
export function mergeContexts(computed: Context, given: Context = {}): Context {
  encodeContext(computed);
  encodeContext(given);
  for (const [name, value] of Object.entries(given)) {
    if (Object.hasOwn(computed, name) && computed[name] !== value) {
      throw invalid(`The call and the storage give different values for the context name ${quote(name)}.`);
    }
  }
  return { ...computed, ...given };
}
