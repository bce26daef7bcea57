import type { Cancellable, PartOptions, PartStore, StorageDriver } from '@acs/storage/driver';
import { AcsError, partOptions, SCRATCH_PREFIX } from '@acs/storage/driver';
import type { Bucket } from './binding.js';
import { callBinding } from './call.js';
import { r2Multipart } from './multipart.js';
import { put } from './put.js';
import { list, read, stat } from './read.js';
import { write } from './write.js';

export type { Bucket } from './binding.js';

/** Options of `r2Driver`. */
export interface R2DriverOptions extends PartOptions {
  /** The Worker's R2 binding, such as `env.BUCKET`. */
  bucket: Bucket;
  /** Parts in flight at once: 2 by default, since a Worker has 128 MB of memory and 6 connections. */
  concurrency?: number;
}

/** A driver that keeps objects in an R2 bucket, through a Worker's binding. */
export function r2Driver(options: R2DriverOptions): StorageDriver & Required<Pick<StorageDriver, 'sweep'>> {
  const bucket = options?.bucket;
  if (typeof bucket?.createMultipartUpload !== 'function') {
    throw new AcsError(
      'invalid_argument',
      "bucket must be an R2 binding, such as env.BUCKET. Check its name under r2_buckets in the Worker's configuration.",
    );
  }
  const multipart = r2Multipart(bucket);
  const store: PartStore = {
    ...partOptions({ ...options, concurrency: options.concurrency ?? 2 }, multipart.minPartSize),
    multipart,
    equalParts: true,
    writeWhole: (key, bytes, options) => put(bucket, key, bytes, options),
  };
  const remove = (key: string, options: Cancellable): Promise<void> =>
    callBinding('Deleting', key, options, () => bucket.delete(key));

  return {
    // Two transfers leave a Worker most of its 128 MB, and connections for the reads that their writes wait for.
    capabilities: { conditionalWrite: true, maxMetadataSize: 8192, headerInMetadata: true, maxTransfers: 2 },
    stat: (key, options) => stat(bucket, key, options),
    read: (key, options) => read(bucket, key, options),
    write: (key, body, options) => write(bucket, store, key, body, options),
    delete: remove,
    list: (options) => list(bucket, options),
    // The binding cannot list unfinished uploads, so it cannot rule them out.
    unlisted: async () => ({ oldVersions: false, unfinishedUploads: true }),
    multipart,
    async sweep({ before, signal }) {
      let removed = 0;
      for await (const { key, lastModified } of list(bucket, { prefix: SCRATCH_PREFIX, signal })) {
        if (!(lastModified < before)) continue;
        await remove(key, { signal });
        removed++;
      }
      return removed;
    },
  };
}
