import { AcsError } from '@acs/format';
import { asBytes, concat } from '@acs/format/bytes';
import { asAcsError } from '@acs/format/errors';
import type { Source } from '../types.js';
import { ignore, onAbort } from './abort.js';
import { type Input, notBytes, openSource } from './source.js';

const EMPTY: Uint8Array = new Uint8Array(0);
const MIN_FEED_SIZE = 32 * 1024;

/**
 * Reads any source in pieces of the size that the caller wants. The bytes that it returns are valid only until the
 * next call, since they are a view of the source's own chunk or of a reused buffer. Its creator must close it.
 */
export class ByteReader implements AsyncIterable<Uint8Array> {
  readonly #input: Input;
  readonly #cleanups: ((reason: unknown) => void)[] = [];
  #unread = EMPTY;
  #gathered = EMPTY;
  #received = 0;
  #ended = false;
  #closed: { reason: unknown } | undefined;
  #interrupt: ((reason: unknown) => void) | undefined;
  #controller: AbortController | undefined;

  /** Aborting `signal` closes the reader, and a read that is waiting rejects with its reason. */
  constructor(source: Source, signal?: AbortSignal) {
    this.#input = openSource(source);
    const { bytes } = this.#input;
    if (bytes) this.#receive(bytes, true);
    this.closeOn(signal);
  }

  /** Like the constructor, but a source that is a reader already is not wrapped in another. */
  static from(source: Source, signal?: AbortSignal): ByteReader {
    if (!(source instanceof ByteReader)) return new ByteReader(source, signal);
    source.closeOn(signal);
    return source;
  }

  /** Aborts when the reader closes. A signal is slow to make and to abort, so it exists only once it is asked for. */
  get signal(): AbortSignal {
    if (!this.#controller) {
      const controller = new AbortController();
      this.#controller = controller;
      this.onClose((reason) => controller.abort(reason));
    }
    return this.#controller.signal;
  }

  /** The source's size, where that is known beforehand. */
  get size(): number | undefined {
    return this.#input.size;
  }

  get isClosed(): boolean {
    return this.#closed !== undefined;
  }

  /** The next bytes, at least one and at most `max`, or `undefined` at the end. */
  async next(max = Infinity): Promise<Uint8Array | undefined> {
    return (await this.#fill()) ? this.#advance(max) : undefined;
  }

  /** The next `length` bytes, or fewer at the end. Memory is allocated as bytes arrive, since `length` may be untrusted. */
  async take(length: number): Promise<Uint8Array> {
    let filled = 0;
    while (filled < length && (await this.#fill())) {
      const piece = this.#advance(length - filled);
      if (piece.length === length || (filled === 0 && this.#received === this.size)) return piece;
      this.#reserve(filled + piece.length, length);
      this.#gathered.set(piece, filled);
      filled += piece.length;
    }
    return this.#gathered.subarray(0, filled);
  }

  /**
   * Passes up to `length` bytes to `use` without copying them, and returns how many. It stops early at small chunks,
   * which are cheaper to join with `take`. Without `use` it reads nothing.
   */
  async feed(length: number, use: ((piece: Uint8Array) => void) | undefined): Promise<number> {
    let fed = 0;
    while (use && fed < length && (await this.#fill()) && (fed === 0 || this.#unread.length >= MIN_FEED_SIZE)) {
      const piece = this.#advance(length - fed);
      use(piece);
      fed += piece.length;
    }
    return fed;
  }

  /** Like `take`, but leaves the bytes to be read again. */
  async peek(length: number): Promise<Uint8Array> {
    const bytes = await this.peekAtLeast(length);
    return bytes.length > length ? bytes.subarray(0, length) : bytes;
  }

  /** Like `peek`, but also returns whatever else has arrived. */
  async peekAtLeast(length: number): Promise<Uint8Array> {
    if ((await this.#fill()) && this.#unread.length < length) this.putBack(await this.take(length));
    return this.#unread;
  }

  /** Makes `bytes` the next to be read. */
  putBack(bytes: Uint8Array): void {
    this.#unread = concat([bytes, this.#unread]);
  }

  /** Closes the reader when `signal` aborts. */
  closeOn(signal: AbortSignal | undefined): void {
    if (signal) this.onClose(onAbort(signal, (reason) => this.close(reason)));
  }

  /** Runs `cleanup` when the reader closes, at once if it has. */
  onClose(cleanup: (reason: unknown) => void): void {
    if (this.#closed) cleanup(this.#closed.reason);
    else this.#cleanups.push(cleanup);
  }

  /** Throws the reason for which the reader was closed, if it was. */
  throwIfClosed(): void {
    if (this.#closed) throw closedError(this.#closed.reason);
  }

  /** Releases the source. It does not wait for one that hangs. */
  close(reason?: unknown): void {
    if (this.#closed) return;
    this.#closed = { reason };
    this.#interrupt?.(closedError(reason));
    if (!this.#ended) (async () => this.#input.close(reason))().catch(ignore);
    for (const cleanup of this.#cleanups) cleanup(reason);
  }

  // The reader closes when the loop ends. This is not a generator, because its `return` would wait for a pending read.
  [Symbol.asyncIterator](): AsyncIterator<Uint8Array, undefined> {
    const finish = async (): Promise<IteratorReturnResult<undefined>> => {
      this.close();
      return { done: true, value: undefined };
    };
    return {
      next: async () => ((await this.#fill()) ? { done: false, value: this.#advance(this.#unread.length) } : finish()),
      return: finish,
    };
  }

  #advance(max: number): Uint8Array {
    const unread = this.#unread;
    const isAll = max >= unread.length;
    this.#unread = isAll ? EMPTY : unread.subarray(max);
    return isAll ? unread : unread.subarray(0, max);
  }

  #reserve(needed: number, limit: number): void {
    if (needed <= this.#gathered.length) return;
    const larger = new Uint8Array(Math.min(limit, Math.max(needed, 2 * this.#gathered.length)));
    larger.set(this.#gathered);
    this.#gathered = larger;
  }

  /** Makes sure that a byte is buffered, and returns `false` at the end of the source. It waits only if it must. */
  #fill(): boolean | Promise<boolean> {
    this.throwIfClosed();
    return this.#unread.length > 0 || (!this.#ended && this.#refill());
  }

  async #refill(): Promise<boolean> {
    do {
      const { done, value } = await this.#pull();
      this.#interrupt = undefined;
      this.throwIfClosed();
      const chunk = done ? EMPTY : asBytes(value);
      if (!chunk) throw notBytes('Each chunk of a source must be bytes', value);
      this.#receive(chunk, done === true);
    } while (this.#unread.length === 0 && !this.#ended);
    return this.#unread.length > 0;
  }

  #receive(chunk: Uint8Array, isLast: boolean): void {
    this.#ended = isLast;
    this.#received += chunk.length;
    this.#unread = chunk;
  }

  #pull(): Promise<{ done?: boolean; value?: unknown }> {
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      (async () => resolve(await this.#input.next()))().catch((error) =>
        reject(asAcsError(error, 'storage_failed', 'Reading the source')),
      );
    });
  }
}

function closedError(reason: unknown): unknown {
  return reason ?? new AcsError('invalid_argument', 'The stream has been closed.');
}
