// Real Vault and moto's KMS, ready to hold keys.

import { randomUUID } from 'node:crypto';
import { CreateKeyCommand, KMSClient } from '@aws-sdk/client-kms';
import { REAL_SERVER_CREDENTIALS, startRealServer } from './real-server.js';
import { awsEnv, stoppingOnError } from './starting.js';

/** A Vault server with Transit mounted at `transit`. */
export interface RealVault {
  url: string;
  /** Posts to a path under `/v1/` as root, and returns the answer. */
  admin(path: string, body?: object): Promise<unknown>;
  /** Makes a key, and returns its name. */
  createKey(name?: string): Promise<string>;
  /** Makes a token that has this policy and no other. */
  tokenFor(policy: string): Promise<string>;
  close(): Promise<void>;
}

/** Starts Vault. */
export async function startRealVault(): Promise<RealVault> {
  const { url, stop } = await startRealServer('vault');
  async function admin(path: string, body: object = {}): Promise<unknown> {
    const request = { method: 'POST', headers: { 'x-vault-token': 'root' }, body: JSON.stringify(body) };
    const response = await fetch(`${url}/v1/${path}`, request);
    const text = await response.text();
    if (!response.ok) throw new Error(`Vault refused ${path}: ${text}`);
    return text && JSON.parse(text);
  }
  await stoppingOnError(stop, admin('sys/mounts/transit', { type: 'transit' }));
  return {
    url,
    admin,
    async createKey(name = randomUUID()) {
      await admin(`transit/keys/${name}`);
      return name;
    },
    async tokenFor(policy) {
      const name = randomUUID();
      await admin(`sys/policies/acl/${name}`, { policy });
      const made = await admin('auth/token/create', { policies: [name], no_default_policy: true });
      return (made as { auth: { client_token: string } }).auth.client_token;
    },
    close: stop,
  };
}

/** moto's emulation of AWS KMS. It checks no permission, and ignores a disabled key and the `KeyId` of a `Decrypt`. */
export interface MotoKms {
  /** A client in us-east-1. */
  client: KMSClient;
  /** A client in another Region. */
  connect(region: string): KMSClient;
  /** The environment variables that point the command at it. */
  env: Record<string, string>;
  /** Makes a key in a client's Region, and returns its ARN. */
  createKey(client?: KMSClient): Promise<string>;
  close(): Promise<void>;
}

/** Starts moto. */
export async function startMotoKms(): Promise<MotoKms> {
  const { url, stop } = await startRealServer('moto');
  const clients: KMSClient[] = [];
  function connect(region: string): KMSClient {
    const client = new KMSClient({ endpoint: url, region, credentials: { ...REAL_SERVER_CREDENTIALS } });
    clients.push(client);
    return client;
  }
  const client = connect('us-east-1');
  return {
    client,
    connect,
    env: { AWS_ENDPOINT_URL_KMS: url, ...awsEnv(REAL_SERVER_CREDENTIALS) },
    createKey: async (owner = client) => String((await owner.send(new CreateKeyCommand({}))).KeyMetadata?.Arn),
    close() {
      for (const made of clients) made.destroy();
      return stop();
    },
  };
}
