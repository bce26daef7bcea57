import { AcsError, type Context } from '@acs/crypto';
import { sameBytes } from '@acs/format/bytes';
import { attempt } from '@acs/format/internal';
import { invalid, isAbsent, isName } from '../checks.js';
import { type ColumnCore, columnCore } from '../column/column.js';
import type { ReadResult } from '../column/foreign-schemes.js';
import { encodeValue } from '../column/plaintext.js';
import type { CallOptions, Column } from '../column/types.js';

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
  /** Takes the tenant's name from the record. Another tenant's record is then refused. A migration needs it. */
  tenant?: (record: Owner) => string;
  /** Takes the context from the record, such as its id. */
  context?: (record: Owner) => Context;
  /** Encrypts only in records for which this is true. Others hold plaintext. */
  when?: (record: Owner) => boolean;
}

const READERS = ['scope', 'context', 'when', 'tenant'] as const;
/** Stands in for a missing property. Calling it, printing it or reading from it never throws. It is not iterable. */
const STAND_IN: unknown = new Proxy(() => STAND_IN, {
  get(_, name): unknown {
    if (name === Symbol.toPrimitive) return () => '';
    return typeof name === 'symbol' ? undefined : STAND_IN;
  },
});

/** A column's place in a record: which properties store it, and what it takes from the rest of the row. */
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
    if (this.core.scheme.blindIndex !== (index !== undefined))
      throw invalid(`${this.core.name}: Give blindIndex to the column and index to its field, or neither.`);
    if (this.#options.tenant && !this.core.tenancy)
      throw invalid(`${this.core.name}: Its field has a tenant, but the column lacks tenant: true.`);
    this.core.shared.names.add(name).add(stored);
    if (this.#options.when) this.core.isConditional = true;
  }

  /** The stored properties for a value in this record. */
  write(value: unknown, record: object): Row {
    const { core } = this;
    if (isAbsent(value) && !core.shared.isProtected)
      return Object.fromEntries(this.properties.map((name) => [name, null]));
    return core.withColumnName(() => {
      const call = this.#callFor(record);
      const written = core.write(value, call, this.#isEncryptedIn(record) ? undefined : 'plaintext');
      return this.#propertiesOf(written, value, call);
    });
  }

  /** Returns the stored properties for a value that its scheme can re-encrypt directly, or else `undefined`. */
  renew({ value, renew }: ReadResult, record: object): Row | undefined {
    return renew && this.core.withColumnName(() => this.#propertiesOf(renew(), value, this.#callFor(record)));
  }

  /** Reads the value in a record. It is current only if its blind index is too. */
  read(record: object): ReadResult {
    const { core } = this;
    const row = record as Row;
    const parts = Object.entries(this.#options.parts ?? {}).map(([part, name]) => [part, row[name]]);
    const main = row[this.stored];
    if (isAbsent(main)) return { value: main, isCurrent: () => !this.index || isAbsent(row[this.index]) };
    return core.withColumnName(() => {
      const call = this.#callFor(record);
      const stored = parts.length > 0 ? { value: main, iv: undefined, ...Object.fromEntries(parts) } : main;
      const reading = core.read(stored, call, this.#isEncryptedIn(record) ? undefined : 'plaintext');
      const indexIsCurrent = (): boolean =>
        !this.index || (row[this.index] ?? null) === this.#indexOf(reading.value, call);
      return { ...reading, isCurrent: () => core.withColumnName(() => reading.isCurrent() && indexIsCurrent()) };
    });
  }

  /** Whether the record already holds this value, so that storing it again would only change its ciphertext. */
  hasValue(record: object, value: unknown): boolean {
    const encode = (one: unknown): Uint8Array => encodeValue(this.core.scheme.type, one, false);
    return attempt(() => sameBytes(encode(this.read(record).value), encode(value))) ?? false;
  }

  /** Finds which properties its functions of the record read, by running them on a proxy of the record. */
  dependencies(record: object, readers: readonly (typeof READERS)[number][] = READERS): string[] {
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
      // A function may throw on a partial record. What it read before that still counts.
      for (const name of readers) attempt(() => this.#options[name]?.(watched as never));
    };
    readAll(undefined);
    // A missing property may have ended the function before it read the others.
    if (isPartial) readAll(STAND_IN);
    return [...names];
  }

  scopeOf(record: object): string | undefined {
    const { scope } = this.#options;
    // A missing scope becomes an empty one, which is refused. Left undefined, it would mean that the value has no scope.
    return scope && (scope(record as never) ?? '');
  }

  /** Whether it can tell a record's tenant. */
  get hasTenant(): boolean {
    return this.#options.tenant !== undefined;
  }

  tenantOf(record: object): string {
    const name: unknown = this.#options.tenant?.(record as never);
    if (isName(name)) return name;
    throw invalid("It needs the record's tenant, as text that is not empty.");
  }

  /** Throws if a record is known to be of another tenant than the current one. */
  checkTenant(record: object): void {
    const { tenancy, shared } = this.core;
    if (!tenancy || !this.hasTenant || shared.isProtected || this.tenantOf(record) === tenancy.name) return;
    throw new AcsError('context_mismatch', 'The record is of another tenant than the one in forTenant.');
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

  /** Another library may store null as ciphertext, but null has no blind index. */
  #indexOf(value: unknown, call: CallOptions): string | null {
    return isAbsent(value) ? null : this.core.index(value, call);
  }

  #isEncryptedIn(record: object): boolean {
    const isEncrypted: unknown = this.#options.when ? this.#options.when(record as never) : true;
    // A property that was not loaded must not turn encryption off.
    if (typeof isEncrypted !== 'boolean') throw invalid('Its condition must give true or false.');
    return isEncrypted;
  }

  #callFor(record: object): CallOptions {
    const { context, parts = {} } = this.#options;
    this.checkTenant(record);
    return {
      scope: this.scopeOf(record),
      context: context && (context(record as never) ?? null),
      record,
      parts: Object.keys(parts),
    };
  }
}
