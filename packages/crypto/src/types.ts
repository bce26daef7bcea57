import type { Context, Range } from '@acs/format';
import type { KeyProvider } from './provider/types.js';

/** Anything that holds or yields bytes. A string is encoded as UTF-8, and a Node stream is an async iterable. */
export type Source =
  | string
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array>
  | Iterable<Uint8Array>
  | AsyncIterable<Uint8Array>;

/** A stored file that can be read at any position. */
export interface RangeSource {
  /** Its size in bytes. */
  size: number;
  /** Returns exactly the bytes asked for. `signal` aborts once they are no longer wanted. */
  read(offset: number, length: number, options: { signal: AbortSignal }): Source | Promise<Source>;
  /** The most that one `read` is asked for: 4 MiB by default. One that streams its answer can set `Infinity`. */
  maxRead?: number;
}

/** Options of `createCipher`. */
export interface CipherOptions {
  /** One master key or up to 16. Each wraps every new file, and any one opens it. Reads try them in this order. */
  keys: KeyProvider | readonly KeyProvider[];
  /** Keys that only open files, tried after `keys`. */
  previousKeys?: KeyProvider | readonly KeyProvider[];
  /** The version to write: 2 by default, or 1 for the Ruby gem to read. */
  format?: 1 | 2;
  /** The versions to read: both by default. */
  accept?: readonly (1 | 2)[];
  /** Plaintext bytes in a segment, from 1 KiB to 16 MiB: 256 KiB by default. */
  segmentSize?: number;
  /** Keeps up to `max` (default 1,000) unwrapped data keys for `ttl` milliseconds (default 60,000). Off by default. */
  cache?: { ttl?: number; max?: number };
  /** Milliseconds that one call to a key provider may take: 10,000 by default. */
  keyTimeout?: number;
  /** The largest version 1 frame or unframed file, which is held whole until its tag is checked: 256 MiB by default. */
  maxBufferSize?: number;
  /** The implementation of AES and HMAC: `node` by default on Node.js, and `webcrypto` elsewhere. */
  engine?: 'webcrypto' | 'node';
}

/** Options of a call that encrypts. */
export interface EncryptOptions {
  /** Pairs to store with the file, in the clear and authenticated. */
  context?: Context;
  signal?: AbortSignal;
}

/** Options of a call that decrypts. */
export interface DecryptOptions {
  /** Pairs that the file must have. It may have others too. */
  context?: Context;
  /** The plaintext size that the file must have. Nothing else reveals frames dropped from a version 1 file. */
  expectedSize?: number;
  signal?: AbortSignal;
}

/** Options of a call that rotates a file's master keys. */
export interface RotateOptions {
  /** Also removes the slots of keys that are neither in `keys` nor in `previousKeys`. */
  dropOtherKeys?: boolean;
  /** Wraps again even under the same key, for a service that has rotated the key's material. */
  force?: boolean;
  /** Removes slots even though no key that remains can be tried here, as with a public key. */
  allowUnverified?: boolean;
  signal?: AbortSignal;
}

/** A file whose header is verified, ready for ranged reads. */
export interface OpenFile {
  /** The plaintext size. `undefined` for a framed version 1 file, unless `expectedSize` was given. */
  readonly size: number | undefined;
  /** Decrypts a range, or the whole file, reading only the segments that it needs. */
  read(range?: Range, options?: { signal?: AbortSignal }): Promise<ReadableStream<Uint8Array>>;
  /** Refuses further reads, and zeroes the file's keys as soon as the streams that `read` has given have ended. */
  close(): void;
}

/** Encrypts and decrypts under a fixed set of keys. A call that fails or is cancelled closes its source. */
export interface Cipher {
  /** Encrypts a source in memory. */
  encrypt(source: Source, options?: EncryptOptions): Promise<Uint8Array<ArrayBuffer>>;
  /** Decrypts a source in memory. */
  decrypt(source: Source, options?: DecryptOptions): Promise<Uint8Array<ArrayBuffer>>;
  /** Encrypts in constant memory. Resolves once the data key is wrapped. */
  encryptStream(source: Source, options?: EncryptOptions): Promise<ReadableStream<Uint8Array>>;
  /**
   * Decrypts in constant memory. Resolves once the header is verified. The stream releases only verified bytes, and
   * ends in an error if the rest is damaged or missing.
   */
  decryptStream(source: Source, options?: DecryptOptions): Promise<ReadableStream<Uint8Array>>;
  /** Opens a file for ranged reads. `signal` also ends every later read. Close the file to have its keys zeroed. */
  open(source: Blob | Uint8Array | RangeSource, options?: DecryptOptions): Promise<OpenFile>;
}
