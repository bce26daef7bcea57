// R2 accepts one write a second to each object key, and answers 429 to more.

import { abortable } from '@acs/storage/driver';
import {
  CompleteMultipartUploadCommand,
  CopyObjectCommand,
  DeleteObjectCommand,
  PutObjectCommand,
  type S3Client,
} from '@aws-sdk/client-s3';
import type { Bucket } from '../bucket.js';

const WRITES = [PutObjectCommand, CopyObjectCommand, CompleteMultipartUploadCommand, DeleteObjectCommand];

/** Milliseconds between two writes. */
const INTERVAL = 1050;

/** Wraps the bucket for a series of writes to one object key, spacing them out if the server limits their rate. */
export function withWriteRateLimit(bucket: Bucket): Bucket {
  const { client, server } = bucket;
  let last = Number.NEGATIVE_INFINITY;
  async function send(command: PutObjectCommand, options: { abortSignal?: AbortSignal }): Promise<unknown> {
    if (!WRITES.some((type) => command instanceof type)) return client.send(command, options);
    const wait = last + INTERVAL - performance.now();
    if (server.limitsWrites && wait > 0)
      await abortable(new Promise((resolve) => setTimeout(resolve, wait)), options.abortSignal);
    return client.send(command, options).finally(() => {
      last = performance.now();
    });
  }
  return { ...bucket, client: { config: client.config, send: send as S3Client['send'] } };
}
