import { createCipher } from '@acs/crypto';
import { providerChecks } from '@acs/crypto/testing';
import { rawKey } from '@acs/provider-env';
import { failureOf, join, sampleBytes } from '@acs/testkit';
import { v2 } from '@acs/testkit/vectors';
import { describe, expect, test } from 'vitest';

describe('rawKey', () => {
  const setup = { key: () => rawKey(sampleBytes(32, 1)), otherKey: () => rawKey(sampleBytes(32, 2)) };
  for (const { name, run } of providerChecks(setup)) test(name, run);
});

const keyIdOf = async (key) => (await rawKey(key).wrap(sampleBytes(32), { context: {} })).keyId;
const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text, bigEndian) =>
  join(
    ...[...text].map((c) =>
      Uint8Array.from([c.charCodeAt(0) & 255, c.charCodeAt(0) >> 8][bigEndian ? 'reverse' : 'slice']()),
    ),
  );

const base64 = 'wGoSLTLBPYtUUQ0Ey7luhvZV1z1ofMNLvI+qPK8t/dA=';
const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

describe('a key', () => {
  test('has the key id that the format defines', async () => {
    expect(await keyIdOf(v2[0].masterKey)).toBe(v2[0].keyId);
  });

  const spellings = {
    base64,
    'base64 without padding': base64.slice(0, -1),
    base64url: base64.replace('+', '-').replace('/', '_').slice(0, -1),
    hex,
    'upper-case hex': hex.toUpperCase(),
    'hex after 0x': `0x${hex}`,
    'hex as xxd folds it': `${hex.slice(0, 60)}\n${hex.slice(60)}\n`,
    'any white space': `\t \u00a0\u200b${base64}\u3000\r\n\n`,
    'double quotes': ` "${base64}"\n`,
    'single quotes around spaces': `' ${base64} '`,
    'curly quotes': `“${base64}”`,
    'a byte-order mark': `\ufeff${base64}`,
    'a UTF-8 file with a mark': utf8(`\ufeff${base64}\r\n`),
    "PowerShell's UTF-16 file": utf16(`\ufeff${base64}\r\n`),
    'a big-endian UTF-16 file': utf16(`\ufeff${hex}\n`, true),
    'a UTF-16 file with no mark': utf16(base64),
    'a UTF-16 file with quotes and odd spaces': utf16(`\ufeff“${base64}”\u00a0\u2003`),
    'a UTF-16 file that was read as UTF-8': new TextDecoder().decode(utf16(`\ufeff${base64}\r\n`)),
  };
  for (const [name, spelling] of Object.entries(spellings)) {
    test(`is the same as ${name}`, async () => expect(await keyIdOf(spelling)).toBe(await keyIdOf(bytes)));
  }

  const mistakes = [
    ['  \n', /is empty/],
    [hex.slice(0, 32), /too short \(16 bytes\)/],
    [utf8(hex.slice(0, 32)), /too short \(16 bytes\)/],
    [btoa('sixteen byte key'), /too short \(16 bytes\)/],
    [`${hex}00`, /too long \(33 bytes\)/],
    [base64.slice(0, -3), /is not a key|too short/],
    ['correct horse battery staple', /passphrase/],
    ['correct-horse-battery-staple-and-more-words', /passphrase/],
    [utf8('a passphrase of just 32 letters!'), /passphrase/],
    [`MY_KEY=${base64}`, /NAME=value/],
    [`${base64}\n${base64}`, /is not a key|NAME=value/],
    [undefined, /is missing/],
  ];
  for (const [given, problem] of mistakes) {
    test(`is refused when it ${problem.source}, without being shown`, async () => {
      const error = await failureOf(() => rawKey(given, { name: 'master.key' }));
      expect(error.code).toBe('invalid_argument');
      expect(error.message).toMatch(problem);
      expect(error.message).toMatch(/^master\.key .*acs keygen/);
      expect(error.message).not.toMatch(/wGoSL|c06a12|horse|letters/);
    });
  }

  test("is copied, so the caller's bytes can be zeroed", async () => {
    const own = bytes.slice();
    const key = rawKey(own);
    own.fill(0);
    const file = await createCipher({ keys: key }).encrypt('x');
    expect((await createCipher({ keys: rawKey(base64) }).decrypt(file)).length).toBe(1);
  });
});
