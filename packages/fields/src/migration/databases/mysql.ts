import { AcsError } from '@acs/crypto';
import { asBytes, fromHex, toHex, utf8 } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import { isBytes } from '@acs/format/internal';
import { invalid, isAbsent, unsupported } from '../../checks.js';
import { backquoted, quoteTable } from '../../sql-names.js';
import type { Connection } from './connection.js';
import { type Locks, noTransaction } from './locks.js';
import { type Catalogue, type Change, columnsByIndex, hexOfKey, type Snapshot, Table, updateEach } from './table.js';

/** SQL that tests for strict mode. Without that mode, a value that is too long is truncated with only a warning. */
const IS_STRICT = "@@session.sql_mode like '%STRICT%'";
const IN_TABLE = 'table_schema = coalesce(nullif(?, ?), database()) and table_name = ?';
const BINARY = /^((var)?binary|\w*blob)/;
/** The types that a primary key may have: their text identifies one value, and sorts as the index does. */
const KEY_TYPES = /^(\w*int|decimal|(var)?(char|binary)|date|datetime)\b/;

/** The error for a session in which `IS_STRICT` is false. */
const notStrict = (): AcsError =>
  unsupported('MySQL would cut long values short. Add STRICT_TRANS_TABLES to sql_mode.');

const column = (name: string): string => `t.${backquoted(name)}`;

function parameter(value: unknown, params: string[]): string {
  if (isAbsent(value)) return 'null';
  const bytes = asBytes(value);
  params.push(toHex(bytes ?? utf8(String(value))));
  return bytes ? 'unhex(?)' : 'convert(unhex(?) using utf8mb4)';
}

/** A migration's SQL for MySQL. Values travel as hexadecimal, so the connection's character set cannot change them. */
export class MysqlTable extends Table {
  readonly #from = `${quoteTable(this.layout.table, 'mysql')} t`;
  /** For each column of text, the SQL that turns a parameter in hexadecimal into text that compares as the column does. */
  readonly #texts = new Map<string, string>();

  update(changes: Change[]): Promise<Change[]> {
    return updateEach(changes, async ({ key, digest, values }) => {
      const entries = Object.entries(values);
      const params: string[] = [];
      const set = entries.map(([name, value]) => `${column(name)} = ${parameter(value, params)}`);
      const where = `${this.keyCondition('=', key, params)} and ${this.#digest()} = ? and ${IS_STRICT}`;
      await this.connection.write(`update ${this.#from} set ${set} where ${where}`, [...params, digest]);
      // MySQL has no `returning`, and each driver reports the count of rows in its own way.
      const checkParams: string[] = [];
      const checks = entries.map(([name, value]) => `${this.#hex(name)} <=> hex(${parameter(value, checkParams)})`);
      const sql = `select 1 from ${this.#from} where ${checks.join(' and ')} and ${this.keyCondition('=', key, checkParams)}`;
      return (await this.connection.read(sql, checkParams)).length > 0;
    });
  }

  protected async catalogue(): Promise<Catalogue> {
    const { table, key } = this.layout;
    if ([table, ...this.columns].some((name) => name.includes('?')))
      throw invalid('A MySQL driver would take a question mark in a name for a parameter.');
    const [name = '', schema = ''] = table.split('.').reverse();
    const columns = await this.connection.read(
      `select column_name as name, cast(column_type as char) as type, is_nullable as nullable, ${IS_STRICT} as strict,
      character_set_name as charset, collation_name as collated
      from information_schema.columns where ${IN_TABLE}`,
      [schema, '', name],
    );
    if (columns.some(({ strict }) => Number(strict) !== 1)) throw notStrict();
    const unpageable = columns.find((one) => key.includes(String(one.name)) && !KEY_TYPES.test(String(one.type)));
    if (unpageable) throw unsupported(`A key of type ${quote(String(unpageable.type))} cannot be paged through.`);
    for (const { name, charset, collated } of columns.filter(({ charset }) => !isAbsent(charset))) {
      const text = `convert(convert(unhex(?) using utf8mb4) using ${backquoted(String(charset))})`;
      this.#texts.set(String(name), `${text} collate ${backquoted(String(collated))}`);
    }
    const indexed = await this.connection.read(
      `select index_name as owner, coalesce(column_name, '') as name
      from information_schema.statistics where ${IN_TABLE} and non_unique = 0`,
      [schema, '', name],
    );
    return {
      types: new Map(columns.map((one) => [String(one.name), String(one.type)])),
      notNull: columns.filter(({ nullable }) => nullable === 'NO').map((one) => String(one.name)),
      uniques: columnsByIndex(indexed),
    };
  }

  protected keepsText(type: string): boolean {
    return /^(varchar|\w*text)/.test(type);
  }

  /** Compares column by column, because MySQL scans the whole index to compare tuples. */
  protected keyCondition(operator: '>' | '<=' | '=', key: string[], params: string[]): string {
    const names = this.layout.key;
    const compare = (at: number, how: string): string => this.#compare(`${names[at]}`, how, `${key[at]}`, params);
    if (operator === '=') return names.map((_, at) => compare(at, '=')).join(' and ');
    const from = (at: number): string =>
      at === names.length - 1
        ? compare(at, operator)
        : `(${compare(at, operator.charAt(0))} or ${compare(at, '=')} and ${from(at + 1)})`;
    return from(0);
  }

  protected async select(condition: string, params: string[], limit: number): Promise<Snapshot[]> {
    const { key } = this.layout;
    const list = [
      ...key.map((name, at) => `${this.#hex(name)} as k${at}`),
      ...this.columns.map((name, at) => `${this.isStored(name) ? this.#hex(name) : column(name)} as c${at}`),
      `${this.#digest()} as digest`,
    ];
    const sql = `select ${list} from ${this.#from} where ${condition} order by ${key.map(column)} limit ${limit}`;
    return (await this.connection.read(sql, params)).map((found) => ({
      ...this.snapshotOf(found, (name, value) => (this.isStored(name) ? this.#decode(name, value) : value)),
      key: key.map((name, at) => {
        const part = this.#decode(name, found[`k${at}`]);
        return isBytes(part) ? `\\x${toHex(part)}` : String(part);
      }),
    }));
  }

  /** Casts the parameter to the column's type. MySQL compares text with a number as doubles, which rounds a long key. */
  #compare(name: string, operator: string, part: string, params: string[]): string {
    const type = this.typeOf(name);
    const left = `${column(name)} ${operator}`;
    if (BINARY.test(type)) {
      params.push(hexOfKey(part));
      return `${left} unhex(?)`;
    }
    const text = this.#texts.get(name);
    params.push(text ? toHex(utf8(part)) : part);
    const number = /^\w*int/.test(type) ? 'decimal(20)' : /^decimal\(.*\)/.exec(type)?.[0];
    return number ? `${left} cast(? as ${number})` : `${left} ${text ?? '?'}`;
  }

  #hex(name: string): string {
    const type = this.typeOf(name);
    if (BINARY.test(type)) return `hex(${column(name)})`;
    // Convert these to numbers first: MySQL prints a float with only six digits, and a bit as a byte.
    let widen = '';
    if (type.startsWith('float')) widen = ' + 0e0';
    if (type.startsWith('bit')) widen = ' + 0';
    return `hex(convert(${column(name)}${widen} using utf8mb4))`;
  }

  #decode(name: string, hex: unknown): Uint8Array | string | null {
    if (isAbsent(hex)) return null;
    const bytes = fromHex(String(hex));
    if (!bytes) throw invalid('query must give text as strings.');
    return BINARY.test(this.typeOf(name)) ? bytes : new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  }

  #digest(): string {
    return `sha2(concat_ws(',', ${this.columns.map((name) => `coalesce(sha2(${this.#hex(name)}, 256), '')`)}), 256)`;
  }
}

const hexOfText = (text: string): string => toHex(utf8(text)).toUpperCase();
const exact = (name: string): string => `hex(convert(${backquoted(name)} using utf8mb4))`;

/** Locks a value with MySQL's named locks, which last until they are released. */
export function mysqlLocks(connection: Connection, table: string): Locks {
  const from = quoteTable(table, 'mysql');
  return {
    async begin() {
      // Outside a transaction, a savepoint is gone by the next statement.
      await connection.write('savepoint acs_unique', []);
      await connection.write('release savepoint acs_unique', []).catch((cause) => {
        throw noTransaction(cause);
      });
    },
    async lock(name) {
      const [found] = await connection.read('select get_lock(?, @@innodb_lock_wait_timeout) as got', [name]);
      if (Number(found?.got) !== 1)
        throw new AcsError('conflict', 'Another transaction holds this value. Try again.', { retryable: true });
    },
    unlock: (name) => connection.read('select release_lock(?)', [name]),
    async rewrite(target, current, { column, texts, within }) {
      const list = texts.map(() => '?');
      // The second test is exact, whatever the collation.
      const where = [
        `${backquoted(column)} in (${list}) and ${exact(column)} in (${list})`,
        ...within.map(([name]) => `${exact(name)} = ?`),
      ].join(' and ');
      const params = [...texts, ...texts.map(hexOfText), ...within.map(([, text]) => hexOfText(text))];
      // The previous writer unlocked before it committed. A locking read waits for its row, which an update might skip.
      const rows = await connection.read(
        `select ${IS_STRICT} as strict, ${exact(target)} <=> ? as same from ${from} where ${where} for update`,
        [hexOfText(current), ...params],
      );
      if (rows.every(({ same }) => Number(same) === 1)) return false;
      if (Number(rows[0]?.strict) !== 1) throw notStrict();
      await connection.write(`update ${from} set ${backquoted(target)} = ? where ${where}`, [current, ...params]);
      return true;
    },
  };
}
