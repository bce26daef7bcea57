// Describes a data source's tables to the guard.

import type { DataSource, EntityMetadata } from 'typeorm';
import { IN_SQL, type Table } from '../guard/operand.js';
import { type Dialect, foldName } from '../guard/tokens.js';
import { Mapping } from '../mapping.js';

type ColumnMetadata = EntityMetadata['columns'][number];

/** A data source's tables. */
export interface Catalog {
  dialect: Dialect;
  byName: Map<string, Table[]>;
  /** The names of those that have an encrypted column, in lower case. */
  encrypted: string[];
}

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
  const encrypted = new Set<string>();
  for (const table of tables.values()) {
    const name = table.path.at(-1) ?? '';
    byName.set(name, [...(byName.get(name) ?? []), table]);
    if ([...table.columns.values()].some(({ mapping }) => mapping)) encrypted.add(name.toLowerCase());
  }
  return { dialect, byName, encrypted: [...encrypted] };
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
