import { AcsError } from '@acs/crypto';

/** The rows whose `column` is exactly one of the texts, and whose other columns print exactly as `within` says. */
export interface Rows {
  column: string;
  texts: string[];
  within: [name: string, text: string][];
}

/** What `withUniqueValue` needs of a database. */
export interface Locks {
  /** Refuses a connection on which the rest would not be safe. `column` is any column of the table. */
  begin(column: string): Promise<void>;
  /** Waits for the lock of a name, which is 64 hexadecimal digits. */
  lock(name: string): Promise<unknown>;
  /** Needed where a lock outlives its transaction. */
  unlock?(name: string): Promise<unknown>;
  /**
   * Sets `target` to `today` in the rows, and tells whether that changed one. It also locks the rows that need no change,
   * or a backfill could move one to another key before the caller's insert.
   */
  rewrite(target: string, today: string, rows: Rows): Promise<boolean>;
}

export function noTransaction(cause?: unknown): AcsError {
  return new AcsError(
    'invalid_argument',
    "withUniqueValue needs a transaction, and query must use that transaction's connection.",
    { cause },
  );
}
