// What serving and rotating a small object costs on an S3 server.

import { createCipher } from '@acs/crypto';
import { serveFile } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { rotate } from '@acs/rotation';
import { createStorage } from '@acs/storage';
import { s3Driver } from '@acs/storage-s3';
import { KiB, MiB, sampleBytes } from '@acs/testkit';
import { GetObjectCommand, GetObjectTaggingCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { afterAll, beforeAll, expect, test } from 'vitest';

const [oldKey, newKey] = [1, 2].map((seed) => rawKey(sampleBytes(32, seed)));

/** Defines the tests for the server that `start` gives. */
export function countRequestsOn(start, { assumeNoWriters }) {
  let s3 = null;
  let driver = null;
  beforeAll(async () => {
    s3 = await start();
    driver = s3Driver(s3);
  });
  afterAll(() => s3?.close());

  const storage = (prefix, keys, previousKeys = []) =>
    createStorage({ driver, prefix, cipher: createCipher({ keys, previousKeys }) });
  async function counting(work) {
    s3.server.reset();
    await work();
    return s3.server.requests.length;
  }

  test('a whole file, a 304 and each later range are served with one request', async () => {
    const files = storage('served', oldKey);
    const content = sampleBytes(MiB);
    const { etag } = await files.put('file', content);
    const ask = (headers, expected) =>
      counting(async () => {
        const response = await serveFile(new Request('http://localhost/', { headers }), files, 'file');
        expect(Buffer.from(await response.arrayBuffer()).equals(expected)).toBe(true);
      });
    expect([
      await ask({}, content),
      await ask({ range: 'bytes=0-' }, content),
      await ask({ range: 'bytes=500000-500009' }, content.subarray(500_000, 500_010)),
      await ask({ range: 'bytes=900000-', 'if-range': `"${etag}"` }, content.subarray(900_000)),
      await ask({ range: 'bytes=-5' }, content.subarray(-5)),
      await ask({ 'if-none-match': `"${etag}"` }, new Uint8Array(0)),
    ]).toEqual([1, 1, 2, 1, 1, 1]);
    expect(s3.server.traffic().sent).toBeLessThan(8 * KiB);
  });

  test('each further object of 16 KiB in a rotation costs three requests', async () => {
    async function rotating(prefix, count) {
      for (let number = 0; number < count; number++)
        await storage(prefix, oldKey).put(String(number), sampleBytes(16 * KiB));
      return counting(async () =>
        expect((await rotate(storage(prefix, newKey, oldKey), { assumeNoWriters })).rotated).toBe(count),
      );
    }
    // The first run also probes the server.
    await rotating('probe', 1);
    expect((await rotating('many', 11)) - (await rotating('one', 1))).toBe(30);
    expect(await (await storage('many', newKey).get('7')).bytes()).toEqual(sampleBytes(16 * KiB));
  });

  test.each([
    ['at once', false, 'before'],
    ['after a key service has answered', true, 'meanwhile'],
  ])('a rotation that writes %s keeps the latest tags, headers and metadata', async (_when, waits, expected) => {
    const at = { Bucket: s3.bucket, Key: `${expected}/file` };
    const Body = await createCipher({ keys: oldKey }).encrypt('content');
    const plant = (value) =>
      s3.client.send(
        new PutObjectCommand({ ...at, Body, Tagging: `set=${value}`, CacheControl: value, Metadata: { set: value } }),
      );
    await plant('before');
    async function wrap(...call) {
      if (waits) await plant(expected);
      return newKey.wrap(...call);
    }
    expect((await rotate(storage(expected, { ...newKey, wrap }, oldKey), { assumeNoWriters })).rotated).toBe(1);
    const { CacheControl, Metadata, Body: body } = await s3.client.send(new GetObjectCommand(at));
    await body.transformToByteArray();
    const { TagSet } = await s3.client.send(new GetObjectTaggingCommand(at));
    expect([CacheControl, Metadata.set, TagSet]).toEqual([expected, expected, [{ Key: 'set', Value: expected }]]);
  });
}
