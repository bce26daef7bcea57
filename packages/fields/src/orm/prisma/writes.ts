// Rewrites the `data` of a write, with all the writes that are nested in it.

import { isPlainObject } from '@acs/format/internal';
import { unsupported } from '../../checks.js';
import type { Row } from '../../record/field.js';
import { rewriteFilter } from './filters.js';
import { asObject, byRules, isOmitted, keep, mapEntries, oneOrMany, type Rewrite } from './inputs.js';
import { type Model, memberOf, type Relation } from './model.js';
import { type Lookup, matchOtherForms, rewriteUnique } from './unique.js';

/** Encrypts the values of one row that is created or updated. */
export function rewriteData(model: Model, data: unknown, lookups: Lookup[]): Row {
  return mapEntries(model, data, (name, value) => {
    const member = memberOf(model, name);
    if (member.kind === 'plain') return { [name]: value };
    if (member.kind === 'relation') return { [name]: rewriteNested(member, value, lookups) };
    const { field } = member;
    const given = assignedBy((data as Row)[field.name]);
    if (member.kind === 'encrypted') return isOmitted(given) ? { [name]: value } : field.write(given);
    // A row that was read can be written back whole. Its index is then made afresh.
    return isOmitted(given) ? field.refuse('Its blind index is written with its value, and never alone.') : {};
  });
}

/** The value in `{ set: value }`, or the value itself. */
function assignedBy(input: unknown): unknown {
  const isSet = isPlainObject(input) && Object.keys(input).every((name) => name === 'set');
  return isSet ? input.set : input;
}

/** Rewrites the `data` of a `createMany`, whose arguments are `args`. */
export function rewriteRows(model: Model, args: unknown, lookups: Lookup[]): Row[] {
  const { data, skipDuplicates } = asObject(model, args);
  const given = [data].flat() as Row[];
  const rows = given.map((row) => rewriteData(model, row, lookups));
  if (skipDuplicates === true) matchOtherForms(model, given, rows, lookups);
  return rows;
}

function rewriteNested({ model, isList }: Relation, writes: unknown, lookups: Lookup[]): Row {
  const data: Rewrite = (input) => rewriteData(model, input, lookups);
  const unique: Rewrite = (where) => rewriteUnique(model, where, lookups);
  const filter: Rewrite = (where) => (typeof where === 'boolean' ? where : rewriteFilter(model, where));
  const each = (rules: Record<string, Rewrite>): Rewrite => oneOrMany((args) => byRules(model, args, rules));
  // A list is told which of its rows is meant. A single row can only be tested.
  const where = isList ? unique : filter;
  const update = each({ where, data });
  return byRules(model, writes, {
    create: oneOrMany(data),
    createMany: (args) => byRules(model, args, { data: () => rewriteRows(model, args, lookups), skipDuplicates: keep }),
    connect: oneOrMany(unique),
    connectOrCreate: each({ where: unique, create: data }),
    set: oneOrMany(unique),
    disconnect: oneOrMany(where),
    delete: oneOrMany(where),
    deleteMany: oneOrMany(filter),
    update: (args) => update(isList ? args : withWhere(model, args)),
    updateMany: each({ where: filter, data }),
    upsert: each({ where, create: data, update: data }),
  });
}

/**
 * The update of a single row is `{ where, data }` or only the data, and a model may have a field named `data`. This returns
 * the first form, which Prisma can read in only one way.
 */
function withWhere(model: Model, input: unknown): Row {
  const args = asObject(model, input);
  const { data } = args;
  const names = Object.keys(args).filter((name) => !isOmitted(args[name]));
  const isWrapped = isPlainObject(data) && names.every((name) => name === 'where' || name === 'data');
  if (!isWrapped) return { data: args, where: {} };
  if (names.includes('where') && model.members.has('where'))
    throw unsupported(
      `${model.name} has a field named where, so the update could mean two things. Update the row directly.`,
    );
  const isValue =
    model.members.has('data') && names.length === 1 && Object.keys(data).some((name) => !model.members.has(name));
  return isValue ? { data: args, where: {} } : { where: {}, ...args };
}
