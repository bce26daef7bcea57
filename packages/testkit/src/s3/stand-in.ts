import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import { type Handler, ServiceError } from '../server.js';
import { listObjects, listUploads, listVersions } from './listings.js';
import * as objects from './objects.js';
import { authorise } from './permissions.js';
import { type Call, type Reply, refuse, type Store, xml } from './store.js';

/** A stand-in for one S3 bucket. Each request takes effect at one moment, once its body has arrived. */
export function standIn(bucket: string, store: Store): Handler {
  return async (request, response) => {
    const [, name, path = '', search] = /^\/([^/?]*)\/?([^?]*)(.*)$/.exec(request.url ?? '') ?? [];
    const body = Buffer.concat(await request.toArray());
    const query = new URLSearchParams(search);
    const call = { store, key: decodeURIComponent(path), query, headers: request.headers, body };
    let reply: Reply;
    try {
      if (name !== bucket) refuse(404, 'NoSuchBucket');
      authorise(request.method, call);
      checkBody(call);
      reply = call.key === '' ? onBucket(request.method, call) : onObject(request.method, call);
    } catch (error) {
      if (!(error instanceof ServiceError)) throw error;
      reply = { status: error.status, body: xml('Error', { Code: error.code, Message: error.message }) };
    }
    response.writeHead(reply.status ?? 200, reply.headers);
    if (Array.isArray(reply.body)) await pipeline(reply.body, response);
    else response.end(reply.body);
  };
}

function checkBody({ headers, body }: Call): void {
  if (headers['x-amz-decoded-content-length']) refuse(501, 'NotImplemented');
  const checksum = headers['x-amz-checksum-crc32'];
  if (checksum && Buffer.from(String(checksum), 'base64').readUInt32BE() !== crc32(body)) refuse(400, 'BadDigest');
}

function onBucket(method: string | undefined, call: Call): Reply {
  const { query, store } = call;
  if (method === 'PUT' && query.size === 0) return {};
  if (method !== 'GET') refuse(501, 'NotImplemented');
  if (query.has('versioning'))
    return { body: xml('VersioningConfiguration', { Status: store.versioning ? 'Enabled' : undefined }) };
  if (query.has('versions')) return listVersions(call);
  if (query.has('uploads')) return listUploads(call);
  return query.has('list-type') ? listObjects(call) : refuse(501, 'NotImplemented');
}

/** The operations on an object, by method and by the query parameter that selects them. */
const OPERATIONS: Record<string, (call: Call) => Reply> = {
  'HEAD object': (call) => objects.getObject(call, true),
  'GET object': (call) => objects.getObject(call, false),
  'PUT object': (call) => (call.headers['x-amz-copy-source'] ? objects.copyObject(call) : objects.putObject(call)),
  'DELETE object': objects.deleteObject,
  'GET tagging': objects.getTags,
  'POST uploads': objects.createUpload,
  'PUT uploadId': objects.uploadPart,
  'GET uploadId': objects.listParts,
  'POST uploadId': objects.completeUpload,
  'DELETE uploadId': objects.abortUpload,
};

function onObject(method: string | undefined, call: Call): Reply {
  const subject = ['uploads', 'uploadId', 'tagging', 'acl'].find((name) => call.query.has(name)) ?? 'object';
  return OPERATIONS[`${method} ${subject}`]?.(call) ?? refuse(501, 'NotImplemented');
}
