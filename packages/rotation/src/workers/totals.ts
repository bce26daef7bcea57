import { AcsError } from '@acs/crypto';
import type { Storage } from '@acs/storage';
import type { Queue } from 'bullmq';
import { type AuditReport, Findings } from '../findings.js';
import type { AuditResult } from '../inspect.js';
import type { MigrateReport } from '../migrate.js';
import { changeReport } from '../replace.js';
import type { RotateReport } from '../rotate.js';
import { doubtsOfStore } from '../unlisted.js';
import type { Failed } from '../walk.js';
import { lostBatches } from './jobs.js';
import { Ledger, type Run } from './ledger.js';

type Report =
  | { task: 'rotate'; report: RotateReport }
  | { task: 'migrate'; report: MigrateReport }
  | { task: 'audit'; report: AuditReport };

/** How far a run has come, with the report that its task gives on one machine. */
export type RunTotals = Report & {
  /** Whether the listing has ended and every object is counted. */
  finished: boolean;
  /** Objects listed so far. */
  listed: number;
  /** Objects counted so far, each once. */
  done: number;
  /** Batches whose job failed or was removed. Call `enqueueRun` again to queue them anew. */
  lostBatches: number;
  /** Reads the objects that have failed for good. */
  failures(): AsyncIterable<Failed>;
};

/** Reads the totals of a queue's run, at any time and from any machine. */
export async function runTotals(queue: Queue, files: Storage): Promise<RunTotals> {
  const ledger = await Ledger.of(queue);
  const run = await ledger.read();
  const { finished, listed, done } = run;
  // While the listing goes on, its newest batch may be about to get its job.
  const due = run.listingEnded ? run.batches : run.batches - 1;
  const lost = (await lostBatches(queue, ledger, run.id)).filter(({ batch }) => batch < due);

  async function* failures(): AsyncGenerator<Failed> {
    for await (const text of ledger.kept('failed')) {
      const { key, code, message, retryable } = JSON.parse(text);
      yield { key, status: 'failed', error: new AcsError(code, message, { retryable }) };
    }
  }
  return { ...(await reportOf(run, ledger, files)), finished, listed, done, lostBatches: lost.length, failures };
}

async function reportOf({ task, kinds, finished }: Run, ledger: Ledger, files: Storage): Promise<Report> {
  const scope = { prefix: task.prefix, thorough: finished };
  if (task.task === 'audit') {
    const findings = new Findings();
    for (const { result, objects } of kinds) findings.add(result as AuditResult, objects);
    const doubts = finished ? await doubtsOfStore(files, scope) : ['The run is not finished.'];
    for await (const earlier of ledger.kept('doubts')) doubts.push(earlier);
    return { task: 'audit', report: findings.report(task, doubts) };
  }
  const tally = new Map<string, number>();
  for (const { result, objects } of kinds) tally.set(result.status, (tally.get(result.status) ?? 0) + objects);
  return task.task === 'rotate'
    ? { task: 'rotate', report: await changeReport(files, 'rotated', tally, scope) }
    : { task: 'migrate', report: await changeReport(files, 'migrated', tally, scope) };
}
