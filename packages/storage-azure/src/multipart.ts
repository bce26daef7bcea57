import {
  type Cancellable,
  cleanUp,
  hasMagic,
  type ListOptions,
  type Metadata,
  type Multipart,
  newUploadId,
  parseUploadId,
  SCRATCH_PREFIX,
  type Upload,
  undoingOnError,
  unlessMissing,
  uploadGone,
} from '@acs/storage/driver';
import type { BlobItem, ContainerClient } from '@azure/storage-blob';
import { type Batch, commitBlocks, stageBlock } from './blocks.js';
import { listBlobs } from './list.js';
import { checkKey, decodeMetadata, encodeMetadata } from './names.js';
import { stat } from './read.js';
import { batchesStagedSince, checkNoCompetingUpload } from './staged-blocks.js';
import { type Inherited, inheritedSettings, remove, writeWhole } from './write.js';

/** The smallest part that the driver accepts, except as the last of an upload. */
export const MIN_PART_SIZE = 1024 * 1024;

/** The size of a blob's first block. Any header fits in it, so a splice replaces only this block. */
const FIRST_BLOCK_SIZE = 64 * 1024;

function batchOf({ id, ...upload }: Upload): Batch {
  const { name, notes } = parseUploadId<Inherited>(id);
  return { ...upload, name, inherited: notes };
}

const recordKey = (id: string): string => SCRATCH_PREFIX + parseUploadId(id).name;

/** Uploads in parts. Azure has only blocks, so an empty blob under `SCRATCH_PREFIX` records each open upload. */
export function multipartOf(container: ContainerClient): Multipart {
  return {
    minPartSize: MIN_PART_SIZE,
    // A blob has up to 50,000 blocks, and the first part takes two.
    maxParts: 49_999,
    async begin(key, options) {
      // Reject invalid metadata now, and not after every part has been uploaded.
      encodeMetadata(options.metadata);
      const id = newUploadId(await inheritedSettings(container, checkKey(key), options));
      if (options.replacing) await checkNoCompetingUpload(container, key, options);
      const metadata: Metadata = options.replacing ? { key, replacing: 'true' } : { key };
      await undoingOnError(
        (call) => remove(container, recordKey(id), call),
        () => writeWhole(container, recordKey(id), new Uint8Array(), { metadata, signal: options.signal }),
      );
      return id;
    },
    async writePart(upload, number, bytes, options) {
      // A file's first part may have any number, but starts with its header.
      const cut = number === 1 || hasMagic(bytes) ? FIRST_BLOCK_SIZE : 0;
      const ids: string[] = [];
      for (const block of [bytes.subarray(0, cut), bytes.subarray(cut)]) {
        if (block.length > 0) ids.push(await stageBlock(container, batchOf(upload), block, options));
      }
      return ids.join();
    },
    async complete(upload, receipts, options) {
      const record = recordKey(upload.id);
      const found = await unlessMissing(stat(container, record, options));
      if (!found) throw uploadGone();
      if (found.metadata.replacing) await checkNoCompetingUpload(container, upload.key, options);
      const ids = receipts.flatMap((receipt) => (receipt ? receipt.split(',') : []));
      const written = await commitBlocks(container, batchOf(upload), ids, options);
      await cleanUp((call) => remove(container, record, call), options);
      return written;
    },
    // Only a commit removes blocks, and that would change the blob. Azure drops them after a week.
    abort: async ({ id }, options) => remove(container, recordKey(id), options),
  };
}

function records(container: ContainerClient, options: Cancellable): AsyncIterable<BlobItem> {
  return listBlobs(container, { prefix: SCRATCH_PREFIX, includeMetadata: true }, options);
}

const keyIn = (record: BlobItem): string | undefined => decodeMetadata(record.metadata).key;

/** Whether an upload under the prefix is open. A record with no object key can still be completed, so it counts. */
export async function hasUnfinishedUploads(container: ContainerClient, options: ListOptions): Promise<boolean> {
  for await (const record of records(container, options)) {
    if (keyIn(record)?.startsWith(options.prefix ?? '') ?? true) return true;
  }
  return false;
}

/** Removes the records of uploads that have been idle since `before`, and returns how many. */
export async function sweep(container: ContainerClient, options: { before: Date } & Cancellable): Promise<number> {
  let swept = 0;
  for await (const record of records(container, options)) {
    if (await touchedSince(container, record, options.before, options)) continue;
    await remove(container, record.name, options);
    swept++;
  }
  return swept;
}

async function touchedSince(
  container: ContainerClient,
  record: BlobItem,
  time: Date,
  options: Cancellable,
): Promise<boolean> {
  if (!(record.properties.lastModified < time)) return true;
  const key = keyIn(record);
  if (key === undefined) return false;
  return (await batchesStagedSince(container, key, time, options)).has(record.name.slice(SCRATCH_PREFIX.length));
}
