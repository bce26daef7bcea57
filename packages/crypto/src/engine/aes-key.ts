import { AcsError } from '@acs/format';
import { concat } from '@acs/format/bytes';
import { openMessage, sealMessage } from './messages.js';
import { selectEngine } from './select.js';
import type { Engine } from './types.js';
import { KEY_LENGTH } from './types.js';

/** An AES-256-GCM key for short messages, such as data keys. */
export interface AesGcmKey {
  /** Encrypts under a random IV, and returns the IV, the ciphertext and the tag. */
  seal(plaintext: Uint8Array, associatedData: Uint8Array): Promise<Uint8Array>;
  /** Decrypts what `seal` returned, or returns `null` if it is not authentic. */
  open(sealed: Uint8Array, associatedData: Uint8Array): Promise<Uint8Array | null>;
  /** Zeroes its copy of the key, where the runtime allows that. */
  destroy(): void;
}

/** Imports 32 bytes as a key, on the faster engine for this runtime. It keeps its own copy. */
export function aesGcmKey(bytes: Uint8Array): Promise<AesGcmKey> {
  return importAesKey(selectEngine(), bytes);
}

export async function importAesKey(engine: Engine, bytes: Uint8Array): Promise<AesGcmKey> {
  if (bytes?.length !== KEY_LENGTH) throw new AcsError('invalid_argument', `An AES-256 key has ${KEY_LENGTH} bytes.`);
  const key = await engine.gcm(bytes);
  return {
    seal: async (plaintext, associatedData) => concat(await sealMessage(key, associatedData, plaintext)),
    open: (sealed, associatedData) => openMessage(key, associatedData, sealed),
    destroy: () => key.destroy(),
  };
}
