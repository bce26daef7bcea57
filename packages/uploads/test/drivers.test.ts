import { rawKey } from '@acs/provider-env';
import { audit } from '@acs/rotation';
import { azureDriver } from '@acs/storage-azure';
import { fsDriver } from '@acs/storage-fs';
import { gcsDriver } from '@acs/storage-gcs';
import { r2Driver } from '@acs/storage-r2';
import { s3Driver } from '@acs/storage-s3';
import { failureOf, sampleBytes, watchedStream } from '@acs/testkit';
import { startAzurite } from '@acs/testkit/azurite';
import { startGcs } from '@acs/testkit/gcs';
import { temporaryFolder } from '@acs/testkit/node';
import { startS3StandIn } from '@acs/testkit/s3';
import { startWorker } from '@acs/testkit/workerd';
import { expect, onTestFinished, test } from 'vitest';
import { key, PART, send, setUp } from './set-up.js';

async function started(start) {
  const { close, client, bucket, container } = await start();
  onTestFinished(close);
  return { client, bucket, container };
}

const drivers = {
  'a disk': async () => fsDriver({ root: temporaryFolder() }),
  'the S3 stand-in': async () => s3Driver(await started(startS3StandIn)),
  'the GCS stand-in': async () => gcsDriver(await started(startGcs)),
  Azurite: async () => azureDriver(await started(startAzurite)),
  async "miniflare's R2"() {
    const worker = await startWorker({ source: 'export default { fetch: () => new Response() };', r2Buckets: ['B'] });
    onTestFinished(worker.stop);
    return r2Driver({ bucket: await worker.miniflare.getR2Bucket('B') });
  },
};

test.each(Object.keys(drivers))(
  'an upload to %s goes on after breaks at odd offsets and a lost reply',
  async (name) => {
    const { uploads, files, driver, holds } = setUp({ driver: await drivers[name]() });
    const part = Math.max(PART, driver.multipart.minPartSize);
    const bytes = sampleBytes(2 * part + 4321);
    const { id } = await uploads.create('file', { size: bytes.length, contentType: 'video/mp4', metadata: { a: 'b' } });
    let offset = 0;
    for (const end of [1, 300_007, part + 13]) {
      await failureOf(
        uploads.append(id, offset, watchedStream([bytes.subarray(offset, end)], new Error('reset')).stream),
      );
      ({ offset } = await uploads.status(id));
      expect(offset).toBe(end);
    }

    const { writePart } = driver.multipart;
    driver.multipart.writePart = (...args) => writePart(...args).then(() => Promise.reject(new Error('No reply.')));
    await failureOf(uploads.append(id, offset, sampleBytes(part, 9)));
    driver.multipart.writePart = writePart;

    await send(uploads, id, bytes);
    expect(await files.exists('file')).toBe(false);
    expect(await uploads.complete(id)).toMatchObject({
      size: bytes.length,
      contentType: 'video/mp4',
      metadata: { a: 'b' },
    });
    expect(await holds('file', bytes)).toBe(true);
  },
);

test('an audit cannot clear a key while an upload is open', async () => {
  const { uploads, files } = setUp({ driver: await drivers['a disk']() });
  const answer = async (dependsOn) => (await audit(files, { dependsOn })).dependsOnKey;
  const { id } = await uploads.create('file');
  expect(await answer(key)).toBe('unknown');
  await uploads.complete(id);
  expect([await answer(key), await answer(rawKey(sampleBytes(32, 2)))]).toEqual(['yes', 'no']);
});
