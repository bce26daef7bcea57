import { AcsError } from '@acs/crypto';
import { randomBytes } from '@acs/crypto/internal';
import type { CallOptions } from '@acs/fields';
import { sameBytes } from '@acs/format/bytes';
import { attempt, isBytes } from '@acs/format/internal';
import { cipherNamed, EMPTY, type NamedAlgorithm } from '../ciphers.js';
import { invalid, isAbsent, notAuthentic, type RailsCodec } from '../codec.js';
import { forRecord, type Material, readOptions } from '../options.js';
import { bytesOf, storedBytes } from '../text.js';
import { type AttrStored, columnsOf, encodeColumn, newSalt } from './columns.js';
import { keyDerivation } from './key-derivation.js';
import { type AttrEncryptedOptions, attrSerializer, RULES } from './options.js';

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
  const { key = '', mode = 'per_attribute_iv', algorithm = 'aes-256-gcm', authData = '' } = options;
  const cipher = cipherFor(algorithm);
  const isSingle = mode === 'single_iv_and_salt';
  const isSalted = mode === 'per_attribute_iv_and_salt';
  const isSearchable = isSingle && !options.v2GcmIv && typeof key !== 'function' && typeof authData !== 'function';
  const { read, write, isExact, variants, upgrade } = attrSerializer(options, isSearchable);
  if (!key) throw invalid('attrEncrypted: Give key.');
  if (!isSingle && (options.iv || options.salt))
    throw invalid("attrEncrypted: iv and salt need mode: 'single_iv_and_salt'.");
  if (!cipher.isAuthenticated && (authData !== '' || options.v2GcmIv))
    throw invalid('attrEncrypted: authData and v2GcmIv need GCM.');

  const keyAndIv = keyDerivation({ ...options, key, mode }, cipher);
  const associatedData = (call?: CallOptions): Uint8Array => bytesOf(forRecord('authData', authData, call));

  function decryptBytes(stored: unknown, call?: CallOptions): Uint8Array | null {
    const parts = columnsOf(stored);
    if (isAbsent(parts.value)) return null;
    if (parts.value.length === 0) return EMPTY;
    const sealed = storedBytes(parts.value, 'The attr_encrypted value');
    const [cipherKey, iv] = keyAndIv(parts, call);
    const plaintext = cipher.open(cipherKey, options.v2GcmIv ? new Uint8Array(12) : iv, sealed, associatedData(call));
    if (!plaintext) throw notAuthentic('attr_encrypted', 'key, mode, algorithm and authData');
    return plaintext;
  }

  const isEmpty = (value: unknown): boolean =>
    !options.allowEmptyValue && (isAbsent(value) || value === '' || (isBytes(value) && value.length === 0));

  /** The gem stores null and the empty string without encrypting them. */
  function emptyRow(value: unknown): AttrStored {
    const stored = isAbsent(value) ? null : encodeColumn(EMPTY, options.encode);
    return { value: stored, ...(!isSingle && { iv: null }), ...(isSalted && { salt: null }) };
  }

  function seal(plaintext: Uint8Array, call?: CallOptions): AttrStored {
    const parts = {
      ...(!isSingle && { iv: encodeColumn(randomBytes(cipher.ivLength), options.encodeIv) }),
      ...(isSalted && { salt: newSalt(options.encodeSalt) }),
    };
    const sealed = cipher.seal(...keyAndIv(parts, call), plaintext, associatedData(call));
    return { value: encodeColumn(sealed, options.encode), ...parts };
  }

  function checkWrites(): void {
    if (options.v2GcmIv) throw new AcsError('unsupported', 'v2GcmIv only reads, since it would give every row one IV.');
  }

  function encrypt(value: unknown, call?: CallOptions): AttrStored {
    checkWrites();
    return isEmpty(value) ? emptyRow(value) : seal(write(value), call);
  }

  function renew(stored: unknown, call?: CallOptions): AttrStored {
    checkWrites();
    const plaintext = decryptBytes(stored, call);
    if (!plaintext) return encrypt(null, call);
    return plaintext.length > 0 ? seal(upgrade(plaintext), call) : encrypt('', call);
  }

  /** A row is outdated if it lacks the IV or the salt of its mode. A searchable one must match byte for byte. */
  function isCurrent(stored: unknown, call?: CallOptions): boolean {
    const { value, iv, salt } = columnsOf(stored);
    if (!value?.length) return true;
    if (isSearchable) return sameBytes(bytesOf(renew(stored, call).value), bytesOf(value));
    if (isSingle) return true;
    return storedBytes(iv ?? EMPTY, 'The IV').length === cipher.ivLength && (!isSalted || Boolean(salt?.length));
  }

  function lookup(value: unknown): Material[] {
    const rows = isEmpty(value) ? [emptyRow(value)] : variants(value).map((plaintext) => seal(plaintext));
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
      if (!plaintext) return null;
      return plaintext.length === 0 && options.marshal ? '' : read(plaintext);
    },
    encrypt,
    isExact: (stored, call) => isExact(decryptBytes(stored, call)),
    isCurrent,
    renew,
    recognizes: (stored) => Boolean(Object(stored).iv),
    ...(isSearchable && { lookup }),
  };
}
