// What a bucket holds beside the objects that it lists.

import { type Cancellable, type ListOptions, SCRATCH_PREFIX, type Unlisted } from '@acs/storage/driver';
import {
  GetBucketVersioningCommand,
  ListMultipartUploadsCommand,
  ListObjectVersionsCommand,
  ListPartsCommand,
} from '@aws-sdk/client-s3';
import type { Bucket } from './bucket.js';
import { list, paged } from './list.js';
import { abortUpload, deleteObject, type UploadName } from './operations.js';
import { answerOf, request, unlessAnswered } from './request.js';

export async function unlisted(bucket: Bucket, options: ListOptions): Promise<Unlisted> {
  return {
    oldVersions: await mayHold(oldVersions(bucket, options)),
    unfinishedUploads: await mayHold(uploads(bucket, options)),
  };
}

export async function sweep(bucket: Bucket, { before, signal }: { before: Date } & Cancellable): Promise<number> {
  let removed = 0;
  for await (const upload of uploads(bucket, { signal })) {
    if (
      !(upload.began < before) ||
      (await unlessAnswered([404], hasPartSince(bucket, upload, before, signal))) !== false
    )
      continue;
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

/** What may not be listed cannot be ruled out. What a server does not implement, it does not hold. */
async function mayHold(items: AsyncIterable<{ key: string }>): Promise<boolean> {
  try {
    for await (const { key } of items) if (!key.startsWith(SCRATCH_PREFIX)) return true;
    return false;
  } catch (error) {
    const { status } = answerOf(error);
    if (status === 403 || status === 501) return status === 403;
    throw error;
  }
}

async function* oldVersions(bucket: Bucket, { prefix, signal }: ListOptions): AsyncGenerator<{ key: string }> {
  const asking = request(bucket, { doing: 'Asking about versions in', signal }, (options) =>
    bucket.client.send(new GetBucketVersioningCommand({ Bucket: bucket.name }), options),
  );
  const versioning = await unlessAnswered([403], asking);
  if (versioning && !versioning.Status) return;
  yield* paged(bucket, signal, {}, async (cursor, options) => {
    const input = { Bucket: bucket.name, Prefix: prefix, ...cursor };
    const page = await bucket.client.send(new ListObjectVersionsCommand(input), options);
    const next = { KeyMarker: page.NextKeyMarker, VersionIdMarker: page.NextVersionIdMarker };
    return {
      items: (page.Versions ?? []).filter(({ IsLatest }) => !IsLatest).map(({ Key = '' }) => ({ key: Key })),
      next: page.IsTruncated ? next : undefined,
    };
  });
}

// These keys are not asked for URL-encoded: Ceph would encode them, and not say so.
function uploads(bucket: Bucket, { prefix, signal }: ListOptions): AsyncIterable<UploadName & { began: Date }> {
  return paged(bucket, signal, {}, async (cursor, options) => {
    const input = { Bucket: bucket.name, Prefix: prefix, ...cursor };
    const page = await bucket.client.send(new ListMultipartUploadsCommand(input), options);
    const items = (page.Uploads ?? []).map(({ Key = '', UploadId = '', Initiated = new Date() }) => ({
      key: Key,
      id: UploadId,
      began: Initiated,
    }));
    const last = items.at(-1);
    return { items, next: page.IsTruncated ? { KeyMarker: last?.key, UploadIdMarker: last?.id } : undefined };
  });
}

async function hasPartSince(
  bucket: Bucket,
  { key, id }: UploadName,
  time: Date,
  signal: AbortSignal | undefined,
): Promise<boolean> {
  const parts = paged(bucket, signal, {}, async (cursor, options) => {
    const command = new ListPartsCommand({ Bucket: bucket.name, Key: key, UploadId: id, ...cursor });
    const { Parts = [], IsTruncated, NextPartNumberMarker } = await bucket.client.send(command, options);
    return { items: Parts, next: IsTruncated ? { PartNumberMarker: NextPartNumberMarker } : undefined };
  });
  for await (const { LastModified = time } of parts) if (LastModified >= time) return true;
  return false;
}
