// Reads a primary expression: a name, value, bracket or call, with its casts and subscripts. An encrypted column is allowed
// only in the forms that are listed, and refused in any other.

import { readFunction, readOrder, readWindow } from './functions.js';
import { hasWords, isBracket, isOneOf, isQuery, nameOf, spanOf } from './items.js';
import { encryptedIn, type Operand, PLAIN, requirePlain } from './operand.js';
import type { Scope } from './scope.js';
import { cast, isBundled, readItem } from './terms.js';
import type { Group, Item } from './tokens.js';

/** The name after one of these is a type, a collation or the like, and not a column. */
const BEFORE_NO_COLUMN = ['::', 'as', 'collate', 'nulls', 'over', '.'];
const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'];

/** Reads one name, value, bracket or call, with its casts. Anything longer may hold no encrypted column. */
export function readPrimary(items: Item[], scope: Scope): Operand {
  const [first, second] = items;
  if (!first) return PLAIN;
  const isCall = first.kind === 'name' && second?.kind === 'group' && (second.opener === '(' || first.word === 'array');
  const rest = items.slice(isCall ? 2 : 1);
  const casts = rest.findIndex(({ word }) => word === '::');
  const suffix = casts < 0 ? rest : rest.slice(0, casts);
  const type = casts < 0 ? undefined : rest.slice(casts + 1);
  const isType = !type || type.every((item) => item.kind === 'name' || item.kind === 'group' || item.word === '::');
  if (!isType || (type && type.length > 3 && !type.some(({ word }) => word === '::')))
    return scanOtherSql(items, scope);
  const isMember = isMemberAccess(suffix);
  if (suffix.length > 0 && !isMember && !(isCall && isCallSuffix(suffix))) return scanOtherSql(items, scope);
  if (type?.some(isOperatorWord)) return scanOtherSql(items, scope);

  const whole = isCall ? readFunction(first, second as Group, scope) : readItem(first, scope);
  const operand = isMember ? readMember(whole, suffix) : whole;
  scanOtherSql(suffix, scope);
  return type ? cast(operand, type, spanOf(items)) : operand;
}

/** Whether the items are a subscript, or operators that take members from JSON by their names. */
function isMemberAccess(items: Item[]): boolean {
  const [first] = items;
  if (items.length === 1) return first?.kind === 'group' && first.opener === '[';
  const isStep = (item: Item, at: number): boolean =>
    at % 2 ? item.kind === 'string' : isOneOf(item, ['-', '->', '->>']);
  return items.length > 0 && items.length % 2 === 0 && items.every(isStep);
}

/** Takes a member of a bundle. The result still counts as a bundle, unless it is known to be a plain column. */
function readMember(whole: Operand, [operator, key]: Item[]): Operand {
  if (!isBundled(whole)) return requirePlain(whole);
  const [row] = whole.kind === 'bundle' && whole.parts.length === 1 ? whole.parts : [];
  if (row?.kind !== 'bundle' || key?.kind !== 'string' || operator?.word === '-') return whole;
  const member = row.parts[row.names?.lastIndexOf(key.text) ?? -1];
  if (!member) return whole;
  return encryptedIn(member) ? { kind: 'bundle', parts: [member] } : PLAIN;
}

/** Whether the items are only FILTER (…) and OVER (…), in pairs. */
function isCallSuffix(items: Item[]): boolean {
  return items.length % 2 === 0 && items.every((item, at) => at % 2 === 1 || isOneOf(item, ['filter', 'over']));
}

function isOperatorWord(item: Item): boolean {
  return isOneOf(item, ['like', 'ilike', 'not', 'between', 'similar', 'collate', 'at', 'operator', 'overlaps']);
}

/** Scans SQL of any other form, and refuses every encrypted column that it computes with. */
export function scanOtherSql(items: Item[], scope: Scope): Operand {
  for (let at = 0; at < items.length; at++) {
    const [item, next] = [items[at] as Item, items[at + 1]];
    if (isBracket(next) && item.word === 'over') readWindow(next.items, scope);
    else if (isBracket(next) && item.word === 'filter') scope.read.condition(next.items.slice(1), scope);
    else if (isBracket(next) && hasWords(items, at - 1, ['within', 'group'])) readOrder(next.items.slice(2), scope);
    else if (isBracket(next) && nameOf(item) !== undefined && !isQueryAfterKeyword(item, next))
      requirePlain(readFunction(item, next, scope));
    else {
      if (item.kind !== 'name' || !isKeyword(items, at)) requirePlain(readItem(item, scope));
      continue;
    }
    at++;
  }
  return PLAIN;
}

/** Whether the words around a name show that it is not a column. */
function isKeyword(items: Item[], at: number): boolean {
  if (isOneOf(items[at - 1], BEFORE_NO_COLUMN) || items[at + 1]?.kind === 'string') return true;
  if (hasWords(items, at, ['time', 'zone']) || hasWords(items, at - 1, ['time', 'zone'])) return true;
  return isOneOf(items[at], UNITS) && items[at - 2]?.word === 'interval' && items[at - 1]?.kind !== 'symbol';
}

/** A bracket that follows a keyword such as LIKE is no call, and may be marked as stored text. */
function isQueryAfterKeyword(word: Item, bracket: Group): boolean {
  return bracket.isStored || (isQuery(bracket.items) && !isOneOf(word, ['exists', 'array']));
}
