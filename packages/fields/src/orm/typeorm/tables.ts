import { attempt } from '@acs/format/internal';
import type { DataSource } from 'typeorm';
import { acrossCopies } from '../../across-copies.js';
import { encryptedOutputs } from '../guard/guard.js';
import { keylessTable, SQL_DEFAULT, type Table } from '../guard/operand.js';
import type { Statement } from '../guard/rewriter.js';
import { type Dialect, foldName } from '../guard/tokens.js';
import { Mapping } from '../mapping.js';
import type { ColumnMetadata } from './entity.js';

/** A data source's tables. */
export interface Catalog extends Pick<Statement, 'dialect' | 'defaultSchema' | 'tablesNamed'> {
  /** The names of those that have an encrypted column, in lower case. */
  encrypted: string[];
}

/** A view's query has no parameters. */
const NO_PARAMETERS = {
  parameterAt: () => undefined,
  parametersOf: () => [],
  isEncodedFor: () => false,
  valueFor: () => undefined,
  bind: () => '',
};

/** Each encrypted column's mapping, by its transformer. */
export const mappings: WeakMap<object, Mapping> = acrossCopies('typeorm.mappings', new WeakMap());

/** The mapping of a TypeORM column, if it is encrypted. */
export function mappingOf(column?: { transformer?: object }): Mapping | undefined {
  return mappings.get(column?.transformer ?? {});
}

function dialectOf({ options }: DataSource): Dialect {
  if (/postgres|cockroach/.test(options.type)) return 'postgres';
  return /mysql|mariadb|spanner/.test(options.type) ? 'mysql' : 'sqlite';
}

/** Describes a data source's tables and views to the guard. */
export function catalogOf(source: DataSource): Catalog {
  const dialect = dialectOf(source);
  const nameOf = ({ databaseName }: ColumnMetadata): string => foldName(databaseName, dialect);
  const tables = new Map<string, Table>();
  // Several entities may share a table.
  for (const { tablePath, columns, primaryColumns, uniques, indices } of source.entityMetadatas) {
    const path = foldName(tablePath, dialect).split('.');
    const table = tables.get(tablePath) ?? { ...keylessTable(path), key: primaryColumns.map(nameOf) };
    tables.set(tablePath, table);
    for (const column of columns) {
      const mapping = mappingOf(column) ?? copiedBy(column) ?? table.columns.get(nameOf(column))?.mapping;
      table.columns.set(nameOf(column), {
        mapping,
        default: typeof column.default === 'function' ? SQL_DEFAULT : column.default,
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

/** The schema of a table that names none. The driver has asked the server for it by the time entities are built. */
function defaultSchemaOf({ driver }: DataSource, dialect: Dialect): string | undefined {
  const schemas = { postgres: 'public', mysql: driver.database, sqlite: 'main' };
  const schema: string | undefined = Reflect.get(driver, 'searchSchema') ?? schemas[dialect];
  return schema && foldName(schema, dialect);
}

/** Marks the columns of views that show an encrypted one. */
function followViews(source: DataSource, tables: Map<string, Table>, known: Omit<Catalog, 'encrypted'>): void {
  const views = source.entityMetadatas.flatMap(({ tablePath, expression }) => {
    // TypeORM calls a view's function only to create the view, so one that throws must not stop the application.
    const sql = typeof expression === 'function' ? attempt(() => expression(source).getQuery()) : expression;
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
