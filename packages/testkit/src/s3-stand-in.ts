import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import { listObjects, listUploads, listVersions } from './s3-listings.js';
import * as objects from './s3-objects.js';
import { authorise } from './s3-permissions.js';
import { type Call, Refusal, type Reply, refuse, type Store, xml } from './s3-store.js';
import type { Handler } from './server.js';

/** A stand-in for one S3 bucket. Each request takes effect at one moment, once its body has arrived. */
export function standIn(bucket: string, store: Store): Handler {
  return async (request, response) => {
    const [, name, path = '', search] = /^\/([^/?]*)\/?([^?]*)(.*)$/.exec(request.url ?? '') ?? [];
    const body = Buffer.concat(await request.toArray());
    const call = {
      store,
      key: decodeURIComponent(path),
      query: new URLSearchParams(search),
      headers: request.headers,
      body,
    };
    let reply: Reply;
    try {
      if (name !== bucket) refuse(404, 'NoSuchBucket');
      authorise(request.method, call);
      checkBody(call);
      reply = call.key === '' ? onBucket(request.method, call) : onObject(request.method, call);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      reply = error.reply;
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

function onObject(method: string | undefined, call: Call): Reply {
  const subject = ['uploads', 'uploadId', 'tagging', 'acl'].find((name) => call.query.has(name)) ?? 'object';
  switch (`${method} ${subject}`) {
    case 'HEAD object':
    case 'GET object':
      return objects.getObject(call, method === 'HEAD');
    case 'PUT object':
      return call.headers['x-amz-copy-source'] ? objects.copyObject(call) : objects.putObject(call);
    case 'DELETE object':
      return objects.deleteObject(call);
    case 'GET tagging':
      return objects.getTags(call);
    case 'POST uploads':
      return objects.createUpload(call);
    case 'PUT uploadId':
      return objects.uploadPart(call);
    case 'GET uploadId':
      return objects.listParts(call);
    case 'POST uploadId':
      return objects.completeUpload(call);
    case 'DELETE uploadId':
      return objects.abortUpload(call);
    default:
      return refuse(501, 'NotImplemented');
  }
}
