import type { Source } from '@acs/crypto';
import type { FileInfo, Metadata, PutOptions, Storage } from '@acs/storage';
import type { Cancellable } from '@acs/storage/driver';

/**
 * Where unfinished uploads are kept: for each id, some named records. None holds plaintext or an unwrapped key. A call
 * resolves only once its change is durable.
 */
export interface UploadStore {
  get(id: string, name: string, options: Cancellable): Promise<Uint8Array | undefined>;
  /**
   * Sets a record to `next`, atomically, if it now holds `expected` or, for `undefined`, does not exist. Resolves to
   * whether it did.
   */
  swap(
    id: string,
    name: string,
    expected: Uint8Array | undefined,
    next: Uint8Array,
    options: Cancellable,
  ): Promise<boolean>;
  /** The names of an id's records. */
  names(id: string, options: Cancellable): Promise<string[]>;
  /** Removes records. One that is missing is no error. */
  remove(id: string, names: readonly string[], options: Cancellable): Promise<void>;
  /** Every id that has a record, in any order. */
  ids(options: Cancellable): AsyncIterable<string>;
}

/** Options of `createUploads`. */
export interface UploadsOptions {
  /** Where finished files go. */
  storage: Storage;
  /** This process's memory by default. */
  store?: UploadStore;
  /** Milliseconds from its creation until an upload expires: 24 hours by default. */
  ttl?: number;
  /** The largest file, in bytes: 10 GiB by default. */
  maxSize?: number;
  /** The version that new uploads write: 2 by default, whatever the cipher's `format`, or 1 for the Ruby gem to read. */
  format?: 1 | 2;
}

/** Options of `create`. */
export interface CreateOptions extends Omit<PutOptions, 'onProgress'> {
  /** An id of your own. Whoever knows an id can write to its upload, so it must be one that nobody can guess. */
  id?: string;
}

/** How far an upload has come. */
export interface UploadStatus {
  key: string;
  /** Plaintext bytes that are durable. The next append starts here. */
  offset: number;
  /** Its declared size, if it has one yet. */
  size: number | undefined;
  metadata: Metadata;
  createdAt: Date;
  /** Whether the file has been stored. */
  done: boolean;
}

/** Uploads that arrive in chunks. An id that is unknown, aborted or expired is `not_found`. */
export interface Uploads {
  /** Begins an upload. Nothing can be read at `key` before `complete`. */
  create(key: string, options?: CreateOptions): Promise<{ id: string }>;
  /**
   * Adds bytes at `offset`, and resolves once they are durable. Bytes that the upload already has change nothing. Any
   * other wrong offset is a `conflict` whose `offset` is the right one. If the source fails, what arrived is kept.
   */
  append(id: string, offset: number, source: Source, options?: Cancellable): Promise<{ offset: number }>;
  status(id: string, options?: Cancellable): Promise<UploadStatus>;
  /** Declares the size of an upload that began without one. */
  setSize(id: string, size: number, options?: Cancellable): Promise<void>;
  /** Stores the file. It can be repeated, also after a crash. */
  complete(id: string, options?: Cancellable): Promise<FileInfo>;
  /** Forgets an upload and discards its parts. A file that is already stored stays. An unknown id is no error. */
  abort(id: string, options?: Cancellable): Promise<void>;
  /** Aborts every upload that has expired, and resolves to their number. */
  sweep(options?: Cancellable): Promise<number>;
}
