// Azure has blocks but no uploads. An empty blob under SCRATCH_PREFIX records each one, from begin to complete or abort.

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
  someListed,
  type Upload,
  undoingOnError,
  unlessMissing,
  uploadGone,
} from '@acs/storage/driver';
import type { BlobItem, ContainerClient } from '@azure/storage-blob';
import { type Batch, commit, stage } from './blocks.js';
import { blobs } from './list.js';
import { checkKey, decodeMetadata, encodeMetadata } from './names.js';
import { stat } from './read.js';
import { stagingSince, yieldToUploads } from './staged.js';
import { type Inherited, inherit, remove, writeWhole } from './write.js';

export const MIN_PART_SIZE = 1024 * 1024;

/** The size of a blob's first block. It holds any header, so a splice need move no other. */
const FIRST_BLOCK_SIZE = 64 * 1024;

function batchOf({ id, ...upload }: Upload): Batch {
  const { name, notes } = parseUploadId<Inherited>(id);
  return { ...upload, name, inherited: notes };
}

const recordOf = (id: string): string => SCRATCH_PREFIX + parseUploadId(id).name;

export function multipartOf(container: ContainerClient): Multipart {
  return {
    minPartSize: MIN_PART_SIZE,
    // A blob has up to 50,000 blocks, and the first part takes two.
    maxParts: 49_999,
    async begin(key, options) {
      encodeMetadata(options.metadata);
      const id = newUploadId(await inherit(container, checkKey(key), options));
      if (options.replacing) await yieldToUploads(container, key, options);
      const metadata: Metadata = options.replacing ? { key, replacing: 'true' } : { key };
      await undoingOnError(
        (call) => remove(container, recordOf(id), call),
        () => writeWhole(container, recordOf(id), new Uint8Array(), { metadata, signal: options.signal }),
      );
      return id;
    },
    async writePart(upload, number, bytes, options) {
      // A file's first part may have any number, but starts with its header.
      const cut = number === 1 || hasMagic(bytes) ? FIRST_BLOCK_SIZE : 0;
      const ids: string[] = [];
      for (const block of [bytes.subarray(0, cut), bytes.subarray(cut)]) {
        if (block.length > 0) ids.push(await stage(container, batchOf(upload), block, options));
      }
      return ids.join();
    },
    async complete(upload, receipts, options) {
      const record = recordOf(upload.id);
      const found = await unlessMissing(stat(container, record, options));
      if (!found) throw uploadGone();
      if (found.metadata.replacing) await yieldToUploads(container, upload.key, options);
      const ids = receipts.flatMap((receipt) => (receipt ? receipt.split(',') : []));
      const written = await commit(container, batchOf(upload), ids, options);
      await cleanUp((call) => remove(container, record, call), options);
      return written;
    },
    // Only a commit removes blocks, and that would change the blob. Azure drops them after a week.
    abort: async ({ id }, options) => remove(container, recordOf(id), options),
  };
}

function records(container: ContainerClient, options: Cancellable): AsyncIterable<BlobItem> {
  return blobs(container, { prefix: SCRATCH_PREFIX, includeMetadata: true }, options);
}

const keyIn = (record: BlobItem): string | undefined => decodeMetadata(record.metadata).key;

/** A record whose key the listing does not show can still be completed, so it counts under every prefix. */
export function hasUnfinishedUploads(container: ContainerClient, options: ListOptions): Promise<boolean> {
  return someListed(records(container, options), (record) => keyIn(record)?.startsWith(options.prefix ?? '') ?? true);
}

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
  return (await stagingSince(container, key, time, options)).has(record.name.slice(SCRATCH_PREFIX.length));
}
