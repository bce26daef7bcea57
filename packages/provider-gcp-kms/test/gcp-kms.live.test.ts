import { providerChecks } from '@acs/crypto/testing';
import { gcpKmsKey } from '@acs/provider-gcp-kms';
import { KeyManagementServiceClient } from '@google-cloud/kms';
import { describe, test } from 'vitest';

// The full names of two keys of your own, with the SDK's usual credentials.
const { ACS_LIVE_GCP_KMS_KEY: first, ACS_LIVE_GCP_KMS_OTHER_KEY: second } = process.env;

describe.runIf(first && second)('Cloud KMS', () => {
  const named = (keyName) => gcpKmsKey({ client: new KeyManagementServiceClient(), keyName });
  const setup = { key: () => named(first), otherKey: () => named(second) };
  for (const { name, run } of providerChecks(setup)) test(name, run);
});
