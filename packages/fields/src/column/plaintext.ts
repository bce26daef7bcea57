// The bytes that get encrypted: a type byte, the value, and optional padding. A reader needs no settings to decode them.

import { AcsError } from '@acs/crypto';
import { asBytes, concat, fromBase64, toBase64, utf8 } from '@acs/format/bytes';
import { fromUtf8, isDate } from '@acs/format/internal';
import { invalid } from '../checks.js';
import { checkSize, parseInteger, parseJson, printInteger, printJson, ValueTooLarge } from './limits.js';
import type { ColumnType } from './types.js';

const PADDED = 0x80;
const CUSTOM = 8;

interface Type {
  byte: number;
  /** `undefined` for a value of another type. A `canonical` encoding is the same for all equal values. */
  encode(value: unknown, canonical: boolean): Uint8Array | undefined;
  decode(bytes: Uint8Array): unknown;
  /** The value's text in a column that is not encrypted. `parse` returns `undefined` for any other text. */
  print(value: never): string;
  parse(text: string): unknown;
}

function toDouble(value: number): Uint8Array {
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

const isValidDate = (value: unknown): value is Date => isDate(value) && !Number.isNaN(value.getTime());
const validDate = (date: Date): Date | undefined => (isValidDate(date) ? date : undefined);
/** A time must have a zone, or its meaning would depend on the machine that reads it. */
const DATE_TEXT = /^[+-]?\d{4,6}-\d\d-\d\d([T ][\d:.]+(Z|[+-]\d\d(:?\d\d)?))?$/;
const BOOLEANS = new Map(Object.entries({ true: true, t: true, 1: true, false: false, f: false, 0: false }));

const TYPES: Record<Extract<ColumnType, string>, Type> = {
  string: {
    byte: 1,
    encode: (value) => (typeof value === 'string' && !/\p{Cs}/u.test(value) ? utf8(value) : undefined),
    decode: fromUtf8,
    print: String,
    parse: String,
  },
  bytes: { byte: 2, encode: asBytes, decode: (bytes) => new Uint8Array(bytes), print: toBase64, parse: fromBase64 },
  number: {
    byte: 3,
    encode: (value, canonical) =>
      typeof value === 'number' ? toDouble(canonical && value === 0 ? 0 : value) : undefined,
    decode: fromDouble,
    print: String,
    parse: (given) =>
      /^([+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|-?Infinity|NaN)$/i.test(given) ? Number(given) : undefined,
  },
  bigint: {
    byte: 4,
    encode: (value) => (typeof value === 'bigint' ? utf8(printInteger(value)) : undefined),
    decode: (bytes) => parseInteger(fromUtf8(bytes)),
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
    encode: (value) => (isValidDate(value) ? toDouble(value.getTime()) : undefined),
    decode: (bytes) => validDate(new Date(fromDouble(bytes) ?? Number.NaN)),
    print: (value: Date) => value.toISOString(),
    parse: (given) => (DATE_TEXT.test(given) ? validDate(new Date(given)) : undefined),
  },
  json: {
    byte: 7,
    encode(value, canonical) {
      const json = printJson(value);
      return json === undefined ? undefined : utf8(canonical ? sortedJson(JSON.parse(json)) : json);
    },
    decode: (bytes) => parseJson(fromUtf8(bytes)),
    print: JSON.stringify,
    parse: parseJson,
  },
};

const BY_BYTE = new Map(Object.values(TYPES).map((type) => [type.byte, type]));

/** Whether something is the name of a type, or a codec. */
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
    parse(given) {
      const bytes = fromBase64(given);
      return bytes && type.decode(bytes);
    },
  };
}

/** Returns `undefined` if `work` throws, since the error's message might quote the value. A limit's error is rethrown. */
function hidingErrors<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ValueTooLarge) throw error;
    return undefined;
  }
}

/** Returns the type byte followed by the value's bytes. */
export function encodeValue(type: ColumnType, value: unknown, canonical: boolean): Uint8Array {
  const { byte, encode } = typeOf(type);
  if (typeof value === 'string') checkSize(value.length);
  const bytes = hidingErrors(() => encode(value, canonical));
  checkSize(bytes?.length ?? 0);
  if (bytes) return concat([Uint8Array.of(byte), bytes]);
  const wanted = typeof type === 'string' ? `a valid ${type}` : 'a value that its codec can encode';
  throw invalid(`It takes ${wanted}, which this ${typeof value} is not.`);
}

/** The length of an encoded value once it is padded. */
export function paddedLength(length: number, block: number | undefined): number {
  return block ? (Math.floor(length / block) + 1) * block : length;
}

/** Pads to a multiple of `block` with 0x80 and then zeros, and sets the padding flag in the type byte. */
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
  const custom = typeof type === 'string' ? TYPES.bytes : typeOf(type);
  const stored = byte === CUSTOM ? custom : BY_BYTE.get(byte);
  const hasValidPadding = !(first & PADDED) || plaintext[end] === 0x80;
  const value = stored && hasValidPadding ? hidingErrors(() => stored.decode(bytes)) : undefined;
  if (value !== undefined) return value;
  throw new AcsError('invalid_format', `The value is genuine, but its type (${byte}) could not be decoded.`);
}

/** Returns a value's text for a column that is not encrypted. It throws for a value of another type. */
export function printValue(type: ColumnType, value: unknown): string {
  encodeValue(type, value, false);
  return typeOf(type).print(value as never);
}

/** Reverses `printValue`, or returns `undefined`. A value that the driver has already parsed is returned as it is. */
export function parseValue(type: ColumnType, stored: unknown): unknown {
  const { parse, encode } = typeOf(type);
  if (typeof stored === 'string') return hidingErrors(() => parse(stored));
  return hidingErrors(() => encode(stored, false)) ? stored : undefined;
}
