import { createCipher } from '@acs/crypto';
import { parseHeader, storedSize } from '@acs/format';
import { rawKey } from '@acs/provider-env';
import { codeOf, engines, join, MiB, pieces, readAll, sampleBytes, seeded, sha256, sleep } from '@acs/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const keys = rawKey(sampleBytes(32));
const S = 1024;
const sizes = fc.tuple(fc.nat(6), fc.integer({ min: -2, max: 2 })).map(([n, edge]) => Math.max(0, n * S + edge));
const splits = fc.array(fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: S - 2, max: 3 * S })), {
  minLength: 1,
});
const ranges = fc.oneof(
  fc.record({ offset: sizes, length: sizes }, { requiredKeys: ['offset'] }),
  fc.record({ offset: fc.nat(6 * S), length: fc.nat(100) }),
  fc.record({ suffix: sizes }),
);

function sliceOf(bytes, { offset, length, suffix }) {
  return suffix === undefined
    ? bytes.subarray(offset).subarray(0, length)
    : bytes.subarray(Math.max(0, bytes.length - suffix));
}

/** Yields every piece in the same buffer, and spoils it as soon as the next is asked for. */
async function* reusing(bytes, split) {
  const buffer = new Uint8Array(Math.max(...split));
  for (const piece of pieces(bytes, ...split)) {
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
    buffer.fill(0xee);
  }
}

for (const engine of engines) {
  for (const format of [2, 1]) {
    const cipher = createCipher({ keys, engine, format, segmentSize: S });

    describe(`version ${format} on ${engine}`, () => {
      test('round-trips around segment edges, however the input is split or its buffer reused', async () => {
        const property = fc.asyncProperty(sizes, splits, splits, async (size, first, second) => {
          const plaintext = sampleBytes(size, size);
          for (const file of [
            await readAll(cipher.encryptStream(reusing(plaintext, first))),
            await cipher.encrypt(reusing(plaintext, first)),
          ]) {
            expect(file.length).toBe(storedSize(parseHeader(file), size));
            expect(await sha256(await readAll(cipher.decryptStream(reusing(file, second))))).toBe(
              await sha256(plaintext),
            );
          }
        });
        await fc.assert(property, seeded);
      });

      test('every range equals the slice of the plaintext', async () => {
        const property = fc.asyncProperty(sizes, ranges, fc.boolean(), async (size, range, streamed) => {
          const plaintext = sampleBytes(size);
          const file = await cipher.open(
            streamed ? await readAll(cipher.encryptStream(plaintext)) : await cipher.encrypt(plaintext),
          );
          expect(file.size).toBe(format === 1 && streamed ? undefined : size);
          if (range.offset > size) expect(await codeOf(readAll(file.read(range)))).toBe('range_not_satisfiable');
          else expect(await sha256(await readAll(file.read(range)))).toBe(await sha256(sliceOf(plaintext, range)));
        });
        await fc.assert(property, { ...seeded, numRuns: 200 });
      });

      test('pieces that arrive late give the same plaintext', async () => {
        const plaintext = sampleBytes(3 * S);
        const file = await readAll(cipher.encryptStream(plaintext));
        async function* delayed() {
          for (const piece of pieces(file, 7, 0, 150, 1040)) yield sleep(1).then(() => piece);
        }
        expect(await cipher.decrypt(delayed())).toEqual(plaintext);
      });

      test('what one engine writes, the other reads', async () => {
        const file = await readAll(cipher.encryptStream(sampleBytes(2500)));
        for (const other of engines)
          expect(await createCipher({ keys, engine: other }).decrypt(file)).toEqual(sampleBytes(2500));
      });

      test('holds a file to its expected size', async () => {
        for (const file of [
          await cipher.encrypt(sampleBytes(2500)),
          await readAll(cipher.encryptStream(sampleBytes(2500))),
        ]) {
          const opened = async (options) => readAll((await cipher.open(file, options)).read());
          for (const read of [(options) => cipher.decrypt(file, options), opened]) {
            expect(await codeOf(read({ expectedSize: 2501 }))).toBe('truncated');
            expect(await codeOf(read({ expectedSize: 2499 }))).toBe('invalid_format');
            expect(await codeOf(read({ expectedSize: 0 }))).toBe('invalid_format');
            expect(await codeOf(read({ expectedSize: '2500' }))).toBe('invalid_argument');
          }
        }
      });
    });
  }

  describe(`sources on ${engine}`, () => {
    const cipher = createCipher({ keys, engine });
    const bytes = new TextEncoder().encode('héllo 🔑');

    test('of every kind give the same bytes', async () => {
      const view = join(Uint8Array.of(9), bytes, Uint8Array.of(9)).subarray(1, -1);
      const sources = [
        'héllo 🔑',
        bytes,
        view,
        bytes.buffer,
        new Blob([bytes]),
        new Blob([bytes]).stream(),
        [view],
        pieces(bytes, 2),
      ];
      for (const source of sources) expect(await cipher.decrypt(await cipher.encrypt(source))).toEqual(bytes);
    });

    test('that are not bytes are refused', async () => {
      const locked = new Blob([bytes]).stream();
      locked.getReader();
      for (const source of [undefined, null, 5, {}, [1, 2], ['text'], Promise.resolve(bytes), locked]) {
        expect(await codeOf(cipher.encrypt(source))).toBe('invalid_argument');
        expect(await codeOf(cipher.open(source))).toBe('invalid_argument');
      }
    });

    test('of several default segments round-trip', async () => {
      const plaintext = sampleBytes(3 * MiB + 5);
      const file = await readAll(cipher.encryptStream(pieces(plaintext, 65_536)));
      expect(parseHeader(file).segmentSize).toBe(262_144);
      expect(await sha256(await cipher.decrypt(pieces(file, 65_536)))).toBe(await sha256(plaintext));
    });

    test('that are read in ranges are asked only for what is needed, a bounded window at a time', async () => {
      const stored = await cipher.encrypt(sampleBytes(9 * MiB));
      const reads = [];
      const read = async (offset, length) => {
        reads.push(length);
        return stored.subarray(offset, offset + length);
      };
      const file = await cipher.open({ size: stored.length, read });
      await readAll(file.read({ offset: 5 * MiB + 1, length: 4096 }));
      expect(reads).toEqual([4096, 262_176]);
      expect((await readAll(file.read())).length).toBe(9 * MiB);
      expect(Math.max(...reads)).toBe(4 * MiB);
    });

    test('that give too few or too many bytes for a range are refused', async () => {
      const stored = await cipher.encrypt(sampleBytes(9000));
      const giving = (extra) => ({
        size: stored.length,
        read: (offset, length) => stored.subarray(offset, offset + length + extra),
      });
      expect(await codeOf(cipher.open(giving(-1)))).toBe('truncated');
      expect(await codeOf(cipher.open(giving(1)))).toBe('invalid_argument');
    });
  });
}

test('version 1 is unframed from encrypt and framed from a stream, as the gem expects', async () => {
  const cipher = createCipher({ keys, format: 1 });
  expect(parseHeader(await cipher.encrypt('x'))).toMatchObject({ version: 1, framed: false, segmentSize: 0 });
  expect(parseHeader(await readAll(cipher.encryptStream('x')))).toMatchObject({ version: 1, framed: true });
});

test('no two files, and no two segments, share a key or an IV', async () => {
  const cipher = createCipher({ keys, segmentSize: S });
  const seen = new Set();
  for (let count = 0; count < 20; count++) {
    const file = await cipher.encrypt(new Uint8Array(49 * S));
    const { length, iv, tag } = parseHeader(file);
    seen.add(iv.join()).add(tag.join());
    for (const segment of pieces(file.subarray(length), S + 32)) seen.add(segment.subarray(4, 16).join());
  }
  expect(seen.size).toBe(20 * 52);
});
