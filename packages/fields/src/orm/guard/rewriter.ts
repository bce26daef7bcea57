// The state of one pass over a statement: its text, the changes to it, and what has become of its parameters.

import type { Mapping } from '../mapping.js';
import type { Parameter, Table } from './operand.js';
import type { Dialect, Span } from './tokens.js';

/** A statement as an ORM has built it, before its parameters are numbered. */
export interface Statement {
  sql: string;
  dialect: Dialect;
  /** Where a table is that is named without a schema, if that is known. */
  defaultSchema: string | undefined;
  /** The tables that have this name. */
  tablesNamed(name: string): readonly Table[];
  /** The text of the parameter that starts at a position, if one does. */
  parameterAt(at: number): string | undefined;
  /** What the text of a parameter stands for: one, or a list that is spread. */
  parametersOf(text: string): Parameter | Parameter[];
  /** The parameter that the ORM has written into the SQL as this string, if it has. */
  inlinedAs?(text: string): Parameter | undefined;
  /** Whether the ORM has encoded a parameter for this column, so that the adapter sees to its encryption. */
  isEncodedFor(mapping: Mapping, parameter: Parameter): boolean;
  /** The value that a parameter stands for in an encrypted column. */
  valueFor(mapping: Mapping, parameter: Parameter): unknown;
  /** Adds a parameter with what to store or look for, and gives its text. That may be `LATER`. */
  bind(stored: unknown, inPlaceOf?: Parameter): string;
}

export class Rewriter {
  readonly statement: Statement;
  /** The encrypted columns of all the tables that the statement mentions, by name. */
  readonly suspects: Map<string, Mapping> = new Map();
  /** The parameters that meet an encrypted column, by their identity. A second pass knows them from the start. */
  readonly secrets: Map<unknown, Mapping>;
  /** The parameters that have been read and left as they are, in the conditions that are still open. */
  readonly untouched: Parameter[] = [];
  /** Those that stand in a condition which has no column, and so would be sent for no row's sake. */
  readonly loose: Parameter[] = [];
  columnsRead = 0;
  readonly #edits = new Map<number, { end: number; text: string }>();

  constructor(statement: Statement, secrets: Map<unknown, Mapping> = new Map()) {
    this.statement = statement;
    this.secrets = new Map(secrets);
  }

  /** Puts text in the place of a stretch, and of all the changes within it. */
  replace({ start, end }: Span, text: string): void {
    this.#edits.set(start, { end, text });
  }

  /** A stretch of the SQL, with the changes so far. */
  render({ start, end }: Span): string {
    const { sql } = this.statement;
    let [text, copied] = ['', start];
    for (let at = start; at < end && this.#edits.size > 0; at++) {
      const edit = this.#edits.get(at);
      if (!edit) continue;
      text += sql.slice(copied, at) + edit.text;
      copied = edit.end;
      at = edit.end - 1;
    }
    return text + sql.slice(copied, end);
  }

  /** The value that a parameter has for an encrypted column. From now on it counts as a secret. */
  take(mapping: Mapping, parameter: Parameter): unknown {
    if (parameter.identity !== undefined) this.secrets.set(parameter.identity, mapping);
    return this.statement.valueFor(mapping, parameter);
  }
}
