// Loads master keys from key specs, such as `env:NAME` and `file:PATH`, which say where a key is kept.

import { homedir } from 'node:os';
import { AcsError, type Cipher, createCipher, type KeyProvider } from '@acs/crypto';
import { decodeSavedText } from '@acs/format/bytes';
import { checkInteger, quote } from '@acs/format/errors';
import { envKey, rawKey } from '@acs/provider-env';
import { parseKey, resemblesKey } from '@acs/provider-env/internal';
import { envVariable } from '../environment.js';
import { usageError, warn } from '../errors.js';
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
/** Matches an age public key. */
export const AGE_PUBLIC_KEY: RegExp = /^age1[a-z\d]{50,}$/;
/** A line of an identity file that holds a secret key. */
const AGE_IDENTITY = /^[^#\r\n]*?(AGE-SECRET-KEY-[\w-]+).*/gim;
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

/** A key, and the spec to show others for it. For an age identity, that is its public key. */
export interface NamedKey {
  name: string;
  key: KeyProvider;
}

/** Makes the keys of what follows the colon in a spec. One that needs an SDK imports it here, when it is called. */
type KeyLoader = (value: string, signal: AbortSignal) => KeyProvider | Promise<KeyProvider | KeyProvider[]>;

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
  async function load(spec: string): Promise<KeyProvider | KeyProvider[]> {
    const [, store, tenant] = TENANTS_SPEC.exec(spec) ?? [];
    if (store === undefined) return loadKeys([spec], signal);
    if (tenant !== undefined && statOf(expandHome(`${store}#${tenant}`)))
      throw usageError('In a key, # comes before a tenant. Reach this key store by a path that has none.');
    masters ??= loadKeys(masterKey ?? [DEFAULT_KEY], signal).then((keys) => createCipher({ keys }));
    const tenants = await openKeyStore(expandHome(store), { cipher: await masters, autoCreate: options.createTenants });
    return tenants.key({ tenant });
  }
  return createCipher({
    keys: keys ?? (await Promise.all(key.map(load))).flat(),
    previousKeys: (await Promise.all(previousKey.map(load))).flat(),
    format: options.format === '1' ? 1 : 2,
    maxBufferSize:
      options.maxBufferSize === undefined
        ? undefined
        : checkInteger(options.maxBufferSize, '--max-buffer-size', 1, 2 ** 31 - 64),
  });
}

/** The keys that some specs name, in order. An age identity file may hold several. */
export async function loadKeys(specs: string[], signal: AbortSignal): Promise<KeyProvider[]> {
  const loading = specs.map(async (spec) => {
    const [, scheme = '', value = ''] = SPEC.exec(spec) ?? [];
    const loader = LOADERS.get(scheme);
    if (scheme === 'tenants') throw usageError('A key store cannot stand here. Give a master key.');
    if (!loader) throw invalidSpec();
    return loader(value, signal);
  });
  return (await Promise.all(loading)).flat();
}

/** Like `loadKeys`, with the name of each key. */
export async function loadNamedKeys(specs: string[], signal: AbortSignal): Promise<NamedKey[]> {
  async function named(spec: string, key: KeyProvider): Promise<NamedKey> {
    const publicKey = await publicKeys.get(key)?.();
    return { name: publicKey ? `age:${publicKey}` : spec, key };
  }
  const loading = specs.map(async (spec) =>
    Promise.all((await loadKeys([spec], signal)).map((key) => named(spec, key))),
  );
  return (await Promise.all(loading)).flat();
}

/** The key that a spec names, where only one will do. */
export async function loadKey(spec: string, signal: AbortSignal): Promise<KeyProvider> {
  const [key, another] = await loadKeys([spec], signal);
  if (key && !another) return key;
  throw usageError(
    'That file has several age identities, and one key is needed here. Give its public key, as age:age1….',
  );
}

/** Whether `text` starts as a spec does. */
export function isSpec(text: string): boolean {
  return LOADERS.has(SPEC.exec(text)?.[1] ?? '');
}

/** Gives a key file's path, or an age public key, the start that makes it a spec. Any other text stays as it is. */
export function toSpec(text: string): string {
  if (isSpec(text) || TENANTS_SPEC.test(text)) return text;
  if (AGE_PUBLIC_KEY.test(text)) return `age:${text}`;
  return statOf(expandHome(text))?.isDirectory() === false ? `file:${text}` : text;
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

async function fromFile(path: string, signal: AbortSignal): Promise<KeyProvider | KeyProvider[]> {
  const bytes = await readKeyFile(path, signal);
  const text = decodeSavedText(bytes) ?? '';
  if (text.search(AGE_IDENTITY) >= 0) return fromIdentities(text);
  const name = `The key file ${quote(path)}`;
  const key = rawKey(bytes, { name });
  registerMasterKey(parseKey(bytes, name));
  return key;
}

/** A public key, the path of an identity file, or `env:NAME` for an identity in a variable. */
async function fromAge(value: string, signal: AbortSignal): Promise<KeyProvider | KeyProvider[]> {
  if (/AGE-SECRET-KEY-/i.test(value)) throw invalidSpec();
  const { ageKey } = await importOptional('age: keys', import('@acs/provider-age'));
  if (AGE_PUBLIC_KEY.test(value)) {
    registerIdentityTest(async (identity) => (await recipientOf(identity).catch(ignore)) === value);
    return ageKey({ recipient: value });
  }
  const variable = /^env:(\w+)$/.exec(value)?.[1];
  const text = variable ? envVariable(variable) : decodeSavedText(await readKeyFile(value, signal));
  if (text) return fromIdentities(text);
  throw new AcsError('invalid_argument', `${quote(value)} holds no age identity. Make one with age-keygen.`);
}

/** Each identity in a text is a key, as in age itself. */
async function fromIdentities(text: string): Promise<KeyProvider[]> {
  const { ageKey } = await importOptional('age: keys', import('@acs/provider-age'));
  const lines = new Map(Array.from(text.matchAll(AGE_IDENTITY), ([line, secret = '']) => [secret.toUpperCase(), line]));
  if (lines.size === 0) return [ageKey({ identity: text })];
  if (/^[ \t]*AGE-PLUGIN-/im.test(text)) warn('The identities of age plugins cannot be used, and are left out.');
  // With each identity go the lines that are none, so that a damaged one is an error and is not left out unnoticed.
  const rest = text.replace(AGE_IDENTITY, '').replace(/^[ \t]*AGE-PLUGIN-.*/gim, '');
  return Array.from(lines, ([secret, line]) => {
    const key = ageKey({ identity: `${line}\n${rest}` });
    registerSecret(secret);
    publicKeys.set(key, () => recipientOf(secret));
    return key;
  });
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
export function expandHome(path: string): string {
  return path.replace(/^~(?=\/)/, homedir);
}

/** Never repeats the spec, which may be a key that was pasted in its place. */
function invalidSpec(): Error {
  return usageError(
    "Give keys as env:NAME or a key file's path, naming one that exists, or start them with aws-kms:, " +
      'gcp-kms:, azure-kv:, vault: or age:. Options never take the key itself.',
  );
}
