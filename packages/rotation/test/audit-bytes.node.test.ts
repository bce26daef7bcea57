import { createCipher } from '@acs/crypto';
import { generateKeyset } from '@acs/fields';
import { auditBytes } from '@acs/rotation';
import { createSecrets } from '@acs/secrets';
import { flip } from '@acs/testkit';
import { expect, test } from 'vitest';
import { newKey, oldKey } from './set-up.js';

const [oldCipher, newCipher] = [oldKey, newKey].map((keys) => createCipher({ keys }));
const keyset = await generateKeyset(oldCipher);
const file = await oldCipher.encrypt('x');
const answer = async (source, dependsOn, more) => (await auditBytes(source, { dependsOn, ...more })).dependsOnKey;

test.each([
  ['a keyset', keyset],
  ['a keyset in UTF-16', Buffer.from(`\ufeff${keyset}\r\n`, 'utf16le')],
  ['a keyset in a .env file', new Blob([`A=1\nKEYSET=${keyset}\n`])],
  ['an encrypted file', file],
])('%s depends on its own key, and on no other', async (_what, source) => {
  expect([await answer(source, oldKey), await answer(source, newKey)]).toEqual(['yes', 'no']);
});

test('the report lists the keys, whose ids can be asked about', async () => {
  const { keys, covered } = await auditBytes(keyset);
  expect([keys.length, covered.objects]).toEqual([1, 1]);
  expect(await answer(keyset, keys[0].keyId)).toBe('yes');
});

test('a secrets file is in doubt until a cipher opens it', async () => {
  const recipients = [{ name: 'app', key: newKey }];
  const withKeyset = await createSecrets(`KEYSET=${keyset}\n`, { recipients });
  expect(await answer(withKeyset, newKey)).toBe('yes');
  expect(await answer(withKeyset, oldKey)).toBe('unknown');
  expect(await answer(withKeyset, oldKey, { cipher: newCipher })).toBe('yes');
  expect(await answer(await createSecrets('A=1\n', { recipients }), oldKey, { cipher: newCipher })).toBe('no');
});

test.each([
  ['empty content', '', {}, 'invalid_argument'],
  ['the echo of an unset variable', '\r\n', {}, 'invalid_argument'],
  ['an unset variable', undefined, {}, 'invalid_argument'],
  ['a file that is cut short', file.subarray(0, 20), {}, 'truncated'],
  ['a keyset with a stray quote', `"${keyset}`, {}, 'invalid_format'],
  ['verify with no cipher', file, { verify: true }, 'invalid_argument'],
  ['verify with a damaged body', flip(file, -1), { verify: true, cipher: oldCipher }, 'authentication_failed'],
])('%s is an error, and never a "no"', (_what, source, more, code) =>
  expect(answer(source, newKey, more)).rejects.toMatchObject({ code }),
);
