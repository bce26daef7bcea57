import { type Multipart, type PartStore, type WriteOptions, type Written, writeInParts } from '@acs/storage/driver';
import type { Bucket } from '../bucket.js';
import { startsWith } from '../read.js';
import { sameMetadata } from '../requests/metadata.js';
import { putObject } from '../requests/operations.js';
import { type Commit, commit, preconditionFor } from './commit.js';
import { multipart } from './multipart.js';
import { propertiesForWrite } from './properties.js';

/** Stores an object: in one request if it fits in a part, and otherwise as an upload in parts. */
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
  const store: PartStore = {
    partSize,
    concurrency,
    multipart: { ...parts, begin },
    writeWhole: (...call) => writeWhole(bucket, ...call),
  };
  return writeInParts(store, key, body, options);
}

async function writeWhole(bucket: Bucket, key: string, bytes: Uint8Array, options: WriteOptions): Promise<Written> {
  const input = { ...(await propertiesForWrite(bucket, key, options)), Body: bytes };
  const step: Commit = {
    method: 'PutObject',
    key,
    send: (precondition) => putObject(bucket, key, { ...input, ...precondition }, options),
    isResult: async ({ size, metadata }) =>
      size === bytes.length && sameMetadata(metadata, options.metadata) && startsWith(bucket, key, bytes, options),
  };
  return commit(bucket, step, options);
}
