import type { Source } from '@acs/crypto';
import { ByteReader } from '@acs/crypto/internal';

/** Reads a body in pieces. The bytes that a call returns are valid only until the next call. */
export interface BodyReader extends AsyncIterable<Uint8Array> {
  /** The next bytes, at most `max` of them, or `undefined` at the end. */
  next(max?: number): Promise<Uint8Array | undefined>;
  /** The next `length` bytes, or fewer at the end. */
  take(length: number): Promise<Uint8Array>;
  /** Like `take`, but leaves the bytes to be read again. */
  peek(length: number): Promise<Uint8Array>;
  /** Runs `cleanup` when the reader closes. */
  onClose(cleanup: (reason: unknown) => void): void;
  /** Releases the body. A read that is waiting rejects with `reason`. */
  close(reason?: unknown): void;
}

/** Reads any kind of stream or iterable. Close the reader when you are done; aborting `signal` closes it too. */
export function bodyReader(body: Source, signal?: AbortSignal): BodyReader {
  return new ByteReader(body, signal);
}
