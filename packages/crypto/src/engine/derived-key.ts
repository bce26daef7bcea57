import { concat } from '@acs/format/bytes';
import { type AesGcmKey, importAesKey } from './aes-key.js';
import { selectEngine } from './select.js';
import type { Engine } from './types.js';

const FIRST_BLOCK = Uint8Array.of(1);

let engine: Engine | undefined;

/** Derives an AES key with HKDF-SHA-256 (RFC 5869). It uses the engine's HMAC, since WebCrypto's HKDF is slow on Node. */
export async function deriveAesKey(key: Uint8Array, salt: Uint8Array, info: Uint8Array): Promise<AesGcmKey> {
  engine ??= selectEngine();
  const extracted = await engine.hmac(256, salt, key);
  const expanded = await engine.hmac(256, extracted, concat([info, FIRST_BLOCK]));
  extracted.fill(0);
  return importAesKey(engine, expanded).finally(() => expanded.fill(0));
}
