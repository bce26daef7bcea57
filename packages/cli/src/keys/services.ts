// Keys in a service. Each SDK is loaded only when a key needs it, and finds its credentials in its own usual way.

import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { AcsError, type KeyProvider } from '@acs/crypto';
import { envVariable } from '../environment.js';
import { usageError } from '../errors.js';
import { protect, statOf } from '../files/overwrite.js';
import { ignore } from '../ignore.js';
import { importOptional } from '../optional-packages.js';
import { registerSecret } from './secret-search.js';

/** `aws-kms:` and a key id, an alias or an ARN. */
export async function fromAwsKms(keyId: string): Promise<KeyProvider> {
  const { awsKmsKey } = await importOptional('aws-kms: keys', import('@acs/provider-aws-kms'));
  const { KMSClient } = await importOptional('aws-kms: keys', import('@aws-sdk/client-kms'));
  protectCredentials(
    ['AWS_SECRET_ACCESS_KEY', 'AWS_SESSION_TOKEN'],
    [
      envVariable('AWS_SHARED_CREDENTIALS_FILE') ?? join(homedir(), '.aws/credentials'),
      envVariable('AWS_CONFIG_FILE') ?? join(homedir(), '.aws/config'),
      envVariable('AWS_WEB_IDENTITY_TOKEN_FILE'),
    ],
  );
  const region = /^arn:[\w-]+:kms:([a-z\d-]+):/.exec(keyId)?.[1];
  return awsKmsKey({ client: new KMSClient(region ? { region } : {}), keyId });
}

/** `gcp-kms:` and a key's resource name. */
export async function fromGcpKms(keyName: string): Promise<KeyProvider> {
  const { gcpKmsKey } = await importOptional('gcp-kms: keys', import('@acs/provider-gcp-kms'));
  const { KeyManagementServiceClient } = await importOptional('gcp-kms: keys', import('@google-cloud/kms'));
  const saved = join(homedir(), '.config/gcloud/application_default_credentials.json');
  protectCredentials([], [envVariable('GOOGLE_APPLICATION_CREDENTIALS') ?? saved]);
  const override = envVariable('CLOUDSDK_API_ENDPOINT_OVERRIDES_CLOUDKMS');
  const url = override === undefined ? undefined : parseUrl(override, 'CLOUDSDK_API_ENDPOINT_OVERRIDES_CLOUDKMS');
  const endpoint = url && {
    apiEndpoint: url.hostname,
    port: Number(url.port || 443),
    protocol: url.protocol.slice(0, -1),
  };
  return gcpKmsKey({ client: new KeyManagementServiceClient({ fallback: true, ...endpoint }), keyName });
}

/** `azure-kv:` and a key's URL, or `VAULT/NAME`. */
export async function fromAzure(value: string): Promise<KeyProvider> {
  const url = parseUrl(
    value.replace(/^([a-z\d-]+)\/([a-z\d-]+)$/i, 'https://$1.vault.azure.net/keys/$2'),
    'An azure-kv: key',
  );
  const keyName = /^\/keys\/([a-z\d-]+)\/?$/i.exec(url.pathname)?.[1];
  if (!keyName) throw usageError('Write azure-kv:VAULT/NAME or azure-kv:https://HOST/keys/NAME, with no version.');
  const { azureKey } = await importOptional('azure-kv: keys', import('@acs/provider-azure-keyvault'));
  const { KeyClient } = await importOptional('azure-kv: keys', import('@azure/keyvault-keys'));
  const { DefaultAzureCredential } = await importOptional('azure-kv: keys', import('@azure/identity'));
  protectCredentials(
    ['AZURE_CLIENT_SECRET'],
    ['AZURE_CLIENT_CERTIFICATE_PATH', 'AZURE_FEDERATED_TOKEN_FILE'].map(envVariable),
  );
  // An emulator's challenge names the real service, and not its own host.
  const options = { disableChallengeResourceVerification: isLoopback(url) };
  return azureKey({ client: new KeyClient(url.origin, new DefaultAzureCredential(), options), keyName });
}

/** `vault:` and `NAME` or `MOUNT/NAME`, which `,label=LABEL` may follow. */
export async function fromVault(value: string, signal: AbortSignal): Promise<KeyProvider> {
  const [, path = value, label] = /^(.*?),label=(.*)$/s.exec(value) ?? [];
  // No Transit key has such a name, so an audit would find nothing that depends on it.
  if (label?.trim() === '' || /[,=?#@:][^/]*$/.test(path))
    throw usageError('Write vault:NAME or vault:MOUNT/NAME, and for a key with a label add ,label=LABEL.');
  const variable = (name: string): string | undefined => envVariable(`VAULT_${name}`) ?? envVariable(`BAO_${name}`);
  const url = variable('ADDR');
  if (!url) throw new AcsError('invalid_argument', "VAULT_ADDR is not set. It must hold the server's URL.");
  const { vaultKey } = await import('@acs/provider-vault');
  const at = path.lastIndexOf('/');
  const mount = at === -1 ? undefined : path.slice(0, at);
  const token = variable('TOKEN');
  registerSecret(token);
  // Reading the saved token protects its file from being overwritten, which must happen before any file is changed.
  if (!token) await savedToken().catch(ignore);
  const caFile = /^https:/i.test(url) ? variable('CACERT') : undefined;
  return vaultKey({
    url,
    token: token ?? savedToken,
    fetch: caFile ? await import('./vault-tls.js').then((tls) => tls.fetchTrusting(caFile, signal)) : undefined,
    namespace: variable('NAMESPACE'),
    mount,
    label,
    keyName: path.slice(at + 1),
  });
}

/** What `vault login` saved. It is read for each request, so an agent can renew it during a long run. */
async function savedToken(): Promise<string> {
  try {
    const path = join(homedir(), '.vault-token');
    const token = (await readFile(path, 'utf8')).trim();
    protect(statOf(path));
    registerSecret(token);
    return token;
  } catch (cause) {
    throw new AcsError('key_provider_failed', 'There is no Vault token. Set VAULT_TOKEN, or run "vault login".', {
      cause,
    });
  }
}

/** Keeps the command from overwriting what gives it access to a key: secrets in these variables, and these files. */
function protectCredentials(variables: string[], paths: (string | undefined)[]): void {
  for (const name of variables) registerSecret(envVariable(name));
  for (const path of paths) if (path) protect(statOf(path));
}

function parseUrl(text: string, what: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url))) return url;
  throw usageError(`${what} must be an https:// URL.`);
}

/** Whether a URL is on this machine, as an emulator is. Only there may a token travel without TLS. */
function isLoopback(url: URL): boolean {
  return ['127.0.0.1', 'localhost', '[::1]'].includes(url.hostname);
}
