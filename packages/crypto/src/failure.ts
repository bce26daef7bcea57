import { AcsError, type ErrorCode, printable } from '@acs/format';

/** What another library's error says, on one line that is safe to print. */
export function describeError(error: unknown): string {
  const { message, code, name } = Object(error) as { message?: unknown; code?: unknown; name?: unknown };
  const text = String(message || code || name || error);
  return printable(text.replace(/\s+/g, ' ').trim().slice(0, 500));
}

/** An `AcsError` as it is, and anything else inside one that says what was being done. */
export function asAcsError(error: unknown, code: ErrorCode, doing: string): AcsError {
  if (error instanceof AcsError) return error;
  const retryable = (Object(error) as { retryable?: unknown }).retryable === true;
  return new AcsError(code, `${doing} failed: ${describeError(error)}`, { cause: error, retryable });
}

/** Whether a name that leads nowhere may be a key, or most of one, and so must stay out of the error. */
export function resemblesKey(name: string): boolean {
  return /^["'\s]*((?=.*[a-z])[\w+/-]{40,44}=*|(0x)?[\da-fA-F]{48,})["'\s]*$/.test(name);
}
