import { abortable, ignore } from '../streams/abort.js';

interface Entry {
  key: Promise<Uint8Array>;
  /** Stops the unwrap once nobody waits for it. */
  controller: AbortController;
  readers: number;
  /** Unset until the key has arrived. */
  expires?: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** Unwrapped data keys, bounded in number and age. Readers of one file share an unwrap; failures are not kept. */
export class KeyCache {
  /** In order of use, least recent first. */
  readonly #entries = new Map<string, Entry>();
  readonly #ttl: number;
  readonly #max: number;

  constructor(ttl: number, max: number) {
    this.#ttl = ttl;
    this.#max = max;
  }

  /** Returns a copy of the key for `id`, for the caller to zero. */
  async get(
    id: string,
    unwrap: (signal: AbortSignal) => Promise<Uint8Array>,
    signal?: AbortSignal,
  ): Promise<Uint8Array> {
    signal?.throwIfAborted();
    const entry = this.#fresh(id) ?? this.#start(id, unwrap);
    entry.readers++;
    this.#entries.delete(id);
    this.#entries.set(id, entry);
    for (const [oldId, old] of this.#entries) {
      if (this.#entries.size <= this.#max) break;
      this.#evict(oldId, old);
    }
    try {
      return (await abortable(entry.key, signal)).slice();
    } finally {
      entry.readers--;
      const abandoned = entry.readers === 0 && entry.expires === undefined;
      if (abandoned || this.#entries.get(id) !== entry) this.#evict(id, entry);
    }
  }

  #fresh(id: string): Entry | undefined {
    const entry = this.#entries.get(id);
    // Timers do not run while an edge runtime sleeps, so the time is checked here too.
    if (entry?.expires === undefined || entry.expires > Date.now()) return entry;
    this.#evict(id, entry);
    return undefined;
  }

  #start(id: string, unwrap: (signal: AbortSignal) => Promise<Uint8Array>): Entry {
    const controller = new AbortController();
    const entry: Entry = { key: unwrap(controller.signal), controller, readers: 0 };
    entry.key.then(
      () => {
        if (this.#entries.get(id) !== entry) return;
        entry.expires = Date.now() + this.#ttl;
        entry.timer = setTimeout(() => this.#evict(id, entry), this.#ttl);
        entry.timer.unref?.();
      },
      () => this.#evict(id, entry),
    );
    return entry;
  }

  /** Forgets an entry. If it still has readers, the last of them calls this again, which zeroes the key. */
  #evict(id: string, entry: Entry): void {
    if (this.#entries.get(id) === entry) this.#entries.delete(id);
    clearTimeout(entry.timer);
    if (entry.readers > 0) return;
    if (entry.expires === undefined) entry.controller.abort();
    entry.key.then((key) => key.fill(0), ignore);
  }
}
