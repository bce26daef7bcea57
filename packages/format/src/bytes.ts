import { AcsError, atMost } from './errors.js';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The number of bytes in some arrays. */
export function lengthOf(parts: readonly Uint8Array[]): number {
  return parts.reduce((total, part) => total + part.length, 0);
}

/** Joins byte arrays into a new one. */
export function concat(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(lengthOf(parts));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Writes an unsigned big-endian integer in `width` bytes. */
export function encodeUint(value: number, width: number): Uint8Array {
  const bytes = new Uint8Array(width);
  for (let at = width - 1, rest = value; rest > 0 && at >= 0; at--, rest = Math.floor(rest / 256))
    bytes[at] = rest % 256;
  return bytes;
}

/** Reads bytes as one unsigned big-endian integer. */
export function decodeUint(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

/** Encodes text as UTF-8. */
export function utf8(text: string): Uint8Array<ArrayBuffer> {
  return encoder.encode(text);
}

/** Encodes text as UTF-8, refusing text that would not decode to itself. */
export function encodeText(text: string, what: string): Uint8Array {
  if (/\p{Cs}/u.test(text)) {
    throw new AcsError('invalid_argument', `${what} holds half of a surrogate pair, which UTF-8 cannot store.`);
  }
  return utf8(text);
}

export function decodeText(bytes: Uint8Array, what: string): string {
  try {
    return decoder.decode(bytes);
  } catch {
    throw damaged(`${what} is not UTF-8`);
  }
}

/** Text after its length, which takes `width` bytes. */
export function encodeTextField(text: string, width: 1 | 2, what: string): Uint8Array[] {
  return encodeField(encodeText(text, what), width, what);
}

/** A field after its length, which takes `width` bytes. */
export function encodeField(bytes: Uint8Array, width: 1 | 2, what: string): Uint8Array[] {
  return [encodeUint(atMost(bytes.length, 256 ** width - 1, what), width), bytes];
}

export function damaged(detail: string): AcsError {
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
    if (length > this.remaining) throw damaged('a field runs past its end');
    this.#offset += length;
    return this.#bytes.subarray(this.#offset - length, this.#offset);
  }

  uint(width: number): number {
    return decodeUint(this.bytes(width));
  }

  field(width: 1 | 2): Uint8Array {
    return this.bytes(this.uint(width));
  }
}
