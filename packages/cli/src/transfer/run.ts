// Works through the files of a folder, a few at a time and under one progress bar. A failure does not stop the rest.

import { asAcsError } from '@acs/format/errors';
import { Batch, type BatchOptions, type Result } from '../batch/batch.js';
import { formatProgress } from '../terminal/progress.js';

const SMALL_SIZE = 256 * 1024;

/** How the work on one file ended, unless it failed. */
export type Outcome = Pick<Result, 'status' | 'reason'>;

/** Passes a file's chunks on, and counts them as progress. */
export type Count = (chunks: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

/** The work on one file. */
export interface Transfer {
  key: string;
  /** What its line of output calls it. */
  place: string;
  /** Its share of the progress bar, in bytes. */
  size: number;
  run(count: Count): Promise<Outcome>;
}

/** Runs every transfer, and prints how many ended in each way. `usual` are the ways that are always shown. */
export async function runTransfers(
  transfers: Transfer[],
  usual: string[],
  options: BatchOptions,
  signal: AbortSignal,
): Promise<void> {
  const batch = new Batch({ placeOf: (key) => key, isMarkerOrState: () => false }, options);
  const total = transfers.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  let isStopped = false;

  async function runOne({ key, place, size, run }: Transfer): Promise<void> {
    let counted = 0;
    const add = (bytes: number): void => {
      counted += bytes;
      done += bytes;
    };
    const outcome = await run((chunks) => counting(chunks, add)).catch((error: unknown) => {
      signal.throwIfAborted();
      return { status: 'failed', error: asAcsError(error, 'storage_failed', 'The transfer') };
    });
    add(size - counted);
    await batch.record({ key, place, ...outcome }, outcome.status === 'skipped');
  }

  async function worker(queue: Iterable<Transfer>): Promise<void> {
    try {
      for (const transfer of queue) {
        signal.throwIfAborted();
        if (!isStopped) await runOne(transfer);
      }
    } catch (error) {
      isStopped = true;
      throw error;
    }
  }

  async function runAll(): Promise<void> {
    // Every worker gets to remove its unfinished file before an interruption ends the command.
    const ended = await Promise.allSettled(queuesOf(transfers, options.concurrency).map(worker));
    for (const one of ended) if (one.status === 'rejected') throw one.reason;
  }

  await batch.run(signal, runAll, total > 0 ? (seconds) => formatProgress(done, total, seconds) : undefined);
  await batch.printLines(batch.table(...usual));
}

/** One entry for each worker. Small files take little memory, so by default many more of them are in progress at once. */
function queuesOf(transfers: Transfer[], concurrency: number | undefined): Iterable<Transfer>[] {
  const shared = (some: Transfer[], workers: number): Iterable<Transfer>[] => Array(workers).fill(some.values());
  if (concurrency) return shared(transfers, concurrency);
  const small = transfers.filter(({ size }) => size <= SMALL_SIZE);
  const large = transfers.filter(({ size }) => size > SMALL_SIZE);
  return [...shared(small, 112), ...shared(large, 8)];
}

async function* counting(chunks: AsyncIterable<Uint8Array>, add: (bytes: number) => void): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    add(chunk.length);
    yield chunk;
  }
}
