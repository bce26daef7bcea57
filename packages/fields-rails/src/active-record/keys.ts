// Active Record's keys, and the messages that they seal and open.

import { createHash, createHmac } from 'node:crypto';
import { randomBytes, randomIv } from '@acs/crypto/internal';
import type { CallOptions } from '@acs/fields';
import { gcm, IV_LENGTH, KEY_LENGTH, pbkdf2 } from '../ciphers.js';
import { notAuthentic } from '../codec.js';
import type { Material } from '../options.js';
import { BINARY } from '../text.js';
import { type Headers, type Message, sealed, type Tags } from './message.js';

/** A key, which is derived when it is first needed. */
export type Key = () => { bytes: Uint8Array; reference?: string; tags?: Tags };

/** Where an attribute's keys come from. */
export interface Keys {
  writing(call?: CallOptions): Key;
  reading(message: Message, call?: CallOptions): Key[];
  /** Those under which a deterministic value may be stored. The writing key is first. */
  searched(call?: CallOptions): Key[];
  /** Whether the key that opened a message is still the one to write with. */
  isNewest(key: Key, message: Message, call?: CallOptions): boolean;
}

export function derivedKey(password: Material, salt: Material, digest: string): Key {
  let key: ReturnType<Key> | undefined;
  return () => {
    if (key) return key;
    const bytes = pbkdf2(password, salt, 2 ** 16, KEY_LENGTH, digest);
    key = { bytes, reference: createHash('sha1').update(bytes).digest('hex').slice(0, 4) };
    return key;
  };
}

/** Each password under each digest. The last of both, which Rails encrypts with, comes first. */
export const keysOf = (passwords: Material[], salt: Material, digests: string[]): Key[] =>
  digests.flatMap((digest) => passwords.map((password) => derivedKey(password, salt, digest))).reverse();

export type Sealing = 'random' | 'deterministic' | 'envelope';

const deterministicIv = (key: Uint8Array, plaintext: Uint8Array): Uint8Array =>
  createHmac('sha256', key).update(plaintext).digest().subarray(0, IV_LENGTH);

export function seal(key: Uint8Array, how: Sealing, plaintext: Uint8Array, headers: Headers): Message {
  if (how === 'random') return sealed(key, randomIv(), plaintext, headers);
  if (how === 'deterministic') return sealed(key, deterministicIv(key, plaintext), plaintext, headers);
  const own = randomBytes(KEY_LENGTH);
  return seal(own, 'random', plaintext, { ...headers, envelope: seal(key, 'random', own, { encoding: BINARY }) });
}

export interface Opened {
  /** Still compressed, if the message is. */
  bytes: Uint8Array;
  key: Key;
}

export function open(keys: Key[], message: Message): Opened {
  const under = (key: Uint8Array, { iv, sealed }: Message): Uint8Array | undefined => gcm.open(key, iv, sealed);
  for (const key of keys) {
    if (message.reference !== undefined && message.reference !== key().reference) continue;
    const own = message.envelope ? under(key().bytes, message.envelope) : key().bytes;
    const bytes = own && under(own, message);
    if (bytes) return { bytes, key };
  }
  throw notAuthentic('Active Record', 'the keys, keyDerivationSalt and hashDigest');
}

export function sealingOf(message: Message, { bytes, key }: Opened): Sealing {
  if (message.envelope) return 'envelope';
  return Buffer.compare(message.iv, deterministicIv(key().bytes, bytes)) === 0 ? 'deterministic' : 'random';
}
