import { request } from 'node:http';
import { codeOf, sampleBytes, toArray, until } from '@acs/testkit';
import { startServer } from '@acs/testkit/server';
import { tusOptions } from '@acs/uploads/tus';
import { Server } from '@tus/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PART, setUp, tusUpload } from './set-up.js';

const bytes = sampleBytes(2 * PART + 1000);
const BODY = { 'content-type': 'application/offset+octet-stream', 'tus-resumable': '1.0.0' };

async function serve({ target, wrap = (uploads) => uploads, naming, ...options } = {}) {
  const context = setUp(options);
  const [onError, onUploadFinish] = [vi.fn(), vi.fn(async (_request, _upload) => ({}))];
  const tus = new Server({
    path: '/files',
    onUploadFinish,
    ...naming,
    ...tusOptions(wrap(context.uploads), { target, onError }),
  });
  const server = await startServer((incoming, response) => tus.handle(incoming, response));
  onTestFinished(server.close);
  const endpoint = `${server.url}/files`;
  const call = (method, id, headers = {}, body?) =>
    fetch(`${endpoint}/${id}`, { method, body, headers: { 'tus-resumable': '1.0.0', ...headers } });
  const begin = async (size) =>
    (await call('POST', '', { 'upload-length': size })).headers.get('location').split('/').at(-1);
  const offsetOf = async (id) => Number((await call('HEAD', id)).headers.get('upload-offset'));
  return { ...context, tus, server, endpoint, call, begin, offsetOf, onError, onUploadFinish };
}

test.each([
  ['in chunks', bytes, { chunkSize: 300_001 }],
  ['with its first request', bytes, { uploadDataDuringCreation: true }],
  ['with a deferred length', bytes, { uploadLengthDeferred: true, chunkSize: 300_001 }],
  ['that is empty', new Uint8Array(0), {}],
])('tus-js-client uploads a file %s', async (_name, content, options) => {
  const { endpoint, holds, onUploadFinish, onError } = await serve();
  const id = await tusUpload(content, { endpoint, ...options });
  expect(await holds(id, content)).toBe(true);
  expect(onUploadFinish.mock.calls[0][1].storage.path).toBe(id);
  expect(onError).not.toHaveBeenCalled();
});

test.each([bytes.length, 0])('tus-js-client uploads %i bytes as version 1', async (size) => {
  const { endpoint, holds, files, onError } = await serve({ format: 1 });
  const id = await tusUpload(bytes.subarray(0, size), { endpoint, chunkSize: 300_001 });
  expect([await holds(id, bytes.subarray(0, size)), (await files.head(id)).encryption.version]).toEqual([true, 1]);
  expect(onError).not.toHaveBeenCalled();
});

test("an upload begins through a wrapper's create, and keeps the client's metadata", async () => {
  const wrap = (uploads) => ({ ...uploads, create: (key, options) => uploads.create(`tenant/${key}`, { ...options }) });
  const { endpoint, holds, onUploadFinish } = await serve({ wrap });
  const id = await tusUpload(bytes, { endpoint, metadata: { filename: 'a.bin' } });
  expect([await holds(`tenant/${id}`, bytes), onUploadFinish.mock.calls[0][1].metadata]).toEqual([
    true,
    { filename: 'a.bin' },
  ]);
});

test("a wrapper's status decides what HEAD tells", async () => {
  let isAllowed = true;
  const wrap = (uploads) => ({ ...uploads, status: (id) => uploads.status(isAllowed ? id : 'none') });
  const { begin, call } = await serve({ wrap });
  const id = await begin(10);
  isAllowed = false;
  expect((await call('HEAD', id)).status).toBe(404);
});

test("under a prefix, hooks get the storage's own key, and another prefix's server takes no lock", async () => {
  const one = await serve({ prefix: 'one' });
  const id = await tusUpload(bytes, { endpoint: one.endpoint });
  expect(await one.holds(one.onUploadFinish.mock.calls[0][1].storage.path, bytes)).toBe(true);
  const other = await serve({ prefix: 'other', driver: one.driver, store: one.store });
  const { written } = one.store;
  expect([(await other.call('HEAD', id)).status, one.store.written]).toEqual([404, written]);
});

test('a client whose final reply is dropped learns that it has finished', async () => {
  const { endpoint, server, holds, onUploadFinish } = await serve();
  server.fail(
    (incoming, _response, next) => {
      onUploadFinish.mockImplementationOnce(async () => {
        incoming.socket.destroy();
        return {};
      });
      return next();
    },
    { when: ({ method }) => method === 'PATCH', times: 1 },
  );
  expect(await holds(await tusUpload(bytes, { endpoint }), bytes)).toBe(true);
  expect(server.requests.map(({ method }) => method)).toEqual(['POST', 'PATCH', 'HEAD']);
  expect(onUploadFinish).toHaveBeenCalledOnce();
});

test('the full offset is reported only once the file exists, and a failure reveals nothing', async () => {
  const { call, begin, offsetOf, driver, holds, onError, onUploadFinish } = await serve();
  vi.spyOn(driver.multipart, 'complete').mockRejectedValueOnce(new Error('secret-bucket is down'));
  const id = await begin(bytes.length);
  const failed = await call('PATCH', id, { ...BODY, 'upload-offset': 0 }, bytes);
  expect([failed.status, await failed.text()]).toEqual([500, 'Something went wrong with that request\n']);
  expect(onError.mock.calls[0][0].message).toContain('secret-bucket');
  expect([await offsetOf(id), onUploadFinish.mock.calls.length]).toEqual([bytes.length - 1, 0]);
  await call('PATCH', id, { ...BODY, 'upload-offset': bytes.length - 1 }, bytes.subarray(-1));
  expect([await offsetOf(id), onUploadFinish.mock.calls.length]).toEqual([bytes.length, 1]);
  expect(await holds(id, bytes)).toBe(true);
});

test('a client goes on after the storage fails in the middle of its request', async () => {
  const { endpoint, driver, holds, onError } = await serve();
  vi.spyOn(driver.multipart, 'writePart').mockRejectedValueOnce(new Error('Down.'));
  expect(await holds(await tusUpload(bytes, { endpoint }), bytes)).toBe(true);
  expect(onError).toHaveBeenCalledOnce();
});

test('a request that is aborted keeps what arrived, and finishes nothing', async () => {
  const { endpoint, begin, offsetOf, uploads, files, holds, onError } = await serve();
  const id = await begin(bytes.length);
  const headers = { ...BODY, 'upload-offset': 0, 'content-length': bytes.length };
  const patch = request(`${endpoint}/${id}`, { method: 'PATCH', headers }).on('error', () => {});
  patch.write(bytes.subarray(0, PART + 7));
  await until(async () => (await uploads.status(id)).offset === PART);
  patch.destroy();
  expect(await offsetOf(id)).toBeGreaterThanOrEqual(PART);
  expect([await files.exists(id), onError.mock.calls]).toEqual([false, []]);
  await tusUpload(bytes, { uploadUrl: `${endpoint}/${id}` });
  expect(await holds(id, bytes)).toBe(true);
});

test("the client's metadata comes back to it, and only a valid type reaches the file", async () => {
  const { endpoint, call, files } = await serve();
  for (const [filetype, contentType] of [['video/webm;codecs=vp8', 'video/webm;codecs=vp8'], ['a/b\r\nc: d'], ['']]) {
    const id = await tusUpload(bytes.subarray(0, 5), { endpoint, metadata: { filename: 'ü.txt', filetype } });
    const info = await files.head(id);
    expect([info.contentType, info.metadata]).toEqual([contentType, {}]);
    expect((await call('HEAD', id)).headers.get('upload-metadata')).toContain('filename w7wudHh0');
  }
});

test('target places the file, or refuses it', async () => {
  function target({ metadata: { name } }) {
    if (name === 'forbidden') throw { status_code: 403, body: 'No.' };
    return { key: name, contentType: 'a/b', metadata: { owner: 'ada' }, context: { name }, ifAbsent: true };
  }
  const { endpoint, files } = await serve({ target, maxSize: 10 });
  const upload = (name, size = 5) => tusUpload(sampleBytes(size), { endpoint, metadata: { name }, retryDelays: [] });
  await upload('a');
  expect(await files.head('a')).toMatchObject({ contentType: 'a/b', metadata: { owner: 'ada' } });
  expect((await files.get('a', { context: { name: 'a' } }).then((file) => file.bytes())).length).toBe(5);
  expect(await codeOf(files.get('a', { context: { name: 'b' } }))).toBe('context_mismatch');
  const refused = [upload('a'), upload('forbidden'), upload('../a'), upload('b', 11)];
  const statuses = refused.map((one) => one.catch((error) => error.originalResponse.getStatus()));
  expect(await Promise.all(statuses)).toEqual([409, 403, 400, 413]);
});

test('an upload that is terminated, expired or unknown is 404, and leaves nothing', async () => {
  const { tus, call, begin, store, onError } = await serve();
  const [terminated, expired] = [await begin(5), await begin(5)];
  expect((await call('DELETE', terminated)).status).toBe(204);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 25 * 60 * 60 * 1000 });
  onTestFinished(() => void vi.useRealTimers());
  for (const id of [terminated, expired, 'unknown'])
    for (const method of ['HEAD', 'DELETE']) expect((await call(method, id)).status).toBe(404);
  expect(await toArray(store.ids())).toEqual([expired]);
  expect([await tus.cleanUpExpiredUploads(), await toArray(store.ids()), onError.mock.calls]).toEqual([1, [], []]);
});

test('an empty upload that is not yet stored is stored before its offset is reported', async () => {
  const { call, uploads, files } = await serve();
  const { id } = await uploads.create('empty', { size: 0 });
  expect([(await call('HEAD', id)).headers.get('upload-offset'), await files.exists('empty')]).toEqual(['0', true]);
});

const generateUrl = (_request, { proto, host, path, id }) => `${proto}://${host}${path}/${encodeURIComponent(id)}`;

test.each([
  ['my notes.txt', {}],
  ['café.txt', { generateUrl }],
  ['cafe\u0301 報告 #1 100%.txt', { generateUrl }],
])('a naming function can give the id %j', async (id, more) => {
  const { endpoint, holds, onError } = await serve({ naming: { namingFunction: () => id, ...more } });
  await tusUpload(bytes, { endpoint, chunkSize: 300_001 });
  expect([await holds(id, bytes), onError.mock.calls]).toEqual([true, []]);
});

// The server leaves an id unencoded in Location. A browser encodes it, as fetch does here, and Node's tus-js-client does not.
test('an id with an accent needs no generateUrl for a browser', async () => {
  const { begin, call, holds } = await serve({ naming: { namingFunction: () => 'café au lait.txt' } });
  const { status } = await call('PATCH', await begin(bytes.length), { ...BODY, 'upload-offset': '0' }, bytes);
  expect([status, await holds('café au lait.txt', bytes)]).toEqual([204, true]);
});
