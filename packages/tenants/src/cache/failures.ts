import { type Stopwatch, startStopwatch } from './stopwatch.js';

/** After this many failures in a row, a tenant is tried only once in `RETRY_AFTER` milliseconds. */
const MAX_FAILURES = 3;
const RETRY_AFTER = 1000;

/** Keeps the traffic of a tenant whose key is revoked from becoming as many calls to the key service. */
export class Failures {
  /** Oldest first. */
  readonly #failures = new Map<string, { count: number; error: unknown; age: Stopwatch }>();
  readonly #max: number;

  constructor(max: number) {
    this.#max = max;
  }

  /** Runs `work`, or throws its last error if it is too soon for another try. */
  async limit<T>(tenant: string, work: () => Promise<T>): Promise<T> {
    const last = this.#failures.get(tenant);
    if (last && last.count >= MAX_FAILURES && last.age() < RETRY_AFTER) throw last.error;
    try {
      const result = await work();
      this.forget(tenant);
      return result;
    } catch (error) {
      this.forget(tenant);
      this.#failures.set(tenant, { count: (last?.count ?? 0) + 1, error, age: startStopwatch() });
      if (this.#failures.size > this.#max) this.forget(this.#failures.keys().next().value as string);
      throw error;
    }
  }

  /** Lets the next try through. */
  forget(tenant: string): void {
    this.#failures.delete(tenant);
  }
}
