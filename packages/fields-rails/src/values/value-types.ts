// The plaintext of each attribute type, for Lockbox and for Active Record.

import { isExactNumber } from '@acs/fields/internal';
import { utf8 } from '@acs/format/bytes';
import { bytesOf, decodeString, textOf, view } from '../text.js';
import { isHash, narrow, parseInteger } from './data.js';
import { firstDecimal, firstFloat, firstJson, firstYaml } from './first-release.js';
import { inet } from './inet.js';
import { fitsNumbers, readJson, writeJson } from './json.js';
import { dateOf, fitsDate, MOMENT, printTime } from './moments.js';
import { digitsIn, isDecimal, printDecimal, printFloat } from './numbers.js';
import type { Type, Writing } from './serializer.js';
import { readYaml } from './yaml/reader.js';
import { writeYaml } from './yaml/writer.js';

const textual = (
  parse: (text: string) => unknown,
  print: (value: unknown, writing: Writing) => string | undefined,
): Type => ({
  read: (bytes) => parse(view(bytes).toString()),
  write: (value, writing) => [print(value, writing)].map((text) => (text === undefined ? text : utf8(text)))[0],
});

const moment = (print: (date: Date, given: unknown) => string): Type => ({
  ...textual(dateOf, (value) => [dateOf(value)].map((date) => date && print(date, value))[0]),
  isExact: (bytes) => fitsDate(textOf(bytes)),
});

function matching(pattern: RegExp, value: unknown): string | undefined {
  return typeof value === 'string' && pattern.test(value) ? value : undefined;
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
  write: (value, writing) => (fits(value) ? writeYaml(value, writing) : undefined),
  writeAsFirstRelease: firstYaml,
});

function eightBytes(write: (bytes: Buffer) => void): Uint8Array {
  const bytes = Buffer.alloc(8);
  write(bytes);
  return bytes;
}

/** Only a value that must match loses the zeros at its end. */
function decimalText(value: unknown, { isDeterministic, doubt }: Writing): string | undefined {
  const text = typeof value === 'object' ? value : String(value);
  if (!isDecimal(text)) return undefined;
  if (typeof value === 'number' && digitsIn(value) > 15)
    doubt('Rails rounds a float that has so many digits; give text');
  return isDeterministic || /\de/.test(text) ? printDecimal(text) : text.replace(/^-?\d+$/, '$&.0');
}

type SharedType = 'string' | 'binary' | 'date' | 'decimal' | 'json';

const shared: Record<SharedType, Type> = {
  string: { read: decodeString, write: bytesOf },
  binary: { read: (bytes) => new Uint8Array(bytes), write: bytesOf },
  date: moment((date) => date.toISOString().slice(0, 10)),
  decimal: {
    ...textual((text) => (isDecimal(text) ? text : undefined), decimalText),
    writeAsFirstRelease: firstDecimal,
  },
  json: {
    read: readJson,
    write: writeJson,
    writeAsFirstRelease: (value) => firstJson(value, true),
    isExact: fitsNumbers,
  },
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
  datetime: moment((date, given) => {
    const finer = (typeof given === 'string' && MOMENT.exec(given)?.[3]?.slice(3)) || '';
    return date.toISOString().replace('Z', `${finer.padEnd(6, '0')}Z`);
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

/** Rails stores a time of day as a Time on 1 January 2000, which its zone may move to another day in UTC. */
function timeText(value: unknown, { isDeterministic, doubt }: Writing): unknown {
  if (!isDeterministic) return value;
  const [, clock, seconds = ':00'] = /^(\d\d?:\d\d)(?:(:\d\d)(?:\.\d+)?)?$/.exec(String(value)) ?? [];
  const date = dateOf(clock ? `2000-01-01 ${clock.padStart(5, '0')}${seconds}` : value);
  const text = date && matching(clock ? /^2000-01-01/ : /^(1999-12-31|2000-01-0[12])/, printTime(date));
  if (!text) doubt('it is no time of day such as 13:14:15');
  return text ?? value;
}

export const ACTIVE_RECORD_TYPES: Record<ActiveRecordType, Type> = {
  ...shared,
  text: shared.string,
  time: {
    read: decodeString,
    write: (value, writing) => bytesOf(timeText(value, writing)),
    writeAsFirstRelease: bytesOf,
  },
  integer: textual(
    (text) => (/^-?\d+$/.test(text) ? parseInteger(text) : undefined),
    (value) => integerOf(value)?.toString(),
  ),
  float: {
    ...textual(
      (text) => (isDecimal(text) ? Number(text) : undefined),
      (value) => (typeof value === 'number' ? printFloat(value) : undefined),
    ),
    writeAsFirstRelease: firstFloat,
    isExact: (bytes) => isExactNumber(textOf(bytes)),
  },
  // Under a scheme in `previous:`, Rails casts a boolean as it does a string.
  boolean: { ...boolean('true', 'false'), writeOtherwise: boolean('t', 'f').write },
  datetime: moment(printTime),
  yaml: yaml(() => true),
};
