import type { Cipher, Context, Range, Source } from '@acs/crypto';
import type { Cancellable, ListedObject, ListOptions, Metadata, StorageDriver } from './driver/types.js';

/** Options of `createStorage`. */
export interface StorageOptions {
  driver: StorageDriver;
  cipher: Cipher;
  /** A folder to keep to, such as `tenants/acme`. Keys are given and listed without it. */
  prefix?: string;
  /** Where new objects keep their header: `inline` by default. With `metadata`, a copy that drops it loses the key. */
  header?: 'inline' | 'metadata';
  /** Serves objects that are not encrypted. Whoever can write to the store can then replace a file. */
  readPlaintext?: boolean;
  /** `false` stores new objects as plaintext, except content that looks like an ACS file. */
  encryptUploads?: boolean;
  /**
   * Computes pairs that are written with each object and required on reading, which ties a file to its object key. It is
   * given the key with the `prefix`.
   */
  context?: (key: string) => Context;
}

/** How much of a source has been read. */
export interface Progress {
  /** Plaintext bytes so far. */
  loaded: number;
  /** The source's size, where it is known. */
  total: number | undefined;
}

/** Options of `put`. */
export interface PutOptions extends Cancellable {
  /** Stored in the clear. A `Blob`'s or a request's own type by default. */
  contentType?: string;
  /** The store's own user metadata, in the clear. */
  metadata?: Metadata;
  /** Pairs to bind to the file, beside the storage's own. */
  context?: Context;
  /** The size of a stream: a request's `Content-Length` by default. If it turns out otherwise, nothing is stored. */
  size?: number;
  /** Fails with `limit_exceeded` for a file of more bytes than this. If its size is known, none of it is read. */
  maxSize?: number;
  /** Fails with `conflict` rather than replace an object. */
  ifAbsent?: boolean;
  onProgress?: (progress: Progress) => void;
}

/** Options of `get`. */
export interface GetOptions extends Cancellable {
  range?: Range;
  /** Pairs that the file must have, beside the storage's own. */
  context?: Context;
  /** The plaintext size that the file must have. */
  expectedSize?: number;
}

/** Options of `copy`. */
export interface CopyOptions extends Omit<GetOptions, 'range'>, Pick<PutOptions, 'ifAbsent'> {
  /** The copy's pairs, beside the storage's own. By default it keeps those of the original. */
  newContext?: Context;
}

/** What a file's header says. It is read without a key, so it is proven only by decrypting the file. */
export interface Encryption {
  version: 1 | 2;
  context: Context;
  /** The master keys that can open the file. Version 1 names no key, so its `keyId` is empty. */
  keys: { provider: string; keyId: string }[];
}

/** A stored file. */
export interface FileInfo {
  key: string;
  /** The whole plaintext's size. A framed version 1 file does not state it. */
  size: number | undefined;
  /** The size in the store, with the header and tags. */
  storedSize: number;
  contentType: string | undefined;
  metadata: Metadata;
  /** Changes with the content, and has no quotes. Rotating a version 2 file's keys keeps it. */
  etag: string;
  lastModified: Date;
  /** `null` for an object that is stored as plaintext. */
  encryption: Encryption | null;
}

/** A file being read. Read it once, through `body`, `bytes` or `text`, or cancel `body`. */
export interface FileContent extends FileInfo {
  /** Which bytes `body` holds, if a range was asked for and the file's size is known. */
  range: { offset: number; length: number } | undefined;
  /** Verified plaintext. It ends in an error if the rest is damaged or missing. */
  body: ReadableStream<Uint8Array>;
  bytes(): Promise<Uint8Array<ArrayBuffer>>;
  text(): Promise<string>;
}

/** Files that are encrypted on their way to a driver, and decrypted on their way back. */
export interface Storage {
  /**
   * Encrypts and stores a file. If it fails, the earlier object stays whole. Given a web `Request` or a Node request, it
   * stores the body with the type and length that the request declares.
   */
  put(key: string, source: Source | Request, options?: PutOptions): Promise<FileInfo>;
  /** Reads a file or a range of it. Resolves once the header is verified. */
  get(key: string, options?: GetOptions): Promise<FileContent>;
  /** Describes a file from its header, with no master key. */
  head(key: string, options?: Cancellable): Promise<FileInfo>;
  exists(key: string, options?: Cancellable): Promise<boolean>;
  /** Removes a file. One that is missing is no error. */
  delete(key: string, options?: Cancellable): Promise<void>;
  /** Copies a file with its type and metadata. It is re-encrypted only if the copy's context differs. */
  copy(from: string, to: string, options?: CopyOptions): Promise<FileInfo>;
  /** Lists files in the order of their keys' UTF-8 bytes. */
  list(options?: ListOptions): AsyncIterable<ListedObject>;
}
