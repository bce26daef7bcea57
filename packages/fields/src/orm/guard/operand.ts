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
  /** What the database stores by default: a value, or `SQL_DEFAULT` if that is an expression. */
  default?: unknown;
}

/** Stands for a default that is an SQL expression. */
export const SQL_DEFAULT: unique symbol = Symbol('SQL default');
/** Stands for the value of a placeholder, which is not known until its statement runs. */
export const PENDING: unique symbol = Symbol.for('acs.fields.pending');

/** A parameter of a statement. */
export interface Parameter {
  value: unknown;
  /** The same for all uses of one parameter. */
  identity?: unknown;
  /**
   * Whether it is treated as plaintext even if it is valid ciphertext, so that stolen ciphertext typed into a form matches
   * nothing. With `when compared`, that holds only where it is compared directly with a column, by `=`, `<>` or `IN`.
   */
  isValue: boolean | 'when compared';
  /** Whether it is to be written into the SQL. */
  isInline?: boolean;
}

/** One use of a table in a statement. */
export interface TableUse {
  table: Table;
  /** What the query's conditions make its columns equal to: another column, or `undefined` for a constant. */
  equalities?: { name: string; other: ColumnOperand | undefined }[];
}

/** A column of a table. It is `isBare` if it is named directly, and not through a subquery or an expression. */
export interface ColumnOperand {
  kind: 'column';
  name: string;
  row: TableUse;
  mapping: Mapping | undefined;
  isBare: boolean;
}

/** A value that the statement carries. Without a `span` it lies in a subquery, where it cannot be replaced. */
export type Value = { kind: 'value'; span: Span | undefined } & (
  | { form: 'parameter' | 'list'; parameters: Parameter[]; isConverted?: boolean }
  | { form: 'literal'; text: string }
  | { form: 'null' }
  | { form: 'default' }
);

/** The result of an expression. */
export type Operand =
  | ColumnOperand
  | Value
  /** Anything that has no encrypted column in it. */
  | { kind: 'plain' }
  /** What the user has marked as stored text. */
  | { kind: 'stored' }
  /** A `choice` is one of its parts, as from CASE. A `tuple` lists them. A `bundle` packs them in JSON, an array or a row. */
  | { kind: 'choice' | 'tuple' | 'bundle'; parts: Operand[]; spans?: Span[]; names?: (string | undefined)[] };

/** A column of a query's result. */
export interface Output {
  name: string | undefined;
  operand: Operand;
  /** Whether it comes from `table.*`, so that its position is not known. */
  isUnordered?: boolean;
}

/** The result of any expression that has no encrypted column in it. */
export const PLAIN: Operand = { kind: 'plain' };

/** The columns and values that an operand is made of. */
export function leavesOf(operand: Operand): Operand[] {
  return 'parts' in operand ? operand.parts.flatMap(leavesOf) : [operand];
}

/** The first encrypted column in an operand. */
export function encryptedIn(operand: Operand): Mapping | undefined {
  if (operand.kind === 'column') return operand.mapping;
  if (!('parts' in operand)) return undefined;
  for (const part of operand.parts) {
    const mapping = encryptedIn(part);
    if (mapping) return mapping;
  }
  return undefined;
}

/** Whether an operand is SQL's NULL, or a parameter that is. */
export function isNull(operand: Operand): boolean {
  if (operand.kind !== 'value') return false;
  return operand.form === 'null' || (operand.form === 'parameter' && (operand.parameters[0]?.value ?? null) === null);
}

/** The encrypted column that an operand evaluates to, provided that its only other possible result is null. */
export function columnIn(operand: Operand): Mapping | undefined {
  const mapping = encryptedIn(operand);
  const isColumnOrNull = (one: Operand): boolean => {
    if (one.kind === 'choice') return one.parts.every(isColumnOrNull);
    return isNull(one) || (one.kind === 'column' && Boolean(mapping?.isSameAs(one.mapping)));
  };
  return mapping && isColumnOrNull(operand) ? mapping : undefined;
}

/** Refuses an encrypted column in a place where SQL would work on its ciphertext. */
export function requirePlain(operand: Operand): Operand {
  encryptedIn(operand)?.refuse(
    'It is encrypted, so SQL cannot sort it, compute with it, or test a range or pattern. Only equality can be searched.',
  );
  return PLAIN;
}

/** Checks an operand that is only tested for null. A value that stands in for an encrypted column would be plaintext. */
export function checkNullTest(operand: Operand): Operand {
  if (operand.kind !== 'choice' && operand.kind !== 'tuple') return PLAIN;
  for (const part of operand.parts) checkNullTest(part);
  const isValue = (one: Operand): boolean =>
    one.kind === 'value' && !isNull(one) && !(one.form === 'literal' && one.text === '');
  if (operand.kind === 'choice' && leavesOf(operand).some(isValue))
    encryptedIn(operand)?.refuse('It is encrypted, so a value cannot stand in for it here.');
  return PLAIN;
}

/** Converts a subquery's outputs for the query around it. Each use of the subquery counts as a new use of its tables. */
export function asSubquery(outputs: Output[]): Output[] {
  const rows = new Map<TableUse, TableUse>();
  function convert(operand: Operand): Operand {
    if (operand.kind === 'value') return { ...operand, span: undefined };
    if ('parts' in operand) return { kind: operand.kind, parts: operand.parts.map(convert) };
    if (operand.kind !== 'column') return operand;
    const row = rows.get(operand.row) ?? { table: operand.row.table };
    rows.set(operand.row, row);
    return { ...operand, row, isBare: false };
  }
  return outputs.map((output) => ({ ...output, operand: convert(output.operand) }));
}

/** A table whose primary key and unique indexes are not known. */
export function keylessTable(path: string[], columns: Table['columns'] = new Map()): Table {
  return { path, columns, key: [], uniques: [] };
}
