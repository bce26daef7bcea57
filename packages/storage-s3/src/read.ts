import {
  AcsError,
  type BodyReader,
  bodyReader,
  type Cancellable,
  checkCondition,
  conflict,
  quote,
  type ReadOptions,
  readAll,
  type StoredObject,
  unlessMissing,
} from '@acs/storage/driver';
import {
  GetObjectCommand,
  type GetObjectCommandOutput,
  HeadObjectCommand,
  type HeadObjectCommandOutput,
} from '@aws-sdk/client-s3';
import { at, type Bucket } from './bucket.js';
import { decodeMetadata } from './metadata.js';
import { answerOf, hasCode, request, unlessAnswered } from './request.js';
import { checkReadable } from './spelling.js';

/** A read that has begun. */
export interface Reading {
  object: StoredObject;
  body: BodyReader;
  headers: GetObjectCommandOutput;
}

export async function stat(bucket: Bucket, key: string, { signal }: Cancellable): Promise<StoredObject> {
  await checkReadable(bucket, key, { signal });
  try {
    const headers = await head(bucket, key, { signal });
    return describe(key, headers, headers.ContentLength);
  } catch (error) {
    if (hasCode(error, 'not_found') && bucket.server.kind === 'seaweedfs') {
      const hidden = await objectAtFolder(bucket, key, { signal });
      if (hidden) return hidden;
    }
    // The answer to HEAD does not say whether it is the object or the bucket that is missing. That to GET does.
    if (hasCode(error, 'not_found') && !bucket.knownToExist) {
      await unlessMissing(readBytes(bucket, key, { length: 1, signal }));
      bucket.knownToExist = true;
    }
    throw error;
  }
}

export function head(bucket: Bucket, key: string, { signal }: Cancellable): Promise<HeadObjectCommandOutput> {
  return request(bucket, { doing: 'Looking for', key, signal }, (options) =>
    bucket.client.send(new HeadObjectCommand(at(bucket, key)), options),
  );
}

/** The object as it is now, or `undefined` if there is none. */
export function look(bucket: Bucket, key: string, options: Cancellable): Promise<StoredObject | undefined> {
  return unlessMissing(stat(bucket, key, options));
}

/** On SeaweedFS, the object whose key has become a folder. Only a GET with no range finds it. */
export async function objectAtFolder(
  bucket: Bucket,
  key: string,
  { signal }: Cancellable,
): Promise<StoredObject | undefined> {
  const headers = await unlessMissing(getRange(bucket, key, undefined, signal));
  if (!headers) return undefined;
  const body = bodyReader((headers.Body ?? []) as AsyncIterable<Uint8Array>, signal);
  // Reading an empty body to its end keeps the connection for the next request.
  if (!headers.ContentLength) return readAll(body).then(() => undefined);
  body.close();
  return describe(key, headers, headers.ContentLength);
}

export async function read(bucket: Bucket, key: string, options: ReadOptions): Promise<Reading> {
  const { offset = 0, length, version, signal } = options;
  await checkReadable(bucket, key, options);
  const headers = await get(bucket, key, options).catch(async (error: unknown) => {
    const maybeFolder = bucket.server.kind === 'seaweedfs' && (offset > 0 || length !== undefined);
    if (!maybeFolder || !hasCode(error, 'not_found')) throw error;
    return getRange(bucket, key, undefined, signal);
  });
  const input = bodyReader((headers.Body ?? []) as AsyncIterable<Uint8Array>, signal);
  try {
    // SeaweedFS answers GET for a mere folder as if it were an empty object. It answers HEAD with 404.
    if (bucket.server.kind === 'seaweedfs' && headers.ContentLength === 0) await head(bucket, key, options);
    const [, first = 0, total = headers.ContentLength] =
      /^bytes (\d+)-\d+\/(\d+)$/.exec(headers.ContentRange ?? '') ?? [];
    const object = describe(key, headers, Number(total));
    // Compared here, because servers disagree on how If-Match is spelt, and some ignore it.
    checkCondition(key, object.version, { ifVersion: version });
    if (Number(first) > offset || (headers.$metadata.httpStatusCode === 206 && first === 0))
      throw unusable(key, 'range');
    const wanted = Math.min(length ?? object.size, object.size - offset);
    if (Number(first) === offset && headers.ContentLength === wanted) return { object, body: input, headers };
    const body = bodyReader(slice(input, offset - Number(first), wanted), signal);
    body.onClose((reason) => input.close(reason));
    return { object, body, headers };
  } catch (error) {
    input.close();
    throw error;
  }
}

/** Reads a short range into memory. */
export async function readBytes(
  bucket: Bucket,
  key: string,
  options: ReadOptions & { length: number },
): Promise<Omit<Reading, 'body'> & { bytes: Uint8Array }> {
  const { body, ...reading } = await read(bucket, key, options);
  const broken = (cause?: unknown): AcsError =>
    new AcsError('storage_failed', `The download of ${quote(key)} broke off. Try again.`, { cause, retryable: true });
  const bytes = await readAll(body).catch((cause: unknown) => {
    options.signal?.throwIfAborted();
    throw broken(cause);
  });
  if (bytes.length !== Math.min(options.length, reading.object.size - (options.offset ?? 0))) throw broken();
  return { ...reading, bytes };
}

export async function startsWith(
  bucket: Bucket,
  key: string,
  start: Uint8Array,
  { signal }: Cancellable,
): Promise<boolean> {
  const found = await unlessMissing(readBytes(bucket, key, { length: start.length || 1, signal }));
  return found !== undefined && start.every((byte, index) => byte === found.bytes[index]);
}

/** The version for an ETag, which servers give with or without quotes. */
export function versionOf(key: string, etag: string | undefined): string {
  const version = etag?.replace(/^W\/|"/g, '');
  if (!version) throw unusable(key, 'ETag');
  return version;
}

async function get(bucket: Bucket, key: string, options: ReadOptions): Promise<GetObjectCommandOutput> {
  const { offset = 0, length, version, signal } = options;
  const send = (range?: string): Promise<GetObjectCommandOutput> => getRange(bucket, key, range, signal);
  if (offset === 0 && length === undefined) return send();
  const ranged = send(`bytes=${offset}-${length === undefined ? '' : offset + length - 1}`);
  // An empty object has no range at all, and a version that lacks this offset is another version.
  if (offset === 0) return (await unlessAnswered([416], ranged)) ?? send();
  return ranged.catch((error: unknown) => {
    throw version !== undefined && answerOf(error).status === 416 ? conflict(key, {}, error) : error;
  });
}

function getRange(
  bucket: Bucket,
  key: string,
  Range: string | undefined,
  signal: AbortSignal | undefined,
): Promise<GetObjectCommandOutput> {
  return request(bucket, { doing: 'Reading', key, signal }, (call) =>
    bucket.client.send(new GetObjectCommand({ ...at(bucket, key), Range }), call),
  );
}

function describe(key: string, headers: HeadObjectCommandOutput, size: number | undefined): StoredObject {
  if (size === undefined || !Number.isSafeInteger(size)) throw unusable(key, 'size');
  return {
    size,
    version: versionOf(key, headers.ETag),
    lastModified: headers.LastModified ?? new Date(0),
    contentType: headers.ContentType,
    metadata: decodeMetadata(headers.Metadata),
  };
}

/** Cuts a range out of what a server sent that ignored `Range`. */
async function* slice(input: BodyReader, skip: number, length: number): AsyncGenerator<Uint8Array> {
  try {
    for (let position = -skip; position < length; ) {
      const chunk = await input.next(position < 0 ? -position : length - position);
      if (!chunk) return;
      if (position >= 0) yield chunk;
      position += chunk.length;
    }
  } finally {
    input.close();
  }
}

function unusable(key: string, what: string): AcsError {
  const message = `The S3 server gave no usable ${what} for ${quote(key)}. Check the endpoint, and any proxy before it.`;
  return new AcsError('storage_failed', message);
}
