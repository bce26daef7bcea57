// Turns Prisma's description of a schema into ours, and refuses a declaration that could not work.

import { AcsError } from '@acs/crypto';
import { printable } from '@acs/format/errors';
import { errorInColumn, invalid } from '../../checks.js';
import { keylessColumn } from '../named-columns.js';
import { LOOKS_LIKE_ANNOTATION, parseAnnotation } from './annotation.js';
import { modelsOf } from './model.js';
import { type PrismaSchema, SCHEMA_VERSION, type SchemaField, type SchemaModel } from './schema.js';

interface DmmfField {
  name: string;
  kind: string;
  type: string;
  isList: boolean;
  isRequired: boolean;
  isId: boolean;
  isUnique: boolean;
  hasDefaultValue: boolean;
  nativeType?: [string, unknown] | null;
  documentation?: string;
  relationFromFields?: string[];
  relationToFields?: string[];
}

interface DmmfKey {
  name: string | null;
  fields: string[];
}

/** The part of a model that Prisma gives a generator and that is read here. */
export interface DmmfModel {
  name: string;
  fields: DmmfField[];
  primaryKey: DmmfKey | null;
  uniqueIndexes: DmmfKey[];
}

/** Native types that keep any text exactly. `Char` pads it, and `Citext` compares it without case. */
const TEXT_TYPES = /^(N?(VarChar|Text)|(Tiny|Medium|Long)Text|String)$/;

/** `source` is the schema's text. */
export function describeSchema(models: DmmfModel[], source: string): PrismaSchema {
  const schema = { version: SCHEMA_VERSION, models: models.map((model) => describeModel(model, models)) };
  // A view shows the columns of a table, and so has their names.
  const views = Array.from(source.matchAll(/^[ \t]*view\s+(\w+)/gm), ([, name]) => name);
  const tables = schema.models.filter(({ name }) => !views.includes(name));
  const names = tables.flatMap(({ fields }) => fields.flatMap(({ encrypted }) => encrypted?.name ?? []));
  const repeated = names.find((name, at) => names.indexOf(name) !== at);
  if (repeated)
    throw invalid(`Two fields are named ${printable(repeated)} in @encrypted. Each needs a name of its own.`);
  checkAllFound(source, models);
  modelsOf(schema, keylessColumn);
  return schema;
}

function describeModel(model: DmmfModel, all: DmmfModel[]): SchemaModel {
  const compound = ({ name, fields }: DmmfKey) => ({ name: name ?? fields.join('_'), fields });
  const uniques = [
    ...(model.primaryKey ? [{ ...compound(model.primaryKey), isPrimary: true }] : []),
    ...model.fields.filter(({ isId }) => isId).map(({ name }) => ({ name, fields: [name], isPrimary: true })),
    ...model.fields.filter(({ isUnique }) => isUnique).map(({ name }) => ({ name, fields: [name] })),
    ...model.uniqueIndexes.map(compound),
  ];
  const fields = model.fields.map((field): SchemaField => {
    try {
      return describeField(field, model, all);
    } catch (error) {
      throw error instanceof AcsError ? errorInColumn(`${model.name}.${field.name}`, error) : error;
    }
  });
  return { name: model.name, fields, uniques };
}

function describeField(field: DmmfField, model: DmmfModel, all: DmmfModel[]): SchemaField {
  const { name, kind, type, isList, documentation = '' } = field;
  const encrypted = parseAnnotation(documentation);
  if (!encrypted) return kind === 'object' ? { name, relation: type, isList } : { name };
  checkHoldsText(field, 'An encrypted field', model, all);
  if (encrypted.index !== undefined) {
    const index = model.fields.find((one) => one.name === encrypted.index);
    if (!index) throw invalid(`blindIndex names ${printable(encrypted.index)}, which the model does not have.`);
    checkHoldsText(index, "A blind index's field", model, all);
    if (index.isRequired) throw invalid(`Make ${index.name} optional, so that your code need not give it a value.`);
  }
  return { name, encrypted };
}

function checkHoldsText(field: DmmfField, what: string, model: DmmfModel, all: DmmfModel[]): void {
  if (field.type !== 'String' || field.isList || !TEXT_TYPES.test(field.nativeType?.[0] ?? 'Text'))
    throw invalid(`${what} must be a String that is stored as text or varchar, and no list.`);
  if (field.hasDefaultValue) throw invalid(`${what} can have no @default, which would be stored as plaintext.`);
  const joinedOn = [
    ...model.fields.flatMap(({ relationFromFields = [] }) => relationFromFields),
    ...all.flatMap(({ fields }) => fields).flatMap((one) => (one.type === model.name && one.relationToFields) || []),
  ];
  if (field.isId || model.primaryKey?.fields.includes(field.name) || joinedOn.includes(field.name))
    throw invalid(`${what} cannot be part of a primary key or of a relation's key.`);
}

/** Prisma drops a comment that has two slashes, or that stands before anything but a field that it uses. */
function checkAllFound(source: string, models: DmmfModel[]): void {
  const found = models
    .flatMap(({ fields }) => fields.flatMap(({ documentation = '' }) => documentation.split('\n')))
    .filter((comment) => LOOKS_LIKE_ANNOTATION.test(comment));
  for (const line of source.split(/\r\n?|\n/)) {
    const [, slashes, comment = ''] = /(\/{2,}|\/\*+|^\s*\*)(.*)/.exec(line) ?? [];
    if (!LOOKS_LIKE_ANNOTATION.test(comment)) continue;
    const at = slashes === '//' ? -1 : found.findIndex((one) => comment.includes(one.trim()));
    if (at < 0) {
      throw invalid(
        `This comment belongs to no field that Prisma uses: ${printable(line.trim())}. Start it with three slashes, and put it on the line of a field without @ignore, or directly above.`,
      );
    }
    found.splice(at, 1);
  }
}
