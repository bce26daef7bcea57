import { createCipher } from '@acs/crypto';
import { parseHeader } from '@acs/format';
import { rawKey } from '@acs/provider-env';
import { engines, fromHex, fuzz, join, pieces, readUntilError, unlessRefused } from '@acs/testkit';
import { v1, v2 } from '@acs/testkit/vectors';
import { expect, test } from 'vitest';

const isAt = (whole, offset, part) => part.every((byte, at) => byte === whole[offset + at]);

async function samplesOf(vectors) {
  const samples = [];
  for (const { hex, masterKey } of vectors.filter(({ refuse, refuseGivenSize }) => !refuse && !refuseGivenSize)) {
    const ciphers = engines.map((engine) => createCipher({ keys: rawKey(masterKey), engine }));
    const file = fromHex(hex);
    samples.push({ ciphers, file, plaintext: await ciphers[0].decrypt(file) });
  }
  return samples;
}

/** Damages the body more often than chance would, or else a file is seldom read past its header. */
function damaged(dice, file, samples) {
  const kept = dice.pick([0, parseHeader(file).length]);
  const others = [file, dice.pick(samples).file].map((other) => other.subarray(kept));
  return dice.below(8) ? join(file.subarray(0, kept), dice.mutate(file.subarray(kept), others)) : file;
}

/** What a stream releases, and whether it then ends well. */
async function released(open) {
  const stream = await unlessRefused(open);
  const { bytes, error } = stream ? await readUntilError(stream) : { bytes: new Uint8Array(0) };
  if (error && error.name !== 'AcsError') throw error;
  return { bytes, isWhole: Boolean(stream && !error) };
}

for (const [version, vectors] of [
  [1, v1],
  [2, v2],
]) {
  // Only its size tells that a version 1 file has lost frames.
  const options = ({ length }) => (version === 1 ? { expectedSize: length } : {});

  test(`a version ${version} file, in any chunks, gives its own plaintext or is refused`, async () => {
    const samples = await samplesOf(vectors);
    await fuzz(80, async (dice) => {
      const { ciphers, file, plaintext } = dice.pick(samples);
      const given = damaged(dice, file, samples);
      const chunks = pieces(given, ...[3, 100, 3000].map((most) => 1 + dice.below(most)));
      const { bytes, isWhole } = await released(() => dice.pick(ciphers).decryptStream(chunks, options(plaintext)));
      // A splice can bring in the whole of another file under the same key.
      const fits = (known) => isAt(known, 0, bytes) && (!isWhole || known.length === bytes.length);
      const isOther = samples.some((other) => isAt(other.file, 0, given.subarray(0, 60)) && fits(other.plaintext));
      expect(fits(plaintext) || isOther).toBe(true);
      if (given === file) expect(isWhole).toBe(true);
    });
  });

  test(`a range of a version ${version} file gives its own bytes or is refused`, async () => {
    const samples = await samplesOf(vectors);
    await fuzz(80, async (dice) => {
      const { ciphers, file, plaintext } = dice.pick(samples);
      const given = damaged(dice, file, samples);
      const [offset, length] = [dice.below(plaintext.length + 1), dice.below(2500)];
      const range = dice.below(3) ? { offset, length } : { suffix: plaintext.length - offset };
      const source = {
        size: given.length,
        maxRead: 200 + dice.below(4000),
        read: (from, count) => pieces(given.subarray(from, from + count), 1 + dice.below(3000)),
      };
      const opened = await unlessRefused(() => dice.pick(ciphers).open(source, options(plaintext)));
      const { bytes, isWhole } = await released(() => opened?.read(range));
      if (given === file) expect(isWhole).toBe(true);
      if (!samples.some((other) => other.file !== file && isAt(other.file, 0, given.subarray(0, 60)))) {
        // A suffix is counted from the size that the file claims, which only a stream that ends well has proved.
        const start = 'suffix' in range && opened && !isWhole ? Math.max(0, opened.size - range.suffix) : offset;
        const wanted = plaintext.subarray(start, 'suffix' in range ? undefined : offset + length);
        expect(isAt(wanted, 0, bytes) && (!isWhole || wanted.length === bytes.length)).toBe(true);
      }
    });
  });
}
