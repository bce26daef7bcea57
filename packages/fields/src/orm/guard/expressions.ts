// Reads an expression. An encrypted column is allowed in the forms that are listed here, and refused in any other.

import type { Side } from './compare.js';
import { readCondition, readTest, splitAtConnectives } from './conditions.js';
import { readFunction, readOrder, readWindow } from './functions.js';
import { cutterAt, hasWords, isBracket, isOneOf, isQuery, nameOf, spanOf, splitList } from './items.js';
import { demandPlain, fromOutside, type Given, type Operand, PLAIN, secretIn } from './operand.js';
import type { Scope } from './scope.js';
import type { Group, Item } from './tokens.js';

const TEXT_TYPES = ['text', 'varchar', 'char'];
/** The name after one of these is a type, a collation or the like, and no column. */
const BEFORE_NO_COLUMN = ['::', 'as', 'collate', 'nulls', 'over', '.'];
const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'];

const atCaseWords = cutterAt('when', 'then', 'else');

/** Reads an expression whose result must not depend on ciphertext. */
export function readPlain(items: Item[], scope: Scope): void {
  demandPlain(read(items, scope));
}

/** Reads any expression. */
export function read(items: Item[], scope: Scope): Operand {
  if (items.length === 1) return readPrimary(items, scope);
  if (splitAtConnectives(items, scope).length === 1) return readTest(items, scope);
  readCondition(items, scope);
  return PLAIN;
}

/** Reads the members of a list. */
export function readList(items: Item[], scope: Scope): Side[] {
  return splitList(items).map((member) => ({ operand: read(member, scope), span: spanOf(member) }));
}

/** Reads one name, value, bracket or call, with its casts. Anything longer may hold no encrypted column. */
export function readPrimary(items: Item[], scope: Scope): Operand {
  const [first, second] = items;
  if (!first) return PLAIN;
  const isCall = first.kind === 'name' && second?.kind === 'group' && (second.opener === '(' || first.word === 'array');
  const rest = items.slice(isCall ? 2 : 1);
  const casts = rest.findIndex(({ word }) => word === '::');
  const [suffix, type] = casts < 0 ? [rest, undefined] : [rest.slice(0, casts), rest.slice(casts + 1)];
  const isType = !type || type.every((item) => item.kind === 'name' || item.kind === 'group' || item.word === '::');
  if (!isType || (type && type.length > 3 && !type.some(({ word }) => word === '::'))) return scan(items, scope);
  const isPick = picksFromBundle(suffix);
  if (suffix.length > 0 && !isPick && !(isCall && isCallSuffix(suffix))) return scan(items, scope);
  if (type?.some(isOperatorWord)) return scan(items, scope);

  const whole = isCall ? readFunction(first, second as Group, scope) : readItem(first, scope);
  const operand = isPick ? pick(whole, suffix) : whole;
  scan(suffix, scope);
  return type ? cast(operand, type, spanOf(items)) : operand;
}

/** Whether the items are a subscript, or operators that take members from JSON by their names. */
function picksFromBundle(items: Item[]): boolean {
  const [first] = items;
  if (items.length === 1) return first?.kind === 'group' && first.opener === '[';
  const isStep = (item: Item, at: number): boolean =>
    at % 2 ? item.kind === 'string' : isOneOf(item, ['-', '->', '->>']);
  return items.length > 0 && items.length % 2 === 0 && items.every(isStep);
}

/** A part of a bundle is a bundle still, unless it is known to be a row's plain column. */
function pick(whole: Operand, [operator, key]: Item[]): Operand {
  if (!isBundled(whole)) return demandPlain(whole);
  const [row] = whole.kind === 'bundle' && whole.parts.length === 1 ? whole.parts : [];
  if (row?.kind !== 'bundle' || key?.kind !== 'string' || operator?.word === '-') return whole;
  const member = row.parts[row.names?.lastIndexOf(key.text) ?? -1];
  if (!member) return whole;
  return secretIn(member) ? { kind: 'bundle', parts: [member] } : PLAIN;
}

/** Whether the items are only FILTER (…) and OVER (…), in pairs. */
function isCallSuffix(items: Item[]): boolean {
  return items.length % 2 === 0 && items.every((item, at) => at % 2 === 1 || isOneOf(item, ['filter', 'over']));
}

function isOperatorWord(item: Item): boolean {
  return isOneOf(item, ['like', 'ilike', 'not', 'between', 'similar', 'collate', 'at', 'operator', 'overlaps']);
}

/** An operand after a cast. One to text changes nothing. */
export function cast(operand: Operand, type: Item[], span: Side['span']): Operand {
  const [name, ...rest] = type;
  const isText = isOneOf(name, TEXT_TYPES) && rest.every((item) => item.kind === 'group' && item.opener === '[');
  if (operand.kind === 'given') {
    const converted = 'parameters' in operand && !isText && { isConverted: true };
    return { ...operand, ...converted, span: operand.span && span };
  }
  if (operand.kind === 'stored' || isBundled(operand)) return operand;
  if (!isText) return demandPlain(operand);
  return operand.kind === 'column' ? { ...operand, isBare: false } : operand;
}

/** Whether an operand has encrypted columns only inside JSON or the like. */
export function isBundled(operand: Operand): boolean {
  if (operand.kind === 'choice') return operand.parts.every((part) => isBundled(part) || !secretIn(part));
  return operand.kind === 'bundle';
}

function readItem(item: Item, scope: Scope): Operand {
  const { statement, untouched } = scope.rewriter;
  const span = { start: item.start, end: item.end };
  switch (item.kind) {
    case 'group':
      return readGroup(item, scope);
    case 'name':
      if (item.word === 'null' || item.word === 'default') return { kind: 'given', span, form: item.word };
      return scope.resolve(item.parts);
    case 'string':
    case 'parameter': {
      const found = item.kind === 'string' ? statement.inlinedAs?.(item.text) : statement.parametersOf(item.text);
      if (!found) return { kind: 'given', span, form: 'literal', text: item.text };
      const parameters = [found].flat();
      for (const parameter of parameters) untouched.push(parameter);
      return { kind: 'given', span, form: Array.isArray(found) ? 'list' : 'parameter', parameters } satisfies Given;
    }
    default:
      return PLAIN;
  }
}

/** Reads a bracket, or a CASE expression. */
export function readGroup(group: Group, scope: Scope): Operand {
  if (group.isStored) return { kind: 'stored' };
  if (group.opener === 'case') return readCase(group.items, scope);
  if (isQuery(group.items)) {
    const parts = fromOutside(scope.analyse(group.items, scope)).map(({ operand }) => operand);
    return parts.length === 1 ? (parts[0] as Operand) : { kind: 'tuple', parts };
  }
  const members = readList(group.items, scope);
  const parts = members.map(({ operand }) => operand);
  if (group.opener === '[') return { kind: 'bundle', parts };
  if (parts.length !== 1) return { kind: 'tuple', parts, spans: members.map(({ span }) => span) };
  const only = parts[0] as Operand;
  return only.kind === 'column' ? { ...only, isBare: false } : only;
}

function readCase(items: Item[], scope: Scope): Operand {
  const [subject, ...clauses] = atCaseWords(items);
  readPlain(subject.items, scope);
  const parts: Operand[] = [];
  for (const { keyword, items } of clauses) {
    if (keyword === 'when') readCondition(items, scope);
    else parts.push(read(items, scope));
  }
  return { kind: 'choice', parts };
}

/** Goes through SQL of a form that is not listed, and refuses any encrypted column that it works on. */
export function scan(items: Item[], scope: Scope): Operand {
  for (let at = 0; at < items.length; at++) {
    const [item, next] = [items[at] as Item, items[at + 1]];
    if (isBracket(next) && item.word === 'over') readWindow(next.items, scope);
    else if (isBracket(next) && item.word === 'filter') readCondition(next.items.slice(1), scope);
    else if (isBracket(next) && hasWords(items, at - 1, ['within', 'group'])) readOrder(next.items.slice(2), scope);
    else if (isBracket(next) && nameOf(item) !== undefined && !isQueryAfterKeyword(item, next))
      demandPlain(readFunction(item, next, scope));
    else {
      if (item.kind !== 'name' || !isKeyword(items, at)) demandPlain(readItem(item, scope));
      continue;
    }
    at++;
  }
  return PLAIN;
}

/** Whether its neighbours show that a name is no column. */
function isKeyword(items: Item[], at: number): boolean {
  if (isOneOf(items[at - 1], BEFORE_NO_COLUMN) || items[at + 1]?.kind === 'string') return true;
  if (hasWords(items, at, ['time', 'zone']) || hasWords(items, at - 1, ['time', 'zone'])) return true;
  return isOneOf(items[at], UNITS) && items[at - 2]?.word === 'interval' && items[at - 1]?.kind !== 'symbol';
}

/** A bracket that follows a keyword such as LIKE is no call, and may be marked as stored text. */
function isQueryAfterKeyword(word: Item, bracket: Group): boolean {
  return bracket.isStored || (isQuery(bracket.items) && !isOneOf(word, ['exists', 'array']));
}
