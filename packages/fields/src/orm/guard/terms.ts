// Reads the smallest parts of an expression: names, values, brackets, CASE and casts.

import type { Side } from './compare.js';
import { isOneOf, isQuery, spanOf, splitList, splitterAt } from './items.js';
import { asSubquery, encryptedIn, type Operand, PLAIN, requirePlain, type Value } from './operand.js';
import type { Scope } from './scope.js';
import type { Group, Item, Span } from './tokens.js';

const TEXT_TYPES = ['text', 'varchar', 'char'];

const splitAtCaseWords = splitterAt('when', 'then', 'else');

/** Reads an expression whose result must not depend on ciphertext. */
export function readPlain(items: Item[], scope: Scope): void {
  requirePlain(scope.read.expression(items, scope));
}

/** Reads the members of a list. */
export function readList(items: Item[], scope: Scope): Side[] {
  return splitList(items).map((member) => ({ operand: scope.read.expression(member, scope), span: spanOf(member) }));
}

/** Returns an operand as it is after a cast. A cast to text changes nothing. */
export function cast(operand: Operand, type: Item[], span: Span): Operand {
  const [name, ...rest] = type;
  const isText = isOneOf(name, TEXT_TYPES) && rest.every((item) => item.kind === 'group' && item.opener === '[');
  if (operand.kind === 'value') {
    const value = { ...operand, span: operand.span && span };
    return 'parameters' in value && !isText ? { ...value, isConverted: true } : value;
  }
  if (operand.kind === 'stored' || isBundled(operand)) return operand;
  if (!isText) return requirePlain(operand);
  return operand.kind === 'column' ? { ...operand, isBare: false } : operand;
}

/** Reads one token or bracket. */
export function readItem(item: Item, scope: Scope): Operand {
  const { statement, unchanged } = scope.rewriter;
  const span = { start: item.start, end: item.end };
  switch (item.kind) {
    case 'group':
      return readGroup(item, scope);
    case 'name':
      if (item.word === 'null' || item.word === 'default') return { kind: 'value', span, form: item.word };
      return scope.resolve(item.parts);
    case 'string':
    case 'parameter': {
      const found = item.kind === 'string' ? statement.inlinedAs?.(item.text) : statement.parametersOf(item.text);
      if (!found) return { kind: 'value', span, form: 'literal', text: item.text };
      const parameters = [found].flat();
      for (const parameter of parameters) unchanged.push(parameter);
      return {
        kind: 'value',
        span,
        form: Array.isArray(found) ? 'list' : 'parameter',
        parameters,
      } satisfies Value;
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
    const parts = asSubquery(scope.read.statement(group.items, scope)).map(({ operand }) => operand);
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
  const [subject, ...clauses] = splitAtCaseWords(items);
  readPlain(subject.items, scope);
  const parts: Operand[] = [];
  for (const { keyword, items } of clauses) {
    if (keyword === 'when') scope.read.condition(items, scope);
    else parts.push(scope.read.expression(items, scope));
  }
  return { kind: 'choice', parts };
}

/** Whether an operand has encrypted columns only inside JSON or the like. */
export function isBundled(operand: Operand): boolean {
  if (operand.kind === 'choice') return operand.parts.every((part) => isBundled(part) || !encryptedIn(part));
  return operand.kind === 'bundle';
}
