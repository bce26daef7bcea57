import type { Attributes, BodyReader, Condition, WriteOptions, Written } from '@acs/storage/driver';
import { AcsError, bodyReader, conflict } from '@acs/storage/driver';
import type { Bucket, BucketAttributes, OnlyIf } from './binding.js';
import { callBinding } from './call.js';
import { head } from './read.js';

/** A global in Workers. It is missing in Node, which can reach a binding through a proxy. */
declare const FixedLengthStream: new (length: number) => TransformStream<Uint8Array, Uint8Array>;

/** The most that R2 takes in one request. */
const MAX_PUT_SIZE = 5 * 1024 ** 3 - 5 * 1024 ** 2;

/** Longer than any header, which an encrypting body can produce without reading from its source. */
const READ_AHEAD = 128 * 1024;

/** Whether `putStream` can send this many bytes. */
export function canStream(size: number): boolean {
  return size <= MAX_PUT_SIZE && typeof FixedLengthStream !== 'undefined';
}

/** Returns the attributes for a write. A replacement keeps the HTTP headers and storage class of the old object. */
export async function attributesFor(
  bucket: Bucket,
  key: string,
  options: Attributes & Pick<WriteOptions, 'replacing' | 'signal'>,
): Promise<BucketAttributes> {
  const earlier = options.replacing ? await head(bucket, key, options) : undefined;
  return {
    httpMetadata: { ...earlier?.httpMetadata, contentType: options.contentType },
    customMetadata: options.metadata,
    storageClass: earlier?.storageClass || undefined,
  };
}

function onlyIf({ ifAbsent, ifVersion }: Condition): OnlyIf | undefined {
  if (ifAbsent) return { etagMatches: ifVersion, etagDoesNotMatch: '*' };
  return ifVersion === undefined ? undefined : { etagMatches: ifVersion };
}

/** Stores an object in one request, which is the only write whose condition R2 enforces. */
export async function put(
  bucket: Bucket,
  key: string,
  value: Uint8Array | ReadableStream<Uint8Array>,
  options: WriteOptions,
): Promise<Written> {
  const settings = { ...(await attributesFor(bucket, key, options)), onlyIf: onlyIf(options) };
  const object = await callBinding('Writing', key, options, () => bucket.put(key, value, settings));
  if (!object) throw conflict(key, options);
  return { version: object.etag, lastModified: object.uploaded };
}

/** Streams a body of known size, which is not 0, into one request. */
export async function putStream(
  bucket: Bucket,
  key: string,
  body: AsyncIterable<Uint8Array>,
  options: WriteOptions & { size: number },
): Promise<Written> {
  const reader = bodyReader(body, options.signal);
  // A put holds one of a Worker's six connections until its body ends. If six bodies each needed a connection to start
  // reading their source, all would wait for ever. So read from the source before starting the put.
  await reader.peek(READ_AHEAD).catch((error: unknown) => {
    reader.close(error);
    throw error;
  });
  const { readable, writable } = new FixedLengthStream(options.size);
  const writer = writable.getWriter();
  const stored = put(bucket, key, readable, options);
  async function send(): Promise<Written> {
    // If R2 stops reading, the put's own error says why.
    for await (const chunk of holdingBackLastByte(options.size, reader)) await writer.write(chunk).catch(() => stored);
    await writer.close().catch(() => undefined);
    return stored;
  }
  try {
    return await Promise.race([stored, send()]);
  } catch (error) {
    reader.close(error);
    writer.abort(error).catch(() => undefined);
    throw error;
  }
}

/** R2 commits as soon as it has `size` bytes, so the last byte is held back until the body has ended without error. */
async function* holdingBackLastByte(size: number, reader: BodyReader): AsyncGenerator<Uint8Array> {
  let left = size;
  while (left > 1) {
    const chunk = await reader.next(left - 1);
    if (!chunk) break;
    left -= chunk.length;
    yield chunk;
  }
  const last = await reader.take(2);
  if (last.length !== left)
    throw new AcsError('invalid_argument', `The body does not hold the declared ${size} bytes.`);
  yield last;
}
