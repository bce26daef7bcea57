import { createHash } from 'node:crypto';
import type { Attributes, Cancellable, ChangeOptions, Metadata, WriteOptions, Written } from '@acs/storage/driver';
import { archived, unlessMissing } from '@acs/storage/driver';
import type { BlockBlobCommitBlockListOptions, ContainerClient } from '@azure/storage-blob';
import { encodeMetadata } from './names.js';
import { writtenOf } from './read.js';
import { onBlob } from './request.js';
import { checkNoCompetingUpload } from './staged-blocks.js';

/** The settings of a blob that are lost unless the write that replaces it repeats them. */
export type Inherited = Pick<BlockBlobCommitBlockListOptions, 'blobHTTPHeaders' | 'encryptionScope' | 'tags' | 'tier'>;

/** Reads the settings that a replacement must keep. Any other write inherits nothing. */
export async function inheritedSettings(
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

/** Returns the MD5 that Azure checks, and a Buffer: for any other view, the SDK sends the whole underlying memory. */
export function bodyOf(bytes: Uint8Array): { body: Buffer; md5: Buffer } {
  return {
    body: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
    md5: createHash('md5').update(bytes).digest(),
  };
}

/** Stores an object that fits in one request. */
export async function writeWhole(
  container: ContainerClient,
  key: string,
  bytes: Uint8Array,
  options: WriteOptions,
): Promise<Written> {
  const properties = propertiesOf(options, await inheritedSettings(container, key, options));
  const { body, md5 } = bodyOf(bytes);
  const blobHTTPHeaders = { ...properties.blobHTTPHeaders, blobContentMD5: md5 };
  if (options.replacing) await checkNoCompetingUpload(container, key, options);
  return onBlob(container, 'Writing', key, options, async (blob, sdk) =>
    writtenOf(await blob.upload(body, body.length, { ...sdk, ...properties, blobHTTPHeaders })),
  );
}

/** Replaces a blob's metadata, if it is still at the version of `source`. */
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

/** Deletes a blob. A missing blob is not an error. */
export async function remove(container: ContainerClient, key: string, { signal }: Cancellable): Promise<void> {
  await unlessMissing(onBlob(container, 'Deleting', key, { signal }, (blob, sdk) => blob.delete(sdk)));
}
