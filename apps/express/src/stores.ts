// Where files and unfinished uploads are kept. An SDK is loaded only if its variable is set.

import { join, resolve, sep } from 'node:path';
import type { StorageDriver } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import type { UploadStore } from '@acs/uploads';
import { fsStore } from '@acs/uploads/fs';
import { setting } from './config.js';
import { logError } from './errors.js';

/** An S3 bucket, or else the folder. */
export async function openDriver(dataFolder: string): Promise<StorageDriver> {
  const bucket = setting('ACS_S3_BUCKET');
  console.log(`Encrypted files are kept in ${bucket ? `the bucket ${bucket}` : dataFolder}.`);
  return bucket ? openBucket(bucket) : fsDriver({ root: dataFolder });
}

/** Where tenants' keys and files are kept: a bucket of their own, or else a folder. */
export async function openTenantDriver(dataFolder: string): Promise<StorageDriver> {
  const bucket = setting('ACS_TENANTS_S3_BUCKET');
  const folder = resolve(setting('ACS_TENANTS') ?? '.acs-tenants');
  // Among the other files, a tenant's key could be deleted or replaced like any of them.
  if (bucket ? bucket === setting('ACS_S3_BUCKET') : join(folder, sep).startsWith(join(dataFolder, sep)))
    throw new Error('Tenants need a folder or a bucket of their own. Check ACS_TENANTS and ACS_TENANTS_S3_BUCKET.');
  return bucket ? openBucket(bucket) : fsDriver({ root: folder });
}

async function openBucket(bucket: string): Promise<StorageDriver> {
  const { S3Client } = await import('@aws-sdk/client-s3');
  const { s3Driver } = await import('@acs/storage-s3');
  const client = new S3Client({
    forcePathStyle: Boolean(setting('AWS_ENDPOINT_URL_S3') ?? setting('AWS_ENDPOINT_URL')),
    // Each download holds a connection, so with the SDK's 50 a few slow clients would stall all the others.
    requestHandler: { httpAgent: { maxSockets: 1000 }, httpsAgent: { maxSockets: 1000 } },
  });
  return s3Driver({ client, bucket });
}

/** Redis, which several servers can share, or else a folder. */
export async function openUploadStore(): Promise<UploadStore> {
  const url = setting('ACS_REDIS_URL');
  if (!url) return fsStore({ root: setting('ACS_UPLOADS') ?? '.acs-uploads' });
  const { Redis } = await import('ioredis');
  const { redisStore } = await import('@acs/uploads/redis');
  const client = new Redis(url).on('error', (error) => logError(`Redis: ${error.message}`));
  return redisStore({ client });
}
