import { inspect } from 'node:util';
import { providerChecks } from '@acs/crypto/testing';
import { gcpKmsKey } from '@acs/provider-gcp-kms';
import { codeOf, failureOf, sampleBytes, until } from '@acs/testkit';
import { crc32c, startGcpKms } from '@acs/testkit/gcp-kms';
import { faults } from '@acs/testkit/server';
import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';

const kms = await startGcpKms();
const [keyName, otherName] = [kms.createKey(), kms.createKey()];
const dataKey = sampleBytes(40).subarray(8);
const call = { context: { tenant: 'acme' } };
const slotOf = async (key) => ({ provider: 'gcp_kms', ...(await key.wrap(dataKey, call)) });

afterAll(kms.close);
beforeEach(() => {
  kms.calls.length = kms.mishaps.length = 0;
  kms.denied.clear();
  kms.server.reset();
});

test("the stand-in's CRC32C, which every call is checked against, gives the standard check value", () => {
  expect(crc32c(Buffer.from('123456789'))).toBe(0xe3069283);
});

describe.each([
  ['REST', kms.client],
  ['gRPC', await kms.connectGrpc()],
])('over %s', (_, client) => {
  const key = (name = keyName, options = {}) => gcpKmsKey({ client, keyName: name, ...options });
  for (const { name, run } of providerChecks({ key, otherKey: () => key(otherName) })) test(name, run);

  test('repeats a call that was damaged in either direction, three times at most', async () => {
    kms.mishaps.push('request', 'reply');
    const slot = await slotOf(key());
    kms.mishaps.push('request', 'reply');
    expect(new Uint8Array(await key().unwrap(slot, call))).toEqual(dataKey);
    kms.mishaps.push('reply', 'reply', 'request');
    expect(await failureOf(key().unwrap(slot, call))).toMatchObject({ code: 'key_provider_failed', retryable: true });
    expect(kms.calls).toHaveLength(9);
  });

  test.each([
    ['RESOURCE_EXHAUSTED', true, 'Try again'],
    ['INTERNAL', true, 'Try again'],
    ['PERMISSION_DENIED', false, 'useToEncrypt'],
    ['NOT_FOUND', false, 'Check keyName'],
    ['INVALID_ARGUMENT', false, 'Check'],
  ])('reports %s after one call, and shows no secret', async (status, retryable, advice) => {
    kms.mishaps.push(status);
    const error = await failureOf(slotOf(key()));
    expect(error).toMatchObject({ code: 'key_provider_failed', retryable, message: expect.stringContaining(advice) });
    expect(kms.calls).toHaveLength(1);
    const shown = inspect([error, key()], { depth: null, showHidden: true });
    for (const secret of ['stand-in-token', Buffer.from(dataKey).toString('base64')])
      expect(shown).not.toContain(secret);
  });

  test("ends the SDK's retries at the timeout", async () => {
    kms.mishaps.push(...Array(100).fill('UNAVAILABLE'));
    expect((await failureOf(slotOf(key(keyName, { timeout: 200 })))).retryable).toBe(true);
  });

  test('opens an earlier version until it is disabled, which is a refusal and not damage', async () => {
    const name = kms.createKey();
    const slot = await slotOf(key(name));
    expect(slot.keyId).toBe(`${name}/cryptoKeyVersions/1`);
    kms.rotateKey(name);
    expect(new Uint8Array(await key(name).unwrap(slot, call))).toEqual(dataKey);
    kms.disableKey(name, 1);
    const error = await failureOf(key(name).unwrap(slot, call));
    expect(error).toMatchObject({ code: 'key_provider_failed', retryable: false });
    expect(error.message).toContain('is enabled');
  });
});

const restKey = (name = keyName) => gcpKmsKey({ client: kms.client, keyName: name });

test('match asks once a minute, and learns of a new version from that or from a write', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const name = kms.createKey();
  const key = restKey(name);
  const match = (version) => key.match(`${name}/cryptoKeyVersions/${version}`, {});
  for (let object = 0; object < 1000; object++) expect(await match(1)).toBe('current');
  expect(kms.calls).toEqual(['encrypt']);
  kms.rotateKey(name);
  vi.advanceTimersByTime(60_000);
  expect([await match(1), await match(2)]).toEqual(['old', 'current']);
  kms.rotateKey(name);
  await slotOf(key);
  expect([await match(2), await match(3)]).toEqual(['old', 'current']);
});

test('match still claims the slots of a key that may only decrypt, but passes an outage on', async () => {
  const [key, keyId] = [restKey(), `${keyName}/cryptoKeyVersions/1`];
  kms.mishaps.push('INTERNAL');
  expect((await failureOf(key.match(keyId, {}))).retryable).toBe(true);
  kms.denied.add('encrypt');
  expect([await key.match(keyId, {}), await key.match(keyId, {})]).toEqual(['old', 'old']);
  expect(kms.calls).toHaveLength(2);
});

const intact = {
  name: `${keyName}/cryptoKeyVersions/1`,
  ciphertext: btoa('123456789'),
  ciphertextCrc32c: String(0xe3069283),
  verifiedPlaintextCrc32c: true,
  verifiedAdditionalAuthenticatedDataCrc32c: true,
};

test.each([
  { name: `${otherName}/cryptoKeyVersions/1` },
  { verifiedPlaintextCrc32c: false },
  { verifiedAdditionalAuthenticatedDataCrc32c: false },
  { ciphertextCrc32c: undefined },
])('does not trust a reply with %o', async (change) => {
  kms.server.fail(faults.answer(200, JSON.stringify({ ...intact, ...change })));
  expect(await codeOf(slotOf(restKey()))).toBe('key_provider_failed');
});

test("keeps the configured name when the reply gives the project's number", async () => {
  kms.server.fail(faults.answer(200, JSON.stringify({ ...intact, name: intact.name.replace('/acs/', '/1234/') })));
  expect((await slotOf(restKey())).keyId).toBe(intact.name);
});

test.each([faults.reset, faults.cutAfter(20)])('a broken connection is retryable (%#)', async (fault) => {
  kms.server.fail(fault);
  expect(await failureOf(slotOf(restKey()))).toMatchObject({ code: 'key_provider_failed', retryable: true });
});

test('an abort rejects with its reason', async () => {
  kms.server.fail(faults.hang);
  const controller = new AbortController();
  const failure = failureOf(restKey().wrap(dataKey, { ...call, signal: controller.signal }));
  await until(() => kms.server.requests.length);
  controller.abort('stop');
  expect(await failure).toBe('stop');
});

test.each([{ client: {} }, { keyName: 'files' }, { keyName: intact.name }, { timeout: 0 }])(
  'refuses %o',
  async (bad) => {
    expect(await codeOf(() => gcpKmsKey({ client: kms.client, keyName, ...bad }))).toBe('invalid_argument');
  },
);
