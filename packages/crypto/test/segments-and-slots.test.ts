import { createCipher } from '@acs/crypto';
import { parseHeader } from '@acs/format';
import { rawKey } from '@acs/provider-env';
import { codeOf, fromHex, join, pieces, readAll, sampleBytes, watchedStream } from '@acs/testkit';
import { v2 } from '@acs/testkit/vectors';
import { expect, test } from 'vitest';
import { standInKey } from './stand-in-key.js';

test('a range is refused when its last segment is the final one, and the file goes on', async () => {
  const { masterKey, hex, size } = v2.find(({ what }) => what === 'a full segment is the last');
  const cipher = createCipher({ keys: rawKey(masterKey) });
  const lastByte = async (file) => readAll((await cipher.open(file)).read({ offset: size - 1, length: 1 }));
  expect((await lastByte(fromHex(hex))).length).toBe(1);
  expect(await codeOf(lastByte(join(fromHex(hex), sampleBytes(40))))).toBe('invalid_format');
});

test('a marker that claims more than a segment is refused before those bytes are read', async () => {
  const cipher = createCipher({ keys: rawKey(sampleBytes(32)), segmentSize: 1024 });
  const file = await cipher.encrypt(sampleBytes(20_000));
  file.set([0x7f, 0, 0, 0], parseHeader(file).length);
  const source = watchedStream(pieces(file, 1024));
  expect(await codeOf(cipher.decrypt(source.stream))).toBe('invalid_format');
  expect(source.pulled).toBeLessThan(10_000);
});

test("a key is never handed another provider's slot", async () => {
  const file = await createCipher({ keys: standInKey(1, 'one') }).encrypt('hello');
  const other = standInKey(1, 'other');
  expect(await codeOf(createCipher({ keys: other }).decrypt(file))).toBe('no_matching_key');
  expect(other.unwraps).toBe(0);
});
