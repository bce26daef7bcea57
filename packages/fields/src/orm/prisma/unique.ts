// Prisma's unique `where` takes one value, and in the middle of a key change a row may hold any of several texts. Then the
// row is looked up first, and named by its primary key.

import { isPlainObject } from '@acs/format/internal';
import { unsupported } from '../../checks.js';
import type { Row } from '../../record/field.js';
import { rewriteFilter, SEARCH_THE_FIELD, withConditions } from './filters.js';
import { asObject, isOmitted } from './inputs.js';
import { type EncryptedUnique, encryptedIn, type Model, type Unique } from './model.js';

/** Reads some fields of the first row that has these values, as they are stored, in the query's own transaction. */
export type FindStored = (model: Model, values: Row, fields: string[]) => Promise<Row | null>;

/** A query that finishes the rewritten arguments, in place. None runs until all the arguments have been accepted. */
export type Lookup = (find: FindStored) => Promise<void>;

const isEncrypted = (unique: Unique): unique is EncryptedUnique => 'stored' in unique;

/** Rewrites a `where` that names one row. A cursor can have no further conditions on encrypted fields. */
export function rewriteUnique(model: Model, where: unknown, lookups: Lookup[], isCursor = false): Row {
  const filters: Row = {};
  const plain: Row = {};
  const encrypted: [EncryptedUnique, Row][] = [];
  for (const [name, value] of Object.entries(asObject(model, where))) {
    const unique = model.uniques.get(name);
    const values = unique && valuesOf(model, unique, value);
    if (!unique || !values) filters[name] = value;
    else if (isEncrypted(unique)) encrypted.push([unique, values]);
    else plain[name] = checkNoIndex(model, unique, value);
  }
  // One constraint is enough to name the row. Any other is only a condition.
  const [unique, values] = (Object.keys(plain).length === 0 && encrypted.shift()) || [];
  const conditions = encrypted.map(([, one]) => rewriteFilter(model, one));
  const rest = withConditions({ ...rewriteFilter(model, filters), ...plain }, conditions);
  if (isCursor && !isOmitted(rest.AND))
    throw unsupported(`A cursor on ${model.name} can name an encrypted field only as its one unique value.`);
  if (!unique || !values) return rest;

  const result = naming(unique.stored, storedValues(model, unique, values), rest);
  if (hasOtherTexts(model, values)) {
    const filter = rewriteFilter(model, values);
    lookups.push(async (find) => {
      const row = await findInOtherForm(find, model, unique, values);
      if (!row) return;
      for (const name of Object.keys(result)) delete result[name];
      // The value is tested again, in case the row changes before the query runs.
      Object.assign(result, naming(model.primaryKey as Unique, row, withConditions(rest, isCursor ? [] : [filter])));
    });
  }
  return result;
}

/**
 * For `skipDuplicates`: gives a new row the text under which its unique value is stored already, so that the database sees
 * the duplicate. Leaving the row out would lose it if the same write deletes the old one first. `given` has the values.
 */
export function matchOtherForms(model: Model, given: Row[], rows: Row[], lookups: Lookup[]): void {
  for (const unique of [...model.uniques.values()].filter(isEncrypted)) {
    for (const [at, input] of given.entries()) {
      const names = unique.fields.filter((name) => !isOmitted(input[name]));
      const values = Object.fromEntries(names.map((name) => [name, input[name]]));
      const fields = unique.fields.flatMap((name) => encryptedIn(model, name) ?? []);
      const hasNull = Object.values(values).includes(null) || fields.some(({ name }) => !names.includes(name));
      if (hasNull || !hasOtherTexts(model, values)) continue;
      lookups.push(async (find) => {
        const found = await findInOtherForm(find, model, unique, values);
        if (!found) return;
        if (names.length < unique.fields.length)
          throw unsupported(`During a key change, skipDuplicates needs every field of ${model.name}'s ${unique.name}.`);
        for (const { name, index } of fields) {
          const decisive = index && found[index] !== null ? index : name;
          (rows[at] as Row)[decisive] = found[decisive];
        }
      });
    }
  }
}

/** The values that a `where` gives a constraint's fields, or `undefined` if it gives a filter. */
function valuesOf(model: Model, unique: Unique, given: unknown): Row | undefined {
  if (isOmitted(given) || given === null) return undefined;
  if (unique.fields.length === 1) return isPlainObject(given) ? undefined : { [unique.name]: given };
  const values = asObject(model, given);
  const isComplete = unique.fields.every((name) => !isOmitted(values[name]) && !isPlainObject(values[name]));
  if (!isEncrypted(unique) || (isComplete && Object.keys(values).length === unique.fields.length)) return values;
  throw unsupported(`${model.name}'s ${unique.name} takes a value for each of ${unique.fields.join(', ')}.`);
}

function checkNoIndex(model: Model, { fields }: Unique, value: unknown): unknown {
  for (const name of fields) {
    const member = model.members.get(name);
    if (member?.kind === 'index') member.field.refuse(SEARCH_THE_FIELD);
  }
  return value;
}

function storedValues(model: Model, unique: EncryptedUnique, values: Row): Row {
  return Object.fromEntries(
    unique.fields.map((name) => {
      const field = encryptedIn(model, name);
      return field ? [field.index ?? name, field.uniqueText(values[name])] : [name, values[name]];
    }),
  );
}

function hasOtherTexts(model: Model, values: Row): boolean {
  return Object.entries(values).some(([name, value]) => encryptedIn(model, name)?.hasOtherTexts(value));
}

/** The unique `where` for a row's values. A filter in `rest` under the same name becomes a condition. */
function naming({ name, fields }: Unique, row: Row, rest: Row): Row {
  const value = fields.length === 1 ? row[name] : Object.fromEntries(fields.map((field) => [field, row[field]]));
  return { ...withConditions(rest, isOmitted(rest[name]) ? [] : [{ [name]: rest[name] }]), [name]: value };
}

/** The row that has these values, unless it has them just as they would be written now. */
async function findInOtherForm(
  find: FindStored,
  model: Model,
  unique: EncryptedUnique,
  values: Row,
): Promise<Row | undefined> {
  const row = await find(model, values, [
    ...(model.primaryKey as Unique).fields,
    ...unique.fields,
    ...unique.stored.fields,
  ]);
  const current = Object.entries(storedValues(model, unique, values));
  const isCurrent = current.every(([name, text]) => model.members.get(name)?.kind === 'plain' || row?.[name] === text);
  return row && !isCurrent ? row : undefined;
}
