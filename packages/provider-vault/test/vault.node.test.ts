import { inspect } from 'node:util';
import { providerChecks } from '@acs/crypto/testing';
import { vaultKey } from '@acs/provider-vault';
import { codeOf, failureOf, sampleBytes, until } from '@acs/testkit';
import { faults, startServer } from '@acs/testkit/server';
import { startVault } from '@acs/testkit/vault';
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';

const vault = await startVault();
const { url, token, server } = vault;
vault.createKey('files');
vault.createKey('other');

const dataKey = sampleBytes(32);
const encodedKey = Buffer.from(dataKey).toString('base64');
const call = { context: { tenant: 'acme' } };
const key = (options = {}) => vaultKey({ url, token, keyName: 'files', ...options });
const slotOf = async (provider, given = call) => ({ provider: 'vault', ...(await provider.wrap(dataKey, given)) });

afterAll(vault.close);
afterEach(() => {
  server.reset();
  vault.calls.length = 0;
  vault.denied.clear();
  vi.useRealTimers();
});

describe('vaultKey', () => {
  for (const { name, run } of providerChecks({ key, otherKey: () => key({ keyName: 'other' }) })) test(name, run);
});

test('takes a namespace, a mount and a label as people write them, and keeps names as text', async () => {
  const keyName = vault.createKey('a?b#%2e ü', { mount: 'keys/eu', namespace: 'admin/team' });
  const place = { url: ` ${url}/v1/\n`, token: `${token}\r\n`, keyName, mount: '/keys/eu/', namespace: 'admin/team/' };
  const slot = await slotOf(key({ ...place, label: 'paris' }));
  expect(slot.keyId).toBe('paris:admin/team/keys/eu/a?b#%2e ü');
  expect(await key({ ...place, label: 'paris' }).unwrap(slot, call)).toEqual(dataKey);
  expect(await key({ ...place, label: 'rome' }).unwrap(slot, call)).toBeNull();
  expect((await slotOf(key({ url: new URL(url), namespace: '' }))).keyId).toBe('transit/files');
});

test('asks for the token on each request, and uses the fetch given', async () => {
  let current = 'expired';
  const send = vi.fn((...request) => fetch(...request));
  const provider = key({ token: async () => current, fetch: send });
  expect((await failureOf(slotOf(provider))).message).toContain('token is valid');
  current = token;
  await slotOf(provider, { context: {} });
  expect(send).toHaveBeenCalledTimes(2);
  current = 'top\nsecret';
  expect(inspect(await failureOf(slotOf(provider)))).not.toContain('secret');
});

test.each([301, 302, 307, 308])('does not follow a %i', async (status) => {
  const elsewhere = await startServer((_, response) => response.end());
  onTestFinished(elsewhere.close);
  server.fail(faults.answer(status, '', { location: elsewhere.url }));
  expect((await failureOf(slotOf(key()))).message).toContain('Redirects are not followed');
  expect(elsewhere.requests).toEqual([]);
});

describe('associated data', () => {
  test('is checked once, and a token that may only encrypt still writes', async () => {
    const provider = key();
    for (let file = 0; file < 3; file++) await slotOf(provider);
    expect(vault.calls).toEqual(['encrypt', 'decrypt', 'encrypt', 'encrypt']);
    vault.denied.add('decrypt');
    expect((await slotOf(key())).keyId).toBe('transit/files');
  });

  test.each(['silently', 'with a warning'])('that is ignored %s stops each write with a context', async (how) => {
    const provider = key({ keyName: vault.createKey(undefined, { ignoresAssociatedData: how }) });
    if (how !== 'silently') vault.denied.add('decrypt');
    await slotOf(provider, { context: {} });
    expect([await codeOf(slotOf(provider)), await codeOf(slotOf(provider))]).toEqual(['unsupported', 'unsupported']);
  });
});

test('match reads the version in the slot, and asks for the newest once a minute', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const keyName = vault.createKey();
  const first = await slotOf(key({ keyName }));
  const provider = key({ keyName });
  const match = ({ keyId, wrapped }) => provider.match(keyId, { wrapped });
  vault.calls.length = 0;
  for (let object = 0; object < 1000; object++) expect(await match(first)).toBe('current');
  vault.rotateKey(keyName);
  vi.advanceTimersByTime(60_000);
  expect(await match(first)).toBe('old');
  expect(vault.calls).toEqual(['encrypt', 'encrypt']);
  expect(await match(await slotOf(provider))).toBe('current');
  expect(await provider.unwrap(first, call)).toEqual(dataKey);
  vault.disableKey(keyName, 1);
  expect(await failureOf(provider.unwrap(first, call))).toMatchObject({
    code: 'key_provider_failed',
    retryable: false,
  });
});

test.each([
  ['a sealed server', faults.answer(503, '{"errors":["Vault is sealed"]}'), true],
  ['a rate limit', faults.answer(429), true],
  ['a lagging replica', faults.answer(412), true],
  ['a reset', faults.reset, true],
  ['an answer cut short', faults.cutAfter(20), true],
  ['a wrong mount', faults.answer(404, '{"errors":[]}'), false],
  ['a 200 with an error body', faults.answer(200, '{"errors":["no"]}'), false],
  ['a 200 that is not JSON', faults.answer(200, encodedKey), false],
  ['a 200 with no ciphertext in it', faults.answer(200, JSON.stringify({ data: { ciphertext: encodedKey } })), false],
  ['an echo of the request', faults.answer(400, JSON.stringify({ errors: [token, encodedKey] })), false],
])('reports %s after one request, and shows no secret', async (_, fault, retryable) => {
  server.fail(fault);
  const error = await failureOf(slotOf(key()));
  expect([error.code, error.retryable, server.requests.length]).toEqual(['key_provider_failed', retryable, 1]);
  const shown = inspect([error, key()], { depth: null, showHidden: true });
  for (const secret of [token, encodedKey]) expect(shown).not.toContain(secret);
});

test('a failure of TLS is not retryable', async () => {
  const error = await failureOf(slotOf(key({ url: url.replace('http', 'https') })));
  expect(error).toMatchObject({ retryable: false, message: expect.stringContaining('certificate') });
});

test('an abort ends the request', async () => {
  server.fail(faults.hang);
  const controller = new AbortController();
  const failure = failureOf(slotOf(key(), { context: {}, signal: controller.signal }));
  await until(server.busy);
  controller.abort('stop');
  expect(await failure).toBe('stop');
  await until(() => !server.busy());
});

test.each([
  { url: undefined },
  { url: 'vault.invalid:8200' },
  { url: 'https://me:secret@vault.invalid' },
  { url: 'https://vault.invalid?secret' },
  { token: undefined },
  { token: 'top\nsecret' },
  { keyName: '..' },
  { keyName: 'transit/files' },
  { mount: 'transit/../sys' },
  { namespace: 'a\nb' },
  { fetch: 'fetch' },
])('refuses %o', async (bad) => {
  const error = await failureOf(() => key(bad));
  expect(error.code).toBe('invalid_argument');
  expect(error.message).not.toContain('secret');
});
