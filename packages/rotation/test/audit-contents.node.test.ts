// A keyset needs its master key wherever it is kept.

import { createCipher } from '@acs/crypto';
import { generateKeyset } from '@acs/fields';
import { audit } from '@acs/rotation';
import { createSecrets } from '@acs/secrets';
import { flip, join, MiB, sampleBytes } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { newKey, oldKey, otherKey, setUp } from './set-up.js';

const [oldCipher, newCipher] = [oldKey, newKey].map((keys) => createCipher({ keys }));
const keyset = await generateKeyset(oldCipher);
const seal = (key, text) => createSecrets(text, { recipients: [{ name: 'env:KEY', key }] });
const answer = async (files, dependsOn, more) => (await audit(files, { dependsOn, ...more })).dependsOnKey;
const base64 = (text) => Buffer.from(text).toString('base64');
const folded = (text, width, separator) => text.match(new RegExp(`.{1,${width}}`, 'g')).join(separator);

const savedAs = {
  'its own file': `${keyset}\n`,
  'its own file, quoted and with a byte order mark': `\ufeff"${keyset}"\r\n`,
  'a .env file': `# Columns\nPORT=3000\nACS_KEYSET=${keyset}\nDEBUG=1\n`,
  'a .env file from Windows': Buffer.from(`\ufeffexport ACS_KEYSET="${keyset}"\r\n`, 'utf16le'),
  'big-endian UTF-16': Buffer.from(`\ufeffA=${keyset}`, 'utf16le').swap16(),
  JSON: JSON.stringify({ fields: { keyset } }),
  'JSON that holds folded lines': JSON.stringify({ keyset: folded(keyset, 64, '\r\n') }),
  'YAML, folded': `keyset: >-\n  ${folded(keyset, 7, '\n  ')}\n`,
  'a shell script, with continued lines': `KEYSET=${folded(keyset, 70, '\\\n')}\n`,
  'a Kubernetes secret': `data:\n  keyset: ${base64(keyset)}\n`,
  ...Object.fromEntries(
    ['A=', 'AB=', 'ABC='].map((name) => [`base64 of ${name}…`, `env: ${folded(base64(name + keyset), 76, '\n')}\n`]),
  ),
  'a tar file': join(sampleBytes(3 * MiB), Buffer.from(keyset), sampleBytes(1000)),
};

describe.each(Object.entries(savedAs))('a keyset in %s', (_, content) => {
  test('needs its key, and no other', async () => {
    const { after, plant } = setUp();
    await plant('config', content);
    expect([await answer(after, oldKey), await answer(after, otherKey)]).toEqual(['yes', 'no']);
  });

  test('is seen with verify, once stored with put', async () => {
    const { after } = setUp();
    await after.put('config', content);
    const verify = { verify: true };
    expect([await answer(after, oldKey, verify), await answer(after, otherKey, verify)]).toEqual(['yes', 'no']);
  });
});

test('a keyset is found wherever it falls in a large object, and counted under its key', async () => {
  const { after, plant } = setUp();
  const offsets = [840_000, 960_000, 1_800_000].flatMap((edge) => [-keyset.length, -100, -6, 0].map((by) => edge + by));
  for (const offset of offsets) await plant(`at ${offset}`, `${'x'.repeat(offset)}${keyset}\n${'y'.repeat(200_000)}`);
  const results = [];
  const report = await audit(after, { dependsOn: oldKey, onResult: (result) => results.push(result) });
  const [{ provider, keyId, objects }] = report.keys;
  expect([objects, report.plaintext.objects, report.doubts]).toEqual([offsets.length, offsets.length, []]);
  for (const result of results) expect(result).toMatchObject({ holds: [{ provider, keyId }], dependsOnKey: true });
});

test('verify alone counts the keys of the keysets that files hold', async () => {
  const { after, plant } = setUp();
  await plant('.env', `KEYSET=${keyset}\n`);
  await plant('.env.acs', await seal(newKey, `KEYSET=${keyset}\n`));
  await after.put('stored', keyset);
  const objectsByKey = async (options) => (await audit(after, options)).keys.map(({ objects }) => objects).sort();
  expect([await objectsByKey(), await objectsByKey({ verify: true })]).toEqual([[2], [2, 3]]);
});

test('an encrypted file that was stored with put is seen with verify', async () => {
  const { after } = setUp();
  await after.put('backup.acs', await oldCipher.encrypt(sampleBytes(100_000)));
  expect(await answer(after, oldKey, { verify: true })).toBe('yes');
});

test('verify reads to the end of a file, also after it has found something', async () => {
  const { after, plant, stored } = setUp();
  await after.put('a', join(await newCipher.encrypt('x'), sampleBytes(200_000)));
  await after.put('b', `${keyset.slice(0, 30)}.${'x'.repeat(2 * MiB)}`);
  for (const key of ['a', 'b']) await plant(key, flip(await stored(key), -1));
  expect((await audit(after, { dependsOn: oldKey, verify: true })).unreadable).toBe(2);
});

test.each([
  ['cut short', `KEYSET=${keyset.slice(0, 60)}\n`],
  ['broken by quotes', `keyset = '${folded(keyset, 40, "' +\n  '")}'`],
])('a keyset that is %s leaves a doubt', async (_, content) => {
  const { after, plant } = setUp();
  await plant('config', content);
  expect(await audit(after, { dependsOn: oldKey })).toMatchObject({
    dependsOnKey: 'unknown',
    doubts: [expect.stringMatching(/^1 of the objects hold what starts like a keyset/)],
  });
});

describe('a secrets file', async () => {
  test('needs its own key', async () => {
    const { after, plant } = setUp();
    await plant('.env.acs', await seal(oldKey, 'A=1\n'));
    expect(await answer(after, oldKey)).toBe('yes');
  });

  test('needs the key of a keyset that it holds', async () => {
    const { after, plant } = setUp();
    await plant('.env.acs', await seal(newKey, `ACS_KEYSET=${keyset}\n`));
    expect([await answer(after, oldKey), await answer(after, otherKey)]).toEqual(['yes', 'no']);
  });

  test('is opened too when it was stored with put', async () => {
    const { after } = setUp();
    await after.put('.env.acs', await seal(newKey, `ACS_KEYSET=${keyset}\n`));
    expect(await answer(after, oldKey, { verify: true })).toBe('yes');
  });

  test('leaves a doubt if no key at hand opens it, or it lies inside other text', async () => {
    const { under, after, plant } = setUp();
    const secrets = await seal(newKey, 'A=1\n');
    await plant('.env.acs', secrets);
    expect([await answer(after, oldKey), await answer(under({ keys: otherKey }), oldKey)]).toEqual(['no', 'unknown']);
    await plant('.env.acs', JSON.stringify({ secrets }));
    expect(await answer(after, oldKey)).toBe('unknown');
  });
});
