// Describes Drizzle's tables and views to the guard. It reads only what versions 0.45 and 1 have in common.

import { Column, Table as DrizzleTable, entityKind, is, isSQLWrapper, SQL, type View } from 'drizzle-orm';
import { acrossCopies } from '../../across-copies.js';
import { keylessTable, SQL_DEFAULT, type Table, type TableColumn } from '../guard/operand.js';
import type { Dialect } from '../guard/tokens.js';
import { Mapping } from '../mapping.js';

/** Returns a name, or a column's name in the database, as the guard compares it. */
export type NameOf = (named: string | Column) => string;

/** Where Drizzle puts a table that has no schema. On MySQL only the connection knows. */
export const DEFAULT_SCHEMAS: Partial<Record<Dialect, string>> = { postgres: 'public', sqlite: 'main' };

/** Each column's mapping, by its custom type's `toDriver` function, which stays the same under every alias. */
const mappings = acrossCopies('drizzle.mappings', new WeakMap<object, Mapping>());

/** Every column that has been declared, by its table's name and its own, for SQL that names a table as text. */
const declared = acrossCopies('drizzle.declared', new Map<string, Map<string, Mapping>>());

const internal = <T>(owner: object, name: string): T => Reflect.get(owner, Symbol.for(`drizzle:${name}`));

/** What Drizzle's builders of keys and indexes hold. */
interface Constraint {
  columns?: { name?: string }[];
  config?: { columns?: { name?: string }[]; unique?: boolean; where?: unknown };
}

/** Records an encrypted column, so that queries can find it. */
export function registerColumn(toDriver: object, mapping: Mapping): void {
  const { table, column } = mapping.column;
  mappings.set(toDriver, mapping);
  // Another database may have a table of the same name, so a column that is found only by name accepts no values.
  const byName = mapping.asAmbiguous("The query names its table only as text. Use the table's Drizzle object.");
  declared.set(table, (declared.get(table) ?? new Map()).set(column, byName));
}

/** The tables in the schema or the relations that a database was made with. */
export function tablesOf(db: object): DrizzleTable[] {
  const { fullSchema = {}, relations = {} } = Object(Reflect.get(db, '_'));
  const related = Object.values<{ table?: unknown }>(relations).map((one) => one?.table);
  return [...Object.values(fullSchema), ...related].filter((one) => is(one, DrizzleTable));
}

/** Those of the tables whose name is in this SQL. */
export function namedIn(sql: string, tables: DrizzleTable[], nameOf: NameOf): Table[] {
  const text = sql.toLowerCase();
  return tables
    .filter((table) => text.includes(internal<string>(table, 'OriginalName').toLowerCase()))
    .map((table) => describeTable(table, nameOf));
}

/** The tables that were declared with encrypted columns, and whose name is in this SQL. */
export function declaredIn(sql: string, nameOf: NameOf): Table[] {
  const text = sql.toLowerCase();
  return [...declared]
    .filter(([name]) => text.includes(name.toLowerCase()))
    .map(([name, columns]) => {
      const described = Array.from(columns, ([name, mapping]) => [nameOf(name), { mapping }] as const);
      return keylessTable(name.split('.').map(nameOf), new Map(described));
    });
}

/** The mapping that a Drizzle column was declared with. For an array, it is that of a member. */
export function declaredMappingOf(column: Column): Mapping | undefined {
  const { config, baseColumn } = column as unknown as {
    config?: { customTypeParams?: { toDriver?: object } };
    baseColumn?: Column;
  };
  return baseColumn ? declaredMappingOf(baseColumn) : mappings.get(config?.customTypeParams?.toDriver ?? {});
}

/** The mapping of a Drizzle column, if it is encrypted. */
export function mappingOf(column: unknown): Mapping | undefined {
  if (!is(column, Column)) return undefined;
  const mapping = declaredMappingOf(column);
  const isArray = Reflect.get(column, 'baseColumn') || Reflect.get(column, 'dimensions');
  return mapping?.holds === 'values' && isArray ? new Mapping(mapping.column, 'list') : mapping;
}

/** A table's columns. */
export function columnsOf(table: DrizzleTable): Column[] {
  return Object.values(internal<Record<string, Column>>(table, 'Columns') ?? {});
}

/** A table's schema, if it has one, and its name. */
export function pathOf(table: DrizzleTable, nameOf: NameOf): string[] {
  const schema = internal<string | undefined>(table, 'Schema');
  return [...(schema ? [schema] : []), internal<string>(table, 'OriginalName')].map(nameOf);
}

/** Describes a table. Its key and unique indexes are worked out only when the guard asks for them. */
export function describeTable(table: DrizzleTable, nameOf: NameOf): Table {
  const columns = columnsOf(table);
  const namesOf = ({ columns: own, config }: Constraint): string[] =>
    (own ?? config?.columns ?? []).map(({ name }) => {
      const column = columns.find((one) => one.name === name);
      return column ? nameOf(column) : '';
    });
  return {
    path: pathOf(table, nameOf),
    columns: new Map(columns.map((column) => [nameOf(column), describeColumn(column)])),
    get key(): string[] {
      const own = columns.filter(({ primary }) => primary).map(nameOf);
      return own.length > 0 ? own : constraintsOf(table, /PrimaryKeyBuilder$/).flatMap(namesOf);
    },
    get uniques(): string[][] {
      const indexes = constraintsOf(table, /IndexBuilder$/).filter(({ config }) => config?.unique && !config.where);
      return [
        ...columns.filter(({ isUnique, primary }) => isUnique || primary).map((column) => [nameOf(column)]),
        ...[...constraintsOf(table, /(UniqueConstraint|PrimaryKey)Builder$/), ...indexes].map(namesOf),
      ];
    },
  };
}

/** Describes a view as a table. `follow` finds the encrypted columns of the query that defines it. */
export function describeView(view: View, nameOf: NameOf, follow: (query: SQL) => Map<string, Mapping>): Table {
  const { schema, originalName, selectedFields, query } = internal<{
    query?: SQL;
    schema?: string;
    originalName: string;
    selectedFields: object;
  }>(view, 'ViewBaseConfig');
  const columns = new Map<string, TableColumn>();
  function add(field: unknown): void {
    if (is(field, Column)) columns.set(nameOf(field), { mapping: mappingOf(field) });
    else if (is(field, SQL.Aliased))
      columns.set(nameOf(field.fieldAlias), { mapping: mappingOf(loneChunk(field.sql)) });
    else if (!isSQLWrapper(field)) Object.values(Object(field)).forEach(add);
  }
  add(selectedFields);
  for (const [name, mapping] of query ? follow(query) : [])
    if (!columns.get(name)?.mapping) columns.set(name, { mapping });
  return keylessTable([...(schema ? [schema] : []), originalName].map(nameOf), columns);
}

/** The one thing that a piece of SQL holds, if it has no text. */
function loneChunk({ queryChunks }: SQL): unknown {
  const chunks = queryChunks.filter((chunk) => is(chunk, Column) || `${Object(chunk).value}` !== '');
  return chunks.length === 1 ? chunks[0] : undefined;
}

function describeColumn(column: Column): TableColumn {
  const mapping = mappingOf(column);
  return mapping ? { mapping, default: isSQLWrapper(column.default) ? SQL_DEFAULT : column.default } : {};
}

function constraintsOf(table: DrizzleTable, kind: RegExp): Constraint[] {
  const build = internal<((columns: unknown) => object) | undefined>(table, 'ExtraConfigBuilder');
  const columns = internal(table, 'ExtraConfigColumns') ?? internal(table, 'Columns');
  const builders: object[] = Object.values(build?.(columns) ?? {});
  return builders.flat().filter((builder) => kind.test(Reflect.get(builder.constructor, entityKind) ?? ''));
}
