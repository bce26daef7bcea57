import { inspect } from 'node:util';
import { providerChecks } from '@acs/crypto/testing';
import { azureKey } from '@acs/provider-azure-keyvault';
import { codeOf, failureOf, sampleBytes, until } from '@acs/testkit';
import { startAzureKeyVault } from '@acs/testkit/azure-keyvault';
import { faults } from '@acs/testkit/server';
import { KeyClient } from '@azure/keyvault-keys';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';

const vault = await startAzureKeyVault();
const aesKey = () => vault.createKey(undefined, { type: 'oct-HSM' });
const [rsa, aes, other] = [vault.createKey(), aesKey(), aesKey()];
const dataKey = sampleBytes(32);
const call = { context: {} };
const key = (keyName, options = {}) => azureKey({ client: vault.client, keyName, ...options });
const slotOf = async (provider) => ({ provider: 'azure_kv', ...(await provider.wrap(dataKey, call)) });
const opened = async (provider, slot) => new Uint8Array(await provider.unwrap(slot, call));

afterAll(vault.close);
afterEach(() => {
  vi.useRealTimers();
  vault.denied.clear();
  vault.server.reset();
});

describe.each([
  ['RSA-OAEP-256', rsa],
  ['A256KW', aes],
])('%s', (algorithm, keyName) => {
  const setup = { key: () => key(keyName), otherKey: () => key(other), bindsContext: false };
  for (const { name, run } of providerChecks(setup)) test(name, run);

  test("the SDK alone opens the slot, which has the service's versioned id", async () => {
    const { keyId, wrapped } = await slotOf(key(keyName, { algorithm }));
    expect(keyId).toBe((await vault.client.getKey(keyName)).id);
    const { result } = await vault.client.getCryptographyClient(keyName).unwrapKey(algorithm, wrapped);
    expect(new Uint8Array(result)).toEqual(dataKey);
  });
});

test('after the first, a write and a read are one call each, and match is none', async () => {
  const provider = key(rsa);
  await slotOf(provider);
  vault.calls.length = 0;
  const slot = await slotOf(provider);
  await opened(provider, slot);
  for (let object = 0; object < 1000; object++) expect(await provider.match(slot.keyId, {})).toBe('current');
  expect(vault.calls).toEqual(['wrapkey', 'unwrapkey']);
});

test('moves to a new version within a minute, and still opens the old', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const name = aesKey();
  const provider = key(name);
  const first = await slotOf(provider);
  vault.rotateKey(name);
  const early = await slotOf(provider);
  vi.advanceTimersByTime(60_000);
  const second = await slotOf(provider);
  expect([await provider.match(first.keyId, {}), await provider.match(second.keyId, {})]).toEqual(['old', 'current']);
  for (const slot of [first, early, second]) expect(await opened(key(name), slot)).toEqual(dataKey);
});

test('an expired key reads, and does not write', async () => {
  const name = aesKey();
  const slot = await slotOf(key(name));
  vault.expireKey(name);
  expect(await opened(key(name), slot)).toEqual(dataKey);
  expect((await failureOf(slotOf(key(name)))).message).toContain('expired');
});

test('a disabled RSA key stops at once, though its public half was fetched', async () => {
  const name = vault.createKey();
  const provider = key(name);
  const slot = await slotOf(provider);
  vault.disableKey(name);
  for (const work of [() => slotOf(provider), () => opened(provider, slot)])
    expect(await failureOf(work)).toMatchObject({ code: 'key_provider_failed', retryable: false });
});

test('reading needs only unwrapKey, and writing says that it needs get', async () => {
  const slot = await slotOf(key(rsa));
  vault.denied.add('get').add('wrapkey');
  expect(await opened(key(rsa.toUpperCase()), slot)).toEqual(dataKey);
  expect(await key(rsa).match(slot.keyId, {})).toBe('old');
  expect((await failureOf(slotOf(key(rsa)))).message).toContain('has the get permission');
});

test('makes no request for a slot that names another vault, another key or no version', async () => {
  const slot = await slotOf(key(rsa));
  vault.server.reset();
  const { keyId } = slot;
  for (const forged of [keyId.replace(/:\d+/, ':1'), keyId.replace(rsa, other), keyId.slice(0, -33), `${keyId}?a`, ''])
    expect(await key(rsa).unwrap({ ...slot, keyId: forged }, call)).toBeNull();
  expect(vault.server.requests).toEqual([]);
});

test('a credential that fails with a 400 is not taken for a damaged slot', async () => {
  const getToken = () => Promise.reject(Object.assign(new Error('invalid_client'), { statusCode: 400 }));
  const client = new KeyClient(vault.client.vaultUrl, { getToken }, vault.clientOptions);
  const error = await failureOf(opened(key(rsa, { client }), await slotOf(key(rsa))));
  expect(error).toMatchObject({ code: 'key_provider_failed', message: expect.stringContaining('credential') });
});

const refuse = (status) =>
  faults.answer(status, '{"error":{"code":"No","message":"No."}}', { 'content-type': 'application/json' });

test.each([
  ['throttling', refuse(429), true, 'Try again'],
  ["a gateway's empty answer", faults.answer(503), true, 'HTTP 503'],
  ["a gateway's page", faults.answer(502, '<html>'), true, 'Try again'],
  ['a reset', faults.reset, true, 'Try again'],
  ['an answer cut short', faults.cutAfter(20), true, 'Try again'],
  ['a denial', refuse(403), false, 'wrapKey permission'],
  ['a missing key', refuse(404), false, 'Check keyName'],
  ['an unsuitable key', refuse(400), false, 'algorithm'],
  ['a 200 with an error body', refuse(200), false, 'no key'],
])('reports %s, and shows no secret', async (_, fault, retryable, advice) => {
  vault.server.fail(fault, { when: ({ method }) => method === 'POST' });
  const provider = key(rsa);
  const error = await failureOf(slotOf(provider));
  expect(error).toMatchObject({ code: 'key_provider_failed', retryable, message: expect.stringContaining(advice) });
  const shown = inspect([error, provider], { depth: null, showHidden: true, customInspect: false });
  for (const secret of ['stand-in-token', Buffer.from(dataKey).toString('base64url')])
    expect(shown).not.toContain(secret);
});

test.each(['GET', 'POST'])('an abort ends a %s that hangs', async (hung) => {
  vault.server.fail(faults.hang, { when: ({ method }) => method === hung });
  const controller = new AbortController();
  const failure = failureOf(key(rsa).wrap(dataKey, { ...call, signal: controller.signal }));
  await until(() => vault.server.requests.some(({ method }) => method === hung));
  controller.abort('stop');
  expect(await failure).toBe('stop');
  await until(() => vault.server.busy() === 0);
});

test.each([{ client: undefined }, { keyName: '../other' }, { keyName: '' }, { algorithm: 'RSA1_5' }])(
  'refuses %o',
  async (bad) => expect(await codeOf(() => key(rsa, bad))).toBe('invalid_argument'),
);
