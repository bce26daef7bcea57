// Reads calls. An encrypted column may be passed only to functions that count it, return it unchanged or bundle it.

import { checkGrouping } from './grouping.js';
import { isBracket, isOneOf, isQuery, nameOf, spanOf, splitList, splitterAt } from './items.js';
import { asSubquery, checkNullTest, isNull, type Operand, PLAIN, requirePlain } from './operand.js';
import type { Scope } from './scope.js';
import { cast, isBundled, readList, readPlain } from './terms.js';
import type { Group, Item } from './tokens.js';

const CHOOSING = ['coalesce', 'ifnull', 'nvl'];
const CHOOSING_BY_CONDITION = ['if', 'iif'];
const PASSING_FIRST_ON = ['any_value', 'first_value', 'last_value', 'nth_value', 'lag', 'lead', 'values'];
const BUNDLING = new Set([
  ...['build_array', 'build_object', 'agg', 'array', 'object', 'arrayagg', 'group_array', 'strip_nulls'].flatMap(
    (name) => [`json_${name}`, `jsonb_${name}`],
  ),
  ...['json', 'jsonb', 'to_json', 'to_jsonb', 'row_to_json', 'array_to_json', 'array_agg', 'array'],
]);
/** The first operand of these is a member's name. */
const BUNDLING_BY_NAME = ['json_object_agg', 'jsonb_object_agg', 'json_objectagg', 'json_group_object'];
const COUNTING = ['count', 'num_nulls', 'num_nonnulls'];
/** The first operand of these is a unit of time, which may also be a column's name. */
const WITH_UNIT = ['extract', 'timestampdiff', 'timestampadd'];
const DIRECTIONS = ['asc', 'desc', 'nulls', 'first', 'last'];

const splitAtOrder = splitterAt('order by');
const splitAtAs = splitterAt('as');
const splitAtWindowClauses = splitterAt('partition by', 'order by', 'rows', 'range', 'groups');

/** Reads a call. */
export function readFunction(callee: Item, bracket: Group, scope: Scope): Operand {
  const name = nameOf(callee) ?? '';
  if (bracket.isStored) return scope.read.otherSql([callee], scope);
  if (isQuery(bracket.items)) {
    const parts = asSubquery(scope.read.statement(bracket.items, scope)).map(({ operand }) => operand);
    if (name === 'exists') return PLAIN;
    return name === 'array' ? { kind: 'bundle', parts } : requirePlain({ kind: 'tuple', parts });
  }
  if (name === 'cast') {
    const [value, type] = splitAtAs(bracket.items);
    return cast(scope.read.expression(value.items, scope), type?.items ?? [], spanOf([callee, bracket]));
  }

  const [{ items }, ...orders] = splitAtOrder(bracket.items);
  for (const order of orders) readOrder(order.items, scope);
  const list = isOneOf(items[0], ['distinct', 'all']) ? items.slice(1) : items;
  if (CHOOSING_BY_CONDITION.includes(name)) {
    const [condition = [], ...results] = splitList(list);
    scope.read.condition(condition, scope);
    return { kind: 'choice', parts: results.map((result) => scope.read.expression(result, scope)) };
  }
  const joined = name === 'count' ? joinedNames(list) : undefined;
  const given = WITH_UNIT.includes(name) ? list.slice(2) : list;
  const members = joined ? joined.flatMap((item) => readList([item], scope)) : readList(given, scope);
  const parts = members.map(({ operand }) => operand);
  if (items[0]?.word === 'distinct') checkGrouping(parts);

  if (COUNTING.includes(name) || (name === 'isnull' && parts.length === 1))
    return checkNullTest({ kind: 'tuple', parts });
  if (name === 'row') return { kind: 'tuple', parts, spans: members.map(({ span }) => span) };
  if (CHOOSING.includes(name)) return { kind: 'choice', parts };
  if (BUNDLING.has(name)) return { kind: 'bundle', parts };
  const [first = PLAIN, second = PLAIN, ...fallback] = parts;
  if (BUNDLING_BY_NAME.includes(name)) return { kind: 'bundle', parts: [requirePlain(first), second] };
  if (name === 'array_remove' && isBundled(first) && isNull(second)) return first;
  if (!PASSING_FIRST_ON.includes(name)) return requirePlain({ kind: 'tuple', parts });
  requirePlain(second);
  return { kind: 'choice', parts: [first, ...fallback] };
}

/** Returns the names in `(a || '|;|' || b)`, which TypeORM writes because SQLite cannot count tuples. */
function joinedNames([bracket, ...rest]: Item[]): Item[] | undefined {
  if (!isBracket(bracket) || bracket.isStored || rest.length > 0 || bracket.items.length % 4 !== 1) return undefined;
  const fits = (item: Item, at: number): boolean => {
    if (at % 2 === 1) return item.word === '||';
    return at % 4 === 0 ? item.kind === 'name' : item.kind === 'string' && item.text === '|;|';
  };
  return bracket.items.every(fits) ? bracket.items.filter(({ kind }) => kind === 'name') : undefined;
}

/** Reads what stands in the brackets of OVER. */
export function readWindow(items: Item[], scope: Scope): void {
  for (const clause of splitAtWindowClauses(items).slice(1)) {
    if (clause.keyword === 'partition by') checkGrouping(readList(clause.items, scope).map(({ operand }) => operand));
    else if (clause.keyword === 'order by') readOrder(clause.items, scope);
    else scope.read.otherSql(clause.items, scope);
  }
}

/** Reads the terms of an ORDER BY. `outputOf` returns the output that a term names, if it names one. */
export function readOrder(items: Item[], scope: Scope, outputOf?: (term: Item[]) => Operand | undefined): void {
  for (const member of splitList(items)) {
    const term = member.slice(0, Math.max(1, member.findLastIndex((item) => !isOneOf(item, DIRECTIONS)) + 1));
    const output = outputOf?.(term);
    if (output) requirePlain(output);
    else readPlain(term, scope);
  }
}
