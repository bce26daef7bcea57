import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { azureDriver } from '@acs/storage-azure';
import { fsDriver } from '@acs/storage-fs';
import { gcsDriver } from '@acs/storage-gcs';
import { s3Driver } from '@acs/storage-s3';
import { codeOf, toArray } from '@acs/testkit';
import { startAzurite } from '@acs/testkit/azurite';
import { startGcs } from '@acs/testkit/gcs';
import { temporaryFolder } from '@acs/testkit/node';
import { startS3StandIn } from '@acs/testkit/s3';
import { fetchWorker, startWorker } from '@acs/testkit/workerd';
import { expect, onTestFinished, test, vi } from 'vitest';
import { setUp, textOf, times } from './set-up.js';

async function onStandIn(state) {
  const s3 = await startS3StandIn();
  onTestFinished(() => s3.close());
  Object.assign(s3.store, state);
  return { s3, ...setUp(s3Driver(s3)) };
}

test('on disk, a record that another process stored is not used until its folder has been synced', async () => {
  const { tenants, server } = setUp(fsDriver({ root: temporaryFolder() }));
  await tenants.create('acme');
  const failing = vi.spyOn(fs, 'fsync').mockImplementation((_descriptor, done) => done(new Error('The disk failed.')));
  syncBuiltinESMExports();
  onTestFinished(() => {
    failing.mockRestore();
    syncBuiltinESMExports();
  });
  expect(await codeOf(server().files.put('acme/1', 'one'))).toBe('storage_failed');
});

test.for([
  { name: 'the GCS stand-in', start: startGcs, open: gcsDriver },
  { name: 'Azurite', start: startAzurite, open: azureDriver },
])('servers race to create and change a tenant on $name, and it is erased', async ({ start, open }) => {
  const store = await start();
  onTestFinished(() => store.close());
  const { server, tenants, files } = setUp(open(store));
  await times(3, (at) => server().files.put(`acme/${at}`, 'one'));
  await times(3, () => server().tenants.addKey('acme'));
  expect(await times(3, (at) => textOf(files, `acme/${at}`))).toEqual(['one', 'one', 'one']);
  expect((await tenants.describe('acme')).keys).toHaveLength(4);
  await tenants.erase('acme');
  expect(await codeOf(server().files.get('acme/0'))).toBe('no_matching_key');
});

test('an erasure in a versioned bucket says that old versions remain (S3 stand-in)', async () => {
  const { tenants } = await onStandIn({ versioning: true });
  await tenants.create('acme');
  expect((await tenants.erase('acme')).doubts).toEqual([expect.stringMatching(/old versions/)]);
});

test('a server that ignores only If-None-Match is refused, however the writes fall (S3 stand-in)', async () => {
  const { s3, keyStore, tenants } = await onStandIn({});
  s3.server.fail((request, _response, next) => {
    delete request.headers['if-none-match'];
    return next();
  });
  expect(await codeOf(keyStore.write('a', [Uint8Array.of(1)], { metadata: {}, ifAbsent: true, strict: true }))).toBe(
    'unsupported',
  );
  expect(await codeOf(tenants.create('acme'))).toBe('unsupported');
  expect(await toArray(keyStore.list({}))).toEqual([]);
});

test('a server that ignores If-Match is refused (S3 stand-in)', async () => {
  const { keyStore } = await onStandIn({ ignoresConditions: ['PutObject'] });
  const { version } = await keyStore.write('a', [Uint8Array.of(1)], { metadata: {} });
  const replacing = keyStore.write('a', [Uint8Array.of(2)], { metadata: {}, ifVersion: version, strict: true });
  expect(await codeOf(replacing)).toBe('unsupported');
});

test("on workerd with miniflare's R2, requests share a tenant's load, columns work, and a dropped load is not waited for", async () => {
  const worker = await startWorker({
    entry: new URL('worker.js', import.meta.url).pathname,
    r2Buckets: ['KEYS', 'FILES'],
    compatibilityFlags: ['nodejs_compat'],
  });
  onTestFinished(() => worker.stop());
  const ask = async (path, init?) => {
    const response = await fetchWorker(`${worker.url}/${path}`, init);
    return `${response.status} ${await response.text()}`;
  };
  await times(12, (at) => ask(`files/acme/${at}`, { method: 'PUT', body: `file ${at}` }));
  expect([await ask('files/acme/3'), await ask('calls')]).toEqual(['200 file 3', '200 2']);
  const names = ['acme', 'other', 'third'];
  expect(await times(12, (at) => ask(`column/${names[at % 3]}`))).toEqual(
    await times(12, (at) => `200 ${names[at % 3]}`),
  );

  await ask('abandon/late');
  expect(await ask('files/late/1', { method: 'PUT', body: 'one' })).toBe('200 ');
  expect([await ask('erase/acme'), await ask('files/acme/3')]).toEqual(['200 {"doubts":[]}', '410 ']);
});
