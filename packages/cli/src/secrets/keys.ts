// Opens a secrets file under the user's keys, and encrypts a change for all its recipients.

import { AcsError, type Cipher, type KeyProvider } from '@acs/crypto';
import { identifySlots, readHeader } from '@acs/crypto/internal';
import { printable } from '@acs/format/errors';
import { attempt, parseSecretsFile } from '@acs/format/internal';
import { openSecrets, type Secrets, type SecretsUpdate } from '@acs/secrets';
import { DEFAULT_KEY, type KeyOptions, loadCipher, loadNamedKeys, type NamedKey } from '../keys/specs.js';
import { loadRecipientKey } from './recipients.js';

/** The keys of one `acs env` command. Each is loaded once, since it may come from a pipe. */
export class SecretsKeys {
  readonly #options: KeyOptions & { allowUnverified?: boolean };
  readonly #signal: AbortSignal;
  readonly #recipientKeys = new Map<string, KeyProvider>();
  readonly #stored = new WeakMap<Secrets, string>();
  #own: Promise<{ keys: NamedKey[]; cipher: Cipher }> | undefined;

  constructor(options: KeyOptions & { allowUnverified?: boolean }, signal: AbortSignal) {
    this.#options = options;
    this.#signal = signal;
  }

  /** The key of each `--key`, and a cipher that has the previous keys too. */
  own(): Promise<{ keys: NamedKey[]; cipher: Cipher }> {
    this.#own ??= loadNamedKeys(this.#options.key ?? [DEFAULT_KEY], this.#signal).then(async (keys) => ({
      keys,
      cipher: await loadCipher(
        this.#options,
        this.#signal,
        keys.map(({ key }) => key),
      ),
    }));
    return this.#own;
  }

  /** Decrypts a secrets file. If the key is missing, the error says which keys open it. */
  async open(stored: string): Promise<Secrets> {
    const { cipher } = await this.own().catch((error: unknown) => {
      const recipients = attempt(() => parseSecretsFile(stored).recipients);
      if (!(error instanceof AcsError && error.option === 'key' && recipients)) throw error;
      const advice = `Only the keys that the file lists open it: ${printable(recipients.join(', '))}. Set one, or name it with --key.`;
      throw new AcsError(error.code, `${error.problem} ${advice}`);
    });
    const secrets = await openSecrets(cipher, stored, { signal: this.#signal });
    this.#stored.set(secrets, stored);
    return secrets;
  }

  /** Returns the changed file. */
  update(secrets: Secrets, change: Partial<SecretsUpdate>): Promise<string> {
    const signal = this.#signal;
    const keyFor = async (spec: string): Promise<KeyProvider> => {
      const key = this.#recipientKeys.get(spec) ?? (await this.#keyOf(spec, secrets));
      this.#recipientKeys.set(spec, key);
      return key;
    };
    return secrets.update({ ...change, keyFor, allowUnverified: this.#options.allowUnverified, signal });
  }

  /** A key file is listed by its path from wherever it was added. From another folder, one of the given keys may be that key. */
  #keyOf(spec: string, secrets: Secrets): Promise<KeyProvider> {
    const signal = this.#signal;
    return loadRecipientKey(spec, signal).catch(async (error: unknown) => {
      if (!spec.startsWith('file:')) throw error;
      const { sealed } = parseSecretsFile(this.#stored.get(secrets) ?? '');
      const header = await readHeader(async (length) => sealed.subarray(0, length));
      const slots = await identifySlots((await this.own()).cipher, header, { signal });
      return slots[secrets.recipients.indexOf(spec)]?.key ?? Promise.reject(error);
    });
  }
}
