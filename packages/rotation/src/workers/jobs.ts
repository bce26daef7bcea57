import type { Queue } from 'bullmq';
import type { BatchJob, RunRecord } from './run-record.js';

/** BullMQ ignores a job whose id it already has, so a batch is never queued twice. */
export function jobId({ run, batch }: BatchJob): string {
  return `${run}-${batch}`;
}

/** The batches that have objects left and no job that will process them. */
export async function lostBatches(queue: Queue, record: RunRecord, run: string): Promise<BatchJob[]> {
  const open = await record.openBatches(run);
  const states = await Promise.all(open.map((job) => queue.getJobState(jobId(job))));
  // A job that has finished meanwhile is gone too, but its batch is no longer open.
  const stillOpen = new Set((await record.openBatches(run)).map(jobId));
  return open.filter((job, at) => stillOpen.has(jobId(job)) && (states[at] === 'failed' || states[at] === 'unknown'));
}
