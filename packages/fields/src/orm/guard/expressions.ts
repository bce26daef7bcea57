// Reads an expression from its outermost operators: AND and OR, then the tests for equality and null.

import { isAbsent } from '../../checks.js';
import { compare, type Side } from './compare.js';
import { hasWords, isBracket, isOneOf, isQuery, spanOf } from './items.js';
import { checkNullTest, type Operand, PENDING, PLAIN, requirePlain } from './operand.js';
import { readPrimary } from './primary.js';
import type { Scope } from './scope.js';
import { readGroup, readList, readPlain } from './terms.js';
import { type Dialect, type Group, type Item, type Span, tooDeep } from './tokens.js';

interface Operator {
  words: string[];
  /** `list` takes a list on its right, and `null` nothing. `is` may take a value, or a word such as NULL. */
  form: 'equal' | 'null-safe' | 'list' | 'null' | 'is';
  isNegated: boolean;
  only?: Dialect;
}

const operator = (words: string, form: Operator['form'], isNegated = false, only?: Dialect): Operator => ({
  words: words.split(' '),
  form,
  isNegated,
  only,
});

/** The first match wins, so `is not null` must come before `is not` and `is`. */
const OPERATORS = [
  operator('=', 'equal'),
  operator('==', 'equal'),
  operator('<>', 'equal', true),
  operator('!=', 'equal', true),
  operator('<=>', 'null-safe', false, 'mysql'),
  operator('is not distinct from', 'null-safe'),
  operator('is distinct from', 'null-safe', true),
  operator('is not null', 'null', true),
  operator('is null', 'null'),
  operator('notnull', 'null', true),
  operator('isnull', 'null', false, 'postgres'),
  operator('isnull', 'null', false, 'sqlite'),
  operator('is not', 'is', true),
  operator('is', 'is'),
  operator('not in', 'list', true),
  operator('in', 'list'),
];
const MAX_OPERATORS = 100;

/** Reads any expression. */
export function readExpression(items: Item[], scope: Scope): Operand {
  if (items.length === 1) return readPrimary(items, scope);
  if (splitAtConnectives(items, scope).length === 1) return readTest(items, scope);
  readCondition(items, scope);
  return PLAIN;
}

/** Reads a condition, and notes the parameters of each part that has no column. */
export function readCondition(items: Item[], scope: Scope): void {
  const { rewriter } = scope;
  for (const part of splitAtConnectives(items, scope)) {
    const columnsBefore = rewriter.columnsRead;
    const parametersBefore = rewriter.unchanged.length;
    requirePlain(readTest(part, scope));
    const own = rewriter.unchanged.splice(parametersBefore);
    if (rewriter.columnsRead === columnsBefore) for (const parameter of own) rewriter.standalone.push(parameter);
  }
}

/** The parts between AND and OR. */
function splitAtConnectives(items: Item[], scope: Scope): Item[][] {
  const connectives = scope.rewriter.statement.dialect === 'mysql' ? ['and', 'or', 'xor', '&&'] : ['and', 'or'];
  const parts: Item[][] = [[]];
  let openRanges = 0;
  for (const item of items) {
    if (item.word === 'between') openRanges++;
    const endsRange = item.word === 'and' && openRanges > 0;
    if (endsRange) openRanges--;
    if (isOneOf(item, connectives) && !endsRange) parts.push([]);
    else parts.at(-1)?.push(item);
  }
  return parts;
}

/** Reads an expression that has no AND or OR. */
function readTest(given: Item[], scope: Scope): Operand {
  const afterNots = given.findIndex(({ word }) => word !== 'not');
  const items = given.slice(Math.max(0, afterNots));
  const found = lastOperator(items, scope.rewriter.statement.dialect);
  if (!found) return items.length < given.length ? requirePlain(readPrimary(items, scope)) : readPrimary(items, scope);

  const { at, words, form, isNegated } = found;
  const before = items.slice(0, at);
  const after = items.slice(at + words.length);
  const left = { operand: readTest(before, scope), span: spanOf(before) };
  const span = spanOf(items);
  if (form === 'null') {
    checkNullTest(left.operand);
    if (after.length > 0) requirePlain(left.operand);
    else evaluateLocally(left.operand, (value) => isAbsent(value) !== isNegated, span, scope);
    readPlain(after, scope);
    return PLAIN;
  }

  const [word, bracket] = after;
  const isAny = form === 'equal' && after.length === 2 && isOneOf(word, isNegated ? ['all'] : ['any', 'some']);
  let candidates: Side[];
  if (isAny && isBracket(bracket)) candidates = readArray(bracket, scope);
  else if (form === 'list') candidates = readCandidates(after, scope);
  else candidates = [{ operand: readPrimary(after, scope), span: spanOf(after) }];

  const other = candidates[0]?.operand;
  if (form === 'equal' && other?.kind === 'value' && other.form === 'literal' && other.text === '')
    evaluateLocally(left.operand, (value) => (isAbsent(value) ? null : (value === '') !== isNegated), span, scope);
  compare({ left, candidates, isNegated, isNullSafe: form === 'null-safe' || form === 'is', span }, scope);
  return PLAIN;
}

function lastOperator(items: Item[], dialect: Dialect): (Operator & { at: number }) | undefined {
  let last: (Operator & { at: number }) | undefined;
  for (let at = 1, count = 0; at < items.length; at++) {
    if (items[at]?.word === undefined) continue;
    const found = OPERATORS.find(({ words, only = dialect }) => only === dialect && hasWords(items, at, words));
    if (!found) continue;
    count++;
    if (count > MAX_OPERATORS) throw tooDeep();
    last = { ...found, at };
    at += found.words.length - 1;
  }
  return last;
}

/**
 * An optional filter tests its own parameter, as in `:email IS NULL OR email = :email`. If that parameter is the plaintext
 * of an encrypted column, the test is evaluated here, so that the parameter is not sent.
 */
function evaluateLocally(operand: Operand, answer: (value: unknown) => boolean | null, span: Span, scope: Scope): void {
  const { rewriter } = scope;
  if (operand.kind !== 'value' || operand.form !== 'parameter' || !operand.span) return;
  const [parameter] = operand.parameters;
  if (!parameter) return;
  if (!rewriter.sensitive.has(parameter.identity)) {
    rewriter.standalone.push(parameter);
    return;
  }
  rewriter.unchanged.splice(rewriter.unchanged.lastIndexOf(parameter), 1);
  const result = parameter.value === PENDING ? null : answer(parameter.value);
  rewriter.replace(span, result === null ? '(1 = NULL)' : `(1 = ${Number(result)})`);
}

/** Reads what follows IN. */
function readCandidates(items: Item[], scope: Scope): Side[] {
  const [list] = items;
  if (items.length === 1 && isBracket(list) && !list.isStored && !isQuery(list.items))
    return readList(list.items, scope);
  const operand = readPrimary(items, scope);
  // An ORM may leave the brackets to a driver that spreads an array.
  return [{ operand: list?.kind === 'parameter' ? spread(operand) : operand, span: spanOf(items) }];
}

/** Reads the argument of ANY or ALL. */
function readArray(bracket: Group, scope: Scope): Side[] {
  const [word, list, ...rest] = bracket.items;
  if (word?.word === 'array' && list?.kind === 'group' && list.opener === '[' && rest.length === 0)
    return readList(list.items, scope);
  return [{ operand: spread(readGroup(bracket, scope)), span: bracket }];
}

/** Turns a parameter that holds an array into a list of its members. */
function spread(operand: Operand): Operand {
  if (operand.kind !== 'value') return operand;
  const parameter = operand.form === 'parameter' ? operand.parameters[0] : undefined;
  if (!parameter || !(Array.isArray(parameter.value) || parameter.value === PENDING)) return PLAIN;
  const values: unknown[] = parameter.value === PENDING ? [PENDING] : (parameter.value as unknown[]);
  const parameters = values.map((value) => ({ ...parameter, value }));
  return { kind: 'value', span: operand.span, form: 'list', parameters };
}
