// S3's requests that change something, one call each.

import type { Cancellable } from '@acs/storage/driver';
import { fromHex, parseReceipts, receiptFor, toHex } from '@acs/storage/driver';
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
import { at, type Bucket, type Properties } from './bucket.js';
import { versionOf } from './read.js';
import { hasCode, request } from './request.js';

/** A condition, as it is sent. */
export interface Precondition {
  IfMatch?: string;
  IfNoneMatch?: '*';
  /** R2's form of `IfMatch` for a copy. */
  CopyDestinationIfMatch?: string;
}

/** An upload in parts. */
export interface UploadName {
  key: string;
  id: string;
}

/** Resolves to the new version. */
export async function putObject(
  bucket: Bucket,
  key: string,
  input: Properties & Precondition & { Body: Uint8Array },
  { signal }: Cancellable,
): Promise<string> {
  const purpose = { doing: 'Storing', key, signal, uploads: true, ifAbsent: input.IfNoneMatch !== undefined };
  const { ETag } = await request(bucket, purpose, (options) =>
    bucket.client.send(new PutObjectCommand({ ...at(bucket, key), ...input }), options),
  );
  return versionOf(key, ETag);
}

/** Resolves to the new version. */
export async function copyObject(
  bucket: Bucket,
  from: string,
  key: string,
  {
    CopyDestinationIfMatch,
    ...input
  }: Omit<CopyObjectRequest, 'Bucket' | 'Key' | 'CopySource'> & Pick<Precondition, 'CopyDestinationIfMatch'>,
  { signal }: Cancellable,
): Promise<string> {
  const purpose = { doing: 'Copying to', key, signal, ifAbsent: input.IfNoneMatch !== undefined };
  const command = new CopyObjectCommand({ ...at(bucket, key), CopySource: copySource(bucket, from), ...input });
  if (CopyDestinationIfMatch) {
    command.middlewareStack.add(
      (next) => (args) => {
        Object(args.request).headers['cf-copy-destination-if-match'] = CopyDestinationIfMatch;
        return next(args);
      },
      { step: 'build' },
    );
  }
  const { CopyObjectResult } = await request(bucket, purpose, (options) => bucket.client.send(command, options));
  return versionOf(key, CopyObjectResult?.ETag);
}

export function copySource(bucket: Bucket, key: string): string {
  // An access point's ARN takes the place of a bucket's name in this way.
  const place = bucket.name.startsWith('arn:') ? `${bucket.name}/object` : bucket.name;
  return `${place}/${key.split('/').map(encodeURIComponent).join('/')}`;
}

export async function deleteObject(bucket: Bucket, key: string, { signal }: Cancellable): Promise<void> {
  await request(bucket, { doing: 'Deleting', key, signal }, (options) =>
    bucket.client.send(new DeleteObjectCommand(at(bucket, key)), options),
  ).catch(ignoreMissing);
}

/**
 * The upload declares no checksum algorithm. S3 still checks each part that carries a checksum, a receipt needs no
 * checksum, and a client with either checksum setting can carry the upload on.
 */
export async function createUpload(
  bucket: Bucket,
  key: string,
  properties: Properties,
  { signal }: Cancellable,
): Promise<UploadName & { attempts: number }> {
  return request(bucket, { doing: 'Starting the upload of', key, signal }, async (options) => {
    const command = new CreateMultipartUploadCommand({ ...at(bucket, key), ...properties });
    const { UploadId, $metadata } = await bucket.client.send(command, options);
    if (!UploadId) throw new Error('The server gave no upload id.');
    return { key, id: UploadId, attempts: $metadata?.attempts ?? 1 };
  });
}

/** Resolves to the part's receipt. */
export async function uploadPart(
  bucket: Bucket,
  { key, id }: UploadName,
  number: number,
  bytes: Uint8Array,
  { signal }: Cancellable,
): Promise<string> {
  const command = new UploadPartCommand({ ...at(bucket, key), UploadId: id, PartNumber: number, Body: bytes });
  const { ETag } = await request(
    bucket,
    { doing: `Storing part ${number} of`, key, signal, uploads: true },
    (options) => bucket.client.send(command, options),
  );
  return receiptFor(number, versionOf(key, ETag));
}

/** Resolves to the new version. */
export async function completeUpload(
  bucket: Bucket,
  { key, id }: UploadName,
  receipts: readonly string[],
  precondition: Precondition,
  { signal }: Cancellable,
): Promise<string> {
  const command = new CompleteMultipartUploadCommand({
    ...at(bucket, key),
    ...precondition,
    UploadId: id,
    MultipartUpload: {
      Parts: parseReceipts(receipts).map(({ number, tag }) => ({ PartNumber: number, ETag: `"${tag}"` })),
    },
  });
  const purpose = { doing: 'Completing the upload of', key, signal, ifAbsent: precondition.IfNoneMatch !== undefined };
  const { ETag } = await request(bucket, purpose, (options) => bucket.client.send(command, options));
  // Ceph 16 leaves it blank.
  return ETag === '' ? versionFrom(bucket, receipts) : versionOf(key, ETag);
}

/** The ETag of an object made from these parts: the MD5 of their ETags, and their count. */
export async function versionFrom({ client }: Bucket, receipts: readonly string[]): Promise<string> {
  const hash = new client.config.md5();
  const etags = parseReceipts(receipts).map(({ tag }) => tag);
  hash.update(fromHex(etags.join('')) ?? '');
  return `${toHex(await hash.digest())}-${receipts.length}`;
}

export async function abortUpload(bucket: Bucket, { key, id }: UploadName, { signal }: Cancellable): Promise<void> {
  await request(bucket, { doing: 'Aborting the upload of', key, signal }, (options) =>
    bucket.client.send(new AbortMultipartUploadCommand({ ...at(bucket, key), UploadId: id }), options),
  ).catch(ignoreMissing);
}

function ignoreMissing(error: unknown): void {
  if (!hasCode(error, 'not_found')) throw error;
}
