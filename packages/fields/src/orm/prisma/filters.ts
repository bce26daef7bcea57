// Rewrites a `where`, so that it finds each value under every key and earlier scheme.

import { isPlainObject } from '@acs/format/internal';
import { unsupported } from '../../checks.js';
import type { Row } from '../../record/field.js';
import type { EncryptedField } from './field.js';
import { asObject, byRules, isOmitted, mapEntries, oneOrMany } from './inputs.js';
import { type Model, memberOf, type Relation } from './model.js';

/** The names that join filters. */
export const LOGICAL: readonly string[] = ['AND', 'OR', 'NOT'];

/** Why a query cannot name a blind index. */
export const SEARCH_THE_FIELD = 'Search the field itself. Its blind index is used for you.';

/** Rewrites a filter on a model. */
export function rewriteFilter(model: Model, where: unknown): Row {
  const conditions: Row[] = [];
  const rest = mapEntries(model, where, (name, value) => {
    if (LOGICAL.includes(name)) return { [name]: oneOrMany((one) => rewriteFilter(model, one))(value) };
    const member = memberOf(model, name);
    if (member.kind === 'relation') return { [name]: rewriteRelationFilter(member, value) };
    checkReferences(model, value);
    if (member.kind === 'plain' || isNullTest(value)) return { [name]: value };
    if (member.kind === 'index') member.field.refuse(SEARCH_THE_FIELD);
    conditions.push(...conditionsOn(member.field, value, false));
    return {};
  });
  return withConditions(rest, conditions);
}

/** A filter that must also meet some conditions. */
export function withConditions(filter: Row, conditions: Row[]): Row {
  if (conditions.length === 0) return filter;
  return { ...filter, AND: [...(isOmitted(filter.AND) ? [] : [filter.AND].flat()), ...conditions] };
}

function isNullTest(filter: unknown): boolean {
  if (!isPlainObject(filter)) return filter === null;
  return Object.entries(filter).every(([name, value]) => value === null && (name === 'equals' || name === 'not'));
}

/** Prisma negates each operator inside `not` on its own, and then requires them all. */
function conditionsOn(field: EncryptedField, filter: unknown, isNegated: boolean): Row[] {
  const signed = (condition: Row, negate: boolean): Row => (negate ? { NOT: condition } : condition);
  if (filter === null) return [{ [field.name]: isNegated ? { not: null } : null }];
  if (!isPlainObject(filter)) return [signed(field.isOneOf([filter]), isNegated)];
  return Object.entries(filter).flatMap(([operator, operand]) => {
    if (isOmitted(operand)) return [{ [field.name]: { [operator]: operand } }];
    if (operator === 'mode' && operand === 'default') return [];
    // Prisma 7 does not cancel one `not` with another, which a later version may correct.
    if (operator === 'not' && isNegated) field.refuse('A not inside a not is ambiguous in Prisma. Use equals or in.');
    if (operator === 'not') return conditionsOn(field, operand, true);
    if (operator === 'equals' && !isPlainObject(operand)) return conditionsOn(field, operand, isNegated);
    if (operator === 'mode')
      field.refuse("It cannot be compared without case. Give it normalize: 'lowercase' instead.");
    if (operator !== 'in' && operator !== 'notIn')
      field.refuse('It can be searched only with equals, in, notIn and not.');
    const negate = isNegated !== (operator === 'notIn');
    if (operand === null) return conditionsOn(field, null, negate);
    return [signed(field.isOneOf([operand].flat()), negate)];
  });
}

/** Refuses to compare a field with an encrypted one, as in `{ name: { equals: prisma.user.fields.email } }`. */
function checkReferences(model: Model, filter: unknown): void {
  const operands = isPlainObject(filter) ? Object.values(filter) : [filter];
  for (const operand of operands) {
    const { modelName, name } = Object(operand);
    const member = !isPlainObject(operand) && typeof modelName === 'string' ? memberOf(model, name) : undefined;
    if (member && 'field' in member) member.field.refuse('It cannot be compared with another field.');
  }
  if (isPlainObject(filter) && isPlainObject(filter.not)) checkReferences(model, filter.not);
}

function rewriteRelationFilter({ model, isList }: Relation, filter: unknown): unknown {
  const inner = (where: unknown): unknown => (where === null ? null : rewriteFilter(model, where));
  if (isList) return byRules(model, filter, { some: inner, every: inner, none: inner });
  const names = filter === null ? [] : Object.keys(asObject(model, filter));
  const operator = names.find((name) => name === 'is' || name === 'isNot');
  if (!operator) return inner(filter);
  if (model.members.has(operator))
    throw unsupported(
      `${model.name} has a field named ${operator}, so the filter could mean two things. Put it inside AND.`,
    );
  return byRules(model, filter, { is: inner, isNot: inner });
}
