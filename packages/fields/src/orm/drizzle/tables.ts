// Describes Drizzle's tables and views to the guard. It reads only what versions 0.45 and 1 have in common.

import { Column, type Table as DrizzleTable, entityKind, is, isSQLWrapper, SQL, type View } from 'drizzle-orm';
import { IN_SQL, type Table, type TableColumn } from '../guard/operand.js';
import { Mapping } from '../mapping.js';

/** Gives a name, or a column's name in the database, as the guard compares it. */
export type NameOf = (named: string | Column) => string;

/** By a custom type's `toDriver`, which its columns keep under every alias. */
export const mappings: WeakMap<object, Mapping> = new WeakMap();

/** Every column that has been declared, by its table's name and its own, for SQL that names a table as text. */
const declared = new Map<string, Map<string, Mapping>>();

const hidden = <T>(owner: object, name: string): T => Reflect.get(owner, Symbol.for(`drizzle:${name}`));

/** What Drizzle's builders of keys and indexes hold. */
interface Constraint {
  columns?: { name?: string }[];
  config?: { columns?: { name?: string }[]; unique?: boolean; where?: unknown };
}

export function declare(toDriver: object, mapping: Mapping): void {
  const { table, column } = mapping.column;
  mappings.set(toDriver, mapping);
  // A name may be another database's too, so what is found by name takes no values.
  declared.set(table, (declared.get(table) ?? new Map()).set(column, new Mapping(mapping.column, 'ciphertext')));
}

/** The tables that were declared with encrypted columns, and whose name is in this SQL. */
export function declaredIn(sql: string, nameOf: NameOf): Table[] {
  const text = sql.toLowerCase();
  return [...declared]
    .filter(([name]) => text.includes(name.toLowerCase()))
    .map(([name, columns]) => ({
      path: name.split('.').map(nameOf),
      columns: new Map(Array.from(columns, ([name, mapping]) => [nameOf(name), { mapping }])),
      key: [],
      uniques: [],
    }));
}

export function mappingOf(column: unknown): Mapping | undefined {
  if (!is(column, Column)) return undefined;
  const { config, baseColumn, dimensions } = column as unknown as {
    config?: { customTypeParams?: { toDriver?: object } };
    baseColumn?: Column;
    dimensions?: number;
  };
  const mapping = baseColumn ? mappingOf(baseColumn) : mappings.get(config?.customTypeParams?.toDriver ?? {});
  return mapping?.holds === 'values' && (baseColumn || dimensions) ? new Mapping(mapping.column, 'list') : mapping;
}

export function pathOf(table: DrizzleTable, nameOf: NameOf): string[] {
  const schema = hidden<string | undefined>(table, 'Schema');
  return [...(schema ? [schema] : []), hidden<string>(table, 'OriginalName')].map(nameOf);
}

export function describeTable(table: DrizzleTable, nameOf: NameOf): Table {
  const columns = Object.values(hidden<Record<string, Column>>(table, 'Columns') ?? {});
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

export function describeView(view: View, nameOf: NameOf): Table {
  const { schema, originalName, selectedFields } = hidden<{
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
  return { path: [...(schema ? [schema] : []), originalName].map(nameOf), columns, key: [], uniques: [] };
}

/** The one thing that a piece of SQL holds, if it has no text. */
function loneChunk({ queryChunks }: SQL): unknown {
  const chunks = queryChunks.filter((chunk) => is(chunk, Column) || `${Object(chunk).value}` !== '');
  return chunks.length === 1 ? chunks[0] : undefined;
}

function describeColumn(column: Column): TableColumn {
  const mapping = mappingOf(column);
  return mapping ? { mapping, default: isSQLWrapper(column.default) ? IN_SQL : column.default } : {};
}

function constraintsOf(table: DrizzleTable, kind: RegExp): Constraint[] {
  const build = hidden<((columns: unknown) => object) | undefined>(table, 'ExtraConfigBuilder');
  const builders: object[] = Object.values(
    build?.(hidden(table, 'ExtraConfigColumns') ?? hidden(table, 'Columns')) ?? {},
  );
  return builders.flat().filter((builder) => kind.test(Reflect.get(builder.constructor, entityKind) ?? ''));
}
