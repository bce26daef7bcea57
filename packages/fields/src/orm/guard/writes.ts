// Reads INSERT, UPDATE, DELETE and MERGE.

import { assign, hasPlaintextDefault, readAssignments, refuseDefault } from './assign.js';
import { readCondition } from './expressions.js';
import { type Clause, isBracket, isOneOf, isQuery, nameOf, namesIn, skipWords, splitterAt } from './items.js';
import { keylessTable, type Operand, type Output, PLAIN, type Table } from './operand.js';
import { type Scope, sourceOf } from './scope.js';
import { FINAL_CLAUSES, readFinalClauses, readOutputs, readRows } from './select.js';
import { byPosition, readSources } from './sources.js';
import { cannotCheck, type Item } from './tokens.js';
import { matchExistingRows } from './upserts.js';

const MODIFIERS = [
  ...['or', 'replace', 'rollback', 'abort', 'fail', 'ignore'],
  ...['low_priority', 'high_priority', 'delayed', 'quick', 'into', 'only'],
];

const splitAtChangeClauses = splitterAt('set', 'from', 'where', 'returning', 'output', 'into', ...FINAL_CLAUSES);
const splitAtInsertEnds = splitterAt('on conflict', 'on duplicate key update', 'returning');
const splitAtInsertParts = splitterAt('default values', 'values', 'value', 'set', 'output', 'overriding');
const splitAtConflictParts = splitterAt('do nothing', 'do update set', 'where');
const splitAtMergeCases = splitterAt('when', 'output', 'returning');
const splitAtMergeActions = splitterAt('and', 'then update set', 'then insert', 'then', 'where');
const splitAtRowAlias = splitterAt('as');

/** Reads an UPDATE or a DELETE, without its first word. */
export function readUpdateOrDelete(items: Item[], outer: Scope, isDelete: boolean): Output[] {
  const scope = outer.inner();
  const targets = outer.inner();
  const [head, ...clauses] = splitAtChangeClauses(skipWords(items, MODIFIERS));
  // What stands between DELETE and FROM only names some of the tables that follow.
  if (!isDelete || !clauses.some(({ keyword }) => keyword === 'from')) readSources(head.items, scope, outer);
  targets.sources.push(...scope.sources);
  for (const { keyword, items } of clauses) if (keyword === 'from') readSources(items, scope, outer);
  for (const { keyword, items } of clauses) {
    if (keyword === 'set') readAssignments(items, targets, scope);
    else if (keyword === 'where') readCondition(items, scope);
  }
  readFinalClauses(clauses, [], scope);
  return readReturning(clauses, scope);
}

/** Reads an INSERT, without its first word. `replaces` says that the word was REPLACE or the like. */
export function readInsert(items: Item[], outer: Scope, replaces: boolean): Output[] {
  const rest = skipWords(items, MODIFIERS);
  const options = items.slice(0, items.length - rest.length);
  const [head, ...clauses] = splitAtInsertEnds(rest);
  const [name, ...afterName] = head.items;
  if (name?.kind !== 'name') throw cannotCheck('it has an INSERT of an unknown form');
  const table = outer.tableAt(name.parts) ?? keylessTable(name.parts);
  let aliasLength = 0;
  if (afterName[0]?.word === 'as') aliasLength = 2;
  else if (afterName[0]?.kind === 'name' && afterName[0].word === undefined) aliasLength = 1;
  const scope = outer.inner();
  scope.sources.push(sourceOf(table, nameOf(aliasLength > 0 ? afterName[aliasLength - 1] : name)));

  const { columns, rows, rowAlias, output } = readNewRows(afterName.slice(aliasLength), table, outer, scope);
  const handlesConflicts = replaces || options.some((option) => isOneOf(option, ['ignore', 'replace']));
  if (handlesConflicts && !clauses.some(({ keyword }) => keyword === 'on duplicate key update'))
    matchExistingRows({ table, name, columns, rows }, [], [], scope);
  const proposed = { table };
  for (const alias of ['excluded', ...(rowAlias ? [rowAlias] : [])])
    scope.sources.push({ ...sourceOf(table, alias, proposed), needsName: true });
  for (const { keyword, items } of clauses) {
    if (keyword === 'on duplicate key update') {
      readAssignments(items, scope, scope);
      matchExistingRows({ table, name, columns, rows }, [], [], scope);
    } else if (keyword === 'on conflict') {
      const [target, ...parts] = splitAtConflictParts(items);
      for (const [at, { keyword, items }] of parts.entries()) {
        scope.proposed = keyword === 'where' && at > 0 ? proposed : undefined;
        if (keyword === 'where') readCondition(items, scope);
        else if (keyword === 'do update set') readAssignments(items, scope, scope);
      }
      scope.proposed = undefined;
      const filter = parts[0]?.keyword === 'where' ? parts[0].items : [];
      matchExistingRows({ table, name, columns, rows }, target.items, filter, scope);
    }
  }
  return readReturning([...output, ...clauses], scope);
}

interface NewRows {
  columns: string[];
  /** `undefined` if they come from a query. */
  rows: Operand[][] | undefined;
  rowAlias?: string;
  output: Clause[];
}

/** Reads a list of columns and what is written to them. */
function readNewRows(items: Item[], table: Table, outer: Scope, scope: Scope): NewRows {
  const [list] = items;
  const hasList = isBracket(list) && !isQuery(list.items);
  const columns = hasList ? namesIn(list) : [];
  const rest = hasList ? items.slice(1) : items;
  const queryAt = rest.findIndex((item) => isOneOf(item, ['select', 'with', 'table']));
  const start = isBracket(rest[0]) ? 0 : queryAt;
  const parts = splitAtInsertParts(start < 0 ? rest : rest.slice(0, start));
  const output = parts.filter(({ keyword }) => keyword === 'output');

  const source = parts.at(-1) as Clause;
  const [values, alias] = splitAtRowAlias(source.items);
  let rows: Operand[][] = [];
  if (start >= 0) rows = [byPosition(outer.read.statement(rest.slice(start), outer)).map(({ operand }) => operand)];
  else if (source.keyword === 'values' || source.keyword === 'value') rows = readRows(values.items, outer);
  else if (source.keyword === 'set') readAssignments(values.items, scope, scope);
  else if (source.keyword !== 'default values') throw cannotCheck('it has an INSERT of an unknown form');
  if (alias && alias.items.length > 1) throw cannotCheck('it renames the columns of a new row');

  for (const [name, column] of table.columns) {
    if (!column.mapping || columns.includes(name)) continue;
    if (!hasList && rows.length > 0) column.mapping.refuse('An INSERT into its table must list its columns.');
    if (hasPlaintextDefault(column)) refuseDefault(column.mapping);
  }
  for (const row of rows) {
    for (let at = 0; at < Math.max(row.length, columns.length); at++)
      assign(table.columns.get(columns[at] ?? ''), row[at] ?? PLAIN, outer.rewriter);
  }
  const isListed = start < 0 && source.keyword !== 'set';
  return { columns, rows: isListed ? rows : undefined, rowAlias: nameOf(alias?.items[0]), output };
}

/** Reads a MERGE, without its first word. */
export function readMerge(items: Item[], outer: Scope): Output[] {
  const scope = outer.inner();
  const targets = outer.inner();
  const [head, ...clauses] = splitAtMergeCases(skipWords(items, MODIFIERS));
  readSources(head.items, scope, outer);
  targets.sources.push(...scope.sources.slice(0, 1));
  const [name] = head.items;
  const table = name?.kind === 'name' ? outer.tableAt(name.parts) : undefined;
  for (const { items } of clauses.filter(({ keyword }) => keyword === 'when')) {
    for (const action of splitAtMergeActions(items).slice(1)) {
      if (action.keyword === 'then update set') readAssignments(action.items, targets, scope);
      else if (action.keyword === 'then insert') readNewRows(action.items, table ?? keylessTable([]), scope, targets);
      else if (action.keyword !== 'then') readCondition(action.items, scope);
    }
  }
  return readReturning(clauses, scope);
}

/** Reads RETURNING or OUTPUT, in which the written row can also be named `old`, `new`, `inserted` or `deleted`. */
function readReturning(clauses: Clause[], outer: Scope): Output[] {
  const scope = outer.inner();
  const [target] = outer.sources;
  scope.sources.push(...outer.sources);
  for (const name of ['old', 'new', 'inserted', 'deleted']) {
    if (target && !outer.sourceNamed(name)) scope.sources.push({ ...target, name, needsName: true });
  }
  return clauses.flatMap(({ keyword, items }) => {
    if (keyword !== 'returning' && keyword !== 'output') return [];
    const end = items.findIndex(({ word }) => word === 'into');
    return readOutputs(end < 0 ? items : items.slice(0, end), scope);
  });
}
