// A value without quotes, as Rails reads it in credentials.

import { RubyValue } from '../values/ruby-values.js';
import { type PlainValue, plainValue } from '../values/yaml/plain-scalars.js';

/** The value of a scalar. Only a symbol stays a `RubyValue`. */
export type ScalarValue = PlainValue | Date | Uint8Array;

const DATE = /^(\d{4})-(\d\d?)-(\d\d?)$/;
const TIME =
  /^(-?\d{4})-(\d\d?)-(\d\d?)(?:[Tt]| +)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?: *(?:Z|([-+]\d\d?:?(?:\d\d)?)))?$/;

/** Reads unquoted text as a date, a time, or any other type that Psych finds in it. */
export function scalarValue(text: string): ScalarValue {
  const value = dateOf(text) ?? timeOf(text) ?? plainValue(text);
  return value instanceof RubyValue && value.kind !== 'symbol' ? value.value : value;
}

/** Midnight UTC on a day. `Date.UTC` would read the years up to 99 as the 1900s. */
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

/** A time with no zone is in UTC. Like Ruby, this reads 30 February as a day in March. */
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
