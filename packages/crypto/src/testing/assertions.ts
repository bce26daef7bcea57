import { AcsError, type ErrorCode } from '@acs/format';
import { describeError } from '@acs/format/errors';

/** One test of a published suite, for any test runner. `run` rejects if the behaviour is wrong. */
export interface Check {
  name: string;
  run(): Promise<void>;
}

/** Fails a check unless `condition` holds. */
export function assert(condition: unknown, expected: string): asserts condition {
  if (!condition) throw new Error(`Expected ${expected}.`);
}

/** Fails a check unless `work` rejects with one of these codes, or with this very error. */
export async function rejects(work: Promise<unknown>, ...expected: (ErrorCode | Error)[]): Promise<void> {
  const outcome = await work.then(
    () => 'success',
    (error: unknown) => error,
  );
  const matches = (one: ErrorCode | Error): boolean =>
    one === outcome || (outcome instanceof AcsError && outcome.code === one);
  if (expected.some(matches)) return;
  throw new Error(`Expected a rejection with ${expected.join(' or ')}, but got: ${describeError(outcome)}`, {
    cause: outcome,
  });
}
