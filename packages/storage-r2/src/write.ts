import type { BodyReader, PartStore, WriteOptions, Written } from '@acs/storage/driver';
import { bodyReader, cleanUp, randomId, SCRATCH_PREFIX, writeInParts } from '@acs/storage/driver';
import type { Bucket } from './binding.js';
import { callBinding } from './call.js';
import { needsEnforcing, refuseUnenforced } from './multipart.js';
import { canStream, putStream } from './put.js';
import { read } from './read.js';

/** The largest replacement that is buffered. A rotation runs many at once, and each holds three times its size. */
const MAX_BUFFERED_REPLACEMENT = 1024 * 1024;

/** Stores an object. It prefers one streamed request, which needs little memory and whose condition R2 enforces. */
export async function write(
  bucket: Bucket,
  store: PartStore,
  key: string,
  body: AsyncIterable<Uint8Array>,
  options: WriteOptions,
): Promise<Written> {
  const { size, replacing } = options;
  if (size === undefined && needsEnforcing(options)) return writeStaged(bucket, store, key, body, options);
  if (size !== undefined) {
    const maxBuffered = replacing ? MAX_BUFFERED_REPLACEMENT : store.partSize;
    if (size > maxBuffered && canStream(size)) return putStream(bucket, key, body, { ...options, size });
    if (size > store.partSize) refuseUnenforced(options);
  }
  return writeInParts(replacing ? { ...store, concurrency: 1 } : store, key, body, options);
}

/** A single request must state its size, so a long body of unknown size is written to a scratch object first. */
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
  let reader: BodyReader | undefined;
  try {
    // The file being replaced may have large frames in memory too, so use the smallest parts, one at a time.
    const staging = { ...store, partSize: store.multipart.minPartSize, concurrency: 1, writeWhole };
    const written = await writeInParts(staging, scratch, body, { metadata: {}, signal });
    if (!staged) return written;
    const copy = await read(bucket, scratch, { signal });
    reader = bodyReader(copy.body, signal);
    return await write(bucket, store, key, reader, { ...options, size: copy.object.size });
  } finally {
    reader?.close();
    if (staged) await cleanUp((last) => callBinding('Deleting', scratch, last, () => bucket.delete(scratch)), options);
  }
}
