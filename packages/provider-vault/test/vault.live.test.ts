import { providerChecks } from '@acs/crypto/testing';
import { vaultKey } from '@acs/provider-vault';
import { describe, test } from 'vitest';

// Two keys of your own, in the mount `transit`.
const {
  ACS_LIVE_VAULT_URL: url,
  ACS_LIVE_VAULT_TOKEN: token,
  ACS_LIVE_VAULT_KEY: first,
  ACS_LIVE_VAULT_OTHER_KEY: second,
} = process.env;

describe.runIf(url && token && first && second)('Vault', () => {
  const named = (keyName) => vaultKey({ url, token, keyName, namespace: process.env.ACS_LIVE_VAULT_NAMESPACE });
  const setup = { key: () => named(first), otherKey: () => named(second) };
  for (const { name, run } of providerChecks(setup)) test(name, run);
});
