import crypto from 'node:crypto';
import { createCipher } from '@acs/crypto';
import { serveFile } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';
import { codeOf, readAll, sampleBytes, until } from '@acs/testkit';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const masterKey = sampleBytes(32);
const plaintext = sampleBytes(5000);

/** Records each array that is given to `node:crypto` as a key, and counts those, but for the master key, not yet zeroed. */
function watchKeys() {
  const spies = [vi.spyOn(crypto, 'createHmac'), vi.spyOn(crypto, 'createDecipheriv')];
  onTestFinished(() => vi.restoreAllMocks());
  const keys = () => spies.flatMap((spy) => spy.mock.calls.map(([, key]) => key));
  const live = () => keys().filter((key) => key.some(Boolean) && Buffer.compare(key, masterKey) !== 0).length;
  async function expectAllZeroed() {
    expect(keys().length).toBeGreaterThan(0);
    await until(() => live() === 0);
  }
  return { live, expectAllZeroed };
}

describe.each([1, 2])('the keys of a version %i file', (format) => {
  const cipher = createCipher({ keys: rawKey(masterKey), format, segmentSize: 1024, engine: 'node' });

  test('are zeroed by close, after which it gives no more reads', async () => {
    const { live, expectAllZeroed } = watchKeys();
    const file = await cipher.open(await cipher.encrypt(plaintext));
    for (const offset of [10, 3000]) expect(await readAll(file.read({ offset }))).toEqual(plaintext.subarray(offset));
    expect(live()).toBeGreaterThan(0);
    file.close();
    await expectAllZeroed();
    expect(await codeOf(file.read())).toBe('invalid_argument');
  });

  test('outlast close until the last stream has ended or is cancelled', async () => {
    const { live, expectAllZeroed } = watchKeys();
    const file = await cipher.open(await cipher.encrypt(plaintext));
    const [kept, dropped] = [await file.read(), await file.read()];
    file.close();
    file.close();
    expect(await readAll(kept)).toEqual(plaintext);
    expect(live()).toBeGreaterThan(0);
    await dropped.cancel();
    await expectAllZeroed();
  });

  const serve = (files, init) => serveFile(new Request('http://localhost/', init), files, 'file');
  test.each([
    ['a ranged get', async (files) => (await files.get('file', { range: { offset: 1, length: 2 } })).bytes()],
    [
      'a range past the end',
      (files) => codeOf(async () => (await files.get('file', { range: { offset: 9999 } })).bytes()),
    ],
    ['serving it', async (files) => (await serve(files)).arrayBuffer()],
    ['a download that is cancelled', async (files) => (await serve(files)).body.cancel()],
    ['HEAD', (files) => serve(files, { method: 'HEAD' })],
    ['status 416', (files) => serve(files, { headers: { range: 'bytes=9999-' } })],
  ])('are zeroed after %s', async (_name, use) => {
    const files = createStorage({ driver: memoryDriver(), cipher });
    await files.put('file', plaintext);
    const { expectAllZeroed } = watchKeys();
    await use(files);
    await expectAllZeroed();
  });
});
