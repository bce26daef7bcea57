import {
  AcsError,
  type Cancellable,
  conflict,
  type ListedObject,
  type ListOptions,
  quote,
  type ReadOptions,
  SCRATCH_PREFIX,
  type StorageDriver,
  type StoredObject,
} from '@acs/storage/driver';
import { type Bucket, getResource, listResources, type Resource, urlOf } from './bucket.js';
import { send, serverMessage } from './http.js';

/** Describes an object, or throws `not_found`. Its version is its generation. */
export async function stat(bucket: Bucket, key: string, options: Cancellable): Promise<StoredObject> {
  const { size, generation, updated, contentType, metadata = {} } = await getResource(bucket, key, options);
  return { size: Number(size), version: generation, lastModified: new Date(updated), contentType, metadata };
}

/** A download carries no metadata, so this describes the object first and then downloads that same generation. */
export async function read(bucket: Bucket, key: string, options: ReadOptions): ReturnType<StorageDriver['read']> {
  const object = await stat(bucket, key, options);
  const { offset = 0, length = object.size, version = object.version, signal } = options;
  if (version !== object.version) throw conflict(key, {});
  if (object.size === 0) return { object, body: new Uint8Array() };

  const end = Math.min(offset + length, object.size);
  const call = {
    doing: `Reading ${quote(key)}`,
    url: urlOf(bucket, key),
    query: { alt: 'media', generation: version },
    // Unless gzip is accepted, the store inflates an object that is marked so, and ignores the range.
    headers: { range: `bytes=${offset}-${end - 1}`, 'accept-encoding': 'gzip' },
    signal,
  };
  const { status, body } = await send(bucket.client, call, async (reply) => reply).catch((error: unknown) => {
    throw serverMessage(error, 404) === undefined ? error : conflict(key, {}, error);
  });
  if (status === 206 || end - offset === object.size) return { object, body };
  body.destroy();
  throw new AcsError('storage_failed', `The store ignored the range in a read of ${quote(key)}.`);
}

const isScratch = ({ name }: Resource): boolean => name.startsWith(SCRATCH_PREFIX);

/** Lists the objects in key order, without the driver's scratch objects. */
export async function* list(bucket: Bucket, options: ListOptions): AsyncGenerator<ListedObject> {
  const { prefix, after } = options;
  const fields = 'nextPageToken,items(name,size,updated)';
  for await (const item of listResources(bucket, { prefix, startOffset: after, fields }, options)) {
    if (item.name === after || isScratch(item)) continue;
    yield { key: item.name, storedSize: Number(item.size), lastModified: new Date(item.updated) };
  }
}

/** Whether any object under the prefix has a noncurrent or a soft-deleted version. */
export async function hasOldVersions(bucket: Bucket, options: ListOptions): Promise<boolean> {
  const query = { prefix: options.prefix, fields: 'nextPageToken,items(name,timeDeleted)' };
  for await (const item of listResources(bucket, { ...query, versions: 'true' }, options)) {
    if (item.timeDeleted && !isScratch(item)) return true;
  }
  try {
    for await (const item of listResources(bucket, { ...query, softDeleted: 'true' }, options)) {
      if (!isScratch(item)) return true;
    }
  } catch (error) {
    // A bucket with no soft delete policy rejects this listing.
    if (!/soft.?delete policy/i.test(serverMessage(error, 400) ?? '')) throw error;
  }
  return false;
}
