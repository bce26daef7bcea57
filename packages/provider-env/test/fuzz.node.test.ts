import { rawKey } from '@acs/provider-env';
import { fuzz, sampleBytes, unlessRefused } from '@acs/testkit';
import { expect, test } from 'vitest';

const key = sampleBytes(32);
const base64 = btoa(String.fromCharCode(...key));
const hex = Array.from(key, (byte) => byte.toString(16).padStart(2, '0')).join('');
const texts = [base64, `\ufeff"${base64}"\r\n`, hex, `0x${hex.slice(0, 60)}\n${hex.slice(60)}\n`, `export K=${base64}`];
const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (unit) => unit.charCodeAt(0)).buffer);
const files = [key, ...texts.map((text) => new TextEncoder().encode(text)), ...texts.map(utf16)];

test('key text is a key, or is refused without being shown', () =>
  fuzz(1000, (dice) => {
    const samples = dice.pick([texts, files]);
    const given = dice.mutate(dice.pick(samples), samples);
    try {
      rawKey(given);
    } catch (error) {
      expect(error.code).toBe('invalid_argument');
      expect(error.message).not.toMatch(/[\w+/]{12}/);
    }
  }));

test('a changed slot gives its own data key or none', async () => {
  const [provider, dataKey, call] = [rawKey(key), sampleBytes(32, 2), { context: { a: 'b' } }];
  const { keyId, wrapped } = await provider.wrap(dataKey, call);
  await fuzz(100, async (dice) => {
    const slot = { provider: 'env', keyId: dice.pick([keyId, '']), wrapped: dice.mutate(wrapped) };
    expect((await unlessRefused(() => provider.unwrap(slot, call))) ?? dataKey).toEqual(dataKey);
  });
});
