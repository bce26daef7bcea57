import { createCipher } from '@acs/crypto';
import { encodeHeader, parseHeader } from '@acs/format';
import { rawKey } from '@acs/provider-env';
import { codeOf, engines, flip, fromHex, join, pieces, readAll, readUntilError, sampleBytes } from '@acs/testkit';
import { describe, expect, test } from 'vitest';

const keys = rawKey(sampleBytes(32));
const S = 1024;

for (const engine of engines) {
  const cipher = createCipher({ keys, engine, segmentSize: S });
  const readOpened = async (file, range) => readAll((await cipher.open(file)).read(range));

  async function dissect(size) {
    const plaintext = sampleBytes(size);
    const file = await cipher.encrypt(plaintext, { context: { tenant: 'acme' } });
    const { length } = parseHeader(file);
    return { plaintext, file, header: file.subarray(0, length), segments: [...pieces(file.subarray(length), S + 32)] };
  }

  describe(`a version 2 file on ${engine}`, () => {
    test('is refused when cut anywhere', async () => {
      const { file } = await dissect(2 * S + 10);
      for (let length = 0; length < file.length; length++) {
        expect(await codeOf(cipher.decrypt(file.subarray(0, length)))).toBe('truncated');
        if (length % 7 === 0)
          expect(await codeOf(readOpened(file.subarray(0, length), { suffix: 0 }))).toBe('truncated');
      }
    });

    test('is refused in every range when cut between segments', async () => {
      const { header, segments } = await dissect(4 * S);
      for (let kept = 0; kept < segments.length; kept++) {
        for (const range of [{ offset: 0, length: 1 }, { offset: 0 }, { suffix: 1 }, { offset: 4 * S - 1 }]) {
          expect(await codeOf(readOpened(join(header, ...segments.slice(0, kept)), range))).toBe('truncated');
        }
      }
    });

    test('is refused when any byte changes', async () => {
      const { file } = await dissect(S + 10);
      for (let at = 0; at < file.length; at++) {
        const code = await codeOf(cipher.decrypt(flip(file, at, 1 << (at % 8))));
        expect(code).toMatch(
          /^(authentication_failed|invalid_format|truncated|limit_exceeded|no_matching_key|not_encrypted|unsupported)$/,
        );
      }
    });

    test('is refused when any segment is dropped, repeated, swapped or appended', async () => {
      for (const size of [3 * S, 3 * S + 10]) {
        const { header, segments } = await dissect(size);
        const foreign = (await dissect(size)).segments;
        const orders = segments.flatMap((segment, i) => [
          segments.toSpliced(i, 1),
          segments.toSpliced(i, 0, segment),
          [...segments, segment],
          segments.with(i, foreign[i]),
          ...segments.slice(0, i).map((other, j) => segments.with(i, other).with(j, segment)),
        ]);
        for (const order of orders) {
          const file = join(header, ...order);
          for (const read of [() => cipher.decrypt(file), () => readOpened(file)]) {
            expect(await codeOf(read)).toMatch(/^(authentication_failed|invalid_format|truncated)$/);
          }
        }
      }
    });

    test('cannot be shortened by marking an inner segment as the last', async () => {
      const { header, segments } = await dissect(3 * S);
      const file = join(header, fromHex('00000420'), segments[0].subarray(4));
      expect(await codeOf(cipher.decrypt(file))).toBe('authentication_failed');
      expect(await codeOf(readOpened(file, { suffix: 0 }))).toBe('authentication_failed');
    });

    test('releases the segments before a damaged one, and nothing from it on', async () => {
      const { plaintext, header, segments } = await dissect(8 * S + 10);
      for (const [index, segment] of segments.entries()) {
        const file = join(header, ...segments.with(index, flip(segment, -1)));
        const { bytes, error } = await readUntilError(await cipher.decryptStream(pieces(file, 100)));
        expect([bytes.join(), error.code]).toEqual([plaintext.subarray(0, index * S).join(), 'authentication_failed']);
      }
    });

    test('is refused before any stream is given when its header tag is wrong', async () => {
      const { file, header } = await dissect(10);
      expect(await codeOf(cipher.decryptStream(flip(file, header.length - 1)))).toBe('authentication_failed');
      expect(await codeOf(cipher.open(flip(file, header.length - 1)))).toBe('authentication_failed');
    });

    test('does not open under a forged slot, and still opens under a true one beside it', async () => {
      const { plaintext, file, segments } = await dissect(10);
      const header = parseHeader(file);
      const forged = parseHeader((await dissect(10)).file).slots[0];
      const withSlots = (...slots) => join(encodeHeader({ ...header, slots }), ...segments);
      expect(await codeOf(cipher.decrypt(withSlots(forged)))).toBe('authentication_failed');
      expect(await cipher.decrypt(withSlots(forged, header.slots[0]))).toEqual(plaintext);
    });

    test('binds its context even under a key that does not', async () => {
      const unbound = {
        id: 'plain',
        wrap: async (key) => ({ keyId: '', wrapped: key }),
        unwrap: async (slot) => slot.wrapped.slice(),
      };
      const own = createCipher({ keys: unbound, engine });
      const file = await own.encrypt('x', { context: { tenant: 'acme' } });
      const header = parseHeader(file);
      const changed = join(encodeHeader({ ...header, context: { tenant: 'evil' } }), file.subarray(header.length));
      expect(await codeOf(own.decrypt(changed))).toBe('authentication_failed');
    });
  });

  describe(`a version 1 file on ${engine}`, () => {
    const v1 = createCipher({ keys, engine, format: 1, segmentSize: S });

    test('is refused when cut anywhere', async () => {
      const file = await readAll(v1.encryptStream(sampleBytes(S + 10)));
      for (let length = 0; length < file.length; length++)
        expect(await codeOf(v1.decrypt(file.subarray(0, length)))).toBe('truncated');
    });

    test('releases nothing when it has no frames and its tag is wrong', async () => {
      const { bytes, error } = await readUntilError(
        await v1.decryptStream(flip(await v1.encrypt(sampleBytes(5000)), -1)),
      );
      expect([bytes.length, error.code]).toEqual([0, 'authentication_failed']);
    });

    test('is held in memory only up to a limit', async () => {
      const small = createCipher({ keys, engine, format: 1, maxBufferSize: 1000 });
      expect((await small.decrypt(await small.encrypt(sampleBytes(1000)))).length).toBe(1000);
      expect(await codeOf(small.encrypt(sampleBytes(1001)))).toBe('limit_exceeded');
      expect(await codeOf(small.decrypt(await v1.encrypt(sampleBytes(1001))))).toBe('limit_exceeded');
      const framed = await readAll(v1.encryptStream('x'));
      framed.set(fromHex('10000001'), parseHeader(framed).length + 16);
      expect(await codeOf(v1.decrypt(framed))).toBe('limit_exceeded');
    });
  });
}
