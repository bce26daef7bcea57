// A file of any length that takes no memory and can be checked cheaply. Web APIs only: it runs on every runtime.

import { type CipherOptions, createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';

const CHUNK = 64 * 1024;

/** Yields `size` bytes. Every byte of a 64 KiB chunk is that chunk's number, modulo 7. */
export function* pattern(size: number): Generator<Uint8Array> {
  const chunks = Array.from({ length: 7 }, (_, number) => new Uint8Array(CHUNK).fill(number));
  for (let offset = 0; offset < size; offset += CHUNK) {
    yield (chunks[(offset / CHUNK) % chunks.length] as Uint8Array).subarray(0, size - offset);
  }
}

/** The pattern's byte at a position. */
export function byteAt(position: number): number {
  return Math.floor(position / CHUNK) % 7;
}

/** Throws unless the chunks are `size` bytes of the pattern from `offset`. It checks each chunk's first and last byte. */
export async function checkPattern(
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  size: number,
  offset = 0,
): Promise<void> {
  let position = offset;
  for await (const chunk of chunks) {
    const right = chunk[0] === byteAt(position) && chunk.at(-1) === byteAt(position + chunk.length - 1);
    if (chunk.length > 0 && !right) throw new Error(`Wrong output at byte ${position}.`);
    position += chunk.length;
  }
  if (position !== offset + size) throw new Error(`Wrong output: ${position - offset} bytes.`);
}

/** Encrypts and decrypts a pattern in one pipe, on the runtime's own engine unless one is given. */
export async function roundTrip(size: number, engine?: CipherOptions['engine']): Promise<void> {
  const cipher = createCipher({ keys: rawKey(new Uint8Array(32)), engine });
  await checkPattern(await cipher.decryptStream(await cipher.encryptStream(pattern(size))), size);
}
