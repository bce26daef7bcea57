// What reading a stored value gives, and how another library's scheme is asked for it.

import { AcsError } from '@acs/crypto';
import { checkStored } from './limits.js';
import type { CallOptions, ColumnType, ForeignScheme } from './types.js';

export type Other = 'plaintext' | ForeignScheme;

/** A stored value that has been read. */
export interface Reading {
  value: unknown;
  /** What read it, unless that was a scheme of ours. */
  other?: Other;
  /** Whether the column would store it in the same way now. */
  isCurrent(): boolean;
  /** Whether another library's scheme gave the value without rounding it. */
  isExact?(): boolean;
  /** Gives the current stored form without converting the value. Only another library's scheme can, for its own values. */
  renew?(): unknown;
}

/** `isWritten` says whether the column also writes with this scheme. */
export function readForeign(
  other: ForeignScheme,
  stored: never,
  call: CallOptions,
  { type, isWritten }: { type: ColumnType; isWritten: boolean },
): Reading {
  const value = other.decrypt(stored, call);
  const isCurrent = (): boolean => isWritten && (other.isCurrent?.(stored, call) ?? true);
  const renew = (): unknown => (isCurrent() ? stored : fitted(other.renew?.(stored, call), call));
  return {
    // A library that has one kind of integer gives a small one as a number.
    value: type === 'bigint' && Number.isSafeInteger(value) ? BigInt(value as number) : value,
    other,
    isCurrent,
    isExact: () => other.isExact?.(stored, call) ?? true,
    ...(isWritten && other.renew && { renew }),
  };
}

/**
 * Chooses among what unauthenticated schemes made of one stored value. Garbage is seldom valid text, so it comes as bytes.
 * If that does not settle it, the first is read, but no migration may rely on it.
 */
export function likeliest(guesses: Reading[], type: ColumnType): Reading {
  const plausible = guesses.filter(({ value }) => type === 'bytes' || !(value instanceof Uint8Array));
  const [first, ...rest] = (plausible.length > 0 ? plausible : guesses) as [Reading, ...Reading[]];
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

/** What another library wrote, as a lone value if it has no other part. A part with no column would be lost. */
export function fitted(written: unknown, { parts }: CallOptions): unknown {
  checkStored(Object(written).value ?? written);
  if (typeof written !== 'object' || written === null || !('value' in written)) return written;
  const names = Object.keys(written).filter((name) => name !== 'value');
  const homeless = parts && names.find((name) => !parts.includes(name));
  if (homeless)
    throw new AcsError('invalid_argument', `Its scheme also writes ${homeless}. Give that a column in parts.`);
  return names.length > 0 ? written : written.value;
}
