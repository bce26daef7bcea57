// The length-prefixed fields that headers and contexts are made of.

import { decodeUint, encodeUint } from '../bytes/arrays.js';
import { fromUtf8, utf8 } from '../bytes/encodings.js';
import { AcsError } from '../errors/acs-error.js';
import { checkAtMost } from '../errors/arguments.js';

/** Encodes text as UTF-8, refusing text that would not decode to itself. */
export function encodeText(text: string, what: string): Uint8Array {
  if (/\p{Cs}/u.test(text)) {
    throw new AcsError('invalid_argument', `${what} holds half of a surrogate pair, which UTF-8 cannot store.`);
  }
  return utf8(text);
}

export function decodeText(bytes: Uint8Array, what: string): string {
  try {
    return fromUtf8(bytes);
  } catch {
    throw damagedHeader(`${what} is not UTF-8`);
  }
}

/** Encodes text with a length prefix of `width` bytes. */
export function encodeTextField(text: string, width: 1 | 2, what: string): Uint8Array[] {
  return encodeField(encodeText(text, what), width, what);
}

/** Encodes bytes with a length prefix of `width` bytes. */
export function encodeField(bytes: Uint8Array, width: 1 | 2, what: string): Uint8Array[] {
  return [encodeUint(checkAtMost(bytes.length, 256 ** width - 1, what), width), bytes];
}

export function damagedHeader(detail: string): AcsError {
  return new AcsError('invalid_format', `The file's header is damaged: ${detail}. Restore the file from a backup.`);
}

/** Reads consecutive fields, and never past the end. */
export class Cursor {
  readonly #bytes: Uint8Array;
  #offset: number;

  constructor(bytes: Uint8Array, offset = 0) {
    this.#bytes = bytes;
    this.#offset = offset;
  }

  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  bytes(length: number): Uint8Array {
    return this.#bytes.subarray(this.#skip(length), this.#offset);
  }

  uint(width: number): number {
    return decodeUint(this.#bytes, this.#skip(width), width);
  }

  field(width: 1 | 2): Uint8Array {
    return this.bytes(this.uint(width));
  }

  /** Moves past `length` bytes, and returns where they start. */
  #skip(length: number): number {
    if (length > this.remaining) throw damagedHeader('a field runs past its end');
    this.#offset += length;
    return this.#offset - length;
  }
}
