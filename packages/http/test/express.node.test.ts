import { connect } from 'node:net';
import { createCipher } from '@acs/crypto';
import { createKeyLinks, createLinks, serveFile } from '@acs/http';
import { toExpress } from '@acs/http/express';
import { flip, join, readUntilError, until, watchedStream } from '@acs/testkit';
import { startServer } from '@acs/testkit/server';
import compression from 'compression';
import express from 'express';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bytesOf, key, plaintext, setUp } from './set-up.js';

async function listen(handler) {
  const app = express().get('/', toExpress(handler));
  const server = await startServer(app.use((error, _req, res, _next) => res.status(418).send(error.message)));
  onTestFinished(() => server.close());
  return server;
}

async function serving() {
  const made = await setUp();
  const onError = ({ code }) => made.errors.push(code);
  return { ...made, ...(await listen((request) => serveFile(request, made.files, made.info.key, { onError }))) };
}

test('serves a file, a range, HEAD and 304', async () => {
  const { url, etag } = await serving();
  expect(await bytesOf(await fetch(url))).toEqual(plaintext);
  const part = await fetch(url, { headers: { range: 'bytes=1000-2999' } });
  expect([part.status, part.headers.get('content-range')]).toEqual([206, 'bytes 1000-2999/20480']);
  expect(await bytesOf(part)).toEqual(plaintext.slice(1000, 3000));
  const head = await fetch(url, { method: 'HEAD' });
  expect([head.headers.get('content-length'), await head.text()]).toEqual(['20480', '']);
  expect((await fetch(url, { headers: { 'if-none-match': etag } })).status).toBe(304);
  expect((await fetch(url, { headers: { range: 'bytes=20480-' } })).status).toBe(416);
});

test('damage midway breaks the connection', async () => {
  const { url, alter, errors } = await serving();
  await alter((bytes) => flip(bytes, 15_000));
  const response = await fetch(url);
  const { bytes, error } = await readUntilError(response.body);
  expect([response.status, error instanceof Error, errors.length]).toEqual([200, true, 1]);
  expect(bytes).toEqual(plaintext.slice(0, Math.min(bytes.length, 15_000)));
});

test('keeps every cookie, and hands a failure to Express', async () => {
  const headers = ['a=1', 'b=2'].map((cookie) => ['set-cookie', cookie]);
  const cookies = await listen(() => new Response(null, { headers }));
  expect((await fetch(cookies.url)).headers.getSetCookie()).toEqual(['a=1', 'b=2']);
  const failing = await listen(() => Promise.reject(new Error('No.')));
  expect((await fetch(failing.url)).status).toBe(418);
});

describe.each(['before', 'after'])('a client that leaves %s the headers', (when) => {
  async function leave(url, started) {
    const client = new AbortController();
    const response = fetch(url, { signal: client.signal }).catch(() => {});
    await (when === 'after' ? response : until(started));
    client.abort();
  }

  test('frees a storage read that hangs, and is no failure', async () => {
    const { url, driver, errors } = await serving();
    const { read } = driver;
    let stalled = null;
    driver.read = async (key, options) => {
      const { object, body } = await read(key, options);
      stalled = watchedStream([join(...body).subarray(0, when === 'after' ? 3000 : 10)], 'hang');
      return { object, body: stalled.stream };
    };
    await leave(url, () => stalled);
    await until(() => stalled.cancelled);
    expect(errors).toEqual([]);
  });

  test('cancels the body of a handler that does not', async () => {
    const body = watchedStream([plaintext], 'hang');
    let started = false;
    const { url } = await listen(async (request) => {
      started = true;
      if (when === 'before') await until(() => request.signal.aborted);
      return new Response(body.stream);
    });
    await leave(url, () => started);
    await until(() => body.cancelled);
  });
});

describe('a body that cannot be sent is cancelled', () => {
  test('in the answer to HEAD', async () => {
    const body = watchedStream([plaintext], 'hang');
    const { url } = await listen(() => new Response(body.stream));
    expect((await fetch(url, { method: 'HEAD' })).status).toBe(200);
    await until(() => body.cancelled);
  });

  test('when Node refuses one of its headers', async () => {
    const body = watchedStream([plaintext], 'hang');
    const { url } = await listen(() => new Response(body.stream, { headers: { 'x-name': 'a\u0001b' } }));
    expect((await fetch(url)).status).toBe(418);
    await until(() => body.cancelled);
  });

  test('when the client leaves while its request waits behind another', async () => {
    const bodies = [];
    const { port } = await listen(() => {
      bodies.push(watchedStream([plaintext], 'hang'));
      return new Response(bodies.at(-1).stream);
    });
    const socket = connect(port, '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(2));
    await until(() => bodies[1]?.pulled);
    socket.destroy();
    await until(() => bodies.every(({ cancelled }) => cancelled));
  });
});

test('sends a body of text chunks, as server-sent events often are, and does not abort a request that ends well', async () => {
  let signal = null;
  const { url, busy } = await listen((request) => {
    ({ signal } = request);
    return new Response(ReadableStream.from(['data: é', '\n\n']));
  });
  expect(await (await fetch(url)).text()).toBe('data: é\n\n');
  await until(() => busy() === 0);
  expect(signal.aborted).toBe(false);
});

test('reads a body no faster than the client does', async () => {
  const chunk = new Uint8Array(1024 * 1024);
  let pulled = 0;
  let outgoing = null;
  const { port } = await listen((_request, incoming) => {
    outgoing = incoming.res;
    const pull = (controller) => (++pulled > 200 ? controller.close() : controller.enqueue(chunk));
    return new Response(new ReadableStream({ pull }));
  });
  const socket = connect(port, '127.0.0.1').pause();
  onTestFinished(() => socket.destroy());
  socket.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n');
  await until(() => outgoing?.writableNeedDrain);
  expect(pulled).toBeLessThan(50);
  socket.resume();
  await until(() => outgoing.writableFinished);
  expect(outgoing.listenerCount('drain')).toBeLessThanOrEqual(1);
});

test('breaks the connection if the body fails while the client is not reading', async () => {
  let controller = null;
  let outgoing = null;
  function pull(given) {
    controller = given;
    controller.enqueue(new Uint8Array(32 * 1024 * 1024));
  }
  const { port } = await listen((_request, incoming) => {
    outgoing = incoming.res;
    return new Response(new ReadableStream({ pull }));
  });
  const socket = connect(port, '127.0.0.1').pause();
  onTestFinished(() => socket.destroy());
  socket.on('error', () => {}).write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n');
  await until(() => outgoing?.writableNeedDrain);
  controller.error(new Error('The source failed.'));
  await until(() => outgoing.destroyed);
});

test.each([
  ['a whole file', undefined, {}, '50000'],
  ['a range', undefined, { range: 'bytes=0-9999' }, '10000'],
  ["a range with the application's own Cache-Control", 'public, max-age=60', { range: 'bytes=0-9999' }, '10000'],
])('compression() leaves %s as it is', async (_name, cacheControl, headers, length) => {
  const { files } = await setUp();
  await files.put('a.txt', 'a'.repeat(50_000), { contentType: 'text/plain' });
  const route = toExpress((request) => serveFile(request, files, 'a.txt', { cacheControl }));
  const server = await startServer(express().use(compression()).get('/', route));
  onTestFinished(server.close);
  const response = await fetch(server.url, { headers: { ...headers, 'accept-encoding': 'gzip' } });
  expect([response.headers.get('content-encoding'), response.headers.get('content-length')]).toEqual([null, length]);
});

test("Node's own request is refused with the name of the adapter", async () => {
  const { files, driver, info } = await setUp();
  const links = createLinks({ url: '/', secrets: [{ id: '1', secret: 'x'.repeat(32) }] });
  const keyLinks = createKeyLinks({ url: '/', cipher: createCipher({ keys: key }) });
  const server = await startServer(async (request, response) => {
    const calls = [serveFile(request, files, info.key), links.serve(request, files), keyLinks.serve(request, driver)];
    response.end(
      JSON.stringify(await Promise.all(calls.map((call) => call.catch(({ code, message }) => `${code} ${message}`)))),
    );
  });
  onTestFinished(server.close);
  expect(await (await fetch(server.url)).json()).toEqual(
    Array(3).fill(expect.stringMatching(/^invalid_argument .*toExpress/)),
  );
});
