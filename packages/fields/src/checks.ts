// The small checks and errors that every part of the package uses.

import { AcsError } from '@acs/crypto';

/** Makes an `invalid_argument` error. */
export const invalid = (message: string): AcsError => new AcsError('invalid_argument', message);
/** Makes an `unsupported` error. */
export const unsupported = (message: string): AcsError => new AcsError('unsupported', message);
/** Whether a value is a string that is not empty. */
export const isName = (name: unknown): name is string => typeof name === 'string' && name !== '';
/** Whether a value is `null` or `undefined`. Neither is ever encrypted. */
export const isAbsent = (value: unknown): value is null | undefined => value === null || value === undefined;

/** Copies an error, with a column's name before its message. Everything else that a caller can read on it is kept. */
export function errorInColumn(name: string, cause: AcsError): AcsError {
  // These are about the tenant and not the column, and callers test for their class.
  if (cause.tenantState) return cause;
  const { code, message, retryable, option, problem = message, objectKey } = cause;
  const fix = option === undefined ? undefined : { option, advice: message.slice(problem.length + 1) };
  return new AcsError(code, `${name}: ${problem}`, { cause, retryable, fix, objectKey });
}
