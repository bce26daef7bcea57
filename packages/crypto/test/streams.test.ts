import { createCipher } from '@acs/crypto';
import {
  codeOf,
  engines,
  failureOf,
  flip,
  KiB,
  pieces,
  readAll,
  readUntilError,
  sampleBytes,
  sha256,
  sleep,
  until,
  watchedStream,
} from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { hang, standInKey } from './stand-in-key.js';

const plaintext = sampleBytes(100 * KiB);
const reason = new Error('Stopped.');

for (const engine of engines) {
  for (const method of ['encryptStream', 'decryptStream']) {
    async function setUp() {
      const key = standInKey();
      const cipher = createCipher({ keys: key, engine, segmentSize: KiB });
      const input = method === 'encryptStream' ? plaintext : await cipher.encrypt(plaintext);
      return { key, input, start: cipher[method], stalled: watchedStream([input.subarray(0, 2500)], 'hang') };
    }

    async function readAtLeast(reader, length) {
      for (let total = 0; total < length; ) total += (await reader.read()).value.length;
    }

    describe(`${method} on ${engine}`, () => {
      test('stops pulling while nobody reads', async () => {
        const { input, start } = await setUp();
        const source = watchedStream(pieces(input, 500));
        const reader = (await start(source.stream)).getReader();
        await readAtLeast(reader, KiB);
        await sleep(30);
        expect(source.pulled).toBeLessThan(12 * KiB);
        await reader.cancel();
        expect(source.cancelled).toBe(true);
      });

      test('gives output before the input ends, and can be cancelled while the source hangs', async () => {
        const { start, stalled } = await setUp();
        const reader = (await start(stalled.stream)).getReader();
        await readAtLeast(reader, 2 * KiB);
        const waiting = readAtLeast(reader, 10 * KiB).catch(() => {});
        await reader.cancel();
        await waiting;
        expect(stalled.cancelled).toBe(true);
      });

      test('closes the source when it is cancelled unread', async () => {
        const { start, stalled } = await setUp();
        await (await start(stalled.stream)).cancel();
        expect(stalled.cancelled).toBe(true);
      });

      test("ends with the signal's reason while the source hangs", async () => {
        const { start, stalled } = await setUp();
        const controller = new AbortController();
        const result = readUntilError(await start(stalled.stream, { signal: controller.signal }));
        await sleep(10);
        controller.abort(reason);
        expect((await result).error).toBe(reason);
        expect(stalled.cancelled).toBe(true);
      });

      test("rejects with the signal's reason while the key service hangs, or before it begins", async () => {
        const { key, start, stalled } = await setUp();
        const controller = new AbortController();
        key.before = () => {
          controller.abort(reason);
          return hang();
        };
        const second = watchedStream([], 'hang');
        for (const source of [stalled, second]) {
          expect(await failureOf(start(source.stream, { signal: controller.signal }))).toBe(reason);
          expect(source.cancelled).toBe(true);
        }
      });

      test('closes the source when the key fails', async () => {
        const { key, start, stalled } = await setUp();
        key.before = () => Promise.reject(new Error('down'));
        expect(await codeOf(start(stalled.stream))).toBe('key_provider_failed');
        expect(stalled.cancelled).toBe(true);
      });

      test('ends in an error when the source does', async () => {
        const { input, start } = await setUp();
        const cause = new Error('The disk went away.');
        const { error } = await readUntilError(await start(watchedStream([input.subarray(0, 2500)], cause).stream));
        expect(error).toMatchObject({ code: 'storage_failed', cause });
        expect(error.message).toContain('The disk went away.');
      });

      test('never reuses an array that it has handed out', async () => {
        const { input, start } = await setUp();
        const kept = [];
        for await (const chunk of await start(pieces(input, 700))) kept.push([chunk, chunk.join()]);
        expect(kept.every(([chunk, content]) => chunk.join() === content)).toBe(true);
      });
    });
  }

  describe(`reads on ${engine}`, () => {
    const cipher = createCipher({ keys: standInKey(), engine, segmentSize: KiB });

    test('close the source at a damaged segment, or at another format', async () => {
      for (const input of [flip(await cipher.encrypt(plaintext), 5000), plaintext]) {
        const source = watchedStream(pieces(input, 500));
        await codeOf(readAll(cipher.decryptStream(source.stream)));
        expect(source.cancelled).toBe(true);
      }
    });

    test('of a range close their source when cancelled or aborted', async () => {
      const stored = await cipher.encrypt(plaintext);
      const sources = [];
      const read = (offset, length) => {
        sources.push(watchedStream(pieces(stored.subarray(offset, offset + length), 500)));
        return sources.at(-1).stream;
      };
      const file = await cipher.open({ size: stored.length, read });
      await (await file.read({ offset: 9000 })).cancel();
      const controller = new AbortController();
      const stream = await file.read({ offset: 9000 }, { signal: controller.signal });
      controller.abort(reason);
      expect((await readUntilError(stream)).error).toBe(reason);
      await until(() => sources[1].cancelled && sources[2].cancelled);
      expect(await readAll(file.read({ suffix: 3 }))).toEqual(plaintext.subarray(-3));
    });
  });
}

// Large chunks go to the cipher as they come, and small ones are gathered first.
for (const engine of engines) {
  describe(`chunks of mixed sizes on ${engine}`, () => {
    const segmentSize = 100 * KiB;
    const cipher = createCipher({ keys: standInKey(), engine, segmentSize });
    const cuts = [[40 * KiB], [50 * KiB], [33 * KiB, 7, 64 * KiB], [1, 250 * KiB], [5 * KiB]];

    /** Lends every chunk in one buffer, which it overwrites for the next. */
    function* reusing(bytes, lengths) {
      const buffer = new Uint8Array(Math.max(...lengths));
      for (let offset = 0, turn = 0; offset < bytes.length; turn++) {
        const chunk = bytes.subarray(offset, offset + lengths[turn % lengths.length]);
        buffer.fill(0).set(chunk);
        offset += chunk.length;
        yield buffer.subarray(0, chunk.length);
      }
    }

    test('give the same file wherever the input ends', async () => {
      for (const size of [segmentSize, segmentSize + 1, 2 * segmentSize - 1, 2 * segmentSize, 290 * KiB]) {
        const content = sampleBytes(size);
        const expected = [(await cipher.encrypt(content)).length, await sha256(content)];
        for (const lengths of cuts) {
          const stored = await readAll(cipher.encryptStream(reusing(content, lengths)));
          const opened = await readAll(cipher.decryptStream(reusing(stored, lengths)));
          expect([stored.length, await sha256(opened)]).toEqual(expected);
        }
      }
    });

    test('release nothing of a segment that is damaged or cut at its end', async () => {
      const stored = await cipher.encrypt(sampleBytes(2 * segmentSize));
      const secondTag = stored.length - 40;
      for (const lengths of cuts) {
        for (const [input, code] of [
          [flip(stored, secondTag), 'authentication_failed'],
          [stored.subarray(0, secondTag), 'truncated'],
        ]) {
          const { bytes, error } = await readUntilError(await cipher.decryptStream(reusing(input, lengths)));
          expect([bytes.length, error.code]).toEqual([segmentSize, code]);
        }
      }
    });
  });
}
