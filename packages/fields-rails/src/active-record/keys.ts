// Active Record's keys, and how they encrypt and decrypt a message.

import { createHash, createHmac } from 'node:crypto';
import { randomBytes, randomIv } from '@acs/crypto/internal';
import type { CallOptions } from '@acs/fields';
import { gcm, IV_LENGTH, KEY_LENGTH, pbkdf2 } from '../ciphers.js';
import { notAuthentic } from '../codec.js';
import type { Material } from '../options.js';
import { BINARY } from '../text.js';
import type { Headers, Message, Tags } from './message.js';

/** A key, which is derived when it is first needed. */
export type LazyKey = () => { bytes: Uint8Array; reference?: string; tags?: Tags };

/** Where an attribute's keys come from. */
export interface KeySource {
  forWriting(call?: CallOptions): LazyKey;
  forReading(message: Message, call?: CallOptions): LazyKey[];
  /** The keys that a deterministic value may be stored under. The writing key is first. */
  forSearching(call?: CallOptions): LazyKey[];
  /** Whether the key that opened a message is still the one to write with. */
  isNewest(key: LazyKey, message: Message, call?: CallOptions): boolean;
}

/** Derives a key from a password as Rails does. Its reference is the short id that a message can name it by. */
export function derivedKey(password: Material, salt: Material, digest: string): LazyKey {
  let key: ReturnType<LazyKey> | undefined;
  return () => {
    if (key) return key;
    const bytes = pbkdf2(password, salt, 2 ** 16, KEY_LENGTH, digest);
    key = { bytes, reference: createHash('sha1').update(bytes).digest('hex').slice(0, 4) };
    return key;
  };
}

/** A key for each password and digest. The one from the last of both, which Rails encrypts with, comes first. */
export const keysOf = (passwords: Material[], salt: Material, digests: string[]): LazyKey[] =>
  digests.flatMap((digest) => passwords.map((password) => derivedKey(password, salt, digest))).reverse();

/** How a message is encrypted: with a random IV, with an IV made from the plaintext, or under its own data key. */
export type Mode = 'random' | 'deterministic' | 'envelope';

const deterministicIv = (key: Uint8Array, plaintext: Uint8Array): Uint8Array =>
  createHmac('sha256', key).update(plaintext).digest().subarray(0, IV_LENGTH);

/** Encrypts a plaintext into a message. */
export function seal(key: Uint8Array, mode: Mode, plaintext: Uint8Array, headers: Headers): Message {
  if (mode === 'envelope') {
    const dataKey = randomBytes(KEY_LENGTH);
    const envelope = seal(key, 'random', dataKey, { encoding: BINARY });
    return seal(dataKey, 'random', plaintext, { ...headers, envelope });
  }
  const iv = mode === 'random' ? randomIv() : deterministicIv(key, plaintext);
  return { ...headers, iv, sealed: gcm.seal(key, iv, plaintext) };
}

interface Opened {
  /** Still compressed, if the message is. */
  bytes: Uint8Array;
  key: LazyKey;
}

/** Decrypts a message with the first of `keys` that fits. */
export function open(keys: LazyKey[], message: Message): Opened {
  for (const key of keys) {
    if (message.reference !== undefined && message.reference !== key().reference) continue;
    const { envelope } = message;
    const dataKey = envelope ? gcm.open(key().bytes, envelope.iv, envelope.sealed) : key().bytes;
    const bytes = dataKey && gcm.open(dataKey, message.iv, message.sealed);
    if (bytes) return { bytes, key };
  }
  throw notAuthentic('Active Record', 'the keys, keyDerivationSalt and hashDigest');
}

/** The mode that a decrypted message was written in. */
export function modeOf(message: Message, { bytes, key }: Opened): Mode {
  if (message.envelope) return 'envelope';
  return Buffer.compare(message.iv, deterministicIv(key().bytes, bytes)) === 0 ? 'deterministic' : 'random';
}
