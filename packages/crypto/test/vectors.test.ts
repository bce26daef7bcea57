import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { codeOf, engines, fromHex, pieces, readAll, readUntilError, sha256 } from '@acs/testkit';
import { farSegment, v1, v2 } from '@acs/testkit/vectors';
import { describe, expect, test } from 'vitest';

const ways = {
  whole: (cipher, file, options) => cipher.decrypt(file, options),
  streamed: (cipher, file, options) => readAll(cipher.decryptStream(new Blob([file]).stream(), options)),
  'one byte at a time': (cipher, file, options) => readAll(cipher.decryptStream(pieces(file, 1), options)),
  opened: async (cipher, file, options) => readAll((await cipher.open(new Blob([file]), options)).read()),
};

async function check(vector, read) {
  if (vector.refuse) {
    const code = await codeOf(read({}));
    if (vector.refuse !== true) expect(code).toBe(vector.refuse);
  } else if (vector.refuseGivenSize) {
    expect((await read({})).length).toBe(1453);
    expect(await codeOf(read({ expectedSize: vector.expectedSize }))).toBe('truncated');
  } else {
    expect(await sha256(await read({}))).toBe(vector.sha256);
    expect(await sha256(await read({ context: vector.context, expectedSize: vector.size }))).toBe(vector.sha256);
  }
}

for (const engine of engines) {
  const cipherFor = ({ masterKey }) => createCipher({ keys: rawKey(masterKey), engine });

  describe(`vectors on ${engine}`, () => {
    for (const vector of [...v1, ...v2]) {
      test(`${vector.file}: ${vector.what}`, async () => {
        for (const way of Object.values(ways)) {
          await check(vector, (options) => way(cipherFor(vector), fromHex(vector.hex), options));
        }
      });
    }

    test('a range beyond the first segment key', async () => {
      const [header, segment] = [fromHex(farSegment.headerHex), fromHex(farSegment.segmentHex)];
      const read = (offset, length) => {
        const bytes = new Uint8Array(length);
        bytes.set(offset === farSegment.segmentAt ? segment : header.subarray(offset, offset + length));
        return bytes;
      };
      const file = await cipherFor(farSegment).open({ size: farSegment.storedSize, read });
      expect(file.size).toBe(farSegment.offset + farSegment.plaintext.length);
      expect(new TextDecoder().decode(await readAll(file.read({ offset: farSegment.offset })))).toBe(
        farSegment.plaintext,
      );
    });

    test('given its size, the last frame of a shortened file is never released in the wrong place', async () => {
      const vector = v1.find(({ refuseGivenSize }) => refuseGivenSize);
      const file = await cipherFor(vector).open(fromHex(vector.hex), { expectedSize: vector.expectedSize });
      const { bytes, error } = await readUntilError(await file.read({ offset: 1024, length: 10 }));
      expect([bytes.length, error.code]).toEqual([0, 'truncated']);
    });
  });
}
