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
  let answered = true;
  const open = uploads(bucket, options, () => {
    answered = false;
  });
  return {
    // A server without versions holds none, but one may well take uploads that it cannot list.
    oldVersions: (await unlessAnswered([501], mayHold(oldVersions(bucket, options)))) ?? false,
    unfinishedUploads: (await unlessAnswered([501], mayHold(open))) !== false || !answered,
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
function uploads(
  bucket: Bucket,
  { prefix, signal }: ListOptions,
  onMisunderstood?: () => void,
): AsyncIterable<UploadName & { began: Date }> {
  return paged(bucket, signal, {}, async (cursor, options) => {
    const input = { Bucket: bucket.name, Prefix: prefix, ...cursor };
    const command = new ListMultipartUploadsCommand(input);
    // A server that does not know this request may list objects instead, which the SDK takes for no uploads.
    command.middlewareStack.add(
      (next) => async (args) => {
        const result = await next(args);
        const response = result.response as { body: unknown };
        const body = await bucket.client.config.streamCollector(response.body);
        if (!new TextDecoder().decode(body).includes('ListMultipartUploads')) onMisunderstood?.();
        response.body = body;
        return result;
      },
      { step: 'deserialize', priority: 'low' },
    );
    const page = await bucket.client.send(command, options);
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
