import { archived, conflict, notFound, uploadGone } from '@acs/storage/driver';
import {
  codeOf,
  failureOf,
  flip,
  KiB,
  pieces,
  readUntilError,
  sampleBytes,
  sha256,
  toArray,
  until,
  watchedStream,
} from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { bytesOf, setUp, textOf } from './set-up.js';

const plaintext = sampleBytes(50 * KiB);
const reason = new Error('Stopped.');

describe('a write that fails', () => {
  for (const encryptUploads of [true, false]) {
    test(`leaves the earlier ${encryptUploads ? 'encrypted' : 'plaintext'} object whole`, async () => {
      const { files } = setUp({ encryptUploads, readPlaintext: true });
      await files.put('file', 'earlier');
      expect(await codeOf(files.put('file', watchedStream([plaintext], new Error('reset')).stream))).toBe(
        'storage_failed',
      );
      expect(await codeOf(files.put('file', [plaintext], { size: plaintext.length + 1 }))).toBe('truncated');
      expect(await codeOf(files.put('file', [plaintext], { size: plaintext.length - 1 }))).toBe('invalid_argument');
      const controller = new AbortController();
      const hanging = watchedStream([plaintext], 'hang');
      const options = { signal: controller.signal, onProgress: () => setTimeout(() => controller.abort(reason), 5) };
      expect(await failureOf(files.put('file', hanging.stream, options))).toBe(reason);
      expect([hanging.cancelled, await textOf(files.get('file'))]).toEqual([true, 'earlier']);
    });
  }

  test('closes its source, whether the key is bad or the store is down', async () => {
    const { files, driver } = setUp();
    driver.write = () => Promise.reject(new Error('The store is down.'));
    for (const [name, code] of [
      ['..', 'invalid_argument'],
      ['file', 'storage_failed'],
    ]) {
      const source = watchedStream([], 'hang');
      expect([await codeOf(files.put(name, source.stream)), source.cancelled]).toEqual([code, true]);
    }
  });
});

for (const range of [undefined, { offset: 10 * KiB }]) {
  describe(range ? 'a ranged read' : 'a whole read', () => {
    const expected = plaintext.subarray(range?.offset);
    const isBody = ({ length }) => length !== 4096;

    async function storedFile(options) {
      const world = setUp(options);
      await world.files.put('file', plaintext);
      return world;
    }

    test("frees the store's body when it is cancelled, aborted, refused or damaged", async () => {
      const { files, driver } = await storedFile();
      const bodies = [];
      let change = (bytes) => bytes;
      driver.alter = (bytes, call) => {
        if (!isBody(call)) return bytes;
        bodies.push(watchedStream(pieces(change(bytes), 500)));
        return bodies.at(-1).stream;
      };
      await (await files.get('file', { range })).body.cancel();
      const controller = new AbortController();
      const { body } = await files.get('file', { range, signal: controller.signal });
      controller.abort(reason);
      expect((await readUntilError(body)).error).toBe(reason);
      expect(await codeOf(files.get('file', { range, context: { a: 'b' } }))).toBe('context_mismatch');
      change = (bytes) => flip(bytes, 3000);
      expect(await codeOf(bytesOf(files.get('file', { range })))).toBe('authentication_failed');
      expect(bodies.length).toBe(range ? 3 : 4);
      await until(() => bodies.every(({ cancelled }) => cancelled));
    });

    test('is truncated when the object ends between two segments', async () => {
      const { files, plant, stored } = await storedFile();
      await plant('file', (await stored('file')).subarray(0, -32 - 1056));
      expect(await codeOf(bytesOf(files.get('file', { range })))).toBe('truncated');
    });

    for (const [ending, code] of [
      [new Error('reset'), 'storage_failed'],
      ['end', 'truncated'],
    ]) {
      test(`resumes a body that stops with ${ending}, a bounded number of times`, async () => {
        for (const options of [{}, { encryptUploads: false, readPlaintext: true }]) {
          const { files, driver, reads } = await storedFile(options);
          const breakAfter = (length) => (bytes) =>
            bytes.length > length ? watchedStream([bytes.subarray(0, length)], ending).stream : bytes;
          driver.alter = breakAfter(15_000);
          expect(await sha256(await bytesOf(files.get('file', { range })))).toBe(await sha256(expected));
          reads.length = 0;
          driver.alter = breakAfter(5000);
          expect(await failureOf(bytesOf(files.get('file', { range })))).toMatchObject({ code, retryable: true });
          expect(reads.filter(isBody).length).toBe(4);
        }
      });
    }

    test('never mixes two versions, even on a store that ignores the pin', async () => {
      const { files, driver, plant } = await storedFile({ encryptUploads: false, readPlaintext: true });
      const { read } = driver;
      driver.alter = (bytes) => bytes.subarray(0, 4096);
      driver.read = async (name, { version, ...call }) => {
        if (version) await plant('file', sampleBytes(50 * KiB, 2));
        return read(name, call);
      };
      expect(await failureOf(bytesOf(files.get('file', { range })))).toMatchObject({
        code: 'conflict',
        retryable: true,
      });
    });
  });
}

test("a driver's own errors become coded ones", async () => {
  const { files, driver } = setUp();
  const cause = new Error('boom');
  for (const method of ['read', 'stat', 'delete', 'list']) {
    driver[method] = () => {
      throw cause;
    };
  }
  for (const call of [files.get('a'), files.head('a'), files.exists('a'), files.delete('a'), toArray(files.list())].map(
    failureOf,
  )) {
    expect(await call).toMatchObject({ code: 'storage_failed', cause });
  }
});

test("a driver's errors keep nothing of the request in their cause", () => {
  const cause = Object.assign(new Error('Gone.'), { request: { body: 'plaintext' } });
  for (const error of [notFound('a', cause), conflict('a', {}, cause), archived('a', cause), uploadGone(cause)]) {
    expect([error.cause.message, error.cause.request]).toEqual(['Gone.', undefined]);
  }
});
