// A column's blind indexes that another library defines. They may be slow hashes, so they can be computed ahead.

import { toBase64 } from '@acs/format/bytes';
import { encodeValue } from './plaintext.js';
import { invalid, type Scheme } from './scheme.js';
import type { ForeignIndex } from './types.js';

/** Indexes that have been computed, by the id of their job. */
export type Computed = Map<string, string | null>;

/** One index of one value. */
interface Job {
  id: string;
  by: ForeignIndex;
  value: never;
}

export class ForeignIndexes {
  /** The one that is written now comes first, if it is foreign. */
  readonly all: readonly ForeignIndex[];
  readonly #schemes: readonly Scheme[];
  /** What was computed ahead, for each piece of work that is still running. */
  readonly #held = new Map<string, { text: string | null; holders: number }>();

  /** The first scheme is the current one. */
  constructor(schemes: readonly Scheme[]) {
    this.#schemes = schemes;
    this.all = [...new Set(schemes.flatMap(({ foreignIndex }) => foreignIndex ?? []))];
  }

  /** What to store for a value. */
  index(value: unknown): string | null {
    const [job] = this.#jobs(value, 'write');
    return job ? this.#compute(job) : null;
  }

  /** What rows may hold for a value. A search that is repeated passes the same `last`, which keeps the latest results. */
  lookup(value: unknown, last: Computed = new Map()): string[] {
    const results = this.#jobs(value, 'search').map((job) => [job.id, last.get(job.id) ?? this.#compute(job)] as const);
    last.clear();
    for (const [id, text] of results) last.set(id, text);
    return results.flatMap(([, text]) => text ?? []);
  }

  /** Computes a value's indexes without blocking. They are kept until the functions that it adds to `releases` are called. */
  async hold(value: unknown, use: 'write' | 'search', releases: (() => void)[]): Promise<void> {
    for (const job of this.#jobs(value, use)) {
      const { id, by } = job;
      const text = this.#held.has(id) || !by.indexAsync ? this.#compute(job) : checked(await by.indexAsync(job.value));
      const entry = this.#held.get(id) ?? { text, holders: 0 };
      entry.holders++;
      this.#held.set(id, entry);
      releases.push(() => {
        if (--entry.holders === 0) this.#held.delete(id);
      });
    }
  }

  #compute({ id, by, value }: Job): string | null {
    const held = this.#held.get(id);
    return held ? held.text : checked(by.index(value));
  }

  #jobs(value: unknown, use: 'write' | 'search'): Job[] {
    const jobs = new Map<string, Job>();
    for (const [at, scheme] of this.#schemes.entries()) {
      const by = scheme.foreignIndex;
      if (!by || (at > 0 && use === 'write')) continue;
      // An earlier scheme inherits `normalize`, which the other library may never have applied.
      const isEarlier = by !== this.#schemes[0]?.foreignIndex;
      for (const one of isEarlier ? [scheme.normalize(value), value] : [scheme.normalize(value)]) {
        const id = `${this.all.indexOf(by)} ${toBase64(encodeValue(scheme.type, one, false))}`;
        jobs.set(id, { id, by, value: one as never });
      }
    }
    return [...jobs.values()];
  }
}

function checked(text: unknown): string | null {
  if (typeof text === 'string' || text === null) return text;
  throw invalid('Its blind index must give text or null.');
}
