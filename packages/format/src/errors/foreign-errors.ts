// Turns the errors of SDKs and of the system into ours, without what they may hold of a request.

import { AcsError, type ErrorCode } from './acs-error.js';
import { printable } from './quoting.js';

const NETWORK_FAILURE =
  /^(ECONN|ETIMEDOUT|EPIPE|EAI_AGAIN|ENOTFOUND|E(HOST|NET)(UNREACH|DOWN)|UND_ERR_|ERR_STREAM_PREMATURE_CLOSE)/;

/** The message of any error, on one line that is safe to print. */
export function describeError(error: unknown): string {
  const { message, code, name } = Object(error) as { message?: unknown; code?: unknown; name?: unknown };
  const text = String(message || code || name || error);
  return printable(text.replace(/\s+/g, ' ').trim().slice(0, 500));
}

/** Returns an `AcsError` unchanged, and wraps any other error in one whose message starts with `doing`. */
export function asAcsError(error: unknown, code: ErrorCode, doing: string): AcsError {
  if (error instanceof AcsError) return error;
  const retryable = (Object(error) as { retryable?: unknown }).retryable === true;
  return new AcsError(code, `${doing} failed: ${describeError(error)}`, { cause: error, retryable });
}

/** Whether a request may succeed later, going by its HTTP status or, if no answer came, by its socket's error. */
export function isOutage(status: number | undefined, error: unknown): boolean {
  if (status !== undefined) return status === 408 || status === 429 || (status >= 500 && status !== 501);
  for (let cause = error, depth = 0; cause && depth < 5; cause = (cause as Error).cause, depth++) {
    const { code, name } = cause as { code?: unknown; name?: unknown };
    if (NETWORK_FAILURE.test(String(code)) || name === 'TimeoutError') return true;
  }
  return false;
}

/**
 * A summary of an error that is safe to keep as a `cause`. An SDK's own error may hold its request, with plaintext and
 * credentials, and control characters that came from a server or a path.
 */
export function safeCause(error: unknown): unknown {
  if (error === undefined || error instanceof AcsError) return error;
  const summary = new Error(describeError(error));
  for (const name of ['name', 'code', 'errno', 'status', 'statusCode', 'retryable']) {
    const value: unknown = Object(error)[name];
    if (value !== undefined && typeof value !== 'object')
      Object.assign(summary, { [name]: typeof value === 'string' ? printable(value) : value });
  }
  const { httpStatusCode, attempts } = Object(Object(error).$metadata);
  if (httpStatusCode ?? attempts) Object.assign(summary, { $metadata: { httpStatusCode, attempts } });
  return summary;
}
