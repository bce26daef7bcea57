// An object's headers, tags, storage class and encryption settings. S3 drops them unless each rewrite repeats them.

import type { Attributes, Cancellable, Metadata, StoredObject, WriteOptions } from '@acs/storage/driver';
import { AcsError, conflict, quote, RESERVED_PREFIX, unlessMissing } from '@acs/storage/driver';
import {
  type GetObjectCommandOutput,
  GetObjectTaggingCommand,
  PutObjectTaggingCommand,
  type Tag,
} from '@aws-sdk/client-s3';
import { type Bucket, objectParams, type Properties } from '../bucket.js';
import { head, readBytes, versionOf } from '../read.js';
import { recentHeaders } from '../recent-reads.js';
import { alteredMetadata, encodeMetadata, sameMetadata } from '../requests/metadata.js';
import { replyOf, sendCommand } from '../requests/request.js';
import { isGarage } from '../servers/detect.js';
import { keepsUnderscores } from '../servers/probes.js';

/** The properties for a write: the driver's, or those of the object that it replaces. */
export async function propertiesForWrite(
  bucket: Bucket,
  key: string,
  { contentType, metadata, replacing, signal }: Attributes & Pick<WriteOptions, 'replacing' | 'signal'>,
): Promise<Properties> {
  const given = { ContentType: contentType, Metadata: await metadataFor(bucket, metadata, signal) };
  if (contentType?.includes('  ') && (await isGarage(bucket, signal)))
    throw new AcsError('invalid_argument', 'This server rejects two spaces in a row in contentType. Use one.');
  // The library's own objects are read back and deleted soon. A colder class would refuse the one and charge for the other.
  if (key.startsWith(RESERVED_PREFIX)) return { ...bucket.encryption, Tagging: bucket.defaults.Tagging, ...given };
  if (!replacing) return { ...bucket.encryption, ...bucket.defaults, ...given };
  const recent = recentHeaders(key, replacing);
  const kept = recent ? propertiesIn(bucket, key, recent, signal) : readProperties(bucket, key, replacing, { signal });
  return { ...(await kept), ...given };
}

/** Encodes metadata for this server, and rejects any that it would not return unchanged. */
export async function metadataFor(
  bucket: Bucket,
  metadata: Metadata,
  signal: AbortSignal | undefined,
): Promise<Record<string, string>> {
  let encoded = encodeMetadata(metadata);
  // Garage computes a wrong signature for a header with two spaces in a row.
  if (Object.values(encoded).some((value) => value.includes('  ')) && (await isGarage(bucket, signal)))
    encoded = encodeMetadata(metadata, /[^ -~]| {2}/);
  const name = Object.keys(metadata).find((each) => each.includes('_'));
  if (name && !(await keepsUnderscores(bucket, signal)))
    throw alteredMetadata(name, 'On this server, use "-" in place of "_".');
  return encoded;
}

/** Reads an object's properties. Throws `conflict` if the object is no longer `source`. */
export async function readProperties(
  bucket: Bucket,
  key: string,
  source: StoredObject,
  { signal }: Cancellable,
): Promise<Properties> {
  // Unlike HEAD, GET counts the tags on every server that has them, and fails for an archived object.
  const found = await unlessMissing(readBytes(bucket, key, { length: 1, version: source.version, signal }));
  // An ETag does not cover the metadata.
  if (!found || !sameMetadata(found.object.metadata, source.metadata)) throw conflict(key, {});
  return propertiesIn(bucket, key, found.headers, signal);
}

async function propertiesIn(
  bucket: Bucket,
  key: string,
  headers: GetObjectCommandOutput,
  signal: AbortSignal | undefined,
): Promise<Properties> {
  const { ServerSideEncryption, SSEKMSKeyId, BucketKeyEnabled } = headers;
  const expires = new Date(headers.ExpiresString ?? Number.NaN);
  const tags = headers.TagCount ? await getTags(bucket, key, signal) : undefined;
  return {
    ...(ServerSideEncryption ? { ServerSideEncryption, SSEKMSKeyId, BucketKeyEnabled } : bucket.encryption),
    CacheControl: headers.CacheControl,
    ContentDisposition: headers.ContentDisposition,
    ContentEncoding: headers.ContentEncoding,
    ContentLanguage: headers.ContentLanguage,
    ContentType: headers.ContentType,
    Expires: Number.isNaN(expires.getTime()) ? undefined : expires,
    Metadata: headers.Metadata,
    StorageClass: headers.StorageClass,
    Tagging: encodeTags(tags?.map(({ Key = '', Value = '' }) => [Key, Value]) ?? []),
    WebsiteRedirectLocation: headers.WebsiteRedirectLocation,
  };
}

/** Encodes tags as the query string that `Tagging` takes, or returns `undefined` if there are none. */
export function encodeTags(tags: [string, string][]): string | undefined {
  return tags.map((pair) => pair.map(encodeURIComponent).join('=')).join('&') || undefined;
}

/** Tags a new version again if it lost its tags, as happens on Ceph after a copy or an upload in parts. */
export async function restoreTags(
  bucket: Bucket,
  key: string,
  version: string,
  { Tagging, signal }: Pick<Properties, 'Tagging'> & Cancellable,
): Promise<void> {
  if (!Tagging) return;
  try {
    const untagged = await isUntagged(bucket, key, version, { signal }).catch((error: unknown) => {
      // Credentials that only write cannot ask, and a server without tags gives no sensible answer.
      if (!(error instanceof AcsError) || (error.retryable && !isUnparsable(error))) throw error;
    });
    if (!untagged) return;
    const TagSet = Array.from(new URLSearchParams(Tagging), ([Key, Value]) => ({ Key, Value }));
    const command = new PutObjectTaggingCommand({ ...objectParams(bucket, key), Tagging: { TagSet } });
    await sendCommand(bucket, { doing: 'Tagging', key, signal }, command);
  } catch (cause) {
    signal?.throwIfAborted();
    const message = `The object ${quote(key)} was stored, but may have lost its tags. Set them again: ${Tagging}`;
    throw new AcsError('storage_failed', message, { cause });
  }
}

/** Whether a 200 reply arrived whole but could not be parsed. A reply that was cut off has a socket error's code. */
function isUnparsable(error: AcsError): boolean {
  return replyOf(error).status === 200 && Object(error.cause).code === undefined;
}

/** True only if the server says there are no tags. One without tag support may store a tagging request as the body. */
async function isUntagged(bucket: Bucket, key: string, version: string, { signal }: Cancellable): Promise<boolean> {
  const { ETag, TagCount } = await head(bucket, key, { signal });
  return versionOf(key, ETag) === version && (TagCount ?? (await getTags(bucket, key, signal))?.length) === 0;
}

async function getTags(bucket: Bucket, key: string, signal: AbortSignal | undefined): Promise<Tag[] | undefined> {
  const command = new GetObjectTaggingCommand(objectParams(bucket, key));
  const { TagSet } = await sendCommand(bucket, { doing: 'Reading the tags of', key, signal }, command);
  return TagSet;
}
