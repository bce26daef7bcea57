import { AcsError, type ErrorCode } from '@acs/crypto';
import { ignore } from '@acs/crypto/internal';
import { ERRORS } from '@tus/server';
import { OffsetConflict } from '../state/session.js';

/** An error that @tus/server sends as a response. For any other, it would show the client the error's message. */
export interface TusError {
  status_code: number;
  body: string;
}

/** Runs some work, and turns whatever it throws into a `TusError`. */
export type SafeRunner = <T>(work: () => Promise<T>) => Promise<T>;

const TUS_ERRORS: Partial<Record<ErrorCode, TusError>> = {
  not_found: ERRORS.FILE_NOT_FOUND,
  limit_exceeded: ERRORS.ERR_MAX_SIZE_EXCEEDED,
  conflict: { status_code: 409, body: 'The upload conflicts with another write\n' },
  invalid_argument: { status_code: 400, body: 'The upload is not acceptable\n' },
};

export function withSafeErrors(onError: ((error: unknown) => unknown) | undefined): SafeRunner {
  return async (work) => {
    try {
      return await work();
    } catch (error) {
      if (isTusError(error)) throw error;
      if (error instanceof OffsetConflict) throw ERRORS.INVALID_OFFSET;
      const code = error instanceof AcsError ? error.code : undefined;
      if (code !== 'not_found') (async () => onError?.(error))().catch(ignore);
      throw (code && TUS_ERRORS[code]) ?? ERRORS.UNKNOWN_ERROR;
    }
  };
}

function isTusError(error: unknown): error is TusError {
  const { status_code, body } = (error ?? {}) as Partial<TusError>;
  return typeof status_code === 'number' && typeof body === 'string';
}
