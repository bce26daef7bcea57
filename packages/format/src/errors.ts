/** Why a call failed. Codes are stable; messages are not. */
export type ErrorCode =
  | 'invalid_argument'
  | 'invalid_format'
  | 'not_encrypted'
  | 'truncated'
  | 'authentication_failed'
  | 'context_mismatch'
  | 'no_matching_key'
  | 'key_provider_failed'
  | 'not_found'
  | 'conflict'
  | 'range_not_satisfiable'
  | 'storage_failed'
  | 'limit_exceeded'
  | 'unsupported';

/** The one error that ACS throws. An aborted call rejects with the signal's reason instead. */
export class AcsError extends Error {
  override readonly name = 'AcsError';
  /** What went wrong, for programs. */
  readonly code: ErrorCode;
  /** Whether the same call may succeed later. */
  readonly retryable: boolean;

  constructor(code: ErrorCode, message: string, options: { cause?: unknown; retryable?: boolean } = {}) {
    super(message, options);
    this.code = code;
    this.retryable = options.retryable ?? false;
  }
}

/** Returns `count`, unless it is over the limit: then the error says that `what` has too many `units`. */
export function atMost(count: number, limit: number, what: string, units = 'bytes'): number {
  if (count <= limit) return count;
  throw new AcsError('limit_exceeded', `${what} has ${count} ${units}, and the limit is ${limit}.`);
}

// Controls, line separators and the marks that reorder text: each can make a terminal or a log show something else.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Makes untrusted text safe for a terminal or a log, by writing each control character as `\uXXXX`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Untrusted text as a message shows it: printable, in quotes, and cut short if it is long. */
export function quote(text: string): string {
  return `"${printable(text.length > 200 ? `${text.slice(0, 200)}…` : text)}"`;
}
