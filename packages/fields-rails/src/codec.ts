// What the three codecs share: their shape, their errors, and how they treat null.

import { AcsError } from '@acs/crypto';
import type { CallOptions, ForeignScheme } from '@acs/fields';

/** Reads and writes one attribute as a Ruby library does. Every call is synchronous, and null passes through. */
export interface RailsCodec<Stored, Written = Stored> extends ForeignScheme {
  readonly name: string;
  /** Returns the value, as the attribute's type. */
  decrypt(stored: Stored | null | undefined, call?: CallOptions): unknown;
  /** Returns the plaintext before its type and encoding are applied. */
  decryptBytes(stored: Stored | null | undefined, call?: CallOptions): Uint8Array | null;
  /** Returns what Ruby would store. */
  encrypt(value: unknown, call?: CallOptions): Written;
  /** Whether it would write this value in the same form now: under the same key, and encrypted. */
  isCurrent?(stored: Stored | null | undefined, call?: CallOptions): boolean;
  /** Encrypts a stored value's plaintext again with the current settings. Nothing is rounded on the way. */
  renew?(stored: Stored | null | undefined, call?: CallOptions): Written;
  /** Returns every stored form that a row with this value may have. Only a deterministic attribute has it. */
  lookup?(value: unknown, call?: CallOptions): (string | Uint8Array)[];
}

export const invalid = (message: string): AcsError => new AcsError('invalid_argument', message);
export const malformed = (message: string): AcsError => new AcsError('invalid_format', message);
export const isAbsent = (value: unknown): value is null | undefined => value === null || value === undefined;

/** The error for a value that does not decrypt. `settings` names the options that decide the key. */
export function notAuthentic(library: string, settings: string): AcsError {
  return new AcsError(
    'authentication_failed',
    `The ${library} value does not decrypt. Check ${settings}; if they are right, it is damaged.`,
  );
}

/** Picks `value` out of the `{ value, iv, … }` that a field with `parts` passes even to a single-column scheme. */
export function mainColumn(stored: unknown): unknown {
  const parts = Object(stored);
  return 'value' in parts && ('iv' in parts || 'original' in parts) ? parts.value : stored;
}

/** Wraps a function so that it returns null for null and `undefined`. */
export function unlessAbsent<Given, Result>(
  work: (given: Given, call?: CallOptions) => Result,
): (given: Given | null | undefined, call?: CallOptions) => Result | null {
  return (given, call) => (isAbsent(given) ? null : work(given, call));
}
