// Plain data, as Marshal, JSON and YAML give and take it, and the limits that they share.

import { AcsError } from '@acs/crypto';
import { invalid } from '../codec.js';

export const MAX_DEPTH = 100;
export const MAX_ITEMS = 1_000_000;
export const MAX_SIZE: number = 16 * 1024 * 1024;

export function checkLimit(amount: number, limit: number, unit: string): void {
  if (amount > limit)
    throw new AcsError('limit_exceeded', `The data has more than ${limit} ${unit}. Use its bytes instead.`);
}

export function notPlain(format: string): AcsError {
  return new AcsError(
    'unsupported',
    `The ${format} holds more than plain data, such as a Ruby object. Read it with decryptBytes.`,
  );
}

export const narrow = (integer: bigint): number | bigint =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;

export function sizeOf(value: unknown): number {
  if (typeof value === 'bigint') return value.toString(16).length;
  return typeof value === 'string' || value instanceof Uint8Array ? value.length : 0;
}

export function isHash(value: unknown): value is object {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** Checks that data is plain and within the limits. A link or an alias counts as a copy, which is what it costs later. */
export function checkData<T>(data: T): T {
  let items = 0;
  let size = 0;
  function visit(value: unknown, depth: number): void {
    checkLimit(depth, MAX_DEPTH, 'levels');
    checkLimit(++items, MAX_ITEMS, 'items');
    if (typeof value === 'string' || typeof value === 'bigint' || value instanceof Uint8Array) size += sizeOf(value);
    else if (Array.isArray(value)) for (const item of value) visit(item, depth + 1);
    else if (isHash(value)) for (const item of Object.entries(value).flat()) visit(item, depth + 1);
    else if (value !== null && !(value instanceof Date) && !['undefined', 'number', 'boolean'].includes(typeof value))
      throw invalid('It takes plain data: null, booleans, numbers, text, bytes, arrays and plain objects.');
    checkLimit(size, MAX_SIZE, 'bytes');
  }
  visit(data, 0);
  return data;
}

/** Converting an integer takes more than linear time. */
export const MAX_DIGITS = 10_000;

export function parseInteger(digits: string): number | bigint {
  checkLimit(digits.length, MAX_DIGITS, 'digits in a number');
  return narrow(BigInt(digits));
}
