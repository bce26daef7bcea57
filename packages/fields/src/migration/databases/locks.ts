import { AcsError } from '@acs/crypto';

/** Selects the rows whose `column` is exactly one of `texts`, and whose columns in `within` have exactly those texts. */
export interface RowFilter {
  column: string;
  texts: string[];
  within: [name: string, text: string][];
}

/** What `withUniqueValue` needs of a database. */
export interface Locks {
  /** Throws unless the connection is in a transaction that is safe to use. `column` is any column of the table. */
  begin(column: string): Promise<void>;
  /** Waits for the lock of a name, which is 64 hexadecimal digits. */
  lock(name: string): Promise<unknown>;
  /** Needed where a lock outlives its transaction. */
  unlock?(name: string): Promise<unknown>;
  /**
   * Sets the column `target` to `current` in the rows, and returns whether any changed. It also locks the rows that need
   * no change, or a backfill could move one to another key before the caller's insert.
   */
  rewrite(target: string, current: string, rows: RowFilter): Promise<boolean>;
}

/** The error for a connection that is not in a transaction. */
export function noTransaction(cause?: unknown): AcsError {
  const message = "withUniqueValue needs a transaction, and query must use that transaction's connection.";
  return new AcsError('invalid_argument', message, { cause });
}
