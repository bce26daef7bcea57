// Turns a query into text, through the guard.

import { entityKind, type SQL } from 'drizzle-orm';
import { guard } from '../guard/guard.js';
import type { Table } from '../guard/operand.js';
import { type Dialect as DialectName, foldName } from '../guard/tokens.js';
import type { Mapping } from '../mapping.js';
import { within } from './context.js';
import { Draft } from './draft.js';
import { survey } from './survey.js';
import { declaredIn, type NameOf } from './tables.js';
import type { Dialect, Query, Values } from './types.js';

/** A statement that has been through the guard. */
export interface Built {
  query: Query;
  /** Whether it must be built again to run now: it needs its placeholders' values, or the keys have changed. */
  isStale(): boolean;
}

/** `render` is the dialect's own way to text. A query with no encrypted table in it is left as that gives it. */
export function build(
  dialect: Dialect,
  query: SQL,
  render: (dialect: Dialect) => Query,
  values?: Values,
): Built | { query: Query; isStale?: undefined } {
  const name = dialectName(dialect);
  const nameOf: NameOf = (named) =>
    foldName(typeof named === 'string' ? named : (dialect.casing?.getColumnCasing(named) ?? named.name), name);
  const found = survey(query, nameOf);
  const withDeclared = (sql: string): Table[] => {
    const isNew = ({ path }: Table): boolean => !found.tables.some((table) => table.path.at(-1) === path.at(-1));
    // SQL that has none of Drizzle's tables in it bypasses the ORM.
    return found.tables.length === 0 ? [] : [...found.tables, ...declaredIn(sql, nameOf).filter(isNew)];
  };
  if (mappingsIn(found.tables).length === 0) {
    const plain = render(dialect);
    if (mappingsIn(withDeclared(plain.sql)).length === 0) return { query: plain };
  }

  const draft = new Draft(dialect, found, values);
  const { sql, params, typings } = within(draft, () =>
    render(Object.create(dialect, { escapeParam: { value: (index: number) => draft.markerOf(index) } })),
  );
  const tables = withDeclared(sql);
  const guarded = guard(draft.statement(sql, params, name, tables));
  const keys = mappingsIn(tables).map((mapping) => [mapping, mapping.keys] as const);
  return {
    query: draft.finish(guarded, typings),
    isStale: () => draft.needsValues || keys.some(([mapping, used]) => mapping.keys !== used),
  };
}

function dialectName(dialect: Dialect): DialectName {
  const kind: string = Reflect.get(dialect.constructor, entityKind) ?? '';
  if (/^(Pg|Cockroach|Gel|AwsPg|Xata)/.test(kind) || dialect.escapeParam(0, null) === '$1') return 'postgres';
  return /^(MySql|SingleStore)/.test(kind) ? 'mysql' : 'sqlite';
}

function mappingsIn(tables: Table[]): Mapping[] {
  return tables.flatMap(({ columns }) => [...columns.values()].flatMap(({ mapping }) => mapping ?? []));
}
