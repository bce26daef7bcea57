// The result of reading a stored value, and the calls into another library's scheme.

import { AcsError } from '@acs/crypto';
import { isBytes } from '@acs/format/internal';
import { invalid } from '../checks.js';
import { checkStored } from './limits.js';
import type { CallOptions, ColumnType, ForeignScheme } from './types.js';

/** A way of storing values other than our own. */
export type OtherScheme = 'plaintext' | ForeignScheme;

/** A stored value that has been read. */
export interface ReadResult {
  value: unknown;
  /** The scheme that read it, or `undefined` for one of ours. */
  other?: OtherScheme;
  /** Whether the column would store it in the same way now. */
  isCurrent(): boolean;
  /** Whether another library's scheme returned the value without rounding it. */
  isExact?(): boolean;
  /** Re-encrypts it without converting the value. Only another library's scheme can do so, for its own values. */
  renew?(): unknown;
}

/** Reads a value with another library's scheme. `isWritten` says whether the column also writes with that scheme. */
export function readForeign(other: ForeignScheme, stored: never, call: CallOptions, isWritten: boolean): ReadResult {
  const isCurrent = (): boolean => isWritten && (other.isCurrent?.(stored, call) ?? true);
  const renew = (): unknown => (isCurrent() ? stored : checkParts(other.renew?.(stored, call), call));
  return {
    value: other.decrypt(stored, call),
    other,
    isCurrent,
    isExact: () => other.isExact?.(stored, call) ?? true,
    ...(isWritten && other.renew && { renew }),
  };
}

/**
 * Chooses among the results of several unauthenticated schemes. A wrong key seldom yields valid text, so a result in bytes
 * is unlikely. If the rest still disagree, the first is returned, but a migration refuses to rewrite it.
 */
export function chooseLikeliest(guesses: ReadResult[], type: ColumnType): ReadResult {
  const plausible = guesses.filter(({ value }) => type === 'bytes' || !isBytes(value));
  const [first, ...rest] = (plausible.length > 0 ? plausible : guesses) as [ReadResult, ...ReadResult[]];
  if (rest.every(({ value }) => JSON.stringify([value], asText) === JSON.stringify([first.value], asText)))
    return first;
  const refuse = (): never => {
    throw new AcsError(
      'conflict',
      'Two of its schemes open the stored value differently, and neither is authenticated. Write the right value again.',
    );
  };
  return { value: first.value, other: first.other, isCurrent: refuse, isExact: refuse };
}

const asText = (_name: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);

/** Checks that each part that another library wrote has a column, or it would be lost. A lone `{ value }` is unwrapped. */
export function checkParts(written: unknown, { parts }: CallOptions): unknown {
  checkStored(Object(written).value ?? written);
  if (typeof written !== 'object' || written === null || !('value' in written)) return written;
  const names = Object.keys(written).filter((name) => name !== 'value');
  const unmapped = parts && names.find((name) => !parts.includes(name));
  if (unmapped) throw invalid(`Its scheme also writes ${unmapped}. Give that a column in parts.`);
  return names.length > 0 ? written : written.value;
}
