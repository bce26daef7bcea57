import { createBlobs } from '@acs/active-storage';
import { rawKey } from '@acs/provider-env';
import { codeOf, failureOf, flip, fromHex, join, readUntilError, sha256 } from '@acs/testkit';
import { v1 } from '@acs/testkit/vectors';
import { describe, expect, test } from 'vitest';
import { content, license, setUp } from './set-up.js';

const named = { filename: 'photo.png', contentType: 'image/png' };
const bytesOf = async (response) => new Uint8Array(await response.arrayBuffer());

describe('a row', () => {
  test.each(v1.filter(({ refuse, refuseGivenSize }) => !refuse && !refuseGivenSize))(
    "reads and serves the gem's $file with its own type, name and size",
    async ({ hex, masterKey, size, sha256: digest }) => {
      const { plant, blobs, ask } = setUp({ cipher: { keys: rawKey(masterKey) } });
      const row = await plant('abcdef', fromHex(hex), { byte_size: size, checksum: null });
      const file = await blobs.get(row);
      expect([file, await sha256(await file.bytes())]).toMatchObject([{ ...named, key: 'abcdef', size }, digest]);
      const response = await ask(row);
      expect(Object.fromEntries(response.headers)).toMatchObject({
        'content-type': 'image/png',
        'content-disposition': 'inline; filename="photo.png"',
        'content-length': String(size),
      });
      expect(await sha256(await bytesOf(response))).toBe(digest);
    },
  );

  test.each([
    { byte_size: '5000' },
    { byte_size: 5000n },
    { metadata: null },
    { metadata: '' },
    { metadata: { encrypted: true } },
    { content_type: null },
    { checksum: null },
    { service_name: undefined },
  ])('may have %o', async (columns) => {
    const { blobs, read } = setUp();
    expect(await read({ ...(await blobs.put(content, named)), ...columns })).toEqual(content);
  });

  test.each([
    [{ byte_size: '5e3' }, 'byte_size'],
    [{ byte_size: '' }, 'byte_size'],
    [{ byte_size: 2n ** 53n }, 'byte_size'],
    [{ byte_size: undefined }, 'byte_size'],
    [{ checksum: undefined }, 'checksum'],
    [{ content_type: undefined }, 'content_type'],
    [{ filename: null }, 'filename'],
    [{ metadata: undefined }, 'metadata'],
    [{ metadata: '[]' }, 'metadata'],
    [{ metadata: '{"a":' }, 'metadata'],
    [{ service_name: 'amazon' }, '"amazon"'],
    [{ key: '' }, 'key'],
    [{ key: 'x'.repeat(1025) }, 'key'],
    [{ key: '../secret' }, '".."'],
    [{ key: 'ab..cd' }, '".."'],
  ])('with %o is refused', async (columns, cause) => {
    const { blobs, ask } = setUp();
    const row = { ...(await blobs.put(content, named)), ...columns };
    expect(await failureOf(blobs.get(row))).toMatchObject({
      code: 'invalid_argument',
      message: expect.stringContaining(cause),
    });
    expect((await ask(row)).status).toBe(500);
  });

  test('may have 1 MiB of metadata, and no more', async () => {
    const { blobs, read } = setUp();
    const row = await blobs.put(content, named);
    const sized = (length) => ({ ...row, metadata: `{"a":"${'x'.repeat(length - 8)}"}` });
    expect([await read(sized(2 ** 20)), await codeOf(read(sized(2 ** 20 + 1)))]).toEqual([content, 'limit_exceeded']);
  });

  test('with no file is not_found, and 404', async () => {
    const { blobs, ask } = setUp();
    const row = { ...(await blobs.put(content, named)), key: 'missing' };
    expect([await codeOf(blobs.get(row)), (await ask(row)).status]).toEqual(['not_found', 404]);
  });
});

describe.each([
  ['version 1', { cipher: { format: 1 } }],
  ['version 2', {}],
  ['plaintext', { encryptUploads: false, readPlaintext: true }],
])('a file of %s', (_name, options) => {
  test('is read and served in ranges', async () => {
    const { blobs, ask } = setUp(options);
    const row = await blobs.put(content, named);
    const file = await blobs.get(row, { range: { suffix: 10 } });
    expect([file.range, await file.bytes()]).toEqual([{ offset: 4990, length: 10 }, content.subarray(4990)]);
    const response = await ask(row, { headers: { range: 'bytes=1000-2999' } });
    expect([response.status, await bytesOf(response)]).toEqual([206, content.subarray(1000, 3000)]);
    expect((await ask(row, { headers: { 'if-none-match': response.headers.get('etag') } })).status).toBe(304);
  });

  test("must have its row's size and checksum", async () => {
    const { blobs, read, ask } = setUp(options);
    const [row, other] = [await blobs.put(content, named), await blobs.put(flip(content, 0), named)];
    expect(await codeOf(read({ ...row, byte_size: 5001 }))).toBe('truncated');
    expect(await codeOf(read({ ...row, byte_size: 4999 }))).toBe('invalid_format');
    expect(await codeOf(read({ ...row, key: other.key }))).toBe('authentication_failed');
    const { body } = await ask({ ...row, key: other.key });
    expect(body ? (await readUntilError(body)).bytes.length : 0).toBeLessThan(content.length);
  });
});

test('plaintext needs readPlaintext, and a row that does not say that it is encrypted', async () => {
  const { plant, driver, read } = setUp();
  const row = await plant('abcdef', content);
  const lenient = setUp({ driver, readPlaintext: true });
  expect([await codeOf(read(row)), await lenient.read(row)]).toEqual(['not_encrypted', content]);
  expect(await codeOf(lenient.read({ ...row, metadata: '{"encrypted": true}' }))).toBe('not_encrypted');
});

test("the storage's context and the call's are demanded", async () => {
  const { blobs, driver, read, ask } = setUp();
  const row = await blobs.put(content, { ...named, context: { tenant: 'a' } });
  expect(await read(row, { context: { tenant: 'a' } })).toEqual(content);
  expect((await ask(row, {}, { context: { tenant: 'b' } })).status).toBe(404);
  expect(await codeOf(setUp({ driver, context: (key) => ({ key }) }).read(row))).toBe('context_mismatch');
});

test('encrypted files that were joined, as by compose, are refused', async () => {
  const { files, plant, read } = setUp({ cipher: { format: 1 } });
  const part = setUp({ cipher: { format: 1 } });
  await part.files.put('part', content);
  const stored = join(...(await part.driver.read('part', {})).body);
  const row = await plant('abcdef', join(stored, stored), { byte_size: 10_000, checksum: null });
  expect([await files.exists('ab/cd/abcdef'), await codeOf(read(row))]).toEqual([true, 'truncated']);
});

describe('serving', () => {
  test.each([
    ['text/html', 'application/octet-stream'],
    ['Image/SVG+XML; charset=utf-8', 'application/octet-stream'],
    ['text/javascript', 'application/octet-stream'],
    ['image/png, text/html', 'application/octet-stream'],
    ['image/png\r\nset-cookie: a=b', 'application/octet-stream'],
    [null, 'application/octet-stream'],
    ['application/pdf', 'application/pdf'],
  ])('a row of the type %j is an attachment', async (type, served) => {
    const { blobs, ask } = setUp();
    const { headers } = await ask({ ...(await blobs.put(content, named)), content_type: type }, { method: 'HEAD' });
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-type': served,
      'content-disposition': 'attachment; filename="photo.png"',
      'content-security-policy': "default-src 'none'; sandbox",
      'x-content-type-options': 'nosniff',
    });
  });

  test.each([
    ['../a\r\n"b".png', `filename="..-a--_b_.png"; filename*=UTF-8''..-a--%22b%22.png`],
    ['cod\u202egnp.exe', 'filename="cod-gnp.exe"'],
    [`${'x'.repeat(100_000)}.png`, `filename="${'x'.repeat(251)}.png"`],
  ])('a name that a user chose is made harmless (%#)', async (filename, parameters) => {
    const { blobs, ask } = setUp();
    const { headers } = await ask({ ...(await blobs.put(content, named)), filename }, { method: 'HEAD' });
    expect(headers.get('content-disposition')).toBe(`inline; ${parameters}`);
  });
});

describe('a Lockbox attachment', () => {
  const decode = license.decodeFile;

  test('is read and served with decode, at the size of its plaintext', async () => {
    const { plantLockbox, blobs, ask } = setUp({ context: (key) => ({ key }) });
    const row = await plantLockbox('abcdef');
    const file = await blobs.get(row, { decode });
    expect([row.byte_size, file.size, await file.bytes()]).toEqual([5028, 5000, content]);
    const response = await ask(row, { headers: { range: 'bytes=-10' } }, { decode });
    expect([response.headers.get('content-range'), await bytesOf(response)]).toEqual([
      'bytes 4990-4999/5000',
      content.subarray(4990),
    ]);
  });

  test("is never served as ciphertext, nor in place of another row's file", async () => {
    const { plantLockbox, ask, read } = setUp({ readPlaintext: true });
    const [row, other] = [await plantLockbox('abcdef'), await plantLockbox('ghijkl')];
    expect([(await ask(row)).status, await codeOf(read(row))]).toEqual([500, 'not_encrypted']);
    expect(await codeOf(read({ ...row, key: other.key }, { decode }))).toBe('authentication_failed');
  });

  test('is decoded inside an ACS file too', async () => {
    const { blobs, read } = setUp({ cipher: { format: 1 } });
    expect(await read(await blobs.put(license.encryptFile(content), named), { decode })).toEqual(content);
  });
});

test('createBlobs refuses options that it would have to guess', async () => {
  const options = {
    storage: setUp({ cipher: { format: 1 } }).files,
    serviceName: 'a',
    layout: 'disk',
    kmsKeyId: 'KEY',
  };
  for (const name of Object.keys(options))
    expect(await codeOf(() => createBlobs({ ...options, [name]: undefined }))).toBe('invalid_argument');
});
