// Runs a probe once, on a scratch object of its own, and shares the result among all the calls that need it.

import type { Cancellable } from '@acs/storage/driver';
import { AcsError, abortable, abortingOnError, cleanUp, randomId, SCRATCH_PREFIX } from '@acs/storage/driver';
import type { Bucket, Probe } from '../bucket.js';
import { deleteObject } from '../requests/operations.js';
import { withWriteRateLimit } from './rate-limit.js';

/** Milliseconds allowed for a probe. It serves many calls, so it stops early only when all of them are aborted. */
const TIMEOUT = 60_000;

/** After this many failures in a row, a probe is tried again only once in `RETRY_AFTER` milliseconds. */
const MAX_FAILURES = 3;
const RETRY_AFTER = 60_000;

type Attempt<T> = (bucket: Bucket, key: string, call: Cancellable) => Promise<T>;

/** Returns a probe's result. A result is cached for the driver's life, and a repeated failure for a minute. */
export async function probeOnce<T>(
  bucket: Bucket,
  subject: string,
  signal: AbortSignal | undefined,
  attempt: Attempt<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const probe = bucket.probes.get(subject) ?? start(bucket, subject, attempt);
  bucket.probes.set(subject, probe);
  probe.waiters++;
  try {
    return (await abortable(probe.result, signal)) as T;
  } catch (error) {
    probe.waiters--;
    if (probe.waiters === 0) {
      bucket.probes.delete(subject);
      probe.controller.abort(error);
      await probe.result.catch(() => undefined);
    }
    throw error;
  }
}

function start(bucket: Bucket, subject: string, attempt: Attempt<unknown>): Probe {
  const failed = bucket.failedProbes.get(subject);
  if (failed && failed.count >= MAX_FAILURES && Date.now() - failed.time < RETRY_AFTER) throw failed.error;

  const controller = new AbortController();
  const signals = [controller.signal, AbortSignal.timeout(TIMEOUT)];
  const result = abortingOnError(signals, (signal) => run(bucket, attempt, { signal })).catch((cause: Error) => {
    const error = new AcsError('storage_failed', `Could not test how the server treats ${subject}. ${cause?.message}`, {
      cause,
      retryable: !(cause instanceof AcsError) || cause.retryable,
    });
    if (!controller.signal.aborted)
      bucket.failedProbes.set(subject, { count: (failed?.count ?? 0) + 1, time: Date.now(), error });
    throw error;
  });
  return { result, controller, waiters: 0 };
}

async function run<T>(bucket: Bucket, attempt: Attempt<T>, call: Cancellable): Promise<T> {
  const key = `${SCRATCH_PREFIX}probe-${randomId()}`;
  const limited = withWriteRateLimit(bucket);
  const wasLimited = bucket.server.limitsWrites;
  try {
    return await attempt(limited, key, call).catch((error: unknown) => {
      // The probe itself may have revealed the rate limit. If so, try again with the writes spaced out.
      if (wasLimited || !bucket.server.limitsWrites) throw error;
      return attempt(limited, key, call);
    });
  } finally {
    await cleanUp((last) => deleteObject(limited, key, last), call);
  }
}
