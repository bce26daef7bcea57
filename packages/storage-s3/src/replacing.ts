// On Amazon S3, a write that lands while an upload in parts is open can win over that upload, although the upload
// completes later and is answered with 200. So a new form of old content must wait for every upload of new content.
//
// Other replacements do not count, or what a killed rotation left would block the next. A listing cannot tell the two
// kinds apart, so a replacement first leaves a record, which accounts for one upload that began at about that time.

import {
  AcsError,
  type Cancellable,
  cleanUp,
  quote,
  randomId,
  SCRATCH_PREFIX,
  toHex,
  type WriteOptions,
} from '@acs/storage/driver';
import type { Bucket, Properties } from './bucket.js';
import { list } from './list.js';
import { createUpload, deleteObject, putObject, type UploadName } from './operations.js';
import { paced } from './pace.js';
import { answerOf, unlessAnswered } from './request.js';
import { type OpenUpload, openUploads } from './uploads.js';

/** The most milliseconds between a record and the start of its upload. */
const RECORD_WINDOW = 30_000;

/** Set for a write that is a new form of the object that is there. */
export type Replacing = Pick<WriteOptions, 'replacing'> & Cancellable;

/** Fails with `conflict` if new content is being uploaded to the key. Resolves to whether uploads could be seen. */
export async function yieldToUploads(bucket: Bucket, key: string, { replacing, signal }: Replacing): Promise<boolean> {
  // On these two the last upload to complete wins.
  if (!replacing || bucket.server.kind === 'minio' || bucket.server.kind === 'seaweedfs') return false;
  const uploads = await othersAt(bucket, key, signal);
  if (!uploads?.length) return uploads !== undefined;

  const times = (await unlessAnswered([403], recordTimes(bucket, key, signal))) ?? [];
  for (const { began } of uploads) {
    const index = times.findIndex((time) => Math.abs(time - Number(began)) <= RECORD_WINDOW);
    if (index < 0) {
      throw new AcsError(
        'conflict',
        `An upload to ${quote(key)} is in progress. Try again when it has ended. If it was abandoned, sweep it.`,
        { retryable: true },
      );
    }
    times.splice(index, 1);
  }
  return true;
}

/** Starts an upload in parts. For a replacement, call `endUpload` once it is completed or aborted. */
export async function startUpload(
  bucket: Bucket,
  key: string,
  properties: Properties,
  options: Replacing,
): Promise<string> {
  const record = (await yieldToUploads(bucket, key, options)) && (await leaveRecord(bucket, key, options));
  if (!record) return (await createUpload(bucket, key, properties, options)).id;

  /** An attempt whose reply was lost may have started an upload too. */
  async function recordStrays(attempts: number, call: Cancellable): Promise<void> {
    const strays = Math.min(attempts, (await othersAt(bucket, key, call.signal))?.length ?? 0);
    for (let count = 0; count < strays; count++) await leaveRecord(bucket, key, call);
  }
  const { id, attempts } = await createUpload(bucket, key, properties, options).catch(async (error: unknown) => {
    await cleanUp((call) => recordStrays(answerOf(error).attempts, call).then(() => record.remove(call)));
    throw error;
  });
  bucket.replacements.set(id, record);
  if (attempts > 1) await recordStrays(attempts - 1, options).catch(() => undefined);
  return id;
}

/** Forgets a replacement's upload. Its record stays if the upload may still be `open`. */
export async function endUpload(
  bucket: Bucket,
  { id }: UploadName,
  { open, signal }: Cancellable & { open?: boolean },
): Promise<void> {
  const record = bucket.replacements.get(id);
  bucket.replacements.delete(id);
  if (record && !open) await cleanUp(record.remove, { signal });
}

/** The uploads to a key, but for this driver's running replacements. `undefined` if they may not, or cannot, be listed. */
function othersAt(bucket: Bucket, key: string, signal: AbortSignal | undefined): Promise<OpenUpload[] | undefined> {
  async function find(): Promise<OpenUpload[]> {
    const found: OpenUpload[] = [];
    for await (const upload of openUploads(bucket, { prefix: key, signal })) {
      if (upload.key === key && !bucket.replacements.has(upload.id)) found.push(upload);
    }
    return found;
  }
  return unlessAnswered([400, 403, 404, 405, 501], find());
}

/** Resolves to `undefined` if the credentials may not write it. */
async function leaveRecord(
  bucket: Bucket,
  key: string,
  options: Cancellable,
): Promise<{ key: string; remove(call: Cancellable): Promise<void> } | undefined> {
  const name = (await recordPrefix(key)) + randomId();
  const place = paced(bucket);
  const remove = (call: Cancellable): Promise<void> => deleteObject(place, name, call);
  const writing = putObject(place, name, { ...bucket.encryption, Body: Uint8Array.of(0) }, options);
  const written = await unlessAnswered([403], writing).catch(async (error: unknown) => {
    await cleanUp(remove);
    throw error;
  });
  return written ? { key: name, remove } : undefined;
}

async function recordTimes(bucket: Bucket, key: string, signal: AbortSignal | undefined): Promise<number[]> {
  const running = Array.from(bucket.replacements.values(), (record) => record.key);
  const times: number[] = [];
  for await (const record of list(bucket, { prefix: await recordPrefix(key), signal })) {
    if (!running.includes(record.key)) times.push(record.lastModified.getTime());
  }
  return times.sort((a, b) => a - b);
}

async function recordPrefix(key: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(key));
  return `${SCRATCH_PREFIX}replacing-${toHex(new Uint8Array(digest))}-`;
}
