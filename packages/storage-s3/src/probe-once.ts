// Runs a probe for all the calls that need its answer, on a scratch key of its own.

import { AcsError, abortable, abortingOnError, cleanUp, randomId, SCRATCH_PREFIX } from '@acs/storage/driver';
import type { Bucket, Probe } from './bucket.js';
import { deleteObject } from './operations.js';
import { paced } from './pace.js';

/** Milliseconds for a probe. It serves many calls, so it stops early only when all of them have given up. */
const TIMEOUT = 60_000;

/** After this many failures in a row, a probe is tried again only once in `RETRY_AFTER` milliseconds. */
const MAX_FAILURES = 3;
const RETRY_AFTER = 60_000;

export interface Call {
  signal: AbortSignal;
}

type Attempt<T> = (bucket: Bucket, key: string, call: Call) => Promise<T>;

/** An answer is remembered for good. A repeated failure is remembered for a while. */
export async function probeOnce<T>(
  bucket: Bucket,
  subject: string,
  signal: AbortSignal | undefined,
  attempt: Attempt<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const probe = bucket.probes.get(subject) ?? start(bucket, subject, attempt);
  bucket.probes.set(subject, probe);
  probe.askers++;
  try {
    return (await abortable(probe.answer, signal)) as T;
  } catch (error) {
    if (--probe.askers === 0) {
      bucket.probes.delete(subject);
      probe.controller.abort(error);
      await probe.answer.catch(() => undefined);
    }
    throw error;
  }
}

function start(bucket: Bucket, subject: string, attempt: Attempt<unknown>): Probe {
  const failed = bucket.failedProbes.get(subject);
  if (failed && failed.count >= MAX_FAILURES && Date.now() - failed.time < RETRY_AFTER) throw failed.error;

  const controller = new AbortController();
  const signals = [controller.signal, AbortSignal.timeout(TIMEOUT)];
  const answer = abortingOnError(signals, (signal) => run(bucket, attempt, { signal })).catch((cause: Error) => {
    const error = new AcsError('storage_failed', `Could not test how the server treats ${subject}. ${cause?.message}`, {
      cause,
      retryable: !(cause instanceof AcsError) || cause.retryable,
    });
    if (!controller.signal.aborted)
      bucket.failedProbes.set(subject, { count: (failed?.count ?? 0) + 1, time: Date.now(), error });
    throw error;
  });
  return { answer, controller, askers: 0 };
}

async function run<T>(bucket: Bucket, attempt: Attempt<T>, call: Call): Promise<T> {
  const key = `${SCRATCH_PREFIX}probe-${randomId()}`;
  const place = paced(bucket);
  const wasPaced = bucket.server.limitsWrites;
  try {
    return await attempt(place, key, call).catch((error: unknown) => {
      // The probe itself may be what showed that writes must be spaced out.
      if (wasPaced || !bucket.server.limitsWrites) throw error;
      return attempt(place, key, call);
    });
  } finally {
    await cleanUp((last) => deleteObject(place, key, last), call);
  }
}
