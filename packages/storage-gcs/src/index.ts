import type { PartOptions, PartStore, StorageDriver } from '@acs/storage/driver';
import { AcsError, partOptions, writeInParts } from '@acs/storage/driver';
import type { Storage } from '@google-cloud/storage';
import { hasUnfinishedUploads, MIN_PART_SIZE, multipartOf, sweep } from './multipart.js';
import { hasOldVersions, list, read, stat } from './read.js';
import { checkStorage } from './sdk.js';
import { copy, remove, updateMetadata, writeWhole } from './write.js';

/** Where `gcsDriver` keeps objects. */
export interface GcsDriverOptions extends PartOptions {
  /** Your own client. Its credentials, endpoint, `retryOptions` and `timeout` apply. */
  client: Storage;
  /** The name of a bucket that exists. */
  bucket: string;
}

/** A driver for a Google Cloud Storage bucket. */
export function gcsDriver(options: GcsDriverOptions): Required<Omit<StorageDriver, 'splice'>> {
  checkStorage(options?.client);
  const { client, bucket: name } = options;
  if (typeof name !== 'string' || !/^[a-z\d][\w.-]*$/.test(name)) {
    throw new AcsError('invalid_argument', 'bucket must be the name of a bucket, with no gs:// and no path.');
  }
  const bucket = { client, name };
  const store: PartStore = {
    ...partOptions(options, MIN_PART_SIZE),
    multipart: multipartOf(bucket, { resumable: false }),
    writeWhole: (...call) => writeWhole(bucket, ...call),
  };
  return {
    capabilities: { conditionalWrite: true, maxMetadataSize: 8192, headerInMetadata: true },
    multipart: multipartOf(bucket, { resumable: true }),
    stat: (...call) => stat(bucket, ...call),
    read: (...call) => read(bucket, ...call),
    write: (...call) => writeInParts(store, ...call),
    delete: (key, { signal }) => remove(bucket, key, { signal }),
    list: (...call) => list(bucket, ...call),
    copy: (...call) => copy(bucket, ...call),
    updateMetadata: (...call) => updateMetadata(bucket, ...call),
    unlisted: async (where) => ({
      oldVersions: await hasOldVersions(bucket, where),
      unfinishedUploads: await hasUnfinishedUploads(bucket, where),
    }),
    sweep: (...call) => sweep(bucket, ...call),
  };
}
