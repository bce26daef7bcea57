import { codeOf, pieces, sampleBytes } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { bytesOf, cipher, setUp, textOf } from './set-up.js';

const range = { offset: 1, length: 3 };

describe('plaintext', () => {
  test('is refused by default, as is another encryption format', async () => {
    const { files, plant } = setUp();
    for (const content of ['hello', '', 'ACS', 'age-encryption.org/v1\n-> X25519']) {
      await plant('file', content);
      for (const call of [files.get('file'), files.get('file', { range }), files.copy('file', 'copy')].map(codeOf)) {
        expect(await call).toBe('not_encrypted');
      }
      expect(await files.head('file')).toMatchObject({ size: content.length, encryption: null });
    }
  });

  test('is served with readPlaintext, but meets no demand for a context or another size', async () => {
    const { files, plant } = setUp({ readPlaintext: true });
    await plant('file', 'hello');
    expect([await textOf(files.get('file')), await textOf(files.get('file', { range }))]).toEqual(['hello', 'ell']);
    expect(await textOf(files.get('file', { range: { offset: 5 } }))).toBe('');
    expect(await codeOf(files.get('file', { context: { tenant: 'acme' } }))).toBe('context_mismatch');
    expect(await codeOf(files.get('file', { expectedSize: 6 }))).toBe('truncated');
    expect((await files.copy('file', 'copy')).encryption.version).toBe(2);
  });

  test('is stored with encryptUploads off', async () => {
    const { files, stored } = setUp({ encryptUploads: false, readPlaintext: true });
    expect(await files.put('file', pieces(sampleBytes(5000), 3))).toMatchObject({ size: 5000, encryption: null });
    expect(await stored('file')).toEqual(sampleBytes(5000));
    expect(await codeOf(files.put('file', 'x', { context: { a: 'b' } }))).toBe('invalid_argument');
  });

  test('that is itself an ACS file is encrypted all the same, so uploading it never decrypts it', async () => {
    const { files } = setUp({ encryptUploads: false, readPlaintext: true });
    const stolen = await cipher.encrypt('a secret');
    await files.put('file', pieces(stolen, 1));
    expect(await bytesOf(files.get('file'))).toEqual(stolen);
  });
});

describe('a context computed from the key', () => {
  const context = (key) => ({ key });

  test('stops a file from being served under another key', async () => {
    const { files, plant, stored } = setUp({ context });
    await files.put('alice', 'hers');
    await plant('bob', await stored('alice'));
    for (const call of [files.get('bob'), files.get('bob', { range }), files.copy('bob', 'eve')].map(codeOf)) {
      expect(await call).toBe('context_mismatch');
    }
  });

  test("merges with the call's, and a clash is an error", async () => {
    const { files } = setUp({ context });
    const { encryption } = await files.put('a', 'x', { context: { tenant: 'acme', key: 'a' } });
    expect(encryption.context).toEqual({ key: 'a', tenant: 'acme' });
    expect(await codeOf(files.get('a', { context: { tenant: 'other' } }))).toBe('context_mismatch');
    expect(await codeOf(files.get('a', { context: { key: 'b' } }))).toBe('invalid_argument');
    expect(await codeOf(files.put('a', 'x', { context: { key: 'b' } }))).toBe('invalid_argument');
  });

  test('must be strings, given at once', async () => {
    for (const bad of [() => ({ id: 7 }), async () => ({ id: '7' }), () => undefined]) {
      expect(await codeOf(setUp({ context: bad }).files.put('a', 'x'))).toBe('invalid_argument');
    }
  });

  test('makes a copy re-encrypt, keeping the other pairs and the attributes', async () => {
    const { files } = setUp({ context });
    await files.put('a', 'hello', {
      context: { tenant: 'acme' },
      contentType: 'text/plain',
      metadata: { owner: 'ada' },
    });
    const copy = await files.copy('a', 'b');
    expect(copy).toMatchObject({
      contentType: 'text/plain',
      metadata: { owner: 'ada' },
      encryption: { context: { key: 'b', tenant: 'acme' } },
    });
    expect(await textOf(files.get('b'))).toBe('hello');
    expect((await files.copy('a', 'c', { newContext: { team: 'x' } })).encryption.context).toEqual({
      key: 'c',
      team: 'x',
    });
    expect(await codeOf(files.copy('a', 'd', { context: { tenant: 'other' } }))).toBe('context_mismatch');
  });
});

test('a copy with the same context moves only ciphertext, with or without help from the driver', async () => {
  const { files, driver, stored } = setUp();
  await files.put('a', sampleBytes(9000), { context: { tenant: 'acme' }, contentType: 'a/b' });
  await files.copy('a', 'b');
  driver.copy = undefined;
  expect(await files.copy('a', 'c')).toEqual(await files.head('c'));
  for (const name of ['b', 'c'])
    expect([await stored(name), (await files.head(name)).contentType]).toEqual([await stored('a'), 'a/b']);
});

test("the project's own files cannot be put, served or copied into the clear", async () => {
  const { files, plant } = setUp();
  expect(await codeOf(files.put('file', 'x', { context: { acs: 'keyset' } }))).toBe('invalid_argument');
  await plant('file', await cipher.encrypt('keys', { context: { acs: 'keyset' } }));
  for (const call of [
    files.get('file'),
    files.get('file', { range }),
    files.copy('file', 'copy', { newContext: {} }),
  ].map(codeOf)) {
    expect(await call).toBe('context_mismatch');
  }
});
