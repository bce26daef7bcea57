import { createCipher, encodeContext } from '@acs/crypto';
import { createLinks, serveFile } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';
import { sampleBytes } from '@acs/testkit';
import { expect, test } from 'vitest';

const cipher = createCipher({ keys: rawKey(sampleBytes(32)) });
const driver = memoryDriver();
const files = createStorage({ driver, cipher, context: (key) => ({ key }) });
await files.put('a', 'hello');

const [url, secret] = ['http://localhost/share', sampleBytes(32, 2)];
const links = createLinks({ url, secrets: [{ id: '1', secret }] });
const statusOf = async (link) => (await links.serve(new Request(link, { method: 'HEAD' }), files)).status;

test.each([
  [{ purpose: 'download' }, 200],
  [{ purpose: 'upload' }, 403],
  [{}, 403],
])('a grant that the secret signed with %o is answered %i', async (purpose, status) => {
  const grant = { key: 'a', expires: '99999999999' };
  const key = await crypto.subtle.importKey('raw', secret, { name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
  const signed = await crypto.subtle.sign('HMAC', key, encodeContext({ ...grant, ...purpose }));
  const signature = Buffer.from(signed).toString('base64url');
  expect(await statusOf(`${url}?${new URLSearchParams({ ...grant, secret: '1', signature })}`)).toBe(status);
});

test('a link is refused when another key comes before the signed one', async () => {
  const link = await links.sign('a', { expiresInSeconds: 60 });
  expect([await statusOf(link), await statusOf(link.replace('?', '?key=b&'))]).toEqual([200, 403]);
});

test.each([
  ['b', 'b', 200],
  ['b', 'a', 404],
  ['.acs/scratch/b', '.acs/scratch/b', 404],
  ['c/../b', 'c/../b', 404],
])('an object at %s that was written for %s is served as %i', async (key, bound, status) => {
  await driver.write(key, [await cipher.encrypt('hello', { context: { key: bound } })], { metadata: {} });
  expect((await serveFile(new Request(url, { method: 'HEAD' }), files, key)).status).toBe(status);
});
