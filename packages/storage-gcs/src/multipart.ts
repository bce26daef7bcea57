// Each part of an upload is an object, and compose joins them. Google's own resumable upload cannot be used, since it
// keeps the first bytes that it received at an offset, so a part could not be written again.

import {
  type Cancellable,
  cleanUp,
  type ListOptions,
  type Multipart,
  newUploadId,
  parseUploadId,
  quote,
  randomId,
  SCRATCH_PREFIX,
  type Upload,
  undoingOnError,
  unlessMissing,
  uploadGone,
} from '@acs/storage/driver';
import { inBatches } from './batches.js';
import { type Bucket, checkKey, getResource, listResources, type Resource } from './bucket.js';
import { joinParts } from './compose.js';
import { partCall, partResource, type UploadFolder } from './upload-folder.js';
import { type Inherited, inheritedSettings, insert, remove } from './write.js';

/** The smallest part that the driver accepts, except as the last of an upload. */
export const MIN_PART_SIZE = 1024 * 1024;
const RECORD = 'upload';

/** Uploads in parts. Those that are not `resumable` are aborted by their caller after any failure. */
export function multipartOf(bucket: Bucket, { resumable }: { resumable: boolean }): Multipart {
  function folderOf({ key, id }: Pick<Upload, 'key' | 'id'>): UploadFolder {
    const { name, notes } = parseUploadId<Inherited>(id);
    return { bucket, key, prefix: `${SCRATCH_PREFIX}${name}/`, inherited: notes };
  }

  return {
    minPartSize: MIN_PART_SIZE,
    maxParts: 100_000,
    async begin(key, options) {
      const id = newUploadId(await inheritedSettings(bucket, checkKey(key), options));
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
      await insert(bucket, partResource(folder, receipt), bytes, partCall(folder, options));
      return receipt;
    },
    async complete(upload, receipts, options) {
      const folder = folderOf(upload);
      if (!(await unlessMissing(getResource(bucket, folder.prefix + RECORD, options)))) throw uploadGone();
      const written = await joinParts(folder, upload, receipts, { ...options, resumable });
      await cleanUp((call) => discard(bucket, folder.prefix, call), options);
      return written;
    },
    abort: async (upload, options) => discard(bucket, folderOf(upload).prefix, options),
  };
}

/** Removes each generation by its number, so that a versioned bucket keeps none. */
async function discard(bucket: Bucket, prefix: string, options: Cancellable): Promise<void> {
  const items: Resource[] = [];
  for await (const item of listResources(bucket, { prefix, versions: 'true' }, options)) items.push(item);
  await removeAll(bucket, items, options);
}

async function removeAll(bucket: Bucket, items: Resource[], options: Cancellable): Promise<void> {
  // The record goes last, so that an upload counts as unfinished while any part of it remains.
  for (const group of [items.filter((item) => !isRecord(item)), items.filter(isRecord)]) {
    await inBatches(group, options, ({ name, generation }, signal) => remove(bucket, name, { generation, signal }));
  }
}

const isRecord = ({ name }: Resource): boolean => name.endsWith(`/${RECORD}`);

/** Whether an upload under the prefix is open. A record with no object key can still be completed, so it counts. */
export async function hasUnfinishedUploads(bucket: Bucket, { prefix = '', signal }: ListOptions): Promise<boolean> {
  for await (const item of listResources(bucket, { prefix: SCRATCH_PREFIX }, { signal })) {
    if (isRecord(item) && (item.metadata?.key?.startsWith(prefix) ?? true)) return true;
  }
  return false;
}

/** Removes the uploads that have been idle since `before`, and returns how many. */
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
  for await (const item of listResources(bucket, { prefix: SCRATCH_PREFIX, versions: 'true' }, options)) {
    if (items[0] && folderName(items[0]) !== folderName(item)) {
      yield items;
      items = [];
    }
    items.push(item);
  }
  if (items.length > 0) yield items;
}
