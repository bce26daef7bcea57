import { AcsError } from '@acs/crypto';
import { abortable } from '@acs/crypto/internal';
import { asAcsError, quote } from '@acs/format/errors';
import { invalid } from '../../checks.js';
import type { Row } from '../../record/field.js';
import type { Database } from '../../sql-names.js';

/** Runs one statement and returns its rows. Parameters are `$1` and so on for PostgreSQL, and `?` for the others. */
export type Query = (sql: string, params: string[]) => Promise<readonly object[]> | readonly object[];

/** SQLSTATEs that concern one row: bad data, a constraint, a deadlock, a size limit, a lock's timeout, a trigger. */
const ROW_STATES = /^(22|23|40|45|54|55P03|P0|ER_(LOCK_WAIT|CHECK_CONSTRAINT|TRUNCATED_WRONG)|SQLITE_CONSTRAINT)/;

/** A driver's message may quote the row, so only its code is kept. */
function updateFailure(error: unknown): AcsError {
  const { meta, cause, driverError } = Object(error);
  const { code, sqlState, message } = Object(meta?.code ? meta : (driverError ?? cause ?? error));
  // Some SQLite drivers give no code.
  const constraint = /(\w+) constraint failed/.exec(String(message))?.[1];
  const driverCode = sqlState && sqlState !== 'HY000' ? sqlState : (code ?? Object(error).code);
  const state = constraint ? `SQLITE_CONSTRAINT_${constraint}` : String(driverCode ?? 'no code');
  if (['23505', 'SQLITE_CONSTRAINT_UNIQUE'].includes(state) || code === 'ER_DUP_ENTRY')
    return new AcsError('conflict', 'A unique index has this value in another row. Change one.');
  return ROW_STATES.test(state)
    ? new AcsError('conflict', `The database refused the row with SQLSTATE ${quote(state)}. Its log has the reason.`)
    : new AcsError('storage_failed', `An update failed with ${quote(state)}. See the database's log, then resume.`);
}

function asRows(rows: unknown): Row[] {
  if (Array.isArray(rows) && !Array.isArray(rows[0])) return rows;
  throw invalid('query must give an array of rows. With pg, that is result.rows, and with mysql2, result[0].');
}

/** Runs statements through the caller's `query`, and turns the driver's errors into ours. */
export class Connection {
  readonly #query: Query;
  readonly #table: string;
  readonly #signal: AbortSignal | undefined;

  constructor(query: Query, table: string, signal?: AbortSignal) {
    this.#query = query;
    this.#table = table;
    this.#signal = signal;
  }

  /** Detects the database with a statement that all three accept, since an error would abort a PostgreSQL transaction. */
  async database(): Promise<Database> {
    // Only MySQL executes a `/*!` comment, and only PostgreSQL lowers the case of an unquoted name.
    const [found = {}] = await this.read('select 0 /*! + 1 */ as mysql, 0 as Unfolded');
    if (Number(found.mysql) === 1) return 'mysql';
    return 'Unfolded' in found ? 'sqlite' : 'postgres';
  }

  async read(sql: string, params: string[] = []): Promise<Row[]> {
    const failure = (error: unknown): AcsError => asAcsError(error, 'storage_failed', `Reading ${quote(this.#table)}`);
    return asRows(await this.#run(sql, params, failure));
  }

  /** Runs an update. A failure that concerns only the row is thrown as `conflict`. */
  async write(sql: string, params: string[]): Promise<void> {
    await this.#run(sql, params, updateFailure);
  }

  /** Like `write`, for an update that has `returning`. */
  async writeReturning(sql: string, params: string[]): Promise<Row[]> {
    return asRows(await this.#run(sql, params, updateFailure));
  }

  /** Whether a statement fails with such a message. Any other failure is thrown. */
  async failsWith(sql: string, message: RegExp): Promise<boolean> {
    try {
      await this.#query(sql, []);
      return false;
    } catch (error) {
      if (message.test(`${error} ${Object(error).cause}`)) return true;
      throw asAcsError(error, 'storage_failed', `Locking ${quote(this.#table)}`);
    }
  }

  async #run(sql: string, params: string[], failure: (error: unknown) => AcsError): Promise<unknown> {
    try {
      this.#signal?.throwIfAborted();
      return await abortable(Promise.resolve(this.#query(sql, params)), this.#signal);
    } catch (error) {
      this.#signal?.throwIfAborted();
      throw failure(error);
    }
  }
}
