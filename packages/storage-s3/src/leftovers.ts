// What a bucket holds beside the objects that it lists.

import {
  type Cancellable,
  type ListOptions,
  quote,
  SCRATCH_PREFIX,
  someListed,
  UNCHECKED_MARKER,
  type Unlisted,
} from '@acs/storage/driver';
import type { Bucket } from './bucket.js';
import { list } from './list.js';
import { occupant } from './nesting.js';
import { abortUpload, deleteObject } from './operations.js';
import { folderOf } from './pages.js';
import { answerOf, unlessAnswered } from './request.js';
import { storedAs } from './spelling.js';
import { idleSince, openUploads } from './uploads.js';
import { oldVersions } from './versions.js';

/** How many keys are asked about at once. */
const BATCH = 8;

export async function unlisted(bucket: Bucket, options: ListOptions): Promise<Unlisted> {
  const found = {
    // A server without versions holds none, but one may well take uploads that it cannot list.
    oldVersions: (await unlessAnswered([501], mayHold(oldVersions(bucket, options)))) ?? false,
    unfinishedUploads:
      (await unlessAnswered([501], mayHold(uploadsUnder(bucket, options)))) !== false ||
      bucket.server.listsUploads === false,
  };
  const hidden = [await whyUnlistable(bucket, options), await whyUnchecked(bucket, options)].filter(
    (one) => one !== undefined,
  );
  return hidden.length > 0 ? { ...found, hidden } : found;
}

export async function sweep(bucket: Bucket, { before, signal }: { before: Date } & Cancellable): Promise<number> {
  let removed = 0;
  for await (const upload of openUploads(bucket, { signal })) {
    if (!(await idleSince(bucket, upload, before, { signal }))) continue;
    await abortUpload(bucket, upload, { signal });
    removed++;
  }
  for await (const { key, lastModified } of list(bucket, { prefix: SCRATCH_PREFIX, signal })) {
    if (!(lastModified < before)) continue;
    await deleteObject(bucket, key, { signal });
    removed++;
  }
  return removed;
}

async function whyUnchecked(bucket: Bucket, { signal }: ListOptions): Promise<string | undefined> {
  if (bucket.server.kind !== 'minio' || (await occupant(bucket, UNCHECKED_MARKER, { signal })) !== 'object')
    return undefined;
  return (
    'MinIO does not list "a/b" beside an object "a", and some writes could not rule out such a pair. Compare the listing ' +
    `with your own records, and rotate by name what it lacks. Then delete ${UNCHECKED_MARKER} with an S3 client.`
  );
}

/** Explains why a listing of this prefix is empty whatever was stored there, if that is so. */
async function whyUnlistable(bucket: Bucket, { prefix = '', signal }: ListOptions): Promise<string | undefined> {
  const stored = await storedAs(bucket, prefix, { signal });
  if (stored !== prefix)
    return `This server stores keys that start with ${quote(prefix)} under ${quote(stored)}. Use that prefix.`;
  const parent = folderOf(prefix).slice(0, -1);
  if (bucket.server.kind !== 'minio' || !parent || !(await occupant(bucket, parent, { signal }))) return undefined;
  return `MinIO lists nothing beneath the object ${quote(parent)}. Move that object to another key, and look again.`;
}

async function* uploadsUnder(bucket: Bucket, options: ListOptions): AsyncGenerator<{ key: string }> {
  const { prefix = '', thorough, signal } = options;
  const isMinio = (): boolean => bucket.server.kind === 'minio';
  for await (const upload of openUploads(bucket, options)) {
    if (isMinio()) break;
    yield upload;
  }
  if (!isMinio()) return;

  // MinIO answers reliably only for one whole key. Its list of all uploads covers every bucket, and is kept in memory,
  // so those from before a restart are missing. Every key that might have an upload is therefore asked about.
  async function* candidates(): AsyncGenerator<{ key: string }> {
    yield* openUploads(bucket, { signal });
    if (prefix) yield* openUploads(bucket, options);
    if (thorough) yield* list(bucket, { prefix, signal });
  }
  let keys: string[] = [];
  async function* confirm(): AsyncGenerator<{ key: string }> {
    const open = await Promise.all(
      keys.map((key) => someListed(openUploads(bucket, { prefix: key, signal }), Boolean)),
    );
    yield* keys.filter((_, index) => open[index]).map((key) => ({ key }));
    keys = [];
  }
  for await (const { key } of candidates()) if (key.startsWith(prefix) && keys.push(key) === BATCH) yield* confirm();
  yield* confirm();
}

/** What may not be listed cannot be ruled out. */
async function mayHold(items: AsyncIterable<{ key: string }>): Promise<boolean> {
  try {
    for await (const { key } of items) if (!key.startsWith(SCRATCH_PREFIX)) return true;
    return false;
  } catch (error) {
    if (answerOf(error).status === 403) return true;
    throw error;
  }
}
