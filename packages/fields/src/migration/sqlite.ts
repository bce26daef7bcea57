// The SQL of a migration, for SQLite. Values travel as hexadecimal: drivers round long integers, and end text at a NUL.

import { AcsError } from '@acs/crypto';
import { asBytes, fromHex, toHex, utf8 } from '@acs/format/bytes';
import { isAbsent } from '../column.js';
import { identifier, quoteTable } from '../sql-names.js';
import { type Catalogue, type Change, hexOfKey, namesByOwner, type Snapshot, Table, updateEach } from './table.js';

const UNIQUES = `select l.name as owner, coalesce(i.name, '') as name
  from pragma_index_list(?, ?) l, pragma_index_info(l.name, ?) i where l."unique" and not l.partial`;
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

const column = (name: string): string => `t.${identifier(name)}`;
const tagged = (name: string): string => `typeof(${column(name)}) || ' ' || hex(${column(name)})`;
/** A real's own text has only 15 digits, so `real` stands in for it. */
const exact = (name: string, real: string): string =>
  `case typeof(${column(name)}) when 'real' then ${real} else ${tagged(name)} end`;

function literal(value: unknown): string {
  if (isAbsent(value)) return 'null';
  const bytes = typeof value === 'object' && asBytes(value);
  return bytes ? `x'${toHex(bytes)}'` : `cast(x'${toHex(utf8(String(value)))}' as text)`;
}

function decode(found: unknown): unknown {
  if (typeof found === 'number') return String(found);
  const [type, hex = ''] = String(found).split(' ');
  if (type === 'null') return null;
  const bytes = fromHex(hex);
  try {
    return type === 'blob' ? bytes : decoder.decode(bytes);
  } catch {
    // Text that is not UTF-8 stays bytes, which no column of strings accepts.
    return bytes;
  }
}

export class SqliteTable extends Table {
  readonly #from = `${quoteTable(this.layout.table, 'sqlite')} as t`;
  readonly #key = this.layout.key.map(column).join();
  readonly #digest = this.columns.map((name) => exact(name, `quote(${column(name)})`)).join(" || ',' || ");

  update(changes: Change[]): Promise<Change[]> {
    return updateEach(changes, async ({ key, digest, values }) => {
      const params: string[] = [];
      const set = Object.entries(values).map(([name, value]) => `${identifier(name)} = ${literal(value)}`);
      // Without "or abort", a constraint declared "on conflict replace" would delete the other row.
      const sql = `update or abort ${this.#from} set ${set}
        where ${this.keyIs('=', key, params)} and ${this.#digest} = ? returning 1`;
      return (await this.connection.writeReturning(sql, [...params, digest])).length > 0;
    });
  }

  protected async catalogue(): Promise<Catalogue> {
    const [table = '', schema = 'main'] = this.layout.table.split('.').reverse();
    const [encoding] = await this.connection.read("select hex('a') as a");
    if (encoding?.a !== '61') throw new AcsError('unsupported', 'The SQLite database must be in UTF-8.');
    const columns = await this.connection.read('select * from pragma_table_xinfo(?, ?)', [table, schema]);
    const uniques = namesByOwner(await this.connection.read(UNIQUES, [table, schema, schema]));
    const indexes = await this.connection.read('select origin from pragma_index_list(?, ?)', [table, schema]);
    // A primary key with no index is the rowid, which is never null.
    const hasKeyIndex = indexes.some(({ origin }) => origin === 'pk');
    const rowid = columns.filter(({ pk }) => Number(pk) > 0 && !hasKeyIndex).map(({ name }) => String(name));
    return {
      types: new Map(columns.map(({ name, type }) => [String(name), String(type).toLowerCase()])),
      notNull: [...rowid, ...columns.filter(({ notnull }) => Number(notnull)).map(({ name }) => String(name))],
      uniques: rowid.length > 0 ? [rowid, ...uniques] : uniques,
    };
  }

  /** Other types turn text that looks like a number into one. */
  protected keepsText(type: string): boolean {
    return !type.includes('int') && /char|clob|text|blob|^$/.test(type);
  }

  protected keyIs(operator: string, key: string[], params: string[]): string {
    const parts = this.layout.key.map((name, at) => {
      if (this.typeOf(name) === 'blob') return `x'${hexOfKey(`${key[at]}`)}'`;
      params.push(`${key[at]}`);
      return '?';
    });
    return `(${this.#key}) ${operator} (${parts})`;
  }

  protected async select(condition: string, params: string[], limit: number): Promise<Snapshot[]> {
    const { key } = this.layout;
    const isBlob = (name: string): boolean => this.typeOf(name) === 'blob';
    const text = (name: string): string =>
      isBlob(name) ? `'\\x' || lower(hex(${column(name)}))` : `${column(name)} || ''`;
    const findsItself = (name: string): string =>
      isBlob(name) ? `typeof(${column(name)}) = 'blob'` : `${column(name)} = ${text(name)}`;
    const list = [
      ...key.map((name, at) => `${text(name)} as k${at}`),
      ...this.columns.map((name, at) => `${this.isStored(name) ? exact(name, column(name)) : column(name)} as c${at}`),
      `${this.#digest} as digest`,
      `${key.map(findsItself).join(' and ')} as sound`,
    ];
    const sql = `select ${list} from ${this.#from} where ${condition} order by ${this.#key} limit ${limit}`;
    const rows = await this.connection.read(sql, params);
    if (rows.some(({ sound }) => !Number(sound)))
      throw new AcsError('unsupported', "A row's key is not of its column's declared type: integer, text or blob.");
    return rows.map((found) => this.snapshotOf(found, (name, value) => (this.isStored(name) ? decode(value) : value)));
  }
}
