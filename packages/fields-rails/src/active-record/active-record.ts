import { inflateSync } from 'node:zlib';
import { AcsError } from '@acs/crypto';
import type { CallOptions } from '@acs/fields';
import { downcase } from '@acs/fields/internal';
import { sameBytes } from '@acs/format/bytes';
import { deflate } from 'pako';
import { EMPTY } from '../ciphers.js';
import { attempt, invalid, isAbsent, mainColumn, malformed, type RailsCodec, unlessAbsent } from '../codec.js';
import { readOptions } from '../options.js';
import { bytesOf, decodeString } from '../text.js';
import { stringify } from '../values/json.js';
import { refuseInexact, serializer } from '../values/serializer.js';
import { ACTIVE_RECORD_TYPES } from '../values/value-types.js';
import { type Key, type Keys, open, type Sealing, seal, sealingOf } from './keys.js';
import { isMessage, parseMessage, printMessage, storedText } from './message.js';
import { type ActiveRecordOptions, keysFor, RULES } from './options.js';
import { checkEncoding, normalized, type Plaintext, tagged } from './plaintext.js';

/** An attribute of Active Record Encryption. `stored` is text, bytes, parsed JSON, or `{ value, original }`. */
export interface ActiveRecordCodec extends RailsCodec<string | object, unknown> {
  encrypt(value: unknown, call?: CallOptions & { parts?: undefined }): string | null;
  /** With `ignoreCase`, a field that has the part `original` is given both columns. */
  encrypt(value: unknown, call: CallOptions): string | { value: string; original: string } | null;
}

const COMPRESS_OVER = 140;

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
  const { deterministic, type = 'string', symbolKeys, escapeJson } = options;
  const { compress = true, maxInflatedSize = 16 * 1024 * 1024, storeKeyReferences = false } = options;
  const style = { symbolKeys, escapeJson, isDeterministic: deterministic };
  const { read, write, isExact, spellings, respell } = serializer(type, ACTIVE_RECORD_TYPES[type], style);
  if (options.ignoreCase && !deterministic) throw invalid('activeRecord: ignoreCase needs deterministic.');
  const { own: keys, primary } = keysFor(options);
  const hasTags = typeof options.keyProvider === 'object';
  const primarySealing = options.keyProvider === 'envelope' ? 'envelope' : 'random';
  const sealing = deterministic ? 'deterministic' : options.key ? 'random' : primarySealing;
  const lowers = Boolean(options.downcase || options.ignoreCase);
  const converts = deterministic || lowers;
  checkEncoding(options.encoding, type, converts);

  const asGiven = (bytes: Uint8Array, value: unknown): Plaintext =>
    tagged(bytes, type !== 'binary' && !(value instanceof Uint8Array), options.encoding);
  const asStored = (plaintext: Plaintext): Plaintext => (converts ? normalized(plaintext, lowers) : plaintext);
  const keepsOriginal = (call?: CallOptions): boolean =>
    Boolean(options.ignoreCase && call?.parts?.includes('original'));
  const isUnencrypted = (stored: unknown): boolean =>
    Boolean(
      options.supportUnencryptedData || (options.default !== undefined && storedText(stored) === options.default),
    ) && !isMessage(stored);

  function message(
    { bytes, encoding }: Plaintext,
    key: Key,
    how: Sealing,
    refers = storeKeyReferences,
    packs = compress,
  ): string {
    const isCompressed = packs && bytes.length > COMPRESS_OVER;
    if (isCompressed && bytes.length > maxInflatedSize) throw tooLarge(maxInflatedSize);
    const { bytes: secret, reference, tags } = key();
    const headers = { encoding, isCompressed, tags, reference: refers ? reference : undefined };
    // Node's own zlib gives other bytes than Ruby's, so a query would miss the row.
    return printMessage(seal(secret, how, isCompressed ? deflate(bytes) : bytes, headers));
  }

  function plaintextIn(stored: unknown, call?: CallOptions): Plaintext {
    if (isUnencrypted(stored)) return { bytes: stored instanceof Uint8Array ? stored : bytesOf(storedText(stored)) };
    const parsed = parseMessage(stored, hasTags);
    const { bytes } = open(keys.reading(parsed, call), parsed);
    return { bytes: parsed.isCompressed ? inflate(bytes, maxInflatedSize) : bytes, encoding: parsed.encoding };
  }

  const plaintextOf = (stored: unknown, call?: CallOptions): Plaintext | null =>
    isAbsent(columnOf(stored)) ? null : plaintextIn(columnOf(stored), call);

  /** In YAML, lower case also changes what base64 and some escapes mean. */
  function survives(original: Plaintext, lowered: Plaintext): boolean {
    const value = attempt(() => read(lowered.bytes, lowered.encoding));
    const gist = (data: unknown): string => downcase(stringify(data, () => undefined));
    return value !== undefined && (type !== 'yaml' || gist(value) === gist(read(original.bytes)));
  }

  function store(original: Plaintext, call?: CallOptions): unknown {
    const plaintext = asStored(original);
    if (lowers && !survives(original, plaintext))
      throw invalid(`In lower case, this ${type} could not be read again. Leave out downcase and ignoreCase.`);
    const stored = message(plaintext, keys.writing(call), sealing);
    if (!keepsOriginal(call)) return stored;
    if (!primary) throw invalid('activeRecord: ignoreCase needs primaryKeys to keep the original.');
    return { value: stored, original: message(original, primary.writing(), primarySealing) };
  }

  function encrypt(value: unknown, call?: CallOptions): unknown {
    const plaintext = asGiven(write(value), value);
    if (deterministic && options.encoding === undefined && asStored(plaintext).encoding)
      refuseInexact('Rails turns each byte that is not ASCII into U+FFFD');
    return store(plaintext, call);
  }

  /** The plaintext to store again. One that was never encrypted is spelled as its database had it, not as Rails does. */
  function keptPlaintext(stored: unknown, call?: CallOptions): Plaintext {
    const plaintext = plaintextIn(stored, call);
    if (!isUnencrypted(stored)) return { ...plaintext, bytes: respell(plaintext.bytes) };
    const value = read(plaintext.bytes);
    const bytes = deterministic ? write(value) : plaintext.bytes;
    if (
      deterministic &&
      type.startsWith('date') &&
      !(isExact(plaintext.bytes) && Number(read(bytes)) === Number(value))
    )
      throw malformed(`Rails would round this ${type}. Correct the row.`);
    return asGiven(bytes, value);
  }

  function checkDigest(): void {
    if (options.hashDigest || hasTags) return;
    throw invalid('activeRecord: Give hashDigest to rewrite rows. Rails could not read them under the wrong one.');
  }

  /** A migration that saw only the lower-case column would lose the spelling, or leave it under an old key. */
  function checkParts(call?: CallOptions): void {
    if (!options.ignoreCase || !call?.parts || keepsOriginal(call)) return;
    throw invalid('activeRecord: With ignoreCase, give the field the part original. For the one column, use downcase.');
  }

  function renew(stored: unknown, call?: CallOptions): unknown {
    checkDigest();
    const plaintext = keptPlaintext(columnOf(stored), call);
    if (options.ignoreCase && !keepsOriginal(call) && !sameBytes(asStored(plaintext).bytes, plaintext.bytes))
      throw invalid('activeRecord: ignoreCase would lose the spelling. Give the field the part original.');
    return store(plaintext, call);
  }

  /** The key of a message, if that and its sealing are those to write with. */
  function currentKey(stored: unknown, among: Keys, how: Sealing, call?: CallOptions): Key | undefined {
    if (isAbsent(stored) || isUnencrypted(stored)) return undefined;
    const parsed = parseMessage(stored, hasTags);
    // With ignoreCase, the value was read from the other column, and this one may be under a key of another scheme.
    const opening = () => open(keys.reading(parsed, call), parsed);
    const opened = keepsOriginal(call) ? attempt(opening) : opening();
    return opened && among.isNewest(opened.key, parsed, call) && sealingOf(parsed, opened) === how
      ? opened.key
      : undefined;
  }

  /** References and compression count only where a search compares the whole text. */
  function isCurrent(given: unknown, call?: CallOptions): boolean {
    const stored = mainColumn(given);
    if (isAbsent(stored)) return true;
    checkParts(call);
    if (keepsOriginal(call) && !(primary && currentKey(Object(given).original, primary, primarySealing, call)))
      return false;
    const key = currentKey(stored, keys, sealing, call);
    if (!key || !deterministic) return Boolean(key);
    const now = message(asStored(keptPlaintext(stored, call)), hasTags ? keys.writing(call) : key, sealing);
    return printMessage(parseMessage(stored, hasTags)) === now;
  }

  /** Rows may date from before references or compression were turned on or off. */
  function lookup(value: unknown, call?: CallOptions): string[] {
    if (isAbsent(value)) return [];
    const given = spellings(value).map((bytes) => asGiven(bytes, value));
    const plaintexts = given.map(asStored);
    const texts = plaintexts.flatMap((plaintext) =>
      keys
        .searched(call)
        .flatMap((key) =>
          [storeKeyReferences, !storeKeyReferences].flatMap((refers) =>
            [compress, !compress].map((packs) => message(plaintext, key, sealing, refers, packs)),
          ),
        ),
    );
    const unencrypted = [...given, ...plaintexts].map(({ bytes }) => decodeString(bytes));
    return [...new Set([...texts, ...unencrypted.filter((one) => typeof one === 'string').filter(isUnencrypted)])];
  }

  return {
    name: 'active_record',
    decryptBytes: (stored, call) => plaintextOf(stored, call)?.bytes ?? null,
    decrypt(stored, call) {
      const plaintext = plaintextOf(stored, call);
      // No tag covers the encoding's name, so it is checked even for a type that does not need it.
      if (plaintext?.encoding) decodeString(EMPTY, plaintext.encoding);
      return plaintext && read(plaintext.bytes, plaintext.encoding);
    },
    encrypt: unlessAbsent(encrypt) as ActiveRecordCodec['encrypt'],
    isExact(stored, call) {
      checkParts(call);
      return isExact(plaintextOf(stored, call)?.bytes);
    },
    checkRewrite(stored) {
      if (isMessage(stored)) checkDigest();
    },
    isCurrent,
    renew: unlessAbsent(renew),
    recognizes: (stored) => isMessage(columnOf(stored)),
    ...(deterministic && { lookup }),
  };
}

/** Of the two columns that `ignore_case` has, the one with the spelling is preferred. */
function columnOf(stored: unknown): unknown {
  const main = mainColumn(stored);
  return main === stored ? main : (Object(stored).original ?? main);
}
