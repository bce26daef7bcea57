import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { invalid } from '../../checks.js';
import type { Row } from '../../record/field.js';
import type { Connection } from './connection.js';

/** A row as it was read. */
export interface Snapshot {
  /** The primary key, as the server prints it. */
  key: string[];
  /** Changes whenever any column that was read does. For a server it is a hash, to keep plaintext out of its log. */
  digest: string;
  row: Row;
}

/** What to set in a row, provided that it is as it was read. */
export interface Change extends Snapshot {
  values: Row;
}

/** The columns that a migration uses. */
interface Layout {
  table: string;
  key: readonly string[];
  written: readonly string[];
  /** These and the written ones are read as text or bytes. */
  sources: readonly string[];
  /** These and the key are read as the driver returns them, which is how the application sees them. */
  extra: readonly string[];
}

/** What a database's catalogue says of a table. */
export interface Catalogue {
  types: Map<string, string>;
  notNull: string[];
  /** The columns of each unique index that covers every row. */
  uniques: string[][];
  /** Whether a policy may hide rows from this connection. */
  rowSecurity?: boolean;
}

/** Groups rows of `{ owner, name }`, an index and one of its columns, into one list of columns for each index. */
export function columnsByIndex(rows: Row[]): string[][] {
  const owners = [...new Set(rows.map(({ owner }) => owner))];
  return owners.map((one) => rows.filter(({ owner }) => owner === one).map(({ name }) => String(name)));
}

/** What a migration needs of a table. Each database has a subclass that writes the SQL. */
export abstract class Table {
  protected readonly connection: Connection;
  protected readonly layout: Layout;
  protected readonly columns: string[];
  protected types: Map<string, string> = new Map();
  /** Warnings to add to the result, about rows that may be hidden. */
  caveats: { rowSecurity?: true } = {};

  constructor(connection: Connection, layout: Layout) {
    this.connection = connection;
    this.layout = layout;
    this.columns = [...new Set([...layout.key, ...layout.written, ...layout.sources, ...layout.extra])];
  }

  /** Learns the columns' types, and refuses a key that may not name exactly one row. */
  async describe(): Promise<void> {
    const { types, notNull, uniques, rowSecurity } = await this.catalogue();
    const { table, key } = this.layout;
    this.types = types;
    if (rowSecurity) this.caveats = { rowSecurity };
    const missing = this.columns.find((name) => !types.has(name));
    if (missing) throw invalid(`The table ${quote(table)} or its column ${quote(missing)} does not exist.`);
    if (!uniques.some((names) => names.every((name) => key.includes(name))))
      throw invalid(`No unique index of ${quote(table)} makes primaryKey unique. List every column of its key.`);
    const nullable = key.find((name) => !notNull.includes(name));
    if (nullable) throw invalid(`The column ${quote(nullable)} of primaryKey may be null. Declare it NOT NULL.`);
  }

  /** Refuses text for a column that would not return the same text. */
  checkTypes(values: Row): void {
    for (const [name, value] of Object.entries(values)) {
      if (typeof value !== 'string' || this.keepsText(this.typeOf(name))) continue;
      throw invalid(`The column ${quote(name)} is of type ${this.typeOf(name)}. Use a text column.`);
    }
  }

  page(after: string[] | undefined, through: string[] | undefined, size: number): Promise<Snapshot[]> {
    const params: string[] = [];
    const bounds = [
      after && this.keyCondition('>', after, params),
      through && this.keyCondition('<=', through, params),
    ];
    return this.select(bounds.filter(Boolean).join(' and ') || 'true', params, size);
  }

  async find(key: string[]): Promise<Snapshot | undefined> {
    const params: string[] = [];
    const [found, duplicate] = await this.select(this.keyCondition('=', key, params), params, 2);
    if (!duplicate) return found;
    throw invalid(`Two rows of ${quote(this.layout.table)} have keys that compare as equal. Use another primaryKey.`);
  }

  /** Makes the changes, which are in key order, and returns those that it could not. A refused row throws `conflict`. */
  abstract update(changes: Change[]): Promise<Change[]>;

  protected abstract catalogue(): Promise<Catalogue>;
  protected abstract keepsText(type: string): boolean;
  protected abstract keyCondition(operator: '>' | '<=' | '=', key: string[], params: string[]): string;
  protected abstract select(condition: string, params: string[], limit: number): Promise<Snapshot[]>;

  protected typeOf(name: string): string {
    return this.types.get(name) ?? '';
  }

  protected isStored(name: string): boolean {
    return this.layout.written.includes(name) || this.layout.sources.includes(name);
  }

  /** Reads a row whose columns are named `k0`, `c0`, and so on, and `digest`. */
  protected snapshotOf(found: Row, decode = (_name: string, value: unknown): unknown => value): Snapshot {
    return {
      key: this.layout.key.map((_, at) => String(found[`k${at}`])),
      digest: String(found.digest),
      row: Object.fromEntries(this.columns.map((name, at) => [name, decode(name, found[`c${at}`])])),
    };
  }
}

/** Updates one row at a time, which holds no lock while it waits for another. */
export async function updateEach(changes: Change[], update: (change: Change) => Promise<boolean>): Promise<Change[]> {
  const left: Change[] = [];
  for (const change of changes) {
    try {
      if (!(await update(change))) left.push(change);
    } catch (error) {
      if (changes.length === 1 || !(error instanceof AcsError) || error.code !== 'conflict') throw error;
      left.push(change);
    }
  }
  return left;
}

/** Returns the hexadecimal digits of a binary primary key, which is written `\x…` as in PostgreSQL. */
export function hexOfKey(part: string): string {
  if (/^\\x([\da-f]{2})*$/i.test(part)) return part.slice(2);
  throw invalid('Give a binary key as \\x and hexadecimal digits.');
}
