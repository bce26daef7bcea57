// TypeORM finds changes by comparing transformed values with `===`. So our transformer does not encrypt, and makes objects text.

import { randomId } from '@acs/crypto/internal';
import { fromBase64Url, toBase64Url } from '@acs/format/bytes';
import { decodeValue, encodeValue } from '../../plaintext.js';
import type { Mapping } from '../mapping.js';

/** Starts the text that stands for an object. Nobody can type it in. */
const OBJECT = randomId();

export function toComparable(mapping: Mapping, value: unknown): unknown {
  const { core, holds } = mapping;
  if (typeof value !== 'object' || value === null || core.scheme.type === 'string' || holds !== 'values') return value;
  // `Any` hands over its whole list. Only JSON and a custom type can have an array as a value.
  if (Array.isArray(value) && typeof core.scheme.type === 'string' && core.scheme.type !== 'json')
    return value.map((member) => toComparable(mapping, member));
  return OBJECT + toBase64Url(core.named(() => encodeValue(core.scheme.type, value, false)));
}

export function fromComparable({ core }: Mapping, value: unknown): unknown {
  if (typeof value !== 'string' || !value.startsWith(OBJECT)) return value;
  return decodeValue(fromBase64Url(value.slice(OBJECT.length)) as Uint8Array, core.scheme.type);
}
