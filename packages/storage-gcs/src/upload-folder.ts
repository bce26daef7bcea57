// An upload is a folder under SCRATCH_PREFIX: a record that names its key, and an object for each call of writePart.

import { type Cancellable, quote } from '@acs/storage/driver';
import type { Bucket, Resource } from './bucket.js';
import type { Call } from './http.js';
import type { Inherited } from './write.js';

/** An upload, as decoded from its id. */
export interface UploadFolder {
  bucket: Bucket;
  key: string;
  prefix: string;
  inherited: Inherited;
}

/** Describes the object that holds a part. Compose needs its sources in the storage class of the result. */
export function partResource(
  { prefix, inherited }: UploadFolder,
  receipt: string,
): Partial<Resource> & { name: string } {
  return { name: prefix + receipt, storageClass: inherited.fields?.storageClass };
}

/** Returns the request options for writing a part. */
export function partCall({ key, inherited: { kmsKeyName } }: UploadFolder, { signal }: Cancellable): Omit<Call, 'url'> {
  return { doing: `Writing ${quote(key)}`, query: { kmsKeyName }, signal };
}
