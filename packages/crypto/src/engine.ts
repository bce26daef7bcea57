import { AcsError } from '@acs/format';
import { nodeEngine } from './engine-node.js';
import { webEngine } from './engine-web.js';

export const KEY_LENGTH = 32;
export const IV_LENGTH = 12;
export const TAG_LENGTH = 16;

/** AES-256-GCM under one key. Both calls are done with their arguments by the time they return a promise. */
export interface Gcm {
  /** Gives the ciphertext and then the tag, in one or more arrays. */
  seal(iv: Uint8Array, associatedData: Uint8Array, plaintext: Uint8Array): Promise<Uint8Array[]>;
  /** Takes the ciphertext followed by the tag, and gives `null` if they are not authentic. */
  open(iv: Uint8Array, associatedData: Uint8Array, sealed: Uint8Array): Promise<Uint8Array | null>;
  /** Forgets the key. */
  destroy(): void;
}

/** The primitives that everything else is built from. */
export interface Engine {
  /** How many segments are worth working on at once. */
  readonly concurrency: number;
  /** Takes its own copy of the key. */
  gcm(key: Uint8Array): Promise<Gcm>;
  hmac(hash: 'SHA-256' | 'SHA-384', key: Uint8Array, data: Uint8Array): Promise<Uint8Array>;
  /** HKDF with no salt. */
  hkdfSha256(key: Uint8Array, info: Uint8Array, length: number): Promise<Uint8Array>;
}

/** The engine of that name, or else the faster one for this runtime. */
export function selectEngine(name?: 'webcrypto' | 'node'): Engine {
  // Deno has node:crypto too, but streams faster on WebCrypto. Node 20 has no navigator.
  const nodeIsFaster = /^(Node\.js|Bun)\b/.test(globalThis.navigator?.userAgent ?? 'Node.js');
  if (name === 'webcrypto' || (name === undefined && !nodeIsFaster)) return webEngine;
  if (name !== undefined && name !== 'node')
    throw new AcsError('invalid_argument', "engine must be 'webcrypto' or 'node'.");
  const engine = nodeEngine();
  if (!engine && name)
    throw new AcsError('unsupported', 'This runtime has no node:crypto. Leave out the engine option.');
  return engine ?? webEngine;
}

/** Bytes from the system's secure generator. */
export function randomBytes(length: number): Uint8Array<ArrayBuffer> {
  return crypto.getRandomValues(new Uint8Array(length));
}

let pool: Uint8Array = new Uint8Array(0);
let drawn = 0;

/** Random bytes for a public value, never given twice. A call to the generator is slow, so they are drawn in batches. */
export function randomIv(length = IV_LENGTH): Uint8Array {
  if (drawn + length > pool.length) [pool, drawn] = [randomBytes(1024), 0];
  drawn += length;
  return pool.subarray(drawn - length, drawn);
}

/** Compares in a time that does not depend on where the arrays differ. */
export function timingSafeEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.reduce((difference, byte, at) => difference | (byte ^ (b[at] ?? 0)), 0) === 0;
}

/** Seals under a random IV, and gives the IV, the ciphertext and the tag. */
export async function sealMessage(key: Gcm, associatedData: Uint8Array, plaintext: Uint8Array): Promise<Uint8Array[]> {
  const iv = randomIv();
  return [iv, ...(await key.seal(iv, associatedData, plaintext))];
}

/** Opens `IV || ciphertext || tag`, or gives `null`. */
export async function openMessage(
  key: Gcm,
  associatedData: Uint8Array,
  message: Uint8Array,
): Promise<Uint8Array | null> {
  if (message.length < IV_LENGTH + TAG_LENGTH) return null;
  return key.open(message.subarray(0, IV_LENGTH), associatedData, message.subarray(IV_LENGTH));
}
