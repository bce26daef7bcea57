import {
  createCipheriv,
  createDecipheriv,
  createSecretKey,
  generateKeyPairSync,
  type KeyObject,
  privateDecrypt,
  publicEncrypt,
  randomBytes,
  randomUUID,
} from 'node:crypto';
import { Agent } from 'node:https';
import { connect } from 'node:net';
import { KeyClient, type KeyClientOptions } from '@azure/keyvault-keys';
import { bytesOf, type KeyService, requireKey, startJsonServer } from './key-service.js';
import { ServiceError } from './server.js';

/** A stand-in for Azure Key Vault, which also holds AES keys as a Managed HSM does. */
export interface AzureKeyVault extends KeyService {
  /** A client that does not retry. The SDK insists on an `https:` URL, so this one has an agent that leaves TLS out. */
  client: KeyClient;
  /** What `client` was made with, for a client that has another credential. */
  clientOptions: KeyClientOptions;
  /** Makes a key, and returns its name. */
  createKey(name?: string, options?: { type?: 'RSA' | 'oct-HSM' }): string;
  /** Adds a version. */
  rotateKey(name: string): void;
  /** Disables one version, counted from 1, or all. */
  disableKey(name: string, version?: number): void;
  /** Puts the expiry of the key's versions in the past. */
  expireKey(name: string): void;
}

interface Version {
  id: string;
  material: KeyObject;
  enabled: boolean;
  exp?: number;
}

const TOKEN = 'stand-in-token';
const KEY_WRAP_IV = Buffer.alloc(8, 0xa6);

function newVersion(rsa: boolean): Version {
  const material = rsa
    ? generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey
    : createSecretKey(randomBytes(32));
  return { id: randomBytes(16).toString('hex'), material, enabled: true };
}

function describe(kid: string, { material, enabled, exp }: Version): unknown {
  const { n, e } = material.export({ format: 'jwk' });
  return {
    key: { kid, kty: n ? 'RSA' : 'oct-HSM', key_ops: ['wrapKey', 'unwrapKey'], n, e },
    attributes: { enabled, exp },
  };
}

function transform(wrap: boolean, key: KeyObject, algorithm: string | undefined, value: Buffer): Buffer {
  if (algorithm !== (key.type === 'secret' ? 'A256KW' : 'RSA-OAEP-256'))
    throw new ServiceError(400, `The algorithm ${algorithm} does not suit the key.`, 'BadParameter');
  try {
    if (key.type !== 'secret') return (wrap ? publicEncrypt : privateDecrypt)({ key, oaepHash: 'sha256' }, value);
    const cipher = (wrap ? createCipheriv : createDecipheriv)('id-aes256-wrap', key, KEY_WRAP_IV);
    return Buffer.concat([cipher.update(value), cipher.final()]);
  } catch {
    throw new ServiceError(400, 'Unable to decrypt specified value with this key.', 'BadParameter');
  }
}

/** Starts the stand-in. */
export async function startAzureKeyVault(): Promise<AzureKeyVault> {
  const keys = new Map<string, Version[]>();
  const calls: string[] = [];
  const denied = new Set<string>();

  const server = await startJsonServer<{ alg?: string; value?: string }>(
    ({ url = '', headers }, { alg, value }) => {
      if (headers.authorization !== `Bearer ${TOKEN}`)
        throw new ServiceError(401, 'A token is needed.', 'Unauthorized');
      const [, , name = '', id, operation = 'get'] = url.replace(/\?.*/, '').toLowerCase().split('/');
      calls.push(operation);
      if (denied.has(operation))
        throw new ServiceError(403, `The caller lacks the ${operation} permission.`, 'Forbidden');
      const version = keys.get(name)?.findLast((candidate) => !id || candidate.id === id);
      if (!version) throw new ServiceError(404, `A key with (name/id) ${name} was not found.`, 'KeyNotFound');
      if (!version.enabled)
        throw new ServiceError(403, `Operation ${operation} is not allowed on a disabled key.`, 'Forbidden');
      const kid = `https://${headers.host}/keys/${name}/${version.id}`;
      if (operation === 'get') return describe(kid, version);
      const wrap = operation === 'wrapkey';
      if (wrap && version.exp)
        throw new ServiceError(403, 'Operation wrapKey is not allowed on an expired key.', 'Forbidden');
      return { kid, value: transform(wrap, version.material, alg, bytesOf(value)).toString('base64url') };
    },
    ({ code, message }) => ({ error: { code, message } }),
    ({ headers }) => ({
      'www-authenticate': `Bearer authorization="https://${headers.host}/tenant", resource="https://vault.azure.net"`,
    }),
  );

  const agent = Object.assign(new Agent({ keepAlive: true }), {
    createConnection: () => connect(server.port, '127.0.0.1'),
  });
  const clientOptions = { disableChallengeResourceVerification: true, retryOptions: { maxRetries: 0 }, agent };
  const client = new KeyClient(
    `https://127.0.0.1:${server.port}`,
    { getToken: async () => ({ token: TOKEN, expiresOnTimestamp: Date.now() + 3_600_000 }) },
    clientOptions,
  );

  return {
    server,
    client,
    clientOptions,
    calls,
    denied,
    createKey(name = randomUUID(), { type = 'RSA' } = {}) {
      keys.set(name, [newVersion(type === 'RSA')]);
      return name;
    },
    rotateKey(name) {
      const versions = requireKey(keys, name);
      versions.push(newVersion(versions[0]?.material.type === 'private'));
    },
    disableKey(name, number) {
      const versions = requireKey(keys, name);
      for (const version of number ? versions.slice(number - 1, number) : versions) version.enabled = false;
    },
    expireKey(name) {
      for (const version of requireKey(keys, name)) version.exp = Math.floor(Date.now() / 1000) - 60;
    },
    close() {
      agent.destroy();
      return server.close();
    },
  };
}
