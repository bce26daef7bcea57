// Reads a query, and tells what each column of its result holds.

import { readCondition, readExpression } from './expressions.js';
import { readOrder, readWindow } from './functions.js';
import { checkGrouping, noteEqualities } from './grouping.js';
import { type Clause, isBracket, isOneOf, nameOf, skipWords, splitList, splitterAt } from './items.js';
import type { Operand, Output } from './operand.js';
import { asSubquery, columnIn, encryptedIn, isNull, PLAIN, requirePlain } from './operand.js';
import { scanOtherSql } from './primary.js';
import { outputNamed, type Scope, type Source } from './scope.js';
import { byPosition, readSources, sourceAt } from './sources.js';
import { isBundled, readList } from './terms.js';
import { cannotCheck, type Item } from './tokens.js';

const LOCKING_CLAUSES = ['for update', 'for share', 'for no key update', 'for key share', 'lock in share mode'];
const SELECT_OPTIONS = ['all', 'high_priority', 'straight_join', 'sql_calc_found_rows', 'sql_no_cache'];
/** An expression may end in one of these, which is then no alias. */
const LAST_WORDS = ['null', 'true', 'false', 'isnull', 'notnull', 'unknown'];

const splitAtSetOperators = splitterAt(
  ...['union', 'intersect', 'except'].flatMap((name) => [`${name} all`, `${name} distinct`, name]),
);
/** The clauses that end a query, and that some databases also allow on UPDATE and DELETE. */
export const FINAL_CLAUSES: string[] = ['order by', 'limit', 'offset', 'fetch', ...LOCKING_CLAUSES];
const splitAtFinalClauses = splitterAt(...FINAL_CLAUSES);
const splitAtSelectClauses = splitterAt('from', 'where', 'group by', 'having', 'window', 'into', ...FINAL_CLAUSES);

/** Reads a query. `onFirst` receives the outputs of its first part, which the later parts of a recursive query use. */
export function readQuery(items: Item[], scope: Scope, onFirst?: (outputs: Output[]) => void): Output[] {
  const branches = splitAtSetOperators(items);
  if (branches.length === 1) return readBranch(items, scope);

  const last = branches.at(-1) as Clause;
  const [body, ...finalClauses] = splitAtFinalClauses(last.items);
  last.items = body.items;
  const results = branches.map((branch, at) => {
    const outputs = readBranch(branch.items, scope);
    if (at === 0) onFirst?.(outputs);
    return outputs;
  });
  const outputs = combine(results);
  for (const operands of results.map((result) => asSubquery(result).map(({ operand }) => operand))) {
    // INTERSECT and EXCEPT compare two results by their texts, which differ for any column during a change of key.
    if (branches.some(({ keyword }) => /^(intersect|except)/.test(keyword))) checkGrouping(operands, () => false);
    else if (branches.some(({ keyword }) => /^union( distinct)?$/.test(keyword))) checkGrouping(operands);
  }
  return readFinalClauses(finalClauses, outputs, scope.inner());
}

/** The outputs of a union. An encrypted column may be combined only with itself or with null. */
function combine(results: Output[][]): Output[] {
  const [first = []] = results;
  const isSameStar = (result: Output[]): boolean =>
    result.length === first.length &&
    result.every(
      ({ name, isUnordered }, at) =>
        isUnordered === first[at]?.isUnordered && (!isUnordered || name === first[at]?.name),
    );
  if (!results.every(isSameStar)) for (const result of results) byPosition(result);
  return first.map((output, at) => ({ ...output, operand: merge(results, output.operand, at) }));
}

function merge(results: Output[][], operand: Operand, at: number): Operand {
  const parts = results.map((result) => result[at]?.operand ?? PLAIN);
  const isSameColumn = (one: Operand): boolean =>
    operand.kind === 'column' &&
    one.kind === 'column' &&
    one.row.table === operand.row.table &&
    one.name === operand.name;
  return parts.every(isSameColumn) ? operand : checkOutput({ kind: 'choice', parts });
}

function readBranch(items: Item[], outer: Scope): Output[] {
  const [first, second] = items;
  if (first?.word === 'select') return readSelect(items.slice(1), outer);
  const [body, ...finalClauses] = splitAtFinalClauses(items);
  let outputs: Output[];
  if (isBracket(first) && body.items.length === 1) outputs = outer.read.statement(first.items, outer);
  else if (first?.word === 'values') outputs = combine(readRows(body.items.slice(1), outer).map(withDefaultNames));
  else if (first?.word === 'table' && second?.kind === 'name')
    outputs = starOf(sourceAt(second.parts, undefined, outer));
  else throw cannotCheck('it has a query of an unknown form');
  return readFinalClauses(finalClauses, outputs, outer.inner());
}

/** Reads the rows of VALUES. */
export function readRows(items: Item[], scope: Scope): Operand[][] {
  return splitList(items).map((member) => {
    const [row, ...rest] = skipWords(member, ['row']);
    if (!isBracket(row) || rest.length > 0) throw cannotCheck('it has VALUES of an unknown form');
    return readList(row.items, scope).map(({ operand }) => operand);
  });
}

function withDefaultNames(row: Operand[]): Output[] {
  return row.map((operand, at) => ({ name: `column${at + 1}`, operand }));
}

function readSelect(items: Item[], outer: Scope): Output[] {
  const scope = outer.inner();
  const [head, ...clauses] = splitAtSelectClauses(items);
  for (const { keyword, items } of clauses) if (keyword === 'from') readSources(items, scope, outer);
  for (const { keyword, items } of clauses)
    if (keyword === 'where') noteEqualities(items, scope.sources, scope.sources);

  let list = skipWords(head.items, SELECT_OPTIONS);
  const isDistinct = isOneOf(list[0], ['distinct', 'distinctrow']);
  const [, on, terms] = list;
  const distinctOn = isDistinct && on?.word === 'on' && isBracket(terms) ? terms.items : undefined;
  if (isDistinct) list = skipWords(list.slice(distinctOn ? 3 : 1), SELECT_OPTIONS);
  if (list[0]?.word === 'top' && list[1]?.kind === 'constant') list = list.slice(2);
  const outputs = readOutputs(list, scope);

  scope.outputs = outputs;
  if (distinctOn) readGrouping(distinctOn, scope);
  else if (isDistinct) checkGrouping(outputs.map(({ operand }) => operand));
  for (const { keyword, items } of clauses) {
    if (keyword === 'where') readCondition(items, scope);
    else if (keyword === 'having') readHaving(items, scope);
    else if (keyword === 'group by') readGrouping(items, scope);
    else if (keyword === 'window') readWindows(items, scope);
    else if (keyword === 'into') for (const { operand } of outputs) requirePlain(operand);
  }
  return readFinalClauses(clauses, outputs, scope);
}

function readWindows(items: Item[], scope: Scope): void {
  for (const member of splitList(items)) {
    const [, word, window] = member;
    if (member.length === 3 && word?.word === 'as' && isBracket(window)) readWindow(window.items, scope);
    else scanOtherSql(member, scope);
  }
}

/** MySQL lets a name in HAVING mean an output, even where a table has such a column. */
function readHaving(items: Item[], scope: Scope): void {
  const inner = scope.inner();
  if (scope.rewriter.statement.dialect === 'mysql')
    inner.outputs = scope.outputs.filter(({ operand }) => encryptedIn(operand));
  readCondition(items, inner);
}

function readGrouping(items: Item[], scope: Scope): void {
  const terms = splitList(items.at(-1)?.word === 'rollup' ? items.slice(0, -2) : items);
  // Databases disagree on whether a name here means an output or a table's column, so both are checked.
  checkGrouping(terms.flatMap((term) => [readExpression(term, scope), outputOf(term, scope.outputs) ?? PLAIN]));
}

/** Reads ORDER BY, LIMIT and the like, and skips other clauses. It returns `outputs`. */
export function readFinalClauses(clauses: Clause[], outputs: Output[], scope: Scope): Output[] {
  scope.outputs = outputs;
  for (const { keyword, items } of clauses) {
    if (keyword === 'order by') readOrder(items, scope, (term) => outputOf(term, outputs));
    else if (['limit', 'offset', 'fetch'].includes(keyword)) scanOtherSql(items, scope);
  }
  return outputs;
}

/** The output that a term refers to, by name or by position. */
function outputOf([term, ...rest]: Item[], outputs: Output[]): Operand | undefined {
  if (!term || rest.length > 0) return undefined;
  if (isBracket(term) && !term.isStored) return outputOf(term.items, outputs);
  if (term.kind === 'name') return term.parts.length === 1 ? outputNamed(outputs, term.parts[0] ?? '') : undefined;
  if (term.kind !== 'constant') return undefined;
  const position = Number(term.word);
  const isKnown = outputs.slice(0, position).every(({ isUnordered }) => !isUnordered);
  return (isKnown ? outputs : byPosition(outputs))[position - 1]?.operand;
}

/** Reads a select list, or what follows RETURNING. */
export function readOutputs(items: Item[], scope: Scope): Output[] {
  return splitList(items).flatMap((member): Output[] => {
    const [first] = member;
    if (member.length === 1 && first?.word === '*')
      return scope.sources.filter((one) => !one.needsName).flatMap(starOf);
    if (member.length === 1 && first?.kind === 'name' && nameOf(first) === '*') {
      const source = scope.sourceNamed(first.parts.at(-2));
      if (!source) throw cannotCheck('it selects all the columns of a table that was not found');
      return starOf(source);
    }
    const { expression, alias } = splitAlias(member);
    const operand = checkOutput(readExpression(expression, scope));
    const name = alias ?? nameOf(expression[0]) ?? (operand.kind === 'column' ? operand.name : undefined);
    return [{ name: alias || expression.length === 1 || encryptedIn(operand) ? name : undefined, operand }];
  });
}

function starOf({ outputs, isUnknown }: Source): Output[] {
  return isUnknown ? [...outputs, { name: undefined, operand: PLAIN, isUnordered: true }] : outputs;
}

function splitAlias(items: Item[]): { expression: Item[]; alias?: string } {
  const [first, second] = items;
  const last = items.at(-1);
  if (items.length > 2 && items.at(-2)?.word === 'as')
    return { expression: items.slice(0, -2), alias: last?.kind === 'string' ? last.text.toLowerCase() : nameOf(last) };
  // Without AS, a last name is an alias only where it cannot be an operand.
  const isPrefix = isOneOf(first, ['not', 'binary', 'interval']) || first?.kind === 'symbol';
  const isWhole = items.length === 2 || (items.length === 3 && first?.kind === 'name' && isBracket(second));
  if (!isWhole || isPrefix || last?.kind !== 'name' || last.parts.length > 1 || isOneOf(last, LAST_WORDS))
    return { expression: items };
  return { expression: items.slice(0, -1), alias: nameOf(last) };
}

/** Refuses an output that is an encrypted column in some rows and something else in others. */
function checkOutput(operand: Operand): Operand {
  if (operand.kind !== 'choice' || isBundled(operand) || columnIn(operand)) return operand;
  const isText = (part: Operand): boolean => part.kind === 'stored' || isNull(part) || columnIn(part) !== undefined;
  if (operand.parts.some(({ kind }) => kind === 'stored') && operand.parts.every(isText)) return { kind: 'stored' };
  encryptedIn(operand)?.refuse('It is encrypted, so one result cannot mix it with other columns or values.');
  return operand;
}
