import {
  AcsError,
  type Cancellable,
  type Condition,
  type Multipart,
  quote,
  type Upload,
  type Written,
} from '@acs/storage/driver';
import { type Bucket, MAX_PARTS, MIN_PART_SIZE, type Properties } from './bucket.js';
import { commit } from './commit.js';
import { sameMetadata } from './metadata.js';
import { checkWritable } from './nesting.js';
import { abortUpload, completeUpload, uploadPart, versionFrom } from './operations.js';
import { discardsSpareParts } from './probe.js';
import { propertiesFor, restoreTags } from './properties.js';
import { look } from './read.js';
import { endUpload, type Replacing, startUpload } from './replacing.js';
import { answerOf } from './request.js';

/** Uploads in parts that any process can carry on. If they are `repeatable`, a second completion is no error. */
export function multipart(bucket: Bucket, { repeatable }: { repeatable: boolean }): Multipart {
  // An id holds the upload's tags after a space, for the process that may have to put them back.
  const split = (upload: Upload): Upload & Pick<Properties, 'Tagging'> => {
    const [, id = upload.id, Tagging] = /^(.*) (\S*)$/s.exec(upload.id) ?? [];
    return { ...upload, id, Tagging };
  };
  return {
    minPartSize: MIN_PART_SIZE,
    maxParts: MAX_PARTS,
    async begin(key, options) {
      const properties = await propertiesFor(bucket, key, options);
      await checkWritable(bucket, key, options);
      const id = await startUpload(bucket, key, properties, options);
      return properties.Tagging ? `${id} ${properties.Tagging}` : id;
    },
    writePart: (upload, number, bytes, options) => uploadPart(bucket, split(upload), number, bytes, options),
    complete: (upload, receipts, options) => complete(bucket, split(upload), receipts, { ...options, repeatable }),
    discardsSpareParts: ({ signal }) => discardsSpareParts(bucket, signal),
    async abort(upload, options) {
      await abortUpload(bucket, split(upload), options).catch(async (error: unknown) => {
        await endUpload(bucket, split(upload), { open: true });
        throw error;
      });
      await endUpload(bucket, split(upload), options);
    },
  };
}

export async function complete(
  bucket: Bucket,
  upload: Upload & Pick<Properties, 'Tagging'>,
  receipts: readonly string[],
  options: Condition & Replacing & { repeatable?: boolean },
): Promise<Written> {
  const { key, metadata, Tagging } = upload;
  const written = await commit(
    bucket,
    {
      method: 'CompleteMultipartUpload',
      key,
      repeatable: options.repeatable,
      send: (precondition) => completeUpload(bucket, upload, receipts, precondition, options),
      made: async (object) =>
        sameMetadata(object.metadata, metadata) && object.version === (await versionFrom(bucket, receipts)),
    },
    options,
  );
  await endUpload(bucket, upload, options);
  await checkCurrent(bucket, key, written, options);
  await restoreTags(bucket, key, written.version, { Tagging, signal: options.signal });
  return written;
}

/** S3 answers 200 to a completion even if a write that came after the upload began stays current. */
async function checkCurrent(bucket: Bucket, key: string, { version }: Written, options: Cancellable): Promise<void> {
  try {
    if ((await look(bucket, key, options))?.version === version) return;
  } catch (error) {
    // Credentials that only write cannot find out.
    if (answerOf(error).status === 403) return;
    throw error;
  }
  throw new AcsError(
    'conflict',
    `The upload of ${quote(key)} completed, but another write or a delete took precedence over it. Store it again.`,
    { retryable: true },
  );
}
