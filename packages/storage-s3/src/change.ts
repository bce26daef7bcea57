// Copies and changes that leave an object's bytes inside the store.

import {
  type Cancellable,
  type ChangeOptions,
  type Condition,
  concat,
  conflict,
  type Metadata,
  type StoredObject,
  unlessMissing,
  type Written,
} from '@acs/storage/driver';
import type { CopyObjectRequest } from '@aws-sdk/client-s3';
import { assemble, canCopyParts } from './assemble.js';
import { type Bucket, MIN_PART_SIZE } from './bucket.js';
import { commit, preconditionFor } from './commit.js';
import { decodeMetadata, sameMetadata } from './metadata.js';
import { copyObject } from './operations.js';
import { metadataFor, propertiesOf, restoreTags } from './properties.js';
import { look, read, readBytes, startsWith } from './read.js';
import { answerOf, hasCode, unlessAnswered } from './request.js';
import { write } from './write.js';

/** The most that one request copies: 5 GB, on the stricter reading. */
const MAX_COPY_SIZE = 5e9;

type CopyOptions = { source: StoredObject } & Condition & Cancellable;

export async function copy(
  bucket: Bucket,
  from: string,
  to: string,
  options: CopyOptions,
): Promise<Written | undefined> {
  const { source } = options;
  const inParts = source.size > MAX_COPY_SIZE;
  // S3 refuses a copy onto itself that changes nothing, and no probe covers If-Match on a copy between two keys.
  if (from === to || options.ifVersion !== undefined || (inParts && !canCopyParts(from))) return undefined;
  const own = await propertiesOf(bucket, from, source, options);
  const properties = {
    ...own,
    ...(bucket.encryption.ServerSideEncryption && bucket.encryption),
    StorageClass: bucket.defaults.StorageClass,
    Tagging: bucket.defaults.Tagging ?? own.Tagging,
  };
  if (inParts) return assemble(bucket, to, { from, source, offset: 0, properties }, options);
  // With COPY the server takes bytes and metadata from one version, even if it ignores the condition on the source.
  return unlessAnswered([501], copyWhole(bucket, from, to, { ...properties, MetadataDirective: 'COPY' }, options));
}

export async function updateMetadata(
  bucket: Bucket,
  key: string,
  metadata: Metadata,
  change: ChangeOptions,
): Promise<Written> {
  const { source, signal } = change;
  const options = { ...change, ifVersion: source.version, replacing: source };
  const inParts = source.size > MAX_COPY_SIZE;
  const encoded = await metadataFor(bucket, metadata, signal);
  async function writeAnew(): Promise<Written> {
    const { body } = await read(bucket, key, { version: source.version, signal });
    const { size, contentType } = source;
    return write(bucket, key, body, { ...options, size, contentType, metadata });
  }
  try {
    await preconditionFor(bucket, inParts ? 'CompleteMultipartUpload' : 'CopyObject', options);
  } catch (error) {
    // Some servers enforce the condition on a single put only, which will do for a small object.
    if (!hasCode(error, 'unsupported') || source.size > bucket.partSize) throw error;
    await preconditionFor(bucket, 'PutObject', options);
    return writeAnew();
  }
  const properties = { ...(await propertiesOf(bucket, key, source, options)), Metadata: encoded };
  if (!inParts) return copyWhole(bucket, key, key, { ...properties, MetadataDirective: 'REPLACE' }, options);

  const written =
    canCopyParts(key) && (await assemble(bucket, key, { from: key, source, offset: 0, properties }, options));
  return written || writeAnew();
}

export async function splice(
  bucket: Bucket,
  key: string,
  length: number,
  start: Uint8Array,
  change: ChangeOptions,
): Promise<Written | undefined> {
  const { source, signal } = change;
  const options = { ...change, ifVersion: source.version, replacing: source };
  // The first part is filled up with the bytes that follow. An object that fits in it has nothing left to copy.
  const filling = Math.max(1, MIN_PART_SIZE - start.length);
  const offset = length + filling;
  if (source.size <= Math.max(offset, MIN_PART_SIZE) || !canCopyParts(key)) return undefined;
  await preconditionFor(bucket, 'CompleteMultipartUpload', options);
  const properties = await propertiesOf(bucket, key, source, options);
  const next = await unlessMissing(
    readBytes(bucket, key, { offset: length, length: filling, version: source.version, signal }),
  );
  if (!next) throw conflict(key, {});
  return assemble(bucket, key, { from: key, source, offset, first: concat([start, next.bytes]), properties }, options);
}

async function copyWhole(
  bucket: Bucket,
  from: string,
  key: string,
  properties: Omit<CopyObjectRequest, 'Bucket' | 'Key' | 'CopySource'>,
  options: CopyOptions,
): Promise<Written> {
  const { source, signal } = options;
  const { Tagging } = properties;
  const input = {
    ...properties,
    TaggingDirective: Tagging ? ('REPLACE' as const) : undefined,
    CopySourceIfMatch: `"${source.version}"`,
  };
  // A copy's ETag may differ from its source's. Each encrypted file starts in its own way, or has its own header.
  async function made({ size, metadata }: StoredObject): Promise<boolean> {
    if (size !== source.size || !sameMetadata(metadata, decodeMetadata(properties.Metadata))) return false;
    return startsWith(bucket, key, (await readBytes(bucket, from, { length: 65_536, signal })).bytes, options);
  }
  const written = await commit(
    bucket,
    {
      method: 'CopyObject',
      key,
      send: (precondition) => copyObject(bucket, from, key, { ...input, ...precondition }, options),
      made,
    },
    options,
  ).catch(async (error: unknown) => {
    // SeaweedFS answers 400 to a copy whose source is gone.
    if (answerOf(error).status !== 400 || (await look(bucket, from, options))) throw error;
    throw conflict(from, {}, error);
  });
  await restoreTags(bucket, key, written.version, { Tagging, signal });
  return written;
}
