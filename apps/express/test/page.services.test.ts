import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { MiB, sampleBytes, sha256 } from '@acs/testkit';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { launchChromium } from '@acs/testkit/runtimes';
import { expect, onTestFinished, test } from 'vitest';
import { newKey, start } from './start.js';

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
  await page.getByText('No files yet.').waitFor();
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
  await page.setInputFiles('#choose-files', path);
  await page.getByText('The connection was lost.').waitFor();
  expect(await json('GET', '/files')).toEqual([]);
  broken = false;
  await page.reload();
  await page.getByText('No files yet.').waitFor();
  await page.getByText('Unfinished, 8 MiB of 17 MiB.').waitFor();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Choose file').click()]);
  await chooser.setFiles(path);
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

  await page.getByRole('link', { name: 'Keys' }).click();
  const keyInUse = () => page.locator('#keys strong').textContent();
  const before = await keyInUse();
  await button('Rotate keys').click();
  await page.getByText('Rotated 1 of 1.').waitFor();
  await expect.poll(keyInUse, { timeout: 20_000 }).not.toBe(before);
  expect(await page.locator('#keys li').innerText()).toMatch(/1 file, 17 MiB.*Current key/s);
  await page.getByText('Everything in the store is under the current key.').waitFor();
  await page.goBack();

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: /^Download/ }).click(),
  ]);
  expect(await sha256(readFileSync(await download.path()))).toBe(await sha256(bytes));
  expect(await sha256(new Uint8Array(await (await fetch(link)).arrayBuffer()))).toBe(await sha256(bytes));

  page.once('dialog', (dialog) => dialog.accept());
  await button(`Delete ${name}`).click();
  await page.getByText('No files yet.').waitFor();
  expect([errors, [...origins]]).toEqual([[], [origin]]);
});

async function open(cwd = temporaryFolder(), env = {}) {
  const [app, browser] = await Promise.all([start(cwd, env), launchChromium()]);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  onTestFinished(() => expect(errors).toEqual([]));
  const put = (key, body, type = 'text/plain') =>
    app.call('PUT', `/files/${encodeURIComponent(key)}`, { body, headers: { 'content-type': type } });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const expectCount = (text) => expect.poll(() => page.locator('#count').textContent(), { timeout: 20_000 }).toBe(text);
  return { ...app, page, put, button, expectCount, enter: () => page.goto(`${app.origin}/#token=${app.token}`) };
}

test('a dropped folder is uploaded, and its files are paged, searched, selected and deleted', async () => {
  const { page, button, expectCount, enter, json } = await open();
  const folder = `${temporaryFolder()}/photos`;
  mkdirSync(`${folder}/trip`, { recursive: true });
  for (let number = 100; number < 220; number++) writeFileSync(`${folder}/${number}.txt`, `${number}`);
  writeFileSync(`${folder}/trip/é.txt`, 'deep');
  const listings = [];
  page.on('request', (request) => new URL(request.url()).pathname === '/files' && listings.push(request.url()));
  await enter();
  await expectCount('No files yet.');

  const browser = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await browser.send('Input.dispatchDragEvent', {
      type,
      x: 400,
      y: 200,
      data: { items: [], files: [folder], dragOperationsMask: 1 },
    });
  await expect.poll(async () => (await json('GET', '/files')).length, { timeout: 120_000, interval: 500 }).toBe(121);
  expect([listings.length < 100, listings.every((url) => url.includes('prefix='))]).toEqual([true, true]);

  await page.getByRole('link', { name: 'photos/' }).click();
  await expectCount('Page 1: 50 files');
  await button('Next page').click();
  await expectCount('Page 2: 50 files');
  await button('Next page').click();
  await expectCount('Page 3: 1 folder and 20 files');
  await page.reload();
  await page.getByRole('searchbox').fill('21');
  await expectCount('10 files');
  expect(await page.locator('#files small').first().textContent()).toMatch(
    new RegExp(`^3 B · .*${new Date().getFullYear()}`),
  );
  await page.getByLabel('Select every file on this page').check();
  await page.getByLabel('Select 215.txt').uncheck();
  page.once('dialog', (dialog) => dialog.accept());
  await button('Delete selected').click();
  await expectCount('1 file');
  expect(await json('GET', '/files')).toHaveLength(112);
});

test('text, audio and a PDF are previewed, and an expired link has a page of its own', async () => {
  const { page, put, button, enter, json } = await open();
  await put('page.html', '<h1>Café</h1>', 'text/html');
  await put('a.m4a', readFileSync(`${repositoryRoot}/packages/testkit/vectors/media/blank.m4a`), 'audio/x-m4a');
  await put('a.pdf', '%PDF-1.4', 'application/pdf');
  await enter();
  await button('Preview page.html').click();
  expect(await page.locator('dialog pre').textContent()).toBe('<h1>Café</h1>');
  await button('Close').click();
  await button('Preview a.m4a').click();
  await page.waitForFunction(() => document.querySelector('audio').duration > 0);
  await button('Close').click();
  await button('Preview a.pdf').click();
  await expect
    .poll(() => page.frames().some((frame) => frame.url().startsWith('chrome-extension:')), { timeout: 20_000 })
    .toBe(true);

  const { url } = await json('POST', '/links/page.html', { body: '{"expiresInSeconds":1}' });
  await expect.poll(async () => (await fetch(url)).status, { timeout: 20_000 }).toBe(403);
  expect([(await page.goto(url)).status(), await page.locator('h1').textContent()]).toEqual([
    403,
    'This link has expired',
  ]);
});

test('a file under a key that the app lacks says so, in the list and among the keys', async () => {
  const cwd = temporaryFolder();
  await (await start(cwd, { ACTIVE_CIPHER_MASTER_KEY: newKey() })).call('PUT', '/files/lost', { body: 'x' });
  const { page, enter } = await open(cwd);
  await enter();
  await page.getByText('Cannot be opened. The app does not have its master key.').waitFor();
  expect(await page.getByRole('link', { name: /^Download/ }).count()).toBe(0);
  await page.getByRole('link', { name: 'Keys' }).click();
  await page.getByText('The app lacks this key').waitFor();
});

test('a tenant is added, given a file and erased', async () => {
  const { page, button, enter } = await open();
  await enter();
  await page.getByRole('link', { name: 'Tenants' }).click();
  await page.getByLabel("New tenant's name").fill('Acme');
  await button('Add tenant').click();
  await page.setInputFiles('#tenants input', { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('hello') });
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download a.txt' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toBe('hello');
  page.once('dialog', (dialog) => dialog.accept('other'));
  await button('Erase').click();
  await page.getByText('nothing was erased').waitFor();
  page.once('dialog', (dialog) => dialog.accept('acme'));
  await button('Erase').click();
  await page.getByText('Cannot be opened. Its tenant is erased.').waitFor();
});
