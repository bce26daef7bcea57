import { toBase64 } from '@acs/format/bytes';
import { invalid } from '../checks.js';
import { encodeValue } from './plaintext.js';
import type { Scheme } from './scheme.js';
import type { ForeignIndex } from './types.js';

/** Indexes that have been computed, by the id of their job. */
export type IndexCache = Map<string, string | null>;

/** The computation of one index for one value. */
interface Job {
  id: string;
  foreign: ForeignIndex;
  value: never;
}

/** A column's blind indexes that another library defines. They may be slow hashes, so they can be computed ahead. */
export class ForeignIndexes {
  /** The one that is written now comes first, if it is foreign. */
  readonly all: readonly ForeignIndex[];
  readonly #schemes: readonly Scheme[];
  /** Indexes that were computed ahead, each with the number of running calls that still need it. */
  readonly #precomputed = new Map<string, { text: string | null; users: number }>();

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

  /** Returns the indexes that rows may hold for a value. A repeated search passes the same `last`, to reuse them. */
  lookup(value: unknown, last: IndexCache = new Map()): string[] {
    const results = this.#jobs(value, 'search').map((job) => [job.id, last.get(job.id) ?? this.#compute(job)] as const);
    last.clear();
    for (const [id, text] of results) last.set(id, text);
    return results.flatMap(([, text]) => text ?? []);
  }

  /** Computes a value's indexes without blocking, and caches them until the functions added to `releases` are called. */
  async precompute(value: unknown, use: 'write' | 'search', releases: (() => void)[]): Promise<void> {
    for (const job of this.#jobs(value, use)) {
      const { id, foreign } = job;
      const text =
        this.#precomputed.has(id) || !foreign.indexAsync
          ? this.#compute(job)
          : checkIndexText(await foreign.indexAsync(job.value));
      const entry = this.#precomputed.get(id) ?? { text, users: 0 };
      entry.users++;
      this.#precomputed.set(id, entry);
      releases.push(() => {
        entry.users--;
        if (entry.users === 0) this.#precomputed.delete(id);
      });
    }
  }

  #compute({ id, foreign, value }: Job): string | null {
    const precomputed = this.#precomputed.get(id);
    return precomputed ? precomputed.text : checkIndexText(foreign.index(value));
  }

  #jobs(value: unknown, use: 'write' | 'search'): Job[] {
    const jobs = new Map<string, Job>();
    for (const [at, scheme] of this.#schemes.entries()) {
      const foreign = scheme.foreignIndex;
      if (!foreign || (at > 0 && use === 'write')) continue;
      // An earlier scheme inherits `normalize`, which the other library may never have applied.
      const isEarlier = foreign !== this.#schemes[0]?.foreignIndex;
      for (const one of isEarlier ? [scheme.normalize(value), value] : [scheme.normalize(value)]) {
        const id = `${this.all.indexOf(foreign)} ${toBase64(encodeValue(scheme.type, one, false))}`;
        jobs.set(id, { id, foreign, value: one as never });
      }
    }
    return [...jobs.values()];
  }
}

function checkIndexText(text: unknown): string | null {
  if (typeof text === 'string' || text === null) return text;
  throw invalid('Its blind index must give text or null.');
}
