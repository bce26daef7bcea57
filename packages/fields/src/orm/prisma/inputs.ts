// Reading the objects that make up a Prisma query's arguments.

import { quote } from '@acs/format/errors';
import { isPlainObject } from '@acs/format/internal';
import { invalid, unsupported } from '../../checks.js';
import type { Row } from '../../record/field.js';
import type { Model } from './model.js';

/** Rewrites one part of a query. */
export type Rewrite = (value: unknown) => unknown;

/** For a part that holds nothing to encrypt. */
export const keep: Rewrite = (value) => value;

/** Whether Prisma treats an argument as not given: it is `undefined` or `Prisma.skip`. */
export function isOmitted(value: unknown): boolean {
  return value === undefined || (!isPlainObject(value) && typeof Object(value).ifUndefined === 'function');
}

/** Refuses anything but a plain object. Prisma would send an object of a class as whatever its `toJSON` returns. */
export function asObject(model: Model, value: unknown): Row {
  if (isPlainObject(value) && !('toJSON' in value)) return value;
  throw invalid(
    `A query on ${model.name} has a ${value === null ? 'null' : typeof value} where a plain object belongs.`,
  );
}

/** Rewrites an object's entries. Those that are omitted stay as they are, for Prisma's `strictUndefinedChecks`. */
export function mapEntries(model: Model, input: unknown, rewrite: (name: string, value: unknown) => Row): Row {
  const result: Row = {};
  for (const [name, value] of Object.entries(asObject(model, input))) {
    if (!isOmitted(value)) Object.assign(result, rewrite(name, value));
    else if (!(name in result)) result[name] = value;
  }
  return result;
}

/** Rewrites each argument by its rule. One that has no rule might carry plaintext, so it is refused. */
export function byRules(model: Model, input: unknown, rules: Record<string, Rewrite>): Row {
  return mapEntries(model, input, (name, value) => {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (rule) return { [name]: rule(value) };
    throw unsupported(`A query on ${model.name} has the argument ${quote(name)}, which is not known here.`);
  });
}

/** For a part that may be one input or a list of them. */
export function oneOrMany(rewrite: Rewrite): Rewrite {
  return (value) => (Array.isArray(value) ? value.map((one) => rewrite(one)) : rewrite(value));
}
