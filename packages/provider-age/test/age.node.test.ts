import { inspect } from 'node:util';
import { createCipher } from '@acs/crypto';
import { providerChecks } from '@acs/crypto/testing';
import { ageKey } from '@acs/provider-age';
import { codeOf, failureOf, sampleBytes, sha256 } from '@acs/testkit';
import { Decrypter, generateHybridIdentity, generateIdentity, identityToRecipient } from 'age-encryption';
import { describe, expect, test } from 'vitest';

const [identity, other] = [await generateIdentity(), await generateIdentity()];
const recipient = await identityToRecipient(identity);
const keyFile = `# created: 2026-01-01T00:00:00Z\n# public key: ${recipient}\n${identity}\n`;
const plaintext = sampleBytes(100);
const file = await createCipher({ keys: ageKey({ recipient }) }).encrypt(plaintext);

describe.each([
  ['X25519', identity],
  ['post-quantum', await generateHybridIdentity()],
])('%s', (_, text) => {
  const setup = { key: () => ageKey({ identity: text }), otherKey: () => ageKey(other), bindsContext: false };
  for (const { name, run } of providerChecks(setup)) test(name, run);
});

test('a recipient knows its slot and cannot open it', async () => {
  const key = ageKey(recipient);
  expect(await key.match((await key.wrap(sampleBytes(32), { context: {} })).keyId, {})).toBe('current');
  expect(await codeOf(createCipher({ keys: key }).decrypt(file))).toBe('no_matching_key');
});

test.each([recipient, recipient.toUpperCase(), `Public key: ${recipient}\r\n`, `# not AGE-SECRET-KEY-1\n${recipient}`])(
  'the slot is an age file, under the key id that the format defines (%#)',
  async (text) => {
    const { keyId, wrapped } = await ageKey(text).wrap(sampleBytes(32), { context: {} });
    expect(keyId).toBe((await sha256(Buffer.from(recipient))).slice(0, 16));
    const decrypter = new Decrypter();
    decrypter.addIdentity(identity);
    expect(await decrypter.decrypt(wrapped)).toEqual(sampleBytes(32));
  },
);

test.each([keyFile, `\ufeff${keyFile.replaceAll('\n', '\r\n')}`, ` "${identity}" `, identity.toLowerCase()])(
  'reads an identity as people save it (%#)',
  async (text) => {
    for (const given of [text, { identity: text }, { identity: text, recipient }])
      expect(await createCipher({ keys: ageKey(given) }).decrypt(file)).toEqual(plaintext);
  },
);

test.each([
  undefined,
  {},
  '',
  { identity: '# only a comment' },
  { identity: recipient },
  { recipient: identity },
  identity.slice(0, -1),
  identity.slice(4),
  recipient.slice(0, -1),
  `${identity}\n${other}`,
])('refuses bad key text without showing it (%#)', async (given) => {
  const error = await failureOf(() => ageKey(given));
  expect(error.code).toBe('invalid_argument');
  expect(inspect(error).toUpperCase()).not.toContain(identity.slice(20, 40));
});

test('refuses halves that are not a pair', async () => {
  expect(await codeOf(createCipher({ keys: ageKey({ recipient, identity: other }) }).encrypt(''))).toBe(
    'invalid_argument',
  );
});

test('does not show its identity', () => {
  expect(inspect(ageKey(identity), { depth: null, showHidden: true })).not.toContain('SECRET');
});
