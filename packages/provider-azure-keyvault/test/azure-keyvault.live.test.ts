import { providerChecks } from '@acs/crypto/testing';
import { azureKey } from '@acs/provider-azure-keyvault';
import { KeyClient } from '@azure/keyvault-keys';
import { describe, test } from 'vitest';

// Two keys of your own, and a token from `az account get-access-token --resource https://vault.azure.net`.
const {
  ACS_LIVE_AZURE_KV_URL: url,
  ACS_LIVE_AZURE_KV_TOKEN: token,
  ACS_LIVE_AZURE_KV_KEY: first,
  ACS_LIVE_AZURE_KV_OTHER_KEY: second,
} = process.env;

describe.runIf(url && token && first && second)('Azure Key Vault', () => {
  const credential = { getToken: async () => ({ token, expiresOnTimestamp: Date.now() + 600_000 }) };
  const named = (keyName) => azureKey({ client: new KeyClient(url, credential), keyName });
  const setup = { key: () => named(first), otherKey: () => named(second), bindsContext: false };
  for (const { name, run } of providerChecks(setup)) test(name, run);
});
