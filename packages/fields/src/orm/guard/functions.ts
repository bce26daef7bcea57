// The functions that an encrypted column may be given to: those that count it, pass it on, or pack it up for the ORM.

import { readCondition } from './conditions.js';
import { cast, isBundled, read, readList, readPlain, scan } from './expressions.js';
import { checkGrouping } from './grouping.js';
import { cutterAt, isBracket, isOneOf, isQuery, nameOf, spanOf, splitList } from './items.js';
import { askIfNull, demandPlain, fromOutside, isNull, type Operand, PLAIN } from './operand.js';
import type { Scope } from './scope.js';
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

const atOrder = cutterAt('order by');
const atAs = cutterAt('as');
const atWindowClauses = cutterAt('partition by', 'order by', 'rows', 'range', 'groups');

/** Reads a call. */
export function readFunction(callee: Item, bracket: Group, scope: Scope): Operand {
  const name = nameOf(callee) ?? '';
  if (bracket.isStored) return scan([callee], scope);
  if (isQuery(bracket.items)) {
    const parts = fromOutside(scope.analyse(bracket.items, scope)).map(({ operand }) => operand);
    if (name === 'exists') return PLAIN;
    return name === 'array' ? { kind: 'bundle', parts } : demandPlain({ kind: 'tuple', parts });
  }
  if (name === 'cast') {
    const [value, type] = atAs(bracket.items);
    return cast(read(value.items, scope), type?.items ?? [], spanOf([callee, bracket]));
  }

  const [{ items }, ...orders] = atOrder(bracket.items);
  for (const order of orders) readOrder(order.items, scope);
  const list = isOneOf(items[0], ['distinct', 'all']) ? items.slice(1) : items;
  if (CHOOSING_BY_CONDITION.includes(name)) {
    const [condition = [], ...results] = splitList(list);
    readCondition(condition, scope);
    return { kind: 'choice', parts: results.map((result) => read(result, scope)) };
  }
  const joined = name === 'count' ? joinedNames(list) : undefined;
  const members = joined
    ? joined.flatMap((item) => readList([item], scope))
    : readList(WITH_UNIT.includes(name) ? list.slice(2) : list, scope);
  const parts = members.map(({ operand }) => operand);
  if (items[0]?.word === 'distinct') checkGrouping(parts);

  if (COUNTING.includes(name) || (name === 'isnull' && parts.length === 1)) return askIfNull({ kind: 'tuple', parts });
  if (name === 'row') return { kind: 'tuple', parts, spans: members.map(({ span }) => span) };
  if (CHOOSING.includes(name)) return { kind: 'choice', parts };
  if (BUNDLING.has(name)) return { kind: 'bundle', parts };
  const [first = PLAIN, second = PLAIN, ...fallback] = parts;
  if (BUNDLING_BY_NAME.includes(name)) return { kind: 'bundle', parts: [demandPlain(first), second] };
  if (name === 'array_remove' && isBundled(first) && isNull(second)) return first;
  if (!PASSING_FIRST_ON.includes(name)) return demandPlain({ kind: 'tuple', parts });
  demandPlain(second);
  return { kind: 'choice', parts: [first, ...fallback] };
}

/** SQLite counts no tuples, so TypeORM writes one as `(a || '|;|' || b)`. */
function joinedNames([bracket, ...rest]: Item[]): Item[] | undefined {
  if (!isBracket(bracket) || bracket.isStored || rest.length > 0 || bracket.items.length % 4 !== 1) return undefined;
  const fits = (item: Item, at: number): boolean =>
    at % 2 ? item.word === '||' : at % 4 ? item.kind === 'string' && item.text === '|;|' : item.kind === 'name';
  return bracket.items.every(fits) ? bracket.items.filter(({ kind }) => kind === 'name') : undefined;
}

/** Reads what stands in the brackets of OVER. */
export function readWindow(items: Item[], scope: Scope): void {
  for (const clause of atWindowClauses(items).slice(1)) {
    if (clause.keyword === 'partition by') checkGrouping(readList(clause.items, scope).map(({ operand }) => operand));
    else if (clause.keyword === 'order by') readOrder(clause.items, scope);
    else scan(clause.items, scope);
  }
}

/** Reads the terms of an ORDER BY. `outputOf` gives the output that a term names, if it names one. */
export function readOrder(items: Item[], scope: Scope, outputOf?: (term: Item[]) => Operand | undefined): void {
  for (const member of splitList(items)) {
    const term = member.slice(0, Math.max(1, member.findLastIndex((item) => !isOneOf(item, DIRECTIONS)) + 1));
    const output = outputOf?.(term);
    if (output) demandPlain(output);
    else readPlain(term, scope);
  }
}
