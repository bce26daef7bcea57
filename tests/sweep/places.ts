// Where faults strike. `open` gives an empty store, and a way to list what does not belong there.

import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { rawKey } from '@acs/provider-env';
import { memoryDriver } from '@acs/storage';
import { azureDriver } from '@acs/storage-azure';
import { fsDriver } from '@acs/storage-fs';
import { gcsDriver } from '@acs/storage-gcs';
import { r2Driver } from '@acs/storage-r2';
import { s3Driver } from '@acs/storage-s3';
import { KiB, MiB, sampleBytes, toArray } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { faults } from '@acs/testkit/server';
import { fsStore } from '@acs/uploads/fs';
import { redisStore } from '@acs/uploads/redis';
import { onTestFinished } from 'vitest';
import { openStore } from '../../packages/uploads/test/set-up.js';
import { bindingCalls, grpcCalls, redisCommands, storeCalls } from './calls.js';
import { diskCalls, requestsTo } from './injectors.js';

const keys = [1, 2].map((seed) => rawKey(sampleBytes(32, seed)));
const reserved = (names) => names.filter((name) => name.startsWith('.acs/'));

function storeOn(driver, rest) {
  return { driver, keys, partSize: 512 * KiB, uploadStore: openStore(), plant: (work) => work(), ...rest };
}

/** Makes an AWS client repeat a request once, without a wait. */
const oneRetry = {
  acquireInitialRetryToken: async () => ({ getRetryCount: () => 0, getRetryDelay: () => 0 }),
  async refreshRetryTokenForRetry(token, { errorType }) {
    if (token.getRetryCount() > 0 || !['TRANSIENT', 'THROTTLING'].includes(errorType)) throw new Error('No retry.');
    return { ...token, getRetryCount: () => 1 };
  },
  recordSuccess() {},
};

async function started(starting) {
  const service = await starting;
  onTestFinished(() => service.close());
  return service;
}

export async function s3() {
  const { server, store, bucket, connect } = await started((await import('@acs/testkit/s3')).startS3StandIn());
  const client = connect({ retryStrategy: oneRetry, requestChecksumCalculation: 'WHEN_REQUIRED' });
  const partSize = 5 * MiB;
  // Objects here are large, so what the first run stored is put back for the others.
  let planted = null;
  async function plant(work) {
    planted ??= await work().then(() => new Map(store.objects));
    store.objects = new Map(planted);
  }
  return {
    injector: requestsTo(server, faults.answer(503, '<Error><Code>SlowDown</Code></Error>')),
    open() {
      store.objects.clear();
      store.uploads.clear();
      const leftovers = () => [
        ...reserved([...store.objects.keys()]),
        ...Array.from(store.uploads.values(), ({ key }) => `an upload to ${key}`),
      ];
      return storeOn(s3Driver({ client, bucket, partSize }), { partSize, leftovers, plant });
    },
  };
}

export async function gcs() {
  const { server, client, bucket, versions } = await started((await import('@acs/testkit/gcs')).startGcs());
  return {
    injector: requestsTo(server, faults.answer(429)),
    open() {
      versions.clear();
      const leftovers = () => reserved(Array.from(versions, ({ resource }) => resource.name));
      return storeOn(gcsDriver({ client, bucket, partSize: MiB }), { partSize: MiB, leftovers });
    },
  };
}

/** Staged blocks are not looked for: Azure has no way to remove them. */
export function azure({ server, client }) {
  let last = null;
  return {
    injector: requestsTo(server, faults.answer(503, '', { 'x-ms-error-code': 'ServerBusy' })),
    async open() {
      await last?.delete();
      const { containerClient } = await client.createContainer(crypto.randomUUID());
      last = containerClient;
      const leftovers = async () => reserved((await toArray(containerClient.listBlobsFlat())).map(({ name }) => name));
      const driver = azureDriver({ client, container: containerClient.containerName, partSize: MiB });
      return storeOn(driver, { partSize: MiB, leftovers });
    },
  };
}

/** Miniflare's R2, reached from Node. */
export async function r2() {
  const { startWorker } = await import('@acs/testkit/workerd');
  const { miniflare, stop } = await startWorker({ source: 'export default {};', r2Buckets: ['BUCKET'] });
  onTestFinished(stop);
  const binding = await miniflare.getR2Bucket('BUCKET');
  const { bucket, uploads, ...injector } = bindingCalls(binding);
  const names = async () => (await binding.list()).objects.map(({ key }) => key);
  const partSize = 5 * MiB;
  return {
    injector,
    async open() {
      await binding.delete(await names());
      uploads.clear();
      const leftovers = async () => [...reserved(await names()), ...Array.from(uploads, () => 'an unfinished upload')];
      return storeOn(r2Driver({ bucket, partSize }), { partSize, leftovers });
    },
  };
}

/** Gives a function that empties a folder, and gives it with a way to list its temporary files, locks and stray records. */
function folders() {
  const root = join(temporaryFolder(), 'root');
  function leftovers() {
    const entries = readdirSync(root, { recursive: true, withFileTypes: true });
    const path = ({ parentPath, name }) => relative(root, join(parentPath, name));
    const own = entries.filter((entry) => !path(entry).startsWith('.acs'));
    const objects = own.filter((entry) => entry.isFile()).length;
    const under = (pattern) => entries.map(path).filter((name) => pattern.test(name));
    return [
      ...under(/^\.acs\/fs\/(staging|locks|uploads)\//),
      ...under(/^\.acs\/fs\/attributes\//).slice(objects),
      ...(objects === 0 ? own.map(path) : []),
    ];
  }
  return () => {
    if (existsSync(root)) rmSync(root, { recursive: true });
    mkdirSync(root);
    return { root, leftovers };
  };
}

export function disk() {
  const empty = folders();
  return {
    injector: diskCalls(),
    open() {
      const { root, leftovers } = empty();
      return storeOn(fsDriver({ root }), { leftovers });
    },
  };
}

/** A driver in memory that counts its unfinished uploads. */
function inMemory() {
  const driver = memoryDriver();
  const leftovers = async () => ((await driver.unlisted({})).unfinishedUploads ? ['an unfinished upload'] : []);
  return { driver, leftovers };
}

export function diskUploadStore() {
  const empty = folders();
  return {
    injector: diskCalls(),
    open() {
      const [{ root, ...folder }, { driver, ...memory }] = [empty(), inMemory()];
      const leftovers = async () => [...folder.leftovers(), ...(await memory.leftovers())];
      return storeOn(driver, { uploadStore: fsStore({ root }), leftovers });
    },
  };
}

/** Its driver asks, as S3's does, for a lock on each part. */
function uploadsIn(injector, newStore) {
  return {
    injector,
    open() {
      const { driver, leftovers } = inMemory();
      driver.multipart.discardsSpareParts = async () => true;
      return storeOn(driver, { uploadStore: newStore(), leftovers });
    },
  };
}

export function anyUploadStore() {
  const injector = storeCalls();
  return uploadsIn(injector, () => injector.wrap(openStore()));
}

export function redis(client) {
  return uploadsIn(redisCommands(client), () => redisStore({ client, prefix: crypto.randomUUID() }));
}

/** Files on disk, under two keys of a service. */
function keyService(requests, serviceKeys) {
  const files = disk();
  return {
    injector: { ...requests, held: () => [...requests.held(), ...files.injector.held()] },
    open: () => ({ ...files.open(), keys: serviceKeys() }),
  };
}

export async function awsKms() {
  const { awsKmsKey } = await import('@acs/provider-aws-kms');
  const kms = await started((await import('@acs/testkit/aws-kms')).startAwsKms());
  const client = kms.connect({ retryStrategy: oneRetry, maxAttempts: 2 });
  const ids = [kms.createKey(), kms.createKey()];
  const throttle = faults.answer(400, '{"__type":"ThrottlingException"}');
  return keyService(requestsTo(kms.server, throttle), () => ids.map((keyId) => awsKmsKey({ client, keyId })));
}

export async function gcpKms() {
  const { gcpKmsKey } = await import('@acs/provider-gcp-kms');
  const { server, client, createKey } = await started((await import('@acs/testkit/gcp-kms')).startGcpKms());
  const names = [createKey(), createKey()];
  const throttle = faults.answer(429, '{"error":{"code":429,"status":"RESOURCE_EXHAUSTED"}}');
  const place = keyService(requestsTo(server, throttle), () => names.map((keyName) => gcpKmsKey({ client, keyName })));
  // This SDK cannot cancel a request. So here the server ends one that hangs, once the caller has aborted.
  for (const name of ['a hang, then an abort', 'a stalled body, then an abort']) {
    const { inject } = place.injector.faults[name];
    place.injector.faults[name].inject = (abort, request, ...rest) =>
      inject(
        () => {
          abort();
          request.socket.destroy();
        },
        request,
        ...rest,
      );
  }
  return place;
}

/** Here it is the provider's `timeout` that must end a call that hangs. */
export async function gcpKmsOverGrpc() {
  const { gcpKmsKey } = await import('@acs/provider-gcp-kms');
  const { connectGrpc, createKey } = await started((await import('@acs/testkit/gcp-kms')).startGcpKms());
  const injector = grpcCalls();
  const client = await connectGrpc(injector.intercept);
  const names = [createKey(), createKey()];
  return keyService(injector, () => names.map((keyName) => gcpKmsKey({ client, keyName, timeout: 1500 })));
}

export async function azureKeyVault() {
  const { azureKey } = await import('@acs/provider-azure-keyvault');
  const { server, client, createKey } = await started(
    (await import('@acs/testkit/azure-keyvault')).startAzureKeyVault(),
  );
  const names = [createKey(), createKey()];
  return keyService(requestsTo(server, faults.answer(429)), () =>
    names.map((keyName) => azureKey({ client, keyName })),
  );
}

export async function vault() {
  const { vaultKey } = await import('@acs/provider-vault');
  const { server, url, token, createKey } = await started((await import('@acs/testkit/vault')).startVault());
  const names = [createKey(), createKey()];
  return keyService(requestsTo(server, faults.answer(429)), () =>
    names.map((keyName) => vaultKey({ url, token, keyName })),
  );
}
