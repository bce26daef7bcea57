import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { flip, KiB, MiB, until } from '@acs/testkit';
import { repositoryRoot } from '@acs/testkit/node';
import { bundle, launchChromium } from '@acs/testkit/runtimes';
import { startCeph, startMinio } from '@acs/testkit/s3';
import { faults, proxyTo, startServer } from '@acs/testkit/server';
import { PutBucketCorsCommand } from '@aws-sdk/client-s3';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { makeTrouble, range, writeGibibyte } from './gibibyte.js';
import { isPart, large, using } from './set-up.js';

const minio = await startMinio();
const browser = await launchChromium();
afterAll(() => browser.close().finally(minio.close));

const script = await bundle("import * as client from '@acs/direct/client'; Object.assign(globalThis, { client });");

/** A page, its application, and a way to the bucket that only the page uses. */
async function openPage(s3 = minio) {
  const bucket = await startServer(proxyTo(Number(new URL(s3.directEndpoint).port)));
  const signingClient = s3.connect({ endpoint: bucket.url });
  const place = using(s3, { driver: { signingClient }, direct: { partSize: undefined } });
  const app = await startServer(async (request, response) => {
    if (request.method === 'POST') {
      const result = await place.direct[request.url.slice(1)](...(await json(request)));
      return response.end(JSON.stringify(result));
    }
    response.setHeader('cache-control', 'max-age=600');
    response.setHeader('content-type', request.url === '/client.js' ? 'text/javascript' : 'text/html');
    response.end(
      request.url === '/client.js' ? script : '<input type=file><script type=module src=/client.js></script>',
    );
  });
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(() => Promise.all([app.close(), bucket.close()])));
  await page.addInitScript(() => {
    globalThis.call = async (name, ...args) =>
      (await fetch(`/${name}`, { method: 'POST', body: JSON.stringify(args) })).json();
  });
  await page.goto(app.url);
  for (const server of [app, s3.server]) server.reset();
  return { ...place, page, app, bucket };
}

/** Samples Chromium's resident MiB. The returned function gives the most that the tab, and all processes, have grown by. */
async function watchMemory() {
  const session = await browser.newBrowserCDPSession();
  const processes = async () => (await session.send('SystemInfo.getProcessInfo')).processInfo;
  const resident = ({ id }) =>
    Number(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0) / KiB;
  const watched = await processes();
  const samples = [watched.map(resident)];
  const timer = setInterval(() => samples.push(watched.map(resident)), 20);
  onTestFinished(() => clearInterval(timer));
  const growthOf = (measure) => Math.round(Math.max(...samples.map(measure)) - measure(samples[0]));
  return async () => {
    clearInterval(timer);
    // A reload that had moved the tab to another process would have hidden it from the samples.
    expect((await processes()).map(({ id }) => id)).toEqual(watched.map(({ id }) => id));
    // Chromium keeps a spare renderer, and one for its own interface. The tab is the one that grew most.
    const renderers = watched.flatMap(({ type }, at) =>
      type === 'renderer' ? [growthOf((sample) => sample[at])] : [],
    );
    return [Math.max(...renderers), growthOf((sample) => sample.reduce((sum, one) => sum + one))];
  };
}

test('a page uploads 1 GiB through a failed part, an expired URL and a reload, and reads a range back', async () => {
  const { path, expectStored, digestOfRange } = await writeGibibyte();
  const { page, app, bucket, files } = await openPage();
  const bystander = using({ ...minio, client: minio.connect({ endpoint: minio.directEndpoint }) }).files;
  const growth = await watchMemory();
  const untilHalfway = makeTrouble(bucket);
  await page.setInputFiles('input', path);
  await page.evaluate(async () => {
    const [file] = document.querySelector('input').files;
    const ticket = await globalThis.call('startUpload', 'large', { size: file.size, expiresInSeconds: 3 });
    sessionStorage.id = ticket.id;
    function renew() {
      sessionStorage.renewals = Number(sessionStorage.renewals ?? 0) + 1;
      return globalThis.call('resumeUpload', ticket.id);
    }
    globalThis.client.upload(ticket, file, { renew }).catch((error) => console.error(error));
  });
  await untilHalfway();
  await page.reload();
  expect([await page.evaluate(() => sessionStorage.renewals > 0), await bystander.exists('large')]).toEqual([
    true,
    false,
  ]);

  bucket.reset();
  await page.setInputFiles('input', path);
  const { info, progress } = await page.evaluate(async () => {
    const progress = [];
    const onProgress = ({ loaded }) => progress.push(loaded);
    const ticket = await globalThis.call('resumeUpload', sessionStorage.id);
    await globalThis.client.upload(ticket, document.querySelector('input').files[0], { onProgress });
    return { info: await globalThis.call('finishUpload', ticket.id), progress };
  });
  const [tab, chromium] = await growth();
  const [withPage, withBucket] = [app, minio.server].map((server) => server.traffic().received + server.traffic().sent);
  console.log(`MiB of growth: ${tab} in the tab, ${chromium} in all of Chromium`);
  console.log(`Bytes through the application: ${withPage} with the page, ${withBucket} with the bucket`);
  expect(withPage + withBucket).toBeLessThan(100 * KiB);
  expect(tab).toBeLessThan(200);
  expect([bucket.requests.some(isPart(10)), bucket.requests.some(isPart(30))]).toEqual([false, true]);
  expect([progress, progress.at(-1), info.size]).toEqual([progress.toSorted((a, b) => a - b), 1024 * MiB, 1024 * MiB]);

  await expectStored(files, 'large');
  const digest = await page.evaluate(async (range) => {
    const file = await globalThis.client.open(
      await globalThis.call('startDownload', 'large', { expiresInSeconds: 60 }),
    );
    const bytes = await new Response(await file.read(range)).arrayBuffer();
    return [...new Uint8Array(await crypto.subtle.digest('SHA-256', bytes))];
  }, range);
  expect(Buffer.from(digest).toString('hex')).toBe(digestOfRange);
  await files.delete('large');
});

test('a page stops at once when it is aborted, and after a reload refuses another file', async () => {
  const { page, bucket, direct, holds } = await openPage();
  const bytes = Buffer.concat([large, large]);
  const choose = (buffer) => page.setInputFiles('input', { name: 'same.bin', mimeType: 'text/plain', buffer });
  const ticket = await direct.startUpload('chosen', { size: bytes.length });
  const send = () =>
    page.evaluate((ticket) => {
      globalThis.controller = new AbortController();
      const options = { signal: globalThis.controller.signal, concurrency: 1 };
      const sending = globalThis.client.upload(ticket, document.querySelector('input').files[0], options);
      return sending.then(
        () => 'sent',
        (error) => (error instanceof DOMException ? error.name : error.code),
      );
    }, ticket);

  bucket.fail(faults.hang, { when: isPart(1), times: 1 });
  await choose(bytes);
  const first = send();
  await until(() => bucket.requests.some(isPart(1)));
  await page.evaluate(() => globalThis.controller.abort());
  expect(await first).toBe('AbortError');
  await until(() => bucket.busy() === 0);

  await page.reload();
  await choose(Buffer.from(flip(bytes, -1)));
  expect(await send()).toBe('conflict');
  await choose(bytes);
  expect(await send()).toBe('sent');
  expect(await page.evaluate(() => Object.values(localStorage).join())).not.toContain(ticket.dataKey);
  await direct.finishUpload(ticket.id);
  expect(await holds('chosen', bytes)).toBe(true);
});

test("on Ceph, which enforces CORS, the guide's rule is all that a page needs", async () => {
  const ceph = await startCeph();
  onTestFinished(ceph.close);
  const { page, app } = await openPage(ceph);
  const roundTrip = () =>
    page.evaluate(async () => {
      const { call, client } = globalThis;
      const ticket = await call('startUpload', 'a', { size: 5 });
      await client.upload(ticket, new Blob(['hello']));
      await call('finishUpload', ticket.id);
      const file = await client.open(await call('startDownload', 'a', { expiresInSeconds: 60 }));
      return new Response(await file.read({ suffix: 4 })).text();
    });
  await expect(roundTrip()).rejects.toThrow(/CORS rule/);
  const [, rule] = /```json\n(.*?)```/s.exec(readFileSync(join(repositoryRoot, 'docs/direct.md'), 'utf8'));
  const CORSConfiguration = { CORSRules: JSON.parse(rule.replace('https://app.example.com', app.url)) };
  await ceph.client.send(new PutBucketCorsCommand({ Bucket: ceph.bucket, CORSConfiguration }));
  expect(await roundTrip()).toBe('ello');
});
