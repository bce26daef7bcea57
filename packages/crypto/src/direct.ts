// A cipher's streaming methods for our other packages, without the web streams in between. A method that an application
// has replaced, or that comes from another copy of the library, is called as it is.

import type { ParsedHeader } from '@acs/format';
import type { RangeReader } from './body/ranges.js';
import { decrypting, encrypting, opening } from './operations.js';
import type { Settings } from './settings.js';
import { type Output, outputOf } from './streams/output.js';
import type { Cipher, DecryptOptions, EncryptOptions, RangeSource, Source } from './types.js';

const ownMethods = new WeakMap<object, Settings>();

/** Notes that these methods are the ones that `createCipher` made. */
export function registerMethods({ encryptStream, decryptStream, open }: Cipher, settings: Settings): void {
  for (const method of [encryptStream, decryptStream, open]) ownMethods.set(method, settings);
}

/** Does what `encryptStream` does. */
export async function encryptOutput(cipher: Cipher, source: Source, call: EncryptOptions): Promise<Output> {
  const settings = ownMethods.get(cipher.encryptStream);
  return settings
    ? await encrypting(settings, source, call)
    : outputOf(await cipher.encryptStream(source, call), call.signal);
}

/** Does what `decryptStream` does. Pass the source's header if it has been parsed already. */
export async function decryptOutput(
  cipher: Cipher,
  source: Source,
  call: DecryptOptions,
  header?: ParsedHeader,
): Promise<Output> {
  const settings = ownMethods.get(cipher.decryptStream);
  return settings
    ? await decrypting(settings, source, call, header)
    : outputOf(await cipher.decryptStream(source, call), call.signal);
}

/** Does what `open` does. Pass the source's header if it has been parsed already. */
export async function openRanges(
  cipher: Cipher,
  source: RangeSource,
  call: DecryptOptions,
  header?: ParsedHeader,
): Promise<RangeReader> {
  const settings = ownMethods.get(cipher.open);
  if (settings) return opening(settings, source, call, header);
  const file = await cipher.open(source, call);
  return {
    size: file.size,
    close: () => file.close?.(),
    read: async (range) => outputOf(await file.read(range), call.signal),
  };
}
