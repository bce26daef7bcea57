// A stand-in for the JSON API of Google Cloud Storage, written from its documentation. It checks no credentials.

import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { Storage } from '@google-cloud/storage';
import { Bucket, crc32cOf, type Fields, type GcsSettings, type Version } from './gcs-bucket.js';
import { ServiceError, startServer, type TestServer } from './server.js';

/** The stand-in, with one empty bucket. */
export interface Gcs {
  server: TestServer;
  /** It retries a request once, with almost no wait. */
  client: Storage;
  bucket: string;
  /** What points a plain `new Storage()` in another process at the stand-in. */
  env: { STORAGE_EMULATOR_HOST: string };
  settings: GcsSettings;
  /** Every generation that the bucket holds. */
  versions: Set<Version>;
  close(): Promise<void>;
}

/** With STORAGE_EMULATOR_HOST, the SDK leaves `/storage/v1` out of all but uploads. */
const ROUTE =
  /^(?:\/upload)?(?:\/storage\/v1)?\/b\/([^/]+)\/o(?:\/([^/]+))?(?:\/(compose|rewriteTo)(?:\/b\/[^/]+\/o\/([^/]+))?)?$/;

/** The most that one request of a rewrite copies. */
const REWRITE_STEP = 8 * 1024 * 1024;

/** Starts the stand-in. It takes uploads of the types `multipart` and, in a single request, `resumable`. */
export async function startGcs(settings: Partial<GcsSettings> = {}): Promise<Gcs> {
  const bucket = new Bucket();
  const server = await startServer(async (request, response) => {
    const body = await buffer(request);
    const reply = (status: number, json: object): unknown =>
      response.writeHead(status, { 'content-type': 'application/json; charset=UTF-8' }).end(JSON.stringify(json));
    try {
      const json = route(bucket, request, body, response);
      if (json) reply(200, json);
    } catch (error) {
      const { status = 400, message } = error as ServiceError;
      reply(status, { error: { code: status, message, errors: [{ message }] } });
    }
  });
  const retryOptions = { maxRetries: 1, maxRetryDelay: 0.001 };
  return {
    server,
    // Version 9 of the SDK signs its own requests to any endpoint. With a key, it looks for no credentials.
    client: new Storage({ apiEndpoint: server.url, projectId: 'acs-test', apiKey: 'dummy', retryOptions }),
    bucket: bucket.name,
    env: { STORAGE_EMULATOR_HOST: server.url },
    settings: Object.assign(bucket.settings, settings),
    versions: bucket.versions,
    close: server.close,
  };
}

/** Returns the JSON to answer with, or `undefined` if it has already answered. */
function route(bucket: Bucket, request: IncomingMessage, body: Buffer, response: ServerResponse): object | undefined {
  const url = new URL(`http://${request.headers.host}${request.url}`);
  const query = url.searchParams;
  const [, bucketName, name, verb, target = ''] =
    ROUTE.exec(url.pathname)?.map((part) => part && decodeURIComponent(part)) ?? [];
  if (bucketName !== bucket.name)
    throw new ServiceError(404, bucketName ? 'The specified bucket does not exist.' : 'Not Found');
  if (name === undefined)
    return request.method === 'GET' ? bucket.list(query) : upload(bucket, request, url, body, response);

  const json = JSON.parse(body.toString() || '{}');
  if (verb === 'compose') return compose(bucket, name, json, query);
  if (verb === 'rewriteTo')
    return rewrite(bucket, bucket.get(name, query.get('sourceGeneration')), target, json, query);
  const version = bucket.select(name, query);
  if (request.method === 'PATCH') bucket.patch(version, json);
  if (request.method === 'DELETE') {
    checkMayDelete(bucket);
    bucket.retire(version, bucket.settings.versioning && !query.has('generation'));
    return void response.writeHead(204).end();
  }
  return query.get('alt') === 'media' ? void download(version, request, response) : version.resource;
}

function upload(bucket: Bucket, request: IncomingMessage, url: URL, body: Buffer, response: ServerResponse): object {
  const query = url.searchParams;
  function create(json: string, bytes: Buffer, contentType?: string): object {
    const fields: Fields = { contentType, ...JSON.parse(json || '{}') };
    const { resource } = bucket.create(query.get('name') ?? fields.name ?? '', bytes, fields, query);
    // The checksum is slow to compute, and only the SDK's own uploads look at it.
    return request.headers['x-goog-api-client'] ? { ...resource, crc32c: crc32cOf(bytes) } : resource;
  }

  if (request.method === 'PUT') return create(query.get('fields') ?? '', body, query.get('type') || undefined);
  if (query.get('uploadType') === 'resumable') {
    query.set('fields', body.toString());
    query.set('type', String(request.headers['x-upload-content-type'] ?? ''));
    response.setHeader('location', url.href);
    return {};
  }
  const delimiter = `\r\n--${/boundary=(.+)/.exec(request.headers['content-type'] ?? '')?.[1]}`;
  const middle = body.indexOf(delimiter);
  const end = body.lastIndexOf(`${delimiter}--`);
  if (middle < 0 || end <= middle) throw new ServiceError(400, 'The multipart body must have two parts.');
  const json = body.indexOf('\r\n\r\n') + 4;
  const media = body.indexOf('\r\n\r\n', middle) + 4;
  const contentType = /content-type: (.*)/i.exec(body.toString('utf8', middle, media))?.[1];
  return create(body.toString('utf8', json, middle), body.subarray(media, end), contentType);
}

interface ComposeRequest {
  destination?: Fields;
  sourceObjects?: { name: string; generation?: string }[];
  deleteSourceObjects?: boolean;
}

function checkMayDelete({ settings }: Bucket): void {
  if (settings.refusesDeletes) throw new ServiceError(403, 'The caller does not have storage.objects.delete access.');
}

function compose(bucket: Bucket, name: string, request: ComposeRequest, query: URLSearchParams): object {
  const { destination = {}, sourceObjects = [], deleteSourceObjects } = request;
  if (deleteSourceObjects) checkMayDelete(bucket);
  if (sourceObjects.length < 1 || sourceObjects.length > 32)
    throw new ServiceError(400, 'Compose takes 1 to 32 components.');
  const sources = sourceObjects.map((source) => bucket.get(source.name, source.generation));
  if (sources.some(({ resource }) => resource.storageClass !== (destination.storageClass ?? 'STANDARD')))
    throw new ServiceError(400, 'The components must have the storage class of the destination.');
  const { resource } = bucket.create(name, Buffer.concat(sources.map(({ bytes }) => bytes)), destination, query);
  // These are deleted for good, whatever the bucket's versioning and soft delete.
  if (deleteSourceObjects) for (const source of sources) bucket.versions.delete(source);
  return resource;
}

function rewrite(bucket: Bucket, source: Version, name: string, fields: Fields, query: URLSearchParams): object {
  const copied = Number(query.get('rewriteToken')) + REWRITE_STEP;
  if (copied < source.bytes.length) return { done: false, rewriteToken: String(copied) };
  const described = Object.keys(fields).length > 0 ? fields : source.resource;
  return { done: true, resource: bucket.create(name, source.bytes, described, query).resource };
}

function download({ bytes, resource }: Version, request: IncomingMessage, response: ServerResponse): unknown {
  const send = (status: number, body: Buffer): unknown =>
    response.writeHead(status, { 'content-length': body.length }).end(body);
  if (resource.contentEncoding === 'gzip') {
    if (!request.headers['accept-encoding']?.includes('gzip')) return send(200, gunzipSync(bytes));
    response.setHeader('content-encoding', 'gzip');
  }
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '') ?? [];
  if (first === undefined) return send(200, bytes);
  const start = Number(first);
  const end = last ? Math.min(Number(last) + 1, bytes.length) : bytes.length;
  if (start >= end) throw new ServiceError(416, 'The requested range cannot be satisfied.');
  response.setHeader('content-range', `bytes ${start}-${end - 1}/${bytes.length}`);
  return send(206, bytes.subarray(start, end));
}
