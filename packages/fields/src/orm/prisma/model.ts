// The models of a generated schema, with their columns.

import { printable, quote } from '@acs/format/errors';
import { invalid, unsupported } from '../../checks.js';
import type { Column, ColumnOptions, ColumnType } from '../../column/types.js';
import { optionsOfNamed } from '../named-columns.js';
import { EncryptedField } from './field.js';
import { type PrismaSchema, SCHEMA_VERSION, type SchemaModel } from './schema.js';

/** A field that leads to another model. */
export interface Relation {
  kind: 'relation';
  model: Model;
  isList: boolean;
}

/** What a name means in a model. An `index` holds the blind index of `field`. */
export type Member = { kind: 'plain' } | Relation | { kind: 'encrypted' | 'index'; field: EncryptedField };

/** A primary key or a unique constraint. */
export interface Unique {
  name: string;
  fields: readonly string[];
}

/** A unique constraint with an encrypted field. `stored` is the one that enforces it, with blind indexes in their place. */
export interface EncryptedUnique extends Unique {
  stored: Unique;
}

/** One Prisma model. */
export interface Model {
  name: string;
  members: Map<string, Member>;
  primaryKey: Unique | undefined;
  uniques: Map<string, Unique | EncryptedUnique>;
}

/** What a name means in a model. One that it does not have may be a new encrypted field, so it is refused. */
export function memberOf(model: Model, name: string): Member {
  const member = model.members.get(name);
  if (member) return member;
  throw unsupported(`${model.name} has no field ${quote(name)}. If it is new, run "prisma generate".`);
}

/** The encrypted field of that name, if it is one. */
export function encryptedIn(model: Model, name: string): EncryptedField | undefined {
  const member = model.members.get(name);
  return member?.kind === 'encrypted' ? member.field : undefined;
}

/** Builds the models, by name. `more` has options for some columns, beside those in their comments. */
export function modelsOf(
  schema: PrismaSchema,
  declare: (options: ColumnOptions<ColumnType>) => Column,
  more: Readonly<Record<string, object>> = {},
): Map<string, Model> {
  if (schema?.version !== SCHEMA_VERSION || !Array.isArray(schema.models))
    throw invalid('withEncryption needs the schema that acs-prisma writes. Run "prisma generate", and import it.');
  const described: readonly SchemaModel[] = schema.models;
  const unused = new Set(Object.keys(more));
  const models = new Map<string, Model>(
    described.map(({ name }) => [name, { name, members: new Map(), primaryKey: undefined, uniques: new Map() }]),
  );
  for (const { name: modelName, fields, uniques } of described) {
    const model = models.get(modelName) as Model;
    for (const { name, relation, isList = false, encrypted } of fields) {
      const related = models.get(relation ?? '');
      if (related) model.members.set(name, { kind: 'relation', model: related, isList });
      else if (!encrypted) model.members.set(name, { kind: 'plain' });
      else {
        const options = optionsOfNamed(encrypted.name, { ...encrypted.options, ...more[encrypted.name] });
        model.members.set(name, {
          kind: 'encrypted',
          field: new EncryptedField(name, encrypted.index, declare(options)),
        });
        unused.delete(encrypted.name);
      }
    }
    markIndexes(model);
    model.primaryKey = uniques.find(({ isPrimary }) => isPrimary);
    for (const unique of uniques) model.uniques.set(unique.name, describeUnique(model, unique, uniques));
  }
  for (const name of unused) throw invalid(`No field is named ${printable(name)} in @encrypted.`);
  return models;
}

function markIndexes({ members }: Model): void {
  for (const member of [...members.values()]) {
    if (member.kind !== 'encrypted' || member.field.index === undefined) continue;
    const { field } = member;
    if (members.get(member.field.index)?.kind !== 'plain')
      field.refuse('Its blind index needs a plain field of its own.');
    members.set(member.field.index, { kind: 'index', field });
  }
}

/** A constraint on random ciphertext never fails, so it must have a twin on the blind index. */
function describeUnique(model: Model, unique: Unique, all: readonly Unique[]): Unique | EncryptedUnique {
  const encrypted = unique.fields.flatMap((name) => encryptedIn(model, name) ?? []);
  const [first] = encrypted;
  if (!first) return unique;
  for (const field of encrypted)
    if (!field.isDeterministic && !field.index)
      field.refuse('To be unique, it must be deterministic or have a blind index.');
  if (!model.primaryKey) first.refuse('It is unique, so its model needs an @id or @@id.');
  const fields = unique.fields.map((name) => encryptedIn(model, name)?.index ?? name);
  const isTwin = (one: Unique): boolean => [...one.fields].sort().join() === [...fields].sort().join();
  const twin =
    [unique, ...all].find(isTwin) ?? first.refuse(`It is unique, so make [${fields.join(', ')}] unique too.`);
  return { ...unique, stored: { name: twin.name, fields } };
}
