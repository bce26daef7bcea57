// Active Record's keys, and the messages that they seal and open.

import { createHash, createHmac } from 'node:crypto';
import { IV_LENGTH, KEY_LENGTH, randomBytes, randomIv } from '@acs/crypto/internal';
import { type Headers, type Message, sealed } from './active-record-message.js';
import { gcm, pbkdf2 } from './ciphers.js';
import { notAuthentic } from './codec.js';
import type { Material } from './options.js';
import { BINARY } from './text.js';

/** A key, which is derived when it is first needed. */
export type Key = () => { bytes: Uint8Array; reference: string };

/** Each password under each digest. The last of both, which Rails encrypts with, comes first. */
export function keysOf(passwords: Material[], salt: Material, digests: string[]): Key[] {
  const keyOf = (password: Material, digest: string): Key => {
    let key: ReturnType<Key> | undefined;
    return () => {
      if (key) return key;
      const bytes = pbkdf2(password, salt, 2 ** 16, KEY_LENGTH, digest);
      key = { bytes, reference: createHash('sha1').update(bytes).digest('hex').slice(0, 4) };
      return key;
    };
  };
  return digests.flatMap((digest) => passwords.map((password) => keyOf(password, digest))).reverse();
}

export type Sealing = 'random' | 'deterministic' | 'envelope';

export function seal(key: Uint8Array, how: Sealing, plaintext: Uint8Array, headers: Headers): Message {
  if (how === 'random') return sealed(key, randomIv(), plaintext, headers);
  if (how === 'deterministic')
    return sealed(key, createHmac('sha256', key).update(plaintext).digest().subarray(0, IV_LENGTH), plaintext, headers);
  const own = randomBytes(KEY_LENGTH);
  return seal(own, 'random', plaintext, { ...headers, envelope: seal(key, 'random', own, { encoding: BINARY }) });
}

export function open(keys: Key[], message: Message): Uint8Array {
  const under = (key: Uint8Array, { iv, sealed }: Message): Uint8Array | undefined => gcm.open(key, iv, sealed);
  for (const key of keys) {
    if (message.reference !== undefined && message.reference !== key().reference) continue;
    const own = message.envelope ? under(key().bytes, message.envelope) : key().bytes;
    const plaintext = own && under(own, message);
    if (plaintext) return plaintext;
  }
  throw notAuthentic('Active Record', 'the keys, keyDerivationSalt and hashDigest');
}
