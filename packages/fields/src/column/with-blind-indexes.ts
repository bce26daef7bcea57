import { invalid, isAbsent } from '../checks.js';
import { columnCore } from './column.js';
import type { Column } from './types.js';

/**
 * Computes another library's slow blind indexes of some values without blocking the event loop, and then runs `work`. Until
 * that settles, writing or searching the column with those values computes nothing more. Our own indexes do not need it.
 *
 * @example
 * ```ts
 * const row = await withBlindIndexes(email, [address], () => encryptRow({ email: address }));
 * ```
 */
export async function withBlindIndexes<Value, Result>(
  column: Column<Value>,
  values: readonly (Value | null | undefined)[],
  work: () => Result | PromiseLike<Result>,
): Promise<Result> {
  const core = columnCore.of(column);
  if (!Array.isArray(values) || typeof work !== 'function')
    throw invalid('withBlindIndexes takes a column, a list of values and a function to run.');
  const releases: (() => void)[] = [];
  try {
    for (const value of values) {
      if (isAbsent(value)) continue;
      await core.foreignIndexes.precompute(value, 'search', releases).catch((cause: unknown) => {
        throw core.namedError(cause);
      });
    }
    return await work();
  } finally {
    for (const release of releases) release();
  }
}
