import type { Cancellable } from '@acs/storage/driver';
import { ListPartsCommand, type Part } from '@aws-sdk/client-s3';
import type { Bucket } from '../bucket.js';
import type { UploadRef } from '../requests/operations.js';
import { paginate } from './pages.js';

/** Lists an upload's parts, in pages of `limit`. */
export function partsOf(
  bucket: Bucket,
  { key, id }: UploadRef,
  { limit, signal }: Cancellable & { limit?: number },
): AsyncIterable<Part> {
  return paginate(bucket, signal, {}, async (cursor, options) => {
    const command = new ListPartsCommand({ Bucket: bucket.name, Key: key, UploadId: id, MaxParts: limit, ...cursor });
    const { Parts = [], IsTruncated, NextPartNumberMarker } = await bucket.client.send(command, options);
    return { items: Parts, next: IsTruncated ? { PartNumberMarker: NextPartNumberMarker } : undefined };
  });
}
