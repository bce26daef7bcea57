// Ciphers and the slow key derivations, from node:crypto.

import type { CipherGCMTypes } from 'node:crypto';
import { createCipheriv, createDecipheriv, createHash, getCipherInfo, pbkdf2Sync } from 'node:crypto';
import { attempt } from '@acs/format/internal';
import type { Material } from './options.js';

// The lengths that AES-256-GCM uses, in bytes.
export const KEY_LENGTH = 32;
export const IV_LENGTH = 12;
export const TAG_LENGTH = 16;

/** A cipher. `open` returns `undefined` for what it cannot decrypt. */
export interface Algorithm {
  ivLength: number;
  seal(key: Uint8Array, iv: Uint8Array, plaintext: Uint8Array, associatedData?: Uint8Array): Uint8Array;
  open(key: Uint8Array, iv: Uint8Array, sealed: Uint8Array, associatedData?: Uint8Array): Uint8Array | undefined;
}

export const EMPTY: Uint8Array = new Uint8Array();

/** An authenticated cipher of OpenSSL, as `ciphertext || tag`. */
const authenticated = (nameFor: (key: Uint8Array) => string): Algorithm => ({
  ivLength: 12,
  seal(key, iv, plaintext, associatedData = EMPTY) {
    const cipher = createCipheriv(nameFor(key) as CipherGCMTypes, key, iv).setAAD(associatedData);
    return Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
  },
  open: (key, iv, sealed, associatedData = EMPTY) =>
    attempt(() => {
      const decipher = createDecipheriv(nameFor(key) as CipherGCMTypes, key, iv, { authTagLength: TAG_LENGTH });
      decipher.setAAD(associatedData).setAuthTag(sealed.subarray(-TAG_LENGTH));
      const plaintext = decipher.update(sealed.subarray(0, -TAG_LENGTH));
      decipher.final();
      return new Uint8Array(plaintext.buffer, plaintext.byteOffset, plaintext.length);
    }),
});

/** AES-GCM, with a key of any of its sizes. */
export const gcm: Algorithm = authenticated((key) => `aes-${key.length * 8}-gcm`);

/** A cipher of OpenSSL that has no tag. A block cipher uses PKCS#7 padding. */
const unauthenticated = (name: string, ivLength: number): Algorithm => ({
  ivLength,
  seal(key, iv, plaintext) {
    const cipher = createCipheriv(name, key, iv);
    return Buffer.concat([cipher.update(plaintext), cipher.final()]);
  },
  open: (key, iv, sealed) =>
    attempt(() => {
      const decipher = createDecipheriv(name, key, iv);
      return new Uint8Array(Buffer.concat([decipher.update(sealed), decipher.final()]));
    }),
});

/** A cipher that was chosen by name. */
export interface NamedAlgorithm extends Algorithm {
  keyLength: number;
  isAuthenticated: boolean;
}

/** A cipher by OpenSSL's name for it, if this Node.js runs it and it needs nothing but a key and an IV. */
export function cipherNamed(given: string): NamedAlgorithm | undefined {
  const name = given.toLowerCase();
  const { mode = '', keyLength = 0, ivLength = 0 } = attempt(() => getCipherInfo(name)) ?? {};
  const isAuthenticated = mode === 'gcm' || name === 'chacha20-poly1305';
  if (!/^(gcm|cbc|ecb|cfb|ofb|ctr|stream)$/.test(mode) || /hmac|cts/.test(name)) return undefined;
  // OpenSSL 3 knows of old ciphers that it runs only with its legacy provider.
  if (!attempt(() => createCipheriv(name, new Uint8Array(keyLength), new Uint8Array(ivLength)))) return undefined;
  return {
    ...(isAuthenticated ? authenticated(() => name) : unauthenticated(name, ivLength)),
    keyLength,
    isAuthenticated,
  };
}

const MAX_CACHED_KEYS = 1000;
/** Derived keys by a hash of their inputs, with the most recently used last. */
const derived = new Map<string, Uint8Array>();

function cached(inputs: Material[], derive: () => Uint8Array): Uint8Array {
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(`${Buffer.byteLength(input)}:`).update(input);
  const id = hash.digest('base64');
  const key = derived.get(id) ?? derive();
  derived.delete(id);
  derived.set(id, key);
  if (derived.size > MAX_CACHED_KEYS) derived.delete(derived.keys().next().value as string);
  return key;
}

/** PBKDF2, with a cache of recent results. */
export function pbkdf2(password: Material, salt: Material, rounds: number, length: number, digest: string): Uint8Array {
  return cached([`${digest} ${rounds} ${length}`, password, salt], () =>
    pbkdf2Sync(password, salt, rounds, length, digest),
  );
}

/** 48 bytes of OpenSSL's EVP_BytesToKey as Ruby calls it: MD5, 2048 rounds, no salt. The key is first, then the IV. */
export function bytesToKey(password: Material): Uint8Array {
  return cached(['EVP_BytesToKey', password], () => {
    const blocks: Uint8Array[] = [];
    while (blocks.length < 3) {
      let block = createHash('md5')
        .update(blocks.at(-1) ?? EMPTY)
        .update(password)
        .digest();
      for (let round = 1; round < 2048; round++) block = createHash('md5').update(block).digest();
      blocks.push(block);
    }
    return Buffer.concat(blocks);
  });
}
