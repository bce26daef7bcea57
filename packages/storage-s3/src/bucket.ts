import { AcsError, type Cancellable, type PartOptions, quote } from '@acs/storage/driver';
import type { PutObjectRequest, S3Client } from '@aws-sdk/client-s3';

/** Bytes in a mebibyte. */
export const MiB = 1024 * 1024;
/** The smallest part that S3 accepts, except as the last of an upload. */
export const MIN_PART_SIZE = 5 * MiB;
/** The most parts that one upload may have. */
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

/** The requests that can replace an object. */
export type Method = 'PutObject' | 'CompleteMultipartUpload' | 'CopyObject';

/** How a server treats `If-Match` on one method. */
export interface IfMatchSupport {
  enforced: boolean;
  /** Whether it is at least enforced on an object that exists. MinIO accepts any ETag for one that has been deleted. */
  refusesStale?: boolean;
  /** The quotes that it needs around an ETag, or `undefined` if it accepts the header in neither form. */
  quotes?: '"' | '';
  /** Set where R2's own header must carry the condition of a copy. */
  field?: 'CopyDestinationIfMatch';
}

/** A test of the server's behaviour, shared by all the calls that need its result. */
export interface Probe {
  result: Promise<unknown>;
  controller: AbortController;
  /** How many calls have asked for the result, and have neither failed nor been aborted. */
  waiters: number;
}

/** What the server's answers have shown about it. */
export interface Server {
  /** Undefined until the server has answered a request. */
  kind?: 'amazon' | 'minio' | 'seaweedfs' | 'other';
  isGarage?: boolean;
  /** Whether it may limit how often one key is written, as R2 does. */
  limitsWrites?: boolean;
  /** Whether it answers 501 to `If-None-Match` on a write, as Backblaze B2 does. */
  rejectsIfNoneMatch?: boolean;
  /** False if it answered the last request to list uploads with something other than a list of uploads. */
  listsUploads?: boolean;
  /** When this driver last wrote `UNCHECKED_MARKER`. */
  markedAt?: number;
}

/** A scratch object which shows that an open upload replaces an object with a new form of the same content. */
export interface ReplacementRecord {
  key: string;
  remove(call: Cancellable): Promise<void>;
}

/** One driver's settings, and what it has learnt of its server. */
export interface Bucket extends Required<PartOptions> {
  client: Pick<S3Client, 'send' | 'config'>;
  /** Signs URLs for other clients, and sends nothing. */
  signingClient: Pick<S3Client, 'send' | 'config'>;
  server: Server;
  name: string;
  encryption: Pick<Properties, 'BucketKeyEnabled' | 'ServerSideEncryption' | 'SSEKMSKeyId'>;
  /** The storage class and tags of new objects. */
  defaults: Pick<Properties, 'StorageClass' | 'Tagging'>;
  probes: Map<string, Probe>;
  /** For each probe that has no result yet: how often it has failed, and the time and error of the last failure. */
  failedProbes: Map<string, { count: number; time: number; error: unknown }>;
  /** Writes in progress that may create a key, on a server where one key can hide another. */
  pendingCreates: Set<{ key: string; done: Promise<unknown> }>;
  /** The record object of each replacement that this driver is uploading, by upload id. */
  replacements: Map<string, ReplacementRecord>;
  /** How many objects it has tried to create in one request, with `ifAbsent`. */
  creates: number;
  knownToExist: boolean;
}

/** Returns the fields that name an object in a request. Every object key is validated here. */
export function objectParams(bucket: Bucket, key: string): { Bucket: string; Key: string } {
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
