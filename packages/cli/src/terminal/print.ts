import type { Writable } from 'node:stream';
import { explainSystemError } from '../errors.js';
import { ignore } from '../ignore.js';

/** Writes a line to standard output, and waits until it has been written. */
export function print(line: string): Promise<void> {
  return new Promise((resolve, reject) =>
    standardOutput().write(`${line}\n`, (error) =>
      error ? reject(explainSystemError(error, 'Cannot write to standard output')) : resolve(),
    ),
  );
}

/** Standard output, set up so that a write error reaches only that write's callback and does not crash. */
export function standardOutput(): Writable {
  return process.stdout.off('error', ignore).on('error', ignore);
}
