// Ruby has more types than JavaScript. What was read is remembered, so that it is written back as Ruby had it.

import { isBytes, isDate } from '@acs/format/internal';
import { malformed } from '../codec.js';
import { checkLimit, MAX_SIZE, notPlain, sizeOf } from './data.js';
import { isMidnight } from './dates.js';
import { isDecimal } from './numbers.js';
import type { SymbolKeys, WriteOptions } from './serializer.js';

/** `timestamp` is a date or time in YAML, which is returned as its text. */
type Kind = 'symbol' | 'float' | 'decimal' | 'date' | 'time' | 'timestamp';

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

/** What a Ruby hash has besides its pairs. */
interface Traits {
  /** Whether it was a HashWithIndifferentAccess. */
  isIndifferent?: boolean;
  /** Its default: what it returns for a key that it lacks. */
  defaultValue?: unknown;
}

export const INDIFFERENT_HASH = 'ActiveSupport::HashWithIndifferentAccess';

const originalKeys = new WeakMap<object, Map<string, unknown>>();
const originalValues = new WeakMap<object, Map<string | number, RubyValue>>();
const originalDates = new WeakMap<Date, RubyValue>();
const originalTraits = new WeakMap<object, Traits>();

/** The traits that a hash was read with. */
export const traitsOf = (hash: object): Traits => originalTraits.get(hash) ?? {};

/** Records traits of a hash that is being read, and returns the hash. */
export function withTraits(hash: object, traits: Traits): object {
  originalTraits.set(hash, { ...traitsOf(hash), ...traits });
  return hash;
}

/** The nearest value that JavaScript has. */
export function toJs(item: unknown): unknown {
  if (!(item instanceof RubyValue)) return item;
  if (item.kind !== 'date' && item.kind !== 'time') return item.value;
  const date = new Date(item.value);
  originalDates.set(date, item);
  return date;
}

/** Records the Ruby type that a hash or an array had at a key or an index. */
export function recordType(collection: object, at: string | number, item: unknown): void {
  if (item instanceof RubyValue)
    originalValues.set(collection, (originalValues.get(collection) ?? new Map()).set(at, item));
}

/** Builds an array from items that were read, and records their Ruby types. */
export function arrayOf(items: unknown[]): unknown[] {
  const array = items.map(toJs);
  for (const [at, item] of items.entries()) recordType(array, at, item);
  return array;
}

/** Returns a function that builds one document's hashes. It limits their keys in total, as aliases can repeat one. */
export function hashBuilder(): (pairs: [unknown, unknown][]) => object {
  let size = 0;
  return (pairs) => {
    for (const [key] of pairs) {
      size += sizeOf(toJs(key));
      checkLimit(size, MAX_SIZE, 'bytes');
    }
    return pairs.length > 0 ? hashOf(pairs) : {};
  };
}

function nameOf(key: unknown): string {
  const plain = toJs(key);
  // Ruby tags even ASCII as binary when it comes from a socket or a file.
  if (isBytes(plain) && plain.every((byte) => byte < 128)) return Buffer.from(plain).toString();
  if (typeof plain === 'object' && plain !== null) throw notPlain('key of a hash');
  return String(plain);
}

function hashOf(pairs: [unknown, unknown][]): object {
  const named = pairs.map(([key, value]) => ({ name: nameOf(key), key, value }));
  const keys = new Map(named.map(({ name, key }) => [name, isBytes(key) ? name : key]));
  if (keys.size < pairs.length) throw malformed('Two keys of a hash are the same as text. Read it with decryptBytes.');
  // This defines properties, so that `__proto__` is a key like any other.
  const hash = Object.fromEntries(named.map(({ name, value }) => [name, toJs(value)]));
  originalKeys.set(hash, keys);
  for (const { name, value } of named) recordType(hash, name, value);
  return hash;
}

const FITS: Partial<Record<Kind, (value: unknown) => boolean>> = {
  symbol: (value) => typeof value === 'string',
  float: (value) => typeof value === 'number',
  decimal: isDecimal,
};

/** A value as Ruby should get it. It takes the type of `was`, the value that was read in its place, if it fits. */
export function toRuby(value: unknown, was?: RubyValue): unknown {
  if (isDate(value)) {
    const own = originalDates.get(value);
    if (own?.value === value.getTime()) return own;
    return new RubyValue((own ?? was)?.kind === 'date' && isMidnight(value) ? 'date' : 'time', value.getTime());
  }
  if (!was || was.kind === 'date' || was.kind === 'time') return value;
  if (Object.is(was.value, value)) return was;
  return FITS[was.kind]?.(value) ? new RubyValue(was.kind, value as string | number) : value;
}

/** An array's items as Ruby should get them. An item that has moved is matched to its Ruby type by its value. */
export function itemsOf(array: unknown[]): unknown[] {
  const values = originalValues.get(array);
  const byValue = new Map<unknown, RubyValue>([...(values?.values() ?? [])].map((one) => [one.value, one]));
  const isInPlace = (at: number): boolean => values?.has(at) === true && Object.is(values.get(at)?.value, array[at]);
  const movedCounts = new Map<unknown, number>();
  for (const [at, { value }] of values ?? [])
    if (!isInPlace(at as number)) movedCounts.set(value, (movedCounts.get(value) ?? 0) + 1);
  return Array.from(array, (value, at) => {
    if (isInPlace(at)) return toRuby(value, values?.get(at));
    const moved = movedCounts.get(value) ?? 0;
    if (moved > 0) movedCounts.set(value, moved - 1);
    return toRuby(value, moved > 0 ? byValue.get(value) : undefined);
  });
}

/** The value of a hash at a key, as Ruby should get it. */
export const valueAt = (hash: object, name: string): unknown =>
  toRuby((hash as Record<string, unknown>)[name], originalValues.get(hash)?.get(name));

/** The key of a hash as Ruby should get it: as it was read, or else as `symbolKeys` says. */
export function keyAt(hash: object, name: string, symbolKeys: SymbolKeys): unknown {
  const keys = originalKeys.get(hash);
  if (keys?.has(name)) return keys.get(name);
  const isSymbol = typeof symbolKeys === 'boolean' ? symbolKeys : symbolKeys.includes(name);
  return isSymbol && !traitsOf(hash).isIndifferent ? new RubyValue('symbol', name) : name;
}

/** JavaScript lists such keys first, and in rising order, wherever they were put. */
const isIndex = (name: string): boolean => /^(0|[1-9]\d{0,9})$/.test(name) && Number(name) < 2 ** 32 - 1;

/** The names in a hash that have a value, in Ruby's order as far as that is known. */
export function namesOf(hash: object, { mayDiffer }: WriteOptions): string[] {
  const names = Object.keys(hash).filter((name) => (hash as Record<string, unknown>)[name] !== undefined);
  if (names.length < 2 || !names.some(isIndex)) return names;
  const known = originalKeys.get(hash) ?? new Map<string, unknown>();
  const present = new Set(names);
  const added = names.filter((name) => !known.has(name));
  if (added.some(isIndex)) mayDiffer('JavaScript does not keep the order of keys that are whole numbers');
  return [...[...known.keys()].filter((name) => present.has(name)), ...added];
}

/** A hash's keys and values as Ruby should get them. */
export const pairsOf = (hash: object, options: WriteOptions): [unknown, unknown][] =>
  namesOf(hash, options).map((name) => [keyAt(hash, name, options.symbolKeys), valueAt(hash, name)]);
