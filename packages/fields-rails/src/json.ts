// JSON whose integers are exact at any size, as Ruby's are.

import { randomUUID } from 'node:crypto';
import { utf8 } from '@acs/crypto/internal';
import { attempt, invalid, malformed } from './codec.js';
import { checkData, checkLimit, MAX_DEPTH, MAX_ITEMS, MAX_SIZE, parseInteger } from './data.js';
import { textOf } from './text.js';

export function readJson(bytes: Uint8Array): unknown {
  checkLimit(bytes.length, MAX_SIZE, 'bytes');
  const text = textOf(bytes);
  checkShape(text);
  const data: unknown = attempt(() => JSON.parse(text));
  if (data === undefined) throw malformed("The plaintext is not JSON. Check the attribute's type.");
  checkData(data);
  return /\d{16}/.test(text) ? withExactIntegers(text) : data;
}

/** Refuses what is plainly too much before the parser builds it. */
function checkShape(text: string): void {
  let [depth, commas, inString] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === ',') checkLimit(++commas, MAX_ITEMS, 'items');
    else if (character === '[' || character === '{') checkLimit(depth++, MAX_DEPTH, 'levels');
    else if (character === ']' || character === '}') depth--;
  }
}

/** Parses valid JSON again, with its long integers disguised as strings. */
function withExactIntegers(text: string): unknown {
  const mark = randomUUID();
  let inString = false;
  const marked = text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    return !inString && /^-?\d{16,}$/.test(token) ? `"${mark}${token}"` : token;
  });
  return JSON.parse(marked, (_, value) =>
    typeof value === 'string' && value.startsWith(mark) ? parseInteger(value.slice(mark.length)) : value,
  );
}

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Active Support escapes what is special in HTML, and Ruby's own JSON does not. */
export function writeJson(data: unknown, escapesHtml: boolean): Uint8Array {
  const mark = randomUUID();
  const marked = attempt(() => JSON.stringify(data, (_, value) => (typeof value === 'bigint' ? mark + value : value)));
  if (marked === undefined) throw invalid('It takes a value that JSON can hold.');
  const text = marked.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
  const bytes = utf8(escapesHtml ? text.replace(/[<>&\u2028\u2029]/g, unicodeEscape) : text);
  // Nothing is stored that could not be read again.
  readJson(bytes);
  return bytes;
}
