import { asBytes, toHex } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import { unsupported } from '../../checks.js';
import { doubleQuoted, quoteTable } from '../../sql-names.js';
import type { Connection } from './connection.js';
import { type Locks, noTransaction } from './locks.js';
import { type Catalogue, type Change, columnsByIndex, type Snapshot, Table } from './table.js';

const column = (name: string): string => `t.${doubleQuoted(name)}`;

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
  const bytes = asBytes(value);
  return bytes ? `\\x${toHex(bytes)}` : value;
}

/** A migration's SQL for PostgreSQL. Parameters travel as text that the server casts, so no driver rounds a key. */
export class PostgresTable extends Table {
  readonly #name = quoteTable(this.layout.table, 'postgres');
  readonly #from = `${this.#name} t`;
  readonly #key = this.layout.key.map(column).join();
  readonly #digest = `encode(sha256(textsend(row(${this.columns.map(column)})::text)), 'hex')`;

  /** A batch skips locked rows: waiting for one while it holds others could deadlock the application. */
  async update(changes: Change[]): Promise<Change[]> {
    const first = changes[0];
    const last = changes.at(-1);
    if (!first || !last) return [];
    const { key, written } = this.layout;
    const tuples = changes.map((change) => [
      change.digest,
      ...change.key,
      ...written.map((name) => asText(name in change.values ? change.values[name] : change.row[name])),
    ]);
    const params = [JSON.stringify(tuples)];
    const given = (name: string, at: number): string => `(v.tuple->>${at + 1})::${this.typeOf(name)}`;
    // It ends in a select, because TypeORM returns an update's rows in another shape.
    // The range keeps the planner from scanning the whole table for each batch.
    const matches = `(${this.#key}) = (${key.map(given)}) and ${this.#digest} = v.tuple->>0
      and ${this.keyCondition('>=', first.key, params)} and ${this.keyCondition('<=', last.key, params)}`;
    const sql = `with unchanged as materialized (
        select v.tuple from jsonb_array_elements($1::text::jsonb) v(tuple), ${this.#from}
        where ${matches} for update of t ${first === last ? '' : 'skip locked'}),
      updated as (update ${this.#from} set ${written.map((name, at) => `${doubleQuoted(name)} = ${given(name, key.length + at)}`)}
      from unchanged v where ${matches} returning v.tuple->>0 as digest)
      select digest from updated`;
    const done = new Set((await this.connection.writeReturning(sql, params)).map(({ digest }) => digest));
    return changes.filter(({ digest }) => !done.has(digest));
  }

  /** Types are read without their lengths or domains, since a cast to those would truncate a value. */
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
      throw unsupported(`This session rounds ${quote(rounded)}. Set extra_float_digits to 1.`);
    return {
      types: new Map(this.columns.map((name, at) => [name, String(found?.[`c${at}`])])),
      notNull: (await this.connection.read(NOT_NULL, [this.#name])).map(({ name }) => String(name)),
      uniques: columnsByIndex(await this.connection.read(UNIQUES, [this.#name])),
      rowSecurity: Number(found?.secured) === 1,
    };
  }

  protected keepsText(type: string): boolean {
    return /^(text|character varying|(.+\.)?citext)$/.test(type);
  }

  protected keyCondition(operator: string, key: string[], params: string[]): string {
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

/** Locks a value with PostgreSQL's advisory locks, which end with the transaction. */
export function postgresLocks(connection: Connection, table: string): Locks {
  const from = quoteTable(table, 'postgres');
  return {
    async begin() {
      // A local setting lasts only as long as its transaction.
      await connection.read("select set_config('acs.unique', 'on', true)");
      const [found] = await connection.read(
        "select current_setting('acs.unique', true) as mark, current_setting('transaction_isolation') as level",
      );
      if (found?.mark !== 'on') throw noTransaction();
      if (!String(found.level).startsWith('read '))
        throw unsupported("Use read committed: an older snapshot would hide another writer's row.");
    },
    lock: (name) => connection.read('select pg_advisory_xact_lock(hashtextextended($1, 0))::text', [name]),
    async rewrite(target, current, { column, texts, within }) {
      const params: string[] = [];
      const bind = (text: string): string => `$${params.push(text)}::text`;
      const exact = (name: string): string => `${doubleQuoted(name)}::text collate "C"`;
      const list = texts.map(bind);
      const given = bind(current);
      const where = [
        `${doubleQuoted(column)} in (${list}) and ${exact(column)} in (${list})`,
        ...within.map(([name, text]) => `${exact(name)} = ${bind(text)}`),
      ].join(' and ');
      const differs = `${exact(target)} is distinct from ${given}`;
      const sql = `select (${differs})::int as differs from ${from} where ${where} for no key update`;
      if (!(await connection.read(sql, params)).some((row) => Number(row.differs) === 1)) return false;
      const update = `update ${from} set ${doubleQuoted(target)} = ${given} where ${where} and ${differs}`;
      await connection.write(update, params);
      return true;
    },
  };
}
