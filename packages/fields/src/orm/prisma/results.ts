// Decrypts what a Prisma operation returned.

import { isPlainObject } from '@acs/format/internal';
import type { Row } from '../../record/field.js';
import type { Model, Relation } from './model.js';

/**
 * Returns a decrypted copy, since Prisma may give one row to several callers. A fluent call, such as
 * `findUnique(…).posts()`, has the arguments of a `select`, but returns only the relation at its end.
 */
export function decryptResult(model: Model, args: unknown, result: unknown): unknown {
  const step = onlyRelationIn(model, args);
  if (step && !isRowOf(model, args, result)) return decryptResult(step.relation.model, step.args, result);
  return decryptRows(model, result);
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

function onlyRelationIn(model: Model, args: unknown): { name: string; relation: Relation; args: unknown } | undefined {
  const [first, another] = Object.entries(Object(Object(args).select));
  const relation = first && !another ? model.members.get(first[0]) : undefined;
  return first && relation?.kind === 'relation' ? { name: first[0], relation, args: first[1] } : undefined;
}

/** Whether a result has the shape that these arguments give a row of this model. */
function isRowOf(model: Model, args: unknown, result: unknown): boolean {
  if (Array.isArray(result)) return result.every((row) => isRowOf(model, args, row));
  if (!isPlainObject(result)) return result === null;
  const step = onlyRelationIn(model, args);
  if (!step) return true;
  return Object.keys(result).join() === step.name && isRowOf(step.relation.model, step.args, result[step.name]);
}
