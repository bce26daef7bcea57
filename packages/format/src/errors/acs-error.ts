import { printable } from './quoting.js';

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
  /** The option to change, where one would allow the call. */
  declare readonly option?: string;
  /** The message without its advice, for a program that returns advice in its own terms. It comes with `option`. */
  declare readonly problem?: string;
  /** The object that is missing, for `not_found` from a storage. Control characters are escaped, as in the message. */
  declare readonly objectKey?: string;
  /** Set if the call failed because its tenant is erased or disabled. */
  declare readonly tenantState?: 'erased' | 'disabled';

  /** A `fix` adds its advice to the message, and sets `option` and `problem`. */
  constructor(
    code: ErrorCode,
    message: string,
    options: {
      cause?: unknown;
      retryable?: boolean;
      fix?: { option: string; advice: string };
      objectKey?: string;
    } = {},
  ) {
    const { fix, objectKey } = options;
    super(fix ? `${message} ${fix.advice}` : message, options);
    this.code = code;
    this.retryable = options.retryable ?? false;
    if (fix) Object.assign(this, { option: fix.option, problem: message });
    if (objectKey !== undefined) this.objectKey = printable(objectKey);
  }

  /** Also recognises the errors of another copy of the library, as when a bundler includes it twice. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // A subclass inherits this method, and must match only its own instances.
    // biome-ignore lint/complexity/noThisInStatic: `this` is the class on the right of `instanceof`.
    const { prototype } = this;
    if (!Object.hasOwn(prototype, BRAND)) return Object.prototype.isPrototypeOf.call(prototype, Object(value));
    return BRAND in Object(value);
  }
}

Object.defineProperty(AcsError.prototype, BRAND, { value: true });
