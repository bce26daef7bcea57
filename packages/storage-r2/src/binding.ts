// The part of the R2 binding that the driver uses. Cloudflare's own `R2Bucket` type fits it.

/** An object as the binding describes it. */
export interface BucketObject {
  key: string;
  size: number;
  etag: string;
  uploaded: Date;
  httpMetadata?: { contentType?: string };
  customMetadata?: Record<string, string>;
  storageClass?: string;
}

/** What is written with an object's bytes. */
export type BucketAttributes = Pick<BucketObject, 'httpMetadata' | 'customMetadata' | 'storageClass'>;

/** What an object's ETag must be. */
export interface OnlyIf {
  etagMatches?: string;
  etagDoesNotMatch?: string;
}

/** An R2 binding, such as `env.BUCKET`. */
export interface Bucket {
  head(key: string): Promise<BucketObject | null>;
  /** An object that fails `onlyIf` comes without a body. */
  get(
    key: string,
    options: { onlyIf?: OnlyIf; range?: { offset: number; length?: number } },
  ): Promise<(BucketObject & { body?: AsyncIterable<Uint8Array> }) | null>;
  /** `value` is bytes or a stream, whose type differs between runtimes. Returns `null` if `onlyIf` fails. */
  put(key: string, value: unknown, options: BucketAttributes & { onlyIf?: OnlyIf }): Promise<BucketObject | null>;
  delete(key: string): Promise<void>;
  list(options: { prefix?: string; startAfter?: string; cursor?: string }): Promise<{
    objects: BucketObject[];
    truncated: boolean;
    cursor?: string;
  }>;
  createMultipartUpload(key: string, options: BucketAttributes): Promise<{ uploadId: string }>;
  resumeMultipartUpload(
    key: string,
    uploadId: string,
  ): {
    uploadPart(partNumber: number, value: Uint8Array): Promise<{ etag: string }>;
    complete(parts: { partNumber: number; etag: string }[]): Promise<BucketObject>;
    abort(): Promise<void>;
  };
}
