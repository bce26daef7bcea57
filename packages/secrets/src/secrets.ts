// Creates, opens and changes the text of a secrets file. Reading and saving that text is left to the caller.

import { AcsError, type Cipher } from '@acs/crypto';
import { parseEnv, setVariable, unsetVariable } from './env-text.js';
import { checkRecipients, encryptForRecipients, keptRecipients } from './recipients.js';
import { decryptSecrets } from './secrets-file.js';
import type { CreateSecretsOptions, Secrets, SecretsUpdate } from './types.js';

/**
 * Encrypts a `.env` text, and returns the secrets file to save. It fails unless a key here opens the result.
 *
 * @example
 * ```ts
 * const stored = await createSecrets('TOKEN=abc', { recipients: [{ name: 'env:APP_KEY', key: envKey('APP_KEY') }] });
 * ```
 */
export async function createSecrets(text: string, options: CreateSecretsOptions): Promise<string> {
  checkEnvText(text);
  checkRecipients(options?.recipients, 'recipients');
  if (options.recipients.length === 0) throw new AcsError('invalid_argument', 'A secrets file needs a recipient.');
  return encryptForRecipients(text, { kept: [], added: options.recipients }, options);
}

/**
 * Decrypts the text of a secrets file, to read or change it. It does not touch `process.env`.
 *
 * @example
 * ```ts
 * const secrets = await openSecrets(cipher, await readFile('.env.acs', 'utf8'));
 * await writeFile('.env.acs', await secrets.update({ set: { TOKEN: 'def' }, keyFor: (name) => keys[name] }));
 * ```
 */
export async function openSecrets(
  cipher: Cipher,
  stored: string,
  options: { signal?: AbortSignal } = {},
): Promise<Secrets> {
  if (typeof cipher?.decrypt !== 'function' || typeof stored !== 'string')
    throw new AcsError('invalid_argument', 'openSecrets takes a cipher, and the content of the file as a string.');
  const { text, recipients } = await decryptSecrets(cipher, stored, options.signal);
  return new OpenedSecrets(cipher, stored, text, recipients);
}

class OpenedSecrets implements Secrets {
  readonly #cipher: Cipher;
  readonly #stored: string;
  readonly #text: string;
  readonly recipients: readonly string[];

  constructor(cipher: Cipher, stored: string, text: string, recipients: string[]) {
    this.#cipher = cipher;
    this.#stored = stored;
    this.#text = text;
    this.recipients = recipients;
  }

  // A getter, so that logging this object shows no secret.
  get text(): string {
    return this.#text;
  }

  values(): Record<string, string> {
    return Object.fromEntries(parseEnv(this.text));
  }

  async update(change: SecretsUpdate): Promise<string> {
    if (typeof change?.keyFor !== 'function')
      throw new AcsError('invalid_argument', "update needs keyFor, a function from a recipient's name to its key.");
    const { set = {}, unset = [], add = [], allowUnverified, signal } = change;
    checkRecipients(add, 'add');
    // A Map has no entries of its own, and would leave every old value in place.
    if (Object.prototype.toString.call(set) !== '[object Object]')
      throw new AcsError('invalid_argument', 'set must be a plain object of strings.');
    if (change.text !== undefined) checkEnvText(change.text);
    let text = change.text ?? this.text;
    const present = parseEnv(text);
    // Ignoring a mistyped name would leave that secret in the file.
    if (!Array.isArray(unset) || unset.some((name) => !present.has(name)))
      throw new AcsError('invalid_argument', 'unset must be a list of variables that the file has.');
    for (const name of unset) text = unsetVariable(text, name);
    for (const [name, value] of Object.entries(set)) {
      if (typeof value !== 'string') throw new AcsError('invalid_argument', 'Each value in set must be a string.');
      text = setVariable(text, name, value);
    }
    const kept = await keptRecipients(this.#stored, change);
    if (kept.length + add.length === 0)
      throw new AcsError('invalid_argument', 'That would leave no recipient. Add one as well.');
    return encryptForRecipients(text, { kept, added: add }, { cipher: this.#cipher, allowUnverified, signal });
  }
}

/** Refuses a text that `loadEnv` could not load. */
function checkEnvText(text: string): void {
  if (typeof text !== 'string') throw new AcsError('invalid_argument', 'The .env text must be a string.');
  parseEnv(text);
}
