// Reads a condition: its connectives, and the tests for equality and null that an encrypted column can answer.

import { isAbsent } from '../../column.js';
import { compare, type Side } from './compare.js';
import { readGroup, readList, readPlain, readPrimary } from './expressions.js';
import { hasWords, isBracket, isOneOf, isQuery, spanOf } from './items.js';
import { askIfNull, demandPlain, LATER, type Operand, PLAIN } from './operand.js';
import type { Scope } from './scope.js';
import { type Dialect, type Group, type Item, tooDeep } from './tokens.js';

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

/** Each comes before those that it starts with. */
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

/** Reads a condition, and notes the parameters of each part that has no column. */
export function readCondition(items: Item[], scope: Scope): void {
  const { rewriter } = scope;
  for (const part of splitAtConnectives(items, scope)) {
    const [columns, parameters] = [rewriter.columnsRead, rewriter.untouched.length];
    demandPlain(readTest(part, scope));
    const own = rewriter.untouched.splice(parameters);
    if (rewriter.columnsRead === columns) for (const parameter of own) rewriter.loose.push(parameter);
  }
}

/** The parts between AND and OR. */
export function splitAtConnectives(items: Item[], scope: Scope): Item[][] {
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

/** Reads what holds no AND or OR. */
export function readTest(given: Item[], scope: Scope): Operand {
  const items = given.slice(
    Math.max(
      0,
      given.findIndex(({ word }) => word !== 'not'),
    ),
  );
  const found = lastOperator(items, scope.rewriter.statement.dialect);
  if (!found) return items.length < given.length ? demandPlain(readPrimary(items, scope)) : readPrimary(items, scope);

  const { at, words, form, isNegated } = found;
  const [before, after] = [items.slice(0, at), items.slice(at + words.length)];
  const left = { operand: readTest(before, scope), span: spanOf(before) };
  const span = spanOf(items);
  if (form === 'null') {
    askIfNull(left.operand);
    if (after.length > 0) demandPlain(left.operand);
    else answerHere(left.operand, (value) => isAbsent(value) !== isNegated, span, scope);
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
  if (form === 'equal' && other?.kind === 'given' && other.form === 'literal' && other.text === '')
    answerHere(left.operand, (value) => (isAbsent(value) ? null : (value === '') !== isNegated), span, scope);
  compare({ left, candidates, isNegated, isNullSafe: form === 'null-safe' || form === 'is', span }, scope);
  return PLAIN;
}

function lastOperator(items: Item[], dialect: Dialect): (Operator & { at: number }) | undefined {
  let last: (Operator & { at: number }) | undefined;
  for (let at = 1, count = 0; at < items.length; at++) {
    if (items[at]?.word === undefined) continue;
    const found = OPERATORS.find(({ words, only = dialect }) => only === dialect && hasWords(items, at, words));
    if (!found) continue;
    if (++count > MAX_OPERATORS) throw tooDeep();
    last = { ...found, at };
    at += found.words.length - 1;
  }
  return last;
}

/**
 * A filter that may be left out tests its own parameter, as in `:email IS NULL OR email = :email`. Where that parameter is a
 * secret, the test is answered here, so that the parameter need not be sent.
 */
function answerHere(
  operand: Operand,
  answer: (value: unknown) => boolean | null,
  span: Side['span'],
  scope: Scope,
): void {
  const { rewriter } = scope;
  const parameter = operand.kind === 'given' && operand.form === 'parameter' && operand.span && operand.parameters[0];
  if (!parameter) return;
  if (!rewriter.secrets.has(parameter.identity)) {
    rewriter.loose.push(parameter);
    return;
  }
  rewriter.untouched.splice(rewriter.untouched.lastIndexOf(parameter), 1);
  const result = parameter.value === LATER ? null : answer(parameter.value);
  rewriter.replace(span, result === null ? '(1 = NULL)' : `(1 = ${Number(result)})`);
}

/** What follows IN. */
function readCandidates(items: Item[], scope: Scope): Side[] {
  const [list] = items;
  if (items.length === 1 && isBracket(list) && !list.isStored && !isQuery(list.items))
    return readList(list.items, scope);
  const operand = readPrimary(items, scope);
  // An ORM may leave the brackets to a driver that spreads an array.
  return [{ operand: list?.kind === 'parameter' ? spread(operand) : operand, span: spanOf(items) }];
}

/** What ANY holds. */
function readArray(bracket: Group, scope: Scope): Side[] {
  const [word, list, ...rest] = bracket.items;
  if (word?.word === 'array' && list?.kind === 'group' && list.opener === '[' && rest.length === 0)
    return readList(list.items, scope);
  return [{ operand: spread(readGroup(bracket, scope)), span: bracket }];
}

/** Takes a parameter that holds an array for a list of its members. */
function spread(operand: Operand): Operand {
  if (operand.kind !== 'given') return operand;
  const parameter = operand.form === 'parameter' && operand.parameters[0];
  if (!parameter || !(Array.isArray(parameter.value) || parameter.value === LATER)) return PLAIN;
  const values: unknown[] = parameter.value === LATER ? [LATER] : (parameter.value as unknown[]);
  return {
    kind: 'given',
    span: operand.span,
    form: 'list',
    parameters: values.map((value) => ({ ...parameter, value })),
  };
}
