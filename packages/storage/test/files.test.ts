import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';
import { codeOf, fromHex, join, KiB, MiB, pieces, sampleBytes, seeded, sha256, toArray } from '@acs/testkit';
import { v1, v2 } from '@acs/testkit/vectors';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytesOf, cipher, key, setUp, textOf } from './set-up.js';

for (const header of ['inline', 'metadata']) {
  describe(`with the header ${header}`, () => {
    test('put, head and get agree, and only ciphertext is stored', async () => {
      const { files, driver, stored } = setUp({ header });
      const options = { contentType: 'text/plain', metadata: { owner: 'ada' }, context: { tenant: 'acme' } };
      const info = await files.put('a/b.txt', 'a secret '.repeat(500), options);
      expect(info).toMatchObject({
        key: 'a/b.txt',
        size: 4500,
        storedSize: (await stored('a/b.txt')).length,
        contentType: 'text/plain',
      });
      expect(info.metadata).toEqual({ owner: 'ada' });
      expect(info.encryption).toMatchObject({ version: 2, context: { tenant: 'acme' }, keys: [{ provider: 'env' }] });
      expect(new TextDecoder().decode(await stored('a/b.txt'))).not.toContain('secret');

      const keyless = createStorage({ driver, cipher: createCipher({ keys: rawKey(sampleBytes(32, 9)) }) });
      expect(await keyless.head('a/b.txt')).toEqual(info);
      const got = await files.get('a/b.txt');
      expect(got).toMatchObject(info);
      expect(await got.text()).toBe('a secret '.repeat(500));
      expect((await files.put('a/b.txt', 'a secret '.repeat(500))).etag).not.toBe(info.etag);
    });

    test('every range equals the slice of the plaintext', async () => {
      const { files } = setUp({ header });
      const property = fc.asyncProperty(fc.nat(9000), fc.nat(9000), fc.nat(9000), async (size, start, length) => {
        const plaintext = sampleBytes(size);
        const offset = Math.min(start, size);
        await files.put('file', pieces(plaintext, 777));
        const cases = [
          [{ offset, length }, plaintext.subarray(offset, offset + length)],
          [{ offset }, plaintext.subarray(offset)],
          [{ offset: 0, length: 1 }, plaintext.subarray(0, 1)],
          [{ suffix: length }, plaintext.subarray(Math.max(0, size - length))],
        ];
        for (const [range, expected] of cases) {
          const got = await files.get('file', { range });
          expect([got.size, got.range.length, await sha256(await got.bytes())]).toEqual([
            size,
            expected.length,
            await sha256(expected),
          ]);
        }
        expect(await codeOf(files.get('file', { range: { offset: size + 1 } }))).toBe('range_not_satisfiable');
      });
      await fc.assert(property, seeded);
    });

    test('a whole file takes one read, and a range only the header and its segments', async () => {
      const { files, reads } = setUp({ header });
      await files.put('file', sampleBytes(MiB));
      await bytesOf(files.get('file'));
      await bytesOf(files.get('file', { range: { offset: 500 * KiB + 1000, length: 100 } }));
      expect(reads.map(({ length }) => length)).toEqual([undefined, 4096, 2 * 1056]);
    });

    test('a header larger than the first read is no obstacle', async () => {
      const { files } = setUp({ header });
      const context = { note: 'x'.repeat(4080) };
      await files.put('file', sampleBytes(9000), { context });
      expect((await files.head('file')).encryption.context).toEqual(context);
      expect(await bytesOf(files.get('file', { range: { offset: 5, length: 5 } }))).toEqual(
        sampleBytes(10).subarray(5),
      );
    });

    test('the driver is told the exact stored size, where it can be known', async () => {
      for (const format of [1, 2]) {
        const { files, driver } = setUp({ header, cipher: createCipher({ keys: key, format, segmentSize: KiB }) });
        const { write } = driver;
        let declared = null;
        driver.write = (name, body, options) => {
          declared = options.size;
          return write(name, body, options);
        };
        for (const size of [0, KiB, 2500]) {
          await files.put('file', new Blob([sampleBytes(size)]));
          expect(declared).toBe((await driver.stat('file', {})).size);
        }
      }
    });
  });
}

describe('a header in metadata', () => {
  test('leaves a marker, and put back in its place gives an ordinary file', async () => {
    const { files, driver, stored } = setUp({ header: 'metadata' });
    await files.put('file', 'hello');
    const header = Uint8Array.from(atob((await driver.stat('file', {})).metadata.acsheader), (c) => c.charCodeAt(0));
    expect((await stored('file')).subarray(0, 11)).toEqual(fromHex('414353010202010000000b'));
    expect((await cipher.decrypt(join(header, (await stored('file')).subarray(11)))).length).toBe(5);
  });

  test('that is lost or damaged is an error, never plaintext', async () => {
    const { files, stored, plant } = setUp({ header: 'metadata', readPlaintext: true });
    await files.put('file', 'hello');
    for (const metadata of [{}, { acsheader: '!' }, { acsheader: 'QUNTAQI=' }]) {
      await plant('copy', await stored('file'), metadata);
      for (const call of [files.get('copy'), files.head('copy')].map(codeOf)) expect(await call).toBe('invalid_format');
    }
  });

  test('that is too large for the store is refused before any write', async () => {
    const inner = memoryDriver();
    const driver = { ...inner, capabilities: { ...inner.capabilities, maxMetadataSize: 2048 } };
    const files = createStorage({ driver, cipher, header: 'metadata' });
    expect(await codeOf(files.put('file', 'x', { context: { a: 'x'.repeat(1500) } }))).toBe('limit_exceeded');
    expect(await files.exists('file')).toBe(false);
  });
});

test('the vectors read through storage', async () => {
  for (const vector of [...v1, ...v2].filter(({ sha256 }) => sha256)) {
    const { files, plant } = setUp({ cipher: createCipher({ keys: rawKey(vector.masterKey) }) });
    await plant('file', fromHex(vector.hex));
    const whole = await bytesOf(files.get('file'));
    expect(await sha256(whole)).toBe(vector.sha256);
    expect(await bytesOf(files.get('file', { range: { suffix: 7 } }))).toEqual(whole.subarray(-7));
  }
});

test('a framed version 1 file has a size only when one is expected', async () => {
  const { files } = setUp({ cipher: createCipher({ keys: key, format: 1 }) });
  expect(await files.put('file', 'hello')).toMatchObject({
    size: undefined,
    encryption: { version: 1, keys: [{ provider: 'env', keyId: '' }] },
  });
  const got = await files.get('file', { expectedSize: 5, range: { suffix: 2 } });
  expect([got.size, got.range, await got.text()]).toEqual([5, { offset: 3, length: 2 }, 'lo']);
  expect(await codeOf(textOf(files.get('file', { expectedSize: 6 })))).toBe('truncated');
});

test('exists, delete and list', async () => {
  const { files, plant } = setUp();
  for (const name of ['🔑', 'Ａ', 'b/2', 'b/1', 'a']) await files.put(name, '');
  await plant('.acs/scratch', '');
  const keys = async (options) => (await toArray(files.list(options))).map((entry) => entry.key);
  expect(await keys()).toEqual(['a', 'b/1', 'b/2', 'Ａ', '🔑']);
  expect(await keys({ prefix: 'b/', after: 'b/1' })).toEqual(['b/2']);
  await files.delete('a');
  await files.delete('a');
  expect([await files.exists('a'), await files.exists('b/1')]).toEqual([false, true]);
  for (const method of ['get', 'head']) expect(await codeOf(files[method]('a'))).toBe('not_found');
});

test("progress counts plaintext bytes, and a Blob's type is the default", async () => {
  const { files } = setUp();
  const reports = [];
  const blob = new Blob([sampleBytes(3 * MiB)], { type: 'image/png' });
  expect((await files.put('file', blob, { onProgress: (progress) => reports.push(progress) })).contentType).toBe(
    'image/png',
  );
  expect(reports.length).toBeGreaterThan(2);
  expect(reports.at(-1)).toEqual({ loaded: 3 * MiB, total: 3 * MiB });
});

test('ifAbsent keeps what is there', async () => {
  const { files } = setUp();
  await files.put('file', 'first', { ifAbsent: true });
  await files.put('other', 'second');
  expect(await codeOf(files.put('file', 'second', { ifAbsent: true }))).toBe('conflict');
  expect(await codeOf(files.copy('other', 'file', { ifAbsent: true }))).toBe('conflict');
  expect(await textOf(files.get('file'))).toBe('first');
});

test('bad keys, attributes and options are refused', async () => {
  const { files, driver } = setUp();
  for (const name of ['', undefined, 'a\0b', '..', '../a', 'a/../b', 'a/..', '\ud800', '.acs/x', '.acs']) {
    const calls = [
      files.put(name, 'x'),
      files.get(name),
      files.head(name),
      files.exists(name),
      files.delete(name),
      files.copy('a', name),
    ];
    for (const call of calls.map(codeOf)) expect(await call).toBe('invalid_argument');
  }
  const attributes = [
    { contentType: 'a\r\nb: c' },
    { metadata: { a: 1 } },
    { metadata: { a: 'b\n' } },
    { metadata: { ACSheader: 'x' } },
    { size: -1 },
  ];
  for (const options of attributes) expect(await codeOf(files.put('a', 'x', options))).toBe('invalid_argument');
  for (const options of [
    { driver: {} },
    { cipher: key },
    { header: 'both' },
    { readPlaintext: 'false' },
    { context: {} },
  ]) {
    expect(await codeOf(() => createStorage({ driver, cipher, ...options }))).toBe('invalid_argument');
  }
});
