// A unique index compares texts, and during a migration one value has several. So an upsert is rewritten to look for a row
// that has its value, and to insert that row's text, which the index then reports as a conflict.

import { isAbsent } from '../../checks.js';
import { quoteName } from '../../sql-names.js';
import type { Mapping } from '../mapping.js';
import { isBracket, nameOf, spanOf, splitList } from './items.js';
import { isNull, type Operand, PENDING, type Table, type Value } from './operand.js';
import type { Rewriter } from './rewriter.js';
import type { Scope } from './scope.js';
import { readPlain } from './terms.js';
import type { Item } from './tokens.js';

/** The rows that an upsert tries to insert. */
interface Proposal {
  table: Table;
  /** The table, as the statement names it. */
  name: Item;
  columns: string[];
  /** `undefined` if they come from a query. */
  rows: Operand[][] | undefined;
}

/** Makes an upsert conflict with rows that have its values under other keys. `filter` is a partial index's condition. */
export function matchExistingRows(proposal: Proposal, target: Item[], filter: Item[], scope: Scope): void {
  const { table } = proposal;
  const [list] = target;
  const terms = isBracket(list) ? splitList(list.items) : undefined;
  for (const term of terms ?? []) if (term.length > 1 || !nameOf(term[0])) readPlain(term, scope);
  const named = terms?.map((term) => (term.length === 1 ? (nameOf(term[0]) ?? '') : ''));

  for (const key of named ? [named] : table.uniques) {
    const mappings = key.flatMap((name) => table.columns.get(name)?.mapping ?? []);
    if (named) for (const mapping of mappings) if (!mapping.canGroup) mapping.refuse(NEVER_CONFLICTS);
    const migrating = mappings.find((mapping) => mapping.canGroup && mapping.hasSeveralTexts);
    if (!migrating) continue;
    if (key.includes('') || mappings.some(({ holds }) => holds !== 'values')) migrating.refuse(CANNOT_FIND_ROWS);
    for (const row of proposal.rows ?? migrating.refuse(CANNOT_FIND_ROWS))
      matchExistingRow(proposal, key, row, filter, migrating, scope.rewriter);
  }
}

const NEVER_CONFLICTS = 'Its equal values have different texts, so it cannot be the target of a conflict.';
const CANNOT_FIND_ROWS =
  'Its values may be stored under several keys or schemes now, and this upsert could not find them all. List its rows as values.';

function matchExistingRow(
  { table, name, columns }: Proposal,
  key: string[],
  row: Operand[],
  filter: Item[],
  migrating: Mapping,
  rewriter: Rewriter,
): void {
  const { statement } = rewriter;
  const operands = key.map((name) => row[columns.indexOf(name)]);
  // Null equals nothing, so such a row has no conflict to miss.
  if (operands.some((operand) => operand && isNull(operand))) return;

  const cells = key.map((name, at) => {
    const operand = operands[at];
    const mapping = table.columns.get(name)?.mapping;
    if (mapping && (!operand || (operand.kind === 'value' && operand.form === 'default'))) return undefined;
    if (operand?.kind !== 'value' || !operand.span || operand.form === 'default')
      return migrating.refuse(CANNOT_FIND_ROWS);
    const sql = rewriter.render(operand.span);
    const texts = mapping ? textsOf(mapping, operand, rewriter).map((text) => statement.bind(text)) : [sql];
    return { name: quoteName(name, statement.dialect), mapping, span: operand.span, sql, texts };
  });
  if (!cells.every((cell) => cell !== undefined)) return;

  const tests = cells.map(({ name, texts }) => `${name} IN (${texts.join(', ')})`);
  if (filter.length > 0) tests.push(`(${rewriter.render(spanOf(filter))})`);
  for (const { name: column, mapping, span, sql } of cells) {
    // MySQL lets an INSERT read its own table only through a second subquery.
    const existing = `SELECT ${column} FROM ${rewriter.render(name)} WHERE ${tests.join(' AND ')} LIMIT 1`;
    if (mapping) rewriter.replace(span, `COALESCE((SELECT ${column} FROM (${existing}) acs_existing), ${sql})`);
  }
}

function textsOf(mapping: Mapping, given: Value, rewriter: Rewriter): unknown[] {
  const parameter = 'parameters' in given ? given.parameters[0] : undefined;
  const text = given.form === 'literal' ? given.text : parameter?.value;
  const isStored = parameter?.isValue !== true && mapping.isStored(text);
  const value = isStored || !parameter ? mapping.read(text) : rewriter.takeValue(mapping, parameter);
  if (value === PENDING) return [PENDING];
  return isAbsent(value) ? [null] : mapping.column.lookup(value);
}
