import { asBytes, fromHex, toHex, utf8 } from '@acs/format/bytes';
import { attempt, fromUtf8 } from '@acs/format/internal';
import { isAbsent, unsupported } from '../../checks.js';
import { doubleQuoted, quoteTable } from '../../sql-names.js';
import type { Connection } from './connection.js';
import { type Locks, noTransaction } from './locks.js';
import { type Catalogue, type Change, columnsByIndex, hexOfKey, type Snapshot, Table, updateEach } from './table.js';

const UNIQUES = `select l.name as owner, coalesce(i.name, '') as name
  from pragma_index_list(?, ?) l, pragma_index_info(l.name, ?) i where l."unique" and not l.partial`;

const column = (name: string): string => `t.${doubleQuoted(name)}`;
const tagged = (name: string): string => `typeof(${column(name)}) || ' ' || hex(${column(name)})`;
/** SQL for a column's exact value. SQLite prints a REAL with only 15 digits, so the SQL in `real` is used for one. */
const exact = (name: string, real: string): string =>
  `case typeof(${column(name)}) when 'real' then ${real} else ${tagged(name)} end`;

function literal(value: unknown): string {
  if (isAbsent(value)) return 'null';
  const bytes = asBytes(value);
  return bytes ? `x'${toHex(bytes)}'` : `cast(x'${toHex(utf8(String(value)))}' as text)`;
}

function decode(found: unknown): unknown {
  if (typeof found === 'number') return String(found);
  const [type, hex = ''] = String(found).split(' ');
  if (type === 'null') return null;
  const bytes = fromHex(hex);
  if (type === 'blob') return bytes;
  // Text that is not UTF-8 stays bytes, which no column of strings accepts.
  return bytes && (attempt(() => fromUtf8(bytes)) ?? bytes);
}

/** A migration's SQL for SQLite. Values travel as hexadecimal: drivers round long integers, and end text at a NUL. */
export class SqliteTable extends Table {
  readonly #from = `${quoteTable(this.layout.table, 'sqlite')} as t`;
  readonly #key = this.layout.key.map(column).join();
  readonly #digest = this.columns.map((name) => exact(name, `quote(${column(name)})`)).join(" || ',' || ");

  update(changes: Change[]): Promise<Change[]> {
    return updateEach(changes, async ({ key, digest, values }) => {
      const params: string[] = [];
      const set = Object.entries(values).map(([name, value]) => `${doubleQuoted(name)} = ${literal(value)}`);
      // Without "or abort", a constraint declared "on conflict replace" would delete the other row.
      const sql = `update or abort ${this.#from} set ${set}
        where ${this.keyCondition('=', key, params)} and ${this.#digest} = ? returning 1`;
      return (await this.connection.writeReturning(sql, [...params, digest])).length > 0;
    });
  }

  protected async catalogue(): Promise<Catalogue> {
    const [table = '', schema = 'main'] = this.layout.table.split('.').reverse();
    const [encoding] = await this.connection.read("select hex('a') as a");
    if (encoding?.a !== '61') throw unsupported('The SQLite database must be in UTF-8.');
    const columns = await this.connection.read('select * from pragma_table_xinfo(?, ?)', [table, schema]);
    const uniques = columnsByIndex(await this.connection.read(UNIQUES, [table, schema, schema]));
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

  protected keyCondition(operator: string, key: string[], params: string[]): string {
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
    const isKeyValid = (name: string): string =>
      isBlob(name) ? `typeof(${column(name)}) = 'blob'` : `${column(name)} = ${text(name)}`;
    const list = [
      ...key.map((name, at) => `${text(name)} as k${at}`),
      ...this.columns.map((name, at) => `${this.isStored(name) ? exact(name, column(name)) : column(name)} as c${at}`),
      `${this.#digest} as digest`,
      `${key.map(isKeyValid).join(' and ')} as valid`,
    ];
    const sql = `select ${list} from ${this.#from} where ${condition} order by ${this.#key} limit ${limit}`;
    const rows = await this.connection.read(sql, params);
    if (rows.some(({ valid }) => !Number(valid)))
      throw unsupported("A row's key is not of its column's declared type: integer, text or blob.");
    return rows.map((found) => this.snapshotOf(found, (name, value) => (this.isStored(name) ? decode(value) : value)));
  }
}

/** Locks every value at once, with SQLite's one write lock. */
export function sqliteLocks(connection: Connection, table: string): Locks {
  const from = quoteTable(table, 'sqlite');
  return {
    async begin(column) {
      // SQL cannot ask whether a transaction is open, but a second one cannot begin.
      if (!(await connection.failsWith('begin', /within a transaction/))) {
        await connection.write('rollback', []);
        throw noTransaction();
      }
      // Even an update that matches no row takes the lock.
      await connection.write(`update ${from} set ${doubleQuoted(column)} = null where 0 returning 1`, []);
    },
    lock: async () => undefined,
    async rewrite(target, current, { column, texts, within }) {
      // Name the table too: SQLite reads a quoted name that matches no column as a string.
      const binary = (name: string): string => `${from}.${doubleQuoted(name)} collate binary`;
      const where = [
        `${binary(column)} in (${texts.map(() => '?')}) and ${binary(target)} is not ?`,
        ...within.map(([name]) => `cast(${binary(name)} as text) collate binary = ?`),
      ].join(' and ');
      const sql = `update or abort ${from} set ${doubleQuoted(target)} = ? where ${where} returning 1`;
      const params = [current, ...texts, current, ...within.map(([, text]) => text)];
      return (await connection.writeReturning(sql, params)).length > 0;
    },
  };
}
