import { AcsError } from '@acs/crypto';
import { randomBytes } from '@acs/crypto/internal';
import type { CallOptions } from '@acs/fields';
import { sameBytes, toHex } from '@acs/format/bytes';
import { bytesToKey, cipherNamed, EMPTY, type NamedAlgorithm, pbkdf2 } from '../ciphers.js';
import { attempt, invalid, isAbsent, malformed, notAuthentic, type RailsCodec } from '../codec.js';
import {
  count,
  flag,
  flagOrNames,
  forRecord,
  type HexOptions,
  type Material,
  material,
  oneOf,
  orFunction,
  type PerRecord,
  readOptions,
  secret,
  text,
} from '../options.js';
import { base64, bytesOf, storedBytes } from '../text.js';
import { attrSerializer, MARSHALERS, TYPES } from './types.js';

/** Base64 in lines (`true`, `m` or `m*`), base64 in one line (`m0`), or bytes (`false`). */
type Encoding = boolean | 'm' | 'm*' | 'm0';

/** Options of `attrEncrypted`. Text is never decoded: 32 hex digits are a key of 32 bytes. */
export interface AttrEncryptedOptions extends HexOptions<'key' | 'iv' | 'salt' | 'authData'> {
  key?: PerRecord;
  /** `per_attribute_iv` by default. `single_iv_and_salt` is weak: every row has the same IV. */
  mode?: 'per_attribute_iv' | 'per_attribute_iv_and_salt' | 'single_iv_and_salt';
  /** `aes-256-gcm` by default, or OpenSSL's name for another. All but GCM and `chacha20-poly1305` are weak. */
  algorithm?: `aes-${128 | 192 | 256}-${'gcm' | 'cbc'}` | (string & {});
  /** For `single_iv_and_salt`. */
  iv?: Material;
  /** For `single_iv_and_salt`. */
  salt?: Material;
  authData?: PerRecord;
  /** 2000 by default. */
  hmacIterations?: number;
  /** Allows a short key for GCM and a row with no IV, and cuts a long key or IV to size, as Ruby did before 2.4. */
  insecureMode?: boolean;
  /** Reads what attr_encrypted 2.x wrote with GCM, which ignored the IV. It cannot write. */
  v2GcmIv?: boolean;
  marshal?: boolean;
  marshaler?: 'Marshal' | 'JSON' | 'YAML';
  /** Marshals the new keys of a hash, or those listed, as symbols. */
  symbolKeys?: boolean | readonly string[];
  /** Without `marshal`, `binary` gives bytes even where they would pass for UTF-8. With it, the others name Ruby's class. */
  type?: 'string' | 'binary' | 'date' | 'datetime' | 'decimal' | 'float';
  /** Encrypts null and the empty string too. */
  allowEmptyValue?: boolean;
  encode?: Encoding;
  encodeIv?: Encoding;
  /** `hex` writes salts as 1.x does. */
  encodeSalt?: Encoding | 'hex';
}

/** The columns `encrypted_NAME`, `encrypted_NAME_iv` and `encrypted_NAME_salt`. Bytes are raw. */
export interface AttrStored {
  value: string | Uint8Array | null;
  iv?: string | Uint8Array | null;
  salt?: string | Uint8Array | null;
}

const ENCODINGS = [true, false, 'm', 'm*', 'm0'];
const RULES = {
  key: orFunction(secret),
  mode: oneOf('per_attribute_iv', 'per_attribute_iv_and_salt', 'single_iv_and_salt'),
  algorithm: text,
  iv: secret,
  salt: secret,
  authData: orFunction(material),
  hmacIterations: count,
  insecureMode: flag,
  v2GcmIv: flag,
  marshal: flag,
  marshaler: oneOf(...MARSHALERS),
  symbolKeys: flagOrNames,
  type: oneOf(...TYPES),
  allowEmptyValue: flag,
  encode: oneOf(...ENCODINGS),
  encodeIv: oneOf(...ENCODINGS),
  encodeSalt: oneOf(...ENCODINGS, 'hex'),
};

function encoded(bytes: Uint8Array, encoding: Encoding = true): Material {
  if (!encoding) return bytes;
  return encoding === 'm0' ? base64(bytes) : base64(bytes).replace(/.{1,60}/g, '$&\n');
}

function newSalt(encoding: Encoding | 'hex' = true): Material {
  if (encoding === 'hex') return toHex(randomBytes(8));
  return encoding ? `_${encoded(randomBytes(16), encoding)}` : randomBytes(16);
}

const saltBytes = (salt: Material): Uint8Array =>
  typeof salt === 'string' && salt.startsWith('_') ? storedBytes(salt.slice(1), 'The salt') : bytesOf(salt);

function cipherFor(algorithm: string): NamedAlgorithm {
  const cipher = cipherNamed(algorithm);
  if (cipher) return cipher;
  throw invalid(
    'attrEncrypted: algorithm must be a cipher that this Node.js has, and not CCM, OCB or XTS. ' +
      'Old ones, such as Blowfish, need node --openssl-legacy-provider.',
  );
}

/**
 * Reads and writes an attribute of the gem attr_encrypted. In `single_iv_and_salt`, `stored` may be the value alone.
 *
 * @example
 * ```ts
 * const ssn = attrEncrypted({ key: process.env.SSN_KEY });
 * ssn.decrypt({ value: row.encrypted_ssn, iv: row.encrypted_ssn_iv });
 * ```
 */
export function attrEncrypted(given: AttrEncryptedOptions): RailsCodec<AttrStored | string | Uint8Array, AttrStored> {
  const options = readOptions('attrEncrypted', given, RULES);
  const { key = '', mode = 'per_attribute_iv', algorithm = 'aes-256-gcm', authData = '', insecureMode } = options;
  const cipher = cipherFor(algorithm);
  const { keyLength } = cipher;
  const [isSingle, isSalted] = [mode === 'single_iv_and_salt', mode === 'per_attribute_iv_and_salt'];
  const isSearchable = isSingle && !options.v2GcmIv && typeof key !== 'function' && typeof authData !== 'function';
  const { read, write, isExact, spellings, respell } = attrSerializer(options, isSearchable);
  if (!key) throw invalid('attrEncrypted: Give key.');
  if (!isSingle && (options.iv || options.salt))
    throw invalid("attrEncrypted: iv and salt need mode: 'single_iv_and_salt'.");
  if (!cipher.isAuthenticated && (authData !== '' || options.v2GcmIv))
    throw invalid('attrEncrypted: authData and v2GcmIv need GCM.');

  function sized(name: string, bytes: Uint8Array, length: number): Uint8Array {
    if (bytes.length === length || (insecureMode && bytes.length > length)) return bytes.subarray(0, length);
    throw invalid(
      `attrEncrypted: ${name} must be ${length} bytes, not ${bytes.length}. Text is not decoded: for hex, use ${name}Hex.`,
    );
  }

  /** The key and IV for the cipher. What is present decides how they are derived. */
  function derive(
    iv: Uint8Array | undefined,
    salt: Material | undefined,
    call?: CallOptions,
  ): [Uint8Array, Uint8Array] {
    const password = bytesOf(forRecord('key', key, call));
    // 1.x had no GCM, and no least length.
    if (cipher.isAuthenticated && !insecureMode && password.length < keyLength) sized('key', password, keyLength);
    if (!iv?.length) {
      const both = bytesToKey(password);
      return [both.subarray(0, keyLength), both.subarray(keyLength, keyLength + cipher.ivLength)];
    }
    const stretched = salt ? pbkdf2(password, salt, options.hmacIterations ?? 2000, keyLength, 'sha1') : password;
    return [sized('key', stretched, keyLength), iv];
  }

  const fixedIv = options.iv ? sized('iv', bytesOf(options.iv), cipher.ivLength) : undefined;
  const data = (call?: CallOptions): Uint8Array => bytesOf(forRecord('authData', authData, call));
  // A key of the wrong size is better refused now than at the first row.
  if (typeof key !== 'function' && mode === 'per_attribute_iv' && cipher.ivLength > 0)
    sized('key', bytesOf(key), keyLength);

  function deriveForRow({ iv, salt }: AttrStored, call?: CallOptions): [Uint8Array, Uint8Array] {
    if (isSingle) return derive(fixedIv, options.salt, call);
    if (iv === undefined || (isSalted && salt === undefined))
      throw invalid(
        `attrEncrypted: ${mode} also needs the row's iv${isSalted ? ' and salt' : ''}. In a field, give parts.`,
      );
    const bytes = iv ? storedBytes(iv, 'The IV') : undefined;
    if (insecureMode ? bytes && bytes.length < cipher.ivLength : (bytes?.length ?? 0) !== cipher.ivLength)
      throw malformed(`The row has no IV of ${cipher.ivLength} bytes. Check mode and algorithm.`);
    return derive(bytes?.subarray(0, cipher.ivLength), isSalted && salt ? saltBytes(salt) : undefined, call);
  }

  function partsOf(stored: unknown): AttrStored {
    const isWhole = typeof stored === 'object' && stored !== null && !(stored instanceof Uint8Array);
    if (isWhole && !('value' in stored)) throw invalid('attrEncrypted takes { value, iv, salt }.');
    return (isWhole ? stored : { value: stored }) as AttrStored;
  }

  function decryptBytes(stored: unknown, call?: CallOptions): Uint8Array | null {
    const parts = partsOf(stored);
    if (isAbsent(parts.value)) return null;
    if (parts.value.length === 0) return EMPTY;
    const sealed = storedBytes(parts.value, 'The attr_encrypted value');
    const [cipherKey, iv] = deriveForRow(parts, call);
    const plaintext = cipher.open(cipherKey, options.v2GcmIv ? new Uint8Array(12) : iv, sealed, data(call));
    if (!plaintext) throw notAuthentic('attr_encrypted', 'key, mode, algorithm and authData');
    return plaintext;
  }

  const isEmpty = (value: unknown): boolean =>
    !options.allowEmptyValue &&
    (isAbsent(value) || value === '' || (value instanceof Uint8Array && value.length === 0));

  function unsealed(value: unknown): AttrStored {
    const asItIs = isAbsent(value) ? null : encoded(EMPTY, options.encode);
    return { value: asItIs, ...(!isSingle && { iv: null }), ...(isSalted && { salt: null }) };
  }

  function seal(plaintext: Uint8Array, call?: CallOptions): AttrStored {
    const parts = {
      ...(!isSingle && { iv: encoded(randomBytes(cipher.ivLength), options.encodeIv) }),
      ...(isSalted && { salt: newSalt(options.encodeSalt) }),
    };
    const sealed = cipher.seal(...deriveForRow({ value: null, ...parts }, call), plaintext, data(call));
    return { value: encoded(sealed, options.encode), ...parts };
  }

  function checkWrites(): void {
    if (options.v2GcmIv) throw new AcsError('unsupported', 'v2GcmIv only reads, since it would give every row one IV.');
  }

  function encrypt(value: unknown, call?: CallOptions): AttrStored {
    checkWrites();
    return isEmpty(value) ? unsealed(value) : seal(write(value), call);
  }

  function renew(stored: unknown, call?: CallOptions): AttrStored {
    checkWrites();
    const plaintext = decryptBytes(stored, call);
    return plaintext?.length ? seal(respell(plaintext), call) : encrypt(plaintext && '', call);
  }

  /** A row may lack the IV or the salt that its mode has. One that is searched for must match to the byte. */
  function isCurrent(stored: unknown, call?: CallOptions): boolean {
    const { value, iv, salt } = partsOf(stored);
    if (!value?.length) return true;
    if (isSearchable) return sameBytes(bytesOf(renew(stored, call).value), bytesOf(value));
    return (
      isSingle ||
      (storedBytes(iv ?? EMPTY, 'The IV').length === cipher.ivLength && (!isSalted || Boolean(salt?.length)))
    );
  }

  function lookup(value: unknown): Material[] {
    const rows = isEmpty(value) ? [unsealed(value)] : spellings(value).map((plaintext) => seal(plaintext));
    return [...new Set(rows.map((row) => row.value))].filter((one) => one !== null);
  }

  return {
    name: 'attr_encrypted',
    isAuthenticated: cipher.isAuthenticated,
    // The IV is in another column, so only the shape of the value can be checked.
    ...(!isSingle && { mayHaveWritten: (stored: unknown) => attempt(() => storedBytes(stored, 'It')) !== undefined }),
    decryptBytes,
    decrypt(stored, call) {
      const plaintext = decryptBytes(stored, call);
      return plaintext && (plaintext.length === 0 && options.marshal ? '' : read(plaintext));
    },
    encrypt,
    isExact: (stored, call) => isExact(decryptBytes(stored, call)),
    isCurrent,
    renew,
    recognizes: (stored) => Boolean(Object(stored).iv),
    ...(isSearchable && { lookup }),
  };
}
