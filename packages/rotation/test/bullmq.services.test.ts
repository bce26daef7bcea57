import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { AcsError, createCipher } from '@acs/crypto';
import { vaultKey } from '@acs/provider-vault';
import { audit, rotate } from '@acs/rotation';
import { clearRun, enqueueRun, runProcessor, runTotals } from '@acs/rotation/bullmq';
import { createStorage, memoryDriver } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { codeOf, flip, sampleBytes, seeded, sleep, toArray, until } from '@acs/testkit';
import { loopbackOnly, temporaryFolder } from '@acs/testkit/node';
import { startRedis } from '@acs/testkit/redis';
import { startVault } from '@acs/testkit/vault';
import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { leaksIn, PLAIN } from '../../../tests/hostile.js';
import { newKey, none, oldKey, otherKey, setUp, textOf } from './set-up.js';

const redis = await startRedis();
afterAll(() => redis.close());
const connection = { host: redis.host, port: redis.port };

/** A store of files under the old key, and a new queue. */
async function start(count, driver?) {
  const store = setUp({}, driver);
  const keys = Array.from({ length: count }, (_, at) => `é ${String(at).padStart(4, '0')}`);
  for (let at = 0; at < count; at += 50)
    await Promise.all(keys.slice(at, at + 50).map((key) => store.before.put(key, key)));
  const queue = new Queue(randomUUID(), { connection });
  onTestFinished(() => queue.close());
  const totals = () => runTotals(queue, store.during);
  return {
    ...store,
    keys,
    queue,
    totals,
    enqueue: (options) => enqueueRun(queue, store.during, { task: 'rotate', batchSize: 5, ...options }),
    work(files = store.during, options = {}) {
      const worker = new Worker(queue.name, runProcessor(queue, files, options), { connection });
      onTestFinished(() => worker.close());
      return worker;
    },
    async finished() {
      await vi.waitUntil(async () => (await totals()).finished, { timeout: 120_000, interval: 50 });
      return totals();
    },
  };
}

test('a run over 1,000 files counts each once, though one of two workers is killed', async () => {
  const root = temporaryFolder();
  const { queue, keys, after, enqueue, finished } = await start(1000, fsDriver({ root }));
  const [OLD_KEY, NEW_KEY] = [1, 2].map((seed) => Buffer.from(sampleBytes(32, seed)).toString('base64'));
  const workers = [0, 1].map(() =>
    fork(new URL('./bullmq-worker.js', import.meta.url), [JSON.stringify({ name: queue.name, connection, root })], {
      env: { ...loopbackOnly, OLD_KEY, NEW_KEY },
      execArgv: [],
    }),
  );
  for (const worker of workers) onTestFinished(() => void worker.kill('SIGKILL'));
  await Promise.all(workers.map((worker) => once(worker, 'message')));

  const told = [];
  let resultsToLive = 1 + sampleBytes(1, seeded.seed)[0];
  for (const worker of workers) worker.on('message', (key) => told.push(key));
  workers[0].on('message', () => --resultsToLive === 0 && workers[0].kill('SIGKILL'));
  await enqueue({ batchSize: 50, maxWaiting: 4 });

  const { report, ...totals } = await finished();
  expect(workers[0].signalCode).toBe('SIGKILL');
  expect(totals).toMatchObject({ listed: 1000, done: 1000, lostBatches: 0 });
  // A file that was replaced just before the kill is found current by the other worker.
  expect(report.rotated + report.current).toBe(1000);
  expect(report.current).toBeLessThanOrEqual(8);
  expect(new Set(told).size).toBe(told.length);
  expect((await toArray(after.list())).map(({ key }) => key)).toEqual(keys);
  expect(await Promise.all(keys.map((key) => textOf(after, key)))).toEqual(keys);

  await until(async () => (await queue.getActiveCount()) === 0);
  const [, left] = await (await queue.getBackend().client).scan(0, { MATCH: queue.toKey('*'), COUNT: 10_000 });
  expect(left.filter((name) => /acs:|-\d+$/.test(name.slice(queue.toKey('').length)))).toEqual([
    queue.toKey('acs:run'),
  ]);
});

test('the listing waits for the workers, and resumes after a stop or a crash', async () => {
  const { queue, enqueue, totals, work, finished } = await start(32);
  const stop = new AbortController();
  const listing = enqueue({ maxWaiting: 2, signal: stop.signal });
  await until(async () => (await queue.count()) === 2 && (await totals()).listed === 10);
  // Time for a listing that did not wait to go on.
  await sleep(300);
  stop.abort(new Error('stopped'));
  await expect(listing).rejects.toThrow('stopped');
  expect(await totals()).toMatchObject({ listed: 10, finished: false });

  vi.spyOn(queue, 'add').mockRejectedValueOnce(new Error('crashed'));
  await expect(enqueue()).rejects.toThrow('crashed');
  await enqueue({ batchSize: 7 });
  work();
  expect(await finished()).toMatchObject({ listed: 32, report: { ...none, rotated: 32 } });
});

test('only retryable failures are tried again, and the rest can be read', async () => {
  const { driver, enqueue, work, finished, keys } = await start(5);
  const [flaky, down, refused] = keys;
  const tries = {};
  const { write } = driver;
  driver.write = (key, ...rest) => {
    tries[key] = (tries[key] ?? 0) + 1;
    if (key !== down && key !== refused && !(key === flaky && tries[key] === 1)) return write(key, ...rest);
    throw new AcsError('storage_failed', 'No.', { retryable: key !== refused });
  };
  await enqueue({ attempts: 3, backoff: 10 });
  work();
  const { report, failures } = await finished();
  expect(report).toEqual({ ...none, rotated: 3, failed: 2 });
  expect(keys.map((key) => tries[key])).toEqual([2, 3, 1, 1, 1]);
  expect(await toArray(failures())).toMatchObject([
    { key: refused, error: { code: 'storage_failed', message: 'No.', retryable: false } },
    { key: down, error: { retryable: true } },
  ]);
});

test('a job that two workers hold at once is counted once', async () => {
  const { queue, during, enqueue, totals } = await start(5);
  await enqueue({ dryRun: true });
  const [job] = await queue.getWaiting();
  const onResult = vi.fn();
  await Promise.all([0, 1].map(() => runProcessor(queue, during, { onResult })(job)));
  expect(await totals()).toMatchObject({ finished: true, report: { validated: 5 } });
  expect(onResult).toHaveBeenCalledTimes(5);
});

test('all workers share one rate limit', async () => {
  const { enqueue, work, finished } = await start(31);
  await enqueue({ objectsPerSecond: 20 });
  const began = performance.now();
  for (const _ of [0, 1, 2]) work();
  await finished();
  expect(performance.now() - began).toBeGreaterThan(1490);
});

test("an audit's totals are the report of audit", async () => {
  const { during, after, plant, stored, keys, enqueue, work, finished } = await start(12);
  await after.put('new', 'text');
  await plant('plain', 'text');
  await plant('cut', (await stored(keys[0])).slice(0, 20));
  const options = { dependsOn: (await during.head(keys[0])).encryption.keys[0].keyId, verify: true };
  await enqueue({ task: 'audit', ...options });
  work();
  const { report } = await finished();
  expect(report).toEqual(await audit(during, options));
  expect(report).toMatchObject({ dependsOnKey: 'yes', unreadable: 1, covered: { objects: 15 } });
});

test('an audit finds a file that moves behind its listing', async () => {
  const { driver, before, under, keys, enqueue, work, finished } = await start(12);
  const dependsOn = (await under({ keys: otherKey }).put('ü last', 'x')).encryption.keys[0].keyId;
  const { list } = driver;
  driver.list = async function* (options) {
    for await (const object of list(options)) {
      yield object;
      if (object.key !== keys[6] || !(await before.exists('ü last'))) continue;
      await driver.write('a first', (await driver.read('ü last', {})).body, { metadata: {} });
      await driver.delete('ü last', {});
    }
  };
  await enqueue({ task: 'audit', dependsOn });
  work();
  expect((await finished()).report).toMatchObject({ dependsOnKey: 'yes', covered: { objects: 13 } });
});

test('an audit remembers an upload that was open when it began, and a file that vanished', async () => {
  const { driver, keys, enqueue, work, finished } = await start(3);
  const upload = { key: 'a', id: await driver.multipart.begin('a', { metadata: {} }), metadata: {} };
  await enqueue({ task: 'audit', dependsOn: 'another-key' });
  await driver.multipart.abort(upload, {});
  await driver.delete(keys[0], {});
  work();
  expect((await finished()).report).toMatchObject({
    dependsOnKey: 'unknown',
    doubts: [expect.stringMatching(/could not be found/), expect.stringMatching(/uploads were unfinished/)],
  });
});

test('an audit says unknown until a lost batch has been made up', async () => {
  const { queue, enqueue, totals, work, finished } = await start(12);
  const options = { task: 'audit', dependsOn: 'another-key' };
  await enqueue(options);
  expect((await totals()).report.dependsOnKey).toBe('unknown');
  await (await queue.getWaiting()).find(({ data }) => data.batch === 0).remove();
  work();
  await until(async () => (await totals()).done === 7);
  expect(await totals()).toMatchObject({ finished: false, lostBatches: 1, report: { dependsOnKey: 'unknown' } });
  await enqueue(options);
  expect(await finished()).toMatchObject({ lostBatches: 0, report: { dependsOnKey: 'no' } });
});

test('an audit by a worker on the wrong store says unknown', async () => {
  const { enqueue, work, finished } = await start(3);
  await enqueue({ task: 'audit', dependsOn: 'another-key' });
  work(setUp().during);
  expect((await finished()).report.dependsOnKey).toBe('unknown');
});

test('a dry run stays dry, and its queue takes another run only once cleared', async () => {
  const { queue, during, enqueue, totals, work, finished } = await start(6);
  await enqueue({ dryRun: true });
  const [job] = await queue.getWaiting();
  expect(await codeOf(enqueue())).toBe('conflict');
  const worker = work();
  expect((await finished()).report).toEqual({ ...none, rotated: 0, validated: 6 });
  expect(await codeOf(enqueue({ dryRun: true }))).toBe('conflict');
  await worker.close();

  await clearRun(queue);
  expect(await codeOf(totals())).toBe('not_found');
  await enqueue();
  await runProcessor(queue, during)(job);
  expect((await rotate(during, { dryRun: true })).validated).toBe(6);
});

test("a migration waits for a worker that has the run's hooks, and uses no others", async () => {
  const { during, plant, enqueue, totals, work, finished } = await start(0);
  await plant('foreign', 'txet');
  const options = { task: 'migrate', decode: true, attempts: 1 };
  await enqueue(options);
  const unfit = work();
  await until(async () => (await totals()).lostBatches === 1);
  await unfit.close();

  await enqueue(options);
  work(during, { decode: async (body) => (await new Response(body).bytes()).reverse(), expectedSize: () => 99 });
  expect((await finished()).report).toEqual({ ...none, migrated: 1 });
  expect(await textOf(during, 'foreign')).toBe('text');
});

test("a migration sets content types with its workers' hook", async () => {
  const { during, enqueue, work, finished } = await start(0);
  await during.put('picture', 'text');
  await enqueue({ task: 'migrate', contentType: true });
  work(during, { contentType: () => 'image/png' });
  expect((await finished()).report).toEqual({ ...none, migrated: 1 });
  expect((await during.head('picture')).contentType).toBe('image/png');
});

test('bad options are refused before anything is stored', async () => {
  const { queue, during, enqueue, totals } = await start(1);
  for (const options of [
    { task: 'sweep' },
    { dryrun: true },
    { dryRun: 'false' },
    { keys: newKey },
    { objectsPerSecond: 0 },
    { task: 'audit', dependsOn: oldKey },
    { task: 'audit', dependsOn: '' },
    { task: 'migrate', freshKey: true, toPlaintext: true },
  ])
    expect(await codeOf(enqueue(options))).toBe('invalid_argument');
  expect(await codeOf(() => runProcessor(queue, during, { dryRun: true }))).toBe('invalid_argument');
  expect(await codeOf(totals())).toBe('not_found');
});

test('nothing that a run sends to Redis or reports holds a key or plaintext', async () => {
  const { before, stored, plant, queue, enqueue, work, finished } = await start(0);
  for (const key of ['good', 'damaged']) await before.put(key, PLAIN);
  await plant('damaged', flip(await stored('damaged'), -1));
  await plant('plain', PLAIN);
  const monitor = await new Redis({ ...connection, lazyConnect: true }).monitor();
  onTestFinished(() => monitor.disconnect());
  const sent = [];
  monitor.on('monitor', (_time, command) => sent.push(command.join(' ')));

  await enqueue({ task: 'audit', verify: true });
  work();
  const totals = await finished();
  const failures = await toArray(totals.failures());
  expect(failures.map(({ key }) => key)).toEqual(['damaged']);
  await until(() => sent.some((command) => command.includes(queue.name) && command.includes(failures[0].error.code)));
  expect(leaksIn([sent, totals, failures], [PLAIN, sampleBytes(32, 1), sampleBytes(32, 2)])).toEqual([]);
});

test('a worker that has been running asks afresh for the version of a key', async () => {
  const vault = await startVault();
  onTestFinished(vault.close);
  const keyName = vault.createKey();
  const { under, enqueue, work, finished } = await start(0);
  const files = under({ keys: vaultKey({ url: vault.url, token: vault.token, keyName }) });
  work(files);
  await files.put('a', 'text');
  vault.rotateKey(keyName);
  await enqueue();
  expect((await finished()).report).toMatchObject({ ...none, rotated: 1 });
  vault.disableKey(keyName, 1);
  expect(await textOf(files, 'a')).toBe('text');
});

test('a run is refused by a storage with another prefix, and a wrapped storage makes no worker', async () => {
  const { queue, work } = await start(0);
  const driver = memoryDriver();
  const open = (prefix, keys) => createStorage({ driver, prefix, cipher: createCipher({ keys }) });
  const [one, other] = [open('one', oldKey), open('other', newKey)];
  for (const files of [one, other]) await files.put('logo.png', 'x');
  const task = { task: 'audit', attempts: 1 };
  await enqueueRun(queue, one, task);
  const [, error] = await once(work(other), 'failed');
  expect(error.message).toContain('prefix is "one/"');
  expect(await runTotals(queue, one)).toMatchObject({ finished: false, done: 0 });
  expect(await codeOf(runTotals(queue, other))).toBe('invalid_argument');
  expect(await codeOf(enqueueRun(queue, other, task))).toBe('invalid_argument');
  expect(() => runProcessor(queue, { ...one, list: other.list })).toThrow(/replaced/);
});
