import { type PartStore, SCRATCH_PREFIX, type WriteOptions, type Written, writeInParts } from '@acs/storage/driver';
import { ByteReader, cleanUp, randomId } from '@acs/storage/internal';
import type { Bucket } from './binding.js';
import { call } from './call.js';
import { needsEnforcing, refuseUnenforced } from './multipart.js';
import { canStream, putStream } from './put.js';
import { read } from './read.js';

/** Prefers a single request: it holds next to nothing in memory, and R2 enforces its condition. */
export async function write(
  bucket: Bucket,
  store: PartStore,
  key: string,
  body: AsyncIterable<Uint8Array>,
  options: WriteOptions,
): Promise<Written> {
  const { size } = options;
  if (size === undefined && needsEnforcing(options)) return writeStaged(bucket, store, key, body, options);
  if (size !== undefined && size > store.partSize) {
    if (canStream(size)) return putStream(bucket, key, body, { ...options, size });
    refuseUnenforced(options);
  }
  return writeInParts(store, key, body, options);
}

/** A single request must state its size. To learn it, a long body goes to a scratch object first. */
async function writeStaged(
  bucket: Bucket,
  store: PartStore,
  key: string,
  body: AsyncIterable<Uint8Array>,
  options: WriteOptions,
): Promise<Written> {
  const { signal } = options;
  const scratch = SCRATCH_PREFIX + randomId();
  let staged = true;
  function writeWhole(_scratch: string, bytes: Uint8Array): Promise<Written> {
    staged = false;
    return store.writeWhole(key, bytes, options);
  }
  let reader: ByteReader | undefined;
  try {
    const written = await writeInParts({ ...store, writeWhole }, scratch, body, { metadata: {}, signal });
    if (!staged) return written;
    const copy = await read(bucket, scratch, { signal });
    reader = new ByteReader(copy.body, signal);
    return await write(bucket, store, key, reader, { ...options, size: copy.object.size });
  } finally {
    reader?.close();
    if (staged) await cleanUp((last) => call('Deleting', scratch, last, () => bucket.delete(scratch)), options);
  }
}
