// An upload is a folder under SCRATCH_PREFIX: a record that names its key, and an object for each call of writePart.
// Compose joins them. A resumable upload would not do, since it keeps the bytes that it saw first at an offset.

import {
  type Cancellable,
  type Condition,
  type ListOptions,
  type Multipart,
  SCRATCH_PREFIX,
  type Upload,
  uploadGone,
  type Written,
} from '@acs/storage/driver';
import {
  cleanUp,
  newUploadId,
  parseUploadId,
  quote,
  randomId,
  someListed,
  together,
  undoingOnError,
  unlessMissing,
} from '@acs/storage/internal';
import { type Bucket, callObject, checkKey, describe, type Resource, resources } from './bucket.js';
import type { Call } from './http.js';
import { conditionally, type Inherited, inherit, insert, remove, resourceOf } from './write.js';

export const MIN_PART_SIZE = 1024 * 1024;
const MAX_SOURCES = 32;
const RECORD = 'upload';

/** How many requests that carry no bytes run at once. */
const BATCH = 8;

/** An upload, as its id tells of it. */
interface Folder {
  bucket: Bucket;
  key: string;
  prefix: string;
  inherited: Inherited;
}

export function multipartOf(bucket: Bucket): Multipart {
  function folderOf({ key, id }: Pick<Upload, 'key' | 'id'>): Folder {
    const { name, notes } = parseUploadId<Inherited>(id);
    return { bucket, key, prefix: `${SCRATCH_PREFIX}${name}/`, inherited: notes };
  }

  return {
    minPartSize: MIN_PART_SIZE,
    maxParts: 100_000,
    async begin(key, options) {
      const id = newUploadId(await inherit(bucket, checkKey(key), options));
      const { prefix } = folderOf({ key, id });
      const record = { name: prefix + RECORD, metadata: { key } };
      await undoingOnError(
        (call) => discard(bucket, prefix, call),
        () => insert(bucket, record, new Uint8Array(), { doing: `Writing ${quote(key)}`, signal: options.signal }),
      );
      return id;
    },
    async writePart(upload, number, bytes, options) {
      const folder = folderOf(upload);
      const receipt = `${number}-${randomId()}`;
      await insert(bucket, partOf(folder, receipt), bytes, callFor(folder, options));
      return receipt;
    },
    complete: async (upload, receipts, options) => complete(folderOf(upload), upload, receipts, options),
    abort: async (upload, options) => discard(bucket, folderOf(upload).prefix, options),
  };
}

/** Compose needs its sources in the storage class of the result. */
function partOf({ prefix, inherited }: Folder, receipt: string): Partial<Resource> & { name: string } {
  return { name: prefix + receipt, storageClass: inherited.fields?.storageClass };
}

function callFor({ key, inherited: { kmsKeyName } }: Folder, { signal }: Cancellable): Omit<Call, 'url'> {
  return { doing: `Writing ${quote(key)}`, query: { kmsKeyName }, signal };
}

async function complete(
  folder: Folder,
  upload: Upload,
  receipts: readonly string[],
  options: Condition & Cancellable,
): Promise<Written> {
  const { bucket, key, prefix, inherited } = folder;
  if (!(await unlessMissing(describe(bucket, prefix + RECORD, options)))) throw uploadGone();

  let sources = receipts;
  while (sources.length > MAX_SOURCES) {
    sources = await inBatches(groupsOf(sources, MAX_SOURCES), options, async (group, signal) => {
      const receipt = `joined-${randomId()}`;
      await compose(folder, group, partOf(folder, receipt), callFor(folder, { signal }));
      return receipt;
    });
  }
  const written = await conditionally(key, options, inherited, (call) =>
    compose(folder, sources, { ...resourceOf(upload, inherited), name: key }, call),
  );
  await cleanUp((call) => discard(bucket, prefix, call), options);
  return written;
}

async function compose(
  { bucket, prefix, inherited: { kmsKeyName } }: Folder,
  receipts: readonly string[],
  destination: Partial<Resource> & { name: string },
  guard: Omit<Call, 'url'>,
): Promise<Resource> {
  const call = { ...guard, query: { ...guard.query, kmsKeyName } };
  if (receipts.length === 0) return insert(bucket, destination, new Uint8Array(), call);
  const body = JSON.stringify({ destination, sourceObjects: receipts.map((receipt) => ({ name: prefix + receipt })) });
  const made = await unlessMissing(
    callObject(bucket, destination.name, { ...call, verb: '/compose', method: 'POST', body }),
  );
  if (!made) throw uploadGone();
  return made;
}

/** Removes each generation by its number, so that a versioned bucket keeps none. */
async function discard(bucket: Bucket, prefix: string, options: Cancellable): Promise<void> {
  const items: Resource[] = [];
  for await (const item of resources(bucket, { prefix, versions: 'true' }, options)) items.push(item);
  await removeAll(bucket, items, options);
}

async function removeAll(bucket: Bucket, items: Resource[], options: Cancellable): Promise<void> {
  // The record goes last, so that an upload counts as unfinished while any part of it remains.
  for (const group of [items.filter((item) => !isRecord(item)), items.filter(isRecord)]) {
    await inBatches(group, options, ({ name, generation }, signal) => remove(bucket, name, { generation, signal }));
  }
}

const isRecord = ({ name }: Resource): boolean => name.endsWith(`/${RECORD}`);

export function hasUnfinishedUploads(bucket: Bucket, { prefix = '', signal }: ListOptions): Promise<boolean> {
  const items = resources(bucket, { prefix: SCRATCH_PREFIX }, { signal });
  return someListed(items, (item) => isRecord(item) && item.metadata?.key?.startsWith(prefix));
}

export async function sweep(bucket: Bucket, options: { before: Date } & Cancellable): Promise<number> {
  let swept = 0;
  for await (const items of scratchFolders(bucket, options)) {
    if (!items.every(({ updated }) => new Date(updated) < options.before)) continue;
    await removeAll(bucket, items, options);
    swept++;
  }
  return swept;
}

async function* scratchFolders(bucket: Bucket, options: Cancellable): AsyncGenerator<Resource[]> {
  const folderName = ({ name }: Resource): string | undefined => name.slice(SCRATCH_PREFIX.length).split('/')[0];
  let items: Resource[] = [];
  for await (const item of resources(bucket, { prefix: SCRATCH_PREFIX, versions: 'true' }, options)) {
    if (items[0] && folderName(items[0]) !== folderName(item)) {
      yield items;
      items = [];
    }
    items.push(item);
  }
  if (items.length > 0) yield items;
}

function groupsOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, n) => items.slice(n * size, (n + 1) * size));
}

async function inBatches<T, R>(
  items: readonly T[],
  options: Cancellable,
  work: (item: T, signal: AbortSignal) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  for (const batch of groupsOf(items, BATCH)) {
    results.push(...(await together(options.signal, (signal) => Promise.all(batch.map((item) => work(item, signal))))));
  }
  return results;
}
