// Rewrites a Drizzle query just before it becomes text.

import {
  Column,
  inArray,
  is,
  isSQLWrapper,
  notInArray,
  Param,
  SQL,
  type SQLChunk,
  StringChunk,
  Subquery,
  sql,
  Table,
  View,
} from 'drizzle-orm';
import { equalityAt, type Mapping } from './orm.js';

/** By a custom type's `toDriver`, which its columns keep under every alias. */
export const mappings: WeakMap<object, Mapping> = new WeakMap();

export function mappingOf(chunk: unknown): Mapping | undefined {
  return is(chunk, Column) ? mappings.get(Reflect.get(chunk, 'mapTo')) : undefined;
}

/** Encrypts what is written, makes equality match every stored form, and refuses what ciphertext cannot answer. */
export function rewrite(query: SQL, isSorting = false): SQL {
  const chunks = [...query.queryChunks];
  let sorts = isSorting;
  for (let at = 0; at < chunks.length; at++) {
    const [chunk, after] = [chunks[at], textOf(chunks[at + 1])];
    const mapping = mappingOf(chunk);
    const equality = mapping && equalityAt(after);
    if (equality) {
      const texts = mapping.lookup(equality.length === after.length ? valuesOf(chunks[at + 2]) : undefined);
      const list = texts.map((text) => new Param(text));
      // Nested, it is left alone if the query is rewritten again.
      chunks.splice(at, 3, equality.isNegated ? notInArray(sql`${chunk}`, list) : inArray(sql`${chunk}`, list));
    } else if (mapping) mapping.checkUse(sorts ? 'order by' : textOf(chunks[at - 1]), after);
    else if (is(chunk, StringChunk)) sorts = /\border by\b/i.test(textOf(chunk)) || (sorts && !endsSorting(chunk));
    else chunks[at] = rewriteChunk(chunk, sorts);
  }
  return Object.assign(new SQL([]), query, { queryChunks: chunks });
}

function rewriteChunk(chunk: SQLChunk, isSorting: boolean): SQLChunk {
  if (Array.isArray(chunk)) return chunk.map((one) => rewriteChunk(one, isSorting));
  if (is(chunk, SQL)) return rewrite(chunk, isSorting);
  if (is(chunk, Subquery)) return chunk._.isWith ? chunk : new Subquery(rewrite(chunk._.sql), {}, chunk._.alias);
  if (is(chunk, Param)) {
    const mapping = mappingOf(chunk.encoder);
    return mapping ? new Param(chunk.value, { mapToDriverValue: (value) => mapping.write(value) }) : chunk;
  }
  if (!isQueryBuilder(chunk)) return chunk;
  const inner = rewrite(chunk.getSQL());
  return chunk.shouldOmitSQLParens?.() ? inner : sql`(${inner})`;
}

/** Drizzle's other kinds of chunk only wrap themselves. */
function isQueryBuilder(chunk: unknown): chunk is { getSQL(): SQL; shouldOmitSQLParens?(): boolean } {
  if (!isSQLWrapper(chunk) || [Column, Table, View, SQL.Aliased].some((kind) => is(chunk, kind))) return false;
  return chunk.getSQL().queryChunks[0] !== chunk;
}

function valuesOf(operand: unknown): unknown[] | undefined {
  const values = [operand].flat().map((one) => (is(one, Param) ? one.value : one));
  return values.some((value) => isSQLWrapper(value)) ? undefined : values;
}

const textOf = (chunk: unknown): string => (is(chunk, StringChunk) ? chunk.value.join('') : '');
const endsSorting = (chunk: StringChunk): boolean => /\b(?:select|from|where|limit)\b/i.test(textOf(chunk));
