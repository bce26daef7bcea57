import { acrossCopies } from '../../across-copies.js';
import type { Mapping } from '../mapping.js';

/** What a custom type and `matches` need from the build in progress. Building is synchronous, so there is only one. */
export interface BuildContext {
  encode(mapping: Mapping, value: unknown): unknown;
  /** Returns a placeholder's value, or `PENDING` if the statement is not yet being run. */
  placeholderValue(mapping: Mapping, name: string): unknown;
}

const active = acrossCopies<{ context?: BuildContext }>('drizzle.context', {});

/** Returns the build in progress. There is none if the database was not passed to `withEncryption`, and then it throws. */
export function contextFor(mapping: Mapping): BuildContext {
  return active.context ?? mapping.refuseUnguarded();
}

/** Runs `work` with `inner` as the build in progress. */
export function withContext<T>(inner: BuildContext, work: () => T): T {
  const outer = active.context;
  active.context = inner;
  try {
    return work();
  } finally {
    active.context = outer;
  }
}
