// What `@acs/direct` needs from a bucket.

import type { Cancellable, ListedPart, PresignedRequest, Presigning, PresignOptions } from '@acs/storage/driver';
import { receiptFor } from '@acs/storage/driver';
import { GetObjectCommand, UploadPartCommand } from '@aws-sdk/client-s3';
import { type Bucket, objectParams } from './bucket.js';
import { partsOf } from './listing/parts.js';
import { versionOf } from './read.js';
import type { UploadRef } from './requests/operations.js';
import { signerFor } from './requests/presign.js';
import { unlessStatus } from './requests/request.js';
import { AMAZON_HOST } from './servers/detect.js';
import { copyInParts } from './writing/copy-in-parts.js';
import { parseUpload } from './writing/multipart.js';
import { propertiesForWrite } from './writing/properties.js';

/**
 * MinIO and SeaweedFS obey an `x-amz-copy-source` header that was not signed, so a part's URL could copy any object that
 * the credentials can read. This signed header makes such a copy fail, and means nothing to an upload.
 */
const NO_COPY = { 'x-amz-copy-source-range': 'none' };

const R2_HOST = /\.r2\.cloudflarestorage\.com$/;

/** Presigned requests, and the steps that finish an upload which a client sent with them. */
export function presigning(bucket: Bucket): Presigning {
  return {
    signParts: (upload, sizes, options) => signParts(bucket, parseUpload(upload), sizes, options),
    async signRead(key, version, options) {
      const signer = await signerFor(bucket, new GetObjectCommand(objectParams(bucket, key)), options);
      return signer.sign({}, { 'if-match': `"${version}"` });
    },
    listParts: (upload, options) => unlessStatus([404], listParts(bucket, parseUpload(upload), options)),
    // In parts even for a small object. The source is then checked again before the copy takes effect, which makes it
    // safe on a server that ignores the condition on a copy's source.
    async copyFrom(from, to, options) {
      const { source, offset } = options;
      const properties = await propertiesForWrite(bucket, to, options);
      return copyInParts(bucket, to, { from, source, offset, properties }, options);
    },
  };
}

async function signParts(
  bucket: Bucket,
  { key, id }: UploadRef,
  sizes: readonly number[],
  options: PresignOptions,
): Promise<PresignedRequest[]> {
  const command = new UploadPartCommand({ ...objectParams(bucket, key), UploadId: id, PartNumber: 1 });
  const signer = await signerFor(bucket, command, options);
  // Amazon refuses every x-amz header that is not signed. R2 answers 501 to headers that it does not expect.
  const guard = AMAZON_HOST.test(signer.hostname) || R2_HOST.test(signer.hostname) ? {} : NO_COPY;
  const requests: PresignedRequest[] = [];
  for (const [index, size] of sizes.entries())
    requests.push(await signer.sign({ partNumber: String(index + 1) }, { 'content-length': String(size), ...guard }));
  return requests;
}

/**
 * SeaweedFS lists a part once for each time that it was sent, and dates them only to the second. So the receipt names them
 * all, and it then takes the latest.
 */
async function listParts(
  bucket: Bucket,
  upload: UploadRef,
  options: Cancellable & { limit?: number },
): Promise<ListedPart[]> {
  const found = new Map<number, { size: number; tags: Set<string> }>();
  for await (const { PartNumber = 0, Size = 0, ETag } of partsOf(bucket, upload, options)) {
    const tags = found.get(PartNumber)?.tags ?? new Set();
    found.set(PartNumber, { size: Size, tags: tags.add(versionOf(upload.key, ETag)) });
    if (found.size === options.limit) break;
  }
  return Array.from(found, ([number, { size, tags }]) => ({
    number,
    size,
    receipt: receiptFor(number, [...tags].join(' ')),
  })).sort((a, b) => a.number - b.number);
}
