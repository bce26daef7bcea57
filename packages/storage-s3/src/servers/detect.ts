// Detects which server a client talks to, since some need special handling.

import { HeadObjectCommand, type S3Client, type S3ServiceException } from '@aws-sdk/client-s3';
import { type Bucket, objectParams, type Server } from '../bucket.js';
import { request } from '../requests/request.js';

type Headers = Record<string, string | undefined>;

/** S3's own hosts. A load balancer or an instance under `amazonaws.com` may run any server. */
export const AMAZON_HOST: RegExp = /^(?!.*\.(elb|compute(-1)?)\.)(.+\.)?s3[.-](.+\.)?amazonaws\.com(\.cn)?$/;

/** Whether this kind of server stores object keys as paths, so that it lists by folder and one key can hide another. */
export function storesKeysAsPaths(kind: Server['kind']): kind is 'minio' | 'seaweedfs' {
  return kind === 'minio' || kind === 'seaweedfs';
}

/** Wraps a client so that every answer updates `server`. The client itself is not changed. */
export function withServerDetection(client: S3Client, server: Server): Bucket['client'] {
  const send = (command: HeadObjectCommand, options: object): unknown => {
    command.middlewareStack.add(
      (next) => async (args) => {
        const result = await next(args);
        const { statusCode = 0, headers = {} } = Object(result.response);
        recordReply(server, statusCode, headers);
        return result;
      },
      { step: 'deserialize', priority: 'low' },
    );
    return client.send(command, options);
  };
  return { config: client.config, send: send as S3Client['send'] };
}

function recordReply(server: Server, status: number, headers: Headers): void {
  if (status === 429 || headers.server === 'cloudflare') server.limitsWrites = true;
  // An outage may be reported by a proxy, which says nothing about the server behind it.
  if (status < 500 && (server.kind ?? 'other') === 'other') server.kind = kindOf(headers);
}

/** A reverse proxy may replace `Server`, so the form of the request ids counts too. */
function kindOf({ server = '', 'x-amz-request-id': id = '', 'x-amz-id-2': host = '' }: Headers): Server['kind'] {
  if (server === 'AmazonS3') return 'amazon';
  if (/^MinIO/i.test(server) || (/^[\dA-F]{16}$/.test(id) && /^[\da-f]{64}$/.test(host))) return 'minio';
  if (/^SeaweedFS/i.test(server) || (/^[\dA-F]{24}$/.test(id) && !host)) return 'seaweedfs';
  return 'other';
}

/** Returns the kind of server. If that is not yet known, and the host is not Amazon's, it sends a HEAD for `key`. */
export async function detectServer(
  bucket: Bucket,
  key: string,
  signal: AbortSignal | undefined,
): Promise<Server['kind']> {
  const { server } = bucket;
  if (server.kind) return server.kind;
  const command = new HeadObjectCommand(objectParams(bucket, key));
  command.middlewareStack.add(
    (next) => async (args) => {
      if (!AMAZON_HOST.test(Object(args.request).hostname)) return next(args);
      server.kind = 'amazon';
      return { output: { $metadata: {} }, response: {} };
    },
    { step: 'build', priority: 'high' },
  );
  await request(bucket, { doing: 'Looking for', key, signal }, (options) =>
    bucket.client.send(command, options).catch((error: unknown) => {
      if (!server.kind) throw error;
    }),
  );
  server.kind ??= 'other';
  return server.kind;
}

/** Detects Garage, which no header names. It treats the key `/` as the bucket, and so returns no ETag for it. */
export async function isGarage(bucket: Bucket, signal: AbortSignal | undefined): Promise<boolean> {
  const { server } = bucket;
  if ((await detectServer(bucket, '.acs', signal)) !== 'other') return false;
  server.isGarage ??= await request(bucket, { doing: 'Looking at', signal }, (options) =>
    bucket.client.send(new HeadObjectCommand(objectParams(bucket, '/')), options).then(
      ({ ETag }) => !ETag,
      (error: Partial<S3ServiceException>) => {
        const { httpStatusCode = 500, requestId } = error.$metadata ?? {};
        if (httpStatusCode >= 500 || httpStatusCode === 429) throw error;
        // Credentials that only write are refused. Garage's refusals have no request id.
        return httpStatusCode === 403 && !requestId;
      },
    ),
  );
  return server.isGarage;
}
