import {
  type Cancellable,
  compareKeys,
  type ListedObject,
  type ListOptions,
  quote,
  SCRATCH_PREFIX,
  someListed,
} from '@acs/storage/driver';
import type { BlobItem, ContainerClient, ContainerListBlobsOptions } from '@azure/storage-blob';
import { failure } from './request.js';

/** Lists to the end, in the store's own order. */
export async function* blobs(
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

export async function* list(container: ContainerClient, options: ListOptions): AsyncGenerator<ListedObject> {
  const { prefix, after = '' } = options;
  const query = { prefix, startFrom: startFor(after, prefix) };
  for await (const { name, properties } of inUtf8Order(blobs(container, query, options))) {
    // `startFrom` only saves work: it is inclusive, and older SDKs and servers ignore it.
    if (compareKeys(name, after) <= 0 || name.startsWith(SCRATCH_PREFIX)) continue;
    yield { key: name, storedSize: properties.contentLength ?? 0, lastModified: properties.lastModified };
  }
}

/**
 * Where a listing may start and still have every name after `after`. That stops short of the first character that
 * UTF-16 may order otherwise than UTF-8, or that Azure takes in no name.
 */
function startFor(after: string, prefix = ''): string | undefined {
  const start = after.replace(/[\\\p{Cc}\u{E000}-\u{10FFFF}].*/su, '');
  return start.length > prefix.length && start.startsWith(prefix) ? start : undefined;
}

/**
 * A store that sorts by UTF-16 lists an emoji before U+E000 to U+FFFF, and UTF-8 has it after them. So from a name with
 * a surrogate pair, this holds back and sorts the names that share all that precedes the pair.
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
export function hasOldVersions(container: ContainerClient, options: ListOptions): Promise<boolean> {
  const query = { prefix: options.prefix, includeVersions: true, includeSnapshots: true, includeDeleted: true };
  return someListed(
    blobs(container, query, options),
    ({ name, deleted, snapshot, versionId, isCurrentVersion }) =>
      !name.startsWith(SCRATCH_PREFIX) && (deleted || snapshot || (versionId && !isCurrentVersion)),
  );
}
