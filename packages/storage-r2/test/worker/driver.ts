// These tests run inside workerd, against miniflare's R2 binding.

import { env } from 'cloudflare:workers';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { AcsError } from '@acs/storage/driver';
import { driverChecks } from '@acs/storage/testing';
import { r2Driver } from '@acs/storage-r2';
import { codeOf, failureOf, KiB, MiB, pieces, sampleBytes, sha256, toArray, until, watchedStream } from '@acs/testkit';
import { describe, expect, test } from 'vitest';

const bucket = env.BUCKET;
const cipher = createCipher({ keys: rawKey(sampleBytes(32)) });
const large = sampleBytes(5 * MiB + 1001);
const small = sampleBytes(10);

/** The binding with some methods replaced, to watch them or to stand in for what miniflare cannot do. */
const altered = (methods) => new Proxy(bucket, { get: (_, name) => methods[name] ?? bucket[name].bind(bucket) });
const driverWith = (methods = {}) => r2Driver({ bucket: altered(methods), partSize: 5 * MiB });
const driver = driverWith();
const digestAt = async (key) => sha256(await (await bucket.get(key)).bytes());
const write = (key, bytes, options, finish) => driver.write(key, body(bytes, finish), { metadata: {}, ...options });

async function* body(bytes, finish) {
  yield* pieces(bytes, 300_001);
  await finish?.();
}

test('the Worker has nothing of Node', () => {
  expect([typeof Buffer, typeof process]).toEqual(['undefined', 'undefined']);
});

describe('published checks', () => {
  for (const { name, run } of driverChecks({ driver: () => r2Driver({ bucket }) })) test(name, run);
});

describe('a large body of known size', () => {
  const size = large.length;

  test('commits nothing if it fails after its last byte, is aborted there, or has another size', async () => {
    await write('kept', small);
    const failure = new AcsError('truncated', 'The body failed.');
    expect(await failureOf(write('kept', large, { size }, () => Promise.reject(failure)))).toBe(failure);
    const controller = new AbortController();
    const aborted = write('kept', large, { size, signal: controller.signal }, () => controller.abort(failure));
    expect(await failureOf(aborted)).toBe(failure);
    for (const wrong of [size - 1, size + 1, size + 1000])
      expect(await codeOf(write('kept', large, { size: wrong }))).toBe('invalid_argument');
    expect(await digestAt('kept')).toBe(await sha256(small));
  });

  test('loses to a write or a delete that comes while it streams', async () => {
    const winner = sampleBytes(10, 2);
    expect(await codeOf(write('race', large, { size, ifAbsent: true }, () => write('race', small)))).toBe('conflict');
    const over = async (finish) => write('race', large, { size, ifVersion: (await bucket.head('race')).etag }, finish);
    expect(await codeOf(over(() => write('race', winner)))).toBe('conflict');
    expect(await digestAt('race')).toBe(await sha256(winner));
    await over();
    expect(await digestAt('race')).toBe(await sha256(large));
    expect(await codeOf(over(() => bucket.delete('race')))).toBe('conflict');
    expect(await bucket.head('race')).toBe(null);
  });

  test('is closed when R2 answers before reading it', async () => {
    const answers = { conflict: async () => null, storage_failed: () => Promise.reject(new Error('put: No. (10003)')) };
    for (const [code, put] of Object.entries(answers)) {
      const source = watchedStream(pieces(large, 64 * KiB));
      const options = { metadata: {}, size, ifAbsent: true };
      expect(await codeOf(driverWith({ put }).write('early', source.stream, options))).toBe(code);
      await until(() => source.cancelled);
    }
  });
});

describe('an upload in parts', () => {
  test('has equal parts, however the source is cut', async () => {
    const files = createStorage({ driver, cipher });
    const bytes = sampleBytes(11 * MiB);
    await files.put('odd', pieces(bytes, 1, 700_001, 65_537));
    expect((await bucket.head('odd')).etag).toMatch(/-3$/);
    expect(await sha256(await (await files.get('odd')).bytes())).toBe(await sha256(bytes));
  });

  test('takes ifVersion only with assumeNoWriters, and then looks again', async () => {
    const { version } = await write('parts', small);
    const source = watchedStream([large]);
    const huge = { metadata: {}, size: 6 * 1024 * MiB, ifVersion: version };
    expect(await codeOf(driver.write('parts', source.stream, huge))).toBe('unsupported');
    expect(source.pulled).toBe(0);

    const upload = { key: 'parts', id: await driver.multipart.begin('parts', { metadata: {} }), metadata: {} };
    const receipts = [await driver.multipart.writePart(upload, 1, small, {})];
    expect(await codeOf(driver.multipart.complete(upload, receipts, { ifVersion: version }))).toBe('unsupported');
    await driver.multipart.abort(upload, {});
    expect(await codeOf(driver.multipart.writePart(upload, 1, small, {}))).toBe('not_found');

    const assumed = { ifVersion: version, assumeNoWriters: true };
    expect(await codeOf(write('parts', large, assumed, () => bucket.delete('parts')))).toBe('conflict');
    await write('parts', small);
    await write('parts', large, assumed);
    expect(await digestAt('parts')).toBe(await sha256(large));
  });
});

test('a replacement of unknown size leaves no scratch object, and sweep removes one that a dead Worker left', async () => {
  await write('staged', large, { ifVersion: (await write('staged', small)).version });
  expect(await digestAt('staged')).toBe(await sha256(large));
  expect(await codeOf(write('staged', large, { ifVersion: 'other' }))).toBe('conflict');
  expect(await toArray(driver.list({ prefix: '.acs/' }))).toEqual([]);

  await bucket.put('.acs/scratch/left', small);
  expect(await driver.sweep({ before: new Date(Date.now() - 60_000) })).toBe(0);
  expect(await driver.sweep({ before: new Date(Date.now() + 60_000) })).toBe(1);
  expect(await bucket.head('staged')).not.toBe(null);
});

test('replacing keeps the HTTP metadata and the storage class', async () => {
  const httpMetadata = { contentType: 'video/mp4', cacheControl: 'max-age=60', contentDisposition: 'attachment' };
  // Miniflare keeps no storage class, so this stands in for one and watches what is sent.
  const classes = [];
  function watch(method) {
    return (...args) => {
      classes.push(args.at(-1).storageClass);
      return bucket[method](...args);
    };
  }
  const watched = driverWith({
    head: async (key) => ({ ...(await bucket.head(key)), storageClass: 'InfrequentAccess' }),
    put: watch('put'),
    createMultipartUpload: watch('createMultipartUpload'),
  });
  await bucket.put('form', small, { httpMetadata });
  for (const [bytes, size] of [[small], [large], [large, large.length]]) {
    const replacing = await driver.stat('form', {});
    await watched.write('form', body(bytes), { contentType: 'video/mp4', metadata: {}, size, replacing });
    expect((await bucket.head('form')).httpMetadata).toEqual(httpMetadata);
  }
  expect(classes).toEqual(Array(3).fill('InfrequentAccess'));
});

test('cancelling after one decrypted chunk cancels the body from R2', async () => {
  let cancelled = false;
  async function get(key, options) {
    const object = await bucket.get(key, options);
    const reader = object.body.getReader();
    const body = new ReadableStream({
      async pull(controller) {
        const { done, value } = await reader.read();
        done ? controller.close() : controller.enqueue(value);
      },
      async cancel(reason) {
        await reader.cancel(reason);
        cancelled = true;
      },
    });
    return { ...object, body };
  }
  const files = createStorage({ driver: driverWith({ get }), cipher });
  await files.put('long', large);
  const reader = (await files.get('long')).body.getReader();
  expect((await reader.read()).value.length).toBeGreaterThan(0);
  await reader.cancel();
  await until(() => cancelled);
});

test('a Blob streams into R2 and back', async () => {
  const files = createStorage({ driver, cipher });
  await files.put('blob', new Blob([large], { type: 'video/mp4' }));
  const got = await files.get('blob');
  expect([got.contentType, await sha256(await got.bytes())]).toEqual(['video/mp4', await sha256(large)]);
});

test('a listing pages to the end', async () => {
  const keys = [...'abcdef'].map((name) => `page/${name}`);
  for (const key of keys) await bucket.put(key, small);
  const paged = driverWith({ list: (options) => bucket.list({ ...options, limit: 2 }) });
  const listed = await toArray(paged.list({ prefix: 'page/', after: 'page/a' }));
  expect(listed.map(({ key }) => key)).toEqual(keys.slice(1));
});

test('a range that R2 refuses is an empty object, or a conflict', async () => {
  const strict = driverWith({ get: () => Promise.reject(new Error('get: Not satisfiable (10039)')) });
  await bucket.put('empty', '');
  expect(await strict.read('empty', { length: 10 })).toMatchObject({ object: { size: 0 }, body: [] });
  expect(await codeOf(strict.read('empty', { offset: 5, version: 'earlier' }))).toBe('conflict');
});

test('an outage is retryable, and a refusal is not', async () => {
  const messages = { '(10001)': true, '(10058)': true, 'Network connection lost.': true, '(10003)': false, No: false };
  for (const [message, retryable] of Object.entries(messages)) {
    const failing = driverWith({ head: () => Promise.reject(new Error(message)) });
    expect(await failureOf(failing.stat('a', {}))).toMatchObject({ code: 'storage_failed', retryable });
  }
});

test('bad options and keys are refused', async () => {
  for (const options of [undefined, {}, { bucket: 'name' }, { bucket, partSize: MiB }, { bucket, concurrency: 0 }])
    expect(await codeOf(() => r2Driver(options))).toBe('invalid_argument');
  expect(await codeOf(write('k'.repeat(1025), small))).toBe('invalid_argument');
});
