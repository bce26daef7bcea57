// The text that a blind index hashes, which is Ruby's `to_s`. JavaScript cannot tell 5 from 5.0, or a date from a
// time, so the attribute's type decides.

import { isDate } from '@acs/format/internal';
import { invalid } from '../codec.js';
import { bytesOf, isTextOrBytes } from '../text.js';
import { isMidnight } from '../values/dates.js';
import { isDecimal, printDecimal, printFloat } from '../values/numbers.js';

/** The attribute types that can be indexed. */
export type BlindIndexType = 'string' | 'binary' | 'integer' | 'float' | 'decimal' | 'boolean' | 'date';

interface Printer {
  expected: string;
  /** Returns `undefined` for a value whose text in Ruby is not certain. */
  print(value: unknown): string | Uint8Array | undefined;
}

function printDate(value: unknown): string | undefined {
  if (!isDate(value) || !isMidnight(value)) return undefined;
  return /^\d{4}-\d\d-\d\d/.exec(value.toISOString())?.[0];
}

const text: Printer = {
  expected: 'text or bytes. For other values, set type',
  print: (value) => (isTextOrBytes(value) ? value : undefined),
};

/** How each type is printed. */
export const PRINTERS: Record<BlindIndexType, Printer> = {
  string: text,
  binary: text,
  integer: {
    expected: 'a safe integer or a bigint',
    print: (value) => (typeof value === 'bigint' || Number.isSafeInteger(value) ? String(value) : undefined),
  },
  float: { expected: 'a number', print: (value) => (typeof value === 'number' ? printFloat(value) : undefined) },
  decimal: {
    expected: 'digits as text, such as "19.90"',
    print: (value) => (isDecimal(value) ? printDecimal(value) : undefined),
  },
  boolean: { expected: 'true or false', print: (value) => (typeof value === 'boolean' ? String(value) : undefined) },
  date: { expected: 'a Date at midnight UTC, in the years 0 to 9999', print: printDate },
};

/** Returns the bytes to hash for a value, and throws if it is not of the type. */
export function valueText(value: unknown, type: BlindIndexType): Uint8Array {
  const printed = PRINTERS[type].print(value);
  if (printed === undefined) throw invalid(`A blind index of type ${type} takes ${PRINTERS[type].expected}.`);
  return bytesOf(printed);
}
