import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { fileURLToPath } from 'node:url';
import { s3Driver } from '@acs/storage-s3';
import { codeOf, failureOf, MiB, sampleBytes, toArray } from '@acs/testkit';
import { loopbackOnly, temporaryFolder } from '@acs/testkit/node';
import { startRedis } from '@acs/testkit/redis';
import { startCeph } from '@acs/testkit/s3';
import { faults, proxyTo, startServer } from '@acs/testkit/server';
import { redisStore } from '@acs/uploads/redis';
import { uploadStoreChecks } from '@acs/uploads/testing';
import { Redis } from 'ioredis';
import { afterAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { leaksIn, PLAIN } from '../../../tests/hostile.js';
import * as places from '../../../tests/sweep/places.js';
import { sweepEach } from '../../../tests/sweep/sweep.js';
import { send, setUp, tusUpload } from './set-up.js';

const redis = await startRedis();
afterAll(redis.close);

function clientOf(port, options = {}) {
  const client = new Redis(port, redis.host, options).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

/** A way to Redis that records what is sent. If `inPlaceOfReply` is set, it runs and the connection breaks. */
async function tapRedis() {
  const tap = { port: 0, sent: [], inPlaceOfReply: undefined };
  const server = createServer((near) => {
    const far = connect(redis.port, redis.host);
    for (const socket of [near, far])
      socket.on('error', () => {}).on('close', () => [near, far].map((end) => end.destroy()));
    near.on('data', (chunk) => tap.sent.push(chunk)).pipe(far);
    far.on('data', (chunk) => {
      const action = tap.inPlaceOfReply;
      tap.inPlaceOfReply = undefined;
      if (action) action().finally(() => near.destroy());
      else near.write(chunk);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return Object.assign(tap, { port: server.address().port });
}

describe('the Redis store', () => {
  const store = () =>
    redisStore({ client: clientOf(redis.port, { keyPrefix: 'app:' }), prefix: `[${crypto.randomUUID()}]*` });
  for (const { name, run } of uploadStoreChecks({ store })) test(name, run);

  test('an error from a full Redis shows no plaintext', async () => {
    const client = clientOf(redis.port);
    const { uploads } = setUp({ store: redisStore({ client, prefix: 'full' }) });
    const { id } = await uploads.create('a');
    await client.config('SET', 'maxmemory', 1);
    const error = await failureOf(uploads.append(id, 0, PLAIN)).finally(() => client.config('SET', 'maxmemory', 0));
    expect([error.code, error.message]).toEqual(['storage_failed', expect.stringContaining('OOM')]);
    expect(leaksIn([error, uploads], [PLAIN])).toEqual([]);
  });

  test('reports a swap as applied when it is sent again, even if the record has changed since', async () => {
    const tap = await tapRedis();
    const [store, other] = [tap.port, redis.port].map((port) =>
      redisStore({ client: clientOf(port), prefix: 'again' }),
    );
    const [a, b] = [Uint8Array.of(1), Uint8Array.of(2)];
    await store.names('id', {});
    tap.inPlaceOfReply = () => other.swap('id', 'name', a, b, {});
    expect([await store.swap('id', 'name', undefined, a, {}), await store.get('id', 'name', {})]).toEqual([true, b]);
  });
});

sweepEach('Redis', () => places.redis(clientOf(redis.port, { retryStrategy: () => 1 })), /upload/);

describe('on Ceph', async () => {
  const ceph = await startCeph();
  afterAll(ceph.close);
  beforeEach(ceph.server.reset);
  const driver = s3Driver({ client: ceph.connect({ maxAttempts: 1 }), bucket: ceph.bucket });
  const isPart = ({ url }) => url.searchParams.has('partNumber');

  test('a part whose reply is lost is replaced by a retry with other bytes', async () => {
    const { uploads, holds } = setUp({ driver });
    const bytes = sampleBytes(11 * MiB);
    const { id } = await uploads.create('retried');
    ceph.server.fail(faults.cutAfter(0), { when: isPart, times: 1 });
    expect(await codeOf(uploads.append(id, 0, sampleBytes(5 * MiB, 9)))).toBe('storage_failed');
    await send(uploads, id, bytes);
    await uploads.complete(id);
    expect([await holds('retried', bytes), await driver.multipart.discardsSpareParts({})]).toEqual([true, false]);
    expect((await driver.unlisted({})).unfinishedUploads).toBe(false);
  });

  test('tus-js-client finishes across two processes while one is killed, and no plaintext is kept', async () => {
    const [tap, folder] = [await tapRedis(), temporaryFolder()];
    async function startProcess() {
      const program = fileURLToPath(new URL('tus-server.js', import.meta.url));
      const child = spawn(process.execPath, [program, ceph.bucket, String(tap.port)], {
        cwd: folder,
        env: { ...loopbackOnly, ...ceph.env, HOME: folder, TMPDIR: folder },
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      onTestFinished(() => void child.kill('SIGKILL'));
      return { child, port: Number(String(await once(child.stdout, 'data'))) };
    }
    const [first, second] = await Promise.all([startProcess(), startProcess()]);
    const balancer = await startServer((...call) => proxyTo((first.child.killed ? second : first).port)(...call));
    onTestFinished(balancer.close);

    // The first process dies holding both of its locks, once Ceph has stored its second part.
    const sentToCeph = [];
    ceph.server.fail((request, response, next) => {
      request.on('data', (chunk) => sentToCeph.push(chunk));
      if (!first.child.killed && /partNumber=2\b/.test(request.url))
        response.writeHead = () => {
          first.child.kill('SIGKILL');
          throw new Error('No reply.');
        };
      return next();
    });

    const secret = 'a secret line';
    const bytes = Buffer.from(Array.from({ length: 600_000 }, (_, n) => `${secret} ${n}\n`).join(''));
    const id = await tusUpload(bytes, { endpoint: `${balancer.url}/files`, chunkSize: 1_500_001 });
    expect([first.child.signalCode, await setUp({ driver }).holds(id, bytes)]).toEqual(['SIGKILL', true]);
    for (const sent of [sentToCeph, tap.sent].map((chunks) => Buffer.concat(chunks)))
      expect([sent.length > 5 * MiB, sent.includes(secret)]).toEqual([true, false]);
    expect(readdirSync(folder)).toEqual([]);
    expect(await toArray(redisStore({ client: clientOf(redis.port) }).ids({}))).toEqual([id]);
  });
});
