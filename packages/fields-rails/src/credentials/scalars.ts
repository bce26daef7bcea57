// What Ruby's Psych makes of a value without quotes. It is close to YAML 1.1, but fits no schema.

import { AcsError } from '@acs/crypto';
import { MAX_DIGITS, narrow, RubySymbol } from '../data.js';

export type ScalarValue = string | number | bigint | boolean | null | Date | Uint8Array | RubySymbol;

const WORDS: [RegExp, ScalarValue][] = [
  [/^(|~|null)$/i, null],
  [/^(yes|true|on)$/i, true],
  [/^(no|false|off)$/i, false],
  [/^\+?\.inf$/i, Number.POSITIVE_INFINITY],
  [/^-\.inf$/i, Number.NEGATIVE_INFINITY],
  [/^\.nan$/i, Number.NaN],
];
const DATE = /^(\d{4})-(\d\d?)-(\d\d?)$/;
const TIME =
  /^(-?\d{4})-(\d\d?)-(\d\d?)(?:[Tt]| +)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?: *(?:Z|([-+]\d\d?:?(?:\d\d)?)))?$/;
const BASE_60 = /^[-+]?\d[\d_]*(:[0-5]?\d){1,2}(\.[\d_]*)?$/;
const FLOAT = /^[-+]?(\d[\d_,]*\.\d*|\.\d+)([eE][-+]\d+)?$/;
const INTEGER = /^[-+]?(0b[_,]*[01][01_,]*|0[0-7_,]*|[1-9][\d_,]*|0x[_,]*[\da-fA-F][\da-fA-F_,]*)$/;

export function plainValue(text: string): ScalarValue {
  const word = WORDS.find(([pattern]) => pattern.test(text));
  if (word) return word[1];
  if (/^:.+$/.test(text)) return new RubySymbol(/^:(["']):?(.*)\1/.exec(text)?.[2] ?? text.slice(1));
  if (BASE_60.test(text)) return base60(text);
  if (FLOAT.test(text)) return Number(text.replace(/[_,]/g, ''));
  return integerOf(text) ?? dateOf(text) ?? timeOf(text) ?? text;
}

/** Psych takes the first part for hours even if there are only two, and gives the sign to that part alone. */
function base60(text: string): number {
  const parts = text.split(':').map((part) => Number.parseFloat(part.replace(/__.*/, '').replaceAll('_', '')));
  return parts.reduce((sum, part, at) => sum + part * 60 ** (2 - at), 0);
}

function integerOf(text: string): number | bigint | undefined {
  // In base 10, a separator must have a digit after it.
  if (!INTEGER.test(text) || (/^[-+]?[1-9]/.test(text) && /[_,](?!\d)/.test(text))) return undefined;
  const digits = text.replace(/[-+_,]/g, '').replace(/^0(?=\d)/, '0o');
  if (digits.length > MAX_DIGITS)
    throw new AcsError(
      'limit_exceeded',
      `A number in the credentials has over ${MAX_DIGITS} digits. Put it in quotes.`,
    );
  return narrow(text.startsWith('-') ? -BigInt(digits) : BigInt(digits));
}

/** `Date.UTC` would take the years up to 99 for the 1900s. */
function midnight(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date;
}

function dateOf(text: string): Date | undefined {
  const [year, month = 0, day = 0] = DATE.exec(text)?.slice(1).map(Number) ?? [];
  if (year === undefined) return undefined;
  const date = midnight(year, month, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date : undefined;
}

/** A time with no zone is in UTC. Like Ruby, this takes 30 February for a day in March. */
function timeOf(text: string): Date | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match.slice(1, 7).map(Number);
  const [fraction = '', zone = ''] = match.slice(7);
  const [, zoneHours = '0', zoneMinutes = '0'] = /(.\d\d?):?(\d+)?/.exec(zone) ?? [];
  const offset = Number(zoneHours) * 60 + Number(zoneMinutes) * (Number(zoneHours) < 0 ? -1 : 1);
  const isDay = month >= 1 && month <= 12 && day >= 1 && day <= 31;
  const isTime = minute < 60 && second <= 60 && (hour < 24 || (hour === 24 && minute + second === 0));
  if (!isDay || !isTime || Math.abs(offset) >= 24 * 60) return undefined;
  const date = midnight(year, month, day);
  date.setUTCHours(hour, minute - offset, second, Number(fraction.padEnd(3, '0').slice(0, 3)));
  return date;
}
