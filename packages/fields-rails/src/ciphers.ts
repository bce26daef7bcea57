// AES and the slow key derivations, from node:crypto.

import { type CipherGCMTypes, createCipheriv, createDecipheriv, createHash, pbkdf2Sync } from 'node:crypto';
import { TAG_LENGTH } from '@acs/crypto/internal';
import { attempt } from './codec.js';
import type { Material } from './options.js';

/** A cipher. `open` gives `undefined` for what it cannot decrypt. */
export interface Algorithm {
  ivLength: number;
  seal(key: Uint8Array, iv: Uint8Array, plaintext: Uint8Array, associatedData?: Uint8Array): Uint8Array;
  open(key: Uint8Array, iv: Uint8Array, sealed: Uint8Array, associatedData?: Uint8Array): Uint8Array | undefined;
}

export const EMPTY: Uint8Array = new Uint8Array();

const gcmFor = (key: Uint8Array): CipherGCMTypes => `aes-${key.length * 8}-gcm` as CipherGCMTypes;

/** AES-GCM, as `ciphertext || tag`. */
export const gcm: Algorithm = {
  ivLength: 12,
  seal(key, iv, plaintext, associatedData = EMPTY) {
    const cipher = createCipheriv(gcmFor(key), key, iv).setAAD(associatedData);
    return Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
  },
  open: (key, iv, sealed, associatedData = EMPTY) =>
    attempt(() => {
      const decipher = createDecipheriv(gcmFor(key), key, iv, { authTagLength: TAG_LENGTH });
      decipher.setAAD(associatedData).setAuthTag(sealed.subarray(-TAG_LENGTH));
      const plaintext = decipher.update(sealed.subarray(0, -TAG_LENGTH));
      decipher.final();
      return new Uint8Array(plaintext.buffer, plaintext.byteOffset, plaintext.length);
    }),
};

/** AES-CBC with PKCS#7 padding. Nothing authenticates it. */
export const cbc: Algorithm = {
  ivLength: 16,
  seal(key, iv, plaintext) {
    const cipher = createCipheriv(`aes-${key.length * 8}-cbc`, key, iv);
    return Buffer.concat([cipher.update(plaintext), cipher.final()]);
  },
  open: (key, iv, sealed) =>
    attempt(() => {
      const decipher = createDecipheriv(`aes-${key.length * 8}-cbc`, key, iv);
      return new Uint8Array(Buffer.concat([decipher.update(sealed), decipher.final()]));
    }),
};

const KEYS_KEPT = 1000;
/** By a hash of their inputs, with the most recently used last. */
const derived = new Map<string, Uint8Array>();

function cached(inputs: Material[], derive: () => Uint8Array): Uint8Array {
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(`${Buffer.byteLength(input)}:`).update(input);
  const id = hash.digest('base64');
  const key = derived.get(id) ?? derive();
  derived.delete(id);
  derived.set(id, key);
  if (derived.size > KEYS_KEPT) derived.delete(derived.keys().next().value as string);
  return key;
}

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
