import type { Source } from '@acs/crypto';

/** The store's own user metadata. */
export type Metadata = Readonly<Record<string, string>>;

/** What every call that waits is given. */
export interface Cancellable {
  signal?: AbortSignal;
}

/** What is written with an object's bytes. */
export interface Attributes {
  contentType?: string;
  metadata: Metadata;
}

/** An object as the store has it. */
export interface StoredObject extends Attributes {
  /** The size of the whole object, also when only a part of it is read. */
  size: number;
  /** Changes whenever the bytes do, and means nothing else: an ETag, a generation. Printable ASCII with no `"`. */
  version: string;
  lastModified: Date;
}

/** One entry of a listing. */
export interface ListedObject {
  key: string;
  /** The size in the store, with the header and tags. */
  storedSize: number;
  lastModified: Date;
}

/** Which objects to list. */
export interface ListOptions extends Cancellable {
  /** Only keys that start with this text. */
  prefix?: string;
  /** Only keys that sort after this one. */
  after?: string;
  /**
   * Also finds the objects that the store's own listing leaves out, which may take a request for each object.
   * `rotate`, `migrate` and `audit` list this way.
   */
  thorough?: boolean;
  /** Only for a driver's `unlisted`: the caller will not look at `unfinishedUploads`, so it need not be found out. */
  ignoreUploads?: boolean;
}

/** Which bytes to read. */
export interface ReadOptions extends Cancellable {
  /** The first byte: 0 by default. It lies inside the object, or is 0 for an object that is empty. */
  offset?: number;
  /** At most this many bytes, and at least 1. By default, all the rest. */
  length?: number;
  /** Read this version, or fail with `conflict` or `not_found`. */
  version?: string;
  /** Answer only once the object is durable. It matters to a store that, like a disk, shows an object before that. */
  durable?: boolean;
}

/** What must be true at the moment a write takes effect. If it is not, the write fails with `conflict`. */
export interface Condition {
  /** No object has the key. */
  ifAbsent?: boolean;
  /** The object exists, in this version. A store that would not enforce it fails with `unsupported`. */
  ifVersion?: string;
  /** On such a store, check the version once more just before the write, and go ahead. */
  assumeNoWriters?: boolean;
  /**
   * For an object that nobody deletes, such as a tenant's record. The store itself must enforce `ifAbsent`, or the write
   * fails with `unsupported`. It need enforce `ifVersion` only while the object exists.
   */
  strict?: boolean;
}

/** How to write an object. */
export interface WriteOptions extends Attributes, Condition, Cancellable {
  /** The body's exact size, where it is known beforehand. */
  size?: number;
  /**
   * The object that this write replaces with the same content, as in a rotation. Its tags, storage class, server-side
   * encryption and cache headers carry over.
   */
  replacing?: StoredObject;
}

/** How to change an object in the store. The rest stays as it is, and the change applies only to `source`'s version. */
export interface ChangeOptions extends Cancellable, Pick<Condition, 'assumeNoWriters'> {
  source: StoredObject;
}

/** What a store may hold beside the objects that it lists. */
export interface Unlisted {
  /** Earlier versions of objects, or deleted ones, that can be brought back. */
  oldVersions: boolean;
  /** Uploads that are neither completed nor aborted. */
  unfinishedUploads: boolean;
  /** Set if a plain `write` that never finished may have left its bytes behind. An erasure then has a doubt. */
  unfinishedWrites?: boolean;
  /** Anything else that even a thorough listing may have missed, each as a sentence that says what to do about it. */
  hidden?: string[];
}

/** What a write made. */
export type Written = Pick<StoredObject, 'version' | 'lastModified'>;

/** An upload in parts that has begun. It is plain data, so another process can continue it. */
export interface Upload extends Attributes {
  key: string;
  id: string;
}

/** A store's way of writing one object in several requests. Nothing shows at the key before `complete`. */
export interface Multipart {
  /** The least size of an object's parts but the last. Those all have the same size, and the last is no larger. */
  readonly minPartSize: number;
  /** The highest part number. */
  readonly maxParts: number;
  /** Resolves to the upload's id. */
  begin(key: string, options: Attributes & Cancellable & Pick<WriteOptions, 'replacing'>): Promise<string>;
  /**
   * Stores a part, numbered from 1, and resolves to a receipt for it. A second part with the same number may destroy the
   * first. `bytes` may be reused once the call settles.
   */
  writePart(upload: Upload, number: number, bytes: Uint8Array, options: Cancellable): Promise<string>;
  /**
   * Like `writePart`, for a part that is still arriving. Offer it only if an object's parts may have any sizes, and a part
   * is never harmed by a later one with the same number. The driver may keep the chunks. There is no signal: when the caller
   * aborts, `body` ends early, and that much is stored.
   */
  streamPart?: {
    (upload: Upload, number: number, body: AsyncIterable<Uint8Array>): Promise<string>;
    /** The driver's own `writePart`. If a wrapper has replaced that, it is given every part, and this is not used. */
    readonly insteadOf: Multipart['writePart'];
  };
  /**
   * Makes the object from the parts with these receipts, and discards all others. Their numbers rise, but may start
   * anywhere and have gaps. A store that cannot discard a part, such as Ceph 16, fails and changes nothing.
   */
  complete(upload: Upload, receipts: readonly string[], options: Condition & Cancellable): Promise<Written>;
  /** Returns whether this server can discard the parts that `complete` does not name. Without it, they all can. */
  discardsSpareParts?(options: Cancellable): Promise<boolean>;
  /** Discards the parts. An upload that is already gone is no error. */
  abort(upload: Upload, options: Cancellable): Promise<void>;
  /** Present where a client that has no credentials can send parts and read objects. `@acs/direct` needs it. */
  readonly presigning?: Presigning;
}

/** A request that needs no credentials, until it expires. */
export interface PresignedRequest {
  url: string;
  /** Headers that the client must send with it. */
  headers: Readonly<Record<string, string>>;
}

/** How long a presigned request is valid. */
export interface PresignOptions extends Cancellable {
  expiresInSeconds: number;
}

/** A part that has arrived. */
export interface ListedPart {
  number: number;
  size: number;
  /** What `complete` needs in order to use the latest part with this number. */
  receipt: string;
}

/** A store's support for transfers straight between a client and the store. Its `sweep` calls `sweepDirectUploads`. */
export interface Presigning {
  /**
   * Signs a `PUT` for each part from number 1, with these exact sizes. They share their headers, can do nothing but store
   * their own body as that part, and change nothing once the upload is completed or aborted.
   */
  signParts(upload: Upload, sizes: readonly number[], options: PresignOptions): Promise<PresignedRequest[]>;
  /** Signs a `GET` of one version of an object, to which the client may add a `Range`. Another version gives 412. */
  signRead(key: string, version: string, options: PresignOptions): Promise<PresignedRequest>;
  /** Lists an upload's parts in order, or just its first `limit`. It resolves to `undefined` if the upload has ended. */
  listParts(upload: Upload, options: Cancellable & { limit?: number }): Promise<ListedPart[] | undefined>;
  /**
   * Writes the bytes of the version `source`, from `offset` on, as a new object, inside the store. If the source changes
   * meanwhile, it fails with `conflict` and changes nothing. It resolves to `undefined` if the store cannot copy.
   */
  copyFrom(
    from: string,
    to: string,
    options: { source: StoredObject; offset: number } & Attributes & Pick<Condition, 'ifAbsent'> & Cancellable,
  ): Promise<Written | undefined>;
}

/**
 * A place that holds objects. A driver sees only what is stored, and only keys that `createStorage` has checked.
 * It fails with an `AcsError`: `not_found`, `conflict`, or `storage_failed`, which is `retryable` for an outage and not
 * for a refusal. An aborted call rejects with the signal's reason. `@acs/storage/testing` checks an implementation.
 */
export interface StorageDriver {
  readonly capabilities: {
    /** Whether writes take a `Condition`. */
    conditionalWrite: boolean;
    /** The room for metadata, in UTF-8 bytes of all names and values. */
    maxMetadataSize: number;
    /** Whether the metadata is safe enough to hold an object's only header. */
    headerInMetadata: boolean;
    /** How many objects over 1 MiB a rotation, migration or audit may work on at once, where memory or connections are few. */
    maxTransfers?: number;
  };
  /** Describes an object without reading it. */
  stat(key: string, options: Cancellable): Promise<StoredObject>;
  /**
   * Starts one read. `object` describes the very version that `body` comes from. The caller reads `body` to its end or
   * closes it, and either must free the socket or file.
   */
  read(key: string, options: ReadOptions): Promise<{ object: StoredObject; body: Source }>;
  /**
   * Stores `body` in bounded memory: all of it, or nothing if it or the store fails. The driver may keep the
   * chunks. An error from `body` is thrown as it is.
   */
  write(key: string, body: AsyncIterable<Uint8Array>, options: WriteOptions): Promise<Written>;
  /** Removes an object. One that is missing is no error. */
  delete(key: string, options: Cancellable): Promise<void>;
  /** Lists to the end, in the order of the keys' UTF-8 bytes. */
  list(options: ListOptions): AsyncIterable<ListedObject>;
  /**
   * Copies the version `source` of an object, with its attributes, inside the store. Resolves to `undefined` if the
   * store cannot copy this one, and its bytes then pass through the client.
   */
  copy?(
    from: string,
    to: string,
    options: { source: StoredObject } & Condition & Cancellable,
  ): Promise<Written | undefined>;
  /** Replaces an object's metadata, and moves none of its bytes. A driver with `headerInMetadata` should have it. */
  updateMetadata?(key: string, metadata: Metadata, options: ChangeOptions): Promise<Written>;
  /**
   * Puts `start` in the place of an object's first `length` bytes, and leaves most of the rest in the store. Resolves to
   * `undefined`, with nothing changed, if it cannot for this object.
   */
  splice?(key: string, length: number, start: Uint8Array, options: ChangeOptions): Promise<Written | undefined>;
  /**
   * Tells what else the store may hold under a prefix. A driver with `multipart` must have it. Any other that lacks it
   * is taken to hold nothing else. `hidden` may be left out unless the call is `thorough`.
   */
  unlisted?(options: Omit<ListOptions, 'after'>): Promise<Unlisted>;
  /** Present where the store can take an object in parts. */
  readonly multipart?: Multipart;
  /**
   * Removes what dead writes and unfinished uploads in parts left, if it was last touched before `before`, and resolves
   * to how many of them there were. It never removes an object.
   */
  sweep?(options: { before: Date } & Cancellable): Promise<number>;
}
