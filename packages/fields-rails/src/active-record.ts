import { isAscii } from 'node:buffer';
import { inflateSync } from 'node:zlib';
import { AcsError } from '@acs/crypto';
import type { CallOptions } from '@acs/fields';
import { deflate } from 'pako';
import { type Key, keysOf, open, type Sealing, seal } from './active-record-keys.js';
import { isMessage, parseMessage, printMessage, storedText } from './active-record-message.js';
import { EMPTY } from './ciphers.js';
import { attempt, invalid, isAbsent, mainColumn, malformed, type RailsCodec, unlessAbsent } from './codec.js';
import { readsExactly } from './exact.js';
import {
  count,
  flag,
  flagOrNames,
  type HexOptions,
  type Material,
  oneOf,
  oneOrMore,
  readOptions,
  secret,
  text,
} from './options.js';
import { BINARY, bytesOf, decodeString } from './text.js';
import { ACTIVE_RECORD_TYPES, type ActiveRecordType, serializer } from './value-types.js';

type Digest = 'SHA1' | 'SHA256';

/** Options of `activeRecord`. Keys and the salt are text as the credentials have it, and are never decoded. */
export interface ActiveRecordOptions extends HexOptions<'key' | 'deterministicKey' | 'keyDerivationSalt'> {
  /** The last encrypts, and all decrypt. */
  primaryKeys?: Material | readonly Material[];
  deterministicKey?: Material;
  /** The attribute's own key, in the place of the others. */
  key?: Material;
  keyDerivationSalt?: Material;
  /** The last encrypts, and all decrypt. By default SHA1 encrypts and both decrypt; Rails 7.1's defaults have SHA256. */
  hashDigest?: Digest | readonly Digest[];
  deterministic?: boolean;
  /** `envelope` gives each value a key of its own. */
  keyProvider?: 'envelope';
  storeKeyReferences?: boolean;
  downcase?: boolean;
  /** As `downcase`, and keeps the spelling in a field's part `original`. */
  ignoreCase?: boolean;
  /** `true` by default. */
  compress?: boolean;
  /** The largest compressed value, once it is inflated: 16 MiB by default. */
  maxInflatedSize?: number;
  /** Ruby's name for the encoding of what is written. It does not affect reading. */
  encoding?: string;
  /** `string` by default. */
  type?: ActiveRecordType;
  /** Writes the new keys of a hash, or those listed, as symbols in YAML. */
  symbolKeys?: boolean | readonly string[];
  /** Reads whatever is no message as it is. A message that does not decrypt is still an error. */
  supportUnencryptedData?: boolean;
}

/** An attribute of Active Record Encryption. `stored` is text, bytes, parsed JSON, or `{ value, original }`. */
export interface ActiveRecordCodec extends RailsCodec<string | object, unknown> {
  encrypt(value: unknown, call?: CallOptions & { parts?: undefined }): string | null;
  /** With `ignoreCase`, a field that has the part `original` is given both columns. */
  encrypt(value: unknown, call: CallOptions): string | { value: string; original: string } | null;
}

interface Plaintext {
  bytes: Uint8Array;
  encoding?: string;
}

const COMPRESS_OVER = 140;
const RULES = {
  primaryKeys: oneOrMore(secret),
  deterministicKey: secret,
  key: secret,
  keyDerivationSalt: secret,
  hashDigest: oneOrMore(oneOf('SHA1', 'SHA256')),
  deterministic: flag,
  keyProvider: oneOf('envelope'),
  storeKeyReferences: flag,
  downcase: flag,
  ignoreCase: flag,
  compress: flag,
  maxInflatedSize: count,
  encoding: text,
  type: oneOf(...Object.keys(ACTIVE_RECORD_TYPES)),
  symbolKeys: flagOrNames,
  supportUnencryptedData: flag,
};

const tooLarge = (limit: number): AcsError =>
  new AcsError('limit_exceeded', `The value is over ${limit} bytes when it is not compressed. Raise maxInflatedSize.`);

function inflate(bytes: Uint8Array, limit: number): Uint8Array {
  try {
    return new Uint8Array(inflateSync(bytes, { maxOutputLength: limit }));
  } catch (error) {
    if (Object(error).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(limit);
    throw malformed('The value is marked as compressed, and is not zlib data. A custom compressor cannot be read.');
  }
}

/** Only a string is read by its encoding. Bytes may have one, unless they are converted to UTF-8 on the way in. */
function checkEncoding(encoding: string | undefined, type: ActiveRecordType, converts: boolean): void {
  if (encoding === undefined || ['UTF-8', 'US-ASCII', BINARY].includes(encoding)) return;
  if (attempt(() => decodeString(EMPTY, encoding)) === undefined)
    throw invalid(`activeRecord: encoding must be ${BINARY} or one that Node.js can read.`);
  if (ACTIVE_RECORD_TYPES[type] !== ACTIVE_RECORD_TYPES.string && (type !== 'binary' || converts))
    throw invalid(`activeRecord: For this ${type} attribute, encoding must be UTF-8, US-ASCII or ${BINARY}.`);
}

/** Text takes the encoding if it fits, and is otherwise UTF-8, which Ruby reads as the same characters. */
function tagged(bytes: Uint8Array, isText: boolean, encoding: string | undefined): Plaintext {
  if (encoding === 'UTF-8') return { bytes };
  if (!isText || encoding === BINARY) return { bytes, encoding: encoding ?? BINARY };
  const text = decodeString(bytes) as string;
  if (isAscii(bytes) && decodeString(bytes, encoding) === text) return { bytes, encoding };
  return encoding === 'ISO-8859-1' && !/[\u0100-\uffff]/.test(text)
    ? { bytes: Buffer.from(text, 'latin1'), encoding }
    : { bytes };
}

/** Text becomes UTF-8. Ruby lowers each character alone, with no rule for a final sigma. */
function normalized({ bytes, encoding }: Plaintext, lowers: boolean): Plaintext {
  const text = decodeString(bytes, isAscii(bytes) && encoding === BINARY ? undefined : encoding);
  if (typeof text !== 'string') return { bytes, encoding };
  return { bytes: bytesOf(lowers ? Array.from(text, (character) => character.toLowerCase()).join('') : text) };
}

/**
 * Reads and writes an attribute that Rails declares with `encrypts`.
 *
 * @example
 * ```ts
 * const email = activeRecord({ deterministic: true, deterministicKey, keyDerivationSalt, hashDigest: 'SHA256' });
 * await pool.query('select * from users where email = any($1)', [email.lookup?.('ada@example.com')]);
 * ```
 */
export function activeRecord(given: ActiveRecordOptions): ActiveRecordCodec {
  const options = readOptions('activeRecord', given, RULES);
  const { deterministic, keyDerivationSalt: salt, type = 'string', hashDigest = ['SHA256', 'SHA1'] } = options;
  const { compress = true, maxInflatedSize = 16 * 1024 * 1024, storeKeyReferences = false } = options;
  const { read, write } = serializer(ACTIVE_RECORD_TYPES, type, options.symbolKeys);
  if (!salt) throw invalid('activeRecord: Give keyDerivationSalt.');
  if (options.ignoreCase && !deterministic) throw invalid('activeRecord: ignoreCase needs deterministic.');
  const keysFor = (passwords: Material | readonly Material[] = []): Key[] =>
    keysOf([passwords].flat(), salt, [hashDigest].flat());
  const primaryKeys = keysFor(options.primaryKeys);
  const ownKeys = options.key || deterministic ? keysFor(options.key ?? options.deterministicKey) : primaryKeys;
  const readingKeys = [...new Set([...ownKeys, ...primaryKeys])];
  const [writingKey] = ownKeys;
  if (!writingKey) throw invalid(`activeRecord: Give ${deterministic ? 'deterministicKey' : 'primaryKeys'}, or key.`);
  const primarySealing = options.keyProvider ?? 'random';
  const sealing = deterministic ? 'deterministic' : options.key ? 'random' : primarySealing;
  const lowers = Boolean(options.downcase || options.ignoreCase);
  const converts = deterministic || lowers;
  checkEncoding(options.encoding, type, converts);

  const asGiven = (value: unknown): Plaintext =>
    tagged(write(value), type !== 'binary' && !(value instanceof Uint8Array), options.encoding);
  const asStored = (value: unknown): Plaintext => (converts ? normalized(asGiven(value), lowers) : asGiven(value));

  function message(
    { bytes, encoding }: Plaintext,
    key: Key,
    how: Sealing,
    refers = storeKeyReferences,
    packs = compress,
  ): string {
    const isCompressed = packs && bytes.length > COMPRESS_OVER;
    if (isCompressed && bytes.length > maxInflatedSize) throw tooLarge(maxInflatedSize);
    const headers = { encoding, isCompressed, reference: refers ? key().reference : undefined };
    // Node's own zlib gives other bytes than Ruby's, so a query would miss the row.
    return printMessage(seal(key().bytes, how, isCompressed ? deflate(bytes) : bytes, headers));
  }

  function plaintextOf(given: unknown): Plaintext | null {
    const stored = columnOf(given);
    if (isAbsent(stored)) return null;
    if (options.supportUnencryptedData && !isMessage(stored))
      return { bytes: stored instanceof Uint8Array ? stored : bytesOf(storedText(stored)) };
    const parsed = parseMessage(stored);
    const bytes = open(readingKeys, parsed);
    return { bytes: parsed.isCompressed ? inflate(bytes, maxInflatedSize) : bytes, encoding: parsed.encoding };
  }

  function encrypt(value: unknown, call?: CallOptions): unknown {
    const plaintext = asStored(value);
    if (lowers && attempt(() => read(plaintext.bytes, plaintext.encoding)) === undefined)
      throw invalid(`In lower case, this ${type} could not be read again. Leave out downcase and ignoreCase.`);
    const stored = message(plaintext, writingKey as Key, sealing);
    if (!options.ignoreCase || !call?.parts?.includes('original')) return stored;
    if (!primaryKeys[0]) throw invalid('activeRecord: ignoreCase needs primaryKeys to keep the original.');
    return { value: stored, original: message(asGiven(value), primaryKeys[0], primarySealing) };
  }

  /** Rows may date from before references or compression were turned on or off. */
  function lookup(value: unknown): string[] {
    if (isAbsent(value)) return [];
    const plaintext = asStored(value);
    const texts = ownKeys.flatMap((key) =>
      [storeKeyReferences, !storeKeyReferences].flatMap((refers) =>
        [compress, !compress].map((packs) => message(plaintext, key, sealing, refers, packs)),
      ),
    );
    const unencrypted = options.supportUnencryptedData
      ? [write(value), plaintext.bytes].map((bytes) => decodeString(bytes))
      : [];
    return [
      ...new Set([...texts, ...unencrypted.filter((one) => typeof one === 'string').filter((one) => !isMessage(one))]),
    ];
  }

  return {
    name: 'active_record',
    decryptBytes: (stored) => plaintextOf(stored)?.bytes ?? null,
    decrypt(stored) {
      const plaintext = plaintextOf(stored);
      // No tag covers the encoding's name, so it is checked even for a type that does not need it.
      if (plaintext?.encoding) decodeString(EMPTY, plaintext.encoding);
      return plaintext && read(plaintext.bytes, plaintext.encoding);
    },
    encrypt: unlessAbsent(encrypt) as ActiveRecordCodec['encrypt'],
    isExact: (stored) => readsExactly(type === 'float' ? 'float as text' : type, plaintextOf(stored)?.bytes),
    recognizes: (stored) => isMessage(columnOf(stored)),
    ...(deterministic && { lookup }),
  };
}

/** Of the two columns that `ignore_case` has, the one with the spelling is preferred. */
function columnOf(stored: unknown): unknown {
  const main = mainColumn(stored);
  return main === stored ? main : (Object(stored).original ?? main);
}
