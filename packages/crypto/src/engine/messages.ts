// Short messages that are sealed whole, as `IV || ciphertext || tag`.

import { randomIv } from './random.js';
import { type Gcm, IV_LENGTH, TAG_LENGTH } from './types.js';

/** Seals under a random IV, and returns the IV, the ciphertext and the tag. */
export async function sealMessage(key: Gcm, associatedData: Uint8Array, plaintext: Uint8Array): Promise<Uint8Array[]> {
  const iv = randomIv();
  return [iv, ...(await key.seal(iv, associatedData).finish(plaintext))];
}

/** Opens `IV || ciphertext || tag`, or returns `null`. */
export async function openMessage(
  key: Gcm,
  associatedData: Uint8Array,
  message: Uint8Array,
): Promise<Uint8Array | null> {
  if (message.length < IV_LENGTH + TAG_LENGTH) return null;
  const opened = await key.open(message.subarray(0, IV_LENGTH), associatedData).finish(message.subarray(IV_LENGTH));
  return opened?.[0] ?? null;
}
