import { migrate, rotate } from '@acs/rotation';
import { codeOf, pieces, toArray, watchedStream } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import { describe, expect, test } from 'vitest';
import { content, md5, newKey, oldKey, setUp } from './set-up.js';

const named = { filename: 'photo.png', contentType: 'image/png' };
const GEM = { encrypted: true, cipher_version: 1, provider_id: 'env', kms_key_id: 'OLD_KEY' };

describe('put', () => {
  test.each([
    ['disk', (key) => `${key.slice(0, 2)}/${key.slice(2, 4)}/${key}`],
    ['bucket', (key) => key],
  ])('in the layout %s gives the row of a stream', async (layout, pathOf) => {
    const { blobs, files } = setUp({ layout, cipher: { format: 1 } });
    const { metadata, created_at, ...row } = await blobs.put(pieces(content, 700), {
      ...named,
      metadata: { by: 'ada' },
    });
    expect(row).toEqual({
      key: expect.stringMatching(/^[a-z\d]{28}$/),
      filename: 'photo.png',
      content_type: 'image/png',
      service_name: 'local',
      byte_size: 5000,
      checksum: md5(content),
    });
    expect(JSON.parse(metadata)).toEqual({ by: 'ada', ...GEM });
    expect(Math.abs(Date.parse(`${created_at}Z`) - Date.now())).toBeLessThan(60_000);
    expect((await files.head(pathOf(row.key))).contentType).toBe('image/png');
  });

  test("takes a Blob's type, or else calls the file binary", async () => {
    const { blobs } = setUp();
    const typeOf = async (source) => (await blobs.put(source, { filename: 'a' })).content_type;
    expect([await typeOf(new Blob(['a'], { type: 'text/csv' })), await typeOf(new Blob([])), await typeOf('')]).toEqual(
      ['text/csv', 'application/octet-stream', 'application/octet-stream'],
    );
  });

  test('of plaintext says so, and gives the object no type that a browser would run', async () => {
    const { blobs, files } = setUp({ encryptUploads: false });
    const row = await blobs.put('<script>', { filename: 'a.html', contentType: 'text/html' });
    expect([row.metadata, row.content_type, (await files.head(blobs.objectKey(row.key))).contentType]).toEqual([
      '{"encrypted":false}',
      'text/html',
      'application/octet-stream',
    ]);
  });

  test.each([
    { filename: '' },
    { filename: undefined },
    { filename: 'a\0' },
    { filename: 'x'.repeat(256) },
    { contentType: 'a/b\n' },
    { contentType: `a/${'b'.repeat(254)}` },
    { metadata: { size: 1n } },
    { size: 4999 },
  ])('with bad options (%#) stores nothing, and closes the source', async (options) => {
    const { blobs, files } = setUp();
    const source = watchedStream([content], 'hang');
    expect(await codeOf(blobs.put(source.stream, { ...named, ...options }))).toBe('invalid_argument');
    expect([await toArray(files.list()), source.cancelled]).toEqual([[], true]);
  });
});

test('rowFor gives the row of a resumable upload, and holds it to a size', async () => {
  const { blobs, files, read } = setUp({ cipher: { format: 1 } });
  const uploads = createUploads({ storage: files, format: 1 });
  const { id } = await uploads.create(blobs.objectKey('abcdef'), { contentType: 'video/mp4' });
  await uploads.append(id, 0, content);
  await uploads.complete(id);
  const row = await blobs.rowFor('abcdef', { filename: 'a.mp4' });
  expect(row).toMatchObject({ content_type: 'video/mp4', byte_size: 5000, checksum: md5(content) });
  expect([JSON.parse(row.metadata), await read(row)]).toEqual([GEM, content]);
  expect(await codeOf(blobs.rowFor('abcdef', { filename: 'a.mp4', size: 5001 }))).toBe('truncated');
});

describe('metadataFor', () => {
  test('names the new key only once the file is under it', async () => {
    const { blobs, driver } = setUp({ cipher: { format: 1 } });
    const row = await blobs.put(content, named);
    const later = setUp({ driver, cipher: { format: 1, keys: newKey, previousKeys: oldKey }, kmsKeyId: 'NEW_KEY' });
    expect(await later.blobs.metadataFor(row)).toBe(row.metadata);
    await rotate(later.files);
    expect(JSON.parse(await later.blobs.metadataFor(row))).toEqual({ ...GEM, kms_key_id: 'NEW_KEY' });
  });

  test("leaves the text of the application's own members as it is", async () => {
    const { blobs } = setUp({ cipher: { format: 1 } });
    const own = '"duration":5.0,"id":12345678901234567890,"custom":{"encrypted":"a\\",}"},"__proto__":[1e3]';
    const row = { ...(await blobs.put(content, named)), metadata: `{${own}}` };
    expect(await blobs.metadataFor(row)).toBe(`{${own},${JSON.stringify(GEM).slice(1)}`);
  });

  test("clears the gem's members of a file that was decrypted, but not Lockbox's mark", async () => {
    const { blobs, files, driver, plantLockbox } = setUp();
    const row = await blobs.put(content, named);
    await migrate(files, { toPlaintext: true });
    const lenient = setUp({ driver, readPlaintext: true }).blobs;
    expect([await blobs.metadataFor(row), await lenient.metadataFor(row)]).toEqual([
      row.metadata,
      '{"encrypted":false}',
    ]);
    const attachment = await plantLockbox('abcdef');
    expect(await lenient.metadataFor(attachment)).toBe(attachment.metadata);
  });
});
