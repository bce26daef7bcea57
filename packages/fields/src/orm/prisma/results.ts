// Decrypts what a Prisma operation returned.

import { isPlainObject } from '@acs/format/internal';
import { unsupported } from '../../checks.js';
import type { Row } from '../../record/field.js';
import { isOmitted } from './inputs.js';
import type { Model, Relation } from './model.js';

/** Returns a decrypted copy, since Prisma may give one row to several callers. */
export function decryptResult(model: Model, args: unknown, result: unknown): unknown {
  return decryptRows(modelOfResult(model, args, result), result);
}

function decryptRows(model: Model, result: unknown): unknown {
  if (Array.isArray(result)) return result.map((row) => decryptRows(model, row));
  if (typeof result !== 'object' || result === null) return result;
  const row: Row = { ...result };
  for (const [name, value] of Object.entries(row)) {
    const member = model.members.get(name);
    if (member?.kind === 'encrypted') row[name] = member.field.read(value);
    else if (member?.kind === 'relation') row[name] = decryptRows(member.model, value);
  }
  return row;
}

/**
 * A fluent call, such as `findUnique(…).posts()`, reaches an extension as a `select`, but returns only the relation at its
 * end. Nothing but the result's shape tells the two apart.
 */
function modelOfResult(model: Model, args: unknown, result: unknown): Model {
  const [first] = [result].flat();
  const relations = selectedRelations(model, args);
  if (relations.length === 0 || !first || hasShape(model, args, result)) return model;
  const isList = Array.isArray(result);
  const candidates = relations.filter(
    ({ relation, args }) => relation.isList === isList && hasShape(relation.model, args, result),
  );
  const [found = model, another] = new Set(candidates.map(({ relation }) => relation.model));
  if (!another) return found;
  throw unsupported(
    `The result could be of ${found.name} or of ${another.name}. Leave out the select before the fluent call.`,
  );
}

/** Every relation that `select` leads to, at any depth, with its own arguments. */
function selectedRelations(model: Model, args: unknown): { relation: Relation; args: unknown }[] {
  return selectedIn(model, args).flatMap(([name, inner]) => {
    const relation = model.members.get(name);
    return relation?.kind === 'relation'
      ? [{ relation, args: inner }, ...selectedRelations(relation.model, inner)]
      : [];
  });
}

/** The entries of `select` that ask for one of the model's own fields. */
function selectedIn(model: Model, args: unknown): [string, unknown][] {
  return Object.entries(Object(Object(args).select)).filter(
    ([name, value]) => value && !isOmitted(value) && model.members.has(name),
  );
}

/** Whether a result has only fields of this model, and all those that the arguments select. */
function hasShape(model: Model, args: unknown, result: unknown): boolean {
  if (Array.isArray(result)) return result.every((row) => hasShape(model, args, row));
  if (!isPlainObject(result)) return result === null;
  if (!Object.keys(result).every((name) => name === '_count' || model.members.has(name))) return false;
  return selectedIn(model, args).every(([name, inner]) => {
    const member = model.members.get(name);
    return name in result && (member?.kind !== 'relation' || hasShape(member.model, inner, result[name]));
  });
}
