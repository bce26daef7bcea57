import type { Cancellable } from '@acs/storage/driver';
import { abortingOnError } from '@acs/storage/driver';

/** How many requests that carry no bytes run at once. */
const BATCH = 8;

export function groupsOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, n) => items.slice(n * size, (n + 1) * size));
}

export async function inBatches<T, R>(
  items: readonly T[],
  options: Cancellable,
  work: (item: T, signal: AbortSignal) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  for (const batch of groupsOf(items, BATCH)) {
    results.push(
      ...(await abortingOnError(options.signal, (signal) => Promise.all(batch.map((item) => work(item, signal))))),
    );
  }
  return results;
}
