// Functions, not methods of the cipher, so that a bundle which never rotates leaves all of it out.

import { encodeHeader, type Header } from '@acs/format';
import { cipherSettings } from '../settings.js';
import { closingOnError, type Output, outputOf, startingWith, toBytes, toStream } from '../streams/output.js';
import { takeHeader } from '../streams/range-source.js';
import type { Cipher, RotateOptions, Source } from '../types.js';
import { rewrap } from './rewrap.js';

/**
 * Rotates a file that is not in a storage: its data key is unwrapped with `keys` or `previousKeys`, and wrapped under
 * `keys`. The body is passed on as it is, neither decrypted nor checked. A file that needs no change comes back
 * the same.
 */
export async function rotateBytes(
  cipher: Cipher,
  source: Source,
  options: RotateOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return toBytes(await rotating(cipher, source, options));
}

/** Like {@link rotateBytes}, in constant memory. Resolves once the new header is made. */
export async function rotateStream(
  cipher: Cipher,
  source: Source,
  options: RotateOptions = {},
): Promise<ReadableStream<Uint8Array>> {
  return toStream(await rotating(cipher, source, options));
}

function rotating(cipher: Cipher, source: Source, options: RotateOptions): Promise<Output> {
  const { reader, produce } = outputOf(source, options.signal);
  return closingOnError(reader, async () => {
    const header = await takeHeader(reader);
    refreshKeys(cipher);
    return { reader, produce: startingWith(await rotateHeader(cipher, header, options), produce) };
  });
}

/** Clears what a cipher's keys have cached. Otherwise the version before a recent rotation would still count as current. */
export function refreshKeys(cipher: Cipher): void {
  const { keys, previousKeys } = cipherSettings.of(cipher);
  for (const key of [...keys, ...previousKeys]) key.refresh?.();
}

/** Encodes a header with its data key wrapped under the cipher's keys. Call {@link refreshKeys} once before a run. */
export async function rotateHeader(cipher: Cipher, header: Header, options: RotateOptions): Promise<Uint8Array> {
  return encodeHeader({ ...header, slots: await rewrap(cipherSettings.of(cipher), header, options) });
}
