// One function for each S3 request that changes something.

import { type Cancellable, fromHex, parseReceipts, receiptFor, toHex, unlessMissing } from '@acs/storage/driver';
import {
  AbortMultipartUploadCommand,
  CompleteMultipartUploadCommand,
  CopyObjectCommand,
  type CopyObjectRequest,
  CreateMultipartUploadCommand,
  DeleteObjectCommand,
  PutObjectCommand,
  UploadPartCommand,
} from '@aws-sdk/client-s3';
import { type Bucket, objectParams, type Properties } from '../bucket.js';
import { versionOf } from '../read.js';
import { request, sendCommand } from './request.js';

/** A write's condition, as request fields. */
export interface Precondition {
  IfMatch?: string;
  IfNoneMatch?: '*';
  /** R2's form of `IfMatch` for a copy. */
  CopyDestinationIfMatch?: string;
}

/** The fields of a copy request, other than its source and destination. */
export type CopyInput = Omit<CopyObjectRequest, 'Bucket' | 'Key' | 'CopySource'>;

/** Identifies an upload in parts. */
export interface UploadRef {
  key: string;
  id: string;
}

/** Stores an object in one request, and returns the new version. */
export async function putObject(
  bucket: Bucket,
  key: string,
  input: Properties & Precondition & { Body: Uint8Array },
  { signal }: Cancellable,
): Promise<string> {
  const purpose = { doing: 'Storing', key, signal, hasBody: true, ifAbsent: input.IfNoneMatch !== undefined };
  const { ETag } = await sendCommand(bucket, purpose, new PutObjectCommand({ ...objectParams(bucket, key), ...input }));
  return versionOf(key, ETag);
}

/** Copies an object in one request, and returns the new version. */
export async function copyObject(
  bucket: Bucket,
  from: string,
  key: string,
  { CopyDestinationIfMatch, ...input }: CopyInput & Pick<Precondition, 'CopyDestinationIfMatch'>,
  { signal }: Cancellable,
): Promise<string> {
  const purpose = { doing: 'Copying to', key, signal, ifAbsent: input.IfNoneMatch !== undefined };
  const command = new CopyObjectCommand({
    ...objectParams(bucket, key),
    CopySource: copySource(bucket, from),
    ...input,
  });
  if (CopyDestinationIfMatch) {
    command.middlewareStack.add(
      (next) => (args) => {
        Object(args.request).headers['cf-copy-destination-if-match'] = CopyDestinationIfMatch;
        return next(args);
      },
      { step: 'build' },
    );
  }
  const { CopyObjectResult } = await sendCommand(bucket, purpose, command);
  return versionOf(key, CopyObjectResult?.ETag);
}

/** Returns the value of `CopySource` for an object in this bucket. */
export function copySource(bucket: Bucket, key: string): string {
  // An access point's ARN takes the place of a bucket's name in this way.
  const place = bucket.name.startsWith('arn:') ? `${bucket.name}/object` : bucket.name;
  return `${place}/${key.split('/').map(encodeURIComponent).join('/')}`;
}

/**
 * Returns the value of `CopySourceIfMatch` for a version, or `undefined` where the server would refuse it. For an object
 * that was written in parts, SeaweedFS compares it with another ETag than the one that it shows.
 */
export function sourceCondition(bucket: Bucket, version: string): string | undefined {
  return bucket.server.kind === 'seaweedfs' && version.includes('-') ? undefined : `"${version}"`;
}

/** Deletes an object. A missing object is not an error. */
export async function deleteObject(bucket: Bucket, key: string, { signal }: Cancellable): Promise<void> {
  const command = new DeleteObjectCommand(objectParams(bucket, key));
  await unlessMissing(sendCommand(bucket, { doing: 'Deleting', key, signal }, command));
}

/**
 * Starts an upload in parts, and declares no checksum algorithm. S3 still checks each part that carries a checksum,
 * receipts need not hold one, and a client with either checksum setting can continue the upload.
 */
export async function createUpload(
  bucket: Bucket,
  key: string,
  properties: Properties,
  { signal }: Cancellable,
): Promise<UploadRef & { attempts: number }> {
  return request(bucket, { doing: 'Starting the upload of', key, signal }, async (options) => {
    const command = new CreateMultipartUploadCommand({ ...objectParams(bucket, key), ...properties });
    const { UploadId, $metadata } = await bucket.client.send(command, options);
    if (!UploadId) throw new Error('The server gave no upload id.');
    return { key, id: UploadId, attempts: $metadata?.attempts ?? 1 };
  });
}

/** Uploads one part, and returns its receipt. */
export async function uploadPart(
  bucket: Bucket,
  { key, id }: UploadRef,
  number: number,
  bytes: Uint8Array,
  { signal }: Cancellable,
): Promise<string> {
  const command = new UploadPartCommand({
    ...objectParams(bucket, key),
    UploadId: id,
    PartNumber: number,
    Body: bytes,
  });
  const purpose = { doing: `Storing part ${number} of`, key, signal, hasBody: true };
  const { ETag } = await sendCommand(bucket, purpose, command);
  return receiptFor(number, versionOf(key, ETag));
}

/** Joins an upload's parts into an object, and returns the new version. */
export async function completeUpload(
  bucket: Bucket,
  { key, id }: UploadRef,
  receipts: readonly string[],
  precondition: Precondition,
  { signal }: Cancellable,
): Promise<string> {
  const command = new CompleteMultipartUploadCommand({
    ...objectParams(bucket, key),
    ...precondition,
    UploadId: id,
    MultipartUpload: {
      Parts: parseReceipts(receipts).flatMap(({ number, tag }) =>
        tag.split(' ').map((one) => ({ PartNumber: number, ETag: `"${one}"` })),
      ),
    },
  });
  const purpose = { doing: 'Completing the upload of', key, signal, ifAbsent: precondition.IfNoneMatch !== undefined };
  const { ETag } = await sendCommand(bucket, purpose, command);
  // Ceph 16 returns an empty ETag.
  return ETag === '' ? multipartEtag(bucket, receipts) : versionOf(key, ETag);
}

/** The ETag of an object made from these parts: the MD5 of their ETags, and their count. */
export async function multipartEtag({ client }: Bucket, receipts: readonly string[]): Promise<string> {
  const hash = new client.config.md5();
  const etags = parseReceipts(receipts).map(({ tag }) => tag);
  hash.update(fromHex(etags.join('')) ?? '');
  return `${toHex(await hash.digest())}-${receipts.length}`;
}

/** Aborts an upload. One that no longer exists is not an error. */
export async function abortUpload(bucket: Bucket, { key, id }: UploadRef, { signal }: Cancellable): Promise<void> {
  const command = new AbortMultipartUploadCommand({ ...objectParams(bucket, key), UploadId: id });
  await unlessMissing(sendCommand(bucket, { doing: 'Aborting the upload of', key, signal }, command));
}
