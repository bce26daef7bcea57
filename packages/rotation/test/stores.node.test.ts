import { fileURLToPath } from 'node:url';
import { createCipher } from '@acs/crypto';
import { audit, migrate, rotate } from '@acs/rotation';
import { s3Driver } from '@acs/storage-s3';
import { KiB } from '@acs/testkit';
import { runTests } from '@acs/testkit/runtimes';
import { startFauxqs } from '@acs/testkit/s3';
import { faults } from '@acs/testkit/server';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { attributes, none, oldKey, run, textOf } from './set-up.js';
import { azure, blob, newPrefix, onAzure, onGcs, onS3 } from './stand-ins.js';
import { expectFile, expectToNeedNoWriters, fresh, moved, on, small } from './stores.js';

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
