import type { Cancellable, ListOptions, Unlisted } from '@acs/storage/driver';
import { quote, SCRATCH_PREFIX, UNCHECKED_MARKER } from '@acs/storage/driver';
import type { Bucket } from '../bucket.js';
import { replyOf, unlessStatus } from '../requests/request.js';
import { entryAt } from '../servers/hidden-objects.js';
import { storedAs } from '../servers/key-aliases.js';
import { list } from './list.js';
import { oldVersions } from './old-versions.js';
import { openUploads } from './open-uploads.js';
import { folderOf } from './pages.js';

/** How many object keys are checked for open uploads at once. */
const BATCH_SIZE = 8;

/** Reports what a listing of the prefix leaves out: old versions, unfinished uploads and hidden objects. */
export async function unlisted(bucket: Bucket, options: ListOptions): Promise<Unlisted> {
  // A server that cannot list versions holds none, but one that cannot list uploads may well accept them.
  const hasVersions = (await unlessStatus([501], mayHaveEntries(oldVersions(bucket, options)))) ?? false;
  // On MinIO, looking for uploads takes a request for each object.
  const hasUploads =
    options.ignoreUploads || ((await unlessStatus([501], mayHaveEntries(uploadsUnder(bucket, options)))) ?? true);
  const found = { oldVersions: hasVersions, unfinishedUploads: hasUploads || bucket.server.listsUploads === false };
  const reasons = [await whyUnlistable(bucket, options), await whyUnchecked(bucket, options)];
  const hidden = reasons.filter((reason) => reason !== undefined);
  return hidden.length > 0 ? { ...found, hidden } : found;
}

/** Explains that some objects may be missing from listings, if a write has left `UNCHECKED_MARKER`. */
async function whyUnchecked(bucket: Bucket, { signal }: ListOptions): Promise<string | undefined> {
  if (bucket.server.kind !== 'minio' || (await entryAt(bucket, UNCHECKED_MARKER, { signal })) !== 'object')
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
  if (bucket.server.kind !== 'minio' || !parent || !(await entryAt(bucket, parent, { signal }))) return undefined;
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
  const batch: string[] = [];
  async function* checkBatch(): AsyncGenerator<{ key: string }> {
    const keys = batch.splice(0);
    const open = await Promise.all(keys.map((key) => hasOpenUpload(bucket, key, options)));
    yield* keys.filter((_, index) => open[index]).map((key) => ({ key }));
  }
  for await (const { key } of candidates()) {
    if (key.startsWith(prefix)) batch.push(key);
    if (batch.length === BATCH_SIZE) yield* checkBatch();
  }
  yield* checkBatch();
}

async function hasOpenUpload(bucket: Bucket, key: string, { signal }: Cancellable): Promise<boolean> {
  for await (const _upload of openUploads(bucket, { prefix: key, signal })) return true;
  return false;
}

/** Whether a listing has anything but scratch objects. If the listing is refused, that cannot be ruled out. */
async function mayHaveEntries(items: AsyncIterable<{ key: string }>): Promise<boolean> {
  try {
    for await (const { key } of items) if (!key.startsWith(SCRATCH_PREFIX)) return true;
    return false;
  } catch (error) {
    if (replyOf(error).status === 403) return true;
    throw error;
  }
}
