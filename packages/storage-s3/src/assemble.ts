import {
  abortingOnError,
  type Cancellable,
  type Condition,
  checkCondition,
  receiptFor,
  type StoredObject,
  undoingOnError,
  type Written,
} from '@acs/storage/driver';
import { type S3ServiceException, UploadPartCopyCommand } from '@aws-sdk/client-s3';
import { at, type Bucket, MAX_PARTS, MiB, type Properties } from './bucket.js';
import { decodeMetadata } from './metadata.js';
import { complete, multipart } from './multipart.js';
import { copySource, type UploadName, uploadPart } from './operations.js';
import { look, versionOf } from './read.js';
import { type Replacing, startUpload } from './replacing.js';
import { answerOf, request } from './request.js';

/** Large enough to need few requests, and small enough that none runs for long. */
const COPIED_PART_SIZE = 128 * MiB;

/** A new object: `first`, if there is one, and then the bytes of `source` from `offset` on. */
export interface Assembly {
  from: string;
  source: StoredObject;
  offset: number;
  first?: Uint8Array;
  properties: Properties;
}

/** Ceph 16 decodes the source of a part copy twice: with these characters it copies another object, or crashes. */
export function canCopyParts(key: string): boolean {
  return !/[%?]/.test(key);
}

/** Builds an object from parts that the server copies. Resolves to `undefined`, with nothing changed, if it cannot. */
export async function assemble(
  bucket: Bucket,
  key: string,
  assembly: Assembly,
  options: Condition & Replacing,
): Promise<Written | undefined> {
  const { from, source, properties } = assembly;
  const id = await startUpload(bucket, key, properties, options);
  const upload = { key, id, metadata: decodeMetadata(properties.Metadata), Tagging: properties.Tagging };
  const checkSource = async (): Promise<void> =>
    checkCondition(from, (await look(bucket, from, options))?.version, { ifVersion: source.version });
  try {
    return await undoingOnError(
      (call) => multipart(bucket, { repeatable: false }).abort(upload, call),
      async () => {
        // Some servers ignore the condition on a part's source. A change also explains any failure best.
        const receipts = await abortingOnError(options.signal, (signal) =>
          sendParts(bucket, upload, assembly, signal),
        ).finally(checkSource);
        return complete(bucket, upload, receipts, options);
      },
    );
  } catch (error) {
    // InvalidPart is how a server that wants equal parts refuses.
    const { status, code } = answerOf(error);
    if (status === 501 || code === 'NotImplemented' || code === 'InvalidPart') return undefined;
    throw error;
  }
}

async function sendParts(
  bucket: Bucket,
  upload: UploadName,
  assembly: Assembly,
  signal: AbortSignal,
): Promise<string[]> {
  const { source, first } = assembly;
  const size = Math.max(COPIED_PART_SIZE, Math.ceil(source.size / (MAX_PARTS - 1)));
  const parts: ((number: number) => Promise<string>)[] = [];
  if (first) parts.push((number) => uploadPart(bucket, upload, number, first, { signal }));
  for (let start = assembly.offset; start < source.size; start += size) {
    const range = `bytes=${start}-${Math.min(start + size, source.size) - 1}`;
    parts.push((number) => copyPart(bucket, upload, number, { ...assembly, range, signal }));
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
  { key, id }: UploadName,
  number: number,
  { from, source, range, signal }: Assembly & Cancellable & { range: string },
): Promise<string> {
  const command = new UploadPartCopyCommand({
    ...at(bucket, key),
    UploadId: id,
    PartNumber: number,
    CopySource: copySource(bucket, from),
    CopySourceRange: range,
    CopySourceIfMatch: `"${source.version}"`,
  });
  const etag = await request(bucket, { doing: 'Copying a part of', key: from, signal }, async (options) => {
    const answer = await bucket.client.send(command, options).catch((error: Partial<S3ServiceException>) => {
      // Some servers without part copies answer 500, however often the SDK asks.
      if (error.$metadata?.httpStatusCode !== 500) throw error;
    });
    if (answer?.CopyPartResult?.ETag) return answer.CopyPartResult.ETag;
    throw Object.assign(new Error('The server does not copy parts.'), { name: 'NotImplemented' });
  });
  return receiptFor(number, versionOf(key, etag));
}
