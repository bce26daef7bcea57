// Checks that a value survives being read and stored again. A rewrite must never replace it with a rounded copy.

import { isExactJson, isExactNumber } from '../column/exact-numbers.js';
import { printValue } from '../column/plaintext.js';
import type { ColumnType } from '../column/types.js';

const DATE = /^([+-]?\d{4,6}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.(\d+))?(?:Z|([+-]\d\d):?(\d\d)?))?$/;

function isExactDate(text: string, value: Date): boolean {
  const [, day, time = '00:00', seconds = ':00', fraction = '', hours = '+00', minutes = '00'] = DATE.exec(text) ?? [];
  if (!day || /[1-9]/.test(fraction.slice(3))) return false;
  // 30 February rolls over into March, and outside the ISO form the year 1 is read as 2001.
  const iso = `${day}T${time}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${hours}:${minutes}`;
  const isRealDay = new Date(`${day}T00:00Z`).getUTCDate() === Number(day.slice(-2));
  return isRealDay && new Date(iso).getTime() === value.getTime();
}

/** Whether `value` was parsed from the plaintext `stored` without losing anything. */
export function isExactPlaintext(type: ColumnType, stored: unknown, value: unknown): boolean {
  if (typeof stored !== 'string') return true;
  if (type === 'number') return isExactNumber(stored);
  if (type === 'date') return isExactDate(stored, value as Date);
  // A JSON null would be stored again as an SQL NULL.
  if (type === 'json') return value !== null && isExactJson(stored);
  return typeof type === 'string' || printValue(type, value) === stored;
}

/** Whether JSON holds a value as it is. It has no NaN, dates, bytes or maps. */
export function fitsJson(value: unknown): boolean {
  const pending = [value];
  const seen = new Set<unknown>();
  while (pending.length > 0) {
    const one = pending.pop();
    if (one === null || typeof one === 'string' || typeof one === 'boolean' || Number.isFinite(one)) continue;
    if (typeof one !== 'object') return false;
    if (!Array.isArray(one) && ![Object.prototype, null].includes(Object.getPrototypeOf(one))) return false;
    if (!seen.has(one)) for (const inner of Object.values(one)) pending.push(inner);
    seen.add(one);
  }
  return true;
}
