// What gets encrypted: a type byte, the value, and perhaps padding. So a reader needs no settings to decode it.

import { AcsError } from '@acs/crypto';
import { asBytes, concat, fromBase64, toBase64, utf8 } from '@acs/format/bytes';
import { checkSize, OverLimit, parseInteger, parseJson, printInteger, printJson } from './limits.js';
import type { ColumnType } from './types.js';

const PADDED = 0x80;
const CUSTOM = 8;
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const text = (bytes: Uint8Array): string => decoder.decode(bytes);

interface Type {
  byte: number;
  /** `undefined` for a value of another type. A `canonical` encoding is the same for all equal values. */
  encode(value: unknown, canonical: boolean): Uint8Array | undefined;
  decode(bytes: Uint8Array): unknown;
  /** How the value stands in a text column that is not encrypted. `parse` gives `undefined` for other text. */
  print(value: never): string;
  parse(text: string): unknown;
}

function double(value: number): Uint8Array {
  const bytes = new Uint8Array(8);
  // NaN has many bit patterns, and which one is written is the engine's choice.
  if (Number.isNaN(value)) bytes.set([0x7f, 0xf8]);
  else new DataView(bytes.buffer).setFloat64(0, value);
  return bytes;
}

const fromDouble = (bytes: Uint8Array): number | undefined =>
  bytes.length === 8 ? new DataView(bytes.buffer, bytes.byteOffset, 8).getFloat64(0) : undefined;

function sortedJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(sortedJson)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([name, inner]) => `${JSON.stringify(name)}:${sortedJson(inner)}`)}}`;
}

const isDate = (value: unknown): value is Date => value instanceof Date && !Number.isNaN(value.getTime());
const BOOLEANS = new Map([
  ['true', true],
  ['t', true],
  ['1', true],
  ['false', false],
  ['f', false],
  ['0', false],
]);

const TYPES: Record<Extract<ColumnType, string>, Type> = {
  string: {
    byte: 1,
    encode: (value) => (typeof value === 'string' && !/\p{Cs}/u.test(value) ? utf8(value) : undefined),
    decode: text,
    print: String,
    parse: String,
  },
  bytes: { byte: 2, encode: asBytes, decode: (bytes) => new Uint8Array(bytes), print: toBase64, parse: fromBase64 },
  number: {
    byte: 3,
    encode: (value, canonical) =>
      typeof value === 'number' ? double(canonical && value === 0 ? 0 : value) : undefined,
    decode: fromDouble,
    print: String,
    parse: (given) =>
      /^([+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|-?Infinity|NaN)$/i.test(given) ? Number(given) : undefined,
  },
  bigint: {
    byte: 4,
    encode: (value) => (typeof value === 'bigint' ? utf8(printInteger(value)) : undefined),
    decode: (bytes) => parseInteger(text(bytes)),
    print: String,
    parse: parseInteger,
  },
  boolean: {
    byte: 5,
    encode: (value) => (typeof value === 'boolean' ? Uint8Array.of(Number(value)) : undefined),
    decode: (bytes) => (bytes.length === 1 ? [false, true][bytes[0] ?? 0] : undefined),
    print: String,
    parse: (given) => BOOLEANS.get(given),
  },
  date: {
    byte: 6,
    encode: (value) => (isDate(value) ? double(value.getTime()) : undefined),
    decode: (bytes) => [new Date(fromDouble(bytes) ?? Number.NaN)].find(isDate),
    print: (value: Date) => value.toISOString(),
    // A time with no zone would depend on the machine that reads it.
    parse: (given) =>
      /^[+-]?\d{4,6}-\d\d-\d\d([T ][\d:.]+(Z|[+-]\d\d(:?\d\d)?))?$/.test(given)
        ? [new Date(given)].find(isDate)
        : undefined,
  },
  json: {
    byte: 7,
    encode(value, canonical) {
      const json = printJson(value);
      return json === undefined ? undefined : utf8(canonical ? sortedJson(JSON.parse(json)) : json);
    },
    decode: (bytes) => parseJson(text(bytes)),
    print: JSON.stringify,
    parse: parseJson,
  },
};

const BY_BYTE = new Map(Object.values(TYPES).map((type) => [type.byte, type]));

export function isColumnType(type: unknown): type is ColumnType {
  if (typeof type === 'string') return Object.hasOwn(TYPES, type);
  return typeof Object(type).encode === 'function' && typeof Object(type).decode === 'function';
}

function typeOf(type: ColumnType): Type {
  if (typeof type === 'string') return TYPES[type];
  return {
    byte: CUSTOM,
    encode: (value) => asBytes(type.encode(value)),
    decode: (bytes) => type.decode(new Uint8Array(bytes)),
    print: (value) => toBase64(type.encode(value)),
    parse: (given) => [fromBase64(given)].map((bytes) => bytes && type.decode(bytes))[0],
  };
}

/** Gives `undefined` in place of an error, whose message might quote the value. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OverLimit) throw error;
    return undefined;
  }
}

/** The type byte and the value. */
export function encodeValue(type: ColumnType, value: unknown, canonical: boolean): Uint8Array {
  const { byte, encode } = typeOf(type);
  if (typeof value === 'string') checkSize(value.length);
  const bytes = quietly(() => encode(value, canonical));
  checkSize(bytes?.length ?? 0);
  if (bytes) return concat([Uint8Array.of(byte), bytes]);
  const wanted = typeof type === 'string' ? `a valid ${type}` : 'a value that its codec can encode';
  throw new AcsError('invalid_argument', `It takes ${wanted}, which this ${typeof value} is not.`);
}

/** The length of an encoded value once it is padded. */
export function paddedLength(length: number, block: number | undefined): number {
  return block ? (Math.floor(length / block) + 1) * block : length;
}

export function pad(encoded: Uint8Array, block: number | undefined): Uint8Array {
  if (!block) return encoded;
  const padded = new Uint8Array(paddedLength(encoded.length, block));
  padded.set(encoded);
  padded[0] = (encoded[0] ?? 0) | PADDED;
  padded[encoded.length] = 0x80;
  return padded;
}

/** Decodes by the type byte. `type` matters only if it is a codec. */
export function decodeValue(plaintext: Uint8Array, type: ColumnType): unknown {
  const first = plaintext[0] ?? 0;
  const end = first & PADDED ? plaintext.findLastIndex((byte) => byte !== 0) : plaintext.length;
  const bytes = plaintext.subarray(1, end);
  const byte = first & ~PADDED;
  const stored = byte === CUSTOM ? (typeof type === 'string' ? TYPES.bytes : typeOf(type)) : BY_BYTE.get(byte);
  const isWhole = !(first & PADDED) || plaintext[end] === 0x80;
  const value = stored && isWhole ? quietly(() => stored.decode(bytes)) : undefined;
  if (value !== undefined) return value;
  throw new AcsError('invalid_format', `The value is genuine, but its type (${byte}) could not be decoded.`);
}

/** A value as it stands in a text column that is not encrypted. */
export function printValue(type: ColumnType, value: unknown): string {
  encodeValue(type, value, false);
  return typeOf(type).print(value as never);
}

/** The reverse, or `undefined`. What a driver has already made into a value of the type stays as it is. */
export function parseValue(type: ColumnType, stored: unknown): unknown {
  const { parse, encode } = typeOf(type);
  return quietly(() => (typeof stored === 'string' ? parse(stored) : encode(stored, false) && stored));
}
