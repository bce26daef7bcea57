import { AcsError } from '@acs/crypto';
import type { Storage } from '@acs/storage';
import type { Queue } from 'bullmq';
import type { AuditResult } from '../audit/inspect.js';
import { type AuditReport, AuditTotals } from '../audit/report.js';
import { changeReport } from '../change/change-all.js';
import type { MigrateReport } from '../change/migrate-types.js';
import type { RotateReport } from '../change/rotate.js';
import type { Failed } from '../walk/types.js';
import { storeDoubts } from '../walk/unlisted.js';
import { lostBatches } from './jobs.js';
import { checkSamePrefix, type Run, RunRecord } from './run-record.js';

type Report =
  | { task: 'rotate'; report: RotateReport }
  | { task: 'migrate'; report: MigrateReport }
  | { task: 'audit'; report: AuditReport };

/** How far a run has come, with the report that its task returns on one machine. */
export type RunTotals = Report & {
  /** Whether the listing has ended and every object is counted. */
  finished: boolean;
  /** Objects listed so far. */
  listed: number;
  /** Objects counted so far, each once. */
  done: number;
  /** Batches whose job failed or was removed. Call `enqueueRun` again to queue them again. */
  lostBatches: number;
  /** Reads the objects that have failed and will not be tried again. */
  failures(): AsyncIterable<Failed>;
};

/** Reads the totals of a queue's run, at any time and from any machine. */
export async function runTotals(queue: Queue, files: Storage): Promise<RunTotals> {
  const record = await RunRecord.of(queue);
  const run = await record.read();
  checkSamePrefix(run, files);
  const { finished, listed, done } = run;
  // While the listing goes on, its newest batch may be about to get its job.
  const queuedBatches = run.listingEnded ? run.batches : run.batches - 1;
  const lost = (await lostBatches(queue, record, run.id)).filter(({ batch }) => batch < queuedBatches);

  async function* failures(): AsyncGenerator<Failed> {
    for await (const text of record.readList('failed')) {
      const { key, code, message, retryable } = JSON.parse(text);
      yield { key, status: 'failed', error: new AcsError(code, message, { retryable }) };
    }
  }
  return { ...(await reportOf(run, record, files)), finished, listed, done, lostBatches: lost.length, failures };
}

async function reportOf({ task, kinds, finished }: Run, record: RunRecord, files: Storage): Promise<Report> {
  const scope = { prefix: task.prefix, thorough: finished };
  if (task.task === 'audit') {
    const totals = new AuditTotals();
    for (const { result, objects } of kinds) totals.add(result as AuditResult, objects);
    const doubts = finished ? await storeDoubts(files, scope) : ['The run is not finished.'];
    for await (const earlier of record.readList('doubts')) doubts.push(earlier);
    return { task: 'audit', report: totals.report(files, task, doubts) };
  }
  const tally = new Map<string, number>();
  for (const { result, objects } of kinds) tally.set(result.status, (tally.get(result.status) ?? 0) + objects);
  return task.task === 'rotate'
    ? { task: 'rotate', report: await changeReport(files, 'rotated', tally, scope) }
    : { task: 'migrate', report: await changeReport(files, 'migrated', tally, scope) };
}
