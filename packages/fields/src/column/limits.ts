// Limits on a column's values. Writing and reading apply the same ones, so nothing is stored that cannot be read.

import { AcsError } from '@acs/crypto';
import { checkInteger } from '@acs/format/errors';
import { walkJson } from '@acs/format/internal';

const MAX_SIZE = 64 * 1024 * 1024;
/** More than the base64 of the largest value, with its padding and a header. */
const MAX_STORED_LENGTH = 1.5 * MAX_SIZE;
/** Converting an integer takes more than linear time. */
const MAX_DIGITS = 10_000;
const TOO_MANY_DIGITS = 10n ** BigInt(MAX_DIGITS);
const MAX_DEPTH = 1000;
const MAX_ITEMS = 1_000_000;

/** A value that is too large. Unlike an error from the user's own code, it can be shown. */
export class ValueTooLarge extends AcsError {
  constructor(limit: number, unit: string) {
    super('limit_exceeded', `The value has more than ${limit} ${unit}. Store it as a file.`);
  }
}

/** Refuses a value of too many bytes. */
export function checkSize(size: number): void {
  if (size > MAX_SIZE) throw new ValueTooLarge(MAX_SIZE, 'bytes');
}

/** Checks the `padding` option. */
export function checkPadding(padding: number | undefined): void {
  if (padding !== undefined) checkInteger(padding, 'padding', 2, 65_536);
}

/** Refuses stored text that is too long for any value. */
export function checkStored(stored: unknown): void {
  if (typeof stored === 'string' && stored.length > MAX_STORED_LENGTH)
    throw new ValueTooLarge(MAX_STORED_LENGTH, 'characters');
}

/** Prints a bigint, within the limit on digits. */
export function printInteger(value: bigint): string {
  if (value >= TOO_MANY_DIGITS || value <= -TOO_MANY_DIGITS) throw new ValueTooLarge(MAX_DIGITS, 'digits');
  return String(value);
}

/** Parses a bigint, within the limit on digits. Returns `undefined` for other text. */
export function parseInteger(text: string): bigint | undefined {
  if (!/^-?\d+$/.test(text)) return undefined;
  if (text.replace('-', '').length > MAX_DIGITS) throw new ValueTooLarge(MAX_DIGITS, 'digits');
  return BigInt(text);
}

/** `JSON.stringify`, within the limits on depth and items. */
export function printJson(value: unknown): string | undefined {
  let json: string | undefined;
  try {
    json = JSON.stringify(value);
  } catch (error) {
    // The engine has run out of stack, or of room in a string.
    throw Object(error).name === 'RangeError' ? new ValueTooLarge(MAX_DEPTH, `levels, or ${MAX_SIZE} bytes`) : error;
  }
  return json && checkJson(json);
}

/** `JSON.parse`, within the limits on depth and items. */
export const parseJson = (text: string): unknown => JSON.parse(checkJson(text));

/** Checks JSON before it is parsed, since the result can take thirty times as much memory as the text. */
function checkJson(text: string): string {
  if (text.length <= 2 * MAX_DEPTH) return text;
  let items = 0;
  walkJson(text, (mark, depth) => {
    if (depth > MAX_DEPTH) throw new ValueTooLarge(MAX_DEPTH, 'levels');
    if (mark !== ':' && ++items > MAX_ITEMS) throw new ValueTooLarge(MAX_ITEMS, 'items');
  });
  return text;
}
