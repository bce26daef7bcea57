// Before an object is replaced, its metadata, tags and headers are read again, since its ETag does not cover them. That
// tells nothing new if the object has only just been read: when nothing was waited for since, not even a key service.

import type { StoredObject } from '@acs/storage/driver';
import type { GetObjectCommandOutput } from '@aws-sdk/client-s3';

/** The headers of a larger object are old by the time that its body has arrived. */
const MAX_SIZE = 64 * 1024;

const reads = new WeakMap<StoredObject, { key: string; headers: GetObjectCommandOutput }>();

/** Keeps the headers of a read that has just ended, until the process next waits for anything. */
export function noteWholeRead(key: string, object: StoredObject, headers: GetObjectCommandOutput): void {
  if (object.size > MAX_SIZE) return;
  reads.set(object, { key, headers });
  setTimeout(() => reads.delete(object));
}

/** The headers with which `object` was read, if that was just now. */
export function recentHeaders(key: string, object: StoredObject): GetObjectCommandOutput | undefined {
  const read = reads.get(object);
  return read?.key === key ? read.headers : undefined;
}
