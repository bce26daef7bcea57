import type { TenantRecord } from '../store/record.js';
import type { Stopwatch } from './stopwatch.js';

/** A record in memory. */
export interface Entry {
  record: TenantRecord;
  version: string;
  /** The time since its last fetch and unwrap began. Finding the record unchanged does not reset it. */
  age: Stopwatch;
  /** How many calls to `refresh` had been made when it was last fetched. */
  epoch: number;
}

/** The records in memory: at most `max`, apart from those that are held, and none that is older than `ttl`. */
export class Entries {
  /** Least recently used first. A name with no entry is a tenant that is known to exist. */
  readonly #entries = new Map<string, Entry | undefined>();
  /** Tenants that are not evicted, each with its number of holders. */
  readonly #held = new Map<string, number>();
  readonly #ttl: number;
  readonly #max: number;
  #nextSweep = 0;

  constructor(ttl: number, max: number) {
    this.#ttl = ttl;
    this.#max = max;
  }

  /** A tenant's entry, unless it has expired. */
  get(tenant: string): Entry | undefined {
    const entry = this.#entries.get(tenant);
    if (!entry || entry.age() >= this.#ttl) return undefined;
    this.#entries.delete(tenant);
    this.#entries.set(tenant, entry);
    return entry;
  }

  /** Whether a record of this tenant has been seen, as far as memory reaches. */
  hasSeen(tenant: string): boolean {
    return this.#entries.has(tenant);
  }

  set(tenant: string, entry: Entry): void {
    this.#entries.delete(tenant);
    this.#entries.set(tenant, entry);
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= this.#max + this.#held.size) break;
      if (!this.#held.has(oldest)) this.#entries.delete(oldest);
    }
    this.#scheduleSweep();
  }

  /** Forgets a tenant's keys, but not that it exists. */
  drop(tenant: string): void {
    if (this.#entries.has(tenant)) this.#entries.set(tenant, undefined);
  }

  /** Keeps a tenant from being evicted, until the returned function is called. */
  hold(tenant: string): () => void {
    this.#held.set(tenant, (this.#held.get(tenant) ?? 0) + 1);
    return () => {
      const others = (this.#held.get(tenant) ?? 1) - 1;
      if (others > 0) this.#held.set(tenant, others);
      else this.#held.delete(tenant);
    };
  }

  isHeld(tenant: string): boolean {
    return this.#held.has(tenant);
  }

  /** Expired keys are never used. This also takes them out of an idle server's memory. */
  #scheduleSweep(): void {
    if (Date.now() < this.#nextSweep) return;
    this.#nextSweep = Date.now() + this.#ttl;
    const timer = setTimeout(() => this.#sweep(), this.#ttl);
    // Where a timer would keep the process or the request alive, there is none.
    if (timer.unref) timer.unref();
    else clearTimeout(timer);
  }

  #sweep(): void {
    this.#nextSweep = 0;
    for (const [tenant, entry] of this.#entries) {
      if (entry && entry.age() < this.#ttl) this.#scheduleSweep();
      else this.drop(tenant);
    }
  }
}
