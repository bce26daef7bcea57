// What Ruby's `to_s` gives. JavaScript cannot tell 5 from 5.0, or a date from a time, so the attribute's type decides.

import { invalid } from '../codec.js';
import { bytesOf } from '../text.js';
import { isDay } from '../values/moments.js';
import { isDecimal, printDecimal, printFloat } from '../values/numbers.js';

export type BlindIndexType = 'string' | 'binary' | 'integer' | 'float' | 'decimal' | 'boolean' | 'date';

interface Printer {
  wanted: string;
  /** Gives `undefined` for a value whose text in Ruby is not certain. */
  print(value: unknown): string | Uint8Array | undefined;
}

export const isText = (value: unknown): value is string | Uint8Array =>
  typeof value === 'string' || value instanceof Uint8Array;

function printDate(value: unknown): string | undefined {
  if (!(value instanceof Date) || !isDay(value)) return undefined;
  return /^\d{4}-\d\d-\d\d/.exec(value.toISOString())?.[0];
}

const text: Printer = {
  wanted: 'text or bytes. For other values, set type',
  print: (value) => (isText(value) ? value : undefined),
};

export const PRINTERS: Record<BlindIndexType, Printer> = {
  string: text,
  binary: text,
  integer: {
    wanted: 'a safe integer or a bigint',
    print: (value) => (typeof value === 'bigint' || Number.isSafeInteger(value) ? String(value) : undefined),
  },
  float: { wanted: 'a number', print: (value) => (typeof value === 'number' ? printFloat(value) : undefined) },
  decimal: {
    wanted: 'digits as text, such as "19.90"',
    print: (value) => (isDecimal(value) ? printDecimal(value) : undefined),
  },
  boolean: { wanted: 'true or false', print: (value) => (typeof value === 'boolean' ? String(value) : undefined) },
  date: { wanted: 'a Date at midnight UTC, in the years 0 to 9999', print: printDate },
};

export function valueText(value: unknown, type: BlindIndexType): Uint8Array {
  const printed = PRINTERS[type].print(value);
  if (printed === undefined) throw invalid(`A blind index of type ${type} takes ${PRINTERS[type].wanted}.`);
  return bytesOf(printed);
}
