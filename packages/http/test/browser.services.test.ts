// What Chromium does with a file that it has uploaded itself.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { serveFile } from '@acs/http';
import { toExpress } from '@acs/http/express';
import { until } from '@acs/testkit';
import { repositoryRoot } from '@acs/testkit/node';
import { launchChromium } from '@acs/testkit/runtimes';
import { startServer } from '@acs/testkit/server';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { setUp } from './set-up.js';

const media = join(repositoryRoot, 'packages/testkit/vectors/media');
const { files } = await setUp();
const serve = toExpress((request) => {
  const { pathname, searchParams } = new URL(request.url);
  return serveFile(request, files, pathname.slice(1), { inlinePdf: searchParams.has('inline') });
});
let server: Awaited<ReturnType<typeof startServer>>;
let browser: Awaited<ReturnType<typeof launchChromium>>;

beforeAll(async () => {
  browser = await launchChromium();
  server = await startServer(async (request, response) => {
    if (request.url === '/') return response.setHeader('content-type', 'text/html').end('<input type="file">');
    if (request.method !== 'PUT') return serve(request, response);
    await files.put(request.url.slice(1), request);
    response.end();
  });
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** Uploads a file from a page, with the type that the browser gives it, and returns that page. */
async function uploaded(file) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(server.url);
  await page.setInputFiles('input', file);
  await page.evaluate(async () => {
    const [body] = document.querySelector('input').files;
    await fetch(body.name, { method: 'PUT', body });
  });
  return page;
}

async function expectShown(page, name) {
  await page.goto(`${server.url}/${name}`);
  await page.waitForFunction(() => {
    const shown = document.querySelector('video, img');
    return shown?.duration > 0 || shown?.naturalWidth > 0;
  });
  expect(page.url()).toBe(`${server.url}/${name}`);
}

test.each(readdirSync(media).filter((name) => name.startsWith('blank.')))('%s plays or shows', async (name) =>
  expectShown(await uploaded(join(media, name)), name),
);

test.each([
  ['blank.m4a', 'audio/x-m4a'],
  ['blank.aac', 'audio/vnd.dlna.adts'],
  ['blank.opus', 'audio/opus'],
  ['blank.mkv', 'video/x-matroska'],
])('%s plays as %s, which other systems send', async (name, contentType) => {
  const page = await uploaded(join(media, name));
  await files.put(name, (await files.get(name)).body, { contentType });
  await expectShown(page, name);
});

test.each([
  ['UTF-8', Buffer.from('Café')],
  ['UTF-16', Buffer.from('\uFEFFCafé', 'utf16le')],
])('text in %s reads as it was written', async (_name, buffer) => {
  const page = await uploaded({ name: 'a.txt', mimeType: 'text/plain', buffer });
  await page.goto(`${server.url}/a.txt`);
  expect(await page.innerText('body')).toBe('Café');
});

const PDF = `%PDF-1.4
1 0 obj <</Type /Catalog /Pages 2 0 R>> endobj
2 0 obj <</Type /Pages /Kids [3 0 R] /Count 1>> endobj
3 0 obj <</Type /Page /Parent 2 0 R /MediaBox [0 0 200 200]>> endobj
trailer <</Root 1 0 R>>
%%EOF`;

test("a PDF is saved, or with inlinePdf opens in the browser's viewer", async () => {
  const page = await uploaded({ name: 'a.pdf', mimeType: 'application/pdf', buffer: Buffer.from(PDF) });
  await expect(page.goto(`${server.url}/a.pdf`)).rejects.toThrow(/Download is starting/);
  await page.goto(`${server.url}/a.pdf?inline`);
  const viewer = () => page.frames().find((frame) => frame.url().startsWith('chrome-extension:'));
  await until(viewer);
  await expect.poll(() => viewer().innerText('#pagelength'), { timeout: 20_000 }).toBe('1');
});

test('a page that claims to be a PDF does not run, and inlinePdf shows no other type', async () => {
  const buffer = Buffer.from('<!doctype html><script>localStorage.ran = "yes"</script>');
  const page = await uploaded({ name: 'page.pdf', mimeType: 'application/pdf', buffer });
  await page.goto(`${server.url}/page.pdf?inline`);
  expect(await page.evaluate(() => document.contentType)).toBe('application/pdf');
  await files.put('page.html', buffer, { contentType: 'text/html' });
  await expect(page.goto(`${server.url}/page.html?inline`)).rejects.toThrow(/Download is starting/);
  await page.goto(server.url);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
