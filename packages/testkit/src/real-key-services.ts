// Real Vault and moto's KMS, ready to hold keys.

import { randomUUID } from 'node:crypto';
import { CreateKeyCommand, KMSClient } from '@aws-sdk/client-kms';
import { REAL_SERVER_CREDENTIALS, startRealServer } from './real-server.js';

/** A Vault server with Transit mounted at `transit`. */
export interface RealVault {
  url: string;
  /** Posts to a path under `/v1/` as root, and gives the answer. */
  admin(path: string, body?: object): Promise<unknown>;
  /** Makes a key, and gives its name. */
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
  await admin('sys/mounts/transit', { type: 'transit' }).catch(async (error: unknown) => {
    await stop();
    throw error;
  });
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
  /** The variables that lead the command to it. */
  env: Record<string, string>;
  /** Makes a key in a client's Region, and gives its ARN. */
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
    env: {
      AWS_ENDPOINT_URL_KMS: url,
      AWS_REGION: 'us-east-1',
      AWS_ACCESS_KEY_ID: REAL_SERVER_CREDENTIALS.accessKeyId,
      AWS_SECRET_ACCESS_KEY: REAL_SERVER_CREDENTIALS.secretAccessKey,
      AWS_EC2_METADATA_DISABLED: 'true',
    },
    createKey: async (owner = client) => String((await owner.send(new CreateKeyCommand({}))).KeyMetadata?.Arn),
    close() {
      for (const made of clients) made.destroy();
      return stop();
    },
  };
}
