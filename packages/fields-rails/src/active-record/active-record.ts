import type { CallOptions } from '@acs/fields';
import { downcase } from '@acs/fields/internal';
import { sameBytes } from '@acs/format/bytes';
import { attempt, isBytes } from '@acs/format/internal';
import { EMPTY } from '../ciphers.js';
import { invalid, isAbsent, mainColumn, malformed, type RailsCodec, unlessAbsent } from '../codec.js';
import { readOptions } from '../options.js';
import { bytesOf, decodeString } from '../text.js';
import { stringify } from '../values/json.js';
import { refuseUncertainBytes, serializer } from '../values/serializer.js';
import { ACTIVE_RECORD_TYPES } from '../values/value-types.js';
import { compress, decompress, isWorthCompressing } from './compression.js';
import { type KeySource, type LazyKey, type Mode, modeOf, open, seal } from './keys.js';
import { isMessage, parseMessage, printMessage, storedText } from './message.js';
import { type ActiveRecordOptions, keysFor, RULES } from './options.js';
import { checkEncoding, normalized, type Plaintext, withEncoding } from './plaintext.js';

/** An attribute of Active Record Encryption. `stored` is text, bytes, parsed JSON, or `{ value, original }`. */
export interface ActiveRecordCodec extends RailsCodec<string | object, unknown> {
  encrypt(value: unknown, call?: CallOptions & { parts?: undefined }): string | null;
  /** With `ignoreCase`, it returns both columns for a field that has the part `original`. */
  encrypt(value: unknown, call: CallOptions): string | { value: string; original: string } | null;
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
  const { maxInflatedSize = 16 * 1024 * 1024, storeKeyReferences = false } = options;
  const usualForm = { withReference: storeKeyReferences, mayCompress: options.compress ?? true };
  const style = { symbolKeys, escapeJson, isDeterministic: deterministic };
  const { read, write, isExact, variants, upgrade } = serializer(type, ACTIVE_RECORD_TYPES[type], style);
  if (options.ignoreCase && !deterministic) throw invalid('activeRecord: ignoreCase needs deterministic.');
  const { own: keys, primary } = keysFor(options);
  const hasTags = typeof options.keyProvider === 'object';
  const primaryMode = options.keyProvider === 'envelope' ? 'envelope' : 'random';
  const randomMode = options.key ? 'random' : primaryMode;
  const mode = deterministic ? 'deterministic' : randomMode;
  const downcases = Boolean(options.downcase || options.ignoreCase);
  const normalizes = deterministic || downcases;
  checkEncoding(options.encoding, type, normalizes);

  const asGiven = (bytes: Uint8Array, value: unknown): Plaintext =>
    withEncoding(bytes, type !== 'binary' && !isBytes(value), options.encoding);
  const asStored = (plaintext: Plaintext): Plaintext => (normalizes ? normalized(plaintext, downcases) : plaintext);
  const keepsOriginal = (call?: CallOptions): boolean =>
    Boolean(options.ignoreCase && call?.parts?.includes('original'));
  const isDefault = (stored: unknown): boolean =>
    options.default !== undefined && storedText(stored) === options.default;
  const isUnencrypted = (stored: unknown): boolean =>
    (options.supportUnencryptedData || isDefault(stored)) && !isMessage(stored);

  function encryptMessage({ bytes, encoding }: Plaintext, key: LazyKey, mode: Mode, form = usualForm): string {
    const isCompressed = form.mayCompress && isWorthCompressing(bytes);
    const payload = isCompressed ? compress(bytes, maxInflatedSize) : bytes;
    const { bytes: secret, reference, tags } = key();
    const headers = { encoding, isCompressed, tags, reference: form.withReference ? reference : undefined };
    return printMessage(seal(secret, mode, payload, headers));
  }

  function decryptColumn(stored: unknown, call?: CallOptions): Plaintext {
    if (isUnencrypted(stored)) return { bytes: isBytes(stored) ? stored : bytesOf(storedText(stored)) };
    const parsed = parseMessage(stored, hasTags);
    const { bytes } = open(keys.forReading(parsed, call), parsed);
    return { bytes: parsed.isCompressed ? decompress(bytes, maxInflatedSize) : bytes, encoding: parsed.encoding };
  }

  const plaintextOf = (stored: unknown, call?: CallOptions): Plaintext | null =>
    isAbsent(columnOf(stored)) ? null : decryptColumn(columnOf(stored), call);

  /** Whether the lower-case plaintext can still be read. In YAML, case also matters to base64 and to some escapes. */
  function survivesDowncase(original: Plaintext, lowered: Plaintext): boolean {
    const value = attempt(() => read(lowered.bytes, lowered.encoding));
    const lowerJson = (data: unknown): string => downcase(stringify(data));
    return value !== undefined && (type !== 'yaml' || lowerJson(value) === lowerJson(read(original.bytes)));
  }

  function store(original: Plaintext, call?: CallOptions): unknown {
    const plaintext = asStored(original);
    if (downcases && !survivesDowncase(original, plaintext))
      throw invalid(`In lower case, this ${type} could not be read again. Leave out downcase and ignoreCase.`);
    const stored = encryptMessage(plaintext, keys.forWriting(call), mode);
    if (!keepsOriginal(call)) return stored;
    if (!primary) throw invalid('activeRecord: ignoreCase needs primaryKeys to keep the original.');
    return { value: stored, original: encryptMessage(original, primary.forWriting(), primaryMode) };
  }

  function encrypt(value: unknown, call?: CallOptions): unknown {
    const plaintext = asGiven(write(value), value);
    if (deterministic && options.encoding === undefined && asStored(plaintext).encoding)
      refuseUncertainBytes('Rails turns each byte that is not ASCII into U+FFFD');
    return store(plaintext, call);
  }

  /** The plaintext to encrypt again. An unencrypted value is in its database's format, which may not be Rails's. */
  function plaintextToRewrite(stored: unknown, call?: CallOptions): Plaintext {
    const plaintext = decryptColumn(stored, call);
    if (!isUnencrypted(stored)) return { ...plaintext, bytes: upgrade(plaintext.bytes) };
    const value = read(plaintext.bytes);
    if (!deterministic) return asGiven(plaintext.bytes, value);
    const bytes = write(value);
    if (type.startsWith('date') && !(isExact(plaintext.bytes) && Number(read(bytes)) === Number(value)))
      throw malformed(`Rails would round this ${type}. Correct the row.`);
    return asGiven(bytes, value);
  }

  function checkDigest(): void {
    if (options.hashDigest || hasTags) return;
    throw invalid('activeRecord: Give hashDigest to rewrite rows. Rails could not read them under the wrong one.');
  }

  /** A migration that saw only the lower-case column would lose the original, or leave it under an old key. */
  function checkParts(call?: CallOptions): void {
    if (!options.ignoreCase || !call?.parts || keepsOriginal(call)) return;
    throw invalid('activeRecord: With ignoreCase, give the field the part original. For the one column, use downcase.');
  }

  function renew(stored: unknown, call?: CallOptions): unknown {
    checkDigest();
    const plaintext = plaintextToRewrite(columnOf(stored), call);
    if (options.ignoreCase && !keepsOriginal(call) && !sameBytes(asStored(plaintext).bytes, plaintext.bytes))
      throw invalid('activeRecord: ignoreCase would lose the spelling. Give the field the part original.');
    return store(plaintext, call);
  }

  /** Returns the key that decrypts a message, if the message has the key and the mode that are written with now. */
  function currentKey(stored: unknown, source: KeySource, mode: Mode, call?: CallOptions): LazyKey | undefined {
    if (isAbsent(stored) || isUnencrypted(stored)) return undefined;
    const parsed = parseMessage(stored, hasTags);
    // With ignoreCase, the value was read from the other column, and this one may be under a key of another scheme.
    const decrypt = () => open(keys.forReading(parsed, call), parsed);
    const opened = keepsOriginal(call) ? attempt(decrypt) : decrypt();
    if (!opened || !source.isNewest(opened.key, parsed, call)) return undefined;
    return modeOf(parsed, opened) === mode ? opened.key : undefined;
  }

  /** Key references and compression matter only to a deterministic value, since a search compares its whole text. */
  function isCurrent(given: unknown, call?: CallOptions): boolean {
    const stored = mainColumn(given);
    if (isAbsent(stored)) return true;
    checkParts(call);
    if (keepsOriginal(call) && !(primary && currentKey(Object(given).original, primary, primaryMode, call)))
      return false;
    const key = currentKey(stored, keys, mode, call);
    if (!key || !deterministic) return Boolean(key);
    const plaintext = asStored(plaintextToRewrite(stored, call));
    const rewritten = encryptMessage(plaintext, hasTags ? keys.forWriting(call) : key, mode);
    return printMessage(parseMessage(stored, hasTags)) === rewritten;
  }

  /** Returns every form of the value, since rows may date from before key references or compression were changed. */
  function lookup(value: unknown, call?: CallOptions): string[] {
    if (isAbsent(value)) return [];
    const given = variants(value).map((bytes) => asGiven(bytes, value));
    const plaintexts = given.map(asStored);
    const forms = [usualForm.withReference, !usualForm.withReference].flatMap((withReference) =>
      [usualForm.mayCompress, !usualForm.mayCompress].map((mayCompress) => ({ withReference, mayCompress })),
    );
    const texts = plaintexts.flatMap((plaintext) =>
      keys.forSearching(call).flatMap((key) => forms.map((form) => encryptMessage(plaintext, key, mode, form))),
    );
    const unencrypted = [...given, ...plaintexts].map(({ bytes }) => decodeString(bytes));
    return [...new Set([...texts, ...unencrypted.filter((one) => typeof one === 'string').filter(isUnencrypted)])];
  }

  return {
    name: 'active_record',
    decryptBytes: (stored, call) => plaintextOf(stored, call)?.bytes ?? null,
    decrypt(stored, call) {
      const plaintext = plaintextOf(stored, call);
      // The encoding's name is not authenticated, so it is checked even for a type that does not need it.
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

/** The column to decrypt. Of the two that `ignore_case` has, the one that keeps the original case is preferred. */
function columnOf(stored: unknown): unknown {
  const main = mainColumn(stored);
  return main === stored ? main : (Object(stored).original ?? main);
}
