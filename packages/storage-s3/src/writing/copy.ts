// Copies, metadata updates and splices. The server copies the bytes, so they are not downloaded.

import type { Cancellable, ChangeOptions, Condition, Metadata, StoredObject, Written } from '@acs/storage/driver';
import { conflict, unlessMissing } from '@acs/storage/driver';
import { type Bucket, MIN_PART_SIZE } from '../bucket.js';
import { read, readBytes, startsWith, statIfExists } from '../read.js';
import { decodeMetadata, sameMetadata } from '../requests/metadata.js';
import { type CopyInput, copyObject, sourceCondition } from '../requests/operations.js';
import { hasCode, replyOf, unlessStatus } from '../requests/request.js';
import { type Commit, commit, preconditionFor } from './commit.js';
import { canCopyParts, copyInParts } from './copy-in-parts.js';
import { metadataFor, readProperties, restoreTags } from './properties.js';
import { write } from './write.js';

/** The most that one request can copy. S3 says "5 GB", which is read here as the smaller, decimal unit. */
const MAX_COPY_SIZE = 5e9;

type CopyOptions = { source: StoredObject } & Condition & Cancellable;

/** Copies an object within the bucket. Returns `undefined` if the caller must download and upload it instead. */
export async function copy(
  bucket: Bucket,
  from: string,
  to: string,
  options: CopyOptions,
): Promise<Written | undefined> {
  const { source } = options;
  // A copy in parts checks its source again before it takes effect, so it needs no condition on that.
  const inParts = source.size > MAX_COPY_SIZE || !sourceCondition(bucket, source.version);
  // S3 refuses a copy onto itself that changes nothing, and no probe covers If-Match on a copy between two keys.
  if (from === to || options.ifVersion !== undefined || (inParts && !canCopyParts(from))) return undefined;
  const own = await readProperties(bucket, from, source, options);
  const properties = {
    ...own,
    ...(bucket.encryption.ServerSideEncryption ? bucket.encryption : {}),
    StorageClass: bucket.defaults.StorageClass,
    Tagging: bucket.defaults.Tagging ?? own.Tagging,
  };
  if (inParts) return copyInParts(bucket, to, { from, source, offset: 0, properties }, options);
  // With COPY, the bytes and the metadata come from one version, even if the server ignores CopySourceIfMatch.
  return unlessStatus([501], copyWhole(bucket, from, to, { ...properties, MetadataDirective: 'COPY' }, options));
}

/** Replaces an object's metadata. S3 can do that only by copying the object onto itself. */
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
  async function reupload(): Promise<Written> {
    const { body } = await read(bucket, key, { version: source.version, signal });
    const { size, contentType } = source;
    return write(bucket, key, body, { ...options, size, contentType, metadata });
  }
  try {
    await preconditionFor(bucket, inParts ? 'CompleteMultipartUpload' : 'CopyObject', options);
  } catch (error) {
    // Some servers enforce If-Match only on PutObject. That is enough for an object that fits in one request.
    if (!hasCode(error, 'unsupported') || source.size > bucket.partSize) throw error;
    await preconditionFor(bucket, 'PutObject', options);
    return reupload();
  }
  const properties = { ...(await readProperties(bucket, key, source, options)), Metadata: encoded };
  if (!inParts) return copyWhole(bucket, key, key, { ...properties, MetadataDirective: 'REPLACE' }, options);
  if (!canCopyParts(key)) return reupload();
  return (await copyInParts(bucket, key, { from: key, source, offset: 0, properties }, options)) ?? reupload();
}

/** Replaces the first `length` bytes with `start`. Returns `undefined` if the caller must rewrite the object. */
export async function splice(
  bucket: Bucket,
  key: string,
  length: number,
  start: Uint8Array,
  change: ChangeOptions,
): Promise<Written | undefined> {
  const { source, signal } = change;
  const options = { ...change, ifVersion: source.version, replacing: source };
  // The first part must reach the minimum size, so it includes the bytes that follow the new start. If that is the
  // whole object, nothing is left for the server to copy.
  const padding = Math.max(1, MIN_PART_SIZE - start.length);
  const offset = length + padding;
  if (source.size <= Math.max(offset, MIN_PART_SIZE) || !canCopyParts(key)) return undefined;
  await preconditionFor(bucket, 'CompleteMultipartUpload', options);
  const properties = await readProperties(bucket, key, source, options);
  const next = await unlessMissing(
    readBytes(bucket, key, { offset: length, length: padding, version: source.version, signal }),
  );
  if (!next) throw conflict(key, {});
  const first = new Uint8Array(start.length + next.bytes.length);
  first.set(start);
  first.set(next.bytes, start.length);
  return copyInParts(bucket, key, { from: key, source, offset, first, properties }, options);
}

async function copyWhole(
  bucket: Bucket,
  from: string,
  key: string,
  properties: CopyInput,
  options: CopyOptions,
): Promise<Written> {
  const { source, signal } = options;
  const { Tagging } = properties;
  const input = {
    ...properties,
    TaggingDirective: Tagging ? ('REPLACE' as const) : undefined,
    CopySourceIfMatch: sourceCondition(bucket, source.version),
  };
  // A copy's ETag may differ from its source's, so compare the metadata and the first bytes. One of the two holds the
  // header, which is unique to each encrypted file.
  async function isResult({ size, metadata }: StoredObject): Promise<boolean> {
    if (size !== source.size || !sameMetadata(metadata, decodeMetadata(properties.Metadata))) return false;
    return startsWith(bucket, key, (await readBytes(bucket, from, { length: 65_536, signal })).bytes, options);
  }
  const send: Commit['send'] = (precondition) => copyObject(bucket, from, key, { ...input, ...precondition }, options);
  const step: Commit = { method: 'CopyObject', key, send, isResult };
  const written = await commit(bucket, step, options).catch(async (error: unknown) => {
    // SeaweedFS answers 400 to a copy whose source is gone.
    if (replyOf(error).status !== 400 || (await statIfExists(bucket, from, options))) throw error;
    throw conflict(from, {}, error);
  });
  await restoreTags(bucket, key, written.version, { Tagging, signal });
  return written;
}
