import { abortingOnError, type Cancellable } from '@acs/storage/driver';

/** How many requests that carry no bytes run at once. */
const BATCH_SIZE = 8;

/** Splits `items` into groups of at most `size`. */
export function groupsOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, n) => items.slice(n * size, (n + 1) * size));
}

/** Runs `work` on a few items at a time, and returns the results in order. One failure aborts the rest. */
export async function inBatches<T, R>(
  items: readonly T[],
  options: Cancellable,
  work: (item: T, signal: AbortSignal) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  for (const batch of groupsOf(items, BATCH_SIZE)) {
    const run = (signal: AbortSignal): Promise<R[]> => Promise.all(batch.map((item) => work(item, signal)));
    results.push(...(await abortingOnError(options.signal, run)));
  }
  return results;
}
