import { s3Driver } from '@acs/storage-s3';
import { codeOf, MiB, sampleBytes } from '@acs/testkit';
import { startGarage, startMinio, startSeaweedfs } from '@acs/testkit/s3';
import { faults } from '@acs/testkit/server';
import { expect, onTestFinished, test } from 'vitest';
import { send, setUp } from './set-up.js';

const isPart = ({ url }) => url.searchParams.has('partNumber') && !url.pathname.includes('/.acs/');
const isCompletion = ({ method, url }) => method === 'POST' && url.searchParams.has('uploadId');

test.each([
  ['MinIO', startMinio],
  ['SeaweedFS', startSeaweedfs],
  ['Garage', startGarage],
])('an upload to %s survives lost replies, and leaves nothing behind', async (_, start) => {
  const s3 = await start();
  onTestFinished(s3.close);
  const driver = s3Driver({ client: s3.connect({ maxAttempts: 1 }), bucket: s3.bucket });
  const { uploads, holds } = setUp({ driver });
  const bytes = sampleBytes(11 * MiB);
  const { id } = await uploads.create('videos/a', { contentType: 'video/mp4', metadata: { a: 'b' } });

  s3.server.fail(faults.cutAfter(0), { when: isPart, times: 1 });
  expect(await codeOf(uploads.append(id, 0, sampleBytes(5 * MiB, 9)))).toBe('storage_failed');
  await send(uploads, id, bytes);
  expect((await driver.unlisted({ prefix: 'videos/' })).unfinishedUploads).toBe(true);

  s3.server.fail(faults.cutAfter(0), { when: isCompletion, times: 1 });
  expect(await uploads.complete(id)).toMatchObject({ size: bytes.length, contentType: 'video/mp4' });
  expect(await holds('videos/a', bytes)).toBe(true);

  await uploads.abort((await uploads.create('videos/b')).id);
  expect((await driver.unlisted({})).unfinishedUploads).toBe(false);
});
