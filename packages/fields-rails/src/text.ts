// Ruby's strings: bytes with the name of an encoding.

import { isUtf8 } from 'node:buffer';
import { AcsError } from '@acs/crypto';
import { utf8 } from '@acs/format/bytes';
import { attempt, isBytes } from '@acs/format/internal';
import { invalid, malformed } from './codec.js';

/** Ruby's name for the encoding of binary data. */
export const BINARY = 'ASCII-8BIT';

/** A `Buffer` over the same memory. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
export const base64 = (bytes: Uint8Array): string => asBuffer(bytes).toString('base64');

/** Whether a value can stand for a Ruby string. */
export const isTextOrBytes = (value: unknown): value is string | Uint8Array =>
  typeof value === 'string' || isBytes(value);

/** Returns bytes as they are, and text as UTF-8. It refuses half a surrogate pair, which UTF-8 cannot hold. */
export function bytesOf(value: unknown): Uint8Array {
  if (isBytes(value)) return value;
  if (typeof value === 'string' && !/\p{Cs}/u.test(value)) return utf8(value);
  throw invalid(`It takes bytes or well-formed text, which this ${typeof value} is not.`);
}

/** Decodes a stored column. Text must be canonical base64, perhaps in lines, so that no changed byte goes unnoticed. */
export function storedBytes(stored: unknown, what: string): Uint8Array {
  if (isBytes(stored)) return stored;
  if (typeof stored === 'string') {
    const text = stored.replace(/[\r\n]/g, '');
    const bytes = Buffer.from(text, 'base64');
    if (base64(bytes) === text) return bytes;
  }
  throw malformed(`${what} is neither base64 nor bytes. It is damaged, or was not encrypted this way.`);
}

/** Returns text, or the bytes if they are binary or not valid in their encoding. */
export function decodeString(bytes: Uint8Array, encoding = 'UTF-8'): string | Uint8Array {
  if (encoding === BINARY) return new Uint8Array(bytes);
  // The web's decoder of this name is Windows-1252.
  if (encoding === 'ISO-8859-1') return asBuffer(bytes).toString('latin1');
  if (encoding === 'UTF-8' || encoding === 'US-ASCII')
    return isUtf8(bytes) ? asBuffer(bytes).toString() : new Uint8Array(bytes);
  const decoder = attempt(() => new TextDecoder(encoding, { fatal: true, ignoreBOM: true }));
  if (!decoder)
    throw new AcsError('unsupported', 'The text is in an encoding that Node.js lacks. Read it with decryptBytes.');
  // Unless it streams, some versions of Node.js read Windows-1252 as Latin-1.
  return attempt(() => decoder.decode(bytes, { stream: true }) + decoder.decode()) ?? new Uint8Array(bytes);
}

/** Decodes a plaintext that must be UTF-8. */
export function textOf(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return asBuffer(bytes).toString();
  throw malformed("The plaintext is not UTF-8. Check the attribute's type.");
}
