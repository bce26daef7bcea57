import type { Source } from '@acs/crypto';
import type { ServeOptions } from '@acs/http';
import type { MigrateOptions, MigrateReport } from '@acs/rotation';
import type { FileContent, GetOptions, PutOptions, Storage } from '@acs/storage';

/** Options of `createBlobs`. */
export interface BlobsOptions {
  /** A storage over the service's bucket or root folder, as `createStorage` returned it. */
  storage: Storage;
  /** The service's name in `config/storage.yml`. A row of another service is refused. */
  serviceName: string;
  /** `disk` keeps the blob `abcdef` at `ab/cd/abcdef`, as the disk service does. `bucket` keeps it at its key. */
  layout: 'disk' | 'bucket';
  /**
   * What the gem active_cipher_storage calls the current master key: the name of its environment variable, or the
   * `key_id` of its KMS provider. The gem's rotation finds blobs by it, so a cipher with `format: 1` needs it.
   */
  kmsKeyId?: string;
}

/** A row of `active_storage_blobs`, as a database client returns it. */
export interface BlobRow {
  key: string;
  filename: string;
  content_type: string | null;
  /** JSON text, or what it parses to. */
  metadata: string | object | null;
  /** Absent before Rails 6.1. */
  service_name?: string;
  byte_size: number | bigint | string;
  /** A composed blob has none. */
  checksum: string | null;
}

/** A row to insert into `active_storage_blobs`. */
export interface NewBlobRow extends BlobRow {
  content_type: string;
  metadata: string;
  service_name: string;
  byte_size: number;
  checksum: string;
  /** The time in UTC, as `2026-01-31 09:30:00.000`, which no client shifts to its own zone. */
  created_at: string;
}

/** The columns that a migration can change. */
export interface BlobChanges {
  byte_size: number;
  checksum: string | null;
  metadata: string;
}

/** Options of a call that reads a blob's content. */
export interface DecodeOptions {
  /** Decrypts an attachment that Lockbox encrypted: the `decodeFile` of its codec. It must read `body` to its end. */
  decode?: (body: ReadableStream<Uint8Array>) => Uint8Array | Promise<Uint8Array>;
}

/** Options of `get`. */
export interface GetBlobOptions extends Omit<GetOptions, 'expectedSize'>, DecodeOptions {}

/** Options of `serve`. */
export interface ServeBlobOptions extends Omit<ServeOptions, 'expectedSize'>, DecodeOptions {}

/** A blob being read. Its `key` and `contentType` are the row's. */
export interface BlobContent extends FileContent {
  /** The row's, with path separators and the like replaced as Rails replaces them. */
  filename: string;
  size: number;
}

/** Options of `rowFor`. */
export interface RowOptions extends Pick<PutOptions, 'context' | 'size' | 'signal'> {
  filename: string;
  /** The file's own by default, or else `application/octet-stream`. */
  contentType?: string;
  /** Members for the row's `metadata`. */
  metadata?: Readonly<Record<string, unknown>>;
}

/** Options of `put`. */
export interface PutBlobOptions extends RowOptions, Pick<PutOptions, 'onProgress'> {}

/** Options of `migrate`. A result's `key` is the blob's. */
export interface MigrateBlobsOptions<Row extends BlobRow>
  extends Omit<MigrateOptions, 'prefix' | 'only' | 'decode' | 'expectedSize' | 'contentType' | 'toPlaintext'>,
    DecodeOptions {
  /** Saves a row's new columns, after its file is stored. The run waits for it, and stops if it throws. */
  update: (row: Row, changes: BlobChanges) => unknown;
}

/** The blobs of one Active Storage service. It never queries the database. */
export interface Blobs {
  /** Reads a blob or a range of it. It must have the row's size, and if it is read whole, the row's checksum. */
  get(row: BlobRow, options?: GetBlobOptions): Promise<BlobContent>;
  /** Answers a `GET` or `HEAD` as `serveFile` does, with the row's type and name. Check first that the user may have it. */
  serve(request: Request, row: BlobRow, options?: ServeBlobOptions): Promise<Response>;
  /** Stores a file under a new blob key, and returns the row to insert. */
  put(source: Source, options: PutBlobOptions): Promise<NewBlobRow>;
  /** Reads a file already stored at `objectKey(key)`, such as a resumable upload, and returns the row to insert. */
  rowFor(key: string, options: RowOptions): Promise<NewBlobRow>;
  /** The row's `metadata`, with what it says about encryption brought up to date with the file, as after a rotation. */
  metadataFor(row: BlobRow, options?: Pick<GetOptions, 'signal'>): Promise<string>;
  /**
   * Runs `migrate` on these blobs, with each row's size and type, and has the rows updated to match. A row that has no
   * file fails. It is safe to interrupt and to run again.
   */
  migrate<Row extends BlobRow>(
    rows: Iterable<Row> | AsyncIterable<Row>,
    options: MigrateBlobsOptions<Row>,
  ): Promise<MigrateReport>;
  /** The object key of the blob with this key. */
  objectKey(key: string): string;
}
