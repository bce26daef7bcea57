import type { BodyReader, Cancellable, ReadOptions, StoredObject } from '@acs/storage/driver';
import { AcsError, bodyReader, checkCondition, conflict, quote, readAll, unlessMissing } from '@acs/storage/driver';
import type { GetObjectCommandOutput, HeadObjectCommandOutput } from '@aws-sdk/client-s3';
import { GetObjectCommand, HeadObjectCommand } from '@aws-sdk/client-s3';
import { type Bucket, objectParams } from './bucket.js';
import { noteWholeRead } from './recent-reads.js';
import { decodeMetadata } from './requests/metadata.js';
import { hasCode, replyOf, sendCommand, unlessStatus } from './requests/request.js';
import { checkReadable } from './servers/key-aliases.js';

/** A download that has begun. */
export interface Download {
  object: StoredObject;
  body: BodyReader;
  headers: GetObjectCommandOutput;
}

/** Describes an object, or throws `not_found`. */
export async function stat(bucket: Bucket, key: string, { signal }: Cancellable): Promise<StoredObject> {
  await checkReadable(bucket, key, { signal });
  try {
    const headers = await head(bucket, key, { signal });
    return toStoredObject(key, headers, headers.ContentLength);
  } catch (error) {
    if (hasCode(error, 'not_found') && bucket.server.kind === 'seaweedfs') {
      const hidden = await objectAtFolder(bucket, key, { signal });
      if (hidden) return hidden;
    }
    // A reply to HEAD does not say whether the object or the bucket is missing. A reply to GET does.
    if (hasCode(error, 'not_found') && !bucket.knownToExist) {
      await unlessMissing(readBytes(bucket, key, { length: 1, signal }));
      bucket.knownToExist = true;
    }
    throw error;
  }
}

/** Sends a HEAD request for an object. */
export async function head(bucket: Bucket, key: string, { signal }: Cancellable): Promise<HeadObjectCommandOutput> {
  return sendCommand(bucket, { doing: 'Looking for', key, signal }, new HeadObjectCommand(objectParams(bucket, key)));
}

/** Describes an object, or returns `undefined` if there is none. */
export function statIfExists(bucket: Bucket, key: string, options: Cancellable): Promise<StoredObject | undefined> {
  return unlessMissing(stat(bucket, key, options));
}

/** On SeaweedFS, finds an object whose key has also become a folder. Only a GET with no range can. */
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
  return toStoredObject(key, headers, headers.ContentLength);
}

/** Starts to download an object, or a range of it. */
export async function read(bucket: Bucket, key: string, options: ReadOptions): Promise<Download> {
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
    const range = /^bytes (\d+)-\d+\/(\d+)$/.exec(headers.ContentRange ?? '');
    const first = range ? Number(range[1]) : 0;
    const object = toStoredObject(key, headers, range ? Number(range[2]) : headers.ContentLength);
    // Compared here, because servers disagree on the form of If-Match, and some ignore it.
    checkCondition(key, object.version, { ifVersion: version });
    if (first > offset || (headers.$metadata.httpStatusCode === 206 && !range)) throw badReply(key, 'range');
    const wanted = Math.min(length ?? object.size, object.size - offset);
    if (wanted === object.size) input.onClose(() => noteWholeRead(key, object, headers));
    if (first === offset && headers.ContentLength === wanted) return { object, body: input, headers };
    const body = bodyReader(slice(input, offset - first, wanted), signal);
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
): Promise<Omit<Download, 'body'> & { bytes: Uint8Array }> {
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

/** Whether the object exists and begins with these bytes. */
export async function startsWith(
  bucket: Bucket,
  key: string,
  start: Uint8Array,
  { signal }: Cancellable,
): Promise<boolean> {
  const found = await unlessMissing(readBytes(bucket, key, { length: start.length || 1, signal }));
  return found !== undefined && start.every((byte, index) => byte === found.bytes[index]);
}

/** Turns an ETag, which servers send with or without quotes, into a version. */
export function versionOf(key: string, etag: string | undefined): string {
  const version = etag?.replace(/^W\/|"/g, '');
  if (!version) throw badReply(key, 'ETag');
  return version;
}

async function get(bucket: Bucket, key: string, options: ReadOptions): Promise<GetObjectCommandOutput> {
  const { offset = 0, length, version, signal } = options;
  const send = (range?: string): Promise<GetObjectCommandOutput> => getRange(bucket, key, range, signal);
  if (offset === 0 && length === undefined) return send();
  const ranged = send(`bytes=${offset}-${length === undefined ? '' : offset + length - 1}`);
  // 416 means that the object is empty or, at a later offset, that a shorter version has replaced it.
  if (offset === 0) return (await unlessStatus([416], ranged)) ?? send();
  return ranged.catch((error: unknown) => {
    throw version !== undefined && replyOf(error).status === 416 ? conflict(key, {}, error) : error;
  });
}

async function getRange(
  bucket: Bucket,
  key: string,
  Range: string | undefined,
  signal: AbortSignal | undefined,
): Promise<GetObjectCommandOutput> {
  return sendCommand(
    bucket,
    { doing: 'Reading', key, signal },
    new GetObjectCommand({ ...objectParams(bucket, key), Range }),
  );
}

function toStoredObject(key: string, headers: HeadObjectCommandOutput, size: number | undefined): StoredObject {
  if (size === undefined || !Number.isSafeInteger(size)) throw badReply(key, 'size');
  return {
    size,
    version: versionOf(key, headers.ETag),
    lastModified: headers.LastModified ?? new Date(0),
    contentType: headers.ContentType,
    metadata: decodeMetadata(headers.Metadata),
  };
}

/** Cuts the wanted range out of the body, for a server that ignored `Range`. */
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

function badReply(key: string, what: string): AcsError {
  const message = `The S3 server gave no usable ${what} for ${quote(key)}. Check the endpoint, and any proxy before it.`;
  return new AcsError('storage_failed', message);
}
