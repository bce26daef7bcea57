// What Ruby's Psych makes of a value without quotes. It is close to YAML 1.1, but fits no schema.

import { parseInteger } from '../data.js';
import { RubyValue } from '../ruby-values.js';
import { isTimestamp } from './quoting.js';

/** What unquoted text can be read as. */
export type PlainValue = string | number | bigint | boolean | null | RubyValue;

const WORDS: [RegExp, PlainValue][] = [
  [/^(|~|null)$/i, null],
  [/^(yes|true|on)$/i, true],
  [/^(no|false|off)$/i, false],
  [/^\+?\.inf$/i, Number.POSITIVE_INFINITY],
  [/^-\.inf$/i, Number.NEGATIVE_INFINITY],
  [/^\.nan$/i, Number.NaN],
];
const BASE_60 = /^[-+]?\d[\d_]*(:[0-5]?\d){1,2}(\.[\d_]*)?$/;
const FLOAT = /^[-+]?(\d[\d_,]*\.\d*|\.\d+)([eE][-+]\d+)?$/;
const INTEGER = /^[-+]?(0b[_,]*[01][01_,]*|0[0-7_,]*|[1-9][\d_,]*|0x[_,]*[\da-fA-F][\da-fA-F_,]*)$/;

/** Reads unquoted text as Psych does. */
export function plainValue(text: string): PlainValue {
  const word = WORDS.find(([pattern]) => pattern.test(text));
  if (word) return word[1];
  if (/^:.+$/.test(text)) return new RubyValue('symbol', /^:(["']):?(.*)\1/.exec(text)?.[2] ?? text.slice(1));
  if (BASE_60.test(text)) return base60(text);
  if (FLOAT.test(text)) return new RubyValue('float', Number(text.replace(/[_,]/g, '')));
  if (isTimestamp(text)) return new RubyValue('timestamp', text);
  return integerOf(text) ?? text;
}

/** Psych reads the first part as hours even if there are only two, and applies the sign to that part alone. */
function base60(text: string): number {
  const parts = text.split(':').map((part) => Number.parseFloat(part.replace(/__.*/, '').replaceAll('_', '')));
  return parts.reduce((sum, part, at) => sum + part * 60 ** (2 - at), 0);
}

function integerOf(text: string): number | bigint | undefined {
  // In base 10, a separator must have a digit after it.
  if (!INTEGER.test(text) || (/^[-+]?[1-9]/.test(text) && /[_,](?!\d)/.test(text))) return undefined;
  const digits = text.replace(/[-+_,]/g, '').replace(/^0(?=\d)/, '0o');
  return parseInteger(digits, text.startsWith('-'));
}
