import type { Column, SQL } from 'drizzle-orm';

/** What we use of Drizzle's dialects. */
export interface Dialect {
  sqlToQuery(query: SQL, source?: unknown): Query;
  escapeParam(index: number, value: unknown): string;
  escapeString(text: string): string;
  casing?: { getColumnCasing(column: Column): string };
}

/** A statement as Drizzle sends it. */
export interface Query {
  sql: string;
  params: unknown[];
  typings?: unknown[];
}

/** The values of a statement's placeholders. */
export type Values = Record<string, unknown>;
