import { readFileSync, writeFileSync } from 'node:fs';
import { MiB, sampleBytes, sha256 } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { launchChromium } from '@acs/testkit/runtimes';
import { expect, onTestFinished, test } from 'vitest';
import { start } from './start.js';

test('in Chromium a file is uploaded, interrupted, resumed, previewed, shared, rotated and downloaded', async () => {
  const { origin, token, json } = await start(temporaryFolder());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const [errors, origins, offsets] = [[], new Set(), []];
  page.on('pageerror', (error) => errors.push(error));
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  const button = (name) => page.getByRole('button', { name, exact: true });

  await page.goto(origin);
  await page.getByText('Open the link that the app printed').waitFor();
  await page.goto(`${origin}/#token=${token}`);
  await page.getByText('none yet').waitFor();
  expect(page.url()).toBe(`${origin}/`);

  // A picture, padded so that it takes three requests.
  const name = '<img src=x onerror=alert(1)>.png';
  const path = `${temporaryFolder()}/${name}`;
  const bytes = Buffer.concat([
    await page.screenshot({ clip: { x: 0, y: 0, width: 64, height: 64 } }),
    sampleBytes(17 * MiB),
  ]);
  writeFileSync(path, bytes);
  let broken = true;
  await page.route('**/uploads/*', (route) => {
    const offset = route.request().headers()['upload-offset'];
    if (broken && offset !== '0') return route.abort();
    if (offset) offsets.push(offset / MiB);
    return route.continue();
  });
  await page.setInputFiles('[type=file]', path);
  await page.getByText('The connection was lost.').waitFor();
  expect(await json('GET', '/files')).toEqual([]);
  broken = false;
  await page.reload();
  await page.getByText('none yet').waitFor();
  await page.setInputFiles('[type=file]', path);
  expect(await page.locator('#files strong').textContent()).toBe(name);
  expect([offsets, await page.locator('main img').count()]).toEqual([[0, 8, 16], 0]);

  await button(`Preview ${name}`).press('Enter');
  expect(await page.locator('dialog img').evaluate((image) => image.decode().then(() => image.naturalWidth))).toBe(64);
  await page.keyboard.press('Escape');
  await button(`Inspect ${name}`).click();
  expect(await page.locator('dialog pre').textContent()).toMatch(/^0000 {2}41 43 53 01/);
  await button('Close').click();
  await button(`Share ${name}`).click();
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await button('Close').click();

  const about = () => page.locator('#files small').textContent();
  const before = await about();
  await button('Rotate keys').click();
  await page.getByText('Rotated 1 of 1.').waitFor();
  await expect.poll(about, { timeout: 20_000 }).not.toBe(before);

  const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link').click()]);
  expect(await sha256(readFileSync(await download.path()))).toBe(await sha256(bytes));
  expect(await sha256(new Uint8Array(await (await fetch(link)).arrayBuffer()))).toBe(await sha256(bytes));

  page.once('dialog', (dialog) => dialog.accept());
  await button(`Delete ${name}`).click();
  await page.getByText('none yet').waitFor();
  expect([errors, [...origins]]).toEqual([[], [origin]]);
});
