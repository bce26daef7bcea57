// One encrypted field of a Prisma model: what is stored for a value, and which stored texts mean it.

import { invalid, isAbsent, unsupported } from '../../checks.js';
import { type ColumnCore, columnCore } from '../../column/column.js';
import { parseValue, printValue } from '../../column/plaintext.js';
import type { Column } from '../../column/types.js';
import type { Row } from '../../record/field.js';

/** Prisma's types say that the field is a string, so a value of another type is given and returned as its text. */
export class EncryptedField {
  readonly name: string;
  /** The field that holds its blind index. */
  readonly index: string | undefined;
  readonly column: Column;
  readonly #core: ColumnCore;

  constructor(name: string, index: string | undefined, column: Column) {
    this.name = name;
    this.index = index;
    this.column = column;
    this.#core = columnCore.of(column);
    if (this.#core.needsCall)
      this.refuse('A scope or context from the row is not supported in Prisma. Use tenant: true, or rowFunctions.');
    if (this.#core.scheme.blindIndex !== (index !== undefined))
      this.refuse("Name its blind index's field in the comment, as in blindIndex: emailIndex.");
  }

  /** Whether equal values have equal texts, outside a migration. */
  get isDeterministic(): boolean {
    return this.#core.isDeterministic;
  }

  /** The stored fields for a value. */
  write(value: unknown): Row {
    const parsed = value === null ? null : this.#parse(value);
    const stored: unknown = this.column.encrypt(parsed);
    if (stored !== null && typeof stored !== 'string') this.refuse('Its writeAs must give text.');
    return { [this.name]: stored, ...(this.index && { [this.index]: this.column.index(parsed) }) };
  }

  read(stored: unknown): unknown {
    const { scheme, shared } = this.#core;
    const value = this.column.decrypt(stored);
    if (isAbsent(value) || scheme.type === 'string' || shared.isProtected) return value;
    return this.#core.withColumnName(() => printValue(scheme.type, value));
  }

  /** The text in its unique field, which is the blind index if it has one, of a row that is written now. */
  uniqueText(value: unknown): unknown {
    return this.index ? this.column.index(this.#parse(value)) : this.write(value)[this.name];
  }

  /** Whether a row may hold this value as another text than `uniqueText`, as in the middle of a key change. */
  hasOtherTexts(value: unknown): boolean {
    const { stored, index } = this.#search(value);
    const current = this.uniqueText(value);
    return [...stored, ...index].some((text) => text !== current);
  }

  /** The filter for rows that have one of these values. As in SQL, it is neither true nor false where the field is null. */
  isOneOf(values: unknown[]): Row {
    const texts = values.map((value) => this.#search(value));
    const [stored, index] = [texts.flatMap((one) => one.stored), texts.flatMap((one) => one.index)];
    const byText = { [this.name]: { in: stored } };
    if (index.length === 0) return byText;
    if (!this.index) return this.refuse('An earlier scheme has a blind index, and the comment names no field for it.');
    if (stored.length === 0) return { [this.index]: { in: index } };
    // A row in an earlier form may have no index yet.
    return { OR: [{ [this.index]: { in: index, not: null } }, byText] };
  }

  refuse(reason: string): never {
    throw unsupported(`${this.#core.name}: ${reason}`);
  }

  #search(value: unknown): { stored: unknown[]; index: string[] } {
    const parsed = this.#parse(value);
    return this.#core.withColumnName(() => this.#core.search(parsed, {}));
  }

  #parse(value: unknown): unknown {
    if (typeof value !== 'string')
      throw invalid(`${this.#core.name}: It takes a string, which this ${typeof value} is not.`);
    const { type } = this.#core.scheme;
    const parsed = type === 'string' ? value : this.#core.withColumnName(() => parseValue(type, value));
    if (isAbsent(parsed)) throw invalid(`${this.#core.name}: The string is not the text of a value of its type.`);
    return parsed;
  }
}
