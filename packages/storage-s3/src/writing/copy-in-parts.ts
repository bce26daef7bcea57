import type { Cancellable, Condition, StoredObject, Written } from '@acs/storage/driver';
import { abortingOnError, checkCondition, receiptFor, undoingOnError } from '@acs/storage/driver';
import { type S3ServiceException, UploadPartCopyCommand } from '@aws-sdk/client-s3';
import { type Bucket, MAX_PARTS, MiB, objectParams, type Properties } from '../bucket.js';
import { statIfExists, versionOf } from '../read.js';
import { decodeMetadata } from '../requests/metadata.js';
import { copySource, sourceCondition, type UploadRef, uploadPart } from '../requests/operations.js';
import { replyOf, request } from '../requests/request.js';
import { type Replacing, startUpload } from './competing-uploads.js';
import { complete, multipart } from './multipart.js';

/** Large enough to need few requests, and small enough that none runs for long. */
const COPIED_PART_SIZE = { min: 128 * MiB, max: 512 * MiB };

/** The content of a new object: `first`, if given, and then the bytes of `source` from `offset` on. */
export interface PartsCopy {
  from: string;
  source: StoredObject;
  offset: number;
  first?: Uint8Array;
  properties: Properties;
}

/** Ceph 16 URL-decodes the source of a part copy twice, so with `%` or `?` it copies another object, or crashes. */
export function canCopyParts(key: string): boolean {
  return !/[%?]/.test(key);
}

/** Builds an object from parts that the server copies. Returns `undefined`, with nothing changed, if it cannot. */
export async function copyInParts(
  bucket: Bucket,
  key: string,
  content: PartsCopy,
  options: Condition & Replacing,
): Promise<Written | undefined> {
  const { from, source, properties } = content;
  const id = await startUpload(bucket, key, properties, options);
  const upload = { key, id, metadata: decodeMetadata(properties.Metadata), Tagging: properties.Tagging };
  const checkSource = async (): Promise<void> =>
    checkCondition(from, (await statIfExists(bucket, from, options))?.version, { ifVersion: source.version });
  try {
    return await undoingOnError(
      (call) => multipart(bucket, { repeatable: false }).abort(upload, call),
      async () => {
        // Some servers ignore the condition on a part's source, so check it here. Do so after a failure too, since a
        // changed source is the most useful error to report.
        const receipts = await abortingOnError(options.signal, (signal) =>
          sendParts(bucket, upload, content, signal),
        ).finally(checkSource);
        return complete(bucket, upload, receipts, options);
      },
    );
  } catch (error) {
    // A server that requires parts of equal size answers InvalidPart.
    const { status, code } = replyOf(error);
    if (status === 501 || code === 'NotImplemented' || code === 'InvalidPart') return undefined;
    throw error;
  }
}

async function sendParts(
  bucket: Bucket,
  upload: UploadRef,
  content: PartsCopy,
  signal: AbortSignal,
): Promise<string[]> {
  const { source, first } = content;
  const share = Math.min(COPIED_PART_SIZE.max, Math.ceil(source.size / bucket.concurrency));
  const size = Math.max(COPIED_PART_SIZE.min, share, Math.ceil(source.size / (MAX_PARTS - 1)));
  const parts: ((number: number) => Promise<string>)[] = [];
  if (first) parts.push((number) => uploadPart(bucket, upload, number, first, { signal }));
  for (let start = content.offset; start < source.size; start += size) {
    const end = Math.min(start + size, source.size);
    // S3 refuses a range in a source of 5 MB or less.
    const range = end - start === source.size ? undefined : `bytes=${start}-${end - 1}`;
    parts.push((number) => copyPart(bucket, upload, number, { ...content, range, signal }));
  }
  const receipts: string[] = [];
  const queue = parts.entries();
  const work = async (): Promise<void> => {
    for (const [index, send] of queue) receipts[index] = await send(index + 1);
  };
  await Promise.all(Array.from({ length: bucket.concurrency }, work));
  return receipts;
}

async function copyPart(
  bucket: Bucket,
  { key, id }: UploadRef,
  number: number,
  { from, source, range, signal }: PartsCopy & Cancellable & { range: string | undefined },
): Promise<string> {
  const command = new UploadPartCopyCommand({
    ...objectParams(bucket, key),
    UploadId: id,
    PartNumber: number,
    CopySource: copySource(bucket, from),
    CopySourceRange: range,
    CopySourceIfMatch: sourceCondition(bucket, source.version),
  });
  const etag = await request(bucket, { doing: 'Copying a part of', key: from, signal }, async (options) => {
    const answer = await bucket.client.send(command, options).catch((error: Partial<S3ServiceException>) => {
      // Some servers that cannot copy parts answer 500, however often the SDK retries.
      if (error.$metadata?.httpStatusCode !== 500) throw error;
    });
    if (answer?.CopyPartResult?.ETag) return answer.CopyPartResult.ETag;
    throw Object.assign(new Error('The server does not copy parts.'), { name: 'NotImplemented' });
  });
  return receiptFor(number, versionOf(key, etag));
}
