import { randomBytes, randomUUID } from 'node:crypto';
import { KMSClient, type KMSClientConfig } from '@aws-sdk/client-kms';
import { bytesOf, type KeyService, requireKey, seal, startJsonServer, unseal } from './key-service.js';
import { ServiceError } from './server.js';

/** A stand-in for AWS KMS: one account, in whichever Region a request is signed for. */
export interface AwsKms extends KeyService {
  /** A client in us-east-1 that does not retry. */
  client: KMSClient;
  /** Another client, in another Region, say. */
  connect(config?: KMSClientConfig): KMSClient;
  /** The only permissions that the caller has on a key, by its ARN. A key that is not here allows all. */
  allowed: Map<string, string[]>;
  /** Makes a key, and returns its ARN. */
  createKey(options?: { region?: string; multiRegion?: boolean }): string;
  /** Copies a multi-Region key, and returns the replica's ARN. */
  replicateKey(arn: string, region: string): string;
  /** Makes or repoints an alias such as `alias/files`, in the key's Region. */
  setAlias(alias: string, arn: string): void;
  /** Gives a key new material. */
  rotateKey(arn: string): void;
  disableKey(arn: string): void;
}

type Pairs = Record<string, string>;

interface Key {
  arn: string;
  id: string;
  materials: Buffer[];
  enabled: boolean;
}

interface Input {
  KeyId?: string;
  KeySpec?: string;
  NumberOfBytes?: number;
  Plaintext?: string;
  CiphertextBlob?: string;
  EncryptionContext?: Pairs;
  SourceKeyId?: string;
  SourceEncryptionContext?: Pairs;
  DestinationKeyId?: string;
  DestinationEncryptionContext?: Pairs;
}

// Both kinds of key id are this long. A blob is the id, the number of the material, and the sealed plaintext.
const ID_LENGTH = 36;

const arnOf = (region: string, resource: string): string => `arn:aws:kms:${region}:111122223333:${resource}`;
const serviceError = (name: string, message: string): ServiceError =>
  new ServiceError(400, message, `${name}Exception`);
const canonical = (context: Pairs = {}): Buffer => Buffer.from(JSON.stringify(Object.entries(context).sort()));

function checkLength(bytes: Buffer, limit: number): Buffer {
  if (bytes.length < 1 || bytes.length > limit)
    throw serviceError('Validation', `The length must be from 1 to ${limit}.`);
  return bytes;
}

/** Starts the stand-in. */
export async function startAwsKms(): Promise<AwsKms> {
  const keys = new Map<string, Key>();
  const aliases = new Map<string, string>();
  const calls: string[] = [];
  const denied = new Set<string>();
  const allowed = new Map<string, string[]>();
  const clients: KMSClient[] = [];

  function find(region: string, name = ''): Key {
    const resource = name.startsWith('alias/') ? name : `key/${name}`;
    const arn = name.startsWith('arn:') ? name : arnOf(region, resource);
    const key = keys.get(aliases.get(arn) ?? arn);
    if (!key?.arn.includes(`:${region}:`)) throw serviceError('NotFound', `Key '${arn}' does not exist`);
    return key;
  }

  function allow(permission: string, key: Key): Key {
    if (denied.has(permission) || allowed.get(key.arn)?.includes(permission) === false)
      throw serviceError('AccessDenied', `Not authorized to perform kms:${permission}`);
    if (!key.enabled && permission !== 'DescribeKey') throw serviceError('Disabled', `${key.arn} is disabled.`);
    return key;
  }

  function encrypt({ arn, id, materials }: Key, plaintext: Buffer, context?: Pairs): Input {
    const sealed = seal(materials.at(-1) as Buffer, checkLength(plaintext, 4096), canonical(context));
    const blob = Buffer.concat([Buffer.from(id), Buffer.of(materials.length - 1), sealed]);
    return { KeyId: arn, CiphertextBlob: blob.toString('base64') };
  }

  function decrypt(region: string, permission: string, input: Input): { key: Key; plaintext: Buffer } {
    const blob = checkLength(bytesOf(input.CiphertextBlob), 6144);
    const id = blob.toString('latin1', 0, ID_LENGTH);
    if (![...keys.values()].some((key) => key.id === id)) throw serviceError('InvalidCiphertext', 'UnknownError');
    const key = keys.get(arnOf(region, `key/${id}`));
    if (!key) throw serviceError('AccessDenied', 'The ciphertext refers to a key that does not exist in this region.');
    if (input.KeyId && find(region, input.KeyId) !== key)
      throw serviceError('IncorrectKey', 'The key is not the right one.');
    const material = allow(permission, key).materials[blob[ID_LENGTH] ?? 0];
    const plaintext = material && unseal(material, blob.subarray(ID_LENGTH + 1), canonical(input.EncryptionContext));
    if (!plaintext) throw serviceError('InvalidCiphertext', 'UnknownError');
    return { key, plaintext };
  }

  const actions: Record<string, (region: string, input: Input) => unknown> = {
    DescribeKey(region, { KeyId }) {
      const { arn, id, enabled } = allow('DescribeKey', find(region, KeyId));
      return { KeyMetadata: { Arn: arn, KeyId: id, Enabled: enabled } };
    },
    GenerateDataKey(region, { KeyId, KeySpec, NumberOfBytes, EncryptionContext }) {
      if (!KeySpec === !NumberOfBytes) throw serviceError('Validation', 'Specify either NumberOfBytes or KeySpec.');
      const plaintext = randomBytes(NumberOfBytes ?? (KeySpec === 'AES_256' ? 32 : 16));
      const key = allow('GenerateDataKey', find(region, KeyId));
      return { ...encrypt(key, plaintext, EncryptionContext), Plaintext: plaintext.toString('base64') };
    },
    Encrypt: (region, { KeyId, Plaintext, EncryptionContext }) =>
      encrypt(allow('Encrypt', find(region, KeyId)), bytesOf(Plaintext), EncryptionContext),
    Decrypt(region, input) {
      const { key, plaintext } = decrypt(region, 'Decrypt', input);
      return { KeyId: key.arn, Plaintext: plaintext.toString('base64') };
    },
    ReEncrypt(region, input) {
      const source = { ...input, KeyId: input.SourceKeyId, EncryptionContext: input.SourceEncryptionContext };
      const { key, plaintext } = decrypt(region, 'ReEncryptFrom', source);
      const destination = allow('ReEncryptTo', find(region, input.DestinationKeyId));
      return { ...encrypt(destination, plaintext, input.DestinationEncryptionContext), SourceKeyId: key.arn };
    },
  };

  const server = await startJsonServer<Input>(
    ({ headers }, input) => {
      const action = String(headers['x-amz-target']).replace('TrentService.', '');
      calls.push(action);
      const region = /\/([\w-]+)\/kms\/aws4_request/.exec(headers.authorization ?? '')?.[1];
      if (!region) throw serviceError('MissingAuthenticationToken', 'The request is not signed.');
      if (!actions[action]) throw serviceError('UnknownOperation', action);
      return actions[action](region, input);
    },
    ({ code, message }) => ({ __type: code, message }),
    () => ({ 'content-type': 'application/x-amz-json-1.1' }),
  );

  function connect(config: KMSClientConfig = {}): KMSClient {
    const credentials = { accessKeyId: 'stand-in', secretAccessKey: 'stand-in-secret' };
    const client = new KMSClient({ endpoint: server.url, region: 'us-east-1', credentials, maxAttempts: 1, ...config });
    clients.push(client);
    return client;
  }

  function add(region: string, id: string, materials: Buffer[]): string {
    const arn = arnOf(region, `key/${id}`);
    keys.set(arn, { arn, id, materials, enabled: true });
    return arn;
  }

  return {
    server,
    client: connect(),
    connect,
    calls,
    denied,
    allowed,
    createKey: ({ region = 'us-east-1', multiRegion = false } = {}) =>
      add(region, multiRegion ? `mrk-${randomBytes(16).toString('hex')}` : randomUUID(), [randomBytes(32)]),
    replicateKey: (arn, region) => add(region, requireKey(keys, arn).id, requireKey(keys, arn).materials),
    setAlias: (alias, arn) => void aliases.set(arn.replace(/key\/.*/, alias), arn),
    rotateKey: (arn) => void requireKey(keys, arn).materials.push(randomBytes(32)),
    disableKey(arn) {
      requireKey(keys, arn).enabled = false;
    },
    close() {
      for (const client of clients) client.destroy();
      return server.close();
    },
  };
}
