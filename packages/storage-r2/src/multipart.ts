import {
  type Condition,
  checkCondition,
  type Multipart,
  parseReceipts,
  receiptFor,
  unenforced,
  unlessMissing,
} from '@acs/storage/driver';
import type { Bucket } from './binding.js';
import { call } from './call.js';
import { attributesFor } from './put.js';
import { head } from './read.js';

/** Whether a look at the version just before completing an upload is not good enough. */
export function needsEnforcing({ ifVersion, assumeNoWriters }: Condition): boolean {
  return ifVersion !== undefined && !assumeNoWriters;
}

export function refuseUnenforced(condition: Condition): void {
  if (needsEnforcing(condition)) throw unenforced('onlyIf on an upload in parts');
}

export function r2Multipart(bucket: Bucket): Multipart {
  return {
    minPartSize: 5 * 1024 * 1024,
    maxParts: 10_000,
    async begin(key, options) {
      const attributes = await attributesFor(bucket, key, options);
      const { uploadId } = await call(
        'Starting an upload to',
        key,
        options,
        () => bucket.createMultipartUpload(key, attributes),
        (late) => bucket.resumeMultipartUpload(key, late.uploadId).abort(),
      );
      return uploadId;
    },
    async writePart({ key, id }, number, bytes, options) {
      const { etag } = await call(`Writing part ${number} of`, key, options, () =>
        bucket.resumeMultipartUpload(key, id).uploadPart(number, bytes),
      );
      return receiptFor(number, etag);
    },
    async complete({ key, id }, receipts, options) {
      refuseUnenforced(options);
      if (options.ifAbsent || options.ifVersion !== undefined)
        checkCondition(key, (await head(bucket, key, options))?.etag, options);
      const parts = parseReceipts(receipts).map(({ number, tag }) => ({ partNumber: number, etag: tag }));
      const { etag, uploaded } = await call('Completing the upload to', key, options, () =>
        bucket.resumeMultipartUpload(key, id).complete(parts),
      );
      return { version: etag, lastModified: uploaded };
    },
    async abort({ key, id }, options) {
      await unlessMissing(
        call('Aborting the upload to', key, options, () => bucket.resumeMultipartUpload(key, id).abort()),
      );
    },
  };
}
