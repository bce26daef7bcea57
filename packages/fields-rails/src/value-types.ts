// The plaintext of each attribute type, for Lockbox and for Active Record.

import { isIPv4, isIPv6, SocketAddress } from 'node:net';
import { concat, utf8 } from '@acs/crypto/internal';
import { invalid, malformed } from './codec.js';
import { isHash, narrow, parseInteger, type SymbolKeys } from './data.js';
import { readJson, writeJson } from './json.js';
import { bytesOf, decodeString, view } from './text.js';
import { readYaml, writeYaml } from './yaml.js';

/** Each gives `undefined` for what is not of the type. */
interface Type {
  read(bytes: Uint8Array, encoding?: string): unknown;
  write(value: unknown, symbolKeys: SymbolKeys): Uint8Array | undefined;
}

const textual = (parse: (text: string) => unknown, print: (value: unknown) => string | undefined): Type => ({
  read: (bytes) => parse(view(bytes).toString()),
  write: (value) => [print(value)].map((text) => (text === undefined ? text : utf8(text)))[0],
});

function matching(pattern: RegExp, value: unknown): string | undefined {
  return typeof value === 'string' && pattern.test(value) ? value : undefined;
}

const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d)(?:\.(\d{1,9}))? ?(Z|UTC|[+-]\d\d:?\d\d)?)?$/;

/** A time with no zone is in UTC, as Rails stores it. */
function dateOf(value: unknown): Date | undefined {
  if (value instanceof Date) return value.getUTCFullYear() >= 0 && value.getUTCFullYear() <= 9999 ? value : undefined;
  const [, day, time = '00:00:00', fraction = '', zone = 'Z'] = (typeof value === 'string' && MOMENT.exec(value)) || [];
  // The engine would take 30 February for a day in March.
  if (!day || new Date(day).getUTCDate() !== Number(day.slice(8))) return undefined;
  return dateOf(new Date(`${day}T${time}.${fraction.padEnd(3, '0').slice(0, 3)}${zone.replace('UTC', 'Z')}`));
}

const integerOf = (value: unknown): bigint | undefined =>
  typeof value === 'bigint' || Number.isSafeInteger(value) || matching(/^-?\d+$/, value)
    ? BigInt(parseInteger(String(value)))
    : undefined;

const TRUTHS = new Map(['true', 't', '1', 'false', 'f', '0'].map((word, at) => [word, at < 3]));
const boolean = (yes: string, no: string): Type =>
  textual(
    (text) => TRUTHS.get(text),
    (value) => (typeof value === 'boolean' ? (value ? yes : no) : undefined),
  );

const yaml = (fits: (value: unknown) => boolean): Type => ({
  read: readYaml,
  write: (value, symbolKeys) => (fits(value) ? writeYaml(value, symbolKeys) : undefined),
});

function eightBytes(write: (bytes: Buffer) => void): Uint8Array {
  const bytes = Buffer.alloc(8);
  write(bytes);
  return bytes;
}

/** A family byte, the prefix's length, and 16 bytes of address. */
const inet: Type = {
  read(bytes) {
    const [family = 2, prefix] = bytes;
    if (bytes.length !== 18 || family > 1) return undefined;
    const groups = view(bytes)
      .toString('hex', 2)
      .replace(/.{4}(?!$)/g, '$&:');
    const address = family
      ? new SocketAddress({ address: groups, family: 'ipv6' }).address
      : bytes.subarray(2, 6).join('.');
    return prefix === (family ? 128 : 32) ? address : `${address}/${prefix}`;
  },
  write(value) {
    const [, address = '', prefix] = (typeof value === 'string' && /^([\da-f:.]+)(?:\/(\d+))?$/i.exec(value)) || [];
    const bits = isIPv4(address) ? 32 : 128;
    if ((bits === 128 && !isIPv6(address)) || Number(prefix) > bits) return undefined;
    const head = Uint8Array.of(Number(bits === 128), Number(prefix ?? bits));
    if (bits === 32) return concat([head, Uint8Array.from(address.split('.'), Number), new Uint8Array(12)]);
    // A URL spells an embedded IPv4 address in hex.
    const [left = '', right = ''] = new URL(`http://[${address}]`).hostname
      .slice(1, -1)
      .split('::')
      .map((half) =>
        half
          .split(':')
          .map((group) => group.padStart(4, '0'))
          .join(''),
      );
    return concat([head, Buffer.from(left + right.padStart(32 - left.length, '0'), 'hex')]);
  },
};

type SharedType = 'string' | 'binary' | 'date' | 'decimal' | 'json';

const shared: Record<SharedType, Type> = {
  string: { read: decodeString, write: bytesOf },
  binary: { read: (bytes) => new Uint8Array(bytes), write: bytesOf },
  date: textual(dateOf, (value) => dateOf(value)?.toISOString().slice(0, 10)),
  decimal: textual(
    (text) => matching(/^-?(\d+(\.\d+)?(e[-+]?\d+)?|Infinity|NaN)$/, text),
    (value) =>
      matching(/^-?(\d+(\.\d+)?|Infinity|NaN)$/, typeof value === 'object' ? value : String(value))?.replace(
        /^-?\d+$/,
        '$&.0',
      ),
  ),
  json: { read: readJson, write: (value) => writeJson(value, true) },
};

/** Lockbox's types. */
export type LockboxType =
  SharedType | 'integer' | 'float' | 'boolean' | 'datetime' | 'time' | 'hash' | 'array' | 'inet';

export const LOCKBOX_TYPES: Record<LockboxType, Type> = {
  ...shared,
  integer: {
    read: (bytes) => (bytes.length === 8 ? narrow(view(bytes).readBigInt64BE()) : undefined),
    write(value) {
      const integer = integerOf(value);
      if (integer === undefined || BigInt.asIntN(64, integer) !== integer) return undefined;
      return eightBytes((bytes) => bytes.writeBigInt64BE(integer));
    },
  },
  float: {
    read: (bytes) => (bytes.length === 8 ? view(bytes).readDoubleBE() : undefined),
    write: (value) => (typeof value === 'number' ? eightBytes((bytes) => bytes.writeDoubleBE(value)) : undefined),
  },
  boolean: boolean('t', 'f'),
  datetime: textual(dateOf, (value) => {
    const finer = (typeof value === 'string' && MOMENT.exec(value)?.[3]?.slice(3)) || '';
    return dateOf(value)
      ?.toISOString()
      .replace('Z', `${finer.padEnd(6, '0')}Z`);
  }),
  time: textual(
    (text) => matching(/^\d\d:\d\d:\d\d(\.\d+)?$/, text),
    (value) =>
      matching(/^([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{1,9})?$/, value)
        ?.padEnd(9, '.')
        .padEnd(18, '0'),
  ),
  hash: yaml(isHash),
  array: yaml(Array.isArray),
  inet,
};

/** Active Record's types, and its JSON and YAML coders. */
export type ActiveRecordType = SharedType | 'text' | 'integer' | 'float' | 'boolean' | 'datetime' | 'time' | 'yaml';

/** As Ruby's `Float#to_s`. */
function printFloat(value: number): string {
  const size = Math.abs(value);
  const text = size >= 1e16 || (size > 0 && size < 1e-4) ? value.toExponential() : String(value);
  return text.replace(/^(-?\d+)(e|$)/, '$1.0$2').replace(/e-(\d)$/, 'e-0$1');
}

export const ACTIVE_RECORD_TYPES: Record<ActiveRecordType, Type> = {
  ...shared,
  text: shared.string,
  time: shared.string,
  integer: textual(
    (text) => (/^-?\d+$/.test(text) ? parseInteger(text) : undefined),
    (value) => integerOf(value)?.toString(),
  ),
  float: textual(
    (text) => (/^-?(\d+(\.\d+)?(e[-+]?\d+)?|Infinity|NaN)$/.test(text) ? Number(text) : undefined),
    (value) => (typeof value === 'number' ? printFloat(value) : undefined),
  ),
  boolean: boolean('true', 'false'),
  datetime: textual(dateOf, (value) =>
    dateOf(value)
      ?.toISOString()
      .replace(/T(.{8}).+/, ' $1 UTC'),
  ),
  yaml: yaml(() => true),
};

/** One type's plaintext. Both throw for what is not of the type. */
export interface Serializer {
  read(bytes: Uint8Array, encoding?: string): unknown;
  write(value: unknown): Uint8Array;
}

export function serializer<Name extends string>(
  types: Record<Name, Type>,
  name: Name,
  symbolKeys: SymbolKeys = false,
): Serializer {
  return {
    read(bytes, encoding) {
      const value = types[name].read(bytes, encoding);
      if (value === undefined) throw malformed(`The plaintext is no ${name}. Check the attribute's type.`);
      return value;
    },
    write(value) {
      const bytes = types[name].write(value, symbolKeys);
      if (!bytes) throw invalid(`It takes a valid ${name}, which this ${typeof value} is not.`);
      return bytes;
    },
  };
}
