import { compareKeys, type ListedObject, type ListOptions } from '@acs/storage/driver';
import type { Bucket } from '../bucket.js';
import { storesKeysAsPaths } from '../servers/detect.js';
import { listMinio } from './minio.js';
import { listPage, paginate } from './pages.js';
import { listSeaweedfs } from './seaweedfs.js';

/** Lists objects in key order. MinIO and SeaweedFS each need a listing method of their own. */
export async function* list(bucket: Bucket, options: ListOptions): AsyncGenerator<ListedObject> {
  const { server } = bucket;
  if (!storesKeysAsPaths(server.kind)) {
    // The first page shows which server this is, so Amazon S3 needs no extra request. Other servers start again below.
    let started = false;
    try {
      for await (const object of listInOrder(bucket, options)) {
        if (!started && storesKeysAsPaths(server.kind)) break;
        started = true;
        yield object;
      }
    } catch (error) {
      if (started || !storesKeysAsPaths(server.kind)) throw error;
    }
    if (started) return;
  }
  if (server.kind === 'minio') yield* listMinio(bucket, options);
  else if (server.kind === 'seaweedfs') yield* listSeaweedfs(bucket, options);
}

function listInOrder(bucket: Bucket, { prefix, after, signal }: ListOptions): AsyncIterable<ListedObject> {
  // Garage lists nothing if StartAfter sorts before the prefix.
  const StartAfter = after && compareKeys(after, prefix ?? '') >= 0 ? after : undefined;
  const first: { StartAfter?: string; ContinuationToken?: string } = { StartAfter };
  return paginate(bucket, signal, first, async (cursor) => {
    const { objects, truncated, token } = await listPage(bucket, { Prefix: prefix, ...cursor }, signal);
    // Ceph's token is the last key, not encoded, so a token is used only where a page is empty.
    const last = objects.at(-1);
    const next = last ? { StartAfter: last.key } : { ContinuationToken: token };
    return { items: objects, next: truncated ? next : undefined };
  });
}
