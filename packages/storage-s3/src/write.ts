import { type Multipart, type WriteOptions, type Written, writeInParts } from '@acs/storage/driver';
import type { Bucket } from './bucket.js';
import { commit, preconditionFor } from './commit.js';
import { sameMetadata } from './metadata.js';
import { multipart } from './multipart.js';
import { putObject } from './operations.js';
import { propertiesFor } from './properties.js';
import { startsWith } from './read.js';

export function write(
  bucket: Bucket,
  key: string,
  body: AsyncIterable<Uint8Array>,
  options: WriteOptions,
): Promise<Written> {
  const parts = multipart(bucket, { repeatable: false });
  const begin: Multipart['begin'] = async (...call) => {
    await preconditionFor(bucket, 'CompleteMultipartUpload', options);
    return parts.begin(...call);
  };
  const { partSize, concurrency } = bucket;
  return writeInParts(
    { partSize, concurrency, multipart: { ...parts, begin }, writeWhole: (...call) => writeWhole(bucket, ...call) },
    key,
    body,
    options,
  );
}

async function writeWhole(bucket: Bucket, key: string, bytes: Uint8Array, options: WriteOptions): Promise<Written> {
  const properties = await propertiesFor(bucket, key, options);
  return commit(
    bucket,
    {
      method: 'PutObject',
      key,
      send: (precondition) => putObject(bucket, key, { ...properties, ...precondition, Body: bytes }, options),
      made: async ({ size, metadata }) =>
        size === bytes.length &&
        sameMetadata(metadata, options.metadata) &&
        startsWith(bucket, key, bytes, { signal: options.signal }),
    },
    options,
  );
}
