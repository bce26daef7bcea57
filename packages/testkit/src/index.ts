// Test helpers that use web APIs only, so that the tests built on them run on every runtime.

export { type Dice, fuzz, unlessRefused } from './fuzz.js';

export const KiB = 1024;
export const MiB = 1024 * KiB;

/** Bytes that look random, and are the same for the same seed. */
export function sampleBytes(length: number, seed = 1): Uint8Array<ArrayBuffer> {
  const words = new Uint32Array(Math.ceil(length / 4));
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  for (let at = 0; at < words.length; at++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    words[at] = state;
  }
  return new Uint8Array(words.buffer, 0, length);
}

/** Decodes hex. */
export function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

/** The SHA-256 of some bytes, as hex. Comparing digests keeps tests of large files quick and their failures short. */
export async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new Uint8Array(bytes)));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Joins byte arrays. */
export function join(...parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** A copy with one bit changed. A negative position counts from the end. */
export function flip(bytes: Uint8Array, position: number, mask = 1): Uint8Array<ArrayBuffer> {
  const copy = new Uint8Array(bytes);
  copy[position < 0 ? bytes.length + position : position] = (bytes.at(position) ?? 0) ^ mask;
  return copy;
}

/** Yields `bytes` in pieces of the given sizes, over and over. */
export function* pieces(bytes: Uint8Array, ...sizes: number[]): Generator<Uint8Array> {
  for (let offset = 0, turn = 0; offset < bytes.length; turn++) {
    const size = sizes[turn % sizes.length] ?? bytes.length;
    yield bytes.subarray(offset, offset + size);
    offset += size;
  }
}

/** Reads a stream until it ends or fails, and returns its bytes with the error, if any. */
export async function readUntilError(
  stream: ReadableStream<Uint8Array>,
): Promise<{ bytes: Uint8Array; error?: unknown }> {
  const parts: Uint8Array[] = [];
  try {
    for await (const part of stream) parts.push(part);
    return { bytes: join(...parts) };
  } catch (error) {
    return { bytes: join(...parts), error };
  }
}

/** Reads a whole stream. */
export async function readAll(
  stream: ReadableStream<Uint8Array> | Promise<ReadableStream<Uint8Array>>,
): Promise<Uint8Array> {
  const { bytes, error } = await readUntilError(await stream);
  if (error) throw error;
  return bytes;
}

/** Gathers what an async iterable yields. */
export async function toArray<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Resolves after some milliseconds. */
export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** A stream that tells how far it was read, and whether it was cancelled. */
export interface WatchedStream {
  stream: ReadableStream<Uint8Array>;
  pulled: number;
  cancelled: boolean;
}

/** Streams `chunks`, and then ends, hangs, or fails with the given error. */
export function watchedStream(chunks: Iterable<Uint8Array>, after: 'end' | 'hang' | Error = 'end'): WatchedStream {
  const iterator = chunks[Symbol.iterator]();
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const next = iterator.next();
      if (!next.done) {
        watched.pulled += next.value.length;
        controller.enqueue(next.value);
      } else if (after === 'end') controller.close();
      else if (after !== 'hang') controller.error(after);
    },
    cancel() {
      watched.cancelled = true;
    },
  };
  const watched = { stream: new ReadableStream(source, { highWaterMark: 0 }), pulled: 0, cancelled: false };
  return watched;
}

/** The engines that this runtime can run. */
export const engines: ('webcrypto' | 'node')[] = globalThis.process?.getBuiltinModule?.('crypto')
  ? ['webcrypto', 'node']
  : ['webcrypto'];

/** Options that make fast-check try the same cases on every run. */
export const seeded = { seed: 20_261_221, numRuns: 60 };

/** What a call throws or rejects with. It is an error for the call to succeed. */
export async function failureOf(call: Promise<unknown> | (() => unknown)): Promise<unknown> {
  try {
    await (typeof call === 'function' ? call() : call);
  } catch (error) {
    return error;
  }
  throw new Error('The call succeeded, and should have failed.');
}

/** The code of the `AcsError` that a call fails with. Any other failure is rethrown. */
export async function codeOf(call: Promise<unknown> | (() => unknown)): Promise<string> {
  const error = await failureOf(call);
  if (error instanceof Error && error.name === 'AcsError' && 'code' in error) return String(error.code);
  throw error;
}

/** Waits until `condition` holds, for up to 20 seconds. */
export async function until(condition: () => unknown): Promise<void> {
  for (const deadline = Date.now() + 20_000; !(await condition()); await sleep(5)) {
    if (Date.now() > deadline) throw new Error(`Still not true: ${condition}`);
  }
}
