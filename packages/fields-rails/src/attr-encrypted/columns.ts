// The columns of an attr_encrypted attribute, and how their bytes are encoded.

import { randomBytes } from '@acs/crypto/internal';
import { toHex } from '@acs/format/bytes';
import { isBytes } from '@acs/format/internal';
import { invalid } from '../codec.js';
import type { Material } from '../options.js';
import { base64, bytesOf, storedBytes } from '../text.js';

/** Base64 in lines (`true`, `m` or `m*`), base64 in one line (`m0`), or bytes (`false`). */
export type Encoding = boolean | 'm' | 'm*' | 'm0';

/** The columns `encrypted_NAME`, `encrypted_NAME_iv` and `encrypted_NAME_salt`. Bytes are raw. */
export interface AttrStored {
  value: string | Uint8Array | null;
  iv?: string | Uint8Array | null;
  salt?: string | Uint8Array | null;
}

/** Returns the columns of a stored value, which may be the main column alone. */
export function columnsOf(stored: unknown): AttrStored {
  const isRow = typeof stored === 'object' && stored !== null && !isBytes(stored);
  if (isRow && !('value' in stored)) throw invalid('attrEncrypted takes { value, iv, salt }.');
  return (isRow ? stored : { value: stored }) as AttrStored;
}

/** Encodes the bytes of a column as Ruby's `pack` does. */
export function encodeColumn(bytes: Uint8Array, encoding: Encoding = true): Material {
  if (!encoding) return bytes;
  return encoding === 'm0' ? base64(bytes) : base64(bytes).replace(/.{1,60}/g, '$&\n');
}

/** Makes a random salt. The gem marks one in base64 with an underscore. */
export function newSalt(encoding: Encoding | 'hex' = true): Material {
  if (encoding === 'hex') return toHex(randomBytes(8));
  return encoding ? `_${encodeColumn(randomBytes(16), encoding)}` : randomBytes(16);
}

/** Decodes a stored salt. */
export const saltBytes = (salt: Material): Uint8Array =>
  typeof salt === 'string' && salt.startsWith('_') ? storedBytes(salt.slice(1), 'The salt') : bytesOf(salt);
