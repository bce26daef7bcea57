import { providerChecks } from '@acs/crypto/testing';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { KMSClient } from '@aws-sdk/client-kms';
import { describe, test } from 'vitest';

// Two keys of your own, with the SDK's usual Region and credentials.
const { ACS_LIVE_AWS_KMS_KEY: first, ACS_LIVE_AWS_KMS_OTHER_KEY: second } = process.env;

describe.runIf(first && second)('AWS KMS', () => {
  const named = (keyId) => awsKmsKey({ client: new KMSClient(), keyId });
  const setup = { key: () => named(first), otherKey: () => named(second) };
  for (const { name, run } of providerChecks(setup)) test(name, run);
});
