import { AcsError } from '@acs/crypto';
import { abortable } from '@acs/crypto/internal';
import { type Stopwatch, startStopwatch } from './stopwatch.js';

/** Milliseconds that a call may take. */
const TIMEOUT = 30_000;

/**
 * Milliseconds after which others stop counting on a call. A Worker drops a request's I/O and timers when that request
 * ends, and a call that it began then never settles.
 */
const PATIENCE = globalThis.navigator?.userAgent === 'Cloudflare-Workers' ? 3000 : 2 * TIMEOUT;

/** Work that any number of callers wait for. One of them giving up does not stop it. */
export class SharedCall<T> {
  /** The time since it began. */
  readonly age: Stopwatch = startStopwatch();
  readonly #result: Promise<T>;
  readonly #ended: Promise<true>;
  #hasEnded = false;

  constructor(work: (signal: AbortSignal) => Promise<T>) {
    const controller = new AbortController();
    const message = `The key store or the key service gave no answer in ${TIMEOUT} ms.`;
    const timer = setTimeout(
      () => controller.abort(new AcsError('key_provider_failed', message, { retryable: true })),
      TIMEOUT,
    );
    const end = (): true => {
      clearTimeout(timer);
      this.#hasEnded = true;
      return true;
    };
    this.#result = abortable(work(controller.signal), controller.signal);
    this.#ended = this.#result.then(end, end);
  }

  /** Whether it is still worth waiting for. */
  get isUnderWay(): boolean {
    return !this.#hasEnded && this.age() < PATIENCE;
  }

  /** Waits for its result. Anyone but the caller that began it asks `ends` first. */
  result(signal: AbortSignal | undefined): Promise<T> {
    return abortable(this.#result, signal);
  }

  /** Resolves to `true` when it ends, or to `false` when it is no longer worth waiting for. */
  ends(signal: AbortSignal | undefined): Promise<boolean> {
    let timer: ReturnType<typeof setTimeout>;
    const stalled = new Promise<false>((resolve) => {
      timer = setTimeout(resolve, Math.max(0, PATIENCE - this.age()) + 1, false);
    });
    return abortable(Promise.race([this.#ended, stalled]), signal).finally(() => clearTimeout(timer));
  }
}
