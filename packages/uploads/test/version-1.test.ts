import { createCipher } from '@acs/crypto';
import { encodeHeader, parseHeader } from '@acs/format';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { codeOf, failureOf, join, KiB, sampleBytes, seeded } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { key, PART, send, setUp } from './set-up.js';

const FRAME = 256 * KiB;

/** The sequence number, IV and length of each frame that starts in these bytes. */
function framesIn(bytes, start) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const frames = [];
  for (let at = start; at < bytes.length; at += 36 + view.getUint32(at + 16))
    frames.push({
      number: view.getUint32(at),
      iv: bytes.subarray(at + 4, at + 16).join(),
      length: view.getUint32(at + 16),
    });
  return frames;
}

test("an upload writes version 2 unless it is asked for 1, whatever the cipher's format", async () => {
  for (const [format, version] of [
    [undefined, 2],
    [1, 1],
  ]) {
    const { uploads } = setUp({ cipher: { format: 1 }, format });
    expect((await uploads.complete((await uploads.create('file')).id)).encryption.version).toBe(version);
  }
});

test('an upload of any size, in any chunks, becomes numbered frames after an inline header, in equal parts', async () => {
  const sizes = fc
    .tuple(fc.nat(4), fc.constantFrom(-200, -37, -1, 0, 1, 5000))
    .map(([n, edge]) => Math.max(0, n * FRAME + edge));
  const chunks = fc.array(fc.constantFrom(70_001, PART - 1, PART, 3 * PART), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(
    sizes,
    chunks,
    fc.constantFrom('inline', 'metadata'),
    async (size, split, header) => {
      const { uploads, files, driver, holds } = setUp({ format: 1, header });
      const { writePart } = driver.multipart;
      const parts = [];
      driver.multipart.writePart = (...args) => writePart(...args).finally(() => parts.push(args[2].length));
      const { id } = await uploads.create('file');
      await send(uploads, id, sampleBytes(size), ...split);
      expect(await uploads.complete(id)).toEqual(await files.head('file'));
      expect(await holds('file', sampleBytes(size))).toBe(true);
      expect(parts.slice(0, -1).every((length) => length === parts[0] && length >= parts.at(-1))).toBe(true);

      const stored = join(...(await driver.read('file', {})).body);
      const full = Array.from({ length: Math.floor(size / FRAME) }, (_, index) => [index + 1, FRAME]);
      expect(framesIn(stored, parseHeader(stored).length).map(({ number, length }) => [number, length])).toEqual([
        ...full,
        [0xffffffff, size % FRAME],
      ]);
    },
  );
  await fc.assert(property, { ...seeded, numRuns: 25 });
});

test('a part that is sent again, with the same bytes or others, repeats no IV', async () => {
  const { uploads, driver, holds } = setUp({ format: 1 });
  const { writePart } = driver.multipart;
  const ivs = [];
  driver.multipart.writePart = async (upload, number, part, call) => {
    ivs.push(...framesIn(part, parseHeader(part).length).map(({ iv }) => iv));
    if (number < 3) throw new Error('reset');
    driver.multipart.writePart = writePart;
    return writePart(upload, number, part, call);
  };
  const { id } = await uploads.create('file');
  for (const seed of [1, 2]) await failureOf(uploads.append(id, 0, sampleBytes(PART, seed)));
  await uploads.append(id, 0, sampleBytes(PART, 2));
  await uploads.complete(id);
  expect([ivs.length, new Set(ivs).size, await holds('file', sampleBytes(PART, 2))]).toEqual([6, 6, true]);
});

test('an upload finishes in the version that it began in, unless the cipher no longer reads version 1', async () => {
  const { uploads, files, store, driver } = setUp({ format: 1 });
  const other = createUploads({ storage: files, store });
  const strict = createStorage({ driver, cipher: createCipher({ keys: key, accept: [2] }) });
  const [first, second] = [await uploads.create('first'), await other.create('second')];
  expect(await codeOf(createUploads({ storage: strict, store }).complete(first.id))).toBe('unsupported');
  const done = [await other.complete(first.id), await uploads.complete(second.id)];
  expect(done.map(({ encryption }) => encryption.version)).toEqual([1, 2]);
});

test("another version 1 file at the key is not taken for the upload's own", async () => {
  const { uploads, files } = setUp({ format: 1, cipher: { format: 1 } });
  const { id } = await uploads.create('file', { ifAbsent: true });
  await files.put('file', '');
  expect(await codeOf(uploads.complete(id))).toBe('conflict');
});

test('what version 1 cannot hold is refused before anything is stored', async () => {
  const two = { keys: [key, rawKey(sampleBytes(32, 2))] };
  expect(await codeOf(() => setUp({ format: 1, cipher: two }))).toBe('unsupported');
  for (const format of [0, 3, '1']) expect(await codeOf(() => setUp({ format }))).toBe('invalid_argument');
  for (const options of [{ context: (name) => ({ name }) }, { cipher: { accept: [2] } }]) {
    const { uploads, driver } = setUp({ format: 1, ...options });
    expect([await codeOf(uploads.create('file')), (await driver.unlisted({})).unfinishedUploads]).toEqual([
      'unsupported',
      false,
    ]);
  }
});

test.each([
  [{ segmentSize: 0 }, 2],
  [{ segmentSize: 2 ** 24 + 1 }, 2],
  [{ framed: false }, 2],
  [{}, 1],
])('a header changed by %j in a state of version %i is refused', async (change, version) => {
  const { uploads, store } = setUp({ format: 1 });
  const { id } = await uploads.create('file');
  const state = JSON.parse(new TextDecoder().decode(store.of(id).get('state')));
  const parsed = parseHeader(Uint8Array.from(atob(state.header), (character) => character.charCodeAt(0)));
  const header = btoa(String.fromCharCode(...encodeHeader({ ...parsed, ...change })));
  store.of(id).set('state', new TextEncoder().encode(JSON.stringify({ ...state, header, version })));
  expect(await codeOf(uploads.append(id, 0, 'a'))).toBe('invalid_format');
});
