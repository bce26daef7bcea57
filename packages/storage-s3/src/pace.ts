// R2 takes one write a second to a key, and answers 429 to more.

import { abortable } from '@acs/storage/driver';
import {
  CompleteMultipartUploadCommand,
  CopyObjectCommand,
  DeleteObjectCommand,
  PutObjectCommand,
  type S3Client,
} from '@aws-sdk/client-s3';
import type { Bucket } from './bucket.js';

const WRITES = [PutObjectCommand, CopyObjectCommand, CompleteMultipartUploadCommand, DeleteObjectCommand];

/** Milliseconds between two writes. */
const INTERVAL = 1050;

/** The same bucket, for a series of writes to one key. They are spaced out if the server limits their rate. */
export function paced(bucket: Bucket): Bucket {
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
