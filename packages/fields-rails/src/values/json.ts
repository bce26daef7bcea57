// JSON whose integers are exact at any size, and whose floats stay floats, as in Ruby.

import { randomId } from '@acs/crypto/internal';
import { isExactJson } from '@acs/fields/internal';
import { utf8 } from '@acs/format/bytes';
import { endOfJsonString, walkJson } from '@acs/format/internal';
import { attempt, invalid, malformed } from '../codec.js';
import { textOf } from '../text.js';
import { checkData, checkLimit, isHash, MAX_DEPTH, MAX_ITEMS, MAX_SIZE, parseInteger } from './data.js';
import { digitsIn, isInteger, printFloat } from './numbers.js';
import { itemsOf, namesOf, RubyValue, remember, unwrap, valueAt } from './ruby-values.js';
import type { Writing } from './serializer.js';

export function readJson(bytes: Uint8Array): unknown {
  checkLimit(bytes.length, MAX_SIZE, 'bytes');
  const text = textOf(bytes);
  checkShape(text, MAX_ITEMS);
  const data: unknown = attempt(() => JSON.parse(text));
  if (data === undefined) throw malformed("The plaintext is not JSON. Check the attribute's type.");
  checkData(data);
  return /\d{16}|\d[.eE]/.test(text) ? unwrap(withNumbers(data, JSON.parse(numberKinds(text)))) : data;
}

/** Ruby has decimals of any length in JSON. A lone integer is read as a bigint if it needs one. */
export const fitsNumbers = (bytes: Uint8Array): boolean => /^-?\d+$/.test(textOf(bytes)) || isExactJson(textOf(bytes));

/** Refuses what is plainly too much before the parser builds it. */
export function checkShape(text: string, maxItems: number): void {
  let [separators, collections] = [0, 0];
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

function withNumbers(data: unknown, kinds: unknown): unknown {
  if (typeof data === 'number' && kinds === true) return new RubyValue('float', data);
  if (typeof data === 'number' && typeof kinds === 'string') return parseInteger(kinds);
  if (typeof data !== 'object' || data === null) return data;
  const collection = data as Record<string | number, unknown>;
  for (const at of Array.isArray(data) ? data.keys() : Object.keys(data)) {
    const item = withNumbers(collection[at], (kinds as typeof collection)[at]);
    remember(data, at, item);
    collection[at] = unwrap(item);
  }
  return data;
}

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Active Support escapes what is special in HTML, and Ruby's own JSON does not. */
export const escapeHtml = (json: string): string => json.replace(/[<>&\u2028\u2029]/g, unicodeEscape);

/** `JSON.stringify` with bigints. `spell` sees each value, and may give the text of a number. */
export function stringify(
  data: unknown,
  spell: (value: unknown, holder: object, key: string) => string | undefined,
): string {
  const mark = randomId();
  const marked = attempt(() =>
    JSON.stringify(data, function (this: object, key, value: unknown) {
      const text = typeof value === 'bigint' ? String(value) : spell(value, this, key);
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

export function writeJson(data: unknown, writing: Writing): Uint8Array {
  const reasons = new Set<string>();
  const lists = new Map<unknown, unknown[]>();
  function wasFloat(holder: object, key: string): boolean {
    if (Array.isArray(holder) && !lists.has(holder)) lists.set(holder, itemsOf(holder));
    const item = lists.has(holder) ? lists.get(holder)?.[Number(key)] : valueAt(holder, key);
    return item instanceof RubyValue && item.kind === 'float';
  }
  const text = stringify(data, (value, holder, key) => {
    // JSON keeps JavaScript's order, even for a hash that was read in another.
    if (isHash(value) && writing.isDeterministic)
      namesOf({ ...value }, { ...writing, doubt: (why) => reasons.add(why) });
    if (/\p{Cs}/u.test(key) || (typeof value === 'string' && /\p{Cs}/u.test(value)))
      reasons.add('its text is not well-formed');
    if (typeof value !== 'number' || !Number.isFinite(value)) return undefined;
    if (isInteger(value) && !wasFloat(holder, key)) return undefined;
    if (writing.isDeterministic && !hasOneSpelling(value))
      reasons.add("versions of Ruby's json differ on one of its floats");
    return printFloat(value);
  });
  for (const reason of reasons) writing.doubt(reason);
  const bytes = utf8(writing.escapeJson ? escapeHtml(text) : text);
  // Nothing is stored that could not be read again.
  readJson(bytes);
  return bytes;
}
