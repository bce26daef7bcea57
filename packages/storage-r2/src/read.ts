import {
  bodyReader,
  type Cancellable,
  checkCondition,
  conflict,
  type ListedObject,
  type ListOptions,
  notFound,
  type ReadOptions,
  type StorageDriver,
  type StoredObject,
} from '@acs/storage/driver';
import type { Bucket, BucketObject } from './binding.js';
import { callBinding, mayBeBadRange } from './call.js';

function describe({ size, etag, uploaded, httpMetadata, customMetadata = {} }: BucketObject): StoredObject {
  return {
    size,
    version: etag,
    lastModified: uploaded,
    contentType: httpMetadata?.contentType,
    metadata: customMetadata,
  };
}

/** Returns the binding's description of an object, or `null` if there is none. */
export function head(bucket: Bucket, key: string, options: Cancellable): Promise<BucketObject | null> {
  return callBinding('Looking up', key, options, () => bucket.head(key));
}

/** Describes an object, or throws `not_found`. */
export async function stat(bucket: Bucket, key: string, options: Cancellable): Promise<StoredObject> {
  const found = await head(bucket, key, options);
  if (!found) throw notFound(key);
  return describe(found);
}

/** Starts to download an object, or a range of it. */
export async function read(bucket: Bucket, key: string, options: ReadOptions): ReturnType<StorageDriver['read']> {
  const { offset = 0, length, version } = options;
  const range = offset === 0 && length === undefined ? undefined : { offset, length };
  const onlyIf = version === undefined ? undefined : { etagMatches: version };
  try {
    const found = await callBinding(
      'Reading',
      key,
      options,
      () => bucket.get(key, { range, onlyIf }),
      (late) => {
        if (late?.body) bodyReader(late.body).close();
      },
    );
    if (!found) throw notFound(key);
    if (!found.body) throw conflict(key, {});
    return { object: describe(found), body: found.body };
  } catch (error) {
    if (!mayBeBadRange(error)) throw error;
    // Either a shorter object took this one's place, or it is empty and so has no range at all.
    const object = await stat(bucket, key, options);
    checkCondition(key, object.version, { ifVersion: version });
    if (object.size > 0) throw error;
    return { object, body: [] };
  }
}

/** Lists the objects in key order, through all the pages. */
export async function* list(bucket: Bucket, options: ListOptions): AsyncGenerator<ListedObject> {
  const { prefix = '', after } = options;
  let from: { startAfter?: string; cursor?: string } = { startAfter: after || undefined };
  for (;;) {
    const page = await callBinding('Listing', prefix, options, () => bucket.list({ prefix, ...from }));
    for (const { key, size, uploaded } of page.objects) yield { key, storedSize: size, lastModified: uploaded };
    if (!page.truncated) return;
    from = { cursor: page.cursor };
  }
}
