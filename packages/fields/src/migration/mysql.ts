// The SQL of a migration, for MySQL. Values travel as hexadecimal, so the connection's character set cannot change them.

import { AcsError } from '@acs/crypto';
import { asBytes, fromHex, toHex, utf8 } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import { isAbsent } from '../column.js';
import { invalid } from '../scheme.js';
import { backquoted, quoteTable } from '../sql-names.js';
import { type Catalogue, type Change, hexOfKey, namesByOwner, type Snapshot, Table, updateEach } from './table.js';

/** Without it, a value that is too long is cut short with only a warning. */
export const IS_STRICT = "@@session.sql_mode like '%STRICT%'";
const IN_TABLE = 'table_schema = coalesce(nullif(?, ?), database()) and table_name = ?';
const BINARY = /^((var)?binary|\w*blob)/;
/** The types whose text names one value, and sorts as the index does. */
const KEY_TYPES = /^(\w*int|decimal|(var)?(char|binary)|date|datetime)\b/;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The error for a session in which `IS_STRICT` is false. */
export const notStrict = (): AcsError =>
  new AcsError('unsupported', 'MySQL would cut long values short. Add STRICT_TRANS_TABLES to sql_mode.');

const column = (name: string): string => `t.${backquoted(name)}`;

function parameter(value: unknown, params: string[]): string {
  if (isAbsent(value)) return 'null';
  const bytes = typeof value === 'object' && asBytes(value);
  params.push(toHex(bytes || utf8(String(value))));
  return bytes ? 'unhex(?)' : 'convert(unhex(?) using utf8mb4)';
}

export class MysqlTable extends Table {
  readonly #from = `${quoteTable(this.layout.table, 'mysql')} t`;
  /** For each column of text, the SQL that turns a parameter in hexadecimal into text that compares as the column does. */
  readonly #texts = new Map<string, string>();

  update(changes: Change[]): Promise<Change[]> {
    return updateEach(changes, async ({ key, digest, values }) => {
      const entries = Object.entries(values);
      const params: string[] = [];
      const set = entries.map(([name, value]) => `${column(name)} = ${parameter(value, params)}`);
      const where = `${this.keyIs('=', key, params)} and ${this.#digest()} = ? and ${IS_STRICT}`;
      await this.connection.write(`update ${this.#from} set ${set} where ${where}`, [...params, digest]);
      // MySQL has no `returning`, and each driver reports the count of rows in its own way.
      const asked: string[] = [];
      const holds = entries.map(([name, value]) => `${this.#hex(name)} <=> hex(${parameter(value, asked)})`);
      const sql = `select 1 from ${this.#from} where ${holds.join(' and ')} and ${this.keyIs('=', key, asked)}`;
      return (await this.connection.read(sql, asked)).length > 0;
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
    const odd = columns.find((one) => key.includes(String(one.name)) && !KEY_TYPES.test(String(one.type)));
    if (odd) throw new AcsError('unsupported', `A key of type ${quote(String(odd.type))} cannot be paged through.`);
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
      uniques: namesByOwner(indexed),
    };
  }

  protected keepsText(type: string): boolean {
    return /^(varchar|\w*text)/.test(type);
  }

  /** Spelt out, because MySQL scans the whole index to compare tuples. */
  protected keyIs(operator: '>' | '<=' | '=', key: string[], params: string[]): string {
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
        return part instanceof Uint8Array ? `\\x${toHex(part)}` : String(part);
      }),
    }));
  }

  /** Text and a number would be compared as doubles, which rounds a long key. */
  #compare(name: string, operator: string, part: string, params: string[]): string {
    const [type, text] = [this.typeOf(name), this.#texts.get(name)];
    params.push(BINARY.test(type) ? hexOfKey(part) : text ? toHex(utf8(part)) : part);
    const number = /^\w*int/.test(type) ? 'decimal(20)' : /^decimal\(.*\)/.exec(type)?.[0];
    const given = number ? `cast(? as ${number})` : (text ?? '?');
    return `${column(name)} ${operator} ${BINARY.test(type) ? 'unhex(?)' : given}`;
  }

  #hex(name: string): string {
    const type = this.typeOf(name);
    if (BINARY.test(type)) return `hex(${column(name)})`;
    // A float is printed with only six digits, and a bit as a byte.
    const widen = type.startsWith('float') ? ' + 0e0' : type.startsWith('bit') ? ' + 0' : '';
    return `hex(convert(${column(name)}${widen} using utf8mb4))`;
  }

  #decode(name: string, hex: unknown): Uint8Array | string | null {
    if (isAbsent(hex)) return null;
    const bytes = fromHex(String(hex));
    if (!bytes) throw invalid('query must give text as strings.');
    return BINARY.test(this.typeOf(name)) ? bytes : decoder.decode(bytes);
  }

  #digest(): string {
    return `sha2(concat_ws(',', ${this.columns.map((name) => `coalesce(sha2(${this.#hex(name)}, 256), '')`)}), 256)`;
  }
}
