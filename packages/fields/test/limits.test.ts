import { addKey, columnWidth, describeKeyset } from '@acs/fields';
import { codeOf, MiB } from '@acs/testkit';
import { expect, test } from 'vitest';
import { cipher, setUp } from './set-up.js';

test.each([
  ['alone', (text) => text],
  ['with other parts', (value) => ({ value, iv: 'iv' })],
])("another library's text, %s, is written only if it can be read", async (_, shape) => {
  const writeAs = {
    encrypt: (length) => shape('x'.repeat(length)),
    decrypt: (stored) => (stored.value ?? stored).length,
  };
  const column = (await setUp()).email({ type: 'number', writeAs });
  expect(column.decrypt(column.encrypt(96 * MiB))).toBe(96 * MiB);
  expect(await codeOf(() => void column.encrypt(96 * MiB + 1))).toBe('limit_exceeded');
});

test('a keyset is written only if it can still be read once it is folded', async () => {
  async function keysetOf(length) {
    const ids = Array.from({ length }, (_, at) => at.toString(16).padStart(8, '0'));
    const keys = ids.map((id) => ({ id, key: 'A'.repeat(43), retired: false }));
    const json = JSON.stringify({ revision: 1, primary: ids[0], keys });
    return Buffer.from(await cipher.encrypt(json, { context: { acs: 'keyset' } })).toString('base64url');
  }
  const { keyset } = await addKey(cipher, await keysetOf(8400));
  expect((await describeKeyset(cipher, keyset.replace(/.{1,64}/g, '$&\r\n'))).keys).toHaveLength(8401);
  expect(await codeOf(addKey(cipher, await keysetOf(8900)))).toBe('limit_exceeded');
});

test('columnWidth refuses a padding that no column can have', async () => {
  for (const padding of [-16, 1.5, '16'])
    expect(await codeOf(() => columnWidth(10, { padding }))).toBe('invalid_argument');
});
