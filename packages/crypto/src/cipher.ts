import { registerMethods } from './direct.js';
import { decrypting, encrypting, opening } from './operations.js';
import { cipherSettings, resolveSettings } from './settings.js';
import { toBytes, toStream } from './streams/output.js';
import { asRangeSource } from './streams/range-source.js';
import type { Cipher, CipherOptions } from './types.js';

/**
 * Makes a cipher. Each file gets its own random data key, which is stored in its header, wrapped by every one of `keys`.
 *
 * @example
 * ```ts
 * const cipher = createCipher({ keys: [envKey()] });
 * const sealed = await cipher.encrypt('hello', { context: { tenant: 'acme' } });
 * const bytes = await cipher.decrypt(sealed, { context: { tenant: 'acme' } });
 * ```
 */
export function createCipher(options: CipherOptions): Cipher {
  const settings = resolveSettings(options);
  const cipher: Cipher = {
    encrypt: async (source, call = {}) => toBytes(await encrypting(settings, source, call, false)),
    decrypt: async (source, call = {}) => toBytes(await decrypting(settings, source, call)),
    encryptStream: async (source, call = {}) => toStream(await encrypting(settings, source, call)),
    decryptStream: async (source, call = {}) => toStream(await decrypting(settings, source, call)),
    async open(source, call = {}) {
      const file = await opening(settings, asRangeSource(source), call);
      return { ...file, read: async (range, options) => toStream(await file.read(range, options)) };
    },
  };
  registerMethods(cipher, settings);
  return cipherSettings.attach(settings, cipher);
}
