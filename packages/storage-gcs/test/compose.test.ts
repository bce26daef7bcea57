import { gcsDriver } from '@acs/storage-gcs';
import { codeOf, MiB, sampleBytes } from '@acs/testkit';
import { startGcs } from '@acs/testkit/gcs';
import { faults } from '@acs/testkit/server';
import { expect, onTestFinished, test } from 'vitest';

/** One more part than a single compose takes. */
const many = sampleBytes(33 * MiB);
const few = many.subarray(0, 2 * MiB);
const composing = (name) => ({ when: ({ url }) => name.test(url.pathname), times: 1 });
const [GROUP, LAST] = [/joined-.*\/compose$/, /\/o\/a\/compose$/];

async function setUp(settings, retryOptions = {}) {
  const { client, bucket, server, versions, close } = await startGcs(settings);
  onTestFinished(close);
  Object.assign(client.retryOptions, retryOptions);
  const driver = gcsDriver({ client, bucket, partSize: MiB });
  return {
    server,
    multipart: driver.multipart,
    write: (bytes, options) => driver.write('a', [bytes], { metadata: {}, ...options }),
    holds: (bytes) => [...versions].find(({ resource }) => resource.name === 'a').bytes.equals(bytes),
    /** The bytes in all versions, live or not. */
    billed: () => [...versions].reduce((total, { bytes }) => total + bytes.length, 0),
  };
}

test.each([2, 33])('a write in %i parts leaves none of them soft-deleted', async (count) => {
  const { write, holds, billed } = await setUp({ softDelete: true, versioning: true });
  await write(many.subarray(0, count * MiB));
  expect([holds(many.subarray(0, count * MiB)), billed()]).toEqual([true, count * MiB]);
});

test('credentials that may not delete can still write in parts', async () => {
  const { write, holds } = await setUp({ refusesDeletes: true });
  await write(few, { ifAbsent: true });
  expect(holds(few)).toBe(true);
});

test('a server that rejects deleteSourceObjects is asked without it', async () => {
  const { server, write, holds, billed } = await setUp({});
  server.fail(faults.answer(400, 'Unknown name "deleteSourceObjects".'), composing(LAST));
  await write(few);
  expect([holds(few), billed()]).toEqual([true, few.length]);
});

test('a write survives a lost reply to the joining of some parts', async () => {
  const { server, write, holds } = await setUp({});
  server.fail(faults.cutAfter(0), composing(GROUP));
  await write(many);
  expect(holds(many)).toBe(true);
});

test('a lost reply to a conditional write is a conflict, and not a missing object', async () => {
  const { server, write, holds } = await setUp({});
  server.fail(faults.cutAfter(0), composing(LAST));
  expect([await codeOf(write(few, { ifAbsent: true })), holds(few)]).toEqual(['conflict', true]);
});

test('with RetryAlways, a write with no condition survives a lost reply', async () => {
  const { server, write, holds } = await setUp({}, { idempotencyStrategy: 0 });
  server.fail(faults.cutAfter(0), composing(LAST));
  await write(few);
  expect(holds(few)).toBe(true);
});

test('a resumable upload keeps its parts until it has made the object', async () => {
  const { server, multipart, holds } = await setUp({});
  const upload = { key: 'a', id: await multipart.begin('a', { metadata: {} }), metadata: {} };
  const bytes = many.subarray(0, 40);
  const receipts = await Promise.all(
    [...bytes].map((byte, n) => multipart.writePart(upload, n + 1, Uint8Array.of(byte), {})),
  );
  server.fail(faults.answer(503), composing(LAST));
  expect(await codeOf(multipart.complete(upload, receipts, {}))).toBe('storage_failed');
  await multipart.complete(upload, receipts, {});
  expect(holds(bytes)).toBe(true);
});
