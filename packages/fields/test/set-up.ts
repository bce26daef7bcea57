import { createCipher } from '@acs/crypto';
import { createFields, generateKeyset } from '@acs/fields';
import { rawKey } from '@acs/provider-env';
import { sampleBytes } from '@acs/testkit';

export const masterKey = (seed) => rawKey(sampleBytes(32, seed));
export const cipher = createCipher({ keys: masterKey(1) });

/** Loaded fields whose keyset is `source.text`, and a short way to declare `users.email` with other options. */
export async function setUp(options = {}) {
  const source = { text: options.keyset ?? (await generateKeyset(cipher)) };
  const fields = createFields({ cipher, ...options, keyset: () => source.text });
  await fields.load();
  return { source, fields, email: (more) => fields.column({ table: 'users', column: 'email', ...more }) };
}

/** A stand-in for another library, which "encrypts" by reversing. */
export const reversing = {
  encrypt: (value) => `<${[...value].reverse().join('')}`,
  decrypt(stored) {
    if (!stored.startsWith('<')) throw new Error(`Not mine: ${stored}`);
    return [...stored.slice(1)].reverse().join('');
  },
  lookup: (value) => [reversing.encrypt(value)],
};

/** A custom type. */
export const csv = {
  encode: (list) => new TextEncoder().encode(list.join()),
  decode: (bytes) => new TextDecoder().decode(bytes).split(','),
};
