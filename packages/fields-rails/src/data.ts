// Plain data, as Marshal, JSON and YAML give and take it, and the limits that they share.

import { AcsError } from '@acs/crypto';
import { invalid, malformed } from './codec.js';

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

/** A symbol, until it is put in its place as a string. */
export class RubySymbol {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

export const unwrap = (item: unknown): unknown => (item instanceof RubySymbol ? item.name : item);
export const narrow = (integer: bigint): number | bigint =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;

/** Whether each key of a hash that was read was a symbol, so that Ruby still finds `hash[:key]` once it is written back. */
const keyKinds = new WeakMap<object, Map<string, boolean>>();

/** Gives what makes the hashes of one document. A link or an alias can repeat a long key, so all are counted together. */
export function hashMaker(): (pairs: [unknown, unknown][]) => object {
  let size = 0;
  return (pairs) => {
    for (const [key] of pairs) {
      size += sizeOf(unwrap(key));
      checkLimit(size, MAX_SIZE, 'bytes');
    }
    return pairs.length > 0 ? hashOf(pairs) : {};
  };
}

function sizeOf(value: unknown): number {
  if (typeof value === 'bigint') return value.toString(16).length;
  return typeof value === 'string' || value instanceof Uint8Array ? value.length : 0;
}

function hashOf(pairs: [unknown, unknown][]): object {
  const kinds = new Map<string, boolean>();
  const entries = pairs.map(([key, value]) => {
    const plain = unwrap(key);
    // Ruby tags even ASCII as binary when it comes from a socket or a file.
    const name =
      plain instanceof Uint8Array && plain.every((byte) => byte < 128) ? Buffer.from(plain).toString() : plain;
    if (typeof name === 'object' && name !== null) throw notPlain('key of a hash');
    kinds.set(String(name), key instanceof RubySymbol);
    return [String(name), unwrap(value)];
  });
  if (kinds.size < pairs.length) throw malformed('Two keys of a hash are the same as text. Read it with decryptBytes.');
  // This defines properties, so that `__proto__` is a key like any other.
  const hash = Object.fromEntries(entries);
  keyKinds.set(hash, kinds);
  return hash;
}

/** Which other keys are written as symbols: all, none, or those listed. */
export type SymbolKeys = boolean | readonly string[];

export function pairsOf(hash: object, symbolKeys: SymbolKeys): [string | RubySymbol, unknown][] {
  const isSymbol = (key: string): boolean =>
    keyKinds.get(hash)?.get(key) ?? (typeof symbolKeys === 'boolean' ? symbolKeys : symbolKeys.includes(key));
  return Object.entries(hash)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [isSymbol(key) ? new RubySymbol(key) : key, value]);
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
    else if (value !== null && !['undefined', 'number', 'boolean'].includes(typeof value))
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
