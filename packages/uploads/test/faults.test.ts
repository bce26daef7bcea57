import { codeOf, failureOf, flip, sampleBytes, sleep, watchedStream } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { PART, send, setUp } from './set-up.js';

const bytes = sampleBytes(2 * PART + 1000);

describe('an append', () => {
  test('that breaks or is aborted keeps what arrived', async () => {
    const { uploads, holds } = setUp();
    const { id } = await uploads.create('file');
    expect(
      await codeOf(uploads.append(id, 0, watchedStream([bytes.subarray(0, PART + 7)], new Error('reset')).stream)),
    ).toBe('storage_failed');
    const controller = new AbortController();
    async function* abortedMidway() {
      yield bytes.subarray(PART + 7, PART + 20);
      controller.abort();
      await new Promise(() => {});
    }
    expect((await failureOf(uploads.append(id, PART + 7, abortedMidway(), { signal: controller.signal }))).name).toBe(
      'AbortError',
    );
    expect((await uploads.status(id)).offset).toBe(PART + 20);
    await send(uploads, id, bytes);
    await uploads.complete(id);
    expect(await holds('file', bytes)).toBe(true);
  });

  test('that races another counts wholly or not at all', async () => {
    for (const size of [100, bytes.length]) {
      const { uploads, holds } = setUp();
      const { id } = await uploads.create('file');
      const contents = [1, 2, 3].map((seed) => sampleBytes(size, seed));
      const results = await Promise.allSettled(contents.map((content) => uploads.append(id, 0, content)));
      expect(results.map(({ reason }) => reason?.code ?? 'counted').sort()).toEqual([
        'conflict',
        'conflict',
        'counted',
      ]);
      await uploads.complete(id);
      expect(await holds('file', contents[results.findIndex(({ value }) => value)])).toBe(true);
    }
  });

  test('that stalled cannot commit, nor replace a part on a store that goes by numbers', async () => {
    const { uploads, driver, holds } = setUp();
    const { id } = await uploads.create('file');
    const { writePart } = driver.multipart;
    const numbers = [];
    driver.multipart.writePart = async (upload, number, ...rest) => {
      if (numbers.push(number) === 1) await send(uploads, id, bytes);
      return writePart(upload, number, ...rest);
    };
    expect(await failureOf(uploads.append(id, 0, sampleBytes(PART, 9)))).toMatchObject({
      code: 'conflict',
      offset: bytes.length,
    });
    await uploads.complete(id);
    expect([numbers, await holds('file', bytes)]).toEqual([[1, 2, 3, 4], true]);
  });
});

test('on a store that cannot discard a part, attempts share its number and take turns', async () => {
  const { uploads, driver, holds } = setUp();
  const { id } = await uploads.create('file');
  const { writePart } = driver.multipart;
  const numbers = [];
  let rival = null;
  driver.multipart.discardsSpareParts = async () => false;
  driver.multipart.writePart = async (upload, number, ...rest) => {
    if (numbers.push(number) === 1) throw new Error('reset');
    rival ??= failureOf(uploads.append(id, 0, sampleBytes(PART, 9)));
    await sleep(100);
    return writePart(upload, number, ...rest);
  };
  await failureOf(uploads.append(id, 0, sampleBytes(PART, 8)));
  await uploads.append(id, 0, bytes.subarray(0, PART));
  expect((await rival).code).toBe('conflict');
  await uploads.complete(id);
  expect([numbers, await holds('file', bytes.subarray(0, PART))]).toEqual([[1, 1, 2], true]);
});

describe('a fault at any one step', () => {
  for (const [when, format] of [
    ['before', 2],
    ['after', 2],
    ['before', 1],
    ['after', 1],
  ]) {
    test(`${when} the step takes effect loses nothing that was acknowledged, and the upload of version ${format} can finish`, async () => {
      for (let target = 1, steps = 1; target <= steps; target++) {
        const { uploads, store, driver, holds } = setUp({ format });
        const { id } = await uploads.create('file', { ifAbsent: true });
        steps = 0;
        for (const [owner, method] of [
          [store, 'get'],
          [store, 'swap'],
          [store, 'remove'],
          [driver.multipart, 'writePart'],
          [driver.multipart, 'complete'],
        ]) {
          const real = owner[method];
          owner[method] = async (...args) => {
            if (++steps !== target) return real(...args);
            if (when === 'after') await real(...args);
            throw new Error('The fault.');
          };
        }
        let acknowledged = 0;
        async function finish() {
          for (let { offset } = await uploads.status(id); offset < bytes.length; acknowledged = offset) {
            expect(offset).toBeGreaterThanOrEqual(acknowledged);
            ({ offset } = await uploads.append(id, offset, bytes.subarray(offset, offset + 400_000)));
          }
          await uploads.complete(id);
        }
        await finish().catch((error) => {
          expect(error.code).toBe('storage_failed');
          return finish();
        });
        expect([
          target,
          await holds('file', bytes),
          (await uploads.status(id).catch(() => uploads.status(id))).done,
        ]).toEqual([target, true, true]);
      }
    });
  }
});

describe('completing', () => {
  test('several times at once gives each the same file, and again later brings no deleted file back', async () => {
    const { uploads, files, driver } = setUp();
    const { writePart } = driver.multipart;
    driver.multipart.writePart = (...args) => sleep(5).then(() => writePart(...args));
    const { id } = await uploads.create('file');
    await send(uploads, id, bytes);
    const results = await Promise.all([1, 2, 3].map(() => uploads.complete(id)));
    expect(results).toEqual(Array(3).fill(await files.head('file')));
    await files.delete('file');
    expect([await uploads.complete(id), await files.exists('file')]).toEqual([results[0], false]);
  });

  test('refuses pieces that were changed, swapped, dropped or moved to another upload', async () => {
    const swapContents = (records, [a, b]) => {
      const [first, second] = [records.get(a).slice(24), records.get(b).slice(24)];
      records.get(a).set(second, 24);
      records.get(b).set(first, 24);
    };
    const attacks = [
      [(records, [a]) => records.set(a, flip(records.get(a), -1)), 'authentication_failed'],
      [swapContents, 'authentication_failed'],
      [(records, [a]) => records.delete(a), 'invalid_format'],
      [
        (records, _names, other) => void [...records].map(([name, record]) => other.set(name, record)),
        'authentication_failed',
        'other',
      ],
    ];
    for (const [attack, code, target = 'mine'] of attacks) {
      const { uploads, store, files } = setUp();
      await uploads.create('file', { id: 'mine' });
      await send(uploads, 'mine', bytes.subarray(0, 200), 100);
      attack(store.of('mine'), [...store.of('mine').keys()].slice(1), store.of('other'));
      expect([await codeOf(uploads.complete(target)), await files.exists('file')]).toEqual([code, false]);
    }
  });
});
