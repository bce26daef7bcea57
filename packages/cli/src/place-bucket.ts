// Stores in a cloud. Each SDK is loaded only when a place needs it, and finds its credentials in its own usual way.

import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { StorageDriver } from '@acs/storage';
import { usageError } from './errors.js';
import { installed, setting } from './optional.js';
import type { Location } from './places.js';

const DRIVERS = new Map<string, (bucket: string) => Promise<StorageDriver>>([
  ['s3', inS3],
  ['gs', inGcs],
  ['az', inAzure],
]);

/** Splits `SCHEME://BUCKET/KEY`. The key is taken as it is written, with no percent-decoding, as the clouds' own tools do. */
export async function locateInBucket(place: string): Promise<Location> {
  const [, scheme = '', bucket = '', key = ''] = /^([^:]+):\/\/([^/]*)\/?(.*)$/s.exec(place) ?? [];
  const open = DRIVERS.get(scheme.toLowerCase());
  if (!open) throw usageError(`${scheme}:// places are not supported. Give a path, or an s3://, gs:// or az:// URL.`);
  if (!/^[\w$][\w.-]*$/.test(bucket))
    throw usageError(`${quote(bucket)} is not a bucket's name. Write ${scheme}://BUCKET/KEY.`);
  return { driver: await open(bucket), key };
}

async function inS3(bucket: string): Promise<StorageDriver> {
  const { s3Driver } = await installed('s3:// places', import('@acs/storage-s3'));
  const { S3Client } = await installed('s3:// places', import('@aws-sdk/client-s3'));
  // Other servers seldom have a host name for each bucket, and the SDK has no variable for this.
  const forcePathStyle = (setting('AWS_ENDPOINT_URL_S3') ?? setting('AWS_ENDPOINT_URL')) !== undefined;
  return s3Driver({ client: new S3Client({ forcePathStyle, followRegionRedirects: true }), bucket });
}

async function inGcs(bucket: string): Promise<StorageDriver> {
  const { gcsDriver } = await installed('gs:// places', import('@acs/storage-gcs'));
  const { Storage } = await installed('gs:// places', import('@google-cloud/storage'));
  return gcsDriver({ client: new Storage(), bucket });
}

async function inAzure(container: string): Promise<StorageDriver> {
  const { azureDriver } = await installed('az:// places', import('@acs/storage-azure'));
  const { BlobServiceClient, StorageSharedKeyCredential } = await installed(
    'az:// places',
    import('@azure/storage-blob'),
  );
  const connection = setting('AZURE_STORAGE_CONNECTION_STRING');
  if (connection) return azureDriver({ client: BlobServiceClient.fromConnectionString(connection), container });

  const account = setting('AZURE_STORAGE_ACCOUNT') ?? '';
  if (!/^[a-z\d]+$/.test(account)) {
    throw new AcsError(
      'invalid_argument',
      "Set AZURE_STORAGE_CONNECTION_STRING, or AZURE_STORAGE_ACCOUNT to the account's name.",
    );
  }
  const key = setting('AZURE_STORAGE_KEY');
  const credential = key
    ? new StorageSharedKeyCredential(account, key)
    : new (await installed('az:// places', import('@azure/identity'))).DefaultAzureCredential();
  return azureDriver({
    client: new BlobServiceClient(`https://${account}.blob.core.windows.net`, credential),
    container,
  });
}
