import { connect } from 'node:http2';
import { buffer } from 'node:stream/consumers';
import { serveFile } from '@acs/http';
import { toFastify } from '@acs/http/fastify';
import { flip, readUntilError, sampleBytes, until } from '@acs/testkit';
import compress from '@fastify/compress';
import multipart from '@fastify/multipart';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { bytesOf, plaintext, setUp } from './set-up.js';

async function listen(addRoutes) {
  const app = Fastify({ forceCloseConnections: true });
  await addRoutes(app);
  onTestFinished(() => app.close());
  return { app, url: await app.listen({ host: '127.0.0.1', port: 0 }) };
}

async function serving(prepare = (_app) => {}) {
  const made = await setUp();
  const onError = ({ code }) => made.errors.push(code);
  const route = toFastify((request, { params }) => serveFile(request, made.files, params['*'], { onError }));
  const { app, url } = await listen(async (app) => {
    await prepare(app);
    app.get('/*', route);
  });
  return { ...made, app, root: url, url: `${url}/${made.info.key}` };
}

test('serves a file, a range, the automatic HEAD route, and each status', async () => {
  const { url, etag, app, info } = await serving();
  expect(await bytesOf(await fetch(url))).toEqual(plaintext);
  const part = await fetch(url, { headers: { range: 'bytes=1000-2999' } });
  expect([part.status, part.headers.get('content-range')]).toEqual([206, 'bytes 1000-2999/20480']);
  expect(await bytesOf(part)).toEqual(plaintext.slice(1000, 3000));
  const head = await fetch(url, { method: 'HEAD' });
  expect([head.status, head.headers.get('content-length'), head.headers.get('content-type')]).toEqual([
    200,
    '20480',
    'image/png',
  ]);
  for (const method of ['GET', 'HEAD']) {
    expect((await fetch(url, { method, headers: { 'if-none-match': etag } })).status).toBe(304);
    expect((await fetch(`${url}.missing`, { method })).status).toBe(404);
  }
  expect((await fetch(url, { headers: { range: 'bytes=20480-' } })).status).toBe(416);
  expect(new Uint8Array((await app.inject(`/${info.key}`)).rawPayload)).toEqual(plaintext);
});

test("keeps what Fastify's hooks add, and every cookie", async () => {
  const headers = ['a=1', 'b=2'].map((cookie) => ['set-cookie', cookie]);
  const { url } = await listen((app) => {
    app.addHook('onSend', async (_request, reply) => void reply.header('x-hook', 'ran'));
    app.get(
      '/',
      toFastify(() => new Response('text', { headers })),
    );
    app.get(
      '/failing',
      toFastify(() => Promise.reject(Object.assign(new Error('No.'), { statusCode: 418 }))),
    );
  });
  const response = await fetch(url);
  expect([response.headers.getSetCookie(), response.headers.get('x-hook'), await response.text()]).toEqual([
    ['a=1', 'b=2'],
    'ran',
    'text',
  ]);
  expect((await fetch(`${url}/failing`)).status).toBe(418);
});

test('damage midway breaks the connection', async () => {
  const { url, alter, errors } = await serving();
  await alter((bytes) => flip(bytes, 15_000));
  const { error } = await fetch(url).then(
    ({ body }) => readUntilError(body),
    (error) => ({ error }),
  );
  expect([error instanceof Error, errors]).toEqual([true, ['authentication_failed']]);
});

test.each(['before', 'after'])(
  'a client that leaves %s the headers aborts the request and frees the body',
  async (when) => {
    let signal: AbortSignal | undefined;
    let isCancelled = false;
    const body = new ReadableStream({
      start: (stream) => stream.enqueue(plaintext),
      cancel() {
        isCancelled = true;
      },
    });
    const { url } = await listen((app) =>
      app.get(
        '/',
        toFastify(async (request) => {
          signal = request.signal;
          if (when === 'before') await until(() => signal.aborted);
          return new Response(body);
        }),
      ),
    );
    const leaving = new AbortController();
    const response = fetch(url, { signal: leaving.signal }).catch(() => undefined);
    await (when === 'before' ? until(() => signal) : response);
    leaving.abort();
    await until(() => isCancelled);
    expect(signal.aborted).toBe(true);
  },
);

test('@fastify/compress leaves a file and a range as they are', async () => {
  const { files, root } = await serving((app) => app.register(compress));
  await files.put('a.txt', 'a'.repeat(50_000), { contentType: 'text/plain' });
  const part = await fetch(`${root}/a.txt`, { headers: { range: 'bytes=0-9999', 'accept-encoding': 'gzip' } });
  expect([part.headers.get('content-encoding'), part.headers.get('content-length')]).toEqual([null, '10000']);
  const whole = await fetch(`${root}/a.txt`, { headers: { 'accept-encoding': 'gzip' } });
  expect([whole.headers.get('content-encoding'), whole.headers.get('content-length')]).toEqual([null, '50000']);
});

test("a file over @fastify/multipart's default limit is not stored", async () => {
  const { files } = await setUp();
  const { url } = await listen(async (app) => {
    await app.register(multipart);
    app.post('/', async (request) => files.put('a', (await request.file()).file).catch(({ code }) => ({ code })));
  });
  async function post(size) {
    const body = new FormData();
    body.set('file', new Blob([sampleBytes(size)]), 'a.bin');
    return (await fetch(url, { method: 'POST', body })).json();
  }
  expect(await post(1000)).toMatchObject({ size: 1000 });
  expect(await post(3 * 1024 * 1024)).toEqual({ code: 'truncated' });
  expect((await files.head('a')).size).toBe(1000);
});

test('serves over HTTP/2', async () => {
  const { files, info } = await setUp();
  const app = Fastify({ http2: true }).get(
    '/',
    toFastify((request) => serveFile(request, files, info.key)),
  );
  const session = connect(await app.listen({ host: '127.0.0.1', port: 0 }));
  onTestFinished(() => app.close());
  const body = await buffer(session.request({ range: 'bytes=10-19' })).finally(() => session.close());
  expect(new Uint8Array(body)).toEqual(plaintext.slice(10, 20));
});
