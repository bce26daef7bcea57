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
  /** Whether the ORM has encoded a parameter for this column, in which case the adapter encrypts it. */
  isEncodedFor(mapping: Mapping, parameter: Parameter): boolean;
  /** The value that a parameter stands for in an encrypted column. */
  valueFor(mapping: Mapping, parameter: Parameter): unknown;
  /** Adds a parameter, and returns its SQL. `stored` is the text to store or look for, or `PENDING`. */
  bind(stored: unknown, inPlaceOf?: Parameter): string;
}

/** The state of one pass over a statement: its text, the edits to it, and what has been done with its parameters. */
export class Rewriter {
  readonly statement: Statement;
  /** The encrypted columns of all the tables that the statement mentions, by name. */
  readonly encryptedColumns: Map<string, Mapping> = new Map();
  /** The parameters that hold an encrypted column's plaintext, by their identity. */
  readonly sensitive: Map<unknown, Mapping>;
  /** The parameters of the conditions now being read, which have been left as they are. */
  readonly unchanged: Parameter[] = [];
  /** The parameters of conditions that use no column, such as `:email IS NULL`. They would be sent as they are. */
  readonly standalone: Parameter[] = [];
  columnsRead = 0;
  readonly #edits = new Map<number, { end: number; text: string }>();

  constructor(statement: Statement, secrets: Map<unknown, Mapping> = new Map()) {
    this.statement = statement;
    this.sensitive = new Map(secrets);
  }

  /** Replaces a span of the SQL, and with it any earlier edits inside that span. */
  replace({ start, end }: Span, text: string): void {
    this.#edits.set(start, { end, text });
  }

  /** A span of the SQL, with the changes so far. */
  render({ start, end }: Span): string {
    const { sql } = this.statement;
    let text = '';
    let copied = start;
    for (let at = start; at < end && this.#edits.size > 0; at++) {
      const edit = this.#edits.get(at);
      if (!edit) continue;
      text += sql.slice(copied, at) + edit.text;
      copied = edit.end;
      at = edit.end - 1;
    }
    return text + sql.slice(copied, end);
  }

  /** Returns a parameter's value for an encrypted column, and marks the parameter as sensitive. */
  takeValue(mapping: Mapping, parameter: Parameter): unknown {
    if (parameter.identity !== undefined) this.sensitive.set(parameter.identity, mapping);
    return this.statement.valueFor(mapping, parameter);
  }
}
