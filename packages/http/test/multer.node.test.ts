import { request } from 'node:http';
import { multerStorage } from '@acs/http/multer';
import { codeOf, sampleBytes, toArray, until } from '@acs/testkit';
import { startServer } from '@acs/testkit/server';
import express from 'express';
import multer from 'multer';
import { expect, onTestFinished, test } from 'vitest';
import { plaintext, setUp } from './set-up.js';

const byName = { key: (_request, file) => `dir/${file.originalname}` };

async function receiving(options, limits = {}, fileFilter = undefined) {
  const { files, driver } = await setUp();
  const writes = { begun: 0, ended: 0 };
  const { write } = driver;
  driver.write = (...call) => {
    writes.begun++;
    return write(...call).finally(() => writes.ended++);
  };
  const app = express()
    .post('/', multer({ storage: multerStorage(files, options), limits, fileFilter }).any(), (req, res) =>
      res.json(req.files),
    )
    .use((error, _req, res, _next) => res.status(400).json(error.code ?? error.message));
  const server = await startServer(app);
  onTestFinished(() => server.close());
  async function send(contents) {
    const body = new FormData();
    for (const [name, bytes] of Object.entries(contents))
      body.append('file', new Blob([bytes], { type: 'image/png' }), name);
    return (await fetch(server.url, { method: 'POST', body, headers: { user: 'u1' } })).json();
  }
  async function expectNoChange() {
    expect((await toArray(files.list())).map(({ key }) => key)).toEqual(['dir/file.png']);
    expect(await (await files.get('dir/file.png')).bytes()).toEqual(plaintext);
  }
  return { files, writes, send, expectNoChange, url: server.url };
}

test('encrypts each file under a random key', async () => {
  const { files, send } = await receiving();
  const [full, empty] = await send({ 'a.png': plaintext, 'b.png': '' });
  expect([full.size, empty.size, full.key]).toEqual([20_480, 0, expect.stringMatching(/^[\da-f-]{36}$/)]);
  const file = await files.get(full.key);
  expect([file.contentType, file.encryption.version, await file.bytes()]).toEqual(['image/png', 2, plaintext]);
});

test('takes the key and context from functions', async () => {
  const { files, send } = await receiving({ ...byName, context: async ({ headers }) => ({ user: headers.user }) });
  await send({ 'a.png': 'a' });
  expect((await files.head('dir/a.png')).encryption.context).toEqual({ user: 'u1' });
  expect(await codeOf(() => multerStorage(files, { key: 'fixed' }))).toBe('invalid_argument');
});

test.each([10, 100_000])(
  'a file over a limit of %i bytes replaces nothing, and takes its form with it',
  async (fileSize) => {
    const { send, expectNoChange } = await receiving(byName, { fileSize });
    expect(await send({ 'fits.png': 'a', 'file.png': sampleBytes(fileSize + 1) })).toBe('LIMIT_FILE_SIZE');
    await expectNoChange();
    expect(await send({ 'exact.png': sampleBytes(fileSize) })).toMatchObject([{ size: fileSize }]);
  },
);

test.each(['destroy', 'end'])('a request cut short by %s replaces nothing', async (cut) => {
  const { url, writes, expectNoChange } = await receiving(byName);
  const client = request(url, { method: 'POST', headers: { 'content-type': 'multipart/form-data; boundary=b' } });
  client.on('error', () => {}).write('--b\r\nContent-Disposition: form-data; name="f"; filename="file.png"\r\n\r\n');
  client.write('x'.repeat(5000));
  await until(() => writes.begun === 1);
  client[cut]();
  await until(() => writes.ended === 1);
  await expectNoChange();
});

test('a client that has left before its file is let through replaces nothing', async () => {
  let [asked, passed] = [false, false];
  async function whenGone(incoming, _file, accept) {
    asked = true;
    await until(() => incoming.closed);
    accept(null, true);
    passed = true;
  }
  const { url, writes, expectNoChange } = await receiving(byName, {}, whenGone);
  const client = request(url, { method: 'POST', headers: { 'content-type': 'multipart/form-data; boundary=b' } });
  client
    .on('error', () => {})
    .write('--b\r\nContent-Disposition: form-data; name="f"; filename="file.png"\r\n\r\nxxxx');
  await until(() => asked);
  client.destroy();
  await until(() => passed);
  await expectNoChange();
  await until(() => writes.ended === writes.begun);
});

test.each([
  ['No key.', { key: () => Promise.reject(new Error('No key.')) }],
  ['invalid_argument', { key: () => '../up' }],
  ['conflict', { ...byName, ifAbsent: true }],
])('the failure "%s" reaches the application, and leaves nothing', async (failure, options) => {
  const { send, expectNoChange } = await receiving(options);
  expect(await send({ 'file.png': sampleBytes(200_000), 'next.png': sampleBytes(200_000) })).toBe(failure);
  await expectNoChange();
});
