// Numbers as Ruby prints them.

import { checkLimit, MAX_DIGITS } from './data.js';

const DECIMAL = /^(?:(-?)(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?|-?Infinity|NaN)$/;

/** Whether a value is the text of a BigDecimal. */
export const isDecimal = (value: unknown): value is string => typeof value === 'string' && DECIMAL.test(value);

/** Whether Ruby gets a number as an Integer. JavaScript cannot tell 5.0 from 5. */
export const isInteger = (value: unknown): boolean =>
  typeof value === 'bigint' || (Number.isSafeInteger(value) && !Object.is(value, -0));

/** How many significant digits a number is printed with. */
export const digitsIn = (value: number): number => value.toExponential().replace(/e.*|\D/g, '').length;

/** As `Float#to_s`. */
export function printFloat(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  const size = Math.abs(value);
  const hasExponent = (size >= 1e15 && Number.isInteger(value)) || (size > 0 && size < 1e-4);
  return (hasExponent ? value.toExponential() : String(value))
    .replace(/^(-?\d+)(e|$)/, '$1.0$2')
    .replace(/e-(\d)$/, 'e-0$1');
}

/** As `BigDecimal#to_s` under Rails: no exponent, no needless zeros, and at least one digit each side of the point. */
export function printDecimal(text: string): string {
  const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) return text;
  checkLimit(text.length + Math.abs(Number(exponent)), MAX_DIGITS, 'digits in a number');
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point));
  const after = digits.slice(before.length);
  const end = [...after].findLastIndex((digit) => digit !== '0') + 1;
  return `${sign}${before.replace(/^0+/, '') || 0}.${after.slice(0, end) || 0}`;
}
