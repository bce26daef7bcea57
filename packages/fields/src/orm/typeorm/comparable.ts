// TypeORM finds changes by comparing transformed values with `===`. So our transformer does not encrypt, and makes objects text.

import { fromBase64Url, randomId, toBase64Url } from '@acs/crypto/internal';
import { decodeValue, encodeValue } from '../../plaintext.js';
import type { Mapping } from '../mapping.js';

/** Starts the text that stands for an object. Nobody can type it in. */
const OBJECT = randomId();

export function toComparable({ core, holds }: Mapping, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || core.scheme.type === 'string' || holds !== 'values') return value;
  return OBJECT + toBase64Url(core.named(() => encodeValue(core.scheme.type, value, false)));
}

export function fromComparable({ core }: Mapping, value: unknown): unknown {
  if (typeof value !== 'string' || !value.startsWith(OBJECT)) return value;
  return decodeValue(fromBase64Url(value.slice(OBJECT.length)) as Uint8Array, core.scheme.type);
}
