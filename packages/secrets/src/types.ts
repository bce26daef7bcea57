import type { Cipher, KeyProvider } from '@acs/crypto';

/** A master key that opens a secrets file. */
export interface Recipient {
  /** One line, which the file lists in the clear. The `acs` command can change the file only if it is a key spec. */
  name: string;
  key: KeyProvider;
}

/** Options of `createSecrets`. */
export interface CreateSecretsOptions {
  /** From 1 to 16 different master keys. Any one of them opens the file. */
  recipients: readonly Recipient[];
  /** More keys to check the file with, such as the age identity of a recipient that is only a public key. */
  cipher?: Cipher;
  /** Returns the file even if no key here can open it. */
  allowUnverified?: boolean;
  /** Stops the wait for a key service. */
  signal?: AbortSignal;
}

/** A secrets file that has been decrypted and authenticated. */
export interface Secrets {
  /** The `.env` text, with its comments and line ends. */
  readonly text: string;
  /** The names of the recipients. */
  readonly recipients: readonly string[];
  /** Parses the text, and returns its variables. */
  values(): Record<string, string>;
  /**
   * Returns the changed file to save, under a new data key. This object stays as it is. The call fails if the result
   * would lock out a recipient that was not removed, or if neither the opening cipher nor an added key can open it.
   */
  update(change: SecretsUpdate): Promise<string>;
}

/** A change to a secrets file. */
export interface SecretsUpdate {
  /** Returns the master key of each recipient that stays, since the new data key must be wrapped for all of them. */
  keyFor: (name: string) => KeyProvider | undefined | Promise<KeyProvider | undefined>;
  /** Replaces the whole text. */
  text?: string;
  /** Sets these variables, and leaves the rest of the text as it is written. */
  set?: Record<string, string>;
  /** Removes these variables, each of which must be there. */
  unset?: readonly string[];
  /** Recipients to add. To replace a recipient's key, remove its name and add it again. */
  add?: readonly Recipient[];
  /** The names of recipients to remove. */
  remove?: readonly string[];
  /** Returns the file even if no key here can open it. */
  allowUnverified?: boolean;
  /** Stops the wait for a key service. */
  signal?: AbortSignal;
}
