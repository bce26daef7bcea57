// Walks Drizzle's tree for what its text does not show: which tables are meant, and which values were typed in.

import { Column, Table as DrizzleTable, is, isSQLWrapper, Param, SQL, StringChunk, Subquery, View } from 'drizzle-orm';
import { acrossCopies } from '../../across-copies.js';
import type { Table } from '../guard/operand.js';
import type { Mapping } from '../mapping.js';
import { Deferred } from './deferred.js';
import { describeTable, describeView, mappingOf, type NameOf, pathOf } from './tables.js';

/** What a query's tree holds. */
export interface TreeInfo {
  tables: Table[];
  /** The values and placeholders that are compared with an encrypted column itself. */
  compared: Set<unknown>;
  /** Whether it is text alone, with no table or query builder of Drizzle's in it. */
  isRaw: boolean;
}

/** The tables that a query was built on. Its tree may have no more than their names. */
export const builtOn: WeakMap<object, unknown[]> = acrossCopies('drizzle.builtOn', new WeakMap());

const EQUALITY = /^\s*(?:=|<>|!=|(?:not\s+)?in)\s*$/i;

/** Walks a query's tree. `follow` finds the encrypted columns of the query that defines a view. */
export function walkTree(query: SQL, nameOf: NameOf, follow: (query: SQL) => Map<string, Mapping>): TreeInfo {
  const tables = new Map<string, Table>();
  const compared = new Set<unknown>();
  const seen = new Set<unknown>();
  const pending: unknown[] = [query];

  function visitSql({ queryChunks: chunks }: SQL): void {
    for (const [at, chunk] of chunks.entries()) {
      if (!is(chunk, StringChunk)) pending.push(chunk);
      else if (mappingOf(chunks[at - 1]) || mappingOf(chunks[at + 1])) {
        if (!EQUALITY.test([chunk.value].flat().join(''))) continue;
        for (const operand of [chunks[at - 1], chunks[at + 1]].flat())
          compared.add(is(operand, Param) ? operand.value : operand);
      }
    }
  }

  while (pending.length > 0) {
    const chunk = pending.pop();
    if (typeof chunk !== 'object' || chunk === null || seen.has(chunk) || is(chunk, Deferred)) continue;
    seen.add(chunk);
    for (const table of builtOn.get(chunk) ?? []) pending.push(table);
    if (Array.isArray(chunk)) for (const member of chunk) pending.push(member);
    else if (is(chunk, SQL)) visitSql(chunk);
    else if (is(chunk, Column)) pending.push(Reflect.get(chunk, 'table'));
    else if (is(chunk, Param)) pending.push(chunk.encoder, is(chunk.value, SQL) ? chunk.value : undefined);
    else if (is(chunk, Subquery)) pending.push(chunk._.sql);
    else if (is(chunk, View)) {
      const view = describeView(chunk, nameOf, follow);
      tables.set(view.path.join('.'), view);
    } else if (is(chunk, DrizzleTable)) {
      // A view's columns point to a table with the view's name, which must not replace the view.
      const path = pathOf(chunk, nameOf).join('.');
      if (!tables.has(path)) tables.set(path, describeTable(chunk, nameOf));
    } else if (isSQLWrapper(chunk)) pending.push(chunk.getSQL());
  }
  const isRaw = tables.size === 0 && ![...seen].some((chunk) => builtOn.has(chunk as object));
  return { tables: [...tables.values()], compared, isRaw };
}
