import { azureDriver } from '@acs/storage-azure';
import { gcsDriver } from '@acs/storage-gcs';
import { s3Driver } from '@acs/storage-s3';
import { KiB, MiB, sampleBytes } from '@acs/testkit';
import { startAzurite } from '@acs/testkit/azurite';
import { startGcs } from '@acs/testkit/gcs';
import { startS3StandIn } from '@acs/testkit/s3';
import { afterAll, afterEach, vi } from 'vitest';
import { attributes } from './set-up.js';
import { interrupting } from './stores.js';

export const [s3, gcs, azure] = await Promise.all([startS3StandIn(), startGcs(), startAzurite()]);
afterAll(() => Promise.all([s3.close(), gcs.close(), azure.close()]));

const bytes = sampleBytes(7 * MiB);
export const blob = (key) => azure.client.getContainerClient(azure.container).getBlockBlobClient(key);
const resource = (key) =>
  [...gcs.versions].find((version) => version.state === 'live' && version.resource.name === key).resource;
const s3Headers = {
  'cache-control': 'private',
  'x-amz-storage-class': 'STANDARD_IA',
  'x-amz-server-side-encryption': 'aws:kms',
  'x-amz-server-side-encryption-aws-kms-key-id': 'bucket-key',
};

export const onS3 = {
  name: 'the S3 stand-in',
  server: s3.server,
  driver: s3Driver({ client: s3.client, bucket: s3.bucket, partSize: 5 * MiB }),
  interrupt: interrupting(s3.server),
  large: bytes.subarray(0, 5 * MiB + 1000),
  inline: { body: bytes, most: 6 * MiB },
  extras: { headers: s3Headers, tags: [['team', 'a b']] },
  decorate(key) {
    const entry = s3.store.objects.get(key);
    Object.assign(entry, { headers: { ...entry.headers, ...s3Headers }, tags: [['team', 'a b']] });
  },
  describe: (key) => s3.store.objects.get(key),
  remember(key) {
    const entry = s3.store.objects.get(key);
    return () => s3.store.objects.set(key, entry);
  },
  keepVersions: (versioning) => Object.assign(s3.store, { versioning, oldVersions: [] }),
  archive: (key) => Object.assign(s3.store.objects.get(key).headers, { 'x-amz-storage-class': 'GLACIER' }),
};
export const onGcs = {
  name: 'the GCS stand-in',
  server: gcs.server,
  driver: gcsDriver({ client: gcs.client, bucket: gcs.bucket, partSize: MiB }),
  interrupt: interrupting(gcs.server),
  large: bytes.subarray(0, MiB + 1000),
  inline: { body: bytes.subarray(0, 2 * MiB), most: 2.5 * MiB },
  extras: { cacheControl: 'private', storageClass: 'NEARLINE', kmsKeyName: 'keys/k/cryptoKeyVersions/1' },
  decorate: (key) => Object.assign(resource(key), onGcs.extras),
  describe: resource,
  keepVersions(versioning) {
    gcs.settings.versioning = versioning;
    gcs.versions.clear();
  },
};
export const onAzure = {
  name: 'Azurite',
  server: azure.server,
  driver: azureDriver({ client: azure.client, container: azure.container, partSize: MiB }),
  interrupt: interrupting(azure.server),
  large: onGcs.large,
  inline: { body: onGcs.large, most: 200 * KiB },
  extras: { cacheControl: 'private', accessTier: 'Cool', tags: { team: 'a b' } },
  async decorate(key) {
    await blob(key).setHTTPHeaders({ blobContentType: attributes.contentType, blobCacheControl: 'private' });
    await blob(key).setTags({ team: 'a b' });
    await blob(key).setAccessTier('Cool');
  },
  describe: async (key) => ({ ...(await blob(key).getProperties()), tags: (await blob(key).getTags()).tags }),
  archive: (key) => blob(key).setAccessTier('Archive'),
};

afterEach(() => {
  vi.useRealTimers();
  for (const { server } of [s3, gcs, azure]) server.reset();
});

/** A prefix that no other test has. */
export const newPrefix = () => `${crypto.randomUUID()}/`;
