import type { Readable } from 'node:stream';
import type { Cancellable, ReadOptions, StorageDriver, StoredObject, Written } from '@acs/storage/driver';
import { conflict } from '@acs/storage/driver';
import type { BlobDownloadResponseParsed, ContainerClient } from '@azure/storage-blob';
import { decodeMetadata } from './names.js';
import { codeOf, onBlob } from './request.js';

type Reply = Pick<
  BlobDownloadResponseParsed,
  'etag' | 'lastModified' | 'contentLength' | 'contentRange' | 'contentType' | 'metadata'
>;

/** Takes the version and the modification time from a reply. */
export function writtenOf({ etag = '', lastModified = new Date() }: Reply): Written {
  return { version: etag.replaceAll('"', ''), lastModified };
}

function objectOf(reply: Reply): StoredObject {
  const size = Number(reply.contentRange?.split('/')[1] ?? reply.contentLength);
  return { ...writtenOf(reply), size, contentType: reply.contentType, metadata: decodeMetadata(reply.metadata) };
}

/** Describes an object, or throws `not_found`. */
export function stat(container: ContainerClient, key: string, { signal }: Cancellable): Promise<StoredObject> {
  return onBlob(container, 'Reading', key, { signal }, async (blob, sdk) => objectOf(await blob.getProperties(sdk)));
}

/** Starts to download an object, or a range of it. */
export function read(container: ContainerClient, key: string, options: ReadOptions): ReturnType<StorageDriver['read']> {
  const { offset = 0, length, version, signal } = options;
  return onBlob(container, 'Reading', key, { ifVersion: version, signal }, async (blob, sdk) => {
    try {
      const reply = await blob.download(offset, length, { ...sdk, maxRetryRequests: 0 });
      return { object: objectOf(reply), body: (reply.readableStreamBody as Readable).on('error', () => undefined) };
    } catch (error) {
      // No range fits an empty blob.
      if (offset > 0 || codeOf(error) !== 'InvalidRange') throw error;
      const object = objectOf(await blob.getProperties(sdk));
      if (object.size > 0) throw conflict(key, {}, error);
      return { object, body: new Uint8Array() };
    }
  });
}
