import { compareKeys, type ListedObject, type ListOptions } from '@acs/storage/driver';
import type { Bucket } from './bucket.js';
import { listMinio } from './list-minio.js';
import { listSeaweedfs } from './list-seaweedfs.js';
import { listPage, paged } from './pages.js';

export async function* list(bucket: Bucket, options: ListOptions): AsyncGenerator<ListedObject> {
  const special = (): typeof listMinio | undefined => {
    const { kind } = bucket.server;
    return kind === 'minio' ? listMinio : kind === 'seaweedfs' ? listSeaweedfs : undefined;
  };
  if (!special()) {
    // The first page shows which server this is, so Amazon S3 is asked nothing extra.
    let started = false;
    try {
      for await (const object of listInOrder(bucket, options)) {
        if (!started && special()) break;
        started = true;
        yield object;
      }
    } catch (error) {
      if (started || !special()) throw error;
    }
    if (started) return;
  }
  yield* special()?.(bucket, options) ?? [];
}

function listInOrder(bucket: Bucket, { prefix, after, signal }: ListOptions): AsyncIterable<ListedObject> {
  // Garage lists nothing if it is to start before the prefix.
  const StartAfter = after && compareKeys(after, prefix ?? '') >= 0 ? after : undefined;
  const first: { StartAfter?: string; ContinuationToken?: string } = { StartAfter };
  return paged(bucket, signal, first, async (cursor) => {
    const { objects, truncated, token } = await listPage(bucket, { Prefix: prefix, ...cursor }, signal);
    // Ceph's token is the last key, not encoded, so a token is used only where a page is empty.
    const last = objects.at(-1);
    const next = last ? { StartAfter: last.key } : { ContinuationToken: token };
    return { items: objects, next: truncated ? next : undefined };
  });
}
