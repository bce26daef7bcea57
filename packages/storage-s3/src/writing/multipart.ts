import type { Cancellable, Condition, Multipart, Upload, Written } from '@acs/storage/driver';
import { AcsError, quote } from '@acs/storage/driver';
import { type Bucket, MAX_PARTS, MIN_PART_SIZE, type Properties } from '../bucket.js';
import { statIfExists } from '../read.js';
import { sameMetadata } from '../requests/metadata.js';
import { abortUpload, completeUpload, multipartEtag, uploadPart } from '../requests/operations.js';
import { replyOf } from '../requests/request.js';
import { checkWritable } from '../servers/hidden-objects.js';
import { discardsSpareParts } from '../servers/probes.js';
import { type Commit, commit } from './commit.js';
import { endUpload, type Replacing, startUpload } from './competing-uploads.js';
import { propertiesForWrite, restoreTags } from './properties.js';

/** Uploads in parts, which any process can continue. If `repeatable`, completing one twice is not an error. */
export function multipart(bucket: Bucket, { repeatable }: { repeatable: boolean }): Multipart {
  return {
    minPartSize: MIN_PART_SIZE,
    maxParts: MAX_PARTS,
    async begin(key, options) {
      const properties = await propertiesForWrite(bucket, key, options);
      await checkWritable(bucket, key, options);
      const id = await startUpload(bucket, key, properties, options);
      return properties.Tagging ? `${id} ${properties.Tagging}` : id;
    },
    writePart: (upload, number, bytes, options) => uploadPart(bucket, parseUpload(upload), number, bytes, options),
    complete: (upload, receipts, options) =>
      complete(bucket, parseUpload(upload), receipts, { ...options, repeatable }),
    discardsSpareParts: ({ signal }) => discardsSpareParts(bucket, signal),
    async abort(upload, options) {
      await abortUpload(bucket, parseUpload(upload), options).catch(async (error: unknown) => {
        await endUpload(bucket, parseUpload(upload), { open: true });
        throw error;
      });
      await endUpload(bucket, parseUpload(upload), options);
    },
  };
}

/** An id holds the upload's tags after a space, since the process that completes it may have to restore them. */
export function parseUpload(upload: Upload): Upload & Pick<Properties, 'Tagging'> {
  const [, id = upload.id, Tagging] = /^(.*) (\S*)$/s.exec(upload.id) ?? [];
  return { ...upload, id, Tagging };
}

/** Completes an upload under a condition, and checks that its object became the current one. */
export async function complete(
  bucket: Bucket,
  upload: Upload & Pick<Properties, 'Tagging'>,
  receipts: readonly string[],
  options: Condition & Replacing & { repeatable?: boolean },
): Promise<Written> {
  const { key, metadata, Tagging } = upload;
  const step: Commit = {
    method: 'CompleteMultipartUpload',
    key,
    repeatable: options.repeatable,
    send: (precondition) => completeUpload(bucket, upload, receipts, precondition, options),
    isResult: async (object) =>
      sameMetadata(object.metadata, metadata) && object.version === (await multipartEtag(bucket, receipts)),
  };
  const written = await commit(bucket, step, options);
  await endUpload(bucket, upload, options);
  await checkCurrent(bucket, key, written, options);
  await restoreTags(bucket, key, written.version, { Tagging, signal: options.signal });
  return written;
}

/** S3 answers 200 to a completion even when a write made after the upload began remains the current object. */
async function checkCurrent(bucket: Bucket, key: string, { version }: Written, options: Cancellable): Promise<void> {
  try {
    if ((await statIfExists(bucket, key, options))?.version === version) return;
  } catch (error) {
    // Credentials that only write cannot find out.
    if (replyOf(error).status === 403) return;
    throw error;
  }
  throw new AcsError(
    'conflict',
    `The upload of ${quote(key)} completed, but another write or a delete took precedence over it. Store it again.`,
    { retryable: true },
  );
}
