// Dates and times as text.

import { isDate } from '@acs/format/internal';

/** The milliseconds in a day. */
export const DAY = 86_400_000;
export const TIMESTAMP: RegExp =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d)(?:\.(\d{1,9}))? ?(Z|UTC|[+-]\d\d:?\d\d)?)?$/;

/** Whether a time is midnight UTC, and so can stand for a date. */
export const isMidnight = (date: Date): boolean => date.getTime() % DAY === 0;

/** Returns a `Date` or its text as a `Date` of the years 0 to 9999. A time with no zone is in UTC, as in Rails. */
export function dateOf(value: unknown): Date | undefined {
  if (isDate(value)) return value.getUTCFullYear() >= 0 && value.getUTCFullYear() <= 9999 ? value : undefined;
  if (typeof value !== 'string') return undefined;
  const [, day, time = '00:00:00', fraction = '', zone = 'Z'] = TIMESTAMP.exec(value) ?? [];
  // `Date` would read 30 February as a day in March.
  if (!day || new Date(day).getUTCDate() !== Number(day.slice(8))) return undefined;
  return dateOf(new Date(`${day}T${time}.${fraction.padEnd(3, '0').slice(0, 3)}${zone.replace('UTC', 'Z')}`));
}

/** Whether a `Date` holds all of a time's fraction. Ruby has nanoseconds. */
export const isExactDate = (text: string): boolean => !/\.\d{3}0*[1-9]/.test(text);

/** As Ruby's `Time#to_s` in UTC, which has whole seconds. */
export const printTime = (date: Date): string => date.toISOString().replace(/T(.{8}).+/, ' $1 UTC');
