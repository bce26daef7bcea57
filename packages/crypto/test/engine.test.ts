import { selectEngine } from '@acs/crypto/internal';
import { engines } from '@acs/testkit';
import { expect, test } from 'vitest';

test('the default engine is node on Node and Bun, and WebCrypto elsewhere', () => {
  const expected = engines.includes('node') && !('Deno' in globalThis) ? 'node' : 'webcrypto';
  expect(selectEngine() === selectEngine('webcrypto') ? 'webcrypto' : 'node').toBe(expected);
});
