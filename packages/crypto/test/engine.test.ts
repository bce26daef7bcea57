import { createCipher } from '@acs/crypto';
import { cipherSettings } from '@acs/crypto/internal';
import { rawKey } from '@acs/provider-env';
import { engines } from '@acs/testkit';
import { expect, test } from 'vitest';

const engineOf = (engine?) => cipherSettings.of(createCipher({ keys: rawKey(new Uint8Array(32)), engine })).engine;

test('the default engine is node on Node and Bun, and WebCrypto elsewhere', () => {
  const expected = engines.includes('node') && !('Deno' in globalThis) ? 'node' : 'webcrypto';
  expect(engineOf() === engineOf('webcrypto') ? 'webcrypto' : 'node').toBe(expected);
});
