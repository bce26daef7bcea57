import { AcsError, type Cipher, type KeyProvider } from '@acs/crypto';
import type { HiddenState } from '@acs/crypto/internal';
import { cipherSettings, hiddenState, identifySlots, readHeader, refreshKeys } from '@acs/crypto/internal';
import { fromBase64Url, toBase64Url } from '@acs/format/bytes';
import { printable } from '@acs/format/errors';
import { errorInColumn, invalid, isAbsent, unsupported } from '../checks.js';
import { checkWritable, type Shared } from './column.js';
import { checkPadding, checkStored } from './limits.js';
import { decodeValue, encodeValue, isColumnType, pad } from './plaintext.js';
import { PREFIX } from './stored.js';
import type { ColumnOptions, ColumnType, Nullable } from './types.js';

const LABEL = `${PREFIX}w.`;

/** Options of `writeOnlyColumn`. */
export interface WriteOnlyOptions<Type extends ColumnType>
  extends Pick<ColumnOptions<Type>, 'table' | 'column' | 'type' | 'padding' | 'pinned'> {
  /** Holds a public key on servers that only write, and the private one where values are read. */
  cipher: Cipher;
}

/** A column that is encrypted to a public key. It uses no keyset, and cannot be searched. */
export interface WriteOnlyColumn<Value> {
  encrypt<Given extends Value | null | undefined>(
    value: Given,
    call?: { signal?: AbortSignal },
  ): Promise<Nullable<Given, string>>;
  decrypt<Given>(stored: Given, call?: { signal?: AbortSignal }): Promise<Nullable<Given, Value>>;
}

/** What a migration does with a write-only column. */
export interface WriteOnlyCore {
  /** Call it once before a run. It refuses protected mode, and refreshes the master keys. */
  prepare(): void;
  /** The master keys that a value is under, each as its provider and id. */
  masterKeys(stored: unknown, signal: AbortSignal | undefined): Promise<string[]>;
  /** Decrypts a value, and returns whether it is under exactly the cipher's `keys`. */
  isCurrent(stored: unknown, signal: AbortSignal | undefined): Promise<boolean>;
  /** Returns the value encrypted again, or `undefined` if it is current. */
  renew(stored: unknown, signal: AbortSignal | undefined): Promise<string | undefined>;
}

/** Finds the `WriteOnlyCore` of a public `WriteOnlyColumn`. */
export const writeOnlyCore: HiddenState<WriteOnlyCore> = hiddenState('writeOnlyColumn');

function fileOf(stored: unknown): Uint8Array {
  checkStored(stored);
  const hasLabel = typeof stored === 'string' && stored.startsWith(LABEL);
  const file = hasLabel ? fromBase64Url(stored.slice(LABEL.length)) : undefined;
  if (file) return file;
  throw new AcsError('invalid_format', 'The stored text is not a write-only value.');
}

/** Makes the public object of a write-only column. Each value is a small encrypted file, in base64url. */
export function createWriteOnlyColumn(options: WriteOnlyOptions<ColumnType>, shared: Shared): WriteOnlyColumn<unknown> {
  const { cipher, table, column, type = 'string', padding, pinned } = options;
  const settings = cipherSettings.of(cipher);
  if (!table || !column || !isColumnType(type)) throw invalid('A column needs a table, a column and a known type.');
  if (Object(options).tenant) throw invalid('A write-only column is under its own cipher, so it takes no tenant.');
  checkPadding(padding);
  const context = { acs: 'field', table: pinned?.table ?? table, column: pinned?.column ?? column };
  shared.names.add(column);

  async function unlessAbsent(given: unknown, work: () => Promise<unknown>): Promise<never> {
    try {
      return (isAbsent(given) ? given : await work()) as never;
    } catch (cause) {
      throw cause instanceof AcsError ? errorInColumn(printable(`${table}.${column}`), cause) : cause;
    }
  }

  async function seal(plaintext: Uint8Array, signal: AbortSignal | undefined): Promise<string> {
    return LABEL + toBase64Url(await cipher.encrypt(plaintext, { context, signal }));
  }

  /** Returns the plaintext of a value that must move to other master keys, or `undefined` if it is current. */
  async function readIfOutdated(stored: unknown, signal: AbortSignal | undefined): Promise<Uint8Array | undefined> {
    const file = fileOf(stored);
    const plaintext = await cipher.decrypt(file, { context, signal });
    // Not `rotateHeader`, which would wrap the data key: a census must need no permission to encrypt.
    const slots = await identifySlots(cipher, await readHeader(async () => file), { signal });
    const hasEveryKey = settings.keys.every((key) => slots.some((slot) => slot.key === key));
    const hasOldKey = slots.some(({ key, current }) => key && !(current && settings.keys.includes(key)));
    if (hasEveryKey && !hasOldKey) return undefined;
    if (slots.every(({ key }) => key)) return plaintext;
    throw unsupported('It is also under a key that the cipher lacks. Give that key too.');
  }

  const core: WriteOnlyCore = {
    prepare() {
      if (shared.isProtected) throw unsupported('Protected mode cannot read values.');
      refreshKeys(cipher);
    },
    async masterKeys(stored, signal) {
      const header = await readHeader(async () => fileOf(stored));
      // An age slot has no key id, so it is named by the position of the master key that opens it, such as `keys[0]`.
      const owned = await identifySlots(cipher, header, { signal });
      const positionOf = (key: KeyProvider | undefined): string => {
        if (!key) return 'unknown';
        const list = settings.keys.includes(key) ? 'keys' : 'previousKeys';
        return `${list}[${settings[list].indexOf(key)}]`;
      };
      return owned.map(({ slot, key }) => `${slot.provider}:${slot.keyId || positionOf(key)}`);
    },
    isCurrent: (stored, signal) =>
      unlessAbsent(stored, async () => (await readIfOutdated(stored, signal)) === undefined),
    renew: (stored, signal) =>
      unlessAbsent(stored, async () => {
        const plaintext = await readIfOutdated(stored, signal);
        // Encrypting again replaces the data key too, which matters if the old master key has leaked.
        return plaintext && seal(plaintext, signal);
      }),
  };

  return writeOnlyCore.attach<WriteOnlyColumn<unknown>>(core, {
    encrypt: (value, { signal } = {}) =>
      unlessAbsent(value, async () => {
        checkWritable(shared);
        return seal(pad(encodeValue(type, value, false), padding), signal);
      }),
    decrypt: (stored, { signal } = {}) =>
      unlessAbsent(stored, async () => {
        if (shared.isProtected) return stored;
        return decodeValue(await cipher.decrypt(fileOf(stored), { context, signal }), type);
      }),
  });
}
