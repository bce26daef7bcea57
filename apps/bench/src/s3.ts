// A real S3 server for a group, and its contenders' way to it.

import type { StorageDriver } from '@acs/storage';
import type { S3Client } from '@aws-sdk/client-s3';
import type { Group, Task } from './group.js';

const PROGRAMS = { startCeph: 'radosgw', startMinio: 'minio' };

/** Has a group start a server. */
export function withS3(start: keyof typeof PROGRAMS): Pick<Group, 'needs' | 'prepare'> {
  return {
    needs: PROGRAMS[start],
    async prepare() {
      const { directEndpoint, bucket, env, close } = await (await import('@acs/testkit/s3'))[start]();
      const keys = { id: env.AWS_ACCESS_KEY_ID ?? '', secret: env.AWS_SECRET_ACCESS_KEY ?? '' };
      return { shared: { endpoint: directEndpoint, bucket, ...keys }, close };
    },
  };
}

/** A client for the group's server, and a driver on that client. */
export async function connectS3(shared: Task['shared']): Promise<{ client: S3Client; driver: StorageDriver }> {
  const { endpoint, bucket = '', id = '', secret = '' } = shared;
  const [{ s3Driver }, { S3Client }] = await Promise.all([import('@acs/storage-s3'), import('@aws-sdk/client-s3')]);
  const client = new S3Client({
    endpoint,
    credentials: { accessKeyId: id, secretAccessKey: secret },
    region: 'us-east-1',
    forcePathStyle: true,
    requestChecksumCalculation: 'WHEN_REQUIRED',
  });
  return { client, driver: s3Driver({ client, bucket }) };
}
