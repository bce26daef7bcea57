import type { CallOptions } from '@acs/fields';
import { bytesToKey, type NamedAlgorithm, pbkdf2 } from '../ciphers.js';
import { invalid, malformed } from '../codec.js';
import { forRecord, type Material } from '../options.js';
import { bytesOf, storedBytes } from '../text.js';
import { type AttrStored, saltBytes } from './columns.js';
import type { AttrEncryptedOptions } from './options.js';

type KeyAndIv = [key: Uint8Array, iv: Uint8Array];

/** Returns a function that derives the cipher's key and IV for a row, as attr_encrypted does. */
export function keyDerivation(
  options: AttrEncryptedOptions & Required<Pick<AttrEncryptedOptions, 'key' | 'mode'>>,
  { keyLength, ivLength, isAuthenticated }: NamedAlgorithm,
): (row: Omit<AttrStored, 'value'>, call?: CallOptions) => KeyAndIv {
  const { key, mode, insecureMode } = options;
  const isSalted = mode === 'per_attribute_iv_and_salt';

  function checkLength(name: string, bytes: Uint8Array, length: number): Uint8Array {
    if (bytes.length === length || (insecureMode && bytes.length > length)) return bytes.subarray(0, length);
    throw invalid(
      `attrEncrypted: ${name} must be ${length} bytes, not ${bytes.length}. Text is not decoded: for hex, use ${name}Hex.`,
    );
  }

  /** Without an IV, both come from the password. With a salt, the password is stretched. Otherwise it is the key. */
  function derive(iv: Uint8Array | undefined, salt: Material | undefined, call?: CallOptions): KeyAndIv {
    const password = bytesOf(forRecord('key', key, call));
    // Only an authenticated cipher refuses a short key. Version 1 of the gem had no GCM, and no minimum length.
    if (isAuthenticated && !insecureMode && password.length < keyLength) checkLength('key', password, keyLength);
    if (!iv?.length) {
      const both = bytesToKey(password);
      return [both.subarray(0, keyLength), both.subarray(keyLength, keyLength + ivLength)];
    }
    const stretched = salt ? pbkdf2(password, salt, options.hmacIterations ?? 2000, keyLength, 'sha1') : password;
    return [checkLength('key', stretched, keyLength), iv];
  }

  const fixedIv = options.iv ? checkLength('iv', bytesOf(options.iv), ivLength) : undefined;
  // A key of the wrong size is better refused now than at the first row.
  if (typeof key !== 'function' && mode === 'per_attribute_iv' && ivLength > 0)
    checkLength('key', bytesOf(key), keyLength);

  return ({ iv, salt }, call) => {
    if (mode === 'single_iv_and_salt') return derive(fixedIv, options.salt, call);
    if (iv === undefined || (isSalted && salt === undefined))
      throw invalid(
        `attrEncrypted: ${mode} also needs the row's iv${isSalted ? ' and salt' : ''}. In a field, give parts.`,
      );
    const bytes = iv ? storedBytes(iv, 'The IV') : undefined;
    const fits = insecureMode ? !bytes || bytes.length >= ivLength : (bytes?.length ?? 0) === ivLength;
    if (!fits) throw malformed(`The row has no IV of ${ivLength} bytes. Check mode and algorithm.`);
    return derive(bytes?.subarray(0, ivLength), isSalted && salt ? saltBytes(salt) : undefined, call);
  };
}
