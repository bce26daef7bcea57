// Fuzzes by mutating valid samples, since random input rarely passes a parser's first check.

/** The random choices of one case, all decided by its seed. */
export class Dice {
  readonly seed: number;
  /** What `mutate` has returned, to show if the case fails. */
  readonly inputs: (string | Uint8Array)[] = [];
  #state: number;

  constructor(seed: number) {
    this.seed = seed;
    this.#state = seed;
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * limit);
  }

  pick<T>(list: readonly T[]): T {
    return list[this.below(list.length)] as T;
  }

  /** A copy with a few flips, cuts, splices, repeats or false lengths. Splices come from it or from `others`. */
  mutate(sample: string, others?: readonly string[]): string;
  mutate(sample: Uint8Array, others?: readonly Uint8Array[]): Uint8Array;
  mutate(sample: string | Uint8Array, others: readonly (string | Uint8Array)[] = []): string | Uint8Array {
    const isText = typeof sample === 'string';
    let units = unitsOf(sample);
    for (let edits = this.pick([1, 1, 1, 2, 2, 3, 6]); edits > 0; edits--) {
      const at = this.below(units.length + 1);
      const [removed, added] = this.#edit(units, at, isText, others.length > 0 ? this.pick(others) : sample);
      units = units.slice(0, at).concat(added, units.slice(at + removed));
    }
    const mutant = isText ? units.map((unit) => String.fromCharCode(unit)).join('') : Uint8Array.from(units);
    this.inputs.push(mutant);
    return mutant;
  }

  /** How many units to remove at `at`, and what to put there. */
  #edit(units: number[], at: number, isText: boolean, other: string | Uint8Array): [number, number[]] {
    const span = (): number => 1 + this.below(this.pick([1, 4, 16, 64, units.length]));
    switch (this.pick(['flip', 'flip', 'cut', 'end', 'splice', 'splice', 'repeat', 'mark', 'length'])) {
      case 'flip':
        return [1, [(units[at] ?? 0) ^ (1 << this.below(8))]];
      case 'cut':
        return [span(), []];
      case 'end':
        return [units.length, []];
      case 'splice': {
        // A piece from the same offset of a similar sample lands on the same field.
        const from = this.pick([0, at, this.below(other.length)]);
        const piece = unitsOf(other.slice(from, from + span()));
        return [this.pick([0, piece.length]), piece];
      }
      case 'repeat': {
        const piece = units.slice(at, at + span());
        const count = Math.min(this.pick([1, 1, 2, 20, 200]), Math.ceil(4096 / (piece.length + 1)));
        return [0, Array(count).fill(piece).flat()];
      }
      case 'mark':
        return [this.below(2), [this.pick(MARKS)]];
      default: {
        const width = this.pick([1, 2, 4]);
        const edges = [0, 1, units.length - at - width, 256 ** width / 2 - 1, 256 ** width / 2, 256 ** width - 1];
        const length = Math.max(0, this.pick(edges));
        if (isText) return [this.below(2), unitsOf(String(this.pick([length, -length, 2 ** 53, 1e21])))];
        const bytes = Array.from({ length: width }, (_, index) => (length >>> (8 * index)) & 0xff);
        return [width, this.below(2) ? bytes : bytes.reverse()];
      }
    }
  }
}

function unitsOf(sample: string | Uint8Array): number[] {
  return typeof sample === 'string' ? sample.split('').map((unit) => unit.charCodeAt(0)) : [...sample];
}

/** Characters that mean something to some parser. */
const MARKS = unitsOf('\0\t\n\r "\'`#$%&*+,-./:;<=>?@[\\]{|}!~\x85\xa0é\u2028\ufeff\ud800');

const FIRST_SEED = 20_261_221;
const MAX_CASE_MILLISECONDS = 5000;
const MAX_MEMORY = 768 * 1024 * 1024;

/**
 * Checks the same `cases` on every run. Under `npm run fuzz` it starts from another seed and goes on until its time is
 * up, and a case also fails if it is slow or leaves the process large.
 */
export async function fuzz(cases: number, check: (dice: Dice) => unknown): Promise<void> {
  const { ACS_FUZZ_SEED: given, ACS_FUZZ_SECONDS: seconds } = globalThis.process?.env ?? {};
  const first = Number(given ?? FIRST_SEED);
  const end = Date.now() + Number(seconds) * 1000;
  for (let done = 0; seconds ? done === 0 || Date.now() < end : done < cases; done++) {
    const dice = new Dice(first + done);
    const start = Date.now();
    try {
      await check(dice);
      if (seconds) checkCost(Date.now() - start);
    } catch (cause) {
      const inputs = dice.inputs.map((input) => JSON.stringify(typeof input === 'string' ? input : [...input]));
      const replay = `Replay it with: npm run fuzz -- --seed ${dice.seed} --seconds 0`;
      throw new Error([`A case failed: ${cause}`, replay, ...inputs].join('\n').slice(0, 4000), { cause });
    }
    // Lets timers and finalizers run, as they would between a server's requests.
    if (seconds && done % 500 === 0) await new Promise((resolve) => setTimeout(resolve));
  }
}

function checkCost(milliseconds: number): void {
  const memory = globalThis.process.memoryUsage.rss();
  if (milliseconds > MAX_CASE_MILLISECONDS || memory > MAX_MEMORY)
    throw new Error(`It took ${milliseconds} ms, and the process holds ${memory} bytes.`);
}

/** What a call returns, or `undefined` if it fails with an `AcsError`. Any other failure is rethrown. */
export async function unlessRefused<T>(call: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await call();
  } catch (error) {
    if (error instanceof Error && error.name === 'AcsError') return undefined;
    throw error;
  }
}
