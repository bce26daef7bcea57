// Renders a Drizzle query as SQL, and passes it through the guard.

import { type Table as DrizzleTable, entityKind, type SQL } from 'drizzle-orm';
import { encryptedOutputs, guard } from '../guard/guard.js';
import type { Table } from '../guard/operand.js';
import type { Statement } from '../guard/rewriter.js';
import { type Dialect as DialectName, foldName } from '../guard/tokens.js';
import type { Mapping } from '../mapping.js';
import { withContext } from './context.js';
import { Draft } from './draft.js';
import { DEFAULT_SCHEMAS, declaredIn, type NameOf, namedIn } from './tables.js';
import { type TreeInfo, walkTree } from './tree.js';
import type { Dialect, Query, Values } from './types.js';

/** A statement that has been through the guard. */
export interface Built {
  query: Query;
  /** Whether it must be built again to run now: it needs its placeholders' values, or the keys have changed. */
  isStale(): boolean;
}

/** What building a statement needs from a database. */
export interface Builder {
  dialect: Dialect;
  /** The dialect's original, unguarded way to render a query. */
  render(dialect: Dialect, query: SQL): Query;
  /** The tables of its schema, if it was given one. */
  tables: DrizzleTable[];
}

/** Renders and guards a query. One that uses no encrypted table is left as Drizzle renders it, and has no `isStale`. */
export function build(builder: Builder, query: SQL, values?: Values): Built | { query: Query; isStale?: undefined } {
  const found = treeInfoOf(builder, query);
  if (mappingsIn(found.tables).length === 0) {
    const plain = builder.render(builder.dialect, query);
    if (found.isRaw || mappingsIn(tablesIn(plain.sql, found, builder)).length === 0) return { query: plain };
  }

  const { draft, statement, tables, typings } = draftOf(builder, query, found, values);
  const guarded = guard(statement);
  const keys = mappingsIn(tables).map((mapping) => [mapping, mapping.keys] as const);
  return {
    query: draft.finish(guarded, typings),
    isStale: () =>
      draft.needsValues || keys.some(([mapping, used]) => mapping.keys.some((now, at) => now !== used[at])),
  };
}

function treeInfoOf(builder: Builder, query: SQL): TreeInfo {
  return walkTree(query, namingOf(builder.dialect), (definition) =>
    encryptedOutputs(draftOf(builder, definition, treeInfoOf(builder, definition)).statement),
  );
}

function draftOf(
  builder: Builder,
  query: SQL,
  found: TreeInfo,
  values?: Values,
): { draft: Draft; statement: Statement; tables: Table[]; typings: Query['typings'] } {
  const { dialect } = builder;
  const draft = new Draft(dialect, found, values);
  const withMarkers = Object.create(dialect, { escapeParam: { value: (index: number) => draft.markerOf(index) } });
  const { sql, params, typings } = withContext(draft, () => builder.render(withMarkers, query));
  const tables = tablesIn(sql, found, builder);
  return { draft, statement: draft.statement(sql, params, dialectName(dialect), tables), tables, typings };
}

/** The tables of a query's tree, and then those that it may name as text. */
function tablesIn(sql: string, found: TreeInfo, { dialect, tables: own }: Builder): Table[] {
  const nameOf = namingOf(dialect);
  const fullNameOf = ({ path }: Table): string =>
    `${path.at(-2) ?? DEFAULT_SCHEMAS[dialectName(dialect)]}.${path.at(-1)}`;
  const tables = new Map<string, Table>();
  for (const table of [...found.tables, ...namedIn(sql, own, nameOf), ...declaredIn(sql, nameOf)])
    if (!tables.has(fullNameOf(table))) tables.set(fullNameOf(table), table);
  return [...tables.values()];
}

function namingOf(dialect: Dialect): NameOf {
  const name = dialectName(dialect);
  return (named) =>
    foldName(typeof named === 'string' ? named : (dialect.casing?.getColumnCasing(named) ?? named.name), name);
}

function dialectName(dialect: Dialect): DialectName {
  const kind: string = Reflect.get(dialect.constructor, entityKind) ?? '';
  if (/^(Pg|Cockroach|Gel|AwsPg|Xata)/.test(kind) || dialect.escapeParam(0, null) === '$1') return 'postgres';
  return /^(MySql|SingleStore)/.test(kind) ? 'mysql' : 'sqlite';
}

function mappingsIn(tables: Table[]): Mapping[] {
  return tables.flatMap(({ columns }) => [...columns.values()].flatMap(({ mapping }) => mapping ?? []));
}
