// Ruby has more types than JavaScript. What was read is remembered, so that it is written back as Ruby had it.

import { malformed } from '../codec.js';
import { checkLimit, MAX_SIZE, notPlain, sizeOf } from './data.js';
import { isDay } from './moments.js';
import { isDecimal } from './numbers.js';
import type { Writing } from './serializer.js';

/** `timestamp` is a date or time in YAML, which is given as its text. */
export type Kind = 'symbol' | 'float' | 'decimal' | 'date' | 'time' | 'timestamp';

/** An object as Marshal holds it: as bytes with instance variables, or as a list. */
export interface Dump {
  className: string;
  data: Uint8Array | unknown[];
  variables: [string, unknown][];
}

/** A value of a type that JavaScript lacks. A date or a time is held as milliseconds, since a `Date` can be changed. */
export class RubyValue {
  readonly kind: Kind;
  readonly value: string | number;
  readonly dump: Dump | undefined;

  constructor(kind: Kind, value: string | number, dump?: Dump) {
    this.kind = kind;
    this.value = value;
    this.dump = dump;
  }
}

/** What else a hash had. */
export interface Traits {
  /** Whether it was a HashWithIndifferentAccess. */
  isIndifferent?: boolean;
  /** What it gives for a key that it lacks. */
  fallback?: unknown;
}

export const INDIFFERENT_HASH = 'ActiveSupport::HashWithIndifferentAccess';

/** Which new keys are written as symbols: all, none, or those listed. */
export type SymbolKeys = boolean | readonly string[];

const readKeys = new WeakMap<object, Map<string, unknown>>();
const readValues = new WeakMap<object, Map<string | number, RubyValue>>();
const readDates = new WeakMap<Date, RubyValue>();
const readTraits = new WeakMap<object, Traits>();

export const traitsOf = (hash: object): Traits => readTraits.get(hash) ?? {};

export function withTraits(hash: object, traits: Traits): object {
  readTraits.set(hash, { ...traitsOf(hash), ...traits });
  return hash;
}

/** The nearest value that JavaScript has. */
export function unwrap(item: unknown): unknown {
  if (!(item instanceof RubyValue)) return item;
  if (item.kind !== 'date' && item.kind !== 'time') return item.value;
  const date = new Date(item.value);
  readDates.set(date, item);
  return date;
}

/** Notes what a hash or an array had at a key or an index. */
export function remember(collection: object, at: string | number, item: unknown): void {
  if (item instanceof RubyValue) readValues.set(collection, (readValues.get(collection) ?? new Map()).set(at, item));
}

export function arrayOf(items: unknown[]): unknown[] {
  const array = items.map(unwrap);
  for (const [at, item] of items.entries()) remember(array, at, item);
  return array;
}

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

function nameOf(key: unknown): string {
  const plain = unwrap(key);
  // Ruby tags even ASCII as binary when it comes from a socket or a file.
  if (plain instanceof Uint8Array && plain.every((byte) => byte < 128)) return Buffer.from(plain).toString();
  if (typeof plain === 'object' && plain !== null) throw notPlain('key of a hash');
  return String(plain);
}

function hashOf(pairs: [unknown, unknown][]): object {
  const named = pairs.map(([key, value]) => ({ name: nameOf(key), key, value }));
  const keys = new Map(named.map(({ name, key }) => [name, key instanceof Uint8Array ? name : key]));
  if (keys.size < pairs.length) throw malformed('Two keys of a hash are the same as text. Read it with decryptBytes.');
  // This defines properties, so that `__proto__` is a key like any other.
  const hash = Object.fromEntries(named.map(({ name, value }) => [name, unwrap(value)]));
  readKeys.set(hash, keys);
  for (const { name, value } of named) remember(hash, name, value);
  return hash;
}

const FITS: Partial<Record<Kind, (value: unknown) => boolean>> = {
  symbol: (value) => typeof value === 'string',
  float: (value) => typeof value === 'number',
  decimal: isDecimal,
};

/** A value as Ruby should get it. It takes the type of what `was` in its place, if it fits that. */
export function asRuby(value: unknown, was?: RubyValue): unknown {
  if (value instanceof Date) {
    const own = readDates.get(value);
    if (own?.value === value.getTime()) return own;
    return new RubyValue((own ?? was)?.kind === 'date' && isDay(value) ? 'date' : 'time', value.getTime());
  }
  if (!was || was.kind === 'date' || was.kind === 'time') return value;
  if (Object.is(was.value, value)) return was;
  return FITS[was.kind]?.(value) ? new RubyValue(was.kind, value as string | number) : value;
}

/** An item may have moved, so it is known by its value. */
export function itemsOf(array: unknown[]): unknown[] {
  const values = readValues.get(array);
  const byValue = new Map<unknown, RubyValue>([...(values?.values() ?? [])].map((one) => [one.value, one]));
  const left = new Map<unknown, number>();
  const stayed = (at: number): boolean => values?.has(at) === true && Object.is(values.get(at)?.value, array[at]);
  for (const [at, { value }] of values ?? []) if (!stayed(at as number)) left.set(value, (left.get(value) ?? 0) + 1);
  return Array.from(array, (value, at) => {
    if (stayed(at)) return asRuby(value, values?.get(at));
    const moved = left.get(value) ?? 0;
    if (moved > 0) left.set(value, moved - 1);
    return asRuby(value, moved > 0 ? byValue.get(value) : undefined);
  });
}

/** The value of a hash at a key, as Ruby should get it. */
export const valueAt = (hash: object, name: string): unknown =>
  asRuby((hash as Record<string, unknown>)[name], readValues.get(hash)?.get(name));

export function keyAt(hash: object, name: string, symbolKeys: SymbolKeys): unknown {
  const keys = readKeys.get(hash);
  if (keys?.has(name)) return keys.get(name);
  const isSymbol = typeof symbolKeys === 'boolean' ? symbolKeys : symbolKeys.includes(name);
  return isSymbol && !traitsOf(hash).isIndifferent ? new RubyValue('symbol', name) : name;
}

/** JavaScript lists such keys first, and in rising order, wherever they were put. */
const isIndex = (name: string): boolean => /^(0|[1-9]\d{0,9})$/.test(name) && Number(name) < 2 ** 32 - 1;

/** The names in a hash that have a value, in Ruby's order as far as that is known. */
export function namesOf(hash: object, { doubt }: Writing): string[] {
  const names = Object.keys(hash).filter((name) => (hash as Record<string, unknown>)[name] !== undefined);
  if (names.length < 2 || !names.some(isIndex)) return names;
  const known = readKeys.get(hash) ?? new Map<string, unknown>();
  const [present, added] = [new Set(names), names.filter((name) => !known.has(name))];
  if (added.some(isIndex)) doubt('JavaScript does not keep the order of keys that are whole numbers');
  return [...[...known.keys()].filter((name) => present.has(name)), ...added];
}

export const pairsOf = (hash: object, writing: Writing): [unknown, unknown][] =>
  namesOf(hash, writing).map((name) => [keyAt(hash, name, writing.symbolKeys), valueAt(hash, name)]);
