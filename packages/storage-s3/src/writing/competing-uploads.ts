// A replacement writes a new form of an object's existing content, as a rotation does. On Amazon S3, a write made while
// an upload in parts is open can win over that upload, although the upload completes later and gets a 200. So a
// replacement must not go ahead while new content is being uploaded to its key.
//
// Uploads that are themselves replacements do not count, or those left by a killed rotation would block the next one. A
// listing cannot tell the two kinds apart, so a replacement first writes a scratch object as a record. Each record
// accounts for one upload that began at about the same time.

import type { Cancellable, WriteOptions } from '@acs/storage/driver';
import { AcsError, cleanUp, quote, randomId, SCRATCH_PREFIX, toHex } from '@acs/storage/driver';
import type { Bucket, Properties, ReplacementRecord } from '../bucket.js';
import { list } from '../listing/list.js';
import { type OpenUpload, openUploads } from '../listing/open-uploads.js';
import { createUpload, deleteObject, putObject, type UploadRef } from '../requests/operations.js';
import { replyOf, unlessStatus } from '../requests/request.js';
import { storesKeysAsPaths } from '../servers/detect.js';
import { withWriteRateLimit } from '../servers/rate-limit.js';

/** The most milliseconds between a record and the start of its upload. */
const RECORD_WINDOW = 30_000;

/** The options of a write that may be a replacement. */
export type Replacing = Pick<WriteOptions, 'replacing'> & Cancellable;

/** For a replacement, throws `conflict` if new content is being uploaded to `key`. Returns whether it checked. */
export async function checkNoCompetingUpload(
  bucket: Bucket,
  key: string,
  { replacing, signal }: Replacing,
): Promise<boolean> {
  // On MinIO and SeaweedFS, the last upload to complete wins.
  if (!replacing || storesKeysAsPaths(bucket.server.kind)) return false;
  const uploads = await otherUploadsTo(bucket, key, signal);
  if (!uploads?.length) return uploads !== undefined;

  const times = (await unlessStatus([403], recordTimes(bucket, key, signal))) ?? [];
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
  const needsRecord = await checkNoCompetingUpload(bucket, key, options);
  const record = needsRecord ? await writeRecord(bucket, key, options) : undefined;
  if (!record) return (await createUpload(bucket, key, properties, options)).id;

  /** An attempt whose reply was lost may have started an upload too. */
  async function recordLostUploads(attempts: number, call: Cancellable): Promise<void> {
    const lost = Math.min(attempts, (await otherUploadsTo(bucket, key, call.signal))?.length ?? 0);
    for (let count = 0; count < lost; count++) await writeRecord(bucket, key, call);
  }
  const { id, attempts } = await createUpload(bucket, key, properties, options).catch(async (error: unknown) => {
    await cleanUp((call) => recordLostUploads(replyOf(error).attempts, call).then(() => record.remove(call)));
    throw error;
  });
  bucket.replacements.set(id, record);
  if (attempts > 1) await recordLostUploads(attempts - 1, options).catch(() => undefined);
  return id;
}

/** Forgets a replacement's upload. Its record stays if the upload may still be `open`. */
export async function endUpload(
  bucket: Bucket,
  { id }: UploadRef,
  { open, signal }: Cancellable & { open?: boolean },
): Promise<void> {
  const record = bucket.replacements.get(id);
  bucket.replacements.delete(id);
  if (record && !open) await cleanUp(record.remove, { signal });
}

/** Lists the uploads to `key`, except this driver's replacements. Returns `undefined` if they cannot be listed. */
function otherUploadsTo(
  bucket: Bucket,
  key: string,
  signal: AbortSignal | undefined,
): Promise<OpenUpload[] | undefined> {
  async function find(): Promise<OpenUpload[]> {
    const found: OpenUpload[] = [];
    for await (const upload of openUploads(bucket, { prefix: key, signal })) {
      if (upload.key === key && !bucket.replacements.has(upload.id)) found.push(upload);
    }
    return found;
  }
  return unlessStatus([400, 403, 404, 405, 501], find());
}

/** Writes the record of a replacement. Returns `undefined` if the credentials may not write it. */
async function writeRecord(bucket: Bucket, key: string, options: Cancellable): Promise<ReplacementRecord | undefined> {
  const name = (await recordPrefix(key)) + randomId();
  const limited = withWriteRateLimit(bucket);
  const remove = (call: Cancellable): Promise<void> => deleteObject(limited, name, call);
  const writing = putObject(limited, name, { ...bucket.encryption, Body: Uint8Array.of(0) }, options);
  const written = await unlessStatus([403], writing).catch(async (error: unknown) => {
    await cleanUp(remove);
    throw error;
  });
  return written ? { key: name, remove } : undefined;
}

/** Returns when each record for `key` was written, except those of this driver's running replacements. */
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
