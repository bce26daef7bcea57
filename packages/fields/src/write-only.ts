import { AcsError, type Cipher, type KeyProvider } from '@acs/crypto';
import {
  cipherSettings,
  type HiddenState,
  hiddenState,
  identifySlots,
  readHeader,
  refreshKeys,
  rotateHeader,
  unknownSlots,
} from '@acs/crypto/internal';
import { fromBase64Url, sameBytes, toBase64Url } from '@acs/format/bytes';
import { printable } from '@acs/format/errors';
import { isAbsent, type Shared } from './column.js';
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
  /** Is called once before a run. */
  prepare(): void;
  /** The master keys that a value is under, each as its provider and id. */
  masterKeys(stored: unknown, signal: AbortSignal | undefined): Promise<string[]>;
  /** Decrypts a value. Unless it is under just the cipher's `keys`, gives it encrypted anew. */
  renew(stored: unknown, signal: AbortSignal | undefined): Promise<string | undefined>;
}

export const writeOnlyCore: HiddenState<WriteOnlyCore> = hiddenState('writeOnlyColumn');

export function isWriteOnly(column: unknown): boolean {
  try {
    return Boolean(writeOnlyCore.of(column as object));
  } catch {
    return false;
  }
}

function fileOf(stored: unknown): Uint8Array {
  checkStored(stored);
  const file = typeof stored === 'string' && stored.startsWith(LABEL) && fromBase64Url(stored.slice(LABEL.length));
  if (file) return file;
  throw new AcsError('invalid_format', 'The stored text is not a write-only value.');
}

export function createWriteOnlyColumn(options: WriteOnlyOptions<ColumnType>, shared: Shared): WriteOnlyColumn<unknown> {
  const { cipher, table, column, type = 'string', padding, pinned } = options;
  cipherSettings.of(cipher);
  if (!table || !column || !isColumnType(type))
    throw new AcsError('invalid_argument', 'A column needs a table, a column and a known type.');
  checkPadding(padding);
  const context = { acs: 'field', table: pinned?.table ?? table, column: pinned?.column ?? column };
  shared.names.add(column);

  async function named(given: unknown, work: () => Promise<unknown>): Promise<never> {
    try {
      return (isAbsent(given) ? given : await work()) as never;
    } catch (cause) {
      if (!(cause instanceof AcsError)) throw cause;
      throw new AcsError(cause.code, `${printable(`${table}.${column}`)}: ${cause.message}`, {
        cause,
        retryable: cause.retryable,
      });
    }
  }

  const core: WriteOnlyCore = {
    prepare() {
      if (shared.isProtected) throw new AcsError('unsupported', 'Protected mode cannot read values.');
      refreshKeys(cipher);
    },
    async masterKeys(stored, signal) {
      const header = await readHeader(async () => fileOf(stored));
      const settings = cipherSettings.of(cipher);
      // An age slot does not name its key, so it is named by the place of the key that opens it.
      const owned = await identifySlots(cipher, header, { signal });
      const placeOf = (key: KeyProvider | undefined): string => {
        if (!key) return 'unknown';
        const list = settings.keys.includes(key) ? 'keys' : 'previousKeys';
        return `${list}[${settings[list].indexOf(key)}]`;
      };
      return owned.map(({ slot, key }) => `${slot.provider}:${slot.keyId || placeOf(key)}`);
    },
    renew: (stored, signal) =>
      named(stored, async () => {
        const file = fileOf(stored);
        const plaintext = await cipher.decrypt(file, { context, signal });
        const header = await readHeader(async () => file);
        const rotated = await rotateHeader(cipher, header, { signal });
        if (sameBytes(rotated, file.subarray(0, rotated.length))) return undefined;
        if ((await unknownSlots(cipher, header, { signal })).length > 0)
          throw new AcsError('unsupported', 'It is also under a key that the cipher lacks. Give that key too.');
        // A new data key too, since the old master key may have leaked.
        const renewed = await cipher.encrypt(plaintext, { context, signal });
        return LABEL + toBase64Url(renewed);
      }),
  };

  return writeOnlyCore.attach<WriteOnlyColumn<unknown>>(core, {
    encrypt: (value, { signal } = {}) =>
      named(value, async () => {
        if (shared.isProtected)
          throw new AcsError('unsupported', 'It is open in protected mode, which refuses writes.');
        return (
          LABEL + toBase64Url(await cipher.encrypt(pad(encodeValue(type, value, false), padding), { context, signal }))
        );
      }),
    decrypt: (stored, { signal } = {}) =>
      named(stored, async () => {
        if (shared.isProtected) return stored;
        return decodeValue(await cipher.decrypt(fileOf(stored), { context, signal }), type);
      }),
  });
}
