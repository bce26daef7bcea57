// What S3 keeps beside an object's bytes, and forgets unless each rewrite restates it.

import {
  AcsError,
  type Attributes,
  type Cancellable,
  conflict,
  type Metadata,
  quote,
  type StoredObject,
  unlessMissing,
  type WriteOptions,
} from '@acs/storage/driver';
import { GetObjectTaggingCommand, PutObjectTaggingCommand, type Tag } from '@aws-sdk/client-s3';
import { at, type Bucket, type Properties } from './bucket.js';
import { altered, encodeMetadata, sameMetadata } from './metadata.js';
import { keepsUnderscores } from './probe.js';
import { head, readBytes, versionOf } from './read.js';
import { answerOf, request } from './request.js';
import { isGarage } from './server.js';

/** The properties for a write: the driver's, or those of the object that it replaces. */
export async function propertiesFor(
  bucket: Bucket,
  key: string,
  { contentType, metadata, replacing, signal }: Attributes & Pick<WriteOptions, 'replacing' | 'signal'>,
): Promise<Properties> {
  const given = { ContentType: contentType, Metadata: await metadataFor(bucket, metadata, signal) };
  if (contentType?.includes('  ') && (await isGarage(bucket, signal)))
    throw new AcsError('invalid_argument', 'This server rejects two spaces in a row in contentType. Use one.');
  if (replacing) return { ...(await propertiesOf(bucket, key, replacing, { signal })), ...given };
  return { ...bucket.encryption, ...bucket.defaults, ...given };
}

/** Spells metadata for this server, and refuses what would not come back from it the same. */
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
    throw altered(name, 'On this server, use "-" in place of "_".');
  return encoded;
}

/** An object's own properties. It is a `conflict` if the object is no longer `source`. */
export async function propertiesOf(
  bucket: Bucket,
  key: string,
  source: StoredObject,
  { signal }: Cancellable,
): Promise<Properties> {
  // Unlike HEAD, GET counts the tags on every server that has them, and fails for an archived object.
  const found = await unlessMissing(readBytes(bucket, key, { length: 1, version: source.version, signal }));
  // An ETag does not cover the metadata.
  if (!found || !sameMetadata(found.object.metadata, source.metadata)) throw conflict(key, {});
  const { headers } = found;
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

export function encodeTags(tags: [string, string][]): string | undefined {
  return tags.map((pair) => pair.map(encodeURIComponent).join('=')).join('&') || undefined;
}

/** Tags a new version again if it came out bare, as it does from Ceph after a copy or an upload in parts. */
export async function restoreTags(
  bucket: Bucket,
  key: string,
  version: string,
  { Tagging, signal }: Pick<Properties, 'Tagging'> & Cancellable,
): Promise<void> {
  if (!Tagging) return;
  try {
    const bare = await isBare(bucket, key, version, signal).catch((error: unknown) => {
      // Credentials that only write cannot ask, and a server without tags gives no sensible answer.
      if (!(error instanceof AcsError) || (error.retryable && !isNonsense(error))) throw error;
    });
    if (!bare) return;
    const TagSet = Array.from(new URLSearchParams(Tagging), ([Key, Value]) => ({ Key, Value }));
    await request(bucket, { doing: 'Tagging', key, signal }, (options) =>
      bucket.client.send(new PutObjectTaggingCommand({ ...at(bucket, key), Tagging: { TagSet } }), options),
    );
  } catch (cause) {
    signal?.throwIfAborted();
    const message = `The object ${quote(key)} was stored, but may have lost its tags. Set them again: ${Tagging}`;
    throw new AcsError('storage_failed', message, { cause });
  }
}

/** Whether an answer of 200 came whole and could not be parsed. One that broke off has its socket's code. */
function isNonsense(error: AcsError): boolean {
  return answerOf(error).status === 200 && Object(error.cause).code === undefined;
}

/** A server without tags may take the request that sets them for a new body, so it must itself say that there are none. */
async function isBare(bucket: Bucket, key: string, version: string, signal: AbortSignal | undefined): Promise<boolean> {
  const { ETag, TagCount } = await head(bucket, key, { signal });
  return versionOf(key, ETag) === version && (TagCount ?? (await getTags(bucket, key, signal))?.length) === 0;
}

async function getTags(bucket: Bucket, key: string, signal: AbortSignal | undefined): Promise<Tag[] | undefined> {
  const { TagSet } = await request(bucket, { doing: 'Reading the tags of', key, signal }, (options) =>
    bucket.client.send(new GetObjectTaggingCommand(at(bucket, key)), options),
  );
  return TagSet;
}
