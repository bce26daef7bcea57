// The property that `defineEncrypted` makes, and what an ORM needs in order to miss none of its writes.

import { sameBytes } from '@acs/format/bytes';
import type { Field, Row } from './field.js';
import { encodeValue } from './plaintext.js';

const declared = new WeakMap<object, Map<string, Accessor>>();

export class Accessor {
  readonly name: string;
  readonly field: Field;
  /** The object that each record last gave out, which its holder may change, and the text that it came from. */
  readonly #lent = new WeakMap<object, { value: object; stored: unknown; original: Uint8Array }>();

  constructor(name: string, field: Field) {
    this.name = name;
    this.field = field;
  }

  /** Every accessor that an object has or inherits. */
  static on(target: object | null): Accessor[] {
    if (!target) return [];
    const own = declared.get(target) ?? new Map<string, Accessor>();
    return [...Accessor.on(Object.getPrototypeOf(target)).filter(({ name }) => !own.has(name)), ...own.values()];
  }

  /** Those that were defined on this very object. */
  static own(target: object): Accessor[] {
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
    if (!this.field.holds(record, value)) Object.assign(record, this.field.write(value, record));
    this.#lend(record, value);
  }

  /** Stores the same value as other text. An object that was given out is still followed. */
  store(record: object, stored: Row): void {
    const lent = this.#lent.get(record);
    if (lent && lent.stored === (record as Row)[this.field.stored]) lent.stored = stored[this.field.stored];
    Object.assign(record, stored);
  }

  /** Stores what was changed inside an object that the accessor gave out or was given. */
  flush(record: object): void {
    const lent = this.#lent.get(record);
    if (!lent || lent.stored !== (record as Row)[this.field.stored]) return;
    if (!sameBytes(this.#encode(lent.value), lent.original)) this.set(record, lent.value);
  }

  #get(record: object): unknown {
    const { value } = this.field.read(record);
    const lent = this.#lent.get(record);
    if (lent && lent.stored === (record as Row)[this.field.stored]) return lent.value;
    this.#lend(record, value);
    return value;
  }

  #lend(record: object, value: unknown): void {
    this.#lent.delete(record);
    if (typeof value !== 'object' || value === null || this.field.core.shared.isProtected) return;
    try {
      this.#lent.set(record, { value, stored: (record as Row)[this.field.stored], original: this.#encode(value) });
    } catch {
      // An earlier scheme may give a value that today's type cannot hold. It can still be read.
    }
  }

  #encode(value: unknown): Uint8Array {
    const { core } = this.field;
    return core.named(() => encodeValue(core.scheme.type, value, false));
  }
}
