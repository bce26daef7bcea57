// JSON whose integers are exact at any size, and whose floats stay floats, as in Ruby.

import { randomId } from '@acs/crypto/internal';
import { isExactJson } from '@acs/fields/internal';
import { utf8 } from '@acs/format/bytes';
import { attempt, endOfJsonString, isPlainObject, walkJson } from '@acs/format/internal';
import { invalid, malformed } from '../codec.js';
import { textOf } from '../text.js';
import { checkData, checkLimit, MAX_DEPTH, MAX_ITEMS, MAX_SIZE, parseInteger } from './data.js';
import { digitsIn, isInteger, printFloat } from './numbers.js';
import { itemsOf, namesOf, RubyValue, recordType, toJs, valueAt } from './ruby-values.js';
import type { WriteOptions } from './serializer.js';

/** Parses JSON. An integer too large for a number becomes a bigint, and floats are remembered as floats. */
export function readJson(bytes: Uint8Array): unknown {
  checkLimit(bytes.length, MAX_SIZE, 'bytes');
  const text = textOf(bytes);
  checkJsonLimits(text, MAX_ITEMS);
  const data: unknown = attempt(() => JSON.parse(text));
  if (data === undefined) throw malformed("The plaintext is not JSON. Check the attribute's type.");
  checkData(data);
  return /\d{16}|\d[.eE]/.test(text) ? toJs(withNumbers(data, JSON.parse(numberKinds(text)))) : data;
}

/** Whether `readJson` rounds no number. Ruby's JSON has decimals of any length. A lone integer is always exact. */
export const hasExactNumbers = (bytes: Uint8Array): boolean =>
  /^-?\d+$/.test(textOf(bytes)) || isExactJson(textOf(bytes));

/** Refuses JSON that is too deep or has too many items, before the parser builds it. */
export function checkJsonLimits(text: string, maxItems: number): void {
  let separators = 0;
  let collections = 0;
  walkJson(text, (mark, depth) => {
    if (mark === ',' || mark === ':') return checkLimit(++separators, maxItems, 'items');
    checkLimit(depth - 1, MAX_DEPTH, 'levels');
    checkLimit(++collections, maxItems, 'items');
  });
}

/** The same valid JSON, with `true` for each float, and with each long integer as a string. */
function numberKinds(text: string): string {
  const tokens = /"|-?\d[\d.eE+-]*/g;
  const parts: string[] = [];
  let copied = 0;
  for (let found = tokens.exec(text); found; found = tokens.exec(text)) {
    const [token] = found;
    if (token === '"') tokens.lastIndex = endOfJsonString(text, found.index);
    else if (token.length >= 16 || /[.eE]/.test(token)) {
      parts.push(text.slice(copied, found.index), /[.eE]/.test(token) ? 'true' : `"${token}"`);
      copied = tokens.lastIndex;
    }
  }
  return parts.join('') + text.slice(copied);
}

/** Corrects the numbers in `data` by `kinds`, which is the same document parsed from `numberKinds`. */
function withNumbers(data: unknown, kinds: unknown): unknown {
  if (typeof data === 'number' && kinds === true) return new RubyValue('float', data);
  if (typeof data === 'number' && typeof kinds === 'string') return parseInteger(kinds);
  if (typeof data !== 'object' || data === null) return data;
  const collection = data as Record<string | number, unknown>;
  for (const at of Array.isArray(data) ? data.keys() : Object.keys(data)) {
    const item = withNumbers(collection[at], (kinds as typeof collection)[at]);
    recordType(data, at, item);
    collection[at] = toJs(item);
  }
  return data;
}

/** A character as `\uXXXX`. */
export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Active Support escapes what is special in HTML, and Ruby's own JSON does not. */
export const escapeHtml = (json: string): string => json.replace(/[<>&\u2028\u2029]/g, unicodeEscape);

type PrintNumber = (value: unknown, holder: object, key: string) => string | undefined;

/** `JSON.stringify` with bigints. `printNumber` sees each value, and may return the text to write for a number. */
export function stringify(data: unknown, printNumber?: PrintNumber): string {
  const mark = randomId();
  const marked = attempt(() =>
    JSON.stringify(data, function (this: object, key, value: unknown) {
      const text = typeof value === 'bigint' ? String(value) : printNumber?.(value, this, key);
      return text === undefined ? value : mark + text;
    }),
  );
  if (marked === undefined) throw invalid('It takes a value that JSON can hold.');
  return marked.replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1');
}

/**
 * Whether every version of Ruby's json prints a float as `Float#to_s` does. Since 2.10 it has other exponents, and takes
 * more digits than it needs for a number that lies nearly halfway between two floats.
 */
function hasOneSpelling(value: number): boolean {
  const size = Math.abs(value);
  if (size === 0) return true;
  if (size < 1e-4 || size >= 1e15 || digitsIn(size) > 15) return false;
  const [whole, fraction = ''] = String(size).split('.');
  const error = Number(BigInt(size.toFixed(30).replace('.', '')) - BigInt(whole + fraction.padEnd(30, '0'))) / 1e30;
  return Math.abs(error) < 0.497 * 2 ** (Math.floor(Math.log2(size)) - 52);
}

/** Writes JSON as Ruby does, and reports to `mayDiffer` where Ruby's bytes could be different. */
export function writeJson(data: unknown, options: WriteOptions): Uint8Array {
  const reasons = new Set<string>();
  const lists = new Map<unknown, unknown[]>();
  function wasFloat(holder: object, key: string): boolean {
    if (Array.isArray(holder) && !lists.has(holder)) lists.set(holder, itemsOf(holder));
    const item = lists.has(holder) ? lists.get(holder)?.[Number(key)] : valueAt(holder, key);
    return item instanceof RubyValue && item.kind === 'float';
  }
  const text = stringify(data, (value, holder, key) => {
    // Only for its report on the order of keys. The copy forgets the order that a hash was read in, as JSON does.
    if (isPlainObject(value) && options.isDeterministic)
      namesOf({ ...value }, { ...options, mayDiffer: (why) => reasons.add(why) });
    if (/\p{Cs}/u.test(key) || (typeof value === 'string' && /\p{Cs}/u.test(value)))
      reasons.add('its text is not well-formed');
    if (typeof value !== 'number' || !Number.isFinite(value)) return undefined;
    if (isInteger(value) && !wasFloat(holder, key)) return undefined;
    if (options.isDeterministic && !hasOneSpelling(value))
      reasons.add("versions of Ruby's json differ on one of its floats");
    return printFloat(value);
  });
  for (const reason of reasons) options.mayDiffer(reason);
  const bytes = utf8(options.escapeJson ? escapeHtml(text) : text);
  // Nothing is stored that could not be read again.
  readJson(bytes);
  return bytes;
}
