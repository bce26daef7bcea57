import { writeFileSync } from 'node:fs';
import { flip, MiB, sampleBytes, sha256, until } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { launchChromium } from '@acs/testkit/runtimes';
import { startMinio } from '@acs/testkit/s3';
import { faults } from '@acs/testkit/server';
import { expect, onTestFinished, test } from 'vitest';
import { start } from './start.js';

test('with a bucket and the setting, the page uploads straight to MinIO, and resumes after a reload', async () => {
  const [s3, browser] = await Promise.all([startMinio(), launchChromium()]);
  onTestFinished(() => browser.close().finally(s3.close));
  const env = { ...s3.env, ACS_S3_BUCKET: s3.bucket, ACS_DIRECT_UPLOADS: 'true' };
  const { origin, token, call, json } = await start(temporaryFolder(), env);
  const page = await browser.newPage();
  const [errors, toApp] = [[], []];
  page.on('pageerror', (error) => errors.push(error));
  page.on(
    'request',
    (request) => request.url().startsWith(origin) && toApp.push(request.postDataBuffer()?.length ?? 0),
  );
  const isFromPage = ({ method, url }) => method === 'PUT' && url.searchParams.has('X-Amz-Signature');
  const partsSent = () => s3.server.requests.filter(isFromPage).map(({ url }) => url.searchParams.get('partNumber'));
  const bytes = sampleBytes(40 * MiB);

  async function choose(name, content) {
    const path = `${temporaryFolder()}/${name}`;
    writeFileSync(path, content);
    await page.locator('#count', { hasText: /./ }).waitFor();
    await page.setInputFiles('#choose-files', path);
  }
  async function interrupt(name) {
    const isSecond = (seen) => isFromPage(seen) && seen.url.searchParams.get('partNumber') === '2';
    s3.server.fail(faults.hang, { when: isSecond, times: 1 });
    await choose(name, bytes);
    const latestNotes = () =>
      Object.values(JSON.parse(localStorage.getItem('acs-direct-uploads') ?? '{}')).at(-1)?.parts;
    await until(
      async () =>
        Object.values((await page.evaluate(latestNotes)) ?? {})
          .map(([, sent]) => sent)
          .join() === 'true,false,true',
    );
    await page.reload();
    await page.locator('#uploads li', { hasText: name }).getByText('Unfinished, 40 MiB.').waitFor();
    s3.server.reset();
  }
  async function expectStored(name, content) {
    await page.locator('#files strong', { hasText: name }).waitFor();
    const stored = new Uint8Array(await (await call('GET', `/files/${name}`)).arrayBuffer());
    expect(await sha256(stored)).toBe(await sha256(content));
  }

  await page.goto(`${origin}/#token=${token}`);
  await interrupt('same.mp4');
  expect(await json('GET', '/files')).toEqual([]);
  await choose('same.mp4', bytes);
  await expectStored('same.mp4', bytes);
  expect([partsSent(), (await json('GET', '/stored/same.mp4')).contentType]).toEqual([['2'], 'video/mp4']);

  await interrupt('edited.mp4');
  await choose('edited.mp4', flip(bytes, 5));
  await expectStored('edited.mp4', flip(bytes, 5));

  // Two files with one name and size, at once. Each is stored whole, and the one that is finished last stays.
  s3.server.reset();
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  s3.server.fail(
    faults.after(() => held),
    { when: isFromPage, times: 3 },
  );
  await choose('twice.mp4', bytes);
  await until(() => partsSent().length === 3);
  await choose('twice.mp4', flip(bytes, 5));
  await expectStored('twice.mp4', flip(bytes, 5));
  release();
  await until(async () => (await page.locator('#uploads > *').count()) === 0);
  await expectStored('twice.mp4', bytes);
  expect([errors, Math.max(...toApp) < 200]).toEqual([[], true]);
  expect((await fetch(`${origin}/direct`, { method: 'POST', body: '{"key":"a","size":1}' })).status).toBe(401);
  expect((await call('POST', '/direct', { body: '{"key":"a","size":1e12}' })).status).toBe(413);
});

test('the setting is refused without a bucket', async () => {
  const { status, output } = await start(temporaryFolder(), { ACS_DIRECT_UPLOADS: 'true' });
  expect([status, output]).toEqual([1, 'ACS_DIRECT_UPLOADS needs a bucket. Set ACS_S3_BUCKET.\n']);
});
