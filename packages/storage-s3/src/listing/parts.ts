import type { Cancellable } from '@acs/storage/driver';
import { ListPartsCommand, type Part } from '@aws-sdk/client-s3';
import type { Bucket } from '../bucket.js';
import type { UploadRef } from '../requests/operations.js';
import { paginate } from './pages.js';

/** Lists an upload's parts. SeaweedFS lists a part once for each time that it was sent. */
export function partsOf(bucket: Bucket, { key, id }: UploadRef, { signal }: Cancellable): AsyncIterable<Part> {
  return paginate(bucket, signal, {}, async (cursor, options) => {
    const command = new ListPartsCommand({ Bucket: bucket.name, Key: key, UploadId: id, ...cursor });
    const { Parts = [], IsTruncated, NextPartNumberMarker } = await bucket.client.send(command, options);
    return { items: Parts, next: IsTruncated ? { PartNumberMarker: NextPartNumberMarker } : undefined };
  });
}
