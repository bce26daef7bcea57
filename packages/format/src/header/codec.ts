import { AcsError } from '../errors/acs-error.js';
import { type Header, type Incomplete, MAGIC, type ParsedHeader } from './types.js';
import { encodeV1, parseV1 } from './v1.js';
import { encodeV2, parseV2 } from './v2.js';

/** Whether `start`, the first four or more bytes of something, begins with the magic number of an ACS file. */
export function hasMagic(start: Uint8Array): boolean {
  return MAGIC.every((byte, at) => start[at] === byte);
}

/**
 * Parses the header at the start of a file. Given too few bytes it says how many it needs, which is never more than
 * the format's limit. The result shares no memory with `start`.
 */
export function parseHeader(start: Uint8Array): ParsedHeader | Incomplete {
  if (MAGIC.some((byte, at) => at < start.length && start[at] !== byte)) {
    throw new AcsError('not_encrypted', 'This is not an ACS file: it is plaintext, or another tool encrypted it.');
  }
  const version = start[MAGIC.length];
  if (version === undefined) return { need: MAGIC.length + 1 };
  if (version === 1) return parseV1(start);
  if (version === 2) return parseV2(start);
  throw new AcsError('unsupported', `The file has format version ${version}. It is damaged, or needs a newer ACS.`);
}

/** Encodes a header of either version. */
export function encodeHeader(header: Header): Uint8Array<ArrayBuffer> {
  return header.version === 1 ? encodeV1(header) : encodeV2(header);
}
