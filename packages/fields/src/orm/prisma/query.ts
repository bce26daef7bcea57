// Rewrites the arguments of one Prisma operation. Whatever it does not know is refused.

import { quote } from '@acs/format/errors';
import { isPlainObject } from '@acs/format/internal';
import { unsupported } from '../../checks.js';
import type { Row } from '../../record/field.js';
import { LOGICAL, rewriteFilter } from './filters.js';
import { asObject, byRules, keep, mapEntries, oneOrMany, type Rewrite } from './inputs.js';
import { type Model, memberOf } from './model.js';
import { type Lookup, rewriteUnique } from './unique.js';
import { rewriteData, rewriteRows } from './writes.js';

const ON_ONE_ROW = ['findUnique', 'findUniqueOrThrow', 'update', 'upsert', 'delete'];
const CREATING_MANY = ['createMany', 'createManyAndReturn'];
const AGGREGATES = ['_min', '_max', '_sum', '_avg'];
const NO_ORDER = 'Its ciphertext has no order, so it cannot be sorted or summed. Do that in your code.';

/** Operations that return only numbers and plain fields. */
export const WITHOUT_ROWS: readonly string[] = ['count', 'aggregate', 'createMany', 'updateMany', 'deleteMany'];

const OPERATIONS = new Set([
  ...['findFirst', 'findFirstOrThrow', 'findMany', 'groupBy', 'create', 'updateManyAndReturn'],
  ...ON_ONE_ROW,
  ...CREATING_MANY,
  ...WITHOUT_ROWS,
]);

/** Returns the arguments to send, once `lookups` have run. */
export function rewriteQuery(model: Model, operation: string, args: unknown, lookups: Lookup[]): Row {
  if (!OPERATIONS.has(operation)) throw unsupported(`The operation ${quote(operation)} is not known here.`);
  const data: Rewrite = (input) => rewriteData(model, input, lookups);
  const aggregate: Rewrite = (fields) => checkOrder(model, fields);
  return byRules(model, args ?? {}, {
    ...readingRules(model, lookups),
    ...(ON_ONE_ROW.includes(operation) && { where: (where: unknown) => rewriteUnique(model, where, lookups) }),
    data: CREATING_MANY.includes(operation) ? () => rewriteRows(model, args, lookups) : data,
    create: data,
    update: data,
    by: (names) => checkGrouping(model, names),
    having: (filter) => checkHaving(model, filter),
    ...Object.fromEntries(AGGREGATES.map((name) => [name, aggregate])),
    _count: keep,
    skipDuplicates: keep,
    limit: keep,
    relationLoadStrategy: keep,
  });
}

/** The arguments that an operation shares with a relation in its `select` or `include`. */
function readingRules(model: Model, lookups: Lookup[]): Record<string, Rewrite> {
  const selection: Rewrite = (input) => (input === null ? null : rewriteSelection(model, input, lookups));
  return {
    where: (where) => rewriteFilter(model, where),
    cursor: (cursor) => rewriteUnique(model, cursor, lookups, true),
    orderBy: oneOrMany((order) => checkOrder(model, order)),
    distinct: (names) => checkGrouping(model, names),
    select: selection,
    include: selection,
    omit: keep,
    take: keep,
    skip: keep,
  };
}

function rewriteSelection(model: Model, selection: unknown, lookups: Lookup[]): Row {
  return mapEntries(model, selection, (name, value) => {
    // This also lets through the fields that other extensions compute.
    if (typeof value !== 'object' || value === null) return { [name]: value };
    if (name === '_count')
      return { _count: byRules(model, value, { select: (inner) => rewriteSelection(model, inner, lookups) }) };
    const member = memberOf(model, name);
    const isRelation = member.kind === 'relation';
    return { [name]: isRelation ? byRules(member.model, value, readingRules(member.model, lookups)) : value };
  });
}

/** Checks an `orderBy`, or the fields of an aggregate. */
function checkOrder(model: Model, order: unknown): Row {
  return mapEntries(model, order, (name, value) => {
    if (AGGREGATES.includes(name)) checkOrder(model, value);
    else if (name === '_relevance')
      for (const field of [asObject(model, value).fields].flat()) checkOrder(model, { [`${field}`]: true });
    else if (name !== '_count' && value !== false) {
      const member = memberOf(model, name);
      if ('field' in member) member.field.refuse(NO_ORDER);
      if (member.kind === 'relation') checkOrder(member.model, value);
    }
    return { [name]: value };
  });
}

function checkGrouping(model: Model, names: unknown): unknown {
  for (const name of [names].flat()) {
    const member = memberOf(model, String(name));
    if (member.kind === 'encrypted' && !member.field.isDeterministic)
      member.field.refuse('Its equal values have different texts, so it cannot be grouped or made distinct.');
  }
  return names;
}

function checkHaving(model: Model, filter: unknown): Row {
  return mapEntries(model, filter, (name, value) => {
    if (LOGICAL.includes(name)) return { [name]: oneOrMany((one) => checkHaving(model, one))(value) };
    const member = memberOf(model, name);
    const isCount = isPlainObject(value) && Object.keys(value).join() === '_count';
    if (isCount) return { [name]: value };
    if ('field' in member) member.field.refuse('In having it can only be counted. Search it in where.');
    return rewriteFilter(model, { [name]: value });
  });
}
