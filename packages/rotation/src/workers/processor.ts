import { AcsError } from '@acs/crypto';
import { ignore, sleep } from '@acs/crypto/internal';
import { checkInteger } from '@acs/format/errors';
import type { Storage } from '@acs/storage';
import { settingsOf } from '@acs/storage/internal';
import type { Processor, Queue } from 'bullmq';
import { walk } from '../walk/walk.js';
import { type BatchJob, checkSamePrefix, RunRecord } from './run-record.js';
import { type Hooks, type Result, visitorFor } from './task.js';

/** Options of `runProcessor`. What is done to each object is set by `enqueueRun`, not here. */
export interface ProcessorOptions extends Hooks {
  /** Objects in progress at once in each job: 8 by default. */
  concurrency?: number;
  /** Called with each result that this worker has counted. */
  onResult?: (result: Result) => unknown;
}

/**
 * Makes the function for a BullMQ `Worker` that works on a queue's run.
 *
 * @example
 * ```ts
 * const worker = new Worker(queue.name, runProcessor(queue, files), { connection });
 * ```
 */
export function runProcessor(queue: Queue, files: Storage, options: ProcessorOptions = {}): Processor<BatchJob, void> {
  const { concurrency = 8, onResult, decode, expectedSize, contentType, ...others } = options;
  // This throws for a wrapped storage, which every job would refuse.
  settingsOf(files);
  checkInteger(concurrency, 'concurrency', 1, 1024);
  const [other] = Object.keys(others);
  if (other) throw new AcsError('invalid_argument', `A worker takes no ${other}. Give a run's options to enqueueRun.`);

  return async ({ data: job, attemptsMade, opts }, _token, signal) => {
    const record = await RunRecord.of(queue);
    const run = await record.find();
    if (!run || run.id !== job.run) return;
    checkSamePrefix(run, files);
    const visit = visitorFor(files, run.task, { decode, expectedSize, contentType });
    const isLastTry = attemptsMade + 1 >= (opts.attempts ?? 1);
    let retryableError: AcsError | undefined;

    async function handleResult(result: Result): Promise<void> {
      if (result.status === 'failed' && result.error.retryable && !isLastTry) retryableError = result.error;
      else if (await record.countResult(job, result, failureOf(result))) await onResult?.(result);
    }
    const only = rateLimitedKeys(record, job, signal);
    await walk<Result>(files, { only, concurrency, signal, onResult: handleResult }, visit, ignore);
    // BullMQ delivers the job again after its backoff, and by then only these objects are pending.
    if (retryableError) throw retryableError;
  };
}

async function* rateLimitedKeys(record: RunRecord, job: BatchJob, signal?: AbortSignal): AsyncGenerator<string> {
  for (const key of await record.pending(job)) {
    const wait = await record.reserveStart(job);
    if (wait > 0) await sleep(wait, signal);
    yield key;
  }
}

function failureOf(result: Result): string | undefined {
  if (result.status !== 'failed') return undefined;
  const { code, message, retryable } = result.error;
  return JSON.stringify({ key: result.key, code, message, retryable });
}
