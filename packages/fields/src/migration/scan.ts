// What a backfill and a census share: the walk through a table.

import { sleep } from '@acs/crypto/internal';
import { checkInteger, quote } from '@acs/format/errors';
import { invalid, isAbsent, isName, unsupported } from '../checks.js';
import type { Column } from '../column/types.js';
import { type WriteOnlyColumn, type WriteOnlyCore, writeOnlyCore } from '../column/write-only.js';
import { Field, type FieldOptions } from '../record/field.js';
import { fieldsOf, type Model } from '../record/model.js';
import { Connection, type Query } from './databases/connection.js';
import { MysqlTable } from './databases/mysql.js';
import { PostgresTable } from './databases/postgres.js';
import { SqliteTable } from './databases/sqlite.js';
import type { Snapshot, Table } from './databases/table.js';
import type { Target } from './rewrite.js';
import { type RowRunner, rowRunner, tenantFieldsOf } from './tenants.js';

const TABLES = { postgres: PostgresTable, mysql: MysqlTable, sqlite: SqliteTable };

type KeyPart = string | number | bigint;

/** A field whose properties are the table's columns. */
export interface MigratedField extends FieldOptions {
  /** Where the true value is while two places are written: a column of plaintext, or another field. */
  from?: string | FieldOptions;
}

/** Which rows and columns `backfill` and `census` read. */
export interface ScanOptions {
  /** Runs one statement, outside any transaction, and returns its rows. */
  query: Query;
  /** Its name, or `schema.name`. */
  table: string;
  /** Columns that are not null, and that a unique index makes unique. */
  primaryKey: string | readonly string[];
  /** By the name of the column, unless `stored` names another. */
  fields: Readonly<Record<string, Column | MigratedField | WriteOnlyColumn<unknown>>>;
  /** Further columns that a scope, a tenant, a context, a condition or another library's scheme reads. */
  select?: readonly string[];
  /** Starts after this primary key, such as the cursor of an earlier run. */
  after?: KeyPart | readonly KeyPart[];
  /** Ends with this primary key. */
  through?: KeyPart | readonly KeyPart[];
  /** Rows that are read and updated at once: 500 by default. */
  batchSize?: number;
  /** Milliseconds to wait between batches. */
  pause?: number;
  signal?: AbortSignal;
}

/** A table that is ready to be walked once. */
interface Migration {
  table: Table;
  targets: Target[];
  /** By the name of the column. */
  writeOnly: [string, WriteOnlyCore][];
  pages: AsyncIterable<Snapshot[]>;
  underTenantOf: RowRunner;
}

/** Checks the options and the table, and returns the pages of rows to migrate. */
export async function openMigration(options: ScanOptions): Promise<Migration> {
  const { query, table: name, fields, select = [], batchSize = 500, pause: wait = 0, signal } = options;
  const key = [options.primaryKey].flat();
  if (typeof query !== 'function' || key.length === 0 || ![name, ...key].every(isName))
    throw invalid('Give query, table and primaryKey.');
  if (!Array.isArray(select) || !select.every(isName)) throw invalid('select must list names of columns.');
  checkInteger(batchSize, 'batchSize', 1, 100_000);
  checkInteger(wait, 'pause', 0, 2 ** 31 - 1);
  const after = boundOf(options.after, key);
  const through = boundOf(options.through, key);

  const entries = Object.entries(fields ?? {});
  const writeOnly = entries
    .filter(([, one]) => writeOnlyCore.has(one))
    .map(([name, one]): [string, WriteOnlyCore] => [name, writeOnlyCore.of(one)]);
  for (const [, core] of writeOnly) core.prepare();
  const model = Object.fromEntries(entries.filter(([, one]) => !writeOnlyCore.has(one))) as Model;
  const targets = fieldsOf(model).map(([name, field]): Target => {
    const { from } = fields[name] as MigratedField;
    if (field.core.shared.isProtected) throw unsupported('Protected mode cannot read values.');
    if (field.core.usesKeyset) field.core.shared.keys();
    return { name, field, source: typeof from === 'object' ? new Field(name, from, name) : from };
  });
  const unplaced = tenantFieldsOf(targets).find((field) => !field.hasTenant);
  if (unplaced) {
    throw invalid(
      `${unplaced.core.name}: Say where each row's tenant is, as in { column, tenant: (row) => row.tenant_id }.`,
    );
  }
  const written = [...targets.flatMap(({ field }) => field.properties), ...writeOnly.map(([name]) => name)];
  const sources = targets.flatMap(({ source = [] }) => (source instanceof Field ? source.properties : source));
  if (written.length === 0) throw invalid('Give at least one field.');
  const clash = written.find((one, at) => [...key, ...sources, ...written.slice(at + 1)].includes(one));
  if (clash) throw invalid(`${quote(clash)} cannot be rewritten: it is in the key, is a source, or is in two fields.`);

  const connection = new Connection(query, name, signal);
  const layout = { table: name, key, written, sources, extra: select };
  const table = new TABLES[await connection.database()](connection, layout);
  await table.describe();
  async function next(last: string[] | undefined): Promise<Snapshot[]> {
    // `find` throws if two keys compare as equal, which an index's own collation can allow. Paging would skip one.
    if (last) await table.find(last);
    return table.page(last, through, batchSize);
  }
  async function* walk(): AsyncGenerator<Snapshot[]> {
    let page = await next(after);
    while (page.length > 0) {
      yield page;
      if (page.length < batchSize) return;
      if (wait > 0) await sleep(wait, signal);
      page = await next(page.at(-1)?.key);
    }
  }
  return { table, targets, writeOnly, pages: walk(), underTenantOf: rowRunner(targets, signal) };
}

function boundOf(bound: ScanOptions['after'], key: string[]): string[] | undefined {
  if (isAbsent(bound)) return undefined;
  const parts = [bound].flat();
  const isExact = (part: unknown): boolean => ['string', 'bigint'].includes(typeof part) || Number.isSafeInteger(part);
  if (parts.length === key.length && parts.every(isExact)) return parts.map(String);
  throw invalid('after and through take text or an exact integer for each column of the key.');
}
