// The encoding of an Active Record plaintext, which its message names.

import { isAscii } from 'node:buffer';
import { downcase } from '@acs/fields/internal';
import { attempt } from '@acs/format/internal';
import { EMPTY } from '../ciphers.js';
import { invalid } from '../codec.js';
import { BINARY, bytesOf, decodeString } from '../text.js';
import { ACTIVE_RECORD_TYPES, type ActiveRecordType } from '../values/value-types.js';

/** Bytes, with Ruby's name for their encoding unless that is UTF-8. */
export interface Plaintext {
  bytes: Uint8Array;
  encoding?: string;
}

/** Only a string may have any encoding. So may binary data, unless it is converted to UTF-8 before it is stored. */
export function checkEncoding(encoding: string | undefined, type: ActiveRecordType, converts: boolean): void {
  if (encoding === undefined || ['UTF-8', 'US-ASCII', BINARY].includes(encoding)) return;
  if (attempt(() => decodeString(EMPTY, encoding)) === undefined)
    throw invalid(`activeRecord: encoding must be ${BINARY} or one that Node.js can read.`);
  if (ACTIVE_RECORD_TYPES[type] !== ACTIVE_RECORD_TYPES.string && (type !== 'binary' || converts))
    throw invalid(`activeRecord: For this ${type} attribute, encoding must be UTF-8, US-ASCII or ${BINARY}.`);
}

/** Converts text to `encoding` if it fits. Otherwise it stays UTF-8, which Ruby reads as the same characters. */
export function withEncoding(bytes: Uint8Array, isText: boolean, encoding: string | undefined): Plaintext {
  if (encoding === 'UTF-8') return { bytes };
  if (!isText || encoding === BINARY) return { bytes, encoding: encoding ?? BINARY };
  const text = decodeString(bytes) as string;
  if (isAscii(bytes) && decodeString(bytes, encoding) === text) return { bytes, encoding };
  return encoding === 'ISO-8859-1' && !/[\u0100-\uffff]/.test(text)
    ? { bytes: Buffer.from(text, 'latin1'), encoding }
    : { bytes };
}

/** Converts text to UTF-8, and to lower case if `lowers` is set. */
export function normalized({ bytes, encoding }: Plaintext, lowers: boolean): Plaintext {
  const text = decodeString(bytes, isAscii(bytes) && encoding === BINARY ? undefined : encoding);
  if (typeof text !== 'string') return { bytes, encoding };
  return { bytes: bytesOf(lowers ? downcase(text) : text) };
}
