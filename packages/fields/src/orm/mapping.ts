// What the ORM adapters share: how an ORM's column stands for one of ours.

import { AcsError } from '@acs/crypto';
import { type ColumnCore, columnCore, isAbsent, NOT_SEARCHABLE } from '../column.js';
import type { Computed } from '../foreign-indexes.js';
import type { Keyring } from '../keyring.js';
import { isOurs } from '../stored.js';
import type { Column } from '../types.js';

/** Options of `matches`. */
export interface MatchOptions<Index> {
  /** Where the blind index is. A column that has one needs it. */
  index?: Index;
  /** The scope to search in. */
  scope?: string;
}

/** A label, and at least an IV, a type byte and a tag. */
const SEALED = /^acs1\.[rd][\da-f]{8}\.[\w-]{39}[\w-]*$/;

/** The texts to look for in a column, and in its blind index. A condition passes one `last` each time that it is built. */
export function search(
  column: Column,
  value: unknown,
  { index, scope }: MatchOptions<unknown>,
  last: Computed,
): { stored: unknown[]; index: string[] } {
  const core = columnCore.of(column);
  return core.named(() => {
    if (isAbsent(value)) throw new AcsError('invalid_argument', 'There is no value to match. Test for null instead.');
    const texts = core.search(value, { scope }, last);
    if (texts.index.length > 0 && !index) throw new AcsError('invalid_argument', 'Give matches its index column.');
    return texts;
  });
}

/** An ORM's column. It holds values, an array of values, or the text that an accessor or the row functions made. */
export class Mapping {
  readonly column: Column;
  readonly core: ColumnCore;
  readonly holds: 'values' | 'list' | 'ciphertext';
  #doubt: string | undefined;

  constructor(column: Column, holds: Mapping['holds']) {
    this.column = column;
    this.core = columnCore.of(column);
    this.holds = holds;
    if (holds !== 'ciphertext' && this.core.needsRow) {
      this.refuse(
        'Its scope, context or blind index needs the row, and an ORM column sees one value. Declare it with ciphertext(), and use defineEncrypted or rowFunctions.',
      );
    }
  }

  /** The keys in use, or `undefined` before they are loaded. */
  get keys(): Keyring | undefined {
    return unlessRefused(() => this.core.shared.keys());
  }

  /** Whether SQL can tell its equal values by their text, outside a migration. */
  get canGroup(): boolean {
    return this.core.isDeterministic;
  }

  /** Whether rows may have one value as different texts, as in the middle of a change of key. */
  get hasSeveralTexts(): boolean {
    return this.keys !== undefined && this.core.hasSeveralForms;
  }

  get writesPlaintext(): boolean {
    return this.core.writeAs === 'plaintext';
  }

  /** For a column that may or may not be this one. No value may meet it, and each refusal gives this reason. */
  inDoubt(reason: string): Mapping {
    const doubtful = new Mapping(this.column, 'ciphertext');
    doubtful.#doubt = reason;
    return doubtful;
  }

  /** Whether the two read each other's text. */
  isSameAs(other: Mapping | undefined): boolean {
    return other !== undefined && other.core.shared === this.core.shared && other.core.scheme.isLike(this.core.scheme);
  }

  /** Whether something is this column's ciphertext. Where that takes the row to tell, it must look so. */
  isStored(stored: unknown): boolean {
    const { core } = this;
    if (this.holds === 'list' || isAbsent(stored)) return false;
    const isOpaque = this.holds === 'ciphertext' || core.shared.isProtected;
    if (isOurs(stored))
      return isOpaque ? SEALED.test(stored) : unlessRefused(() => core.read(stored, {})) !== undefined;
    return core.others.some((other) => {
      if (other === 'plaintext') return false;
      if (isOpaque && other.recognizes?.(stored)) return true;
      return unlessRefused(() => other.decrypt(stored as never, {})) !== undefined;
    });
  }

  write(value: unknown): unknown {
    if (this.holds === 'ciphertext') return this.#checkCiphertext(value);
    const stored: unknown = this.column.encrypt(value);
    if (isAbsent(value) || typeof stored === 'string' || stored instanceof Uint8Array) return stored;
    return this.refuse('Its writeAs must give text or bytes at once. For several columns, use rowFunctions.');
  }

  read(stored: unknown): unknown {
    return this.holds === 'ciphertext' ? stored : this.column.decrypt(stored);
  }

  /** Refuses a column that cannot be compared with a value. */
  checkSearchable(): void {
    if (this.holds === 'ciphertext') this.refuse('It holds ciphertext. Search it with matches().');
    if (this.holds === 'list') this.refuse('It is an array of encrypted values, which cannot be searched.');
    if (!this.core.isDeterministic) this.refuse(NOT_SEARCHABLE);
  }

  /** Stands where the ORM would encode a value, since on its own it cannot tell a write from a search. */
  refuseUnguarded(): never {
    throw new AcsError('invalid_argument', `${this.core.name}: Pass the database to withEncryption() before using it.`);
  }

  refuse(reason: string): never {
    throw new AcsError('unsupported', `${this.core.name}: ${this.#doubt ?? reason}`);
  }

  #checkCiphertext(value: unknown): unknown {
    const { writeAs, isConditional } = this.core;
    if (isAbsent(value) || isConditional || writeAs === 'plaintext') return value;
    // A scheme that offers neither test cannot be told from plaintext.
    const mayBeTheirs = writeAs && (writeAs.mayHaveWritten?.(value) ?? !writeAs.recognizes);
    if (mayBeTheirs || this.isStored(value)) return value;
    return this.refuse('It takes only ciphertext. Pass the row through encryptRow, or assign to the accessor.');
  }
}

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
