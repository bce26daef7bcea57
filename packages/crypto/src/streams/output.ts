import { lengthOf } from '@acs/format/internal';
import type { Source } from '../types.js';
import { ignore } from './abort.js';
import { ByteReader } from './reader.js';
import { yieldIfBusy } from './yielding.js';

/** Returns the next chunks of some output, which the caller may keep, or `undefined` at its end. */
export type Producer = () => Promise<Uint8Array[] | undefined>;

/**
 * Bytes on their way to a caller, before they become a web stream, which costs more than decrypting a small file.
 * Closing `reader` ends them.
 */
export interface Output {
  reader: ByteReader;
  produce: Producer;
}

/** Work in progress on one segment. The promise is inside an object, because `yield` would otherwise await it. */
export interface Job {
  result: Uint8Array[] | Promise<Uint8Array[]>;
}

/** Keeps `concurrency` jobs under way, and returns their results in order. A slow source delays no finished result. */
export function inOrder(jobs: AsyncIterator<Job, void>, concurrency: number): Producer {
  const queue: ReturnType<Producer>[] = [];
  return async () => {
    while (queue.length < concurrency) {
      const result = jobs.next().then((job) => (job.done ? undefined : job.value.result));
      // A failure is thrown when its job reaches the front of the queue, unless the stream has ended by then.
      result.catch(ignore);
      queue.push(result);
    }
    const parts = await queue.shift();
    await yieldIfBusy(lengthOf(parts ?? []));
    return parts;
  };
}

/** Returns `first`, and then what `rest` gives. */
export function startingWith(first: Uint8Array, rest: Producer): Producer {
  let started = false;
  return async () => {
    if (started) return rest();
    started = true;
    return [first];
  };
}

/** A source's own bytes as output. They are copied, because the source may reuse them. */
export function outputOf(source: Source, signal?: AbortSignal): Output {
  const reader = ByteReader.from(source, signal);
  async function produce(): ReturnType<Producer> {
    const chunk = await reader.next(1 << 20);
    return chunk && [chunk.slice()];
  }
  return { reader, produce };
}

/** Reads output in pieces of any size. The two end together. */
export function readerOf({ reader, produce }: Output, signal?: AbortSignal): ByteReader {
  const outer = new ByteReader(chunksOf({ reader, produce }), signal);
  outer.onClose((reason) => reader.close(reason));
  return outer;
}

/** Yields output, and closes it however that ends. */
export async function* chunksOf({ reader, produce }: Output): AsyncGenerator<Uint8Array> {
  try {
    for (let parts = await produce(); parts; parts = await produce()) for (const part of parts) yield part;
  } catch (error) {
    reader.throwIfClosed();
    throw error;
  } finally {
    reader.close();
  }
}

/** Streams output on demand. The stream and the reader end together, whichever ends first. */
export function toStream({ reader, produce }: Output): ReadableStream<Uint8Array> {
  const source: UnderlyingDefaultSource<Uint8Array> = {
    start(controller) {
      reader.onClose((reason) => {
        if (reason !== undefined) controller.error(reason);
      });
    },
    pull: (controller) =>
      closingOnError(reader, async () => {
        // A pull that adds nothing is not repeated, so go on past empty segments.
        for (let parts = await produce(); parts; parts = await produce()) {
          const filled = parts.filter((part) => part.length > 0);
          for (const part of filled) controller.enqueue(part);
          if (filled.length > 0) return;
        }
        controller.close();
        reader.close();
      }),
    cancel: (reason) => reader.close(reason),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

/** Gathers all of some output, and closes the reader that fed it. */
export function toChunks(output: Output): Promise<Uint8Array[]> {
  return gather(output, (chunks) => chunks);
}

/** The same, as one array. */
export function toBytes(output: Output): Promise<Uint8Array<ArrayBuffer>> {
  return gather(output, (chunks) => wholeBuffer(chunks) ?? join(chunks));
}

async function gather<T>({ reader, produce }: Output, finish: (chunks: Uint8Array[]) => T | Promise<T>): Promise<T> {
  try {
    const all: Uint8Array[] = [];
    for (let parts = await produce(); parts; parts = await produce()) all.push(...parts);
    const result = await finish(all);
    reader.throwIfClosed();
    return result;
  } catch (error) {
    // Closing destroys the keys, so an error after an abort is a side effect. Throw the abort's reason instead.
    reader.throwIfClosed();
    throw error;
  } finally {
    reader.close();
  }
}

/** A lone array that fills its buffer needs no copy. A view of a larger buffer would give the caller other bytes too. */
function wholeBuffer([only, ...others]: Uint8Array[]): Uint8Array<ArrayBuffer> | undefined {
  return others.length === 0 && only && only.length === only.buffer.byteLength
    ? (only as Uint8Array<ArrayBuffer>)
    : undefined;
}

async function join(parts: Uint8Array[]): Promise<Uint8Array<ArrayBuffer>> {
  const joined = new Uint8Array(lengthOf(parts));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
    const turn = yieldIfBusy(part.length);
    if (turn) await turn;
  }
  return joined;
}

/** Reads all that is left of a source into one array, and closes it. */
export async function readAll(source: Source, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  return toBytes(outputOf(source, signal));
}

/** Runs `work`, and closes the reader if it fails. */
export async function closingOnError<T>(reader: ByteReader, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    reader.close(error);
    throw error;
  }
}

/** Passes on only `length` bytes, after the first `skip`. With `toEnd` it still reads, and so verifies, the rest. */
export function slicing(produce: Producer, skip: number, length: number, toEnd: boolean): Producer {
  let position = 0;
  return async () => {
    if (!toEnd && position >= skip + length) return undefined;
    return (await produce())?.map((part) => {
      const start = position;
      position += part.length;
      return part.subarray(Math.max(0, skip - start), Math.max(0, skip + length - start));
    });
  };
}
