// How each database quotes a name.

/** A kind of database. */
export type Database = 'postgres' | 'mysql' | 'sqlite';

/** Quotes a name for PostgreSQL or SQLite. */
export const doubleQuoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** Quotes a name for MySQL. */
export const backquoted = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

/** Quotes a name for any of them. */
export const quoteName = (name: string, database: Database): string =>
  database === 'mysql' ? backquoted(name) : doubleQuoted(name);

/** Quotes a table's name, or `schema.name`. */
export const quoteTable = (table: string, database: Database): string =>
  table
    .split('.')
    .map((name) => quoteName(name, database))
    .join('.');
