import { AcsError, type Cancellable, type Metadata, notFound, quote } from '@acs/storage/driver';
import type { Storage } from '@google-cloud/storage';
import { type Call, sendJson, serverMessage } from './http.js';

/** A bucket, and the client that reaches it. */
export interface Bucket {
  client: Storage;
  name: string;
}

/** An object as the JSON API describes it. Its 64-bit numbers are strings, and stay so. */
export interface Resource {
  name: string;
  size: string;
  generation: string;
  metageneration: string;
  updated: string;
  /** Set on a version that is no longer the live one. */
  timeDeleted?: string;
  contentType?: string;
  metadata?: Metadata;
  cacheControl?: string;
  contentDisposition?: string;
  contentEncoding?: string;
  contentLanguage?: string;
  contexts?: object;
  customTime?: string;
  storageClass?: string;
  kmsKeyName?: string;
}

const UNSTORABLE = /[\r\n]|^\.\.?$|^\.well-known\/acme-challenge\//;

/** Returns the object key, or throws if Google Cloud Storage cannot hold it. */
export function checkKey(key: string): string {
  if (!UNSTORABLE.test(key) && Buffer.byteLength(key) <= 1024) return key;
  throw new AcsError(
    'invalid_argument',
    `Google Cloud Storage cannot hold the key ${quote(key)}. Use at most 1,024 bytes with no line break, other than "." ` +
      'and outside .well-known/acme-challenge/.',
  );
}

/** The path of an object in the API, or without `key` that of the listing. */
export function pathOf({ name }: Bucket, key?: string): string {
  return `/b/${name}/o${key === undefined ? '' : `/${encodeURIComponent(checkKey(key))}`}`;
}

/** Like `pathOf`, but returns the whole URL at the client's endpoint. */
export function urlOf(bucket: Bucket, key?: string): string {
  return bucket.client.baseUrl.replace(/\/+$/, '') + pathOf(bucket, key);
}

/** Rethrows an error, as `not_found` if the object is missing. A missing bucket answers 404 too, so rule that out. */
async function rethrow(bucket: Bucket, key: string, error: unknown, { signal }: Cancellable): Promise<never> {
  const message = serverMessage(error, 404);
  if (message === undefined) throw error;
  if (!message.startsWith('No such object')) {
    const doing = `Finding the bucket ${quote(bucket.name)}`;
    await sendJson(bucket.client, { doing, url: urlOf(bucket), query: { maxResults: '1' }, signal });
  }
  throw notFound(key, error);
}

/** Sends a request about one object. `verb` is the last part of the path, for a request that has one. */
export async function callObject<T = Resource>(
  bucket: Bucket,
  key: string,
  { verb = '', ...call }: Omit<Call, 'url'> & { verb?: string },
): Promise<T> {
  return sendJson<T>(bucket.client, { ...call, url: urlOf(bucket, key) + verb }).catch((error: unknown) =>
    rethrow(bucket, key, error, call),
  );
}

/** Fetches an object's description, or throws `not_found`. */
export function getResource(bucket: Bucket, key: string, { signal }: Cancellable): Promise<Resource> {
  return callObject(bucket, key, { doing: `Reading ${quote(key)}`, signal });
}

/** Lists the objects that match a query, through all its pages. */
export async function* listResources(
  bucket: Bucket,
  query: Call['query'],
  { signal }: Cancellable,
): AsyncGenerator<Resource> {
  let pageToken: string | undefined;
  do {
    const page = await sendJson<{ items?: Resource[]; nextPageToken?: string }>(bucket.client, {
      doing: `Listing the bucket ${quote(bucket.name)}`,
      url: urlOf(bucket),
      query: { ...query, pageToken },
      signal,
    });
    yield* page.items ?? [];
    pageToken = page.nextPageToken;
  } while (pageToken);
}
