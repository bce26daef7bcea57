import { utf8 } from '@acs/format/bytes';
import type { Engine, Gcm, GcmOperation } from './types.js';

// WebCrypto's types rule out shared memory, which has been copied before it gets here.
const asBufferSource = (bytes: Uint8Array): BufferSource => bytes as Uint8Array<ArrayBuffer>;

async function gcm(bytes: Uint8Array): Promise<Gcm> {
  const key = await crypto.subtle.importKey('raw', asBufferSource(bytes), 'AES-GCM', false, ['encrypt', 'decrypt']);
  const operation =
    <Result>(work: (mode: AesGcmParams, bytes: BufferSource) => Promise<Result>) =>
    (iv: Uint8Array, associatedData: Uint8Array): GcmOperation<Result> => {
      const mode = { name: 'AES-GCM', iv: iv.slice(), additionalData: associatedData.slice() };
      return { finish: (bytes) => work(mode, asBufferSource(bytes)) };
    };
  return {
    seal: operation(async (mode, plaintext) => [new Uint8Array(await crypto.subtle.encrypt(mode, key, plaintext))]),
    open: operation(async (mode, sealed) => {
      try {
        return [new Uint8Array(await crypto.subtle.decrypt(mode, key, sealed))];
      } catch (error) {
        if ((error as Error).name === 'OperationError') return null;
        throw error;
      }
    }),
    destroy() {
      // The runtime holds this key, where JavaScript can neither read nor zero it.
    },
  };
}

/** The core engine. Its work runs off the main thread, so several segments can be under way. */
export const webEngine: Engine = {
  concurrency: 4,
  gcm,
  async hmac(bits, bytes, message) {
    const key = await crypto.subtle.importKey(
      'raw',
      asBufferSource(bytes),
      { name: 'HMAC', hash: `SHA-${bits}` },
      false,
      ['sign'],
    );
    return new Uint8Array(await crypto.subtle.sign('HMAC', key, asBufferSource(message)));
  },
};

/** Derives `length` bytes from a key with HKDF-SHA-256, with no salt. */
export async function hkdfSha256(bytes: Uint8Array, info: string, length: number): Promise<Uint8Array> {
  const key = await crypto.subtle.importKey('raw', asBufferSource(bytes), 'HKDF', false, ['deriveBits']);
  const mode = { name: 'HKDF', hash: 'SHA-256', salt: new Uint8Array(0), info: asBufferSource(utf8(info)) };
  return new Uint8Array(await crypto.subtle.deriveBits(mode, key, length * 8));
}

/** The SHA-256 of some bytes. */
export async function sha256(bytes: Uint8Array): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', asBufferSource(bytes)));
}
