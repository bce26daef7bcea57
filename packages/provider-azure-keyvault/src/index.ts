import { AcsError, type KeyProvider } from '@acs/crypto';
import { cachedLookup, checkClient, mayNameSameKey, versionMatcher } from '@acs/crypto/provider';
import type { CryptographyClient, KeyClient } from '@azure/keyvault-keys';
import { callVault } from './call.js';

// The SDK would run the older RSA algorithms locally, where a disabled key goes on wrapping. These it always sends.
const RSA = 'RSA-OAEP-256';
const AES = 'A256KW';
/** AES key wrap adds 8 bytes to a data key's 32. */
const AES_WRAPPED_LENGTH = 40;
const VERSIONED_ID = /^(.+)\/([\da-f]{32})$/;

/** What `azureKey` takes. */
export interface AzureKeyOptions {
  /** Your client for the vault or the Managed HSM. */
  client: Pick<KeyClient, 'vaultUrl' | 'getKey' | 'getCryptographyClient'>;
  /** The key's name, with no URL and no version. */
  keyName: string;
  /** By default, RSA-OAEP-256 for an RSA key and A256KW for an AES key. */
  algorithm?: 'RSA-OAEP-256' | 'A256KW';
}

/** A master key in Azure Key Vault or Managed HSM. Files are written under its newest version, and read with their own. */
export function azureKey(options: AzureKeyOptions): KeyProvider {
  const { client, keyName, algorithm } = checkOptions(options);
  const keyUrl = `${new URL(client.vaultUrl).origin}/keys/${keyName}`;
  // Each client fetches its key once. Only those that have worked are kept, so forged versions cannot fill the map.
  const clients = new Map<string, CryptographyClient>();

  function operate(
    action: 'wrapKey' | 'unwrapKey',
    { version, aes }: { version: string; aes: boolean },
    input: Uint8Array,
    signal: AbortSignal | undefined,
  ): Promise<Uint8Array> {
    return callVault(action, keyUrl, signal, async (settings) => {
      const versioned = clients.get(version) ?? client.getCryptographyClient(keyName, { keyVersion: version });
      const { result } = await versioned[action](algorithm ?? (aes ? AES : RSA), input, settings);
      if (!result?.length) throw new Error('The answer holds no key');
      clients.set(version, versioned);
      return result;
    });
  }

  // The SDK reports the id that it was given and not the one that the service used, so the version is found first.
  const newest = cachedLookup((signal) =>
    callVault('get', keyUrl, signal, async (settings) => {
      const { id = '', keyType } = await client.getKey(keyName, settings);
      const version = VERSIONED_ID.exec(id.toLowerCase())?.[2];
      if (!version) throw new Error("The answer lacks the key's version");
      return { version, aes: String(keyType).startsWith('oct') };
    }),
  );
  const versions = versionMatcher(newest);
  const versionIn = (keyId: string): string | undefined => {
    const [, key, version] = VERSIONED_ID.exec(keyId.toLowerCase()) ?? [];
    return key === keyUrl.toLowerCase() ? version : undefined;
  };

  return {
    id: 'azure_kv',
    async wrap(dataKey, { signal }) {
      const key = await newest.get(signal);
      return { keyId: `${keyUrl}/${key.version}`, wrapped: await operate('wrapKey', key, dataKey, signal) };
    },
    async unwrap({ keyId, wrapped }, { signal }) {
      const version = versionIn(keyId);
      if (!version) return null;
      return operate('unwrapKey', { version, aes: wrapped.length === AES_WRAPPED_LENGTH }, wrapped, signal);
    },
    async match(keyId, { signal }) {
      const version = versionIn(keyId);
      return version ? versions.match(version, signal) : 'other';
    },
    refresh: versions.refresh,
    mayMatch: async (keyId) => mayNameSameKey('azure_kv', keyUrl, keyId),
  };
}

function checkOptions(options: AzureKeyOptions): AzureKeyOptions {
  checkClient(options?.client, 'getCryptographyClient', 'a KeyClient from @azure/keyvault-keys');
  const { client, algorithm } = options;
  const keyName = typeof options.keyName === 'string' ? options.keyName.trim() : '';
  if (!URL.canParse(client.vaultUrl))
    throw new AcsError('invalid_argument', 'The KeyClient needs a URL, such as https://NAME.vault.azure.net.');
  if (!/^[\dA-Za-z-]{1,127}$/.test(keyName))
    throw new AcsError('invalid_argument', "keyName must be the key's name alone: letters, digits and hyphens.");
  if (algorithm !== undefined && algorithm !== RSA && algorithm !== AES)
    throw new AcsError('invalid_argument', `algorithm must be ${RSA} or ${AES}.`);
  return { client, keyName, algorithm };
}
