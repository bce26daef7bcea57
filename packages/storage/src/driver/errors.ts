import { AcsError } from '@acs/crypto';
import { asAcsError, describeError, isOutage, quote, safeCause } from '@acs/format/errors';
import type { Condition } from './types.js';

/** The error for an object that does not exist. */
export function notFound(key: string, cause?: unknown): AcsError {
  return new AcsError('not_found', `No object has the key ${quote(key)}.`, { cause: safeCause(cause), objectKey: key });
}

/** The error for a write's condition, or a read's version, that does not hold. */
export function conflict(key: string, { ifAbsent }: Condition, cause?: unknown): AcsError {
  if (ifAbsent)
    return new AcsError('conflict', `An object with the key ${quote(key)} already exists.`, {
      cause: safeCause(cause),
      fix: { option: 'ifAbsent', advice: 'To replace it, leave out ifAbsent.' },
    });
  return new AcsError('conflict', `The object ${quote(key)} changed meanwhile. Try again.`, {
    cause: safeCause(cause),
    retryable: true,
  });
}

/** Throws `conflict` unless an object that is now in version `current`, or is absent, meets the condition. */
export function checkCondition(key: string, current: string | undefined, condition: Condition): void {
  const { ifAbsent, ifVersion } = condition;
  if ((ifAbsent && current !== undefined) || (ifVersion !== undefined && current !== ifVersion))
    throw conflict(key, condition);
}

/** Runs `work`, and turns whatever it throws into an `AcsError`, or into the signal's reason if that has aborted. */
export async function withStorageErrors<T>(
  doing: string,
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    signal?.throwIfAborted();
    throw asAcsError(error, 'storage_failed', doing);
  }
}

/** Returns `undefined` in place of a `not_found` error. */
export async function unlessMissing<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof AcsError && error.code === 'not_found') return undefined;
    throw error;
  }
}

/** What a store answered to a request that failed. */
export interface Answer {
  /** What was being done, as in `Reading "a.txt" from S3`. */
  doing: string;
  /** The HTTP status, or `undefined` if none arrived. */
  status: number | undefined;
  cause: unknown;
  /** Overrides what the status says about trying again. */
  retryable?: boolean;
}

/** The `storage_failed` error for an answer: an outage is retryable, and a refusal is not. */
export function storeFailure({ doing, status, cause, retryable = isOutage(status, cause) }: Answer): AcsError {
  const refused = status === 401 || status === 403;
  let advice = retryable ? ' Try again later.' : '';
  if (refused) advice = ' Check the credentials and their permissions.';
  const message = `${doing} ${refused ? 'was refused' : 'failed'}: ${describeError(cause).replace(/\.?$/, '.')}${advice}`;
  return new AcsError('storage_failed', message, { cause: safeCause(cause), retryable });
}

/** The error for an object in an archive tier. */
export function archived(key: string, cause?: unknown): AcsError {
  const message = `The object ${quote(key)} is archived. Restore it first.`;
  return Object.assign(new AcsError('storage_failed', message, { cause: safeCause(cause) }), { archived: true });
}

/** Whether `archived` made this error. */
export function isArchived(error: unknown): boolean {
  return error instanceof AcsError && 'archived' in error;
}

/** The error for a replacement whose `condition`, as the store names it, would not be enforced. */
export function unenforced(condition: string): AcsError {
  return new AcsError(
    'unsupported',
    `This store does not enforce ${condition}, so replacing the object could undo a write or a delete made at the same ` +
      'moment.',
    {
      fix: {
        option: 'assumeNoWriters',
        advice:
          'Stop everything that writes there, and set assumeNoWriters. A write that still happens may then be lost, or be left unreadable if its header is in metadata.',
      },
    },
  );
}
