import { AcsError } from '@acs/crypto';
import { randomBytes, toHex } from '@acs/crypto/internal';
import type { CallOptions } from '@acs/fields';
import { bytesToKey, cbc, EMPTY, gcm, pbkdf2 } from './ciphers.js';
import { invalid, isAbsent, malformed, notAuthentic, type RailsCodec } from './codec.js';
import { readsExactly } from './exact.js';
import { readJson, writeJson } from './json.js';
import { readMarshal } from './marshal-reader.js';
import { writeMarshal } from './marshal-writer.js';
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
} from './options.js';
import { base64, bytesOf, decodeString, storedBytes } from './text.js';
import type { Serializer } from './value-types.js';

/** Base64 in lines (`true` or `m`), base64 in one line (`m0`), or bytes (`false`). */
type Encoding = boolean | 'm' | 'm0';

/** Options of `attrEncrypted`. Text is never decoded: 32 hex digits are a key of 32 bytes. */
export interface AttrEncryptedOptions extends HexOptions<'key' | 'iv' | 'salt' | 'authData'> {
  key?: PerRecord;
  /** `per_attribute_iv` by default. `single_iv_and_salt` is weak: every row has the same IV. */
  mode?: 'per_attribute_iv' | 'per_attribute_iv_and_salt' | 'single_iv_and_salt';
  /** `aes-256-gcm` by default. CBC is weak: nothing authenticates it. */
  algorithm?: `aes-${128 | 192 | 256}-${'gcm' | 'cbc'}`;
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
  marshaler?: 'Marshal' | 'JSON';
  /** Marshals the new keys of a hash, or those listed, as symbols. */
  symbolKeys?: boolean | readonly string[];
  /** Without `marshal`, `binary` gives bytes even where they would pass for UTF-8. */
  type?: 'string' | 'binary';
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

const ENCODINGS = [true, false, 'm', 'm0'];
const RULES = {
  key: orFunction(secret),
  mode: oneOf('per_attribute_iv', 'per_attribute_iv_and_salt', 'single_iv_and_salt'),
  algorithm: oneOf(...[256, 192, 128].flatMap((bits) => [`aes-${bits}-gcm`, `aes-${bits}-cbc`])),
  iv: secret,
  salt: secret,
  authData: orFunction(material),
  hmacIterations: count,
  insecureMode: flag,
  v2GcmIv: flag,
  marshal: flag,
  marshaler: oneOf('Marshal', 'JSON'),
  symbolKeys: flagOrNames,
  type: oneOf('string', 'binary'),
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

function serializerFor({ marshal, marshaler, symbolKeys = false, type }: AttrEncryptedOptions): Serializer {
  if (marshal && marshaler === 'JSON') return { read: readJson, write: (value) => writeJson(value ?? null, false) };
  if (marshal) return { read: readMarshal, write: (value) => writeMarshal(value, symbolKeys) };
  return {
    read: (bytes) => (type === 'binary' ? bytes : decodeString(bytes)),
    write: (value) => bytesOf(['number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : (value ?? '')),
  };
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
  const cipher = algorithm.endsWith('gcm') ? gcm : cbc;
  const keyLength = Number(algorithm.slice(4, 7)) / 8;
  const [isSingle, isSalted] = [mode === 'single_iv_and_salt', mode === 'per_attribute_iv_and_salt'];
  const { read, write } = serializerFor(options);
  if (!key) throw invalid('attrEncrypted: Give key.');
  if (!isSingle && (options.iv || options.salt))
    throw invalid("attrEncrypted: iv and salt need mode: 'single_iv_and_salt'.");
  if (cipher === cbc && (authData !== '' || options.v2GcmIv))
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
    if (cipher === gcm && !insecureMode && password.length < keyLength) sized('key', password, keyLength);
    if (!iv) {
      const both = bytesToKey(password);
      return [both.subarray(0, keyLength), both.subarray(keyLength, keyLength + cipher.ivLength)];
    }
    const stretched = salt ? pbkdf2(password, salt, options.hmacIterations ?? 2000, keyLength, 'sha1') : password;
    return [sized('key', stretched, keyLength), iv];
  }

  const fixedIv = options.iv ? sized('iv', bytesOf(options.iv), cipher.ivLength) : undefined;
  const data = (call?: CallOptions): Uint8Array => bytesOf(forRecord('authData', authData, call));
  // A key of the wrong size is better refused now than at the first row.
  if (typeof key !== 'function' && mode === 'per_attribute_iv') sized('key', bytesOf(key), keyLength);

  function deriveForRow({ iv, salt }: AttrStored, call?: CallOptions): [Uint8Array, Uint8Array] {
    if (isSingle) return derive(fixedIv, options.salt, call);
    if (iv === undefined || (isSalted && salt === undefined))
      throw invalid(
        `attrEncrypted: ${mode} also needs the row's iv${isSalted ? ' and salt' : ''}. In a field, give parts.`,
      );
    const bytes = iv ? storedBytes(iv, 'The IV') : undefined;
    if (insecureMode ? bytes && bytes.length < cipher.ivLength : bytes?.length !== cipher.ivLength)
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

  function encrypt(value: unknown, call?: CallOptions): AttrStored {
    if (options.v2GcmIv) throw new AcsError('unsupported', 'v2GcmIv only reads, since it would give every row one IV.');
    const isEmpty = isAbsent(value) || value === '' || (value instanceof Uint8Array && value.length === 0);
    if (isEmpty && !options.allowEmptyValue) {
      const asItIs = isAbsent(value) ? null : encoded(EMPTY, options.encode);
      return { value: asItIs, ...(!isSingle && { iv: null }), ...(isSalted && { salt: null }) };
    }
    const parts = {
      ...(!isSingle && { iv: encoded(randomBytes(cipher.ivLength), options.encodeIv) }),
      ...(isSalted && { salt: newSalt(options.encodeSalt) }),
    };
    const sealed = cipher.seal(...deriveForRow({ value: null, ...parts }, call), write(value), data(call));
    return { value: encoded(sealed, options.encode), ...parts };
  }

  const isSearchable = isSingle && !options.v2GcmIv && typeof key !== 'function' && typeof authData !== 'function';
  return {
    name: 'attr_encrypted',
    decryptBytes,
    decrypt(stored, call) {
      const plaintext = decryptBytes(stored, call);
      return plaintext && (plaintext.length === 0 && options.marshal ? '' : read(plaintext));
    },
    encrypt,
    isExact: (stored, call) =>
      !options.marshal || options.marshaler !== 'JSON' || readsExactly('json', decryptBytes(stored, call)),
    recognizes: (stored) => Boolean(Object(stored).iv),
    ...(isSearchable && { lookup: (value: unknown) => [encrypt(value).value].filter((text) => text !== null) }),
  };
}
