import { rotate } from '@acs/rotation';
import { azureDriver } from '@acs/storage-azure';
import { type S3Driver, s3Driver } from '@acs/storage-s3';
import { KiB, MiB, sampleBytes } from '@acs/testkit';
import { startAzurite } from '@acs/testkit/azurite';
import { startCeph, type TestS3 } from '@acs/testkit/s3';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { attributes } from './set-up.js';
import { expectFile, expectToNeedNoWriters, fresh, on, rotateGiB, small } from './stores.js';

describe('on Ceph', () => {
  let ceph: TestS3;
  let driver: S3Driver;
  beforeAll(async () => {
    ceph = await startCeph();
    driver = s3Driver({ client: ceph.client, bucket: ceph.bucket });
  });
  afterAll(() => ceph?.close());

  test.each(['inline', 'metadata'])('a small object with the header %s needs no override', async (header) => {
    const { before, during, after } = on(driver, header);
    await before.put('small', small, attributes);
    expect(await rotate(during, { only: ['small'] })).toMatchObject({ rotated: 1 });
    await expectFile(after, 'small', small);
  });

  test('every other way needs assumeNoWriters', async () => {
    const large = sampleBytes(9 * MiB);
    await expectToNeedNoWriters(driver, 'inline', large);
    await expectToNeedNoWriters(driver, 'inline', large, fresh);
    await expectToNeedNoWriters(driver, 'metadata', large);
  });

  test.each([
    ['inline', 6 * MiB],
    ['metadata', 100 * KiB],
  ])('1 GiB with the header %s moves at most %i bytes each way', async (header, most) => {
    expect(await rotateGiB(ceph.server, driver, header, { assumeNoWriters: true })).toBeLessThan(most);
  });
});

test('on Azurite, 1 GiB moves at most 1 MiB', async () => {
  const { server, client, container, close } = await startAzurite();
  onTestFinished(close);
  expect(await rotateGiB(server, azureDriver({ client, container }), 'inline')).toBeLessThan(MiB / 2);
});
