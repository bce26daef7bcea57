// A `Storage` is an interface, so people wrap it. Nothing may then read past the wrapper.

import { createBlobs } from '@acs/active-storage';
import { createCipher } from '@acs/crypto';
import { createLinks, serveFile } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { audit, migrate, rotate, sweep } from '@acs/rotation';
import { createStorage, memoryDriver } from '@acs/storage';
import { failureOf, sampleBytes } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import { describe, expect, test, vi } from 'vitest';

const key = rawKey(sampleBytes(32));
const MINE = 'my own file. '.repeat(400);

async function store(cipher = {}) {
  const driver = memoryDriver();
  const files = createStorage({ driver, cipher: createCipher({ keys: key, segmentSize: 1024, ...cipher }) });
  await files.put('a.txt', "another tenant's file");
  await files.put('only-theirs.txt', 'theirs');
  await files.put('mine/a.txt', MINE, { contentType: 'text/plain' });
  return { driver, files };
}

const WRAPPERS = {
  'a spread': (files) => ({
    ...files,
    get: (name, options) => files.get(`mine/${name}`, options),
    head: (name, options) => files.head(`mine/${name}`, options),
    list: (options) => files.list({ ...options, prefix: 'mine/' }),
  }),
  'a spread that replaces only get, and drops its options': (files) => ({
    ...files,
    get: (name) => files.get(`mine/${name}`),
  }),
  'an object that inherits': (files) =>
    Object.assign(Object.create(files), { get: (name, options) => files.get(`mine/${name}`, options) }),
  'a proxy': (files) =>
    new Proxy(files, {
      get: (target, name) => (name === 'get' ? (one, options) => target.get(`mine/${one}`, options) : target[name]),
    }),
  'an object of its own': (files) => ({ get: (name, options) => files.get(`mine/${name}`, options) }),
};

const ask = (files, name, init?, options?) => serveFile(new Request('http://localhost/', init), files, name, options);

describe.each(Object.entries(WRAPPERS))('%s', (_, wrap) => {
  test.each([1, 2])('is served through its get, in version %i', async (format) => {
    const files = wrap((await store({ format })).files);
    const whole = await ask(files, 'a.txt');
    expect([whole.status, whole.headers.get('content-type'), await whole.text()]).toEqual([
      200,
      'text/plain; charset=utf-8',
      MINE,
    ]);
    for (const [range, text] of [
      ['bytes=1020-2050', MINE.slice(1020, 2051)],
      ['bytes=0-4', MINE.slice(0, 5)],
      ['bytes=-7', MINE.slice(-7)],
    ]) {
      const part = await ask(files, 'a.txt', { headers: { range } });
      expect([part.status, await part.text()]).toEqual([206, text]);
    }
    const head = await ask(files, 'a.txt', { method: 'HEAD' });
    expect(head.headers.get('content-length')).toBe(String(MINE.length));
    expect((await ask(files, 'a.txt', { headers: { 'if-none-match': whole.headers.get('etag') } })).status).toBe(304);
    expect((await ask(files, 'only-theirs.txt')).status).toBe(404);
  });

  test('is still held to the context and the size', async () => {
    const files = wrap((await store()).files);
    expect((await ask(files, 'a.txt', {}, { context: { tenant: 'acme' } })).status).toBe(404);
    expect((await ask(files, 'a.txt', {}, { expectedSize: 1 })).status).toBe(500);
  });

  test('is served through a signed link', async () => {
    const links = createLinks({ url: 'http://localhost/', secrets: [{ id: '1', secret: sampleBytes(32, 1) }] });
    const request = new Request(await links.sign('a.txt', { expiresInSeconds: 60 }));
    expect(await (await links.serve(request, wrap((await store()).files))).text()).toBe(MINE);
  });

  test.each([
    ['audit', (files) => audit(files, { dependsOn: key })],
    ['rotate', rotate],
    ['migrate', migrate],
    ['sweep', (files) => sweep(files, { before: new Date() })],
    ['createUploads', (storage) => createUploads({ storage })],
    ['createBlobs', (storage) => createBlobs({ storage, serviceName: 'local', layout: 'bucket' })],
  ])('is refused by %s', async (_, call) => {
    const files = wrap((await store()).files);
    expect(await failureOf(() => call(files))).toMatchObject({
      code: 'invalid_argument',
      message: expect.stringMatching(/createStorage/),
    });
  });
});

test.each(['get', 'head', 'exists', 'list'])('replacing %s alone counts, also in place', async (method) => {
  const { files } = await store();
  vi.spyOn(files, method);
  expect((await failureOf(() => audit(files))).message).toContain(`the ${method} method`);
});

test('a spread that replaces no read method works everywhere', async () => {
  const { files: plain } = await store();
  const files = { ...plain, extra: true, delete: vi.fn(), put: vi.fn() };
  expect((await audit(files, { dependsOn: key })).dependsOnKey).toBe('yes');
  expect(await rotate(files)).toMatchObject({ current: 3, failed: 0 });
  expect(await createUploads({ storage: files }).create('new')).toHaveProperty('id');
  expect(await (await ask(files, 'mine/a.txt')).text()).toBe(MINE);
});

test('a response without the whole body cancels the download that the wrapper began', async () => {
  const { files } = await store();
  const cancel = vi.fn();
  const get = async (name, options) => {
    const content = await files.get(name, options);
    return options.range ? content : { ...content, body: new ReadableStream({ cancel }) };
  };
  for (const init of [{ method: 'HEAD' }, { headers: { 'if-none-match': '*' } }, { headers: { range: 'bytes=0-1' } }])
    await (await ask({ ...files, get }, 'mine/a.txt', init)).text();
  expect(cancel).toHaveBeenCalledTimes(3);
});

test.each(['shorter', `longer ${MINE}`])(
  'a body that is not of the size stated never passes for whole',
  async (text) => {
    const { files } = await store();
    const get = async (name) => ({ ...(await files.get(name)), body: new Response(text).body });
    const response = await ask({ ...files, get }, 'mine/a.txt');
    expect(response.status === 200 ? await response.text().catch(() => 'failed') : 'failed').toBe('failed');
  },
);

test('a range is never cut from a later version than the headers describe', async () => {
  const { files } = await store();
  const get = async (name, options) => {
    if (options.range) await files.put(name, MINE.toUpperCase());
    return files.get(name, options);
  };
  expect((await ask({ ...files, get }, 'mine/a.txt', { headers: { range: 'bytes=0-4' } })).status).toBe(503);
});
