// On a disk, the parts of one append are streamed as one, and are committed together.

import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fsDriver } from '@acs/storage-fs';
import { codeOf, failureOf, pieces, sampleBytes, until, watchedStream } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { describe, expect, test } from 'vitest';
import { PART, send, setUp } from './set-up.js';

const bytes = sampleBytes(5 * PART + 1000);

describe.each([1, 2])('an upload of version %i to a disk', (format) => {
  async function begin(options = {}) {
    const root = temporaryFolder();
    const world = setUp({ driver: fsDriver({ root }), format });
    const { id } = await world.uploads.create('file', options);
    const folder = join(root, '.acs/fs/uploads');
    const { ino } = statSync(join(folder, readdirSync(folder)[0], 'parts'));
    async function finish(content = bytes) {
      await send(world.uploads, id, content);
      await world.uploads.complete(id);
      return { isWhole: await world.holds('file', content), wasCopied: statSync(join(root, 'file')).ino !== ino };
    }
    return { ...world, id, finish, offset: async () => (await world.uploads.status(id)).offset };
  }

  test('is written once, from chunks of any size and a source that reuses its buffer', async () => {
    const { uploads, id, finish } = await begin();
    const buffer = new Uint8Array(70_001);
    function* reusing(content) {
      for (const chunk of pieces(content, buffer.length)) yield buffer.set(chunk) ?? buffer.subarray(0, chunk.length);
    }
    await uploads.append(id, 0, bytes.subarray(0, 300));
    await uploads.append(id, 300, reusing(bytes.subarray(300, 3 * PART + 5)));
    expect(await finish()).toEqual({ isWhole: true, wasCopied: false });
  });

  test('commits what it has while its client pauses, and keeps the rest when the request is aborted', async () => {
    const { uploads, id, offset, finish } = await begin();
    const controller = new AbortController();
    const source = watchedStream([bytes.subarray(0, 3 * PART + 7)], 'hang');
    const appending = failureOf(uploads.append(id, 0, source.stream, { signal: controller.signal }));
    await until(async () => (await offset()) === 3 * PART);
    controller.abort(new Error('Stopped.'));
    expect([await appending, await offset(), source.cancelled]).toEqual([controller.signal.reason, 3 * PART + 7, true]);
    expect(await finish()).toEqual({ isWhole: true, wasCopied: false });
  });

  test('keeps the parts that were on their way when the request was aborted', async () => {
    const { uploads, id, offset, finish } = await begin();
    const controller = new AbortController();
    async function* aborting() {
      yield bytes.subarray(0, 2 * PART + 7);
      controller.abort();
    }
    expect((await failureOf(uploads.append(id, 0, aborting(), { signal: controller.signal }))).name).toBe('AbortError');
    expect([await offset(), (await finish()).isWhole]).toEqual([2 * PART + 7, true]);
  });

  test('takes no part that goes past its size', async () => {
    const { uploads, id, offset, finish } = await begin({ size: 2 * PART + 10 });
    expect(await codeOf(uploads.append(id, 0, pieces(bytes, 1000)))).toBe('invalid_argument');
    expect([await offset(), (await finish(bytes.subarray(0, 2 * PART + 10))).isWhole]).toEqual([2 * PART, true]);
  });

  test('holds the bytes of just one of several appends that race', async () => {
    const { uploads, id, finish } = await begin();
    const contents = [1, 2, 3].map((seed) => sampleBytes(bytes.length, seed));
    const results = await Promise.allSettled(contents.map((content) => uploads.append(id, 0, content)));
    expect(results.map(({ reason }) => reason?.code ?? 'counted').sort()).toEqual(['conflict', 'conflict', 'counted']);
    expect((await finish(contents[results.findIndex(({ value }) => value)])).isWhole).toBe(true);
  });
});

test('a sweep of many uploads in the default store lets other work run', async () => {
  const { uploads } = setUp({ store: undefined, ttl: 1 });
  for (let number = 0; number < 100; number++) await uploads.create('file');
  const created = Date.now();
  await until(() => Date.now() > created + 1);
  let hasTurned = false;
  setImmediate(() => {
    hasTurned = true;
  });
  expect([await uploads.sweep(), hasTurned, await uploads.sweep()]).toEqual([100, true, 0]);
});

test.each([
  ['spreads the methods', (multipart, writePart) => ({ ...multipart, writePart })],
  [
    'is a proxy',
    (multipart, writePart) =>
      new Proxy(multipart, { get: (target, name) => (name === 'writePart' ? writePart : target[name]) }),
  ],
])('a wrapper that replaces writePart and %s sees every byte', async (_how, wrap) => {
  const inner = fsDriver({ root: temporaryFolder() });
  let seen = 0;
  function writePart(upload, number, part, call) {
    seen += part.length;
    return inner.multipart.writePart(upload, number, part, call);
  }
  const { uploads } = setUp({ driver: { ...inner, multipart: wrap(inner.multipart, writePart) } });
  const { id } = await uploads.create('file');
  await uploads.append(id, 0, bytes);
  expect((await uploads.complete(id)).storedSize).toBe(seen);
});
