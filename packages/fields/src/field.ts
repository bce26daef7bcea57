// A column's place in a record: where it is stored, and what it takes from the rest of the row.

import { AcsError, type Context } from '@acs/crypto';
import { sameBytes } from '@acs/format/bytes';
import { type ColumnCore, columnCore, isAbsent } from './column.js';
import { encodeValue } from './plaintext.js';
import type { Reading } from './reading.js';
import type { CallOptions, Column } from './types.js';

/** A row, by property or column name. */
export type Row = Record<string, unknown>;

/** How a column is kept in a record. */
export interface FieldOptions<Value = unknown, Owner = never> {
  column: Column<Value>;
  /** The property that holds the stored text. */
  stored?: string;
  /** The property that holds the blind index. A column that has one needs it. */
  index?: string;
  /** Further properties of another library's scheme, such as `{ iv: 'encrypted_email_iv' }`. Ours sets them to null. */
  parts?: Readonly<Record<string, string>>;
  /** Takes the scope from the record. */
  scope?: (record: Owner) => string;
  /** Takes the context from the record, such as its id. */
  context?: (record: Owner) => Context;
  /** Encrypts only in records for which this is true. Others hold plaintext. */
  when?: (record: Owner) => boolean;
}

/** Stands in for a missing property. It can be called, printed and looked into, and it is no list. */
const ANYTHING: unknown = new Proxy(() => ANYTHING, {
  get(_, name): unknown {
    if (name === Symbol.toPrimitive) return () => '';
    return typeof name === 'symbol' ? undefined : ANYTHING;
  },
});

export class Field {
  readonly core: ColumnCore;
  readonly stored: string;
  readonly index: string | undefined;
  /** Every property that `write` sets. */
  readonly properties: readonly string[];
  readonly #options: FieldOptions;

  constructor(name: string, given: Column | FieldOptions, defaultStored: string) {
    this.#options = 'encrypt' in Object(given) ? { column: given as Column } : (given as FieldOptions);
    const { column, stored = defaultStored, index, parts = {} } = this.#options;
    this.core = columnCore.of(column);
    this.stored = stored;
    this.index = index;
    this.properties = [stored, ...(index ? [index] : []), ...Object.values(parts)];
    if (this.core.scheme.blindIndex !== (index !== undefined)) {
      throw new AcsError(
        'invalid_argument',
        `${this.core.name}: Give blindIndex to the column and index to its field, or neither.`,
      );
    }
    this.core.shared.names.add(name).add(stored);
    if (this.#options.when) this.core.isConditional = true;
  }

  /** The stored properties for a value in this record. */
  write(value: unknown, record: object): Row {
    const { core } = this;
    if (isAbsent(value) && !core.shared.isProtected)
      return Object.fromEntries(this.properties.map((name) => [name, null]));
    return core.named(() => {
      const call = this.#callFor(record);
      const written = this.#applies(record) ? core.write(value, call) : core.write(value, call, 'plaintext');
      return this.#propertiesOf(written, value, call);
    });
  }

  /** The stored properties for what was read from this record, if its scheme can renew it. */
  renew({ value, renew }: Reading, record: object): Row | undefined {
    return renew && this.core.named(() => this.#propertiesOf(renew(), value, this.#callFor(record)));
  }

  /** Reads the value in a record. It is current only if its blind index is too. */
  read(record: object): Reading {
    const { core } = this;
    const row = record as Row;
    const parts = Object.entries(this.#options.parts ?? {}).map(([part, name]) => [part, row[name]]);
    const main = row[this.stored];
    if (isAbsent(main)) return { value: main, isCurrent: () => !this.index || isAbsent(row[this.index]) };
    return core.named(() => {
      const call = this.#callFor(record);
      const stored = parts.length > 0 ? { value: main, iv: undefined, ...Object.fromEntries(parts) } : main;
      const reading = core.read(stored, call, this.#applies(record) ? undefined : 'plaintext');
      const indexIsCurrent = (): boolean =>
        !this.index || (row[this.index] ?? null) === this.#indexOf(reading.value, call);
      return { ...reading, isCurrent: () => core.named(() => reading.isCurrent() && indexIsCurrent()) };
    });
  }

  /** Whether the record already holds this value, so that storing it again would only change its ciphertext. */
  holds(record: object, value: unknown): boolean {
    const { type } = this.core.scheme;
    try {
      return sameBytes(encodeValue(type, this.read(record).value, false), encodeValue(type, value, false));
    } catch {
      return false;
    }
  }

  /** The properties of a record that its scope, context and condition read. */
  dependencies(record: object, of: readonly ('scope' | 'context' | 'when')[] = ['scope', 'context', 'when']): string[] {
    const names = new Set<string>();
    let isPartial = false;
    const readAll = (missing: unknown): void => {
      const watched = new Proxy(record, {
        get(target, name, receiver): unknown {
          if (typeof name === 'string') names.add(name);
          const value: unknown = Reflect.get(target, name, receiver);
          if (value === undefined) isPartial = true;
          return value === undefined ? missing : value;
        },
      });
      for (const name of of) {
        try {
          this.#options[name]?.(watched as never);
        } catch {
          // The record is partial. What was read up to here still counts.
        }
      }
    };
    readAll(undefined);
    // A missing property may have ended the function before it read the others.
    if (isPartial) readAll(ANYTHING);
    return [...names];
  }

  scopeOf(record: object): string | undefined {
    const { scope } = this.#options;
    // An empty scope is refused, where a missing one would pass for none.
    return scope && (scope(record as never) ?? '');
  }

  #propertiesOf(written: unknown, value: unknown, call: CallOptions): Row {
    const parts = Object.entries(this.#options.parts ?? {});
    const split = parts.length > 0 && 'value' in Object(written) ? (written as Row) : { value: written };
    return {
      [this.stored]: split.value,
      ...(this.index && { [this.index]: this.#indexOf(value, call) }),
      ...Object.fromEntries(parts.map(([part, name]) => [name, split[part] ?? null])),
    };
  }

  /** Another library may store null as text. */
  #indexOf(value: unknown, call: CallOptions): string | null {
    return isAbsent(value) ? null : this.core.index(value, call);
  }

  #applies(record: object): boolean {
    const applies: unknown = this.#options.when ? this.#options.when(record as never) : true;
    // A property that was not loaded must not turn encryption off.
    if (typeof applies !== 'boolean') throw new AcsError('invalid_argument', 'Its condition must give true or false.');
    return applies;
  }

  #callFor(record: object): CallOptions {
    const { context, parts = {} } = this.#options;
    return {
      scope: this.scopeOf(record),
      context: context && (context(record as never) ?? null),
      record,
      parts: Object.keys(parts),
    };
  }
}
