import { memoryDriver } from '@acs/storage';
import { partOptions, writeInParts } from '@acs/storage/driver';
import { codeOf, failureOf, join, pieces, sampleBytes, sleep, watchedStream } from '@acs/testkit';
import { describe, expect, test } from 'vitest';

/** A memory driver behind `writeInParts`, with 100-byte parts and a log of what it was asked. */
function setUp({ maxParts = 1000, ...options } = {}) {
  const driver = memoryDriver();
  const log = { sizes: [], aborted: 0, mostAtOnce: 0, beforePart: (number) => sleep(number % 3) };
  let atOnce = 0;
  const multipart = {
    ...driver.multipart,
    maxParts,
    async writePart(upload, number, bytes, call) {
      log.sizes[number - 1] = bytes.length;
      log.mostAtOnce = Math.max(log.mostAtOnce, ++atOnce);
      await log.beforePart(number, call);
      atOnce--;
      return driver.multipart.writePart(upload, number, bytes, call);
    },
    async abort() {
      log.aborted++;
    },
  };
  const store = {
    multipart,
    partSize: 100,
    concurrency: 3,
    writeWhole: (key, bytes, call) => driver.write(key, [bytes], call),
    ...options,
  };
  const write = (body, call) => writeInParts(store, 'file', body, { metadata: {}, ...call });
  return { log, write, read: async () => join(...(await driver.read('file', {})).body) };
}

describe('writeInParts', () => {
  test('takes one request up to the part size, and equal parts above it', async () => {
    for (const [length, sizes] of [
      [0, []],
      [100, []],
      [101, [100, 1]],
      [300, [100, 100, 100]],
    ]) {
      for (const size of [length, undefined]) {
        const { log, write, read } = setUp();
        await write(pieces(sampleBytes(length), 33), { size });
        expect([log.sizes, await read()]).toEqual([sizes, sampleBytes(length)]);
      }
    }
  });

  test('keeps a bounded number of parts in flight, and stops reading while they wait', async () => {
    const { log, write, read } = setUp();
    const source = watchedStream(pieces(sampleBytes(5000), 10));
    let pulledWhileWaiting = 0;
    const gate = sleep(30).then(() => {
      pulledWhileWaiting = source.pulled;
    });
    log.beforePart = (number) => gate.then(() => sleep(number % 3));
    await write(source.stream);
    expect([log.mostAtOnce, await read()]).toEqual([3, sampleBytes(5000)]);
    expect(pulledWhileWaiting).toBeLessThanOrEqual(400);
  });

  test('sizes parts so that the number allowed suffices', async () => {
    for (const size of [30_001, undefined]) {
      const { log, write, read } = setUp({ maxParts: 20 });
      await write([sampleBytes(30_001)], { size });
      expect(log.sizes.length).toBeLessThanOrEqual(20);
      expect(await read()).toEqual(sampleBytes(30_001));
    }
    const { log, write } = setUp({ maxParts: 20, equalParts: true });
    expect([await codeOf(write([sampleBytes(2001)])), log.aborted]).toEqual(['limit_exceeded', 1]);
  });

  test('aborts the upload and the other parts when one fails, even while the source hangs', async () => {
    for (const after of ['end', 'hang']) {
      const { log, write, read } = setUp();
      await write([sampleBytes(5)]);
      const failure = new Error('Part 2 failed.');
      const signals = [];
      log.beforePart = async (number, { signal }) => {
        signals.push(signal);
        if (number === 1) await new Promise((resolve) => signal.addEventListener('abort', resolve));
        if (number === 2) await sleep(5).then(() => Promise.reject(failure));
      };
      expect(await failureOf(write(watchedStream([sampleBytes(300)], after).stream))).toBe(failure);
      expect([log.aborted, signals[0].aborted, await read()]).toEqual([1, true, sampleBytes(5)]);
    }
  });

  test('completes nothing without its last part, at whichever moment that fails', async () => {
    const failure = new Error('Part 2 failed.');
    const turns = (count) => Array.from({ length: count }).reduce((done) => done.then(), Promise.resolve());
    const completed = [];
    for (let delay = 0; delay < 30; delay++) {
      const multipart = {
        maxParts: 10,
        begin: async () => 'id',
        writePart: (_upload, number) =>
          number === 1 ? Promise.resolve('first') : turns(delay).then(() => Promise.reject(failure)),
        complete: async (_upload, receipts) => completed.push({ delay, receipts }),
        abort: async () => {},
      };
      async function* body() {
        yield sampleBytes(200);
        await turns(10);
      }
      const outcome = await setUp({ multipart })
        .write(body())
        .catch((error) => error);
      expect([completed, outcome]).toEqual([[], failure]);
    }
  });

  test("fails with the write's own error, even if the store throws as soon as it is asked to abort", async () => {
    const multipart = {
      ...memoryDriver().multipart,
      maxParts: 1,
      abort() {
        throw new Error('Not connected.');
      },
    };
    expect(await codeOf(setUp({ multipart, equalParts: true }).write([sampleBytes(200)]))).toBe('limit_exceeded');
  });

  test('refuses options outside the limits', async () => {
    for (const options of [{ partSize: 999 }, { concurrency: 0 }, { partSize: '8MB' }]) {
      expect(await codeOf(() => partOptions(options, 1000))).toBe('invalid_argument');
    }
  });
});
