// Whether SQL may tell rows apart by an encrypted column, as GROUP BY and DISTINCT do.

import type { Mapping } from '../mapping.js';
import { cutterAt, isBracket, isOneOf, isQuery } from './items.js';
import { type ColumnOperand, columnIn, demandPlain, leavesOf, type Operand, type Row } from './operand.js';
import type { Source } from './scope.js';
import type { Item } from './tokens.js';

const atAnds = cutterAt('and');

/**
 * Refuses a column whose equal values have different texts, unless the other operands decide which row it comes from.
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
      demandPlain(member);
    for (const leaf of leavesOf(member)) {
      if (leaf.kind !== 'column' || !leaf.mapping || isComparable(leaf.mapping)) continue;
      if (isOneRow(leaf.row, members, new Set())) continue;
      leaf.mapping.refuse(
        "Its equal values may have different texts, so SQL cannot group it or tell which are distinct. Put its table's primary key beside it.",
      );
    }
  }
}

/** Whether the members decide a row's primary key, themselves or through a join. */
function isOneRow(row: Row, members: Operand[], asked: Set<Row>): boolean {
  if (asked.has(row) || row.table.key.length === 0) return false;
  asked.add(row);
  const isMember = (row: Row, name: string): boolean =>
    members.some((one) => one.kind === 'column' && one.row === row && one.name === name);
  const isDecided = (other: ColumnOperand | undefined): boolean =>
    !other || isMember(other.row, other.name) || isOneRow(other.row, members, asked);
  return row.table.key.every(
    (key) => isMember(row, key) || row.equalities?.some(({ name, other }) => name === key && isDecided(other)),
  );
}

/** Notes what a condition makes the columns of `bound` equal to. Only a test that every row must pass counts. */
export function noteEqualities(condition: Item[], sources: Source[], bound: Source[]): void {
  if (condition.some((item) => isOneOf(item, ['or', 'xor', '||', 'between']))) return;
  for (const { items } of atAnds(condition)) {
    const [left, sign, right] = items;
    if (items.length === 1 && isBracket(left) && !isQuery(left.items)) noteEqualities(left.items, sources, bound);
    if (items.length !== 3 || sign?.word !== '=') continue;
    for (const [one, another] of [
      [left, right],
      [right, left],
    ]) {
      const [column, other] = [columnAt(one, bound), columnAt(another, sources)];
      const isValue = another?.kind === 'parameter' || another?.kind === 'constant' || another?.kind === 'string';
      if (!column || !(other || isValue)) continue;
      column.row.equalities ??= [];
      column.row.equalities.push({ name: column.name, other });
    }
  }
}

function columnAt(item: Item | undefined, sources: Source[]): ColumnOperand | undefined {
  if (item?.kind !== 'name') return undefined;
  const [table, column] = [item.parts.at(-2), item.parts.at(-1)];
  const [found, ...others] = sources
    .filter(({ name }) => table === undefined || name === table)
    .flatMap(({ outputs }) => outputs.filter(({ name }) => name === column));
  return others.length === 0 && found?.operand.kind === 'column' ? found.operand : undefined;
}
