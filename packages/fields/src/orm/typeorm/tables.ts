// Describes a data source's tables to the guard.

import type { DataSource } from 'typeorm';
import { encryptedOutputs } from '../guard/guard.js';
import { IN_SQL, type Table } from '../guard/operand.js';
import type { Statement } from '../guard/rewriter.js';
import { type Dialect, foldName } from '../guard/tokens.js';
import { Mapping } from '../mapping.js';
import type { ColumnMetadata } from './holders.js';

/** A data source's tables. */
export interface Catalog extends Pick<Statement, 'dialect' | 'defaultSchema' | 'tablesNamed'> {
  /** The names of those that have an encrypted column, in lower case. */
  encrypted: string[];
}

/** A view's query can have none. */
const NO_PARAMETERS = {
  parameterAt: () => undefined,
  parametersOf: () => [],
  isEncodedFor: () => false,
  valueFor: () => undefined,
  bind: () => '',
};

/** By transformer. */
export const mappings: WeakMap<object, Mapping> = new WeakMap();

export function mappingOf(column?: { transformer?: object }): Mapping | undefined {
  return mappings.get(column?.transformer ?? {});
}

export function catalogOf(source: DataSource): Catalog {
  const { type } = source.options;
  const dialect = /postgres|cockroach/.test(type)
    ? 'postgres'
    : /mysql|mariadb|spanner/.test(type)
      ? 'mysql'
      : 'sqlite';
  const nameOf = ({ databaseName }: ColumnMetadata): string => foldName(databaseName, dialect);
  const tables = new Map<string, Table>();
  // Several entities may share a table.
  for (const { tablePath, columns, primaryColumns, uniques, indices } of source.entityMetadatas) {
    const path = foldName(tablePath, dialect).split('.');
    const table: Table = tables.get(tablePath) ?? {
      path,
      columns: new Map(),
      key: primaryColumns.map(nameOf),
      uniques: [],
    };
    tables.set(tablePath, table);
    for (const column of columns) {
      const mapping = mappingOf(column) ?? copiedBy(column) ?? table.columns.get(nameOf(column))?.mapping;
      table.columns.set(nameOf(column), {
        mapping,
        default: typeof column.default === 'function' ? IN_SQL : column.default,
      });
    }
    const keys = [...uniques, ...indices.filter(({ isUnique, where }) => isUnique && !where)];
    table.uniques.push(...keys.map((key) => key.columns.map(nameOf)));
  }

  const byName = new Map<string, Table[]>();
  for (const table of tables.values()) {
    const name = table.path.at(-1) ?? '';
    byName.set(name, [...(byName.get(name) ?? []), table]);
  }
  const known: Omit<Catalog, 'encrypted'> = {
    dialect,
    defaultSchema: defaultSchemaOf(source, dialect),
    tablesNamed: (name: string) => byName.get(name) ?? [],
  };
  followViews(source, tables, known);
  const isEncrypted = ({ columns }: Table): boolean => [...columns.values()].some(({ mapping }) => mapping);
  const names = [...tables.values()].filter(isEncrypted).map(({ path }) => `${path.at(-1)}`.toLowerCase());
  return { ...known, encrypted: [...new Set(names)] };
}

/** The driver has asked the server by the time that there are entities. */
function defaultSchemaOf({ driver }: DataSource, dialect: Dialect): string | undefined {
  const schemas = { postgres: 'public', mysql: driver.database, sqlite: 'main' };
  const schema: string | undefined = Reflect.get(driver, 'searchSchema') ?? schemas[dialect];
  return schema && foldName(schema, dialect);
}

/** Marks the columns of views that show an encrypted one. */
function followViews(source: DataSource, tables: Map<string, Table>, known: Omit<Catalog, 'encrypted'>): void {
  const views = source.entityMetadatas.flatMap(({ tablePath, expression }) => {
    const sql = typeof expression === 'function' ? queryOf(() => expression(source).getQuery()) : expression;
    return sql ? { sql, columns: (tables.get(tablePath) as Table).columns } : [];
  });
  // A view may select from another, so this goes on until nothing more is found.
  for (let isGrowing = true; isGrowing; ) {
    isGrowing = false;
    for (const { sql, columns } of views) {
      for (const [name, mapping] of encryptedOutputs({ ...known, ...NO_PARAMETERS, sql })) {
        if (columns.get(name)?.mapping) continue;
        columns.set(name, { mapping });
        isGrowing = true;
      }
    }
  }
}

/** TypeORM calls a view's function only to create the view, so one that throws must not stop the application. */
function queryOf(build: () => string): string | undefined {
  try {
    return build();
  } catch {
    return undefined;
  }
}

/** A join column is given the value of the column that it references, which for an encrypted one is plaintext. */
function copiedBy(column: ColumnMetadata): Mapping | undefined {
  const seen = new Set<ColumnMetadata>();
  for (let one = column.referencedColumn; one && !seen.has(one); one = one.referencedColumn) {
    const mapping = mappingOf(one);
    if (mapping) return new Mapping(mapping.column, 'ciphertext');
    seen.add(one);
  }
  return undefined;
}
