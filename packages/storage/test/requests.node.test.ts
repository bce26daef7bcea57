// `put` with a request as its source, on real sockets.

import { once } from 'node:events';
import { Agent, request as httpRequest } from 'node:http';
import { connect, createServer } from 'node:http2';
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { createCipher } from '@acs/crypto';
import { codeOf, failureOf, sampleBytes, until } from '@acs/testkit';
import { startServer } from '@acs/testkit/server';
import { expect, onTestFinished, test } from 'vitest';
import { bytesOf, cipher, key, setUp, textOf } from './set-up.js';

const bytes = sampleBytes(100_000);
const webRequest = (body, headers = {}) =>
  new Request('http://localhost/', { method: 'PUT', body, headers, duplex: 'half' });
const unsized = (content) => new Blob([content]).stream();

/** A server that stores each request, after `prepare`, and answers with the file's details or the error's code. */
async function serve(options = {}, prepare = async (_request) => {}) {
  const { files } = setUp();
  const server = await startServer(async (request, response) => {
    await prepare(request);
    const result = await files.put('a', request, options).catch(({ code }) => ({ code }));
    response.end(JSON.stringify(result));
  });
  onTestFinished(server.close);
  const send = async (body, headers = {}) =>
    (await fetch(server.url, { method: 'PUT', body, headers, duplex: 'half' })).json();
  return { files, send, url: server.url };
}

test('a web request gives its type and length, unless the options do', async () => {
  const { files } = setUp();
  const totals = new Set();
  const headers = { 'content-type': 'image/png', 'content-length': '100000' };
  const info = await files.put('a', webRequest(bytes, headers), { onProgress: ({ total }) => totals.add(total) });
  expect([info.contentType, [...totals], await bytesOf(files.get('a'))]).toEqual(['image/png', [100_000], bytes]);
  expect((await files.put('a', webRequest(bytes, headers), { contentType: 'a/b' })).contentType).toBe('a/b');
  expect((await files.put('a', webRequest(null, { 'content-length': '0' }))).size).toBe(0);
});

test.each([
  { 'content-type': 'tëxt/plain' },
  { 'content-type': 'text/plain', 'content-encoding': 'gzip' },
  { 'content-length': 'many' },
])('the headers %j are not taken, and the body is stored', async (headers) =>
  expect(await setUp().files.put('a', webRequest(bytes, headers))).toMatchObject({
    contentType: undefined,
    size: 100_000,
  }),
);

test('a web request that is short, long, read or bodiless replaces nothing', async () => {
  const { files } = setUp();
  await files.put('a', 'earlier');
  const read = webRequest(bytes);
  await read.arrayBuffer();
  const requests = [
    webRequest(bytes, { 'content-length': '100001' }),
    webRequest(bytes, { 'content-length': '99999' }),
    read,
    webRequest(null, { 'transfer-encoding': 'chunked' }),
    { method: 'PUT', headers: {}, raw: {} },
  ];
  const codes = await Promise.all(requests.map((request) => codeOf(() => files.put('a', request))));
  expect([codes, await textOf(files.get('a'))]).toEqual([
    ['truncated', ...Array(4).fill('invalid_argument')],
    'earlier',
  ]);
});

test('maxSize holds for every kind of source, and reads nothing of one that declares more', async () => {
  const { files } = setUp();
  const sources = () => [bytes, new Blob([bytes]), unsized(bytes), webRequest(unsized(bytes))];
  for (const source of sources())
    expect(await codeOf(() => files.put('a', source, { maxSize: 99_999 }))).toBe('limit_exceeded');
  const never = webRequest(new ReadableStream(), { 'content-length': '9'.repeat(30) });
  expect(await codeOf(() => files.put('a', never, { maxSize: 10 }))).toBe('limit_exceeded');
  expect(await files.exists('a')).toBe(false);
  for (const source of sources()) expect((await files.put('a', source, { maxSize: 100_000 })).size).toBe(100_000);
  for (const maxSize of [Number.NaN, '10mb', null])
    expect(await codeOf(() => files.put('a', 'x', { maxSize }))).toBe('invalid_argument');
});

test('a Node request gives its type, and its client hears of a refusal', async () => {
  const { files, send } = await serve({ maxSize: 100_000 });
  expect(await send(bytes, { 'content-type': 'image/png' })).toMatchObject({ contentType: 'image/png', size: 100_000 });
  for (const body of [sampleBytes(100_001), unsized(sampleBytes(100_001))])
    expect(await send(body)).toEqual({ code: 'limit_exceeded' });
  expect(await bytesOf(files.get('a'))).toEqual(bytes);
});

test('a Node request that a body parser has read is refused, and not stored as empty', async () => {
  const { send } = await serve({}, buffer);
  for (const body of [bytes, unsized(bytes)]) expect(await send(body)).toEqual({ code: 'invalid_argument' });
});

test('the rest of a Node request is stored if the caller took its start', async () => {
  const { url, files } = await serve({}, async (request) => {
    while (!request.read(10)) await once(request, 'readable');
  });
  const [response] = await once(httpRequest(url, { method: 'PUT' }).end(bytes), 'response');
  await buffer(response);
  expect(await bytesOf(files.get('a'))).toEqual(bytes.slice(10));
});

test.each(['before', 'during'])(
  'an HTTP/2 request with no length is not stored if its client leaves %s the put',
  async (when) => {
    const { files } = setUp();
    let loaded = 0;
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const session = connect(`http://127.0.0.1:${server.address().port}`);
    onTestFinished(() => void server.close());
    session
      .request({ ':method': 'PUT' })
      .on('error', () => undefined)
      .write(bytes);
    const [request] = await once(server, 'request');
    if (when === 'before') {
      session.destroy();
      await until(() => request.stream.destroyed);
    }
    const failure = failureOf(() => files.put('a', request, { onProgress: (progress) => (loaded = progress.loaded) }));
    if (when === 'during') await until(() => loaded === bytes.length);
    session.destroy();
    expect([(await failure).name, await files.exists('a')]).toEqual(['AcsError', false]);
  },
);

test('a stream that says it was truncated fails, in a storage and in a cipher', async () => {
  const { files } = setUp();
  const cut = () => Object.assign(Readable.from([bytes]), { truncated: true });
  expect([await codeOf(() => files.put('a', cut())), await codeOf(() => cipher.encrypt(cut()))]).toEqual([
    'truncated',
    'truncated',
  ]);
  expect(await files.exists('a')).toBe(false);
});

test('a stream that another consumer reads too is stored whole, and both see all of it', async () => {
  const slow = { ...key, wrap: (...given) => setTimeout(50).then(() => key.wrap(...given)) };
  const { files } = setUp({ cipher: createCipher({ keys: slow }) });
  let seen = 0;
  const server = await startServer(async (request, response) => {
    request.on('data', (chunk) => {
      seen += chunk.length;
    });
    response.end(`${(await files.put('a', request)).size}`);
  });
  onTestFinished(server.close);
  const answer = await fetch(server.url, { method: 'PUT', body: unsized(bytes), duplex: 'half' });
  expect([await answer.text(), seen]).toEqual(['100000', 100_000]);

  const piped = Readable.from([bytes, bytes, bytes], { objectMode: false });
  const copy = buffer(piped.pipe(new PassThrough()));
  expect([(await files.put('b', piped)).size, (await copy).length]).toEqual([300_000, 300_000]);
});

test('a connection carries the next request after maxSize has stopped one', async () => {
  const { url } = await serve({ maxSize: 1000 });
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  async function send(body) {
    const request = httpRequest(url, { method: 'PUT', agent });
    request.write(body);
    const [response] = await once(request.end(), 'response');
    return JSON.parse(await buffer(response));
  }
  expect([await send(Buffer.alloc(5_000_000)), await send('small')]).toMatchObject([
    { code: 'limit_exceeded' },
    { size: 5 },
  ]);
});
