// Stores in a cloud. Each SDK is loaded only when a place needs it, and finds its credentials in its own usual way.

import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { StorageDriver } from '@acs/storage';
import { envVariable } from '../environment.js';
import { usageError } from '../errors.js';
import { importOptional } from '../optional-packages.js';
import type { Location } from './location.js';

const DRIVERS = new Map<string, (bucket: string) => Promise<StorageDriver>>([
  ['s3', openS3],
  ['gs', openGcs],
  ['az', openAzure],
]);

/** Splits `SCHEME://BUCKET/KEY`. The object key is not percent-decoded, as in the clouds' own tools. */
export async function locateInBucket(place: string): Promise<Location> {
  const [, scheme = '', bucket = '', key = ''] = /^([^:]+):\/\/([^/]*)\/?(.*)$/s.exec(place) ?? [];
  const open = DRIVERS.get(scheme.toLowerCase());
  if (!open) throw usageError(`${scheme}:// places are not supported. Give a path, or an s3://, gs:// or az:// URL.`);
  if (!/^[\w$][\w.-]*$/.test(bucket))
    throw usageError(`${quote(bucket)} is not a bucket's name. Write ${scheme}://BUCKET/KEY.`);
  return { driver: await open(bucket), key };
}

async function openS3(bucket: string): Promise<StorageDriver> {
  const { s3Driver } = await importOptional('s3:// places', import('@acs/storage-s3'));
  const { S3Client } = await importOptional('s3:// places', import('@aws-sdk/client-s3'));
  // Other servers seldom have a host name for each bucket, and the SDK has no variable for this.
  const forcePathStyle = (envVariable('AWS_ENDPOINT_URL_S3') ?? envVariable('AWS_ENDPOINT_URL')) !== undefined;
  // Small files wait their turn for the SDK's 50 connections. That is intended, so it need not warn of it.
  const requestHandler = { socketAcquisitionWarningTimeout: 3_600_000 };
  return s3Driver({ client: new S3Client({ forcePathStyle, followRegionRedirects: true, requestHandler }), bucket });
}

async function openGcs(bucket: string): Promise<StorageDriver> {
  const { gcsDriver } = await importOptional('gs:// places', import('@acs/storage-gcs'));
  const { Storage } = await importOptional('gs:// places', import('@google-cloud/storage'));
  return gcsDriver({ client: new Storage(), bucket });
}

async function openAzure(container: string): Promise<StorageDriver> {
  const { azureDriver } = await importOptional('az:// places', import('@acs/storage-azure'));
  const { BlobServiceClient, StorageSharedKeyCredential } = await importOptional(
    'az:// places',
    import('@azure/storage-blob'),
  );
  const connection = envVariable('AZURE_STORAGE_CONNECTION_STRING');
  if (connection) return azureDriver({ client: BlobServiceClient.fromConnectionString(connection), container });

  const account = envVariable('AZURE_STORAGE_ACCOUNT') ?? '';
  if (!/^[a-z\d]+$/.test(account)) {
    throw new AcsError(
      'invalid_argument',
      "Set AZURE_STORAGE_CONNECTION_STRING, or AZURE_STORAGE_ACCOUNT to the account's name.",
    );
  }
  const key = envVariable('AZURE_STORAGE_KEY');
  const url = `https://${account}.blob.core.windows.net`;
  if (key)
    return azureDriver({ client: new BlobServiceClient(url, new StorageSharedKeyCredential(account, key)), container });
  const { DefaultAzureCredential } = await importOptional('az:// places', import('@azure/identity'));
  return azureDriver({ client: new BlobServiceClient(url, new DefaultAzureCredential()), container });
}
