export const KEY_LENGTH = 32;
export const IV_LENGTH = 12;
export const TAG_LENGTH = 16;

/** One message on its way through AES-256-GCM. Each call is done with its argument by the time it returns. */
export interface GcmOperation<Result> {
  /** Takes some of the message ahead of the rest. WebCrypto cannot. */
  update?(piece: Uint8Array): void;
  finish(rest: Uint8Array): Promise<Result>;
}

/** AES-256-GCM under one key. */
export interface Gcm {
  /** Gives the ciphertext and then the tag, in one or more arrays. */
  seal(iv: Uint8Array, associatedData: Uint8Array): GcmOperation<Uint8Array[]>;
  /** Takes the ciphertext, with the whole tag in the rest. Gives an array for each call, or `null` if they are not authentic. */
  open(iv: Uint8Array, associatedData: Uint8Array): GcmOperation<Uint8Array[] | null>;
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
