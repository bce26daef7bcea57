import { AcsError, type Cipher } from '@acs/crypto';
import { cipherSettings, fromBase64Url, printable, toBase64Url } from '@acs/crypto/internal';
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

  return {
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
        checkStored(stored);
        const file =
          typeof stored === 'string' && stored.startsWith(LABEL)
            ? fromBase64Url(stored.slice(LABEL.length))
            : undefined;
        if (!file) throw new AcsError('invalid_format', 'The stored text is not a write-only value.');
        return decodeValue(await cipher.decrypt(file, { context, signal }), type);
      }),
  };
}
