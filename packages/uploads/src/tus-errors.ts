import { AcsError, type ErrorCode } from '@acs/crypto';
import { ignore } from '@acs/crypto/internal';
import { ERRORS } from '@tus/server';
import { OffsetConflict } from './state.js';

/** What @tus/server sends as it is. Of any other error, it would show the client the message. */
export interface Refusal {
  status_code: number;
  body: string;
}

/** Runs some work, and lets it fail only with a refusal. */
export type Discreetly = <T>(work: () => Promise<T>) => Promise<T>;

const REFUSALS: Partial<Record<ErrorCode, Refusal>> = {
  not_found: ERRORS.FILE_NOT_FOUND,
  limit_exceeded: ERRORS.ERR_MAX_SIZE_EXCEEDED,
  conflict: { status_code: 409, body: 'The upload conflicts with another write\n' },
  invalid_argument: { status_code: 400, body: 'The upload is not acceptable\n' },
};

export function discreet(onError: ((error: unknown) => unknown) | undefined): Discreetly {
  return async (work) => {
    try {
      return await work();
    } catch (error) {
      if (isRefusal(error)) throw error;
      if (error instanceof OffsetConflict) throw ERRORS.INVALID_OFFSET;
      const code = error instanceof AcsError ? error.code : undefined;
      if (code !== 'not_found') (async () => onError?.(error))().catch(ignore);
      throw (code && REFUSALS[code]) ?? ERRORS.UNKNOWN_ERROR;
    }
  };
}

function isRefusal(error: unknown): error is Refusal {
  const { status_code, body } = (error ?? {}) as Partial<Refusal>;
  return typeof status_code === 'number' && typeof body === 'string';
}
