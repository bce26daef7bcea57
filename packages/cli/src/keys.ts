import { homedir } from 'node:os';
import { AcsError, type Cipher, createCipher, type KeyProvider } from '@acs/crypto';
import { ByteReader, quote, resemblesKey } from '@acs/crypto/internal';
import { envKey, rawKey } from '@acs/provider-env';
import { usageError } from './errors.js';
import { openInput } from './input.js';

/** The key that is used when no `--key` is given: the Ruby gem's variable. */
export const DEFAULT_KEY = 'env:ACTIVE_CIPHER_MASTER_KEY';

const MAX_KEY_FILE = 4096;

/** The options that configure a cipher. */
export interface KeyOptions {
  key?: string[];
  previousKey?: string[];
  format?: '1' | '2';
  maxBufferSize?: number;
}

/** Makes a key from what follows the colon in a spec. One that needs an SDK imports it here, when it is called. */
type KeyLoader = (value: string, signal: AbortSignal) => KeyProvider | Promise<KeyProvider>;

const LOADERS = new Map<string, KeyLoader>([
  ['env', fromVariable],
  ['file', fromFile],
]);

/** The cipher that a command's options describe. */
export async function loadCipher(options: KeyOptions, signal: AbortSignal): Promise<Cipher> {
  const load = (specs: string[]): Promise<KeyProvider[]> => Promise.all(specs.map((spec) => loadKey(spec, signal)));
  return createCipher({
    keys: await load(options.key ?? [DEFAULT_KEY]),
    previousKeys: await load(options.previousKey ?? []),
    format: options.format === '1' ? 1 : 2,
    maxBufferSize: options.maxBufferSize,
  });
}

/** A cipher for commands that need no key. It opens and writes nothing. */
export function keylessCipher(): Cipher {
  const refuse = (): Promise<never> => Promise.reject(new AcsError('unsupported', 'This command takes no key.'));
  return createCipher({ keys: { id: 'none', wrap: refuse, unwrap: refuse } });
}

async function loadKey(spec: string, signal: AbortSignal): Promise<KeyProvider> {
  const [, scheme = '', value = ''] = /^([a-z-]+):(.+)$/s.exec(spec) ?? [];
  const loader = LOADERS.get(scheme);
  if (!loader) throw notASpec();
  return loader(value, signal);
}

function fromVariable(name: string): KeyProvider {
  if (!/^[A-Za-z_][\w.]*$/.test(name) || (process.env[name] === undefined && resemblesKey(name))) throw notASpec();
  return envKey(name);
}

async function fromFile(path: string, signal: AbortSignal): Promise<KeyProvider> {
  // A shell does not expand the tilde in "file:~/key".
  const expanded = path.replace(/^~(?=\/)/, homedir);
  const name = `key file ${quote(path)}`;
  const input = await openInput(expanded, signal, `the ${name}`).catch((error: unknown) => {
    throw resemblesKey(path) ? notASpec() : error;
  });
  const reader = new ByteReader(input.chunks, signal);
  try {
    return rawKey(await reader.take(MAX_KEY_FILE), { name: `The ${name}` });
  } finally {
    reader.close();
  }
}

/** Never repeats the spec, which may be a key that was pasted in its place. */
function notASpec(): Error {
  return usageError(
    'Give --key and --previous-key as env:NAME or file:PATH, naming one that exists. They never take the key itself.',
  );
}
