import type { Cancellable, ListedObject, ListOptions } from '@acs/storage/driver';
import { compareKeys, quote, SCRATCH_PREFIX } from '@acs/storage/driver';
import type { BlobItem, ContainerClient, ContainerListBlobsOptions } from '@azure/storage-blob';
import { failure } from './request.js';

/** Lists the blobs that match a query, through all its pages, in Azure's own order. */
export async function* listBlobs(
  container: ContainerClient,
  query: ContainerListBlobsOptions,
  { signal }: Cancellable,
): AsyncGenerator<BlobItem> {
  try {
    signal?.throwIfAborted();
    yield* container.listBlobsFlat({ ...query, abortSignal: signal });
  } catch (error) {
    signal?.throwIfAborted();
    throw failure(`Listing the container ${quote(container.containerName)}`, error);
  }
}

/** Lists the objects in key order, without the driver's scratch objects. */
export async function* list(container: ContainerClient, options: ListOptions): AsyncGenerator<ListedObject> {
  const { prefix, after = '' } = options;
  const query = { prefix, startFrom: startFor(after, prefix) };
  for await (const { name, properties } of inUtf8Order(listBlobs(container, query, options))) {
    // `startFrom` only saves work: it is inclusive, and older SDKs and servers ignore it.
    if (compareKeys(name, after) <= 0 || name.startsWith(SCRATCH_PREFIX)) continue;
    yield { key: name, storedSize: properties.contentLength ?? 0, lastModified: properties.lastModified };
  }
}

/**
 * Returns a name at which a listing can start without missing any name after `after`. It is `after`, cut before the
 * first character that UTF-16 and UTF-8 may order differently, or that Azure does not allow in a name.
 */
function startFor(after: string, prefix = ''): string | undefined {
  const start = after.replace(/[\\\p{Cc}\u{E000}-\u{10FFFF}].*/su, '');
  return start.length > prefix.length && start.startsWith(prefix) ? start : undefined;
}

/**
 * Puts a listing in UTF-8 order. UTF-16 sorts an emoji before U+E000 to U+FFFF, and UTF-8 sorts it after them. So when
 * a name has a surrogate pair, the names that share the text before the pair are buffered and sorted.
 */
async function* inUtf8Order(items: AsyncIterable<BlobItem>): AsyncGenerator<BlobItem> {
  const held: BlobItem[] = [];
  const release = (): BlobItem[] => held.splice(0).sort((a, b) => compareKeys(a.name, b.name));
  let stem: string | undefined;
  for await (const item of items) {
    if (stem === undefined || !item.name.startsWith(stem)) {
      yield* release();
      stem = /^(.*?)[\u{10000}-\u{10FFFF}]/su.exec(item.name)?.[1];
    }
    if (stem === undefined) yield item;
    else held.push(item);
  }
  yield* release();
}

/** Whether any blob under the prefix has an earlier version or a snapshot, or is soft-deleted. */
export async function hasOldVersions(container: ContainerClient, options: ListOptions): Promise<boolean> {
  const query = { prefix: options.prefix, includeVersions: true, includeSnapshots: true, includeDeleted: true };
  for await (const { name, deleted, snapshot, versionId, isCurrentVersion } of listBlobs(container, query, options)) {
    if (name.startsWith(SCRATCH_PREFIX)) continue;
    if (deleted || snapshot || (versionId && !isCurrentVersion)) return true;
  }
  return false;
}
