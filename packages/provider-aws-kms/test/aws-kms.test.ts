import { inspect } from 'node:util';
import { createCipher } from '@acs/crypto';
import { providerChecks } from '@acs/crypto/testing';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { rawKey } from '@acs/provider-env';
import { codeOf, failureOf, flip, fromHex, join, sampleBytes, sha256, until } from '@acs/testkit';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { faults } from '@acs/testkit/server';
import { v1 } from '@acs/testkit/vectors';
import { DecryptCommand, EncryptCommand } from '@aws-sdk/client-kms';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';

const kms = await startAwsKms();
const { client } = kms;
const [arn, otherArn] = [kms.createKey(), kms.createKey()];
kms.setAlias('alias/files', arn);
kms.setAlias('alias/other', otherArn);

const dataKey = sampleBytes(32);
const call = { context: { tenant: 'acme' } };
const key = (keyId, options = {}) => awsKmsKey({ client, keyId, ...options });
const slotOf = async (provider, given = call) => ({ provider: 'aws_kms', ...(await provider.wrap(dataKey, given)) });
const opened = async (provider, slot, given = call) => new Uint8Array(await provider.unwrap(slot, given));
const takeCalls = () => kms.calls.splice(0);

afterAll(kms.close);
afterEach(() => {
  kms.server.reset();
  kms.denied.clear();
  takeCalls();
  vi.useRealTimers();
});

describe.each([
  ['an ARN', arn],
  ['a bare id', arn.split('/')[1]],
  ['an alias', 'alias/files'],
  ["an alias's ARN", arn.replace(/key\/.*/, 'alias/files')],
])('by %s', (_, keyId) => {
  for (const { name, run } of providerChecks({ key: () => key(keyId), otherKey: () => key(otherArn) })) test(name, run);

  test('a write is one GenerateDataKey and a read one Decrypt', async () => {
    const file = await createCipher({ keys: key(` ${keyId}\n`) }).encrypt('text');
    await createCipher({ keys: key(keyId) }).decrypt(file);
    expect(takeCalls()).toEqual(['GenerateDataKey', 'Decrypt']);
  });
});

describe('an alias', () => {
  test('is looked up once a minute, and once repointed needs the old key as a previous key', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    kms.setAlias('alias/moving', arn);
    const file = await createCipher({ keys: key('alias/moving') }).encrypt('text');
    const moving = key('alias/moving');
    takeCalls();
    const answers = await Promise.all(Array.from({ length: 500 }, () => moving.match(arn, {})));
    expect([new Set(answers), takeCalls()]).toEqual([new Set(['current']), ['DescribeKey']]);

    kms.setAlias('alias/moving', otherArn);
    expect(await opened(moving, await slotOf(key(otherArn)))).toEqual(dataKey);
    vi.advanceTimersByTime(60_000);
    expect([await moving.match(arn, {}), await moving.match(otherArn, {})]).toEqual(['other', 'current']);
    expect(await codeOf(createCipher({ keys: moving }).decrypt(file))).toBe('no_matching_key');
    expect(await createCipher({ keys: moving, previousKeys: key(arn) }).decrypt(file)).toHaveLength(4);
  });

  test('is resolved without kms:DescribeKey, and asks for it when there is no other way', async () => {
    kms.denied.add('DescribeKey');
    expect(await key('alias/files').match(arn, {})).toBe('current');
    kms.denied.add('GenerateDataKey');
    expect((await failureOf(key('alias/files').match(arn, {}))).message).toContain('allowed kms:DescribeKey');
  });

  test("does not claim the slot of another Region's key", async () => {
    const far = key(kms.createKey({ region: 'eu-west-1' }), { client: kms.connect({ region: 'eu-west-1' }) });
    expect(await key('alias/files').unwrap(await slotOf(far), call)).toBeNull();
  });

  test('has a lookup that outlives a caller who leaves, and a failure that is forgotten', async () => {
    const provider = key('alias/files');
    kms.server.fail(faults.reset, { times: 1 });
    expect((await failureOf(provider.match(arn, {}))).retryable).toBe(true);
    const leaving = new AbortController();
    const answers = [provider.match(arn, { signal: leaving.signal }), provider.match(arn, {})];
    leaving.abort('left');
    expect(await Promise.allSettled(answers)).toMatchObject([{ reason: 'left' }, { value: 'current' }]);
    expect(takeCalls()).toEqual(['DescribeKey']);
  });
});

test('a replica opens the slot in its own Region, while the first key is disabled', async () => {
  const first = kms.createKey({ multiRegion: true });
  const replica = key(kms.replicateKey(first, 'eu-west-1'), { client: kms.connect({ region: 'eu-west-1' }) });
  const slot = await slotOf(key(first));
  kms.rotateKey(first);
  kms.disableKey(first);
  expect(await opened(replica, slot)).toEqual(dataKey);
  expect(await replica.match(first, {})).toBe('current');
  expect(await replica.match(first.replace('111122223333', '999999999999'), {})).toBe('other');
});

test("a slot that claims this key and holds another's blob does not open", async () => {
  const slot = { ...(await slotOf(key(otherArn))), keyId: arn };
  expect(await codeOf(key(arn).unwrap(slot, call))).toBe('authentication_failed');
  expect(await codeOf(key(arn).unwrap({ ...slot, wrapped: sampleBytes(7000) }, call))).toBe('authentication_failed');
});

test('encryptionContext is merged with the context, and a clash is refused', async () => {
  const provider = key(arn, { encryptionContext: { app: 'files' } });
  const slot = await slotOf(provider);
  const input = { CiphertextBlob: slot.wrapped, EncryptionContext: { app: 'files', tenant: 'acme' } };
  expect(new Uint8Array((await client.send(new DecryptCommand(input))).Plaintext)).toEqual(dataKey);
  expect(await codeOf(key(arn).unwrap(slot, call))).toBe('authentication_failed');
  const cipher = createCipher({ keys: provider });
  await cipher.encrypt('', { context: { app: 'files' } });
  expect(await codeOf(cipher.encrypt('', { context: { app: 'other' } }))).toBe('invalid_argument');
});

describe('version 1', () => {
  test("opens the gem's body under a slot that KMS wrapped with no context, trying each key", async () => {
    const [vector] = v1;
    const gem = fromHex(vector.hex);
    const envSlot = { provider: 'env', keyId: '', wrapped: gem.subarray(18, 78) };
    const Plaintext = await rawKey(vector.masterKey).unwrap(envSlot, { context: {} });
    const { CiphertextBlob } = await client.send(new EncryptCommand({ KeyId: arn, Plaintext }));
    const fields = [Buffer.from('\0\x07aws_kms'), Uint8Array.of(0, CiphertextBlob.length), CiphertextBlob];
    const file = join(gem.subarray(0, 11), ...fields, gem.subarray(78));
    expect(await sha256(await createCipher({ keys: [key(otherArn), key(arn)] }).decrypt(file))).toBe(vector.sha256);
  });

  test('writes a slot that KMS opens with no context', async () => {
    const file = Buffer.from(await createCipher({ keys: key(arn), format: 1 }).encrypt('text'));
    expect(file.toString('latin1', 13, 20)).toBe('aws_kms');
    const CiphertextBlob = file.subarray(22, 22 + file.readUInt16BE(20));
    expect((await client.send(new DecryptCommand({ CiphertextBlob }))).KeyId).toBe(arn);
  });
});

describe('rewrap', () => {
  test('moves a slot between keys and contexts with one ReEncrypt', async () => {
    const [from, to] = [
      key(arn, { encryptionContext: { a: '1' } }),
      key('alias/other', { encryptionContext: { b: '2' } }),
    ];
    const slot = await slotOf(from);
    takeCalls();
    const moved = await to.rewrap(slot, from, call);
    expect([moved.keyId, takeCalls()]).toEqual([otherArn, ['ReEncrypt']]);
    expect(await opened(to, { ...slot, ...moved })).toEqual(dataKey);
    const damaged = { ...slot, wrapped: flip(slot.wrapped, -1) };
    expect(await codeOf(to.rewrap(damaged, from, call))).toBe('authentication_failed');
  });

  test('takes a spread source or one from another copy, but does not bypass a replaced unwrap', async () => {
    const { awsKmsKey: fromOtherCopy } = await import('../src/index.js');
    expect(fromOtherCopy).not.toBe(awsKmsKey);
    const [from, to] = [key(arn), key(otherArn)];
    const slot = await slotOf(from);
    for (const source of [{ ...from }, fromOtherCopy({ client, keyId: arn })])
      expect((await to.rewrap(slot, source, call)).keyId).toBe(otherArn);
    expect(await to.rewrap(slot, { ...from, unwrap: async () => null }, call)).toBeNull();
  });

  test("moves a version 1 slot only if it is the source's", async () => {
    const slot = { ...(await slotOf(key(arn))), keyId: '' };
    expect((await key(otherArn).rewrap(slot, key('alias/files', { client: kms.connect() }), call)).keyId).toBe(
      otherArn,
    );
    expect(await key(arn).rewrap(slot, key(otherArn), call)).toBeNull();
  });

  test("is null, with no call, across Regions or providers, or for another key's slot", async () => {
    const far = key(kms.createKey({ region: 'eu-west-1' }), { client: kms.connect({ region: 'eu-west-1' }) });
    const slot = await slotOf(far);
    takeCalls();
    for (const from of [far, rawKey(dataKey), key(otherArn)])
      expect(await key(arn).rewrap(slot, from, call)).toBeNull();
    expect(takeCalls()).toEqual([]);
  });

  test('when denied, names the permissions, or is null if the source has credentials of its own', async () => {
    const slot = await slotOf(key(arn));
    kms.denied.add('ReEncryptFrom');
    expect((await failureOf(key(otherArn).rewrap(slot, key(arn), call))).message).toContain('kms:ReEncryptTo');
    expect(await key(otherArn).rewrap(slot, key(arn, { client: kms.connect() }), call)).toBeNull();
  });
});

const exception = (status, name) => faults.answer(status, JSON.stringify({ __type: name, message: 'No.' }));

test.each([
  ['throttling', exception(400, 'ThrottlingException'), true, 'Try again'],
  ['an unavailable key', exception(500, 'KeyUnavailableException'), true, 'Try again'],
  ['a reset', faults.reset, true, 'Try again'],
  ['an answer cut short', faults.cutAfter(20), true, 'Try again'],
  ['a 200 with an error body', exception(200, 'KMSInternalException'), false, 'lacks'],
  ['a denial', exception(400, 'AccessDeniedException'), false, 'kms:Encrypt'],
  ['a disabled key', exception(400, 'DisabledException'), false, 'Enable the key'],
  ['a missing key', exception(400, 'NotFoundException'), false, 'Region'],
])('reports %s after one request, and shows no secret', async (_, fault, retryable, advice) => {
  kms.server.fail(fault);
  const provider = key(arn);
  const error = await failureOf(provider.wrap(dataKey, call));
  expect(error).toMatchObject({ code: 'key_provider_failed', retryable, message: expect.stringContaining(advice) });
  expect(kms.server.requests).toHaveLength(1);
  expect(inspect([error, provider], { depth: null, showHidden: true })).not.toContain('stand-in');
});

test.each(['generate', 'match'])('an abort of %s ends the request', async (method) => {
  kms.server.fail(faults.hang);
  const controller = new AbortController();
  const given = { context: {}, signal: controller.signal };
  const failure = failureOf(method === 'match' ? key('alias/files').match(arn, given) : key(arn).generate(given));
  await until(() => kms.server.busy() === 1);
  controller.abort('stop');
  expect(await failure).toBe('stop');
  await until(() => kms.server.busy() === 0);
});

test.each([
  undefined,
  { keyId: arn },
  { client },
  { client, keyId: 'files' },
  { client, keyId: arn, encryptionContext: { a: 1 } },
])('refuses bad options (%#)', async (options) =>
  expect(await codeOf(() => awsKmsKey(options))).toBe('invalid_argument'),
);
