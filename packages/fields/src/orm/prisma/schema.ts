// What the generator writes, and the adapter reads. Users may commit it, so a change must keep earlier versions readable.

/** One field of a Prisma model. */
export interface SchemaField {
  name: string;
  /** For a relation, the model that it leads to. */
  relation?: string;
  isList?: boolean;
  /** What its `@encrypted` comment says. `index` is the field that holds its blind index. */
  encrypted?: { name: string; options: object; index?: string };
}

/** One Prisma model or view. */
export interface SchemaModel {
  name: string;
  fields: readonly SchemaField[];
  /** Its primary key and unique constraints, each by the name that a `where` gives it. */
  uniques: readonly { name: string; fields: readonly string[]; isPrimary?: boolean }[];
}

/** The `schema` in the file that the `acs-prisma` generator writes. */
export interface PrismaSchema {
  version: number;
  models: readonly SchemaModel[];
}

/** The version of that file. */
export const SCHEMA_VERSION = 1;
