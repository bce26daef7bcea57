import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createSecrets, loadEnv, openSecrets } from '@acs/secrets';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const fixture = JSON.parse(readFileSync(`${repositoryRoot}/packages/testkit/vectors/stored/secrets.json`, 'utf8'));
const keys = rawKey(fixture.masterKey);
const cipher = createCipher({ keys });
const VALUES = { GREETING: 'Rémy 🔑', LINES: 'one\ntwo' };

function saved(content) {
  const file = join(temporaryFolder(), '.env.acs');
  writeFileSync(file, content);
  return file;
}

beforeEach(() => {
  for (const name of Object.keys(VALUES)) vi.stubEnv(name, undefined);
});
afterEach(() => vi.unstubAllEnvs());

test('the stored file opens under the default key, and existing variables win unless overridden', async () => {
  const file = saved(fixture.file);
  vi.stubEnv('ACTIVE_CIPHER_MASTER_KEY', fixture.masterKey);
  vi.stubEnv('GREETING', '');
  expect(await loadEnv({ file })).toEqual(VALUES);
  expect([process.env.GREETING, process.env.LINES]).toEqual(['', VALUES.LINES]);
  await loadEnv({ file, cipher, override: true });
  expect(process.env.GREETING).toBe(VALUES.GREETING);
});

test('it opens with CRLF, and in UTF-16', async () => {
  const crlf = fixture.file.replaceAll('\n', '\r\n');
  for (const content of [crlf, Buffer.from(`\ufeff${crlf}`, 'utf16le')])
    expect(await loadEnv({ file: saved(content), keys })).toEqual(VALUES);
});

test.each([
  ['an added recipient', '\n\n', '\nrecipient env:X\n\n', 'authentication_failed', /listed recipients/],
  ['a conflict', '\n\n', '\n\n<<<<<<< HEAD\n', 'invalid_format', /conflict marker on line 4/],
  ['a later version', 'secrets 1', 'secrets 2', 'unsupported', /Upgrade/],
  ['a plain file', /.*/s, 'A=1', 'invalid_format', /not a secrets file/],
])('%s is refused', async (_what, from, to, code, message) => {
  const loading = loadEnv({ file: saved(fixture.file.replace(from, to)), keys });
  await expect(loading).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  expect(process.env.GREETING).toBeUndefined();
});

test('a missing file and a wrong key have their codes', async () => {
  await expect(loadEnv({ file: join(temporaryFolder(), 'x'), keys })).rejects.toMatchObject({ code: 'not_found' });
  const other = rawKey(Buffer.alloc(32, 7).toString('base64'));
  await expect(loadEnv({ file: saved(fixture.file), keys: other })).rejects.toMatchObject({ code: 'no_matching_key' });
});

test('several files all load, the later winning, or none does', async () => {
  const later = saved(await createSecrets('GREETING=later', { recipients: [{ name: 'key', key: keys }] }));
  await expect(loadEnv({ file: [later, `${later}.missing`], keys })).rejects.toMatchObject({ code: 'not_found' });
  expect(process.env.GREETING).toBe(undefined);
  expect(await loadEnv({ file: [saved(fixture.file), later], keys })).toEqual({ ...VALUES, GREETING: 'later' });
  expect([process.env.GREETING, process.env.LINES]).toEqual(['later', VALUES.LINES]);
});

test('with no key set, the error does not advise making one', async () => {
  vi.stubEnv('ACTIVE_CIPHER_MASTER_KEY', undefined);
  await expect(loadEnv({ file: saved(fixture.file) })).rejects.toThrow(/^(?!.*keygen).*is not set.*was made with/);
});

test('a variable that is unset is gone, and a name that the file lacks is refused', async () => {
  const secrets = await openSecrets(cipher, fixture.file);
  const without = (name) => secrets.update({ unset: [name], keyFor: () => keys });
  expect(await loadEnv({ file: saved(await without('LINES')), keys })).toEqual({ GREETING: VALUES.GREETING });
  await expect(without('LINE')).rejects.toMatchObject({ code: 'invalid_argument' });
});
