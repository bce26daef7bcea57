import { sameBytes } from '@acs/format/bytes';
import { attempt } from '@acs/format/internal';
import { acrossCopies } from '../across-copies.js';
import { encodeValue } from '../column/plaintext.js';
import type { Field, Row } from './field.js';

type Tracked = { value: object; stored: unknown; original: Uint8Array };

const declared = acrossCopies('accessors', new WeakMap<object, Map<string, Accessor>>());

/** The property that `defineEncrypted` makes. It also lets an ORM adapter find changes made inside an object value. */
export class Accessor {
  readonly name: string;
  readonly field: Field;
  /** For each record, the object value last read or assigned, which the caller may mutate, and its stored text. */
  readonly #tracked = new WeakMap<object, Tracked>();

  constructor(name: string, field: Field) {
    this.name = name;
    this.field = field;
  }

  /** Every accessor that an object has or inherits. */
  static allOf(target: object | null): Accessor[] {
    if (!target) return [];
    const own = declared.get(target) ?? new Map<string, Accessor>();
    return [...Accessor.allOf(Object.getPrototypeOf(target)).filter(({ name }) => !own.has(name)), ...own.values()];
  }

  /** The accessors that were defined on the object itself. */
  static ownOf(target: object): Accessor[] {
    return [...(declared.get(target)?.values() ?? [])];
  }

  define(target: object): void {
    const accessor = this;
    declared.set(target, (declared.get(target) ?? new Map()).set(this.name, this));
    Object.defineProperty(target, this.name, {
      configurable: true,
      get(this: object): unknown {
        return accessor.#get(this);
      },
      set(this: object, value: unknown): void {
        accessor.set(this, value);
      },
    });
  }

  set(record: object, value: unknown): void {
    if (value === undefined) return;
    if (!this.field.hasValue(record, value)) Object.assign(record, this.field.write(value, record));
    this.#track(record, value);
  }

  /** Replaces the stored text with another text of the same value, and goes on tracking the object value. */
  store(record: object, stored: Row): void {
    const tracked = this.#trackedIn(record);
    if (tracked) tracked.stored = stored[this.field.stored];
    Object.assign(record, stored);
  }

  /** Encrypts the tracked object value again if it has been mutated. */
  flush(record: object): void {
    const tracked = this.#trackedIn(record);
    if (tracked && !sameBytes(this.#encode(tracked.value), tracked.original)) this.set(record, tracked.value);
  }

  #get(record: object): unknown {
    const { value } = this.field.read(record);
    const tracked = this.#trackedIn(record);
    if (tracked) return tracked.value;
    this.#track(record, value);
    return value;
  }

  /** The record's tracked value, unless its stored text has been replaced since. */
  #trackedIn(record: object): Tracked | undefined {
    const tracked = this.#tracked.get(record);
    return tracked?.stored === (record as Row)[this.field.stored] ? tracked : undefined;
  }

  #track(record: object, value: unknown): void {
    this.#tracked.delete(record);
    if (typeof value !== 'object' || value === null || this.field.core.shared.isProtected) return;
    // An earlier scheme may return a value that the current type cannot encode. It can still be read, but is not tracked.
    const original = attempt(() => this.#encode(value));
    if (original) this.#tracked.set(record, { value, stored: (record as Row)[this.field.stored], original });
  }

  #encode(value: unknown): Uint8Array {
    const { core } = this.field;
    return core.withColumnName(() => encodeValue(core.scheme.type, value, false));
  }
}
