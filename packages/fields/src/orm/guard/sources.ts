// Reads what a statement selects from: its tables, subqueries and joins.

import { readCondition } from './expressions.js';
import { noteEqualities } from './grouping.js';
import { isBracket, isOneOf, isQuery, nameOf, namesIn, skipWords, splitterAt } from './items.js';
import { asSubquery, encryptedIn, type Output, PLAIN } from './operand.js';
import { scanOtherSql } from './primary.js';
import { outputNamed, type Scope, type Source, sourceOf } from './scope.js';
import { cannotCheck, type Item } from './tokens.js';

const JOIN_WORDS = ['natural', 'left', 'right', 'full', 'inner', 'outer', 'cross'];
/** These follow a table, and are not its alias. */
const HINT_WORDS = ['use', 'force', 'ignore', 'indexed', 'not', 'tablesample', 'with', 'partition', 'for'];

const splitAtJoins = splitterAt(',', 'for join', 'join', 'straight_join', 'apply', 'on', 'using');

/** Adds the sources to `scope`, and reads their conditions. A subquery that is not lateral sees only `outer`. */
export function readSources(items: Item[], scope: Scope, outer: Scope): void {
  const conditions: Item[][] = [];
  let joinWords: Item[] = [];
  // The sources that the next ON filters. An outer join keeps the rows of its other side whether they match or not.
  let bound: Source[] = [];
  for (const clause of splitAtJoins(items)) {
    const { keyword } = clause;
    const own = clause.items.slice(0, clause.items.findLastIndex((item) => !isOneOf(item, JOIN_WORDS)) + 1);
    const [first] = own;
    const joins = (...words: string[]): boolean => joinWords.some((item) => isOneOf(item, words));
    if (keyword === 'on') {
      conditions.push(own);
      noteEqualities(own, scope.sources, bound.splice(0));
    } else if (keyword === 'using' && isBracket(first) && !isQuery(first.items)) checkJoinedBy(namesIn(first), scope);
    else if (keyword !== 'for join' && first) {
      const earlier = scope.sources.length;
      const isLateral = keyword === 'apply' || first.word === 'lateral';
      readSource(skipWords(own, ['lateral', 'only']), scope, isLateral ? scope : outer);
      if (joins('natural'))
        checkJoinedBy(namesInBoth(scope.sources.slice(0, earlier), scope.sources.slice(earlier)), scope);
      bound = joins('right', 'full') ? [] : scope.sources.slice(joins('left') ? earlier : 0);
    }
    joinWords = clause.items.slice(own.length);
  }
  for (const condition of conditions) readCondition(condition, scope);
}

function readSource([first, ...after]: Item[], scope: Scope, outer: Scope): void {
  const isCall = first?.kind === 'name' && isBracket(after[0]);
  const { alias, columns } = aliasIn(isCall ? after.slice(1) : after);
  let source: Source;
  if (isBracket(first) && isQuery(first.items)) {
    source = { name: alias, outputs: asSubquery(scope.read.statement(first.items, outer)) };
  } else if (isBracket(first)) {
    const earlier = scope.sources.length;
    readSources(first.items, scope, outer);
    if (!alias) return;
    source = { name: alias, outputs: scope.sources.splice(earlier).flatMap(({ outputs }) => outputs) };
  } else if (first?.kind === 'name' && !isCall) source = sourceAt(first.parts, alias, scope);
  else {
    scanOtherSql(first ? [first, ...after.slice(0, isCall ? 1 : 0)] : [], scope);
    source = { name: alias ?? nameOf(first), outputs: [], isUnknown: true };
  }
  source.isUnknown ||= source.outputs.some(({ name, isUnordered }) => isUnordered && name === undefined);
  scope.sources.push(columns ? { ...source, outputs: renameOutputs(source.outputs, columns) } : source);
}

/** The table or the WITH query at a path. */
export function sourceAt(path: string[], alias: string | undefined, scope: Scope): Source {
  const name = alias ?? path.at(-1);
  const query = path.length === 1 && scope.queryNamed(path[0] ?? '');
  if (query) return { name, outputs: asSubquery(query) };
  const table = scope.tableAt(path);
  return table ? sourceOf(table, name) : { name, outputs: [], isUnknown: true };
}

function aliasIn(items: Item[]): { alias?: string; columns?: string[] } {
  const named = items.findIndex(({ word }) => word === 'as');
  const [name, list] = named < 0 ? skipWords(items, ['*']) : items.slice(named + 1);
  if (named < 0 && isOneOf(name, HINT_WORDS)) {
    // An alias may still follow PARTITION (…) or WITH ORDINALITY.
    return isOneOf(name, ['partition']) || list?.word === 'ordinality' ? aliasIn(items.slice(2)) : {};
  }
  return { alias: nameOf(name), ...(isBracket(list) && { columns: namesIn(list) }) };
}

/** Outputs under the names of a list of columns. */
export function renameOutputs(outputs: Output[], names: string[]): Output[] {
  const ordered = byPosition(outputs);
  const given = names.map((name, at) => ({ name, operand: ordered[at]?.operand ?? PLAIN }));
  return [...given, ...ordered.slice(names.length)];
}

/** Outputs that are to be used by position. Where that cannot be known, none may be encrypted. */
export function byPosition(outputs: Output[]): Output[] {
  const unordered = outputs.findIndex(({ isUnordered }) => isUnordered);
  if (unordered < 0) return outputs;
  if (outputs.slice(unordered).some(({ operand }) => encryptedIn(operand)))
    throw cannotCheck('it uses the columns of a * by their position. Name them');
  return outputs.slice(0, unordered);
}

function namesInBoth(left: Source[], right: Source[]): string[] {
  const namesOf = (sources: Source[]): string[] =>
    sources.flatMap(({ outputs }) => outputs.map(({ name = '' }) => name));
  const leftNames = namesOf(left);
  const rightNames = namesOf(right);
  if ([...left, ...right].some(({ isUnknown }) => isUnknown)) return [...leftNames, ...rightNames];
  return leftNames.filter((name) => rightNames.includes(name));
}

function checkJoinedBy(names: string[], { sources }: Scope): void {
  for (const name of names) {
    for (const { outputs } of sources) {
      encryptedIn(outputNamed(outputs, name) ?? PLAIN)?.refuse('It is encrypted, so tables cannot be joined by it.');
    }
  }
}
