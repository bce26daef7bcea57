// An upload is a folder under SCRATCH_PREFIX: a record that names its key, and an object for each call of writePart.

import type { Cancellable } from '@acs/storage/driver';
import { quote } from '@acs/storage/driver';
import type { Bucket, Resource } from './bucket.js';
import type { Call } from './http.js';
import type { Inherited } from './write.js';

/** An upload, as its id tells of it. */
export interface Folder {
  bucket: Bucket;
  key: string;
  prefix: string;
  inherited: Inherited;
}

/** Compose needs its sources in the storage class of the result. */
export function partOf({ prefix, inherited }: Folder, receipt: string): Partial<Resource> & { name: string } {
  return { name: prefix + receipt, storageClass: inherited.fields?.storageClass };
}

export function callFor({ key, inherited: { kmsKeyName } }: Folder, { signal }: Cancellable): Omit<Call, 'url'> {
  return { doing: `Writing ${quote(key)}`, query: { kmsKeyName }, signal };
}
