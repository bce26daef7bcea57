// What the browser's test does with 1 GiB on MinIO, from Node on the other servers.

import { openAsBlob } from 'node:fs';
import { open, upload } from '@acs/direct/client';
import { failureOf, KiB, readAll, sha256 } from '@acs/testkit';
import { startCeph, startSeaweedfs } from '@acs/testkit/s3';
import { proxyTo, startServer } from '@acs/testkit/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { makeTrouble, range, writeGibibyte } from './gibibyte.js';
import { isPart, newResumeStore, using } from './set-up.js';

test.each([
  ['SeaweedFS', startSeaweedfs],
  ['Ceph', startCeph],
])('on %s, 1 GiB survives a failed part, an expired URL and a restart', async (_, start) => {
  const s3 = await start();
  const bucket = await startServer(proxyTo(Number(new URL(s3.directEndpoint).port)));
  onTestFinished(() => bucket.close().finally(s3.close));
  const signingClient = s3.connect({ endpoint: bucket.url });
  const { direct, files } = using(s3, { driver: { signingClient }, direct: { partSize: undefined } });
  const { path, expectStored, digestOfRange } = await writeGibibyte();
  const [blob, resumeStore, controller] = [await openAsBlob(path), newResumeStore(), new AbortController()];

  const untilHalfway = makeTrouble(bucket);
  const ticket = await direct.startUpload('large', { size: blob.size, expiresInSeconds: 3 });
  const renew = vi.fn(() => direct.resumeUpload(ticket.id));
  const first = failureOf(upload(ticket, blob, { renew, resumeStore, signal: controller.signal }));
  await untilHalfway();
  controller.abort();
  expect([await first, renew.mock.calls.length > 0]).toEqual([controller.signal.reason, true]);

  bucket.reset();
  await upload(await direct.resumeUpload(ticket.id), blob, { resumeStore });
  await direct.finishUpload(ticket.id);
  expect([bucket.requests.some(isPart(10)), bucket.requests.some(isPart(30))]).toEqual([false, true]);
  expect(s3.server.traffic().received + s3.server.traffic().sent).toBeLessThan(100 * KiB);
  await expectStored(files, 'large');
  const file = await open(await direct.startDownload('large', { expiresInSeconds: 60 }));
  expect(await sha256(await readAll(file.read(range)))).toBe(digestOfRange);
});
