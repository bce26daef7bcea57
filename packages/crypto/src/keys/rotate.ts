// Functions, not methods of the cipher, so that a bundle which never rotates leaves all of it out.

import { encodeHeader, type Header } from '@acs/format';
import { cipherSettings } from '../settings.js';
import { closingOnError, copying, type Producer, startingWith, toBytes, toStream } from '../streams/output.js';
import { takeHeader } from '../streams/range-source.js';
import { ByteReader } from '../streams/reader.js';
import type { Cipher, RotateOptions, Source } from '../types.js';
import { rewrap } from './rewrap.js';

/**
 * Brings the key slots of a file that is in no storage to the cipher's `keys`, opening them with `keys` or
 * `previousKeys`. The body is passed on as it is, neither decrypted nor checked. A file that needs no change comes back
 * the same.
 */
export async function rotateBytes(
  cipher: Cipher,
  source: Source,
  options: RotateOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const reader = new ByteReader(source, options.signal);
  return toBytes(await rotating(cipher, reader, options), reader);
}

/** Like {@link rotateBytes}, in constant memory. Resolves once the new header is made. */
export async function rotateStream(
  cipher: Cipher,
  source: Source,
  options: RotateOptions = {},
): Promise<ReadableStream<Uint8Array>> {
  const reader = new ByteReader(source, options.signal);
  return toStream(reader, await rotating(cipher, reader, options));
}

function rotating(cipher: Cipher, reader: ByteReader, options: RotateOptions): Promise<Producer> {
  return closingOnError(reader, async () => {
    const header = await takeHeader(reader);
    refreshKeys(cipher);
    return startingWith(await rotateHeader(cipher, header, options), copying(reader));
  });
}

/** Has a cipher's keys ask their services afresh. Without it, a key that was just rotated would pass for current. */
export function refreshKeys(cipher: Cipher): void {
  const { keys, previousKeys } = cipherSettings.of(cipher);
  for (const key of [...keys, ...previousKeys]) key.refresh?.();
}

/** Encodes a header with its slots brought to the cipher's keys. A run over many calls {@link refreshKeys} once first. */
export async function rotateHeader(cipher: Cipher, header: Header, options: RotateOptions): Promise<Uint8Array> {
  return encodeHeader({ ...header, slots: await rewrap(cipherSettings.of(cipher), header, options) });
}
