import { createHash } from 'node:crypto';
import {
  type Attributes,
  archived,
  type Cancellable,
  type ChangeOptions,
  type Metadata,
  unlessMissing,
  type WriteOptions,
  type Written,
} from '@acs/storage/driver';
import type { BlockBlobCommitBlockListOptions, ContainerClient } from '@azure/storage-blob';
import { encodeMetadata } from './names.js';
import { writtenOf } from './read.js';
import { onBlob } from './request.js';
import { yieldToUploads } from './staged.js';

/** What a write must say again about the blob that it replaces, or lose. */
export type Inherited = Pick<BlockBlobCommitBlockListOptions, 'blobHTTPHeaders' | 'encryptionScope' | 'tags' | 'tier'>;

export async function inherit(
  container: ContainerClient,
  key: string,
  { replacing, signal }: Pick<WriteOptions, 'replacing' | 'signal'>,
): Promise<Inherited> {
  if (!replacing) return {};
  return onBlob(container, 'Reading', key, { ifVersion: replacing.version, signal }, async (blob, sdk) => {
    const old = await blob.getProperties(sdk);
    if (old.accessTier === 'Archive') throw archived(key);
    return {
      blobHTTPHeaders: {
        blobCacheControl: old.cacheControl,
        blobContentDisposition: old.contentDisposition,
        blobContentEncoding: old.contentEncoding,
        blobContentLanguage: old.contentLanguage,
      },
      encryptionScope: old.encryptionScope,
      // Tags need a permission of their own, so they are asked for only if there are any.
      tags: old.tagCount ? (await blob.getTags({ abortSignal: signal })).tags : undefined,
      tier: old.accessTierInferred ? undefined : old.accessTier,
    };
  });
}

/** All that is written with a blob's bytes, as the SDK takes it. */
export function propertiesOf(
  { contentType, metadata }: Attributes,
  inherited: Inherited,
): BlockBlobCommitBlockListOptions {
  const blobHTTPHeaders = { ...inherited.blobHTTPHeaders, blobContentType: contentType };
  return { ...inherited, blobHTTPHeaders, metadata: encodeMetadata(metadata) };
}

/** A body for the SDK, which would send all of the memory behind any other view, and the hash that Azure holds it to. */
export function bodyOf(bytes: Uint8Array): { body: Buffer; md5: Buffer } {
  return {
    body: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
    md5: createHash('md5').update(bytes).digest(),
  };
}

export async function writeWhole(
  container: ContainerClient,
  key: string,
  bytes: Uint8Array,
  options: WriteOptions,
): Promise<Written> {
  const properties = propertiesOf(options, await inherit(container, key, options));
  const { body, md5 } = bodyOf(bytes);
  const blobHTTPHeaders = { ...properties.blobHTTPHeaders, blobContentMD5: md5 };
  if (options.replacing) await yieldToUploads(container, key, options);
  return onBlob(container, 'Writing', key, options, async (blob, sdk) =>
    writtenOf(await blob.upload(body, body.length, { ...sdk, ...properties, blobHTTPHeaders })),
  );
}

export function updateMetadata(
  container: ContainerClient,
  key: string,
  metadata: Metadata,
  { source, signal }: ChangeOptions,
): Promise<Written> {
  return onBlob(container, 'Writing', key, { ifVersion: source.version, signal }, async (blob, sdk) => {
    const encoded = encodeMetadata(metadata);
    const { accessTier, encryptionScope } = await blob.getProperties(sdk);
    if (accessTier === 'Archive') throw archived(key);
    return writtenOf(await blob.setMetadata(encoded, { ...sdk, encryptionScope }));
  });
}

export async function remove(container: ContainerClient, key: string, { signal }: Cancellable): Promise<void> {
  await unlessMissing(onBlob(container, 'Deleting', key, { signal }, (blob, sdk) => blob.delete(sdk)));
}
