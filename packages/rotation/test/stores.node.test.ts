import { fileURLToPath } from 'node:url';
import { createCipher } from '@acs/crypto';
import { audit, migrate, rotate } from '@acs/rotation';
import { azureDriver } from '@acs/storage-azure';
import { gcsDriver } from '@acs/storage-gcs';
import { r2Driver } from '@acs/storage-r2';
import { s3Driver } from '@acs/storage-s3';
import { KiB, MiB, sampleBytes, toArray } from '@acs/testkit';
import { startAzurite } from '@acs/testkit/azurite';
import { startGcs } from '@acs/testkit/gcs';
import { runTests } from '@acs/testkit/runtimes';
import { startFauxqs, startS3StandIn } from '@acs/testkit/s3';
import { faults } from '@acs/testkit/server';
import { startWorker } from '@acs/testkit/workerd';
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { attributes, none, oldKey, run, textOf } from './set-up.js';
import { expectFile, expectToNeedNoWriters, fresh, interrupting, moved, on, small } from './stores.js';

const [s3, gcs, azure, worker] = await Promise.all([
  startS3StandIn(),
  startGcs(),
  startAzurite(),
  startWorker({ source: 'export default {}', r2Buckets: ['BUCKET'] }),
]);
afterAll(() => Promise.all([s3.close(), gcs.close(), azure.close(), worker.stop()]));

const bytes = sampleBytes(7 * MiB);
const blob = (key) => azure.client.getContainerClient(azure.container).getBlockBlobClient(key);
const resource = (key) =>
  [...gcs.versions].find((version) => version.state === 'live' && version.resource.name === key).resource;
const s3Headers = {
  'cache-control': 'private',
  'x-amz-storage-class': 'STANDARD_IA',
  'x-amz-server-side-encryption': 'aws:kms',
  'x-amz-server-side-encryption-aws-kms-key-id': 'bucket-key',
};

const onS3 = {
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
const onGcs = {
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
const onAzure = {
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

const binding = await worker.miniflare.getR2Bucket('BUCKET');
let beforeCall: (() => unknown) | undefined;
const onR2 = {
  name: "miniflare's R2",
  driver: r2Driver({
    bucket: new Proxy(binding, {
      get:
        (_, method) =>
        (...call) =>
          Promise.resolve(beforeCall?.()).then(() => binding[method](...call)),
    }),
  }),
  interrupt(number, action) {
    let seen = 0;
    beforeCall = () => ++seen === number && action();
  },
};

afterEach(() => {
  vi.useRealTimers();
  for (const { server } of [s3, gcs, azure]) server.reset();
});

/** A prefix that no other test has. */
const newPrefix = () => `${crypto.randomUUID()}/`;

describe.each([onS3, onGcs, onAzure])('on $name', (store) => {
  const { driver, server } = store;

  test.each(['inline', 'metadata'])('with the header %s, all is kept and little moves', async (header) => {
    const { before, during, after } = on(driver, header);
    const prefix = newPrefix();
    const bodies = Object.entries({ [`${prefix}small`]: small, [`${prefix}large`]: store.inline.body });
    for (const [key, body] of bodies) {
      await before.put(key, body, attributes);
      await store.decorate(key);
    }
    async function expectKept() {
      for (const [key, body] of bodies) {
        await expectFile(after, key, body);
        expect(await store.describe(key)).toMatchObject(store.extras);
      }
    }
    expect((await audit(after, { prefix, dependsOn: oldKey })).dependsOnKey).toBe('yes');

    const cost = await moved(server, async () =>
      expect(await rotate(during, { prefix })).toEqual({ ...none, rotated: 2 }),
    );
    expect(cost).toBeLessThan(header === 'inline' ? store.inline.most : 200 * KiB);
    await expectKept();
    expect(await rotate(during, { prefix })).toEqual({ ...none, rotated: 0, current: 2 });
    expect((await audit(after, { prefix, dependsOn: oldKey })).dependsOnKey).toBe('no');

    const other = on(driver, header === 'inline' ? 'metadata' : 'inline').during;
    expect(await migrate(other, { prefix })).toEqual({ ...none, migrated: 2 });
    expect(await fresh(during, { prefix })).toEqual({ ...none, migrated: 2 });
    await expectKept();
  });
});

describe.each([onS3, onAzure])('an archived object on $name', ({ driver, archive }) => {
  test.each(['inline', 'metadata'])('is skipped, with the header %s', async (header) => {
    const { before, during } = on(driver, header);
    const key = `${newPrefix()}a`;
    await before.put(key, small);
    await archive(key);
    for (const task of [rotate, fresh])
      expect((await run(task, during, { prefix: key })).ended).toEqual({ [key]: 'archived' });
    expect((await audit(during, { prefix: key, dependsOn: oldKey })).dependsOnKey).not.toBe('no');
  });
});

test.each([onS3, onGcs, onAzure])('old versions on $name are reported, and are a doubt', async (store) => {
  const { before, during } = on(store.driver);
  const prefix = newPrefix();
  store.keepVersions?.(true);
  onTestFinished(() => void store.keepVersions?.(false));
  await before.put(`${prefix}a`, small);
  // Azurite has snapshots, but no versions.
  if (store === onAzure) await blob(`${prefix}a`).createSnapshot();
  expect(await rotate(during, { prefix })).toEqual({ ...none, rotated: 1, oldVersionsKept: true });
  expect(await audit(during, { prefix, dependsOn: oldKey })).toMatchObject({
    dependsOnKey: 'unknown',
    doubts: [expect.stringContaining('old versions')],
  });
});

describe.each([onS3, onGcs, onAzure, onR2])('a race on $name', ({ driver, interrupt, remember, large }) => {
  const races = [
    { task: rotate, header: 'inline', body: small },
    { task: rotate, header: 'metadata', body: small },
    { task: fresh, header: 'inline', body: small },
    ...(large ? [{ task: rotate, header: 'inline', body: large }] : []),
  ].map((race) => ({ ...race, name: `${race.task.name}, ${race.header}, ${race.body.length} bytes` }));

  test.each(races)('is lost to a write or a delete before any request: $name', async ({ task, header, body }) => {
    const { before, during } = on(driver, header);
    const key = `${newPrefix()}a`;
    await before.put(key, body);
    const restore = remember?.(key) ?? (() => before.put(key, body));
    for (const deletes of [false, true]) {
      let number = 0;
      for (let raced = true; raced; await restore()) {
        raced = false;
        interrupt(++number, () => {
          raced = true;
          return deletes ? before.delete(key) : before.put(key, 'the winner');
        });
        const report = await task(during, { only: [key] });
        interrupt(0, () => {});
        expect(report.failed).toBe(0);
        if (raced && deletes) expect(await during.exists(key)).toBe(false);
        else if (raced) expect(await textOf(during, key)).toBe('the winner');
      }
      expect(number).toBeGreaterThan(2);
    }
  });

  test.each(['inline', 'metadata'])('loses nothing when it runs free, with the header %s', async (header) => {
    const { before, during } = on(driver, header);
    const prefix = newPrefix();
    const keys = ['a', 'b', 'c'].map((name) => prefix + name);
    for (const key of keys) await before.put(key, 'first');
    let writing = true;
    async function change(task) {
      const onResult = ({ error }) => expect(error?.code ?? 'conflict').toBe('conflict');
      while (writing) await task(during, { prefix, force: true, onResult });
    }
    async function write(key) {
      for (let round = 0; round < 3; round++) {
        await before.delete(key);
        expect(await during.exists(key)).toBe(false);
        for (const text of [`${round} begins`, `${round} ends`]) {
          await before.put(key, text);
          expect(await textOf(during, key)).toBe(text);
        }
      }
    }
    const writers = Promise.all(keys.map(write)).finally(() => {
      writing = false;
    });
    await Promise.all([writers, change(rotate), change(fresh)]);
    await before.delete(keys[0]);
    expect((await rotate(during, { prefix })).failed).toBe(0);
    expect((await toArray(during.list({ prefix }))).map(({ key }) => key)).toEqual(keys.slice(1));
    for (const key of keys.slice(1)) expect(await textOf(on(driver).after, key)).toBe('2 ends');
  });
});

test('a large object is streamed through the R2 binding inside workerd', async () => {
  const file = fileURLToPath(new URL('worker/r2.ts', import.meta.url));
  expect(await runTests('workerd', [file], { r2Buckets: ['BUCKET'] })).toMatchObject({ passed: 2, failures: [] });
});

describe('beside an upload at the same key on Azurite', () => {
  const { driver, large } = onAzure;
  const { multipart } = driver;
  const cipher = createCipher({ keys: oldKey });
  const { before, during } = on(driver);
  async function stage(key, options = {}) {
    const upload = { key, metadata: {}, id: await multipart.begin(key, { metadata: {}, ...options }) };
    return { upload, receipt: await multipart.writePart(upload, 1, await cipher.encrypt('the winner'), {}) };
  }

  test.each([
    ['a small write', rotate, small, 'GET'],
    ['a splice', rotate, large, 'PUT'],
    ['a large write', fresh, large, 'PUT'],
  ])('%s gives way', async (_name, task, body, method) => {
    const key = `${newPrefix()}a`;
    await before.put(key, body);
    let staged: Awaited<ReturnType<typeof stage>>;
    azure.server.fail(
      faults.after(async () => {
        staged = await stage(key);
      }),
      { when: (seen) => seen.method === method && seen.url.pathname.endsWith('/a'), times: 1 },
    );
    expect((await run(task, during, { only: [key] })).ended).toEqual({ [key]: 'conflict' });
    await multipart.complete(staged.upload, [staged.receipt], {});
    expect(await rotate(during, { only: [key] })).toMatchObject({ rotated: 1 });
    expect(await textOf(during, key)).toBe('the winner');
  });

  test.each([
    ['was aborted', async (key) => multipart.abort((await stage(key)).upload, {})],
    ["was a killed run's", async (key) => stage(key, { replacing: await driver.stat(key, {}) })],
    [
      'has long been idle',
      async (key) => {
        vi.setSystemTime(Date.now() - 16 * 60_000);
        await stage(key);
        vi.useRealTimers();
      },
    ],
  ])('a rotation goes ahead if that %s', async (_name, leave) => {
    const key = `${newPrefix()}a`;
    await before.put(key, large);
    await leave(key);
    expect(await rotate(during, { only: [key] })).toMatchObject({ rotated: 1 });
  });

  test('a file whose first part has a later number still moves only one small block', async () => {
    const key = `${newPrefix()}a`;
    const upload = { key, metadata: {}, id: await multipart.begin(key, { metadata: {} }) };
    await multipart.complete(upload, [await multipart.writePart(upload, 3, await cipher.encrypt(large), {})], {});
    const cost = await moved(azure.server, async () => expect((await rotate(during, { only: [key] })).rotated).toBe(1));
    expect(cost).toBeLessThan(200 * KiB);
  });
});

describe('fauxqs, which ignores conditions', async () => {
  const { connect, bucket, close } = await startFauxqs();
  afterAll(close);
  const driver = s3Driver({ client: connect({ requestChecksumCalculation: 'WHEN_REQUIRED' }), bucket });

  test.each(['inline', 'metadata'])('needs assumeNoWriters, with the header %s', async (header) => {
    for (const body of [small, onS3.large]) await expectToNeedNoWriters(driver, header, body);
    await expectToNeedNoWriters(driver, header, small, fresh);
  });
});
