import {
  AcsError,
  checkClient,
  type PartOptions,
  partOptions,
  type StorageDriver,
  sweepDirectUploads,
} from '@acs/storage/driver';
import type { S3Client, ServerSideEncryption, StorageClass } from '@aws-sdk/client-s3';
import { type Bucket, MIN_PART_SIZE, type Server } from './bucket.js';
import { list } from './listing/list.js';
import { unlisted } from './listing/unlisted.js';
import { presigning } from './presigning.js';
import { read, stat } from './read.js';
import { withServerDetection } from './servers/detect.js';
import { sweep } from './sweep.js';
import { copy, splice, updateMetadata } from './writing/copy.js';
import { multipart } from './writing/multipart.js';
import { encodeTags } from './writing/properties.js';
import { remove } from './writing/remove.js';
import { write } from './writing/write.js';

/** Where and how `s3Driver` keeps objects. */
export interface S3DriverOptions extends PartOptions {
  /** Your own client, with its Region, credentials, endpoint and retries. */
  client: S3Client;
  /** The bucket's name. */
  bucket: string;
  /**
   * Signs the URLs of direct transfers, in the place of `client`. Use it if browsers reach the bucket at another address
   * than the server does. It sends no request.
   */
  signingClient?: S3Client;
  /** The storage class of new objects. */
  storageClass?: StorageClass;
  /** The tags of new objects. They are not encrypted. */
  tags?: Readonly<Record<string, string>>;
  /** What S3 adds to the encryption of new objects. By default, what the bucket is set to. */
  serverSideEncryption?: ServerSideEncryption;
  /** The KMS key for a `serverSideEncryption` of `aws:kms` or `aws:kms:dsse`. */
  sseKmsKeyId?: string;
  /** Whether that encryption uses an S3 Bucket Key. */
  bucketKeyEnabled?: boolean;
}

/** A driver for a bucket, which has every optional method. */
export type S3Driver = Required<StorageDriver>;

/**
 * A driver for Amazon S3 and compatible servers.
 *
 * @example
 * ```ts
 * const files = createStorage({ driver: s3Driver({ client: new S3Client(), bucket: 'my-files' }), cipher });
 * ```
 */
export function s3Driver(options: S3DriverOptions): S3Driver {
  const bucket = bucketOf(options);
  const driver: S3Driver = {
    capabilities: { conditionalWrite: true, maxMetadataSize: 2048, headerInMetadata: true },
    stat: (...call) => stat(bucket, ...call),
    read: (...call) => read(bucket, ...call).then(({ object, body }) => ({ object, body })),
    write: (...call) => write(bucket, ...call),
    delete: (...call) => remove(bucket, ...call),
    list: (...call) => list(bucket, ...call),
    copy: (...call) => copy(bucket, ...call),
    updateMetadata: (...call) => updateMetadata(bucket, ...call),
    splice: (...call) => splice(bucket, ...call),
    unlisted: (...call) => unlisted(bucket, ...call),
    multipart: { ...multipart(bucket, { repeatable: true }), presigning: presigning(bucket) },
    sweep: async (call) => (await sweepDirectUploads(driver, call)) + (await sweep(bucket, call)),
  };
  return driver;
}

/** Validates the options, and returns the state that all of a driver's methods share. */
function bucketOf(options: S3DriverOptions): Bucket {
  const invalid = (message: string): AcsError => new AcsError('invalid_argument', message);
  checkClient(options?.client, 'send', "an S3Client, as in s3Driver({ client: new S3Client(), bucket: 'my-files' })");
  const { client, bucket: name, tags = {}, serverSideEncryption, sseKmsKeyId, bucketKeyEnabled } = options;
  if (typeof name !== 'string' || !/^(arn:\S+|[^\s/]+)$/.test(name))
    throw invalid("bucket must be a bucket's name, such as 'my-files', with no s3:// and no path.");
  const isText = (text: unknown): boolean => typeof text === 'string' && !/\p{Cs}/u.test(text);
  if (Object.prototype.toString.call(tags) !== '[object Object]' || !Object.entries(tags).flat().every(isText))
    throw invalid('tags must be a plain object of strings.');
  if ((sseKmsKeyId !== undefined || bucketKeyEnabled !== undefined) && !serverSideEncryption?.startsWith('aws:kms'))
    throw invalid("sseKmsKeyId and bucketKeyEnabled need serverSideEncryption: 'aws:kms'.");
  const { signingClient = client } = options;
  if (typeof signingClient?.send !== 'function') throw invalid('signingClient must be an S3Client.');
  const server: Server = {};
  return {
    client: withServerDetection(client, server),
    signingClient,
    server,
    name,
    ...partOptions(options, MIN_PART_SIZE),
    encryption: {
      ServerSideEncryption: serverSideEncryption,
      SSEKMSKeyId: sseKmsKeyId,
      BucketKeyEnabled: bucketKeyEnabled,
    },
    defaults: { StorageClass: options.storageClass, Tagging: encodeTags(Object.entries(tags)) },
    probes: new Map(),
    failedProbes: new Map(),
    replacements: new Map(),
    pendingCreates: new Set(),
    creates: 0,
    knownToExist: false,
  };
}
