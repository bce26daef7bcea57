// How many requests a read takes, and what the short cuts for small files must not change.

import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { codeOf, failureOf, KiB, readAll, readUntilError, sampleBytes, toArray } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { bytesOf, cipher, key, setUp } from './set-up.js';

const plaintext = sampleBytes(50 * KiB);
const range = { offset: 20_000, length: 3000 };
const part = (bytes) => bytes.slice(range.offset, range.offset + range.length);

for (const [name, options] of [
  ['an inline header', {}],
  ['a header in metadata', { header: 'metadata' }],
  ['plaintext', { encryptUploads: false, readPlaintext: true }],
])
  describe(`ranges of a file with ${name}`, () => {
    async function afterOneRange() {
      const world = setUp(options);
      await world.files.put('file', plaintext, { contentType: 'video/mp4' });
      await bytesOf(world.files.get('file', { range: { offset: 10_000, length: 1 } }));
      world.reads.length = 0;
      return world;
    }

    test('take one request each after the first', async () => {
      const { files, reads } = await afterOneRange();
      const file = await files.get('file', { range });
      expect([await file.bytes(), reads.length]).toEqual([part(plaintext), 1]);
      expect(await bytesOf(files.get('file', { range: { suffix: 9 } }))).toEqual(plaintext.slice(-9));
      expect(await bytesOf(files.get('file', { range: { offset: 0, length: 9 } }))).toEqual(plaintext.slice(0, 9));
      expect(reads).toHaveLength(3);
      expect(file).toMatchObject(await files.head('file'));
    });

    test('come from the file that is there now', async () => {
      const { files } = await afterOneRange();
      const longer = sampleBytes(90 * KiB, 2);
      await files.put('file', longer);
      expect(await bytesOf(files.get('file', { range: { offset: 80 * KiB } }))).toEqual(longer.slice(80 * KiB));
      await files.put('file', sampleBytes(90 * KiB, 3), { contentType: 'text/plain' });
      const file = await files.get('file', { range });
      expect([await file.bytes(), file.contentType]).toEqual([part(sampleBytes(90 * KiB, 3)), 'text/plain']);
      await files.put('file', 'short');
      expect(await codeOf(files.get('file', { range }))).toBe('range_not_satisfiable');
      await files.delete('file');
      expect(await codeOf(files.get('file', { range: { offset: 1 } }))).toBe('not_found');
    });

    test('are checked as the first was', async () => {
      const { files } = await afterOneRange();
      expect(await codeOf(files.get('file', { range, context: { tenant: 'acme' } }))).toBe('context_mismatch');
      expect(await codeOf(files.get('file', { range, expectedSize: 1 }))).toBe('invalid_format');
      expect(await codeOf(files.get('file', { range: { offset: -1 } }))).toBe('invalid_argument');
    });
  });

test('a header in metadata that changes while the version stays, as on S3, is read anew', async () => {
  const { files, driver, stored, plant } = setUp({ header: 'metadata' });
  const { read } = driver;
  driver.read = async (name, { version: _version, ...call }) => {
    const { object, body } = await read(name, call);
    return { object: { ...object, version: 'same' }, body };
  };
  await files.put('file', plaintext);
  await bytesOf(files.get('file', { range }));
  const other = createCipher({ keys: rawKey(sampleBytes(32, 2)), segmentSize: 1024 });
  await createStorage({ driver, cipher: other, header: 'metadata' }).put('other', plaintext);
  await plant('file', await stored('file'), (await driver.stat('other', {})).metadata);
  expect(await codeOf(files.get('file', { range }))).toBe('no_matching_key');
});

test('only the headers of the last thousand files are kept', async () => {
  const { files, reads, plant } = setUp({ readPlaintext: true });
  const readsFor = async (number) => {
    reads.length = 0;
    await bytesOf(files.get(String(number), { range: { offset: 4999 } }));
    return reads.length;
  };
  for (let number = 0; number <= 1000; number++)
    await plant(String(number), plaintext.subarray(0, 5000)).then(() => readsFor(number));
  expect([await readsFor(1000), await readsFor(1), await readsFor(0)]).toEqual([1, 1, 2]);
});

describe("a file's content", () => {
  async function stored(options = {}) {
    const { files } = setUp(options);
    await files.put('file', plaintext, { context: { tenant: 'acme' } });
    return files;
  }

  test('can be read once, in any one way', async () => {
    const files = await stored();
    const first = await files.get('file');
    const reading = first.bytes();
    expect([first.body.locked, await codeOf(first.text()), await reading]).toEqual([
      true,
      'invalid_argument',
      plaintext,
    ]);
    const second = await files.get('file');
    const { body } = second;
    expect([second.body === body, await second.bytes()]).toEqual([true, plaintext]);
  });

  test('is a plain object that a wrapper can spread and change', async () => {
    const files = await stored();
    expect(await readAll({ ...(await files.get('file')) }.body)).toEqual(plaintext);
    const file = await files.get('file');
    const piped = file.body.pipeThrough(new TransformStream());
    file.body = piped;
    file.encryption.context.seen = 'yes';
    expect([file.body === piped, await readAll(file.body)]).toEqual([true, plaintext]);
  });

  test("ends in the signal's reason, also if its body is first asked for after the abort", async () => {
    const files = await stored();
    const controller = new AbortController();
    const [first, second] = await Promise.all([1, 2].map(() => files.get('file', { signal: controller.signal })));
    controller.abort(new Error('Stopped.'));
    expect(await failureOf(first.bytes())).toBe(controller.signal.reason);
    expect((await readUntilError(second.body)).error).toBe(controller.signal.reason);
  });

  test('is in a buffer of its own, which holds nothing beside the range', async () => {
    const bytes = await bytesOf((await stored()).get('file', { range: { offset: 5, length: 10 } }));
    expect(new Uint8Array(bytes.buffer)).toEqual(plaintext.slice(5, 15));
  });

  test('goes through the methods of a cipher that replaces them', async () => {
    const calls = [];
    const own = createCipher({ keys: key });
    const methods = ['encryptStream', 'decryptStream', 'open'];
    const wrapped = Object.fromEntries(
      methods.map((name) => [name, (...args) => calls.push(name) && cipher[name](...args)]),
    );
    const files = await stored({ cipher: Object.assign(own, wrapped) });
    expect([await bytesOf(files.get('file')), await bytesOf(files.get('file', { range }))]).toEqual([
      plaintext,
      part(plaintext),
    ]);
    expect(calls).toEqual(methods);
  });
});

test('the memory driver lists what was added and deleted between two pages', async () => {
  const { files } = setUp();
  const keys = async (options) => (await toArray(files.list(options))).map((object) => object.key);
  for (const name of ['a', 'b/1', 'b/3', 'c']) await files.put(name, '');
  expect(await keys({ after: 'a' })).toEqual(['b/1', 'b/3', 'c']);
  await files.delete('b/3');
  expect(await keys({ prefix: 'b/' })).toEqual(['b/1']);
  await files.put('b/2', '');
  await files.put('b/3', '');
  expect(await keys({ prefix: 'b/', after: 'b/1' })).toEqual(['b/2', 'b/3']);
});
