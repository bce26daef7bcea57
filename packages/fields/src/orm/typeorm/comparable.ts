// TypeORM finds changes by comparing transformed values with `===`. So our transformer does not encrypt: it only turns objects
// into text that can be compared.

import { randomId } from '@acs/crypto/internal';
import { fromBase64Url, toBase64Url } from '@acs/format/bytes';
import { acrossCopies } from '../../across-copies.js';
import { decodeValue, encodeValue } from '../../column/plaintext.js';
import type { Mapping } from '../mapping.js';

/** Starts the text that stands for an object. It is random, so that no user input can contain it. */
const OBJECT = acrossCopies('typeorm.object', { prefix: randomId() }).prefix;

/** Encodes an object value as text, and returns any other value as it is. */
export function toComparable(mapping: Mapping, value: unknown): unknown {
  const { core, holds } = mapping;
  if (typeof value !== 'object' || value === null || core.scheme.type === 'string' || holds !== 'values') return value;
  // TypeORM's `Any` passes its whole list as one value. Only JSON and a custom type can really have an array as a value.
  if (Array.isArray(value) && typeof core.scheme.type === 'string' && core.scheme.type !== 'json')
    return value.map((member) => toComparable(mapping, member));
  return OBJECT + toBase64Url(core.withColumnName(() => encodeValue(core.scheme.type, value, false)));
}

/** Reverses `toComparable`. */
export function fromComparable({ core }: Mapping, value: unknown): unknown {
  if (typeof value !== 'string' || !value.startsWith(OBJECT)) return value;
  return decodeValue(fromBase64Url(value.slice(OBJECT.length)) as Uint8Array, core.scheme.type);
}
