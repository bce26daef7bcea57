import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { AcsError, type Cipher, type CipherOptions, createCipher, type KeyProvider } from '@acs/crypto';
import { decodeSavedText } from '@acs/format/bytes';
import { describeError, quote, safeCause } from '@acs/format/errors';
import { kindOf } from '@acs/format/internal';
import { envKey } from '@acs/provider-env';
import { parseEnv } from './env-text.js';
import { decryptSecrets } from './secrets-file.js';

const MAX_FILE_SIZE = 8 * 1024 * 1024;

/** Options of `loadEnv`. With neither `keys` nor `cipher`, the key is the one in `ACTIVE_CIPHER_MASTER_KEY`. */
export interface LoadEnvOptions {
  /** The secrets file, or several, of which the later wins. The default is `.env.acs` in the working directory. */
  file?: string | URL | readonly (string | URL)[];
  /** A key that opens the file, or several to try. */
  keys?: CipherOptions['keys'];
  /** A cipher to open it with, in place of `keys`. */
  cipher?: Cipher;
  /** Replaces variables that are already set. By default they win. */
  override?: boolean;
  /** Stops the wait for a key service. */
  signal?: AbortSignal;
}

/**
 * Decrypts a secrets file into `process.env`. If it fails, no variable has been set.
 *
 * @returns The values in the file, whether or not they were applied.
 * @example
 * ```ts
 * await loadEnv({ file: '.env.production.acs' });
 * ```
 */
export async function loadEnv(options: LoadEnvOptions = {}): Promise<Record<string, string>> {
  if (typeof options !== 'object' || options === null || kindOf(options) === 'URL')
    throw new AcsError('invalid_argument', "loadEnv takes options, as in { file: '.env.acs' }.");
  const { file = '.env.acs', keys, override = false, signal } = options;
  if (keys && options.cipher) throw new AcsError('invalid_argument', 'Give loadEnv keys or a cipher, and not both.');
  const stored = await Promise.all([file].flat().map(readSecretsFile));
  if (stored.length === 0) throw new AcsError('invalid_argument', 'The list of files is empty.');
  const cipher = options.cipher ?? createCipher({ keys: keys ?? defaultKey() });
  const opened = await Promise.all(stored.map((text) => decryptSecrets(cipher, text, signal)));
  const values = new Map(opened.flatMap(({ text }) => [...parseEnv(text)]));
  for (const [name, value] of values) if (override || !Object.hasOwn(process.env, name)) process.env[name] = value;
  return Object.fromEntries(values);
}

function defaultKey(): KeyProvider {
  try {
    return envKey();
  } catch (error) {
    if (!(error instanceof AcsError && error.problem)) throw error;
    const advice = 'Set it to the key that the secrets file was made with. A new key cannot open it.';
    throw new AcsError(error.code, error.problem, { fix: { option: 'keys', advice } });
  }
}

async function readSecretsFile(file: string | URL): Promise<string> {
  const name = quote(String(file));
  let bytes: Uint8Array;
  try {
    bytes = await buffer(createReadStream(file, { end: MAX_FILE_SIZE }));
  } catch (cause) {
    const options = { cause: safeCause(cause) };
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT')
      throw new AcsError('not_found', `There is no file ${name}. Check the path, or run "acs env encrypt".`, options);
    throw new AcsError('storage_failed', `Cannot read ${name}: ${describeError(cause)}`, options);
  }
  if (bytes.length > MAX_FILE_SIZE)
    throw new AcsError('limit_exceeded', `${name} is over ${MAX_FILE_SIZE} bytes. Check the path.`);
  return decodeSavedText(bytes) ?? '';
}
