import { readFileSync } from 'node:fs';
import { createCipher } from '@acs/crypto';
import { providerChecks } from '@acs/crypto/testing';
import { vaultKey } from '@acs/provider-vault';
import { audit, migrate, rotate } from '@acs/rotation';
import { createStorage, memoryDriver } from '@acs/storage';
import { codeOf, failureOf } from '@acs/testkit';
import { repositoryRoot } from '@acs/testkit/node';
import { startRealVault } from '@acs/testkit/real-key-services';
import { startVault } from '@acs/testkit/vault';
import { createUploads } from '@acs/uploads';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';

const vault = await startRealVault();
afterAll(vault.close);
const { url } = vault;
for (const name of ['files', 'other']) await vault.createKey(name);

const page = readFileSync(`${repositoryRoot}/docs/keys/vault.md`, 'utf8');
const [toWrite, toRead] = /```hcl\n(.+?)```/s.exec(page)[1].split('\n');
const token = await vault.tokenFor(`${toWrite}\n${toRead}`.replaceAll('/files', '/*'));

const key = (keyName, options = {}) => vaultKey({ url, token, keyName, ...options });
const storage = (driver, keys, previousKeys?) =>
  createStorage({ driver, cipher: createCipher({ keys, previousKeys }), context: (name) => ({ name }) });
const textOf = async (files, name) => (await files.get(name)).text();

describe('published checks', () => {
  for (const { name, run } of providerChecks({ key: () => key('files'), otherKey: () => key('other') }))
    test(name, run);
});

describe('the documented policy', () => {
  const allowing = async (...rules) => ({ token: await vault.tokenFor(rules.join('\n')) });

  test('lets one token only write, and another only read', async () => {
    const driver = memoryDriver();
    const writer = storage(driver, key('files', await allowing(toWrite)));
    const reader = storage(driver, key('files', await allowing(toRead)));
    await writer.put('a', 'text');
    expect(await textOf(reader, 'a')).toBe('text');
    expect(await codeOf(writer.get('a'))).toBe('key_provider_failed');
    expect(await codeOf(reader.put('b', 'text'))).toBe('key_provider_failed');
  });

  test('is enough for uploads, rotation and migration, with only reading on the old key', async () => {
    const driver = memoryDriver();
    await storage(driver, key('other')).put('a', 'text');
    const toReadOld = toRead.replace('/files', '/other');
    const under = (options) => storage(driver, key('files', options), key('other', options));
    for (const lacking of [await allowing(toWrite, toReadOld), await allowing(toRead, toReadOld)])
      expect(await rotate(under(lacking))).toMatchObject({ rotated: 0, failed: 1 });

    const options = await allowing(toWrite, toRead, toReadOld);
    const files = under(options);
    expect((await audit(files, { dependsOn: key('other', options) })).dependsOnKey).toBe('yes');
    expect(await rotate(files)).toMatchObject({ rotated: 1, failed: 0 });
    expect(await migrate(files, { freshKey: true })).toMatchObject({ migrated: 1, failed: 0 });
    const uploads = createUploads({ storage: files });
    const { id } = await uploads.create('b', { size: 4 });
    await uploads.append(id, 0, 'more');
    await uploads.complete(id);
    expect((await audit(files, { dependsOn: key('other', options), verify: true })).dependsOnKey).toBe('no');
    expect([await textOf(files, 'a'), await textOf(files, 'b')]).toEqual(['text', 'more']);
  });

  test('keeps a mistyped name from making a key', async () => {
    const { message } = await failureOf(createCipher({ keys: key('flies') }).encrypt('text'));
    expect(message).toMatch(/HTTP 403.*Check that the key exists/s);
  });
});

test('files move to a new key version at once, and open after min_decryption_version is raised', async () => {
  const keyName = await vault.createKey();
  const files = storage(memoryDriver(), key(keyName));
  const names = Array.from({ length: 50 }, (_, at) => `file ${at}`);
  for (const name of names) await files.put(name, name);
  const leftBehind = await createCipher({ keys: key(keyName) }).encrypt('text');
  const versions = async () => (await audit(files)).keyVersions.map(({ keyVersion, objects }) => [keyVersion, objects]);

  await vault.admin(`transit/keys/${keyName}/rotate`);
  expect(await versions()).toEqual([['1', 50]]);
  expect(await rotate(files, { only: names.slice(0, 20) })).toMatchObject({ rotated: 20, current: 0 });
  expect((await versions()).sort()).toEqual([
    ['1', 30],
    ['2', 20],
  ]);
  expect(await rotate(files)).toMatchObject({ rotated: 30, current: 20, failed: 0 });
  expect(await versions()).toEqual([['2', 50]]);

  await vault.admin(`transit/keys/${keyName}/config`, { min_decryption_version: 2 });
  for (const name of names) expect(await textOf(files, name)).toBe(name);
  const locked = await failureOf(createCipher({ keys: key(keyName) }).decrypt(leftBehind));
  expect(locked).toMatchObject({ retryable: false, message: expect.stringContaining('min_decryption_version') });
});

test.each([
  [{ type: 'chacha20-poly1305' }, /^text$/],
  [{ type: 'aes128-gcm96' }, /^text$/],
  [{ type: 'rsa-2048' }, /is an AEAD key/],
  [{ derived: true }, /is not derived/],
])('a key made with %o gives %s', async (options, outcome) => {
  const keyName = Object.values(options).join();
  await vault.admin(`transit/keys/${keyName}`, options);
  const files = storage(memoryDriver(), key(keyName));
  const roundTrip = files.put('a', 'text').then(() => textOf(files, 'a'));
  expect(await roundTrip.catch(({ message }) => message)).toMatch(outcome);
});

test('the stand-in answers as Vault does', async () => {
  const standIn = await startVault();
  onTestFinished(standIn.close);
  const name = standIn.createKey(await vault.createKey());

  async function answers(server, retireFirstVersion) {
    async function ask(path, body, as = server.token) {
      const request = { method: 'POST', headers: { 'x-vault-token': as }, body: JSON.stringify(body) };
      const response = await fetch(`${server.url}/v1/transit/${path}`, request);
      const { errors, data } = await response.json();
      seen.push({ path, status: response.status, errors, ...data, ciphertext: data?.ciphertext?.length });
      return data?.ciphertext;
    }
    const seen = [];
    const [plaintext, associated_data] = ['AAEC', 'AQ=='];
    const ciphertext = await ask(`encrypt/${name}`, { plaintext, associated_data });
    await ask(`encrypt/${name}`, {});
    await ask(`encrypt/${name}`, { plaintext }, 'unknown');
    await ask('encrypt/missing', { plaintext });
    await ask('decrypt/missing', { ciphertext });
    await ask(`decrypt/${name}`, { ciphertext });
    const renumbered = ['v0', 'v01', 'v9'].map((version) => ciphertext.replace('v1', version));
    for (const text of [ciphertext, ...renumbered, undefined, 'x', 'vault:v1:AAAA', 'vault:v1:AAA'])
      await ask(`decrypt/${name}`, { ciphertext: text, associated_data });
    await retireFirstVersion();
    await ask(`encrypt/${name}`, { plaintext });
    await ask(`decrypt/${name}`, { ciphertext, associated_data });
    return seen;
  }
  const real = await answers({ url, token }, async () => {
    await vault.admin(`transit/keys/${name}/rotate`);
    await vault.admin(`transit/keys/${name}/config`, { min_decryption_version: 2 });
  });
  const imitated = await answers(standIn, () => {
    standIn.rotateKey(name);
    standIn.disableKey(name, 1);
  });
  expect(imitated).toEqual(real);
});

// This ends the server's usefulness, so it comes last.
test('a sealed server is an outage', async () => {
  await vault.admin('sys/seal');
  const error = await failureOf(createCipher({ keys: key('files') }).encrypt('text'));
  expect(error).toMatchObject({ code: 'key_provider_failed', retryable: true });
});
