// What may be written to a column: a value that we encrypt, that column's own ciphertext, or null.

import { isAbsent } from '../../checks.js';
import type { Mapping } from '../mapping.js';
import { readExpression } from './expressions.js';
import { isBracket, namesIn, splitList } from './items.js';
import type { Operand, TableColumn, Value } from './operand.js';
import { encryptedIn, leavesOf, PENDING, PLAIN, SQL_DEFAULT } from './operand.js';
import { scanOtherSql } from './primary.js';
import type { Rewriter } from './rewriter.js';
import type { Scope } from './scope.js';
import { cannotCheck, type Item } from './tokens.js';

/** Reads the list that follows SET. `targets` has the tables that are written. */
export function readAssignments(items: Item[], targets: Scope, scope: Scope): void {
  function columnAt(path: string[]): TableColumn | undefined {
    const target = targets.resolve(path);
    return target.kind === 'column' ? target.row.table.columns.get(target.name) : { mapping: encryptedIn(target) };
  }

  for (const member of splitList(items)) {
    const [target] = member;
    const at = member.findIndex(({ word }) => word === '=' || word === ':=');
    if (at < 1) throw cannotCheck('it has an assignment of an unknown form');
    scanOtherSql(member.slice(1, at), scope);
    const value = readExpression(member.slice(at + 1), scope);
    if (target?.kind === 'name') assign(columnAt(target.parts), value, scope.rewriter);
    else if (isBracket(target)) {
      const values = value.kind === 'tuple' ? value.parts : [value];
      for (const [at, name] of namesIn(target).entries()) assign(columnAt([name]), values[at] ?? PLAIN, scope.rewriter);
    } else throw cannotCheck('it has an assignment of an unknown form');
  }
}

/** Encrypts what is written to a column, or refuses it. */
export function assign(column: TableColumn | undefined, operand: Operand, rewriter: Rewriter): void {
  const mapping = column?.mapping;
  if (!mapping) {
    encryptedIn(operand)?.refuse('It is encrypted, so it cannot be copied to a column that is not.');
    return;
  }
  if (mapping.writesPlaintext && !encryptedIn(operand) && !leavesOf(operand).some((one) => 'parameters' in one)) return;
  const isOwnText = operand.kind === 'stored' || (operand.kind === 'column' && mapping.isSameAs(operand.mapping));
  if (operand.kind === 'choice') for (const part of operand.parts) assign(column, part, rewriter);
  else if (operand.kind === 'value') assignValue({ ...column, mapping }, operand, rewriter);
  else if (!isOwnText) refuseWrite(mapping);
}

function assignValue(column: TableColumn & { mapping: Mapping }, given: Value, rewriter: Rewriter): void {
  const { mapping } = column;
  const { statement } = rewriter;
  if (given.form === 'literal' && !mapping.isStored(given.text)) refuseWrite(mapping);
  if (given.form === 'default' && hasPlaintextDefault(column)) {
    if (column.default === SQL_DEFAULT || !given.span || mapping.holds !== 'values') refuseDefault(mapping);
    rewriter.replace(given.span, statement.bind(mapping.write(column.default)));
  }
  if (!('parameters' in given)) return;

  const [parameter] = given.parameters;
  if (!parameter || given.parameters.length > 1) refuseWrite(mapping);
  if (statement.isEncodedFor(mapping, parameter)) return;
  if (given.isConverted) refuseWrite(mapping);
  if (parameter.isValue !== true && mapping.isStored(parameter.value)) return;
  const value = rewriter.takeValue(mapping, parameter);
  if (isAbsent(value)) return;
  if (!given.span || mapping.holds === 'list') refuseWrite(mapping);
  rewriter.replace(given.span, statement.bind(value === PENDING ? PENDING : mapping.write(value), parameter));
}

/** Whether the database would store plaintext in an encrypted column that is given no value. */
export function hasPlaintextDefault({ mapping, default: value }: TableColumn): boolean {
  const isEmptyList = mapping?.holds === 'list' && Array.isArray(value) && value.length === 0;
  return mapping !== undefined && !isAbsent(value) && !isEmptyList && !mapping.isStored(value);
}

/** Throws for a column whose default would be stored as plaintext. */
export function refuseDefault(mapping: Mapping): never {
  return mapping.refuse('The database would store its default as plaintext. Give a value, or set the default in code.');
}

function refuseWrite(mapping: Mapping): never {
  mapping.refuse('It can be set only to a parameter or to itself, not to another column, a literal or other SQL.');
}
