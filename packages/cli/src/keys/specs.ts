// Loads master keys from key specs, such as `env:NAME` and `file:PATH`, which say where a key is kept.

import { homedir } from 'node:os';
import { AcsError, type Cipher, createCipher, type KeyProvider } from '@acs/crypto';
import { decodeSavedText } from '@acs/format/bytes';
import { checkInteger, quote } from '@acs/format/errors';
import { envKey, rawKey } from '@acs/provider-env';
import { parseKey, resemblesKey } from '@acs/provider-env/internal';
import { envVariable } from '../environment.js';
import { usageError } from '../errors.js';
import { openInput, readAtMost } from '../files/input.js';
import { statOf } from '../files/overwrite.js';
import { ignore } from '../ignore.js';
import { importOptional } from '../optional-packages.js';
import { openKeyStore } from './key-store.js';
import { registerIdentityTest, registerMasterKey, registerSecret } from './secret-search.js';
import { fromAwsKms, fromAzure, fromGcpKms, fromVault } from './services.js';

/** The key that is used when no `--key` is given: the Ruby gem's variable. */
export const DEFAULT_KEY = 'env:ACTIVE_CIPHER_MASTER_KEY';

const MAX_KEY_FILE = 16_384;
const SPEC = /^([a-z-]+):(.+)$/s;
/** A key store, and perhaps one tenant in it. */
const TENANTS_SPEC = /^tenants:([^#]+)(?:#(.+))?$/s;

/** The options that configure a cipher. */
export interface KeyOptions {
  key?: string[];
  previousKey?: string[];
  masterKey?: string[];
  createTenants?: boolean;
  format?: '1' | '2';
  maxBufferSize?: number;
}

/** Makes a key from what follows the colon in a spec. One that needs an SDK imports it here, when it is called. */
type KeyLoader = (value: string, signal: AbortSignal) => KeyProvider | Promise<KeyProvider>;

const LOADERS = new Map<string, KeyLoader>([
  ['env', fromVariable],
  ['file', fromFile],
  ['aws-kms', fromAwsKms],
  ['gcp-kms', fromGcpKms],
  ['azure-kv', fromAzure],
  ['vault', fromVault],
  ['age', fromAge],
]);

/** The public key of each age identity that has been loaded. */
const publicKeys = new WeakMap<KeyProvider, () => Promise<string>>();

/** The cipher that a command's options describe. Pass `keys` if those of `--key` are already loaded. */
export async function loadCipher(options: KeyOptions, signal: AbortSignal, keys?: KeyProvider[]): Promise<Cipher> {
  const { key = [DEFAULT_KEY], previousKey = [], masterKey } = options;
  if ((masterKey || options.createTenants) && ![...key, ...previousKey].some((spec) => TENANTS_SPEC.test(spec)))
    throw usageError('--master-key and --create-tenants go with a key of the form tenants:STORE.');
  let masters: Promise<Cipher> | undefined;
  async function load(spec: string): Promise<KeyProvider> {
    const [, store, tenant] = TENANTS_SPEC.exec(spec) ?? [];
    if (store === undefined) return loadKey(spec, signal);
    if (tenant !== undefined && statOf(expandHome(`${store}#${tenant}`)))
      throw usageError('In a key, # comes before a tenant. Reach this key store by a path that has none.');
    masters ??= loadKeys(masterKey ?? [DEFAULT_KEY], signal).then((keys) => createCipher({ keys }));
    const tenants = await openKeyStore(expandHome(store), { cipher: await masters, autoCreate: options.createTenants });
    return tenants.key({ tenant });
  }
  return createCipher({
    keys: keys ?? (await Promise.all(key.map(load))),
    previousKeys: await Promise.all(previousKey.map(load)),
    format: options.format === '1' ? 1 : 2,
    maxBufferSize:
      options.maxBufferSize === undefined
        ? undefined
        : checkInteger(options.maxBufferSize, '--max-buffer-size', 1, 2 ** 31 - 64),
  });
}

/** The keys that some specs name, in order. */
export function loadKeys(specs: string[], signal: AbortSignal): Promise<KeyProvider[]> {
  return Promise.all(specs.map((spec) => loadKey(spec, signal)));
}

/** Whether `text` starts as a spec does. */
export function isSpec(text: string): boolean {
  return LOADERS.has(SPEC.exec(text)?.[1] ?? '');
}

/** The key that a spec names. */
export async function loadKey(spec: string, signal: AbortSignal): Promise<KeyProvider> {
  const [, scheme = '', value = ''] = SPEC.exec(spec) ?? [];
  const loader = LOADERS.get(scheme);
  if (scheme === 'tenants') throw usageError('A key store cannot stand here. Give a master key.');
  if (!loader) throw invalidSpec();
  return loader(value, signal);
}

/** The spec to show others for `key`, which was loaded from `spec`. For an age identity, that is its public key. */
export async function publicSpec(spec: string, key: KeyProvider): Promise<string> {
  const publicKey = await publicKeys.get(key)?.();
  return publicKey ? `age:${publicKey}` : spec;
}

/** The environment variable that holds a spec's key, if one does. */
export function variableOf(spec: string): string | undefined {
  return /^(?:age:)?env:(.+)$/.exec(spec)?.[1];
}

function fromVariable(name: string): KeyProvider {
  if (!/^[A-Za-z_][\w.]*$/.test(name) || (process.env[name] === undefined && resemblesKey(name))) throw invalidSpec();
  const key = envKey(name);
  registerMasterKey(parseKey(process.env[name] ?? '', name));
  registerSecret(process.env[name]);
  return key;
}

async function fromFile(path: string, signal: AbortSignal): Promise<KeyProvider> {
  const bytes = await readKeyFile(path, signal);
  const name = `The key file ${quote(path)}`;
  const key = rawKey(bytes, { name });
  registerMasterKey(parseKey(bytes, name));
  return key;
}

/** A public key, the path of an identity file, or `env:NAME` for an identity in a variable. */
async function fromAge(value: string, signal: AbortSignal): Promise<KeyProvider> {
  if (/AGE-SECRET-KEY-/i.test(value)) throw invalidSpec();
  const { ageKey } = await importOptional('age: keys', import('@acs/provider-age'));
  if (/^age1[a-z\d]{50,}$/.test(value)) {
    registerIdentityTest(async (identity) => (await recipientOf(identity).catch(ignore)) === value);
    return ageKey({ recipient: value });
  }
  const variable = /^env:(\w+)$/.exec(value)?.[1];
  const identity = variable ? envVariable(variable) : decodeSavedText(await readKeyFile(value, signal));
  if (!identity)
    throw new AcsError('invalid_argument', `${quote(value)} holds no age identity. Make one with age-keygen.`);
  const key = ageKey({ identity });
  const secret = /^[^#\r\n]*?(AGE-SECRET-KEY-[\w-]+)/im.exec(identity)?.[1] ?? '';
  registerSecret(secret);
  publicKeys.set(key, () => recipientOf(secret.toUpperCase()));
  return key;
}

async function recipientOf(identity: string): Promise<string> {
  return (await importOptional('age: keys', import('age-encryption'))).identityToRecipient(identity);
}

async function readKeyFile(path: string, signal: AbortSignal): Promise<Uint8Array> {
  const input = await openInput(expandHome(path), signal, `the key file ${quote(path)}`).catch((error: unknown) => {
    throw resemblesKey(path) ? invalidSpec() : error;
  });
  const bytes = await readAtMost(input, MAX_KEY_FILE + 1, signal);
  if (bytes.length > MAX_KEY_FILE)
    throw new AcsError('invalid_argument', `${quote(path)} is not a key file: it has over ${MAX_KEY_FILE} bytes.`);
  registerSecret(decodeSavedText(bytes));
  return bytes;
}

/** A shell does not expand the tilde in "file:~/key". */
function expandHome(path: string): string {
  return path.replace(/^~(?=\/)/, homedir);
}

/** Never repeats the spec, which may be a key that was pasted in its place. */
function invalidSpec(): Error {
  return usageError(
    'Give keys as env:NAME or file:PATH, naming one that exists, or start them with aws-kms:, ' +
      'gcp-kms:, azure-kv:, vault: or age:. Options never take the key itself.',
  );
}
