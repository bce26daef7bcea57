import { createCipher } from '@acs/crypto';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { azureKey } from '@acs/provider-azure-keyvault';
import { gcpKmsKey } from '@acs/provider-gcp-kms';
import { failureOf, sampleBytes } from '@acs/testkit';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { startAzureKeyVault } from '@acs/testkit/azure-keyvault';
import { startGcpKms } from '@acs/testkit/gcp-kms';
import { faults } from '@acs/testkit/server';
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';

const clouds = { AWS: await startAwsKms(), Google: await startGcpKms(), Azure: await startAzureKeyVault() };
const keys = [
  awsKmsKey({ client: clouds.AWS.client, keyId: clouds.AWS.createKey() }),
  gcpKmsKey({ client: clouds.Google.client, keyName: clouds.Google.createKey() }),
  azureKey({ client: clouds.Azure.client, keyName: clouds.Azure.createKey() }),
];
const cipher = createCipher({ keys });
const plaintext = sampleBytes(1000);
const options = { context: { tenant: 'acme' } };
const file = await cipher.encrypt(plaintext, options);

function breakAllBut(survivor, fault) {
  for (const [name, { server }] of Object.entries(clouds)) if (name !== survivor) server.fail(fault);
}

afterAll(() => Promise.all(Object.values(clouds).map(({ close }) => close())));
afterEach(() => {
  for (const { server } of Object.values(clouds)) server.reset();
});

describe.each(Object.keys(clouds))('with only %s up', (survivor) => {
  test.each([
    ['reset', faults.reset],
    ['answer 503', faults.answer(503)],
    ['refuse', faults.answer(403)],
  ])('a file opens and none is written, when the others %s', async (_, fault) => {
    breakAllBut(survivor, fault);
    expect(await cipher.decrypt(file, options)).toEqual(plaintext);
    expect((await failureOf(cipher.encrypt(plaintext))).code).toBe('key_provider_failed');
  });
});

test('a file opens when the first two hang', async () => {
  // The clock moves only when a request hangs, so the third service has all the time that it needs.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  breakAllBut('Azure', () => vi.advanceTimersByTime(2000));
  expect(await createCipher({ keys, keyTimeout: 2000 }).decrypt(file, options)).toEqual(plaintext);
});

test.each([
  [503, true],
  [403, false],
])('when all answer %i, the error lists each', async (status, retryable) => {
  breakAllBut(undefined, faults.answer(status));
  const error = await failureOf(cipher.decrypt(file, options));
  expect(error).toMatchObject({ code: 'key_provider_failed', retryable });
  expect(error.message).toMatch(/AWS KMS Decrypt.*Cloud KMS Decrypt.*Key Vault unwrapKey/);
});
