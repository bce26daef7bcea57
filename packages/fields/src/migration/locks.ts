import { AcsError } from '@acs/crypto';

/** What `withUniqueValue` needs of a database. */
export interface Locks {
  /** Refuses a connection on which the rest would not be safe. `column` is any column of the table. */
  begin(column: string): Promise<void>;
  /** Waits for the lock of a name, which is 64 hexadecimal digits. */
  lock(name: string): Promise<unknown>;
  /** Needed where a lock outlives its transaction. */
  unlock?(name: string): Promise<unknown>;
  /**
   * Sets `target` to `today` in every row whose `column` is exactly one of the texts. It also locks the rows that need no
   * change, or a backfill could move one to another key before the caller's insert.
   */
  rewrite(target: string, today: string, column: string, texts: string[]): Promise<void>;
}

export function noTransaction(cause?: unknown): AcsError {
  return new AcsError(
    'invalid_argument',
    "withUniqueValue needs a transaction, and query must use that transaction's connection.",
    { cause },
  );
}
