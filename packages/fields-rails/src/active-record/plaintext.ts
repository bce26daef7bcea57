// The encoding of an Active Record plaintext, which its message names.

import { isAscii } from 'node:buffer';
import { downcase } from '@acs/fields/internal';
import { EMPTY } from '../ciphers.js';
import { attempt, invalid } from '../codec.js';
import { BINARY, bytesOf, decodeString } from '../text.js';
import { ACTIVE_RECORD_TYPES, type ActiveRecordType } from '../values/value-types.js';

export interface Plaintext {
  bytes: Uint8Array;
  encoding?: string;
}

/** Only a string is read by its encoding. Bytes may have one, unless they are converted to UTF-8 on the way in. */
export function checkEncoding(encoding: string | undefined, type: ActiveRecordType, converts: boolean): void {
  if (encoding === undefined || ['UTF-8', 'US-ASCII', BINARY].includes(encoding)) return;
  if (attempt(() => decodeString(EMPTY, encoding)) === undefined)
    throw invalid(`activeRecord: encoding must be ${BINARY} or one that Node.js can read.`);
  if (ACTIVE_RECORD_TYPES[type] !== ACTIVE_RECORD_TYPES.string && (type !== 'binary' || converts))
    throw invalid(`activeRecord: For this ${type} attribute, encoding must be UTF-8, US-ASCII or ${BINARY}.`);
}

/** Text takes the encoding if it fits, and is otherwise UTF-8, which Ruby reads as the same characters. */
export function tagged(bytes: Uint8Array, isText: boolean, encoding: string | undefined): Plaintext {
  if (encoding === 'UTF-8') return { bytes };
  if (!isText || encoding === BINARY) return { bytes, encoding: encoding ?? BINARY };
  const text = decodeString(bytes) as string;
  if (isAscii(bytes) && decodeString(bytes, encoding) === text) return { bytes, encoding };
  return encoding === 'ISO-8859-1' && !/[\u0100-\uffff]/.test(text)
    ? { bytes: Buffer.from(text, 'latin1'), encoding }
    : { bytes };
}

/** Text becomes UTF-8, and perhaps lower case. */
export function normalized({ bytes, encoding }: Plaintext, lowers: boolean): Plaintext {
  const text = decodeString(bytes, isAscii(bytes) && encoding === BINARY ? undefined : encoding);
  if (typeof text !== 'string') return { bytes, encoding };
  return { bytes: bytesOf(lowers ? downcase(text) : text) };
}
