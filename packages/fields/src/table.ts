// The SQL of a migration, for PostgreSQL. Parameters travel as text and the server casts them, so no driver rounds a key.

import { AcsError } from '@acs/crypto';
import { abortable, asAcsError, asBytes, quote, toHex } from '@acs/crypto/internal';
import type { Row } from './field.js';

/** Runs one statement, with `$1` and so on as its parameters, and gives its rows. */
export type Query = (sql: string, params: string[]) => Promise<readonly object[]>;

/** A row as it was read. */
export interface Snapshot {
  /** The primary key, as the server prints it. */
  key: string[];
  /** A hash of all that was read. Comparing the values themselves would put plaintext in the server's log. */
  digest: string;
  row: Row;
}

/** What to set in a row, provided that it is as it was read. */
export interface Change extends Snapshot {
  values: Row;
}

/** The columns that a migration uses. */
export interface Layout {
  table: string;
  key: readonly string[];
  written: readonly string[];
  /** These and the written ones are read as text or bytes. */
  sources: readonly string[];
  /** These and the key are read as the driver gives them, which is how the application sees them. */
  further: readonly string[];
}

/** SQLSTATEs that concern one row: bad data, a constraint, a deadlock, a size limit, a lock's timeout, a trigger. */
const ROW_STATES = /^(22|23|40|54|55P03|P0)/;

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const column = (name: string): string => `t.${identifier(name)}`;

function asText(value: unknown): unknown {
  const bytes = typeof value === 'object' && asBytes(value);
  return bytes ? `\\x${toHex(bytes)}` : value;
}

/** A driver's message may quote the row, so only its code is kept. */
function updateFailure(error: unknown): AcsError {
  const { meta, cause, code } = Object(error);
  const state = String(meta?.code ?? cause?.code ?? code ?? 'no code');
  if (state === '23505') return new AcsError('conflict', 'A unique index has this value in another row. Change one.');
  return ROW_STATES.test(state)
    ? new AcsError('conflict', `The database refused the row with SQLSTATE ${quote(state)}. Its log has the reason.`)
    : new AcsError('storage_failed', `An update failed with ${quote(state)}. See the database's log, then resume.`);
}

export class Table {
  readonly #query: Query;
  readonly #layout: Layout;
  readonly #signal: AbortSignal | undefined;
  readonly #from: string;
  readonly #key: string;
  readonly #columns: string[];
  readonly #digest: string;
  readonly #types = new Map<string, string>();

  constructor(query: Query, layout: Layout, signal: AbortSignal | undefined) {
    const { table, key, written, sources, further } = layout;
    this.#query = query;
    this.#layout = layout;
    this.#signal = signal;
    this.#from = `${table.split('.').map(identifier).join('.')} t`;
    this.#key = key.map(column).join();
    this.#columns = [...new Set([...key, ...written, ...sources, ...further])];
    this.#digest = `encode(sha256(textsend(row(${this.#columns.map(column)})::text)), 'hex')`;
  }

  /** Learns the columns' types, without their lengths or domains: a cast to those would cut a value short. */
  async describe(): Promise<void> {
    const types = this.#columns.map(
      (name, at) =>
        `format_type(pg_typeof(coalesce((select ${column(name)} from ${this.#from} limit 0), null)), -1) as c${at}`,
    );
    const [found] = await this.#read(`select ${types}`, []);
    for (const [at, name] of this.#columns.entries()) this.#types.set(name, String(found?.[`c${at}`]));
  }

  /** Refuses text for a column that would not give the same text back. */
  checkTypes(values: Row): void {
    for (const [name, value] of Object.entries(values)) {
      const type = this.#types.get(name);
      if (typeof value !== 'string' || /^(text|character varying|(.+\.)?citext)$/.test(`${type}`)) continue;
      throw new AcsError('invalid_argument', `The column ${quote(name)} is of type ${type}. Use a text column.`);
    }
  }

  page(after: string[] | undefined, through: string[] | undefined, size: number): Promise<Snapshot[]> {
    const params: string[] = [];
    const bounds = [after && this.#keyIs('>', after, params), through && this.#keyIs('<=', through, params)];
    return this.#select(bounds.filter(Boolean).join(' and ') || 'true', params, size);
  }

  async find(key: string[]): Promise<Snapshot | undefined> {
    const params: string[] = [];
    return (await this.#select(this.#keyIs('=', key, params), params, 1))[0];
  }

  /**
   * Makes the changes, which are in key order, and gives those that it could not. A batch skips locked rows: waiting for
   * one while it holds others could deadlock the application. A row's own fault is thrown as `conflict`.
   */
  async update(changes: Change[]): Promise<Change[]> {
    const [first, last] = [changes[0], changes.at(-1)];
    if (!first || !last) return [];
    const { key, written } = this.#layout;
    const tuples = changes.map((change) => [
      change.digest,
      ...change.key,
      ...written.map((name) => asText(name in change.values ? change.values[name] : change.row[name])),
    ]);
    const params = [JSON.stringify(tuples)];
    const given = (name: string, at: number): string => `(v.tuple->>${at + 1})::${this.#types.get(name)}`;
    // The range keeps the planner from scanning the whole table for each batch.
    const matches = `(${this.#key}) = (${key.map(given)})
      and ${this.#keyIs('>=', first.key, params)} and ${this.#keyIs('<=', last.key, params)}`;
    const sql = `with unchanged as materialized (
        select v.tuple from jsonb_array_elements($1::text::jsonb) v(tuple), ${this.#from}
        where ${matches} and ${this.#digest} = v.tuple->>0 for update of t ${first === last ? '' : 'skip locked'})
      update ${this.#from} set ${written.map((name, at) => `${identifier(name)} = ${given(name, key.length + at)}`)}
      from unchanged v where ${matches} returning v.tuple->>0 as digest`;
    const done = new Set((await this.#run(sql, params, updateFailure)).map(({ digest }) => digest));
    return changes.filter(({ digest }) => !done.has(digest));
  }

  #keyIs(operator: string, key: string[], params: string[]): string {
    const parts = this.#layout.key.map((name, at) => `$${params.push(`${key[at]}`)}::text::${this.#types.get(name)}`);
    return `(${this.#key}) ${operator} (${parts})`;
  }

  async #select(condition: string, params: string[], limit: number): Promise<Snapshot[]> {
    const { key, written, sources } = this.#layout;
    const isText = (name: string): boolean =>
      [...written, ...sources].includes(name) && this.#types.get(name) !== 'bytea';
    const list = [
      ...key.map((name, at) => `${column(name)}::text as k${at}`),
      ...this.#columns.map((name, at) => `${column(name)}${isText(name) ? '::text' : ''} as c${at}`),
      `${this.#digest} as digest`,
    ];
    const page = `select ${this.#columns.map(column)} from ${this.#from} where ${condition} order by ${this.#key} limit ${limit}`;
    return (await this.#read(`select ${list} from (${page}) t order by ${this.#key}`, params)).map((found) => ({
      key: key.map((_, at) => found[`k${at}`] as string),
      digest: found.digest as string,
      row: Object.fromEntries(this.#columns.map((name, at) => [name, found[`c${at}`]])),
    }));
  }

  #read(sql: string, params: string[]): Promise<Row[]> {
    return this.#run(sql, params, (error) =>
      asAcsError(error, 'storage_failed', `Reading ${quote(this.#layout.table)}`),
    );
  }

  async #run(sql: string, params: string[], failure: (error: unknown) => AcsError): Promise<Row[]> {
    let rows: unknown;
    try {
      this.#signal?.throwIfAborted();
      rows = await abortable(Promise.resolve(this.#query(sql, params)), this.#signal);
    } catch (error) {
      this.#signal?.throwIfAborted();
      throw failure(error);
    }
    if (Array.isArray(rows)) return rows;
    throw new AcsError('invalid_argument', 'query must give an array of rows. With pg, that is result.rows.');
  }
}
