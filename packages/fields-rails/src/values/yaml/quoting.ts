// How Psych quotes text, and how libyaml breaks its lines.

import { bytesOf } from '../../text.js';
import { dateOf } from '../dates.js';
import type { WriteOptions } from '../serializer.js';

/** A YAML scalar, and how to write it. */
export interface Scalar {
  text: string;
  style: 'plain' | 'single' | 'double' | 'literal';
  tag?: string;
}

/** Where a scalar starts, and how far its further lines are indented. */
interface Place {
  column: number;
  indent: number;
}

/** A line is broken at the first space after this column. */
const WIDTH = 80;

const UNPRINTABLE = /[^\n\x20-\x7e\xa0-\ufefe\uff00-\ufffd]/u;
const SEPARATOR = /[\u2028\u2029]/;
const NOT_PLAIN = /^(?:$|[ #,[\]{}&*!|>'"%@`]|[?-](?: |$)|---|\.\.\.)|:(?: |$)| #| $|\n/;
/** Ruby's `[[:word:]]`. */
const WORD_START = /^[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]/u;

const WORDS = new Set(['NULL', 'YES', 'TRUE', 'ON', 'NO', 'FALSE', 'OFF']);
const NUMBERS = [
  /^(?:0|[1-9](?:[,_]?\d)*|0b[01_,]+|0[0-7_,]+|0x[\da-fA-F_,]+)$/,
  /^\d[\d_,]*\.\d*(?:[eE][-+]\d+)?$/,
  /^\d[\d_]*(?::[0-5]?\d){1,2}(?:\.[\d_]*)?$/,
  /^0[0-7]*[89]/,
];
const DATE = /^\d{4}-(?:1[012]|0?\d)-(?:[12]\d|3[01]|0?\d)$/;
const TIME = /^\d{4}-\d\d?-\d\d?(?:[Tt]| +)\d\d?:\d\d:\d\d(?:\.\d*)?(?: *(?:Z|[-+]\d\d?:?(?:\d\d)?))?$/;
/** What one version of Psych quotes, and another does not. */
const DISPUTED = /^(?:[YN]$|0[bx]?[_,]+$|1582-10-|[\u200c\u200d])/;

/** Whether Psych reads unquoted text as a date or a time. */
export const isTimestamp = (text: string): boolean => DATE.test(text) || TIME.test(text);
/** Whether a scalar has no line break, and so can be a simple key. */
export const isOneLine = ({ text, style }: Scalar): boolean =>
  style !== 'literal' && !/[\n\r\x85\u2028\u2029]/.test(text);

/** The style that Psych asks for. It quotes what it would read as anything but text. */
function styleWanted(text: string, { mayDiffer }: WriteOptions): Scalar['style'] {
  if (/\n(?!\n?$)/.test(text)) return 'literal';
  if (DISPUTED.test(text) || (isTimestamp(text) && !dateOf(text)))
    mayDiffer('versions of Ruby differ on quoting its text');
  if (/^[yn]$/i.test(text) || text.endsWith('\n\n')) return 'double';
  if (text !== '' && !WORD_START.test(text) && !text.includes('"', 1)) return 'double';
  const isTyped = WORDS.has(text.toUpperCase()) || isTimestamp(text) || NUMBERS.some((pattern) => pattern.test(text));
  return isTyped || text.startsWith(':') ? 'single' : 'plain';
}

/** The nearest style that can hold the text. */
function styleAllowed(text: string, wanted: Scalar['style']): Scalar['style'] {
  if (wanted === 'double' || UNPRINTABLE.test(text) || SEPARATOR.test(text) || text.includes(' \n')) return 'double';
  if (wanted === 'literal') return text.endsWith(' ') ? 'double' : wanted;
  return NOT_PLAIN.test(text) ? 'single' : wanted;
}

/** Chooses the style that Ruby writes a string in. */
export function stringScalar(text: string, options: WriteOptions): Scalar {
  bytesOf(text); // Throws unless the text is well-formed.
  if (text === '<<') return { text, style: 'single', tag: '!!str' };
  if (SEPARATOR.test(text)) options.mayDiffer('Ruby takes U+2028 and U+2029 for line breaks');
  return { text, style: styleAllowed(text, styleWanted(text, options)) };
}

/** Chooses the style that Ruby writes a symbol in. */
export function symbolScalar(name: string, options: WriteOptions): Scalar {
  bytesOf(name); // Throws unless the name is well-formed.
  const text = `:${name}`;
  if (!/^["']/.test(name) && styleAllowed(text, 'plain') === 'plain') return { text, style: 'plain' };
  options.mayDiffer('one of its symbols needs quotes');
  return { text: name, style: 'double', tag: '!ruby/symbol' };
}

const ESCAPES = new Map(
  [...'\0\x07\b\t\n\v\f\r\x1b"\\\x85\u2028\u2029'].map((character, at) => [character, '0abtnvfre"\\NLP'[at]]),
);

function escaped(character: string): string {
  if (ESCAPES.has(character)) return `\\${ESCAPES.get(character)}`;
  if (!UNPRINTABLE.test(character)) return character;
  const hex = (character.codePointAt(0) as number).toString(16).toUpperCase();
  if (hex.length <= 2) return `\\x${hex.padStart(2, '0')}`;
  return hex.length <= 4 ? `\\u${hex}` : `\\U${hex.padStart(8, '0')}`;
}

/** Quotes text and breaks its long lines. Each character takes one column, since any other has been escaped. */
function folded(text: string, quote: string, { column, indent }: Place): string {
  const margin = `\n${' '.repeat(indent)}`;
  const spaces = quote === '"' ? /(?<=[^ ]) (?!$)/g : /(?<=[^ ]) (?=[^ ])/g;
  let lineStart = -column - quote.length;
  const lines = text.replace(spaces, (space, at: number) => {
    if (at - lineStart <= WIDTH) return space;
    // A space that starts a line would be lost.
    const start = text[at + 1] === ' ' ? `${margin}\\` : margin;
    lineStart = at + 2 - start.length;
    return start;
  });
  // In single quotes, a line break occurs only at the end, and it is written as two.
  return quote + (text.endsWith('\n') ? lines + margin : lines) + quote;
}

function literal(text: string, indent: number): string {
  let ending = text.endsWith('\n') ? '' : '-';
  if (text.endsWith('\n\n')) ending = '+';
  const lines = text.split('\n').map((line) => line && ' '.repeat(indent) + line);
  return `|${/^[ \n]/.test(text) ? 2 : ''}${ending}\n${lines.join('\n')}`;
}

/** Prints a scalar. Without `place` it is a key, which stays on one line. */
export function printScalar({ text, style, tag }: Scalar, place: Place = { column: -Infinity, indent: 0 }): string {
  if (tag) return `${tag} ${printScalar({ text, style }, { ...place, column: place.column + tag.length + 1 })}`;
  if (style === 'literal') return literal(text, place.indent);
  if (style === 'double') return folded(Array.from(text, escaped).join(''), '"', place);
  return style === 'single' ? folded(text.replaceAll("'", "''"), "'", place) : folded(text, '', place);
}
