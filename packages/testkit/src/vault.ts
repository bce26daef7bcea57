import { randomBytes, randomUUID } from 'node:crypto';
import { bytesOf, type KeyService, requireKey, seal, startJsonServer, unseal } from './key-service.js';
import { ServiceError } from './server.js';

/** Where a key is, if not in `transit` in the root namespace. */
export interface KeyPlace {
  mount?: string;
  namespace?: string;
}

/** A stand-in for the Transit engine of Vault or OpenBao. Its tokens may use keys, and cannot create them. */
export interface Vault extends KeyService {
  url: string;
  token: string;
  /** The tokens that are valid. */
  tokens: Set<string>;
  /** Makes a key, and returns its name. With `ignoresAssociatedData` it behaves as on an old server. */
  createKey(name?: string, options?: KeyPlace & { ignoresAssociatedData?: 'silently' | 'with a warning' }): string;
  /** Adds a version. */
  rotateKey(name: string, place?: KeyPlace): void;
  /** Stops the versions up to this one from decrypting, or all of them, as `min_decryption_version` does. */
  disableKey(name: string, version?: number, place?: KeyPlace): void;
}

interface Key {
  versions: Buffer[];
  disabledUpTo: number;
  ignoresAssociatedData?: string;
}

interface Input {
  plaintext?: string;
  ciphertext?: string;
  associated_data?: string;
}

const pathOf = (name: string, { mount = 'transit', namespace = '' }: KeyPlace = {}): string =>
  `${namespace}/${mount}/${name}`;
const forbidden = (): ServiceError => new ServiceError(403, '1 error occurred:\n\t* permission denied\n\n');

function encrypt({ versions }: Key, { plaintext }: Input, associatedData: Buffer): unknown {
  if (plaintext === undefined) throw new ServiceError(400, 'missing plaintext to encrypt');
  const sealed = seal(versions.at(-1) as Buffer, bytesOf(plaintext), associatedData);
  return { ciphertext: `vault:v${versions.length}:${sealed.toString('base64')}`, key_version: versions.length };
}

function decrypt({ versions, disabledUpTo }: Key, { ciphertext = '' }: Input, associatedData: Buffer): unknown {
  if (!ciphertext) throw new ServiceError(400, 'missing ciphertext to decrypt');
  const [, number, sealed = ''] = /^vault:v(\d+):(.*)$/.exec(ciphertext) ?? [];
  // Vault once counted from 0, and still reads that as 1.
  const version = Math.max(1, Number(number));
  const material = versions[version - 1];
  if (!material) throw new ServiceError(400, `invalid ciphertext: ${number ? 'version is too new' : 'no prefix'}`);
  if (version <= disabledUpTo)
    throw new ServiceError(400, 'ciphertext or signature version is disallowed by policy (too old)');
  if (sealed.length % 4 !== 0) throw new ServiceError(400, 'invalid ciphertext: could not decode base64');
  if (bytesOf(sealed).length < 12) throw new ServiceError(400, 'invalid ciphertext length');
  const plaintext = unseal(material, bytesOf(sealed), associatedData);
  if (!plaintext) throw new ServiceError(400, 'cipher: message authentication failed');
  return { plaintext: plaintext.toString('base64') };
}

/** Starts the stand-in. */
export async function startVault(): Promise<Vault> {
  const keys = new Map<string, Key>();
  const token = `hvs.${randomBytes(18).toString('base64url')}`;
  const state = { tokens: new Set([token]), calls: [] as string[], denied: new Set<string>() };

  const server = await startJsonServer<Input>(
    ({ url = '', headers }, input) => {
      const route = /^\/v1\/(.+)\/(encrypt|decrypt)\/([^/?]+)$/.exec(url);
      if (!route) throw new ServiceError(404, 'no handler for route');
      const [, mount, operation = '', name = ''] = route.map(decodeURIComponent);
      state.calls.push(operation);
      if (!state.tokens.has(String(headers['x-vault-token'])))
        throw new ServiceError(403, '2 errors occurred:\n\t* permission denied\n\t* invalid token\n\n');
      if (state.denied.has(operation)) throw forbidden();
      const key = keys.get(pathOf(name, { mount, namespace: String(headers['x-vault-namespace'] ?? '') }));
      if (!key) throw operation === 'encrypt' ? forbidden() : new ServiceError(400, 'encryption key not found');
      const associatedData = bytesOf(key.ignoresAssociatedData ? '' : input.associated_data);
      const warns = input.associated_data && key.ignoresAssociatedData === 'with a warning';
      return {
        data: (operation === 'encrypt' ? encrypt : decrypt)(key, input, associatedData),
        warnings: warns ? ['Endpoint ignored these unrecognized parameters: [associated_data]'] : null,
      };
    },
    ({ message }) => ({ errors: [message] }),
  );

  return {
    ...state,
    server,
    url: server.url,
    token,
    createKey(name = randomUUID(), { ignoresAssociatedData, ...place } = {}) {
      keys.set(pathOf(name, place), { versions: [randomBytes(32)], disabledUpTo: 0, ignoresAssociatedData });
      return name;
    },
    rotateKey: (name, place) => void requireKey(keys, pathOf(name, place)).versions.push(randomBytes(32)),
    disableKey(name, version = Infinity, place = {}) {
      requireKey(keys, pathOf(name, place)).disabledUpTo = version;
    },
    close: server.close,
  };
}
