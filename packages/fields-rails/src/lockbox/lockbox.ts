import { AcsError } from '@acs/crypto';
import { ByteReader } from '@acs/crypto/internal';
import type { CallOptions } from '@acs/fields';
import { attempt } from '@acs/format/internal';
import { EMPTY, IV_LENGTH, TAG_LENGTH } from '../ciphers.js';
import { invalid, isAbsent, mainColumn, notAuthentic, type RailsCodec, unlessAbsent } from '../codec.js';
import { readOptions } from '../options.js';
import { count, flag, flagOrNames, oneOf } from '../rules.js';
import { base64, bytesOf, storedBytes } from '../text.js';
import { serializer } from '../values/serializer.js';
import { LOCKBOX_TYPES, type LockboxType } from '../values/value-types.js';
import { createBox, type LockboxVersion, VERSION_RULES } from './box.js';

/** Options of `lockbox`. */
export interface LockboxOptions extends LockboxVersion {
  /** `string` by default. */
  type?: LockboxType;
  /** `false` writes bytes in the place of base64. */
  encode?: boolean;
  /** Earlier settings to read with, in order. None inherits the algorithm, padding or associated data. */
  previousVersions?: readonly LockboxVersion[];
  /** Writes the new keys of a hash, or those listed, as symbols. */
  symbolKeys?: boolean | readonly string[];
  /** The largest file that `decodeFile` holds in memory: 256 MiB by default. */
  maxFileSize?: number;
}

/** A Lockbox attribute or attachment. */
export interface LockboxCodec extends RailsCodec<string | Uint8Array, string | Uint8Array | null> {
  /** Encrypts a whole file. */
  encryptFile(content: string | Uint8Array, call?: CallOptions): Uint8Array;
  /** Decrypts a whole file. */
  decryptFile(stored: Uint8Array, call?: CallOptions): Uint8Array;
  /** Reads a file to its end and decrypts it. Pass it to `migrate` as `decode`. */
  decodeFile(body: ReadableStream<Uint8Array>): Promise<Uint8Array>;
}

const RULES = {
  ...VERSION_RULES,
  type: oneOf(...Object.keys(LOCKBOX_TYPES)),
  encode: flag,
  previousVersions: { expected: 'a list', allows: Array.isArray },
  symbolKeys: flagOrNames,
  maxFileSize: count,
};

/** An entry of `previousVersions`, completed with the key settings that it inherits from the current version. */
function earlierVersion(current: LockboxVersion, given: LockboxVersion): LockboxVersion {
  const version = readOptions('An entry of previousVersions', given, VERSION_RULES);
  const { key, masterKey, table, column, keyTable, keyAttribute, decryptionKey } = current;
  if (version.algorithm === 'hybrid') return version.encryptionKey ? version : { decryptionKey, ...version };
  const derivesOwnKey =
    version.masterKey || version.keyTable || version.keyAttribute || version.table || version.column;
  return { masterKey, table, column, ...(!derivesOwnKey && { key, keyTable, keyAttribute }), ...version };
}

const messageIn = (stored: unknown): Uint8Array => storedBytes(mainColumn(stored), 'The Lockbox value');

async function readUpTo(body: ReadableStream<Uint8Array>, limit: number): Promise<Uint8Array> {
  const reader = new ByteReader(body);
  const bytes = await reader.take(limit + 1).finally(() => reader.close());
  if (bytes.length <= limit) return bytes;
  throw new AcsError(
    'limit_exceeded',
    `A Lockbox file is held whole, and this one is over ${limit} bytes. Raise maxFileSize.`,
  );
}

/**
 * Reads and writes a column or files of the gem Lockbox.
 *
 * @example
 * ```ts
 * const email = lockbox({ masterKey: process.env.LOCKBOX_MASTER_KEY, table: 'users', column: 'email_ciphertext' });
 * email.decrypt(row.email_ciphertext);
 * ```
 */
export function lockbox(given: LockboxOptions): LockboxCodec {
  const options = readOptions('lockbox', given, RULES);
  const { type = 'string', encode = true, previousVersions = [], maxFileSize = 256 * 1024 * 1024 } = options;
  const { read, write, isExact } = serializer(type, LOCKBOX_TYPES[type], { symbolKeys: options.symbolKeys });
  const current = createBox(options);
  const boxes = [current, ...previousVersions.map((version) => createBox(earlierVersion(options, version)))];

  function open(message: Uint8Array, call?: CallOptions): Uint8Array {
    if (!boxes.some(({ canOpen }) => canOpen)) throw invalid('lockbox: Give decryptionKey to decrypt.');
    for (const box of boxes) {
      const plaintext = box.open(message, call);
      if (plaintext) return plaintext;
    }
    throw notAuthentic('Lockbox', 'the key, table, column, algorithm, padding and associated data');
  }

  function openColumn(stored: string | Uint8Array, call?: CallOptions): Uint8Array {
    const message = messageIn(stored);
    return message.length === 0 && boxes.some(({ isPadded }) => !isPadded) ? EMPTY : open(message, call);
  }

  function sealColumn(plaintext: Uint8Array, call?: CallOptions): string | Uint8Array {
    const message = plaintext.length === 0 && !current.isPadded ? EMPTY : current.seal(plaintext, call);
    return encode ? base64(message) : message;
  }

  function isCurrent(stored: unknown, call?: CallOptions): boolean {
    const message = messageIn(stored ?? EMPTY);
    if (message.length === 0) return isAbsent(stored) || !current.isPadded;
    return current.open(message, call) !== undefined;
  }

  /** Tries to decrypt. If that needs the record or a missing key, it checks only the length of the message. */
  function mayHaveWritten(stored: unknown): boolean {
    const needsRecord = [options, ...previousVersions].some(
      ({ key, associatedData }) => typeof key === 'function' || typeof associatedData === 'function',
    );
    if (current.canOpen && !needsRecord) return attempt(() => openColumn(stored as string)) !== undefined;
    const length = attempt(() => messageIn(stored).length);
    return length === 0 || Number(length) >= IV_LENGTH + TAG_LENGTH;
  }

  return {
    name: 'lockbox',
    mayHaveWritten,
    decryptBytes: unlessAbsent(openColumn),
    decrypt: unlessAbsent((stored, call) => {
      const plaintext = openColumn(stored, call);
      return plaintext.length === 0 && type !== 'string' && type !== 'binary' ? null : read(plaintext);
    }),
    encrypt: unlessAbsent((value, call) => sealColumn(write(value), call)),
    isExact: (stored, call) => isExact(openColumn(stored, call)),
    isCurrent,
    renew: unlessAbsent((stored, call) => sealColumn(openColumn(stored, call), call)),
    encryptFile: (content, call) => current.seal(bytesOf(content), call),
    decryptFile: (stored, call) => open(storedBytes(stored, 'The Lockbox file'), call),
    decodeFile: async (body) => open(await readUpTo(body, maxFileSize)),
  };
}
