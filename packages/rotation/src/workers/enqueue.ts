import { AcsError } from '@acs/crypto';
import { sleep } from '@acs/crypto/internal';
import { checkInteger, printable, quote } from '@acs/format/errors';
import type { ListedObject, Storage } from '@acs/storage';
import type { JobsOptions, Queue } from 'bullmq';
import { fingerprintOf, SeenObjects } from '../audit/seen-objects.js';
import { storeDoubts } from '../walk/unlisted.js';
import { jobId, lostBatches } from './jobs.js';
import { type BatchJob, checkSamePrefix, type Run, RunRecord } from './run-record.js';
import { checkTask, type Task, visitorFor } from './task.js';

const POLL_MILLISECONDS = 100;

/** Options of `enqueueRun`: a task with its options, and rate limits. Only the limits may change when a run resumes. */
export type EnqueueOptions = Task & {
  /** The most objects that all workers together start in a second. By default there is no limit. */
  objectsPerSecond?: number;
  /** Objects in a job: 100 by default. */
  batchSize?: number;
  /** The listing pauses while this many jobs wait: 100 by default. */
  maxWaiting?: number;
  /** Tries for an object whose failure is retryable: 8 by default. */
  attempts?: number;
  /** The most milliseconds before the second try, doubled for each later one: 2,000 by default. */
  backoff?: number;
  /** Stops the listing. The workers go on with what is queued. */
  signal?: AbortSignal;
};

/**
 * Starts a run on a queue of its own, and resolves when every object is queued. Called again with the same task, it
 * queues lost batches again and goes on from where the listing stopped.
 *
 * @example
 * ```ts
 * await enqueueRun(queue, files, { task: 'rotate', objectsPerSecond: 500 });
 * ```
 */
export async function enqueueRun(queue: Queue, files: Storage, options: EnqueueOptions): Promise<void> {
  const {
    objectsPerSecond,
    batchSize = 100,
    maxWaiting = 100,
    attempts = 8,
    backoff = 2000,
    signal,
    ...rest
  } = options;
  const task = checkTask(rest);
  // This throws for options that every worker would refuse, before the task is stored.
  visitorFor(files, task);
  if (objectsPerSecond !== undefined) checkInteger(objectsPerSecond, 'objectsPerSecond', 1);
  checkInteger(batchSize, 'batchSize', 1, 5000);
  checkInteger(maxWaiting, 'maxWaiting', 1);
  const jobOptions: JobsOptions = {
    attempts: checkInteger(attempts, 'attempts', 1),
    backoff: { type: 'exponential', delay: checkInteger(backoff, 'backoff'), jitter: 0.5 },
    removeOnComplete: true,
    removeOnFail: false,
  };
  signal?.throwIfAborted();

  const record = await RunRecord.of(queue);
  const run = await record.begin(task, files);
  checkResumable(queue, run, task);
  checkSamePrefix(run, files);
  if (objectsPerSecond) await record.set(run.id, 'rate', objectsPerSecond);
  const add = (job: BatchJob): Promise<unknown> => queue.add(task.task, job, { ...jobOptions, jobId: jobId(job) });

  for (const job of await lostBatches(queue, record, run.id)) {
    await queue.remove(jobId(job));
    await add(job);
  }
  if (run.listingEnded) return;

  const { prefix } = task;
  const listsTwice = task.task === 'audit' && task.dependsOn !== undefined;
  const list = (after?: string): AsyncIterable<ListedObject> => files.list({ prefix, after, thorough: true, signal });
  let batch = run.batches;
  async function enqueue(listing: AsyncIterable<ListedObject>): Promise<void> {
    for await (const objects of inBatches(listing, batchSize)) {
      while ((await queue.count()) >= maxWaiting) await sleep(POLL_MILLISECONDS, signal);
      const job = { run: run.id, batch: batch++ };
      const keys = objects.map(({ key }) => key);
      // A crash before the job is added leaves a lost batch, which the next call finds.
      await record.open(job, keys);
      if (listsTwice) await record.append(run.id, 'seen', (await Promise.all(objects.map(fingerprintOf))).join());
      await add(job);
    }
  }

  if (task.task === 'audit' && run.batches === 0) {
    for (const doubt of await storeDoubts(files, { prefix, signal })) await record.append(run.id, 'doubts', doubt);
  }
  if (!run.listedOnce) await enqueue(list(run.cursor));
  if (listsTwice) {
    await record.set(run.id, 'listing', 'again');
    await enqueue((await loadSeenObjects(record)).newIn(list()));
  }
  await record.set(run.id, 'listing', 'ended');
}

/** Removes a queue's run from Redis with its totals, so that the queue can take another. An unfinished run stops. */
export async function clearRun(queue: Queue): Promise<void> {
  const record = await RunRecord.of(queue);
  const run = await record.find();
  const open = run ? await record.openBatches(run.id) : [];
  await record.clear(open);
  for (const job of open) await queue.remove(jobId(job));
}

function checkResumable(queue: Queue, run: Run, task: Task): void {
  const present = JSON.stringify(run.task);
  // Resuming a finished run would present its old totals as new.
  if (!run.finished && present === JSON.stringify(task)) return;
  const which = run.finished ? 'a finished run' : `a run with other options, ${printable(present)}`;
  throw new AcsError('conflict', `The queue ${quote(queue.name)} holds ${which}. Call clearRun, or use another queue.`);
}

async function loadSeenObjects(record: RunRecord): Promise<SeenObjects> {
  const seen = new SeenObjects();
  for await (const batch of record.readList('seen')) for (const text of batch.split(',')) seen.add(Number(text));
  return seen;
}

async function* inBatches<Item>(items: AsyncIterable<Item>, size: number): AsyncGenerator<Item[]> {
  const batch: Item[] = [];
  for await (const item of items) {
    batch.push(item);
    if (batch.length === size) yield batch.splice(0);
  }
  if (batch.length > 0) yield batch;
}
