import { AcsError } from '@acs/crypto';
import { ignore, sleep } from '@acs/crypto/internal';
import { checkInteger } from '@acs/format/errors';
import type { Storage } from '@acs/storage';
import type { Processor, Queue } from 'bullmq';
import { walk } from '../walk.js';
import { type BatchJob, Ledger } from './ledger.js';
import { type Hooks, type Result, visiting } from './task.js';

/** Options of `runProcessor`. All that decides what is done to an object comes from the run. */
export interface ProcessorOptions extends Hooks {
  /** Objects in progress at once in each job: 8 by default. */
  concurrency?: number;
  /** Is given each result that this worker has counted. */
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
  checkInteger(concurrency, 'concurrency', 1, 1024);
  const [other] = Object.keys(others);
  if (other) throw new AcsError('invalid_argument', `A worker takes no ${other}. Give a run's options to enqueueRun.`);

  return async ({ data: job, attemptsMade, opts }, _token, signal) => {
    const ledger = await Ledger.of(queue);
    const run = await ledger.find();
    if (!run || run.id !== job.run) return;
    const visit = visiting(files, run.task, { decode, expectedSize, contentType });
    const isLastTry = attemptsMade + 1 >= (opts.attempts ?? 1);
    let passing: AcsError | undefined;

    async function record(result: Result): Promise<void> {
      if (result.status === 'failed' && result.error.retryable && !isLastTry) passing = result.error;
      else if (await ledger.settle(job, result, failureOf(result))) await onResult?.(result);
    }
    const only = paced(ledger, job, signal);
    await walk<Result>(files, { only, concurrency, signal, onResult: record }, visit, ignore);
    // BullMQ delivers the job again after its backoff, and by then only these objects are pending.
    if (passing) throw passing;
  };
}

async function* paced(ledger: Ledger, job: BatchJob, signal: AbortSignal | undefined): AsyncGenerator<string> {
  for (const key of await ledger.pending(job)) {
    const wait = await ledger.turn(job);
    if (wait > 0) await sleep(wait, signal);
    yield key;
  }
}

function failureOf(result: Result): string | undefined {
  if (result.status !== 'failed') return undefined;
  const { code, message, retryable } = result.error;
  return JSON.stringify({ key: result.key, code, message, retryable });
}
