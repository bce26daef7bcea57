import { AcsError, type Cancellable, type PartOptions, quote } from '@acs/storage/driver';
import type { PutObjectRequest, S3Client } from '@aws-sdk/client-s3';

export const MiB = 1024 * 1024;
export const MIN_PART_SIZE = 5 * MiB;
export const MAX_PARTS = 10_000;

/** What S3 keeps beside an object's bytes, in the form that its requests take. */
export type Properties = Pick<
  PutObjectRequest,
  | 'BucketKeyEnabled'
  | 'CacheControl'
  | 'ContentDisposition'
  | 'ContentEncoding'
  | 'ContentLanguage'
  | 'ContentType'
  | 'Expires'
  | 'Metadata'
  | 'ServerSideEncryption'
  | 'SSEKMSKeyId'
  | 'StorageClass'
  | 'Tagging'
  | 'WebsiteRedirectLocation'
>;

/** The requests that can put a new object in the place of another. */
export type Method = 'PutObject' | 'CompleteMultipartUpload' | 'CopyObject';

/** How a server treats `If-Match` on one method. */
export interface Verdict {
  enforced: boolean;
  /** What it wants around an ETag, or `undefined` if it takes the header in neither form. */
  quotes?: '"' | '';
  /** Set where R2's own header must carry the condition of a copy. */
  field?: 'CopyDestinationIfMatch';
}

/** A question to the server, which all calls that need its answer share. */
export interface Probe {
  answer: Promise<unknown>;
  controller: AbortController;
  /** How many calls have asked, and have neither failed nor given up. */
  askers: number;
}

/** What the server's answers have shown about it. */
export interface Server {
  /** Absent until it has answered. */
  kind?: 'amazon' | 'minio' | 'seaweedfs' | 'other';
  isGarage?: boolean;
  /** Whether it may limit how often one key is written, as R2 does. */
  limitsWrites?: boolean;
  /** Whether it answers 501 to `If-None-Match` on a write, as Backblaze B2 does. */
  rejectsIfNoneMatch?: boolean;
  /** Whether its last answer to a listing of uploads was one. */
  listsUploads?: boolean;
  /** When this driver last left the marker of unchecked writes. */
  markedAt?: number;
}

/** One driver's settings, and what it has learnt of its server. */
export interface Bucket extends Required<PartOptions> {
  client: Pick<S3Client, 'send' | 'config'>;
  server: Server;
  name: string;
  encryption: Pick<Properties, 'BucketKeyEnabled' | 'ServerSideEncryption' | 'SSEKMSKeyId'>;
  /** The storage class and tags of new objects. */
  defaults: Pick<Properties, 'StorageClass' | 'Tagging'>;
  probes: Map<string, Probe>;
  /** For each probe that has not yet got an answer, how often it has failed, and when and how it last did. */
  failedProbes: Map<string, { count: number; time: number; error: unknown }>;
  /** Writes in progress that may create a key, on a server where one key can hide another. */
  creating: Set<{ key: string; done: Promise<unknown> }>;
  /** The record of each replacement's upload that is in progress, by the upload's id. */
  replacements: Map<string, { key: string; remove(call: Cancellable): Promise<void> }>;
  knownToExist: boolean;
}

/** Names an object in a request. Every key passes through here. */
export function at(bucket: Bucket, key: string): { Bucket: string; Key: string } {
  if (new TextEncoder().encode(key).length > 1024)
    throw new AcsError('invalid_argument', `The key ${quote(key)} is longer than the 1,024 bytes that S3 allows.`);
  if (/(^|\/)\.\.?(\/|$)/.test(key)) {
    throw new AcsError(
      'invalid_argument',
      `The key ${quote(key)} has a dot segment, which fetch and proxies take out of a URL. Leave it out.`,
    );
  }
  return { Bucket: bucket.name, Key: key };
}
