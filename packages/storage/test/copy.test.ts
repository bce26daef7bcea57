import { createStorage } from '@acs/storage';
import { codeOf } from '@acs/testkit';
import { expect, test } from 'vitest';
import { cipher, setUp, textOf } from './set-up.js';

test("a copy demands the storage's context of its source, even if it moves only ciphertext", async () => {
  const { files, stored, plant } = setUp({ context: (key) => ({ tenant: key.split('/')[0] }) });
  await files.put('mine/a', 'secret');
  await plant('yours/a', await stored('mine/a'));
  expect(await codeOf(files.copy('yours/a', 'mine/b'))).toBe('context_mismatch');
  expect(await files.exists('mine/b')).toBe(false);
});

test('a copy of an encrypted file is encrypted, even while new uploads are not', async () => {
  const { files, plant } = setUp({ encryptUploads: false });
  await plant('a', await cipher.encrypt('secret', { context: { tenant: 'acme' } }));
  await files.copy('a', 'b', { newContext: {} });
  expect((await files.head('b')).encryption).toMatchObject({ version: 2 });
  expect(await textOf(files.get('b'))).toBe('secret');
});

test("a copy never gives its source's context to a file that took the source's place", async () => {
  const { files, driver } = setUp();
  await files.put('a', 'mine', { context: { tenant: 'acme' } });
  let reads = 0;
  async function read(key, call) {
    if (++reads === 2) await files.put('a', 'yours', { context: { tenant: 'other' } });
    return driver.read(key, call);
  }
  const racing = createStorage({ driver: { ...driver, read }, cipher, context: (key) => (key === 'b' ? { key } : {}) });
  expect(await codeOf(racing.copy('a', 'b'))).toBe('conflict');
  expect(await files.exists('b')).toBe(false);
});
