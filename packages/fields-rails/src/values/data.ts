// Plain data, as Marshal, JSON and YAML read and write it, and the limits that they share.

import { AcsError } from '@acs/crypto';
import { isDate, isPlainObject } from '@acs/format/internal';
import { invalid } from '../codec.js';
import { isTextOrBytes } from '../text.js';

export const MAX_DEPTH = 100;
export const MAX_ITEMS = 1_000_000;
export const MAX_SIZE: number = 16 * 1024 * 1024;

type LimitCheck = (amount: number, limit: number, unit: string) => void;

/** Makes a check that throws for an amount over its limit. `describe` makes the message from text like "100 levels". */
export function limitCheck(describe: (limit: string) => string): LimitCheck {
  return (amount, limit, unit) => {
    if (amount > limit) throw new AcsError('limit_exceeded', describe(`${limit} ${unit}`));
  };
}

/** Checks a limit on a plaintext, or on the data for one. */
export const checkLimit: LimitCheck = limitCheck((limit) => `The data has more than ${limit}. Use its bytes instead.`);

/** The error for a plaintext that holds a Ruby object. */
export function notPlain(format: string): AcsError {
  return new AcsError(
    'unsupported',
    `The ${format} holds more than plain data, such as a Ruby object. Read it with decryptBytes.`,
  );
}

/** Returns an integer as a number if that is exact, and otherwise as a bigint. */
export const numberIfSafe = (integer: bigint): number | bigint =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;

/** Roughly how many bytes a scalar takes. It is 0 for one of a fixed size. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'bigint') return value.toString(16).length;
  return isTextOrBytes(value) ? value.length : 0;
}

/** Checks that data is plain and within the limits. A link or an alias counts as a copy, since it is written as one. */
export function checkData<T>(data: T): T {
  let items = 0;
  let size = 0;
  function visit(value: unknown, depth: number): void {
    checkLimit(depth, MAX_DEPTH, 'levels');
    items += 1;
    checkLimit(items, MAX_ITEMS, 'items');
    if (isTextOrBytes(value) || typeof value === 'bigint') size += sizeOf(value);
    else if (Array.isArray(value)) for (const item of value) visit(item, depth + 1);
    else if (isPlainObject(value)) for (const item of Object.entries(value).flat()) visit(item, depth + 1);
    else if (value !== null && !isDate(value) && !['undefined', 'number', 'boolean'].includes(typeof value))
      throw invalid('It takes plain data: null, booleans, numbers, text, bytes, arrays and plain objects.');
    checkLimit(size, MAX_SIZE, 'bytes');
  }
  visit(data, 0);
  return data;
}

/** The most digits in a number. Converting an integer takes more than linear time. */
export const MAX_DIGITS = 10_000;

/** Parses an integer exactly, up to `MAX_DIGITS`. `prefix` names another base, as `0x` does. */
export function parseInteger(digits: string, isNegative = false, prefix = ''): number | bigint {
  checkLimit(digits.length, MAX_DIGITS, 'digits in a number');
  const integer = BigInt(prefix + digits);
  return numberIfSafe(isNegative ? -integer : integer);
}
