// Moves bytes into and out of open files.

import type { FileHandle } from 'node:fs/promises';
import { AcsError } from '@acs/storage/driver';
import { onDisk } from './file-system.js';

const BLOCK_SIZE = 512 * 1024;
const MAX_BATCH_CHUNKS = 1024;

/** Reads `length` bytes at `position`, or fewer at the end of the file. */
export async function readAt(handle: FileHandle, position: number, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let filled = 0;
  while (filled < length) {
    const { bytesRead } = await handle.read(bytes, filled, length - filled, position + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return bytes.subarray(0, filled);
}

/** Streams a part of a file, one block ahead of its reader, and closes the file however the stream ends. */
export function streamOf(
  handle: FileHandle,
  start: number,
  end: number,
  signal: AbortSignal | undefined,
): ReadableStream<Uint8Array> {
  let position = start;
  async function nextBlock(): Promise<Uint8Array> {
    const block = await readAt(handle, position, Math.min(BLOCK_SIZE, end - position));
    if (block.length === 0) throw new AcsError('truncated', 'The file was cut short while it was being read.');
    position += block.length;
    return block;
  }
  return new ReadableStream({
    async pull(controller) {
      try {
        if (position < end) controller.enqueue(await onDisk('Reading the file', signal, nextBlock));
        if (position < end) return;
      } catch (error) {
        await handle.close();
        throw error;
      }
      await handle.close();
      controller.close();
    },
    cancel: () => handle.close(),
  });
}

/** Writes all of `body`. Chunks are gathered into batches, and one is written while the next is produced. */
export async function writeAll(
  handle: FileHandle,
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  signal: AbortSignal | undefined,
): Promise<void> {
  let batch: Uint8Array[] = [];
  let size = 0;
  let writing = Promise.resolve();
  for await (const chunk of body) {
    signal?.throwIfAborted();
    if (chunk.length > 0) batch.push(chunk);
    size += chunk.length;
    if (size < BLOCK_SIZE && batch.length < MAX_BATCH_CHUNKS) continue;
    await writing;
    writing = writeBatch(handle, batch);
    // A failure is thrown by the next `await writing`, and must not count as unhandled until then.
    writing.catch(() => undefined);
    batch = [];
    size = 0;
  }
  await writing;
  await writeBatch(handle, batch);
}

/** A disk that is filling up writes part of a batch without an error, and fails only when it is given the rest. */
async function writeBatch(handle: FileHandle, batch: Uint8Array[]): Promise<void> {
  for (let rest = batch; rest.length > 0; ) {
    let { bytesWritten } = await handle.writev(rest);
    if (bytesWritten === 0) throw new Error('The disk takes no more bytes.');
    rest = rest.flatMap((chunk) => {
      const unwritten = chunk.subarray(bytesWritten);
      bytesWritten -= chunk.length - unwritten.length;
      return unwritten.length > 0 ? [unwritten] : [];
    });
  }
}
