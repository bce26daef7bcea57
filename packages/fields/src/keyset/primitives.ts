// ORM hooks are synchronous and WebCrypto is not, so the cryptography comes from node:crypto, or else from noble.

import { concat, fromBase64Url, toBase64Url } from '@acs/format/bytes';
import { attempt } from '@acs/format/internal';
import { gcm } from '@noble/ciphers/aes.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { invalid } from '../checks.js';

/** The length of an AES-256 key, in bytes. */
export const KEY_LENGTH = 32;
/** The length of a GCM IV, in bytes. */
export const IV_LENGTH = 12;
/** The length of a GCM tag, in bytes. */
export const TAG_LENGTH = 16;

/** AES-256-GCM, HMAC-SHA-256, HKDF-SHA-256 and base64url, all synchronous. */
export interface Primitives {
  /** Returns base64url of `IV || ciphertext || tag`. */
  seal(key: Uint8Array, iv: Uint8Array, associatedData: Uint8Array, plaintext: Uint8Array): string;
  /** The reverse, or `undefined` for text that is not authentic or not spelled as `seal` spells it. */
  open(key: Uint8Array, associatedData: Uint8Array, text: string): Uint8Array | undefined;
  hmac(key: Uint8Array, data: Uint8Array): Uint8Array;
  subkey(key: Uint8Array, info: Uint8Array): Uint8Array;
}

const noble: Primitives = {
  seal: (key, iv, associatedData, plaintext) =>
    toBase64Url(concat([iv, gcm(key, iv, associatedData).encrypt(plaintext)])),
  open(key, associatedData, text) {
    const message = fromBase64Url(text);
    if (!message) return undefined;
    return attempt(() => gcm(key, message.subarray(0, IV_LENGTH), associatedData).decrypt(message.subarray(IV_LENGTH)));
  },
  hmac: (key, data) => hmac(sha256, key, data),
  subkey: (key, info) => hkdf(sha256, key, undefined, info, KEY_LENGTH),
};

function native(node: typeof import('node:crypto'), { Buffer }: typeof import('node:buffer')): Primitives {
  return {
    seal(key, iv, associatedData, plaintext) {
      const cipher = node.createCipheriv('aes-256-gcm', key, iv).setAAD(associatedData);
      return Buffer.concat([iv, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]).toString('base64url');
    },
    open(key, associatedData, text) {
      const message = Buffer.from(text, 'base64url');
      if (message.length < IV_LENGTH + TAG_LENGTH || message.toString('base64url') !== text) return undefined;
      const decipher = node.createDecipheriv('aes-256-gcm', key, message.subarray(0, IV_LENGTH));
      decipher.setAAD(associatedData).setAuthTag(message.subarray(-TAG_LENGTH));
      const plaintext = decipher.update(message.subarray(IV_LENGTH, -TAG_LENGTH));
      try {
        decipher.final();
        return plaintext;
      } catch {
        return undefined;
      }
    },
    hmac: (key, data) => node.createHmac('sha256', key).update(data).digest(),
    subkey: (key, info) => new Uint8Array(node.hkdfSync('sha256', key, '', info, KEY_LENGTH)),
  };
}

/** Returns the primitives of an engine. The default is `node` where the runtime has it. */
export function selectPrimitives(engine: 'node' | 'noble' | undefined): Primitives {
  const node = globalThis.process?.getBuiltinModule?.('crypto');
  const buffer = globalThis.process?.getBuiltinModule?.('buffer');
  if (engine === 'noble' || (engine === undefined && !node)) return noble;
  if (node && buffer && (engine ?? 'node') === 'node') return native(node, buffer);
  throw invalid("engine must be 'noble', or 'node' on a runtime that has node:crypto.");
}
