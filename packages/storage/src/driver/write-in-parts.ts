import { AcsError } from '@acs/crypto';
import { abortingOnError, ByteReader } from '@acs/crypto/internal';
import { checkInteger } from '@acs/format/errors';
import { undoingOnError } from './clean-up.js';
import type { Multipart, Upload, WriteOptions, Written } from './types.js';

const MiB = 1024 * 1024;

/** How a driver sends large objects. It holds about `partSize * (concurrency + 1)` bytes for each. */
export interface PartOptions {
  /** Bytes in a part, and the most that is sent in a single request: 8 MiB by default. It grows for huge objects. */
  partSize?: number;
  /** Parts in flight at once: 4 by default. */
  concurrency?: number;
}

/** A store's two ways to take an object. */
export interface PartStore extends Required<PartOptions> {
  multipart: Multipart;
  /** Stores a small object in one request. */
  writeWhole(key: string, bytes: Uint8Array, options: WriteOptions): Promise<Written>;
  /** Whether the parts of a very long stream must stay the same size. */
  equalParts?: boolean;
}

/** Checks a user's options against a store's limits, and fills in the defaults. */
export function partOptions(options: PartOptions, minPartSize: number): Required<PartOptions> {
  return {
    partSize: checkInteger(options.partSize ?? 8 * MiB, 'partSize', minPartSize, 2000 * MiB),
    concurrency: checkInteger(options.concurrency ?? 4, 'concurrency', 1, 64),
  };
}

/** A driver's `write`: one request for a small body, and otherwise an upload in parts that is aborted if it fails. */
export async function writeInParts(
  store: PartStore,
  key: string,
  body: AsyncIterable<Uint8Array>,
  options: WriteOptions,
): Promise<Written> {
  const reader = new ByteReader(body, options.signal);
  try {
    if ((options.size ?? 0) <= store.partSize) {
      const start = await reader.peek(store.partSize + 1);
      if (start.length <= store.partSize) return await store.writeWhole(key, start, options);
    }
    const { contentType, metadata } = options;
    const upload = { key, id: await store.multipart.begin(key, options), contentType, metadata };
    return await undoingOnError(
      (call) => store.multipart.abort(upload, call),
      async () => {
        const receipts = await abortingOnError(options.signal, (signal) =>
          sendParts(store, upload, reader, options.size, signal),
        );
        return store.multipart.complete(upload, receipts, options);
      },
    );
  } finally {
    reader.close();
  }
}

async function sendParts(
  store: PartStore,
  upload: Upload,
  reader: ByteReader,
  size: number | undefined,
  signal: AbortSignal,
): Promise<string[]> {
  const receipts: string[] = [];
  const sending = new Set<Promise<void>>();
  const spare: Uint8Array[] = [];

  async function send(number: number, buffer: Uint8Array, length: number): Promise<void> {
    receipts[number - 1] = await store.multipart.writePart(upload, number, buffer.subarray(0, length), { signal });
    spare.push(buffer);
  }

  for (let number = 1; (await reader.peek(1)).length > 0; number++) {
    const length = sizeOfPart(store, number, size);
    const reused = spare.pop();
    const buffer = reused?.length === length ? reused : new Uint8Array(length);
    const filled = await fill(buffer, reader);
    while (sending.size >= store.concurrency) await Promise.race(sending);
    reader.throwIfClosed();
    // A part that fails closes the reader with its error, which also ends a wait for a slow source.
    const sent: Promise<void> = send(number, buffer, filled)
      .catch((error: unknown) => reader.close(error))
      .finally(() => sending.delete(sent));
    sending.add(sent);
  }
  // A part that failed may have left the set already, so the reader is checked for its error even if the set is empty.
  do {
    if (sending.size > 0) await Promise.race(sending);
    reader.throwIfClosed();
  } while (sending.size > 0);
  return receipts;
}

async function fill(buffer: Uint8Array, reader: ByteReader): Promise<number> {
  let filled = 0;
  while (filled < buffer.length) {
    const chunk = await reader.next(buffer.length - filled);
    if (!chunk) break;
    buffer.set(chunk, filled);
    filled += chunk.length;
  }
  return filled;
}

function sizeOfPart(
  { multipart: { maxParts }, partSize, equalParts }: PartStore,
  number: number,
  size: number | undefined,
): number {
  if (number > maxParts) {
    throw new AcsError('limit_exceeded', `The object needs more than ${maxParts} parts.`, {
      fix: { option: 'partSize', advice: 'Give its size, or raise partSize.' },
    });
  }
  if (size !== undefined) return Math.max(partSize, Math.ceil(size / maxParts));
  if (equalParts) return partSize;
  // A stream of unknown length uses `partSize` for half of the part numbers, and then doubles the size ten times.
  const doublings = Math.max(0, Math.ceil((number - maxParts / 2) / (maxParts / 20)));
  return Math.min(partSize * 2 ** doublings, 4000 * MiB);
}
