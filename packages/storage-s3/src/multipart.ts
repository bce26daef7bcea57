import type { Cancellable, Condition, Multipart, Upload, Written } from '@acs/storage/driver';
import { type Bucket, MAX_PARTS, MIN_PART_SIZE, type Properties } from './bucket.js';
import { commit } from './commit.js';
import { sameMetadata } from './metadata.js';
import { checkWritable } from './nesting.js';
import { abortUpload, completeUpload, createUpload, uploadPart, versionFrom } from './operations.js';
import { discardsSpareParts } from './probe.js';
import { propertiesFor, restoreTags } from './properties.js';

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
      const { id } = await createUpload(bucket, key, properties, options);
      return properties.Tagging ? `${id} ${properties.Tagging}` : id;
    },
    writePart: (upload, number, bytes, options) => uploadPart(bucket, split(upload), number, bytes, options),
    complete: (upload, receipts, options) => complete(bucket, split(upload), receipts, { ...options, repeatable }),
    discardsSpareParts: ({ signal }) => discardsSpareParts(bucket, signal),
    abort: (upload, options) => abortUpload(bucket, split(upload), options),
  };
}

export async function complete(
  bucket: Bucket,
  upload: Upload & Pick<Properties, 'Tagging'>,
  receipts: readonly string[],
  options: Condition & Cancellable & { repeatable?: boolean },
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
  await restoreTags(bucket, key, written.version, { Tagging, signal: options.signal });
  return written;
}
