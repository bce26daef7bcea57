// Active Record compresses a long plaintext with zlib before it encrypts it.

import { inflateSync } from 'node:zlib';
import { AcsError } from '@acs/crypto';
import { deflate } from 'pako';
import { malformed } from '../codec.js';

const tooLarge = (limit: number): AcsError =>
  new AcsError('limit_exceeded', `The value is over ${limit} bytes when it is not compressed. Raise maxInflatedSize.`);

/** Whether a plaintext is long enough for Rails to compress it. */
export const isWorthCompressing = (bytes: Uint8Array): boolean => bytes.length > 140;

/** Compresses at most `limit` bytes. Node's own zlib writes other bytes than Ruby's, so a query would miss the row. */
export function compress(bytes: Uint8Array, limit: number): Uint8Array {
  if (bytes.length > limit) throw tooLarge(limit);
  return deflate(bytes);
}

/** Decompresses to at most `limit` bytes. */
export function decompress(bytes: Uint8Array, limit: number): Uint8Array {
  try {
    return new Uint8Array(inflateSync(bytes, { maxOutputLength: limit }));
  } catch (error) {
    if (Object(error).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(limit);
    throw malformed('The value is marked as compressed, and is not zlib data. A custom compressor cannot be read.');
  }
}
