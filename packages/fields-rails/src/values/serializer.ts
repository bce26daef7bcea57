// From an attribute's values to its plaintext, and back. A deterministic attribute needs the very bytes that Ruby writes.

import { AcsError } from '@acs/crypto';
import { sameBytes } from '@acs/format/bytes';
import { attempt, invalid, malformed } from '../codec.js';
import type { SymbolKeys } from './ruby-values.js';

/** The options of a codec that bear on its plaintext. */
export interface Style {
  symbolKeys?: SymbolKeys;
  escapeJson?: boolean;
  isDeterministic?: boolean;
}

/** What a type is given with each value that it writes. */
export interface Writing extends Required<Style> {
  /** Says why Ruby might write other bytes for the value. */
  doubt(reason: string): void;
}

/** `read` and `write` give `undefined` for what is not of the type. */
export interface Type {
  read(bytes: Uint8Array, encoding?: string): unknown;
  write(value: unknown, writing: Writing): Uint8Array | undefined;
  /** What our first release wrote, where that was not as Ruby does. */
  writeAsFirstRelease?(value: unknown, writing: Writing): Uint8Array | undefined;
  /** Another plaintext that Rails may have stored for the value. */
  writeOtherwise?(value: unknown, writing: Writing): Uint8Array | undefined;
  /** `false` if `read` rounds this plaintext. */
  isExact?(bytes: Uint8Array): boolean;
}

/** One type's plaintext. It throws for what is not of the type. */
export interface Serializer {
  read(bytes: Uint8Array, encoding?: string): unknown;
  write(value: unknown): Uint8Array;
  isExact(bytes: Uint8Array | null | undefined): boolean;
  /** Every plaintext that a row with this value may have. The one that `write` would give is first. */
  spellings(value: unknown): Uint8Array[];
  /** Ruby's spelling of a plaintext that has our first release's. Any other is given back. */
  respell(bytes: Uint8Array): Uint8Array;
}

export function serializer(name: string, type: Type, style: Style): Serializer {
  const { symbolKeys = false, escapeJson = true, isDeterministic = false } = style;
  const lenient: Writing = { symbolKeys, escapeJson, isDeterministic, doubt: () => {} };
  const strict: Writing = { ...lenient, doubt: isDeterministic ? refuseInexact : lenient.doubt };
  const asFirstRelease = (value: unknown): Uint8Array | undefined =>
    attempt(() => type.writeAsFirstRelease?.(value, lenient));

  function write(value: unknown, writing = strict): Uint8Array {
    const bytes = type.write(value, writing);
    if (!bytes) throw invalid(`It takes a valid ${name}, which this ${typeof value} is not.`);
    return bytes;
  }

  const isExact = (bytes: Uint8Array | null | undefined): boolean => !bytes?.length || (type.isExact?.(bytes) ?? true);

  return {
    read(bytes, encoding) {
      const value = type.read(bytes, encoding);
      if (value === undefined) throw malformed(`The plaintext is no ${name}. Check the attribute's type.`);
      return value;
    },
    write: (value) => write(value),
    isExact,
    spellings: (value) =>
      [
        write(value, lenient),
        // Rails changed this in 8.1, and a table keeps the rows from before.
        ...(name === 'json' ? [write(value, { ...lenient, escapeJson: !escapeJson })] : []),
        type.writeOtherwise?.(value, lenient),
        asFirstRelease(value),
      ].filter(
        (bytes, at, all): bytes is Uint8Array =>
          !!bytes && !all.slice(0, at).some((one) => one && sameBytes(one, bytes)),
      ),
    respell(bytes) {
      if (!isDeterministic || !type.writeAsFirstRelease) return bytes;
      const value = type.read(bytes);
      const earlier = asFirstRelease(value);
      return (earlier && sameBytes(earlier, bytes) && attempt(() => write(value))) || bytes;
    },
  };
}

export function refuseInexact(reason: string): never {
  throw new AcsError('unsupported', `Ruby might store this value otherwise, and would not find the row: ${reason}.`);
}
