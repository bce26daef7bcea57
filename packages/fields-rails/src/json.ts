// JSON whose integers are exact at any size, as Ruby's are.

import { endOfJsonString, randomId, utf8, walkJson } from '@acs/crypto/internal';
import { attempt, invalid, malformed } from './codec.js';
import { checkData, checkLimit, MAX_DEPTH, MAX_ITEMS, MAX_SIZE, parseInteger } from './data.js';
import { textOf } from './text.js';

export function readJson(bytes: Uint8Array): unknown {
  checkLimit(bytes.length, MAX_SIZE, 'bytes');
  const text = textOf(bytes);
  checkShape(text, MAX_ITEMS);
  const data: unknown = attempt(() => JSON.parse(text));
  if (data === undefined) throw malformed("The plaintext is not JSON. Check the attribute's type.");
  checkData(data);
  return /\d{16}/.test(text) ? withExactIntegers(text) : data;
}

/** Refuses what is plainly too much before the parser builds it. */
export function checkShape(text: string, maxItems: number): void {
  let [separators, collections] = [0, 0];
  walkJson(text, (mark, depth) => {
    if (mark === ',' || mark === ':') return checkLimit(++separators, maxItems, 'items');
    checkLimit(depth - 1, MAX_DEPTH, 'levels');
    checkLimit(++collections, maxItems, 'items');
  });
}

/** Parses valid JSON again, with its long integers disguised as strings. */
function withExactIntegers(text: string): unknown {
  const mark = randomId();
  const tokens = /"|-?\d[\d.eE+-]*/g;
  const parts: string[] = [];
  let copied = 0;
  for (let found = tokens.exec(text); found; found = tokens.exec(text)) {
    if (found[0] === '"') tokens.lastIndex = endOfJsonString(text, found.index);
    else if (found[0].length >= 16 && /^-?\d+$/.test(found[0])) {
      parts.push(text.slice(copied, found.index), `"${mark}${found[0]}"`);
      copied = tokens.lastIndex;
    }
  }
  return JSON.parse(parts.join('') + text.slice(copied), (_, value) =>
    typeof value === 'string' && value.startsWith(mark) ? parseInteger(value.slice(mark.length)) : value,
  );
}

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Active Support escapes what is special in HTML, and Ruby's own JSON does not. */
export function writeJson(data: unknown, escapesHtml: boolean): Uint8Array {
  const mark = randomId();
  const marked = attempt(() => JSON.stringify(data, (_, value) => (typeof value === 'bigint' ? mark + value : value)));
  if (marked === undefined) throw invalid('It takes a value that JSON can hold.');
  const text = marked.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
  const bytes = utf8(escapesHtml ? text.replace(/[<>&\u2028\u2029]/g, unicodeEscape) : text);
  // Nothing is stored that could not be read again.
  readJson(bytes);
  return bytes;
}
