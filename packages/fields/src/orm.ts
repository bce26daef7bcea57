// What the ORM adapters share: how a column is mapped, and what SQL may do with it.

import { AcsError } from '@acs/crypto';
import { type ColumnCore, columnCore, isAbsent } from './column.js';
import type { Column } from './types.js';

/** Options of `matches`. */
export interface MatchOptions<Index> {
  /** Where the blind index is. A column that has one needs it. */
  index?: Index;
  /** The scope to search in. */
  scope?: string;
}

const EQUALITY = /^\s*(?:(<>|!=|not\s+in\b)|=|in\b)\s*/i;
const REFUSED_BEFORE =
  /(?:[<>=~]|\b(?:order\s+by|i?like|between)|\b(?:min|max|sum|avg|lower|upper)\s*\((?:distinct)?)\s*$/i;
const REFUSED_AFTER = /^\s*(?:[<>~@&|^]|!~|::|(?:not\s+)?(?:i?like|between|similar|regexp|glob|collate|asc|desc)\b)/i;

/** Whether the SQL that follows a column tests it for equality, and the length of that operator. */
export function equalityAt(after: string): { isNegated: boolean; length: number } | undefined {
  const found = EQUALITY.exec(after);
  return found ? { isNegated: Boolean(found[1]), length: found[0].length } : undefined;
}

/** The texts to look for in a column, and in its blind index. */
export function search(
  column: Column,
  value: unknown,
  { index, scope }: MatchOptions<unknown>,
): { stored: unknown[]; index: string[] } {
  const core = columnCore.of(column);
  return core.named(() => {
    if (isAbsent(value)) throw new AcsError('invalid_argument', 'There is no value to match. Test for null instead.');
    const texts = core.search(value, { scope });
    if (texts.index.length > 0 && !index) throw new AcsError('invalid_argument', 'Give matches its index column.');
    return texts;
  });
}

/** An ORM's column. It holds values, or else the text that an accessor or the row functions made. */
export class Mapping {
  readonly column: Column;
  readonly core: ColumnCore;
  readonly holds: 'values' | 'ciphertext';

  constructor(column: Column, holds: Mapping['holds']) {
    this.column = column;
    this.core = columnCore.of(column);
    this.holds = holds;
    if (holds === 'values' && this.core.needsRow) {
      this.#refuse(
        'Its scope, context or blind index needs the row, and an ORM column sees one value. Declare it with ciphertext(), and use defineEncrypted or rowFunctions.',
      );
    }
  }

  write(value: unknown): unknown {
    if (this.holds === 'ciphertext') return value;
    const stored: unknown = this.column.encrypt(value);
    if (isAbsent(value) || typeof stored === 'string' || stored instanceof Uint8Array) return stored;
    return this.#refuse('Its writeAs must give text or bytes at once. For several columns, use rowFunctions.');
  }

  read(stored: unknown): unknown {
    return this.holds === 'ciphertext' ? stored : this.column.decrypt(stored);
  }

  /** What `IN` must list to find these values, which are `undefined` if the query does not show them. */
  lookup(values: unknown[] | undefined): unknown[] {
    if (this.holds === 'ciphertext') this.#refuse('It holds ciphertext. Search it with matches().');
    if (!values) this.#refuse('It can be compared only with values, not with a column, a placeholder or SQL.');
    return values.flatMap((value) => (isAbsent(value) ? [null] : this.column.lookup(value)));
  }

  /** Refuses a use, told by the SQL on either side, whose result would depend on the ciphertext. */
  checkUse(before: string, after: string): void {
    if (/^\s*is\s+(?:not\s+)?null\b/i.test(after)) return;
    if (REFUSED_BEFORE.test(before) || REFUSED_AFTER.test(after))
      this.#refuse('It is encrypted, so SQL cannot sort it or test a range or pattern. Only equality can be searched.');
  }

  /** Stands where the ORM would encode a value, since on its own it cannot tell a write from a search. */
  refuseUnguarded(): never {
    throw new AcsError('invalid_argument', `${this.core.name}: Pass the database to withEncryption() before using it.`);
  }

  #refuse(reason: string): never {
    throw new AcsError('unsupported', `${this.core.name}: ${reason}`);
  }
}
