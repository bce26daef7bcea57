// What the guard knows of an expression's result.

import type { Mapping } from '../mapping.js';
import type { Span } from './tokens.js';

/** A table as its ORM declares it. Names are folded with `foldName`. */
export interface Table {
  /** Its name, after that of its schema if it has one. */
  path: string[];
  columns: Map<string, TableColumn>;
  /** The columns of its primary key. */
  key: string[];
  /** The columns of each unique index that covers every row. */
  uniques: string[][];
}

/** A table's column. */
export interface TableColumn {
  /** Present if it is encrypted. */
  mapping?: Mapping;
  /** What the database stores by default: a value, or `IN_SQL` if that is an expression. */
  default?: unknown;
}

/** Stands for a default that the database works out. */
export const IN_SQL: unique symbol = Symbol('in SQL');
/** Stands for the value of a placeholder, which comes when its statement runs. */
export const LATER: unique symbol = Symbol('later');

/** A parameter of a statement. */
export interface Parameter {
  value: unknown;
  /** The same for all uses of one parameter. */
  identity?: unknown;
  /**
   * Whether it is a value even if it reads as ciphertext, so that stolen ciphertext typed into a form matches nothing.
   * With `when compared`, that holds where it is compared with a table's column itself, by `=`, `<>` or `IN`.
   */
  isValue: boolean | 'when compared';
  /** Whether it is to be written into the SQL. */
  isInline?: boolean;
}

/** One use of a table in a statement. */
export interface Row {
  table: Table;
  /** What its columns are equal to, by the conditions of its query: another column, or `undefined` for one value. */
  equalities?: { name: string; other: ColumnOperand | undefined }[];
}

/** A column of a table. It is `isBare` if it is named directly, and not through a subquery or an expression. */
export interface ColumnOperand {
  kind: 'column';
  name: string;
  row: Row;
  mapping: Mapping | undefined;
  isBare: boolean;
}

/** A value that the statement carries. Without a `span` it lies in a subquery, where it cannot be replaced. */
export type Given = { kind: 'given'; span: Span | undefined } & (
  | { form: 'parameter' | 'list'; parameters: Parameter[]; isConverted?: boolean }
  | { form: 'literal'; text: string }
  | { form: 'null' }
  | { form: 'default' }
);

export type Operand =
  | ColumnOperand
  | Given
  /** Anything that has no encrypted column in it. */
  | { kind: 'plain' }
  /** What the user has marked as stored text. */
  | { kind: 'stored' }
  /** One of its parts, as from CASE; all of them in brackets; or all of them inside JSON, an array or a whole row. */
  | { kind: 'choice' | 'tuple' | 'bundle'; parts: Operand[]; spans?: Span[]; names?: (string | undefined)[] };

/** A column of a query's result. */
export interface Output {
  name: string | undefined;
  operand: Operand;
  /** Whether it comes from `table.*`, so that its position is not known. */
  isUnordered?: boolean;
}

export const PLAIN: Operand = { kind: 'plain' };

/** The columns and values that an operand is made of. */
export function leavesOf(operand: Operand): Operand[] {
  return 'parts' in operand ? operand.parts.flatMap(leavesOf) : [operand];
}

/** The first encrypted column in an operand. */
export function secretIn(operand: Operand): Mapping | undefined {
  if (operand.kind === 'column') return operand.mapping;
  if (!('parts' in operand)) return undefined;
  for (const part of operand.parts) {
    const mapping = secretIn(part);
    if (mapping) return mapping;
  }
  return undefined;
}

/** Whether an operand is SQL's NULL, or a parameter that is. */
export function isNull(operand: Operand): boolean {
  if (operand.kind !== 'given') return false;
  return operand.form === 'null' || (operand.form === 'parameter' && (operand.parameters[0]?.value ?? null) === null);
}

/** The encrypted column whose text an operand gives, if it gives nothing else but null. */
export function columnIn(operand: Operand): Mapping | undefined {
  const mapping = secretIn(operand);
  const givesIt = (one: Operand): boolean => {
    if (one.kind === 'choice') return one.parts.every(givesIt);
    return isNull(one) || (one.kind === 'column' && Boolean(mapping?.isSameAs(one.mapping)));
  };
  return mapping && givesIt(operand) ? mapping : undefined;
}

/** Refuses an encrypted column in a place where SQL would work on its ciphertext. */
export function demandPlain(operand: Operand): Operand {
  secretIn(operand)?.refuse(
    'It is encrypted, so SQL cannot sort it, compute with it, or test a range or pattern. Only equality can be searched.',
  );
  return PLAIN;
}

/** Reads an operand of which only its being null matters. A value in an encrypted column's place would be sent as plaintext. */
export function askIfNull(operand: Operand): Operand {
  if (operand.kind !== 'choice' && operand.kind !== 'tuple') return PLAIN;
  for (const part of operand.parts) askIfNull(part);
  const isValue = (one: Operand): boolean =>
    one.kind === 'given' && !isNull(one) && !(one.form === 'literal' && one.text === '');
  if (operand.kind === 'choice' && leavesOf(operand).some(isValue))
    secretIn(operand)?.refuse('It is encrypted, so a value cannot stand in for it here.');
  return PLAIN;
}

/** The outputs of a subquery as they look from outside. Each use of it has rows of its own. */
export function fromOutside(outputs: Output[]): Output[] {
  const rows = new Map<Row, Row>();
  function convert(operand: Operand): Operand {
    if (operand.kind === 'given') return { ...operand, span: undefined };
    if ('parts' in operand) return { kind: operand.kind, parts: operand.parts.map(convert) };
    if (operand.kind !== 'column') return operand;
    const row = rows.get(operand.row) ?? { table: operand.row.table };
    rows.set(operand.row, row);
    return { ...operand, row, isBare: false };
  }
  return outputs.map((output) => ({ ...output, operand: convert(output.operand) }));
}
