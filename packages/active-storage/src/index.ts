import { withStorageErrors } from '@acs/storage/internal';
import { metadataFor } from './gem-metadata.js';
import { objectKey } from './keys.js';
import { migrateBlobs } from './migrate.js';
import { put, rowFor } from './put.js';
import { get } from './read.js';
import { readRow } from './row.js';
import { serve } from './serve.js';
import { resolveSettings } from './settings.js';
import type { Blobs, BlobsOptions } from './types.js';

export type {
  BlobChanges,
  BlobContent,
  BlobRow,
  Blobs,
  BlobsOptions,
  GetBlobOptions,
  MigrateBlobsOptions,
  NewBlobRow,
  PutBlobOptions,
  RowOptions,
  ServeBlobOptions,
} from './types.js';

/**
 * Reads and writes the files of one Active Storage service, given rows of `active_storage_blobs`.
 *
 * @example
 * ```ts
 * const blobs = createBlobs({ storage: files, serviceName: 'local', layout: 'disk' });
 * const row = await blobs.put('hello', { filename: 'hello.txt', contentType: 'text/plain' });
 * const text = await (await blobs.get(row)).text();
 * ```
 */
export function createBlobs(options: BlobsOptions): Blobs {
  const settings = resolveSettings(options);
  return {
    get: (row, call = {}) => withStorageErrors('Reading the blob', call.signal, () => get(settings, row, call)),
    serve: (request, row, call = {}) => serve(settings, request, row, call),
    put: (source, call) => withStorageErrors('Storing the blob', call?.signal, () => put(settings, source, call)),
    rowFor: (key, call) => withStorageErrors('Reading the blob', call?.signal, () => rowFor(settings, key, call)),
    metadataFor: (row, { signal } = {}) =>
      withStorageErrors('Reading the header', signal, () => metadataFor(settings, readRow(settings, row), signal)),
    migrate: (rows, call) => migrateBlobs(settings, rows, call),
    objectKey: (key) => objectKey(settings, key),
  };
}
