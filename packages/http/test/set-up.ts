import { createCipher } from '@acs/crypto';
import { serveFile } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';
import { join, sampleBytes } from '@acs/testkit';

export const plaintext = sampleBytes(20 * 1024);
export const key = rawKey(sampleBytes(32));

/** A storage that holds `plaintext` as `dir/file.png`, and a way to ask for it. */
export async function setUp(cipherOptions = {}, storageOptions = {}) {
  const driver = memoryDriver();
  const files = createStorage({
    driver,
    cipher: createCipher({ keys: key, segmentSize: 1024, ...cipherOptions }),
    ...storageOptions,
  });
  const info = await files.put('dir/file.png', plaintext, { contentType: 'image/png' });
  const errors = [];
  const ask = (headers = {}, { method, name = info.key, ...options } = {}) =>
    serveFile(new Request('http://localhost/', { method, headers }), files, name, {
      onError: ({ code }) => errors.push(code),
      ...options,
    });
  const alter = async (change) =>
    driver.write(info.key, [change(join(...(await driver.read(info.key, {})).body))], { metadata: {} });
  return { driver, files, info, errors, ask, alter, etag: `"${info.etag}"` };
}

export const bytesOf = async (response) => new Uint8Array(await response.arrayBuffer());
