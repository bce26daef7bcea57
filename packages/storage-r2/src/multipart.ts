import type { Condition, Multipart } from '@acs/storage/driver';
import { checkCondition, parseReceipts, receiptFor, unenforced, unlessMissing } from '@acs/storage/driver';
import type { Bucket } from './binding.js';
import { callBinding } from './call.js';
import { attributesFor } from './put.js';
import { head } from './read.js';

/** Whether R2 itself must enforce the condition, because checking the version just before the write is not enough. */
export function needsEnforcing({ ifVersion, assumeNoWriters }: Condition): boolean {
  return ifVersion !== undefined && !assumeNoWriters;
}

/** Throws if the condition needs enforcing, which R2 cannot do for an upload in parts. */
export function refuseUnenforced(condition: Condition): void {
  if (needsEnforcing(condition)) throw unenforced('onlyIf on an upload in parts');
}

/** Uploads in parts, through the binding's own multipart calls. */
export function r2Multipart(bucket: Bucket): Multipart {
  return {
    minPartSize: 5 * 1024 * 1024,
    maxParts: 10_000,
    async begin(key, options) {
      const attributes = await attributesFor(bucket, key, options);
      const { uploadId } = await callBinding(
        'Starting an upload to',
        key,
        options,
        () => bucket.createMultipartUpload(key, attributes),
        (late) => bucket.resumeMultipartUpload(key, late.uploadId).abort(),
      );
      return uploadId;
    },
    async writePart({ key, id }, number, bytes, options) {
      const { etag } = await callBinding(`Writing part ${number} of`, key, options, () =>
        bucket.resumeMultipartUpload(key, id).uploadPart(number, bytes),
      );
      return receiptFor(number, etag);
    },
    async complete({ key, id }, receipts, options) {
      refuseUnenforced(options);
      if (options.ifAbsent || options.ifVersion !== undefined)
        checkCondition(key, (await head(bucket, key, options))?.etag, options);
      const parts = parseReceipts(receipts).map(({ number, tag }) => ({ partNumber: number, etag: tag }));
      const { etag, uploaded } = await callBinding('Completing the upload to', key, options, () =>
        bucket.resumeMultipartUpload(key, id).complete(parts),
      );
      return { version: etag, lastModified: uploaded };
    },
    async abort({ key, id }, options) {
      await unlessMissing(
        callBinding('Aborting the upload to', key, options, () => bucket.resumeMultipartUpload(key, id).abort()),
      );
    },
  };
}
