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

/** Registered globally, so that every copy of this module has the same symbol. */
const BRAND = Symbol.for('acs.AcsError');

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

  /** Also recognises the errors of another copy of the library, as when a bundler includes it twice. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must match only its own instances.
    if (this !== AcsError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return BRAND in Object(value);
  }
}

Object.defineProperty(AcsError.prototype, BRAND, { value: true });
