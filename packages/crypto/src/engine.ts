import { AcsError } from '@acs/format';
import { nodeEngine } from './engine-node.js';
import { webEngine } from './engine-web.js';

export const KEY_LENGTH = 32;
export const IV_LENGTH = 12;
export const TAG_LENGTH = 16;

/** One message on its way through AES-256-GCM. Each call is done with its argument by the time it returns. */
export interface Pass<Result> {
  /** Takes some of the message ahead of the rest. WebCrypto cannot. */
  update?(piece: Uint8Array): void;
  finish(rest: Uint8Array): Promise<Result>;
}

/** AES-256-GCM under one key. */
export interface Gcm {
  /** Gives the ciphertext and then the tag, in one or more arrays. */
  seal(iv: Uint8Array, associatedData: Uint8Array): Pass<Uint8Array[]>;
  /** Takes the ciphertext, with the whole tag in the rest. Gives an array for each call, or `null` if they are not authentic. */
  open(iv: Uint8Array, associatedData: Uint8Array): Pass<Uint8Array[] | null>;
  /** Forgets the key. */
  destroy(): void;
}

/** The primitives that everything else is built from. */
export interface Engine {
  /** How many segments are worth working on at once. */
  readonly concurrency: number;
  /** Takes its own copy of the key. */
  gcm(key: Uint8Array): Promise<Gcm>;
  /** HMAC with the SHA-2 of so many bits. */
  hmac(bits: 256 | 384, key: Uint8Array, data: Uint8Array): Promise<Uint8Array>;
  /** HKDF with no salt. */
  hkdfSha256(key: Uint8Array, info: Uint8Array, length: number): Promise<Uint8Array>;
}

/** The engine of that name, or else the faster one for this runtime. */
export function selectEngine(name?: 'webcrypto' | 'node'): Engine {
  // Deno has node:crypto too, but streams faster on WebCrypto. Node 20 has no navigator.
  const nodeIsFaster = /^(Node\.js|Bun)\b/.test(globalThis.navigator?.userAgent ?? 'Node.js');
  if (name === undefined) return (nodeIsFaster && nodeEngine()) || webEngine;
  if (name === 'webcrypto') return webEngine;
  const engine = name === 'node' && nodeEngine();
  if (engine) return engine;
  throw new AcsError(
    name === 'node' ? 'unsupported' : 'invalid_argument',
    "engine must be 'webcrypto', or 'node' where the runtime has node:crypto.",
  );
}

/** Bytes from the system's secure generator. */
export function randomBytes(length: number): Uint8Array<ArrayBuffer> {
  return crypto.getRandomValues(new Uint8Array(length));
}

let pool: Uint8Array;
let drawn = 0;
let filledAt: number | undefined;

/**
 * Random bytes for a public value, never given twice. A call to the generator is slow, so they are drawn in batches.
 * A batch serves only the millisecond in which it was drawn: every process restored from a snapshot has a copy of it.
 */
export function randomIv(length = IV_LENGTH): Uint8Array {
  const now = Date.now();
  if (now !== filledAt || drawn + length > pool.length) [pool, drawn, filledAt] = [randomBytes(1024), 0, now];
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
  return [iv, ...(await key.seal(iv, associatedData).finish(plaintext))];
}

/** Opens `IV || ciphertext || tag`, or gives `null`. */
export async function openMessage(
  key: Gcm,
  associatedData: Uint8Array,
  message: Uint8Array,
): Promise<Uint8Array | null> {
  if (message.length < IV_LENGTH + TAG_LENGTH) return null;
  const opened = await key.open(message.subarray(0, IV_LENGTH), associatedData).finish(message.subarray(IV_LENGTH));
  return opened?.[0] ?? null;
}
