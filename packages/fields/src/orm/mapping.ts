// The link between an ORM's column and an encrypted column, for the adapters that read SQL.

import { attempt, isBytes } from '@acs/format/internal';
import { invalid, isAbsent, unsupported } from '../checks.js';
import { type ColumnCore, columnCore, NOT_SEARCHABLE, type SearchTexts } from '../column/column.js';
import type { IndexCache } from '../column/foreign-indexes.js';
import { hasAcsPrefix } from '../column/stored.js';
import type { Column, ColumnOptions, ColumnType } from '../column/types.js';
import type { Fields } from '../fields.js';
import type { Keyring } from '../keyset/keyring.js';
import { keylessColumn, optionsOfNamed } from './named-columns.js';

/** Options of `matches`. */
export interface MatchOptions<Index> {
  /** Where the blind index is. A column that has one needs it. */
  index?: Index;
  /** The scope to search in. */
  scope?: string;
}

/** A label, and at least an IV, a type byte and a tag. */
const CIPHERTEXT = /^acs1\.[rd][\da-f]{8}\.[\w-]{39}[\w-]*$/;

/** Returns the texts to look for in a column and its blind index. A condition passes the same `last` at each build. */
export function search(column: Column, value: unknown, options: MatchOptions<unknown>, last: IndexCache): SearchTexts {
  const core = columnCore.of(column);
  return core.withColumnName(() => {
    if (isAbsent(value)) throw invalid('There is no value to match. Test for null instead.');
    const texts = core.search(value, { scope: options.scope }, last);
    if (texts.index.length > 0 && !options.index) throw invalid('Give matches its index column.');
    return texts;
  });
}

/** An ORM's column. It holds values, an array of values, or the text that an accessor or the row functions made. */
export class Mapping {
  column: Column;
  core: ColumnCore;
  readonly holds: 'values' | 'list' | 'ciphertext';
  /** The options of a column that was declared by name, and so gets its keys from `withEncryption`. */
  readonly named: ColumnOptions<ColumnType> | undefined;
  #ambiguity: string | undefined;

  constructor(column: Column, holds: Mapping['holds'], named?: ColumnOptions<ColumnType>) {
    this.named = named;
    this.column = column;
    this.core = columnCore.of(column);
    this.holds = holds;
    if (holds !== 'ciphertext' && this.core.needsRow) {
      this.refuse(
        'Its scope, context or blind index needs the row, and an ORM column sees one value. Declare it with ciphertext(), and use defineEncrypted or rowFunctions.',
      );
    }
  }

  /** The mapping of a column that is declared by name. */
  static named(name: string, given: unknown): Mapping {
    const options = optionsOfNamed(name, given);
    return new Mapping(keylessColumn(options), 'values', options);
  }

  /** This mapping under the keys of `fields`, if it was declared by name. */
  under(fields: Fields | undefined): Mapping {
    return fields && this.named ? new Mapping(fields.column(this.named), this.holds, this.named) : this;
  }

  /** The keyset's keys and the current tenant's, each `undefined` if it is not at hand. */
  get keys(): (Keyring | undefined)[] {
    const { shared, tenancy, usesKeyset } = this.core;
    return [usesKeyset ? attempt(() => shared.keys()) : undefined, attempt(() => tenancy?.keys())];
  }

  /** Whether equal values have equal texts, outside a migration, so that SQL can group them. */
  get canGroup(): boolean {
    return this.core.isDeterministic;
  }

  /** Whether rows may have one value as different texts, as in the middle of a change of key. */
  get hasSeveralTexts(): boolean {
    const { core } = this;
    return attempt(() => core.keysOf(core.scheme)) !== undefined && core.hasSeveralForms;
  }

  get writesPlaintext(): boolean {
    return this.core.writeAs === 'plaintext';
  }

  /** A mapping for a name that may or may not mean this column. It accepts no value, and refuses with this reason. */
  asAmbiguous(reason: string): Mapping {
    const ambiguous = new Mapping(this.column, 'ciphertext');
    ambiguous.#ambiguity = reason;
    return ambiguous;
  }

  /** Whether the two read each other's text. */
  isSameAs(other: Mapping | undefined): boolean {
    return other?.core.shared === this.core.shared && other.core.scheme.hasSameKeysAs(this.core.scheme);
  }

  /** Whether something is this column's ciphertext. Where decrypting would need the row, only its format is checked. */
  isStored(stored: unknown): boolean {
    const { core } = this;
    if (this.holds === 'list' || isAbsent(stored)) return false;
    const isOpaque = this.holds === 'ciphertext' || core.shared.isProtected;
    if (hasAcsPrefix(stored))
      return isOpaque ? CIPHERTEXT.test(stored) : attempt(() => core.read(stored, {})) !== undefined;
    return core.otherSchemes.some((other) => {
      if (other === 'plaintext') return false;
      if (isOpaque && other.recognizes?.(stored)) return true;
      return attempt(() => other.decrypt(stored as never, {})) !== undefined;
    });
  }

  write(value: unknown): unknown {
    if (this.holds === 'ciphertext') return this.#checkCiphertext(value);
    const stored: unknown = this.column.encrypt(value);
    if (isAbsent(value) || typeof stored === 'string' || isBytes(stored)) return stored;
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

  /** Throws where the ORM encodes a value without the guard, since it cannot then tell a write from a search. */
  refuseUnguarded(): never {
    throw invalid(`${this.core.name}: Pass the database to withEncryption() before using it.`);
  }

  refuse(reason: string): never {
    throw unsupported(`${this.core.name}: ${this.#ambiguity ?? reason}`);
  }

  /** A record may have been filled for one tenant, and be saved for another. */
  #checkIsTenantsOwn(value: unknown): void {
    const { core } = this;
    if (!core.tenancy || core.shared.isProtected || !hasAcsPrefix(value)) return;
    if (core.withColumnName(() => core.schemesWithKeyOf(value)).length === 0)
      this.refuse("The ciphertext is not under the current tenant's keys.");
  }

  #checkCiphertext(value: unknown): unknown {
    const { writeAs, isConditional } = this.core;
    this.#checkIsTenantsOwn(value);
    if (isAbsent(value) || isConditional || writeAs === 'plaintext') return value;
    // A scheme that offers neither test cannot be told from plaintext.
    const mayBeForeign = writeAs && (writeAs.mayHaveWritten?.(value) ?? !writeAs.recognizes);
    if (mayBeForeign || this.isStored(value)) return value;
    return this.refuse('It takes only ciphertext. Pass the row through encryptRow, or assign to the accessor.');
  }
}
