export const KEY_LENGTH = 32;
export const IV_LENGTH = 12;
export const TAG_LENGTH = 16;

/** The encryption or decryption of one message. The caller may reuse an argument as soon as a call returns. */
export interface GcmOperation<Result> {
  /** Processes a part of the message. WebCrypto has no such call. */
  update?(piece: Uint8Array): void;
  finish(rest: Uint8Array): Promise<Result>;
}

/** AES-256-GCM under one key. */
export interface Gcm {
  /** Returns the ciphertext and then the tag, in one or more arrays. */
  seal(iv: Uint8Array, associatedData: Uint8Array): GcmOperation<Uint8Array[]>;
  /** `finish` must be given the whole tag. Returns an array for each call, or `null` if the message is not authentic. */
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
  /** HMAC with SHA-256 or SHA-384. */
  hmac(bits: 256 | 384, key: Uint8Array, data: Uint8Array): Promise<Uint8Array>;
}
