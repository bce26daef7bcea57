// The uploads in parts that a bucket has open.

import type { Cancellable, ListOptions } from '@acs/storage/driver';
import { GetObjectCommand, ListMultipartUploadsCommand, ListPartsCommand } from '@aws-sdk/client-s3';
import { at, type Bucket } from './bucket.js';
import type { UploadName } from './operations.js';
import { paged } from './pages.js';
import { request, unlessAnswered } from './request.js';

/** An upload that is neither completed nor aborted. */
export interface OpenUpload extends UploadName {
  /** SeaweedFS does not say. */
  began: Date | undefined;
}

/** Asks the server for the uploads under a prefix. MinIO takes a prefix for one whole key. */
export function openUploads(bucket: Bucket, { prefix, signal }: ListOptions): AsyncIterable<OpenUpload> {
  return paged(bucket, signal, {}, async (cursor, options) => {
    // These keys are not asked for URL-encoded: Ceph would encode them, and not say so.
    const input = { Bucket: bucket.name, Prefix: prefix || undefined, ...cursor };
    const command = new ListMultipartUploadsCommand(input);
    // A server that does not know this request may list objects instead, which the SDK takes for no uploads.
    command.middlewareStack.add(
      (next) => async (args) => {
        const result = await next(args);
        const response = result.response as { statusCode: number; body: unknown };
        const body = await bucket.client.config.streamCollector(response.body);
        if (response.statusCode === 200)
          bucket.server.listsUploads = new TextDecoder().decode(body).includes('ListMultipartUploads');
        response.body = body;
        return result;
      },
      { step: 'deserialize', priority: 'low' },
    );
    const page = await bucket.client.send(command, options);
    const all = (page.Uploads ?? []).map(({ Key = '', UploadId = '', Initiated }) => ({
      key: Key,
      id: UploadId,
      began: Initiated,
    }));
    // The server's own markers come first: Garage's pages are not in order, and SeaweedFS pages by id alone.
    const { NextKeyMarker: KeyMarker, NextUploadIdMarker: UploadIdMarker } = page;
    const last = all.at(-1);
    const next =
      KeyMarker || UploadIdMarker ? { KeyMarker, UploadIdMarker } : { KeyMarker: last?.key, UploadIdMarker: last?.id };
    // SeaweedFS shows an object under `.uploads/` as an upload with no key.
    return { items: all.filter(({ key }) => key !== ''), next: page.IsTruncated ? next : undefined };
  });
}

/** Whether an upload is still open, and began and had its last part before `time`. */
export async function idleSince(
  bucket: Bucket,
  upload: OpenUpload,
  time: Date,
  { signal }: Cancellable,
): Promise<boolean> {
  if (upload.began && upload.began >= time) return false;
  const lastPart = await unlessAnswered([404], lastPartTime(bucket, upload, signal));
  if (lastPart === undefined) return false;
  return (lastPart ?? upload.began ?? (await folderTime(bucket, upload, signal)) ?? new Date()) < time;
}

/** Resolves to `null` if there are no parts. */
async function lastPartTime(
  bucket: Bucket,
  { key, id }: UploadName,
  signal: AbortSignal | undefined,
): Promise<Date | null> {
  const parts = paged(bucket, signal, {}, async (cursor, options) => {
    const command = new ListPartsCommand({ Bucket: bucket.name, Key: key, UploadId: id, ...cursor });
    const { Parts = [], IsTruncated, NextPartNumberMarker } = await bucket.client.send(command, options);
    return { items: Parts, next: IsTruncated ? { PartNumberMarker: NextPartNumberMarker } : undefined };
  });
  let last: Date | null = null;
  for await (const { LastModified = new Date() } of parts) if (!last || LastModified > last) last = LastModified;
  return last;
}

/** SeaweedFS keeps an upload's parts in a folder, which it made when the upload began. */
async function folderTime(
  bucket: Bucket,
  { id }: UploadName,
  signal: AbortSignal | undefined,
): Promise<Date | undefined> {
  if (bucket.server.kind !== 'seaweedfs') return undefined;
  const asking = request(bucket, { doing: 'Dating an upload in', signal }, async (options) => {
    const { Body, LastModified } = await bucket.client.send(
      new GetObjectCommand(at(bucket, `.uploads/${id}`)),
      options,
    );
    await Body?.transformToByteArray();
    return LastModified;
  });
  return unlessAnswered([403, 404], asking);
}
