// Whether SQL may tell rows apart by an encrypted column, as GROUP BY and DISTINCT do.

import type { Mapping } from '../mapping.js';
import { isBracket, isOneOf, isQuery, nameOf, splitterAt } from './items.js';
import { type ColumnOperand, columnIn, leavesOf, type Operand, requirePlain, type TableUse } from './operand.js';
import type { Source } from './scope.js';
import type { Item } from './tokens.js';

const splitAtAnds = splitterAt('and');

/**
 * Refuses a column whose equal values have different texts, unless the other operands determine which row it comes from.
 * `isComparable` says which columns have equal texts.
 */
export function checkGrouping(
  operands: Operand[],
  isComparable = (mapping: Mapping): boolean => mapping.canGroup,
): void {
  const unbundle = (operand: Operand): Operand[] =>
    operand.kind === 'tuple' || operand.kind === 'bundle' ? operand.parts.flatMap(unbundle) : [operand];
  const members = operands.flatMap(unbundle);
  for (const member of members) {
    if (member.kind === 'choice' && !columnIn(member) && !member.parts.some(({ kind }) => kind === 'bundle'))
      requirePlain(member);
    for (const leaf of leavesOf(member)) {
      if (leaf.kind !== 'column' || !leaf.mapping || isComparable(leaf.mapping)) continue;
      if (isOneRow(leaf.row, members, new Set())) continue;
      leaf.mapping.refuse(
        "Its equal values may have different texts, so SQL cannot group it or tell which are distinct. Put its table's primary key beside it.",
      );
    }
  }
}

/** Whether the members determine a row's primary key, directly or through a join. */
function isOneRow(row: TableUse, members: Operand[], visited: Set<TableUse>): boolean {
  if (visited.has(row) || row.table.key.length === 0) return false;
  visited.add(row);
  const isMember = (row: TableUse, name: string): boolean =>
    members.some((one) => one.kind === 'column' && one.row === row && one.name === name);
  const isDetermined = (other: ColumnOperand | undefined): boolean =>
    !other || isMember(other.row, other.name) || isOneRow(other.row, members, visited);
  return row.table.key.every(
    (key) => isMember(row, key) || row.equalities?.some(({ name, other }) => name === key && isDetermined(other)),
  );
}

/** Records what a condition makes the columns of `bound` equal to. Only a test that every row must pass counts. */
export function noteEqualities(condition: Item[], sources: Source[], bound: Source[]): void {
  function note(one: Item | undefined, another: Item | undefined): void {
    const column = columnAt(one, bound);
    const other = columnAt(another, sources);
    const isValue = another?.kind === 'parameter' || another?.kind === 'constant' || another?.kind === 'string';
    if (!column || !(other || isValue)) return;
    column.row.equalities ??= [];
    column.row.equalities.push({ name: column.name, other });
  }
  if (condition.some((item) => isOneOf(item, ['or', 'xor', '||', 'between']))) return;
  for (const { items } of splitAtAnds(condition)) {
    const [left, sign, right] = items;
    if (items.length === 1 && isBracket(left) && !isQuery(left.items)) noteEqualities(left.items, sources, bound);
    if (items.length !== 3 || sign?.word !== '=') continue;
    note(left, right);
    note(right, left);
  }
}

function columnAt(item: Item | undefined, sources: Source[]): ColumnOperand | undefined {
  if (item?.kind !== 'name') return undefined;
  const table = item.parts.at(-2);
  const [found, ...others] = sources
    .filter(({ name }) => table === undefined || name === table)
    .flatMap(({ outputs }) => outputs.filter(({ name }) => name === nameOf(item)));
  return others.length === 0 && found?.operand.kind === 'column' ? found.operand : undefined;
}
