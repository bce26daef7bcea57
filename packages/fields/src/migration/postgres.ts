// The SQL of a migration, for PostgreSQL. Parameters travel as text and the server casts them, so no driver rounds a key.

import { AcsError } from '@acs/crypto';
import { asBytes, toHex } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import { identifier, quoteTable } from '../sql-names.js';
import { type Catalogue, type Change, namesByOwner, type Snapshot, Table } from './table.js';

const column = (name: string): string => `t.${identifier(name)}`;

// A parent's index does not cover the tables that inherit from it, though it does cover partitions.
const UNIQUES = `select i.indexrelid::text as owner, a.attname::text as name
  from pg_index i join pg_class c on c.oid = i.indrelid
  join pg_attribute a on a.attrelid = c.oid and a.attnum = any((i.indkey::int2[])[0:i.indnkeyatts - 1])
  where c.oid = $1::text::regclass and i.indisunique and i.indisvalid and i.indpred is null and i.indexprs is null
  and (c.relkind = 'p' or not exists (select from pg_inherits where inhparent = c.oid))`;
const NOT_NULL = 'select attname::text as name from pg_attribute where attrelid = $1::text::regclass and attnotnull';
const SESSION = `current_setting('extra_float_digits') as digits,
  row_security_active($1::text::regclass::oid)::int as secured`;
const FLOAT = /^(real|double precision)/;

function asText(value: unknown): unknown {
  const bytes = typeof value === 'object' && asBytes(value);
  return bytes ? `\\x${toHex(bytes)}` : value;
}

export class PostgresTable extends Table {
  readonly #name = quoteTable(this.layout.table, 'postgres');
  readonly #from = `${this.#name} t`;
  readonly #key = this.layout.key.map(column).join();
  readonly #digest = `encode(sha256(textsend(row(${this.columns.map(column)})::text)), 'hex')`;

  /** A batch skips locked rows: waiting for one while it holds others could deadlock the application. */
  async update(changes: Change[]): Promise<Change[]> {
    const [first, last] = [changes[0], changes.at(-1)];
    if (!first || !last) return [];
    const { key, written } = this.layout;
    const tuples = changes.map((change) => [
      change.digest,
      ...change.key,
      ...written.map((name) => asText(name in change.values ? change.values[name] : change.row[name])),
    ]);
    const params = [JSON.stringify(tuples)];
    const given = (name: string, at: number): string => `(v.tuple->>${at + 1})::${this.typeOf(name)}`;
    // It ends in a select, because TypeORM gives an update's rows in another shape.
    // The range keeps the planner from scanning the whole table for each batch.
    const matches = `(${this.#key}) = (${key.map(given)}) and ${this.#digest} = v.tuple->>0
      and ${this.keyIs('>=', first.key, params)} and ${this.keyIs('<=', last.key, params)}`;
    const sql = `with unchanged as materialized (
        select v.tuple from jsonb_array_elements($1::text::jsonb) v(tuple), ${this.#from}
        where ${matches} for update of t ${first === last ? '' : 'skip locked'}),
      updated as (update ${this.#from} set ${written.map((name, at) => `${identifier(name)} = ${given(name, key.length + at)}`)}
      from unchanged v where ${matches} returning v.tuple->>0 as digest)
      select digest from updated`;
    const done = new Set((await this.connection.writeReturning(sql, params)).map(({ digest }) => digest));
    return changes.filter(({ digest }) => !done.has(digest));
  }

  /** The types come without their lengths or domains: a cast to those would cut a value short. */
  protected async catalogue(): Promise<Catalogue> {
    const types = this.columns.map(
      (name, at) =>
        `format_type(pg_typeof(coalesce((select ${column(name)} from ${this.#from} limit 0), null)), -1) as c${at}`,
    );
    const [found] = await this.connection.read(`select ${types}, ${SESSION}`, [this.#name]);
    const rounded = this.columns.find(
      (name, at) => (this.isStored(name) || this.layout.key.includes(name)) && FLOAT.test(String(found?.[`c${at}`])),
    );
    if (rounded && Number(found?.digits) < 1)
      throw new AcsError('unsupported', `This session rounds ${quote(rounded)}. Set extra_float_digits to 1.`);
    return {
      types: new Map(this.columns.map((name, at) => [name, String(found?.[`c${at}`])])),
      notNull: (await this.connection.read(NOT_NULL, [this.#name])).map(({ name }) => String(name)),
      uniques: namesByOwner(await this.connection.read(UNIQUES, [this.#name])),
      rowSecurity: Number(found?.secured) === 1,
    };
  }

  protected keepsText(type: string): boolean {
    return /^(text|character varying|(.+\.)?citext)$/.test(type);
  }

  protected keyIs(operator: string, key: string[], params: string[]): string {
    const parts = this.layout.key.map((name, at) => `$${params.push(`${key[at]}`)}::text::${this.typeOf(name)}`);
    return `(${this.#key}) ${operator} (${parts})`;
  }

  protected async select(condition: string, params: string[], limit: number): Promise<Snapshot[]> {
    const isText = (name: string): boolean => this.isStored(name) && this.typeOf(name) !== 'bytea';
    // Other styles of date name the zone by an abbreviation, which may be read back as another zone.
    const keyText = (name: string): string =>
      this.typeOf(name) === 'timestamp with time zone'
        ? `case when current_setting('datestyle') like 'ISO%' then ${column(name)}::text else to_json(${column(name)}) #>> '{}' end`
        : `${column(name)}::text`;
    const list = [
      ...this.layout.key.map((name, at) => `${keyText(name)} as k${at}`),
      ...this.columns.map((name, at) => `${column(name)}${isText(name) ? '::text' : ''} as c${at}`),
      `${this.#digest} as digest`,
    ];
    const page = `select ${this.columns.map(column)} from ${this.#from} where ${condition} order by ${this.#key} limit ${limit}`;
    const rows = await this.connection.read(`select ${list} from (${page}) t order by ${this.#key}`, params);
    return rows.map((found) => this.snapshotOf(found));
  }
}
