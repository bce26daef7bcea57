// Converts an attribute's values to plaintext and back. A deterministic attribute needs exactly Ruby's bytes.

import { AcsError } from '@acs/crypto';
import { sameBytes } from '@acs/format/bytes';
import { attempt } from '@acs/format/internal';
import { invalid, malformed } from '../codec.js';

/** Which new keys are written as symbols: all, none, or those listed. */
export type SymbolKeys = boolean | readonly string[];

/** The options of a codec that affect its plaintext. */
interface SerializerOptions {
  symbolKeys?: SymbolKeys;
  escapeJson?: boolean;
  isDeterministic?: boolean;
}

/** What a type is given with each value that it writes. */
export interface WriteOptions extends Required<SerializerOptions> {
  /** Reports why Ruby might write other bytes for the value. It throws if the bytes must match. */
  mayDiffer(reason: string): void;
}

/** One attribute type. `read` and `write` return `undefined` for what is not of the type. */
export interface ValueType {
  read(bytes: Uint8Array, encoding?: string): unknown;
  write(value: unknown, options: WriteOptions): Uint8Array | undefined;
  /** What this package's first release wrote, where that differs from Ruby. */
  writeAsFirstRelease?(value: unknown, options: WriteOptions): Uint8Array | undefined;
  /** Another plaintext that Rails may have stored for the value. */
  writeAlternative?(value: unknown, options: WriteOptions): Uint8Array | undefined;
  /** `false` if `read` rounds this plaintext. */
  isExact?(bytes: Uint8Array): boolean;
}

/** Reads and writes one type's plaintext. It throws for what is not of the type. */
export interface Serializer {
  read(bytes: Uint8Array, encoding?: string): unknown;
  write(value: unknown): Uint8Array;
  isExact(bytes: Uint8Array | null | undefined): boolean;
  /** Every plaintext that a row with this value may have. The one that `write` would return is first. */
  variants(value: unknown): Uint8Array[];
  /** Converts a plaintext in the first release's form to Ruby's. Any other is returned as it is. */
  upgrade(bytes: Uint8Array): Uint8Array;
}

/** Binds a type to a codec's options. `name` is the type's name, for errors. */
export function serializer(name: string, type: ValueType, style: SerializerOptions): Serializer {
  const { symbolKeys = false, escapeJson = true, isDeterministic = false } = style;
  const lenient: WriteOptions = { symbolKeys, escapeJson, isDeterministic, mayDiffer: () => {} };
  const strict: WriteOptions = { ...lenient, mayDiffer: isDeterministic ? refuseUncertainBytes : lenient.mayDiffer };
  const asFirstRelease = (value: unknown): Uint8Array | undefined =>
    attempt(() => type.writeAsFirstRelease?.(value, lenient));

  function write(value: unknown, options = strict): Uint8Array {
    const bytes = type.write(value, options);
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
    variants(value) {
      const all = [write(value, lenient)];
      // Rails changed how it escapes JSON in 8.1, and a table keeps the rows from before.
      const reescaped = name === 'json' ? write(value, { ...lenient, escapeJson: !escapeJson }) : undefined;
      for (const bytes of [reescaped, type.writeAlternative?.(value, lenient), asFirstRelease(value)])
        if (bytes && !all.some((known) => sameBytes(known, bytes))) all.push(bytes);
      return all;
    },
    upgrade(bytes) {
      if (!isDeterministic || !type.writeAsFirstRelease) return bytes;
      const value = type.read(bytes);
      const earlier = asFirstRelease(value);
      if (!earlier || !sameBytes(earlier, bytes)) return bytes;
      return attempt(() => write(value)) ?? bytes;
    },
  };
}

/** Refuses a deterministic value that Ruby might write differently. */
export function refuseUncertainBytes(reason: string): never {
  throw new AcsError('unsupported', `Ruby might store this value otherwise, and would not find the row: ${reason}.`);
}
