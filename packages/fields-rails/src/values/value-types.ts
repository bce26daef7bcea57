// The plaintext of each attribute type, for Lockbox and for Active Record.

import { isExactNumber } from '@acs/fields/internal';
import { utf8 } from '@acs/format/bytes';
import { isPlainObject } from '@acs/format/internal';
import { asBuffer, bytesOf, decodeString, textOf } from '../text.js';
import { numberIfSafe, parseInteger } from './data.js';
import { dateOf, isExactDate, printTime, TIMESTAMP } from './dates.js';
import { firstDecimal, firstFloat, firstJson, firstYaml } from './first-release.js';
import { inet } from './inet.js';
import { hasExactNumbers, readJson, writeJson } from './json.js';
import { digitsIn, isDecimal, printDecimal, printFloat } from './numbers.js';
import type { ValueType, WriteOptions } from './serializer.js';
import { readYaml } from './yaml/reader.js';
import { writeYaml } from './yaml/writer.js';

type Print = (value: unknown, options: WriteOptions) => string | undefined;

const textType = (parse: (text: string) => unknown, print: Print): ValueType => ({
  read: (bytes) => parse(asBuffer(bytes).toString()),
  write(value, options) {
    const text = print(value, options);
    return text === undefined ? undefined : utf8(text);
  },
});

const dateType = (print: (date: Date, given: unknown) => string): ValueType => ({
  ...textType(dateOf, (value) => {
    const date = dateOf(value);
    return date && print(date, value);
  }),
  isExact: (bytes) => isExactDate(textOf(bytes)),
});

function matching(pattern: RegExp, value: unknown): string | undefined {
  return typeof value === 'string' && pattern.test(value) ? value : undefined;
}

const integerOf = (value: unknown): bigint | undefined =>
  typeof value === 'bigint' || Number.isSafeInteger(value) || matching(/^-?\d+$/, value)
    ? BigInt(parseInteger(String(value)))
    : undefined;

const BOOLEANS = new Map(Object.entries({ true: true, t: true, 1: true, false: false, f: false, 0: false }));
const boolean = (yes: string, no: string): ValueType => ({
  read: (bytes) => BOOLEANS.get(asBuffer(bytes).toString()),
  write(value) {
    if (typeof value !== 'boolean') return undefined;
    return utf8(value ? yes : no);
  },
});

const yaml = (fits: (value: unknown) => boolean): ValueType => ({
  read: readYaml,
  write: (value, options) => (fits(value) ? writeYaml(value, options) : undefined),
  writeAsFirstRelease: firstYaml,
});

function eightBytes(write: (bytes: Buffer) => void): Uint8Array {
  const bytes = Buffer.alloc(8);
  write(bytes);
  return bytes;
}

/** Trailing zeros are dropped only from a deterministic value, which must match Ruby's text. */
function decimalText(value: unknown, { isDeterministic, mayDiffer }: WriteOptions): string | undefined {
  const text = typeof value === 'object' ? value : String(value);
  if (!isDecimal(text)) return undefined;
  if (typeof value === 'number' && digitsIn(value) > 15)
    mayDiffer('Rails rounds a float that has so many digits; give text');
  return isDeterministic || /\de/.test(text) ? printDecimal(text) : text.replace(/^-?\d+$/, '$&.0');
}

type SharedType = 'string' | 'binary' | 'date' | 'decimal' | 'json';

const shared: Record<SharedType, ValueType> = {
  string: { read: decodeString, write: bytesOf },
  binary: { read: (bytes) => new Uint8Array(bytes), write: bytesOf },
  date: dateType((date) => date.toISOString().slice(0, 10)),
  decimal: {
    ...textType((text) => (isDecimal(text) ? text : undefined), decimalText),
    writeAsFirstRelease: firstDecimal,
  },
  json: {
    read: readJson,
    write: writeJson,
    writeAsFirstRelease: (value) => firstJson(value, true),
    isExact: hasExactNumbers,
  },
};

/** Lockbox's types. */
export type LockboxType =
  SharedType | 'integer' | 'float' | 'boolean' | 'datetime' | 'time' | 'hash' | 'array' | 'inet';

/** The plaintext of each of Lockbox's types. */
export const LOCKBOX_TYPES: Record<LockboxType, ValueType> = {
  ...shared,
  integer: {
    read: (bytes) => (bytes.length === 8 ? numberIfSafe(asBuffer(bytes).readBigInt64BE()) : undefined),
    write(value) {
      const integer = integerOf(value);
      if (integer === undefined || BigInt.asIntN(64, integer) !== integer) return undefined;
      return eightBytes((bytes) => bytes.writeBigInt64BE(integer));
    },
  },
  float: {
    read: (bytes) => (bytes.length === 8 ? asBuffer(bytes).readDoubleBE() : undefined),
    write: (value) => (typeof value === 'number' ? eightBytes((bytes) => bytes.writeDoubleBE(value)) : undefined),
  },
  boolean: boolean('t', 'f'),
  datetime: dateType((date, given) => {
    const fraction = typeof given === 'string' ? TIMESTAMP.exec(given)?.[3] : undefined;
    const belowMilliseconds = fraction?.slice(3) ?? '';
    return date.toISOString().replace('Z', `${belowMilliseconds.padEnd(6, '0')}Z`);
  }),
  time: textType(
    (text) => matching(/^\d\d:\d\d:\d\d(\.\d+)?$/, text),
    (value) =>
      matching(/^([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{1,9})?$/, value)
        ?.padEnd(9, '.')
        .padEnd(18, '0'),
  ),
  hash: yaml(isPlainObject),
  array: yaml(Array.isArray),
  inet,
};

/** Active Record's types, and its JSON and YAML coders. */
export type ActiveRecordType = SharedType | 'text' | 'integer' | 'float' | 'boolean' | 'datetime' | 'time' | 'yaml';

/** Rails stores a time of day as a Time on 1 January 2000, which its zone may move to another day in UTC. */
function timeText(value: unknown, { isDeterministic, mayDiffer }: WriteOptions): unknown {
  if (!isDeterministic) return value;
  const [, clock, seconds = ':00'] = /^(\d\d?:\d\d)(?:(:\d\d)(?:\.\d+)?)?$/.exec(String(value)) ?? [];
  const date = dateOf(clock ? `2000-01-01 ${clock.padStart(5, '0')}${seconds}` : value);
  const text = date && matching(clock ? /^2000-01-01/ : /^(1999-12-31|2000-01-0[12])/, printTime(date));
  if (!text) mayDiffer('it is no time of day such as 13:14:15');
  return text ?? value;
}

/** The plaintext of each of Active Record's types. */
export const ACTIVE_RECORD_TYPES: Record<ActiveRecordType, ValueType> = {
  ...shared,
  text: shared.string,
  time: {
    read: decodeString,
    write: (value, options) => bytesOf(timeText(value, options)),
    writeAsFirstRelease: bytesOf,
  },
  integer: textType(
    (text) => (/^-?\d+$/.test(text) ? parseInteger(text) : undefined),
    (value) => integerOf(value)?.toString(),
  ),
  float: {
    ...textType(
      (text) => (isDecimal(text) ? Number(text) : undefined),
      (value) => (typeof value === 'number' ? printFloat(value) : undefined),
    ),
    writeAsFirstRelease: firstFloat,
    isExact: (bytes) => isExactNumber(textOf(bytes)),
  },
  // Under a scheme in `previous:`, Rails casts a boolean as it does a string.
  boolean: { ...boolean('true', 'false'), writeAlternative: boolean('t', 'f').write },
  datetime: dateType(printTime),
  yaml: yaml(() => true),
};
