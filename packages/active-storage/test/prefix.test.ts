import { createBlobs } from '@acs/active-storage';
import { readAll } from '@acs/storage/driver';
import { codeOf, failureOf, toArray } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { content, license, md5, setUp } from './set-up.js';

const decode = license.decodeFile;
const context = (key) => ({ key });

/** Blobs in the folder `acme`, and `whole`, a storage over the whole store with the same context. */
function setUpTenant(options) {
  const tenant = setUp({ prefix: 'acme', context, ...options });
  const storedKeys = async () => (await toArray(tenant.driver.list({}))).map(({ key }) => key);
  return { ...tenant, storedKeys, whole: setUp({ driver: tenant.driver, context }).files };
}

describe('on a storage with a prefix and a context', () => {
  test('put stores in the folder, under the context of the whole object key, and get and serve read it', async () => {
    const { blobs, whole, storedKeys, read, ask } = setUpTenant();
    const row = await blobs.put(content, { filename: 'a.png' });
    const key = `acme/${blobs.objectKey(row.key)}`;
    expect([await storedKeys(), (await whole.head(key)).encryption.context]).toEqual([[key], { key }]);
    expect(await read(row)).toEqual(content);
    const response = await ask(row, { headers: { range: 'bytes=1000-2999' } });
    expect([response.status, new Uint8Array(await response.arrayBuffer())]).toEqual([206, content.slice(1000, 3000)]);
    expect(await blobs.rowFor(row.key, { filename: 'a.png' })).toMatchObject({ checksum: row.checksum });
  });

  test("another folder's blob is missing, and is refused if its object is copied over", async () => {
    const { driver, blobs } = setUpTenant();
    const other = setUpTenant({ driver, prefix: 'other' });
    const row = await blobs.put(content, { filename: 'a.png' });
    expect([await codeOf(other.read(row)), (await other.ask(row)).status]).toEqual(['not_found', 404]);
    const { body } = await driver.read(`acme/${blobs.objectKey(row.key)}`, {});
    await other.plant(row.key, await readAll(body));
    expect([await codeOf(other.read(row)), (await other.ask(row)).status]).toEqual(['context_mismatch', 404]);
  });

  test('migrate encrypts plaintext in the folder', async () => {
    const { whole, storedKeys, plant, migrate, read } = setUpTenant({ readPlaintext: true });
    const row = await plant('abcdef', content);
    const key = 'acme/ab/cd/abcdef';
    expect((await migrate([row], { addContext: true })).ended).toEqual({ abcdef: 'migrated' });
    expect([await storedKeys(), (await whole.head(key)).encryption.context]).toEqual([[key], { key }]);
    expect([await read(row), (await migrate([row])).ended]).toEqual([content, { abcdef: 'current' }]);
  });

  test('a Lockbox file is read, served and migrated with decode', async () => {
    const { whole, storedKeys, plantLockbox, migrate, read, ask } = setUpTenant();
    const row = await plantLockbox('abcdef');
    const key = 'acme/ab/cd/abcdef';
    expect(await read(row, { decode })).toEqual(content);
    expect(new Uint8Array(await (await ask(row, {}, { decode })).arrayBuffer())).toEqual(content);
    expect((await migrate([row], { decode })).ended).toEqual({ abcdef: 'migrated' });
    expect(await storedKeys()).toEqual([key]);
    expect((await whole.head(key)).encryption.context).toEqual({ key, decoded_blob: 'abcdef' });
    expect([row.checksum, await read(row), await read(row, { decode })]).toEqual([md5(content), content, content]);
    expect((await migrate([row], { decode })).ended).toEqual({ abcdef: 'current' });
  });
});

test('createBlobs refuses a storage whose reads were replaced, and takes a plain copy', async () => {
  const { files } = setUp();
  const blobsOn = (storage) => createBlobs({ storage, serviceName: 'local', layout: 'disk' });
  const get = (key, call) => files.get(`acme/${key}`, call);
  expect(await failureOf(() => blobsOn({ ...files, get }))).toMatchObject({
    code: 'invalid_argument',
    message: expect.stringContaining('the get method'),
  });
  const blobs = blobsOn({ ...files });
  expect(await (await blobs.get(await blobs.put('hello', { filename: 'a.txt' }))).text()).toBe('hello');
});
