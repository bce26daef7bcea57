import { AcsError } from '@acs/format';
import { asBytes, utf8 } from '@acs/format/bytes';
import { kindOf } from '@acs/format/internal';
import type { Source } from '../types.js';
import { ignore } from './abort.js';

type Step = { done?: boolean; value?: unknown };

/** Any kind of source, behind one interface. */
export interface Input {
  /** Its size in bytes, where that is known beforehand. */
  size?: number;
  /** All its bytes, if they are in memory. There is then nothing to read. */
  bytes?: Uint8Array;
  next(): Step | Promise<Step>;
  /** Releases it, even while a `next` is waiting. */
  close(reason: unknown): unknown;
}

/** The parts of a Node stream that its iterator does not cover. */
interface NodeStream {
  on?(event: 'error' | 'readable', listener: () => void): unknown;
  off?(event: 'readable', listener: () => void): unknown;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  resume?(): unknown;
  readableFlowing?: unknown;
  destroy?(): unknown;
  method?: unknown;
  /** Set by busboy on a file that passed its size limit. The stream then ends as if it were whole. */
  truncated?: unknown;
  /** Set on a request whose client left. Over HTTP/2 that, too, ends the stream without an error. */
  aborted?: unknown;
}

/** Whether `value` is a `Blob` or a `File`, from any realm. */
export function isBlob(value: unknown): value is Blob {
  return kindOf(value) === 'Blob' || kindOf(value) === 'File';
}

export function notBytes(what: string, value: unknown): AcsError {
  return new AcsError('invalid_argument', `${what}, not ${kindOf(value)}.`);
}

/**
 * A source that calls `next` until it gives `undefined`. Use it in the place of a generator that would be declared inside a
 * function: V8 makes a new prototype for each of those, which is slow.
 */
export function pulling(next: () => Promise<Uint8Array | undefined>): AsyncIterable<Uint8Array> {
  return new Pulling(next);
}

class Pulling implements AsyncIterableIterator<Uint8Array> {
  readonly #pull: () => Promise<Uint8Array | undefined>;

  constructor(pull: () => Promise<Uint8Array | undefined>) {
    this.#pull = pull;
  }

  async next(): Promise<IteratorResult<Uint8Array, undefined>> {
    const value = await this.#pull();
    return value ? { done: false, value } : { done: true, value };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}

export function openSource(source: Source): Input {
  const bytes = typeof source === 'string' ? utf8(source) : asBytes(source);
  if (bytes) return { size: bytes.length, bytes, next: () => ({ done: true }), close: ignore };
  if (isBlob(source)) return { size: source.size, ...fromWebStream(source.stream()) };
  const candidate: object = Object(source);
  if ('getReader' in candidate) return fromWebStream(source as ReadableStream<Uint8Array>);
  if (Symbol.asyncIterator in candidate) return fromAsyncIterable(source as AsyncIterable<Uint8Array>);
  if (Symbol.iterator in candidate) return fromIterator((source as Iterable<Uint8Array>)[Symbol.iterator]());
  throw notBytes('A source must be a string, bytes, a Blob, a stream or an iterable of bytes', source);
}

function fromIterator(iterator: Iterator<unknown> | AsyncIterator<unknown>): Input {
  return { next: () => iterator.next(), close: () => iterator.return?.() };
}

function fromWebStream(stream: ReadableStream<Uint8Array>): Input {
  if (stream.locked) throw new AcsError('invalid_argument', 'The source stream is already being read.');
  const reader = stream.getReader();
  return { next: () => reader.read(), close: (reason) => reader.cancel(reason) };
}

function fromAsyncIterable(source: AsyncIterable<Uint8Array> & NodeStream): Input {
  const isRequest = typeof source.method === 'string';
  const input = fromIterator(
    (isRequest && source.iterator?.({ destroyOnReturn: false })) || source[Symbol.asyncIterator](),
  );
  // An error before the first read would end the process. The iterator still reports it.
  source.on?.('error', ignore);
  // A stream that has another consumer would flow on until the first read. With this, that consumer sees what is read here.
  if (source.readableFlowing) source.on?.('readable', ignore);
  let hasBegun = false;
  async function next(): Promise<Step> {
    hasBegun = true;
    const step = await input.next();
    if (step.done) checkWhole(source);
    return step;
  }
  async function close(reason: unknown): Promise<void> {
    if (!isRequest) source.destroy?.();
    await input.close(reason);
    // A server's request is drained, since its connection must carry the error response, and perhaps the next request.
    if (!isRequest) return;
    source.off?.('readable', ignore);
    if (hasBegun) source.resume?.();
  }
  return { next: 'on' in source || 'truncated' in source ? next : input.next, close };
}

function checkWhole({ truncated, aborted }: NodeStream): void {
  if (truncated === true)
    throw new AcsError(
      'truncated',
      "The source says that it was truncated. Check the form parser's limit on file size.",
    );
  if (aborted === true) throw new AcsError('truncated', 'The client left before it had sent everything.');
}
