import { AcsError } from '@acs/crypto';
import { asAcsError, quote } from '@acs/crypto/internal';
import type { Condition } from './driver-types.js';

/** The error for an object that does not exist. */
export function notFound(key: string, cause?: unknown): AcsError {
  return new AcsError('not_found', `No object has the key ${quote(key)}.`, { cause });
}

/** The error for a write's condition, or a read's version, that does not hold. */
export function conflict(key: string, { ifAbsent }: Condition, cause?: unknown): AcsError {
  if (ifAbsent) return new AcsError('conflict', `An object with the key ${quote(key)} already exists.`, { cause });
  return new AcsError('conflict', `The object ${quote(key)} changed meanwhile. Try again.`, { cause, retryable: true });
}

/** Throws `conflict` unless an object that is now in version `current`, or is absent, meets the condition. */
export function checkCondition(key: string, current: string | undefined, condition: Condition): void {
  const { ifAbsent, ifVersion } = condition;
  if ((ifAbsent && current !== undefined) || (ifVersion !== undefined && current !== ifVersion))
    throw conflict(key, condition);
}

/** Runs a storage call so that it fails only with an `AcsError` or the signal's reason, whatever a driver throws. */
export async function guarded<T>(doing: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    signal?.throwIfAborted();
    throw asAcsError(error, 'storage_failed', doing);
  }
}

/** Gives `undefined` in place of a `not_found` error. */
export async function unlessMissing<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof AcsError && error.code === 'not_found') return undefined;
    throw error;
  }
}
