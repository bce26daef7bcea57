import { type Cancellable, SCRATCH_PREFIX } from '@acs/storage/driver';
import { GetObjectCommand } from '@aws-sdk/client-s3';
import { type Bucket, objectParams } from './bucket.js';
import { list } from './listing/list.js';
import { type OpenUpload, openUploads } from './listing/open-uploads.js';
import { partsOf } from './listing/parts.js';
import { abortUpload, deleteObject, type UploadRef } from './requests/operations.js';
import { request, unlessStatus } from './requests/request.js';

/** Aborts the uploads and deletes the scratch objects that have been idle since `before`. Returns how many. */
export async function sweep(bucket: Bucket, { before, signal }: { before: Date } & Cancellable): Promise<number> {
  let removed = 0;
  for await (const upload of openUploads(bucket, { signal })) {
    if (!(await isIdleSince(bucket, upload, before, { signal }))) continue;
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

/** Whether an upload is still open, and began and had its last part before `time`. */
async function isIdleSince(bucket: Bucket, upload: OpenUpload, time: Date, { signal }: Cancellable): Promise<boolean> {
  if (upload.began && upload.began >= time) return false;
  const lastPart = await unlessStatus([404], lastPartTime(bucket, upload, { signal }));
  if (lastPart === undefined) return false;
  const lastActive = lastPart ?? upload.began ?? (await folderTime(bucket, upload, { signal }));
  return (lastActive ?? new Date()) < time;
}

/** Returns when an upload's latest part was written, or `null` if it has no parts. */
async function lastPartTime(bucket: Bucket, upload: UploadRef, options: Cancellable): Promise<Date | null> {
  let last: Date | null = null;
  for await (const { LastModified = new Date() } of partsOf(bucket, upload, options))
    if (!last || LastModified > last) last = LastModified;
  return last;
}

/** Returns when an upload began on SeaweedFS, which is when it made the folder for the upload's parts. */
async function folderTime(bucket: Bucket, { id }: UploadRef, { signal }: Cancellable): Promise<Date | undefined> {
  if (bucket.server.kind !== 'seaweedfs') return undefined;
  const lookup = request(bucket, { doing: 'Dating an upload in', signal }, async (options) => {
    const command = new GetObjectCommand(objectParams(bucket, `.uploads/${id}`));
    const { Body, LastModified } = await bucket.client.send(command, options);
    await Body?.transformToByteArray();
    return LastModified;
  });
  return unlessStatus([403, 404], lookup);
}
