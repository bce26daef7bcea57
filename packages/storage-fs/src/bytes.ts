// Moves bytes into and out of open files.

import { AcsError } from '@acs/storage/driver';
import { FILE_MODE, onDisk } from './file-system.js';
import { OpenFile } from './open-file.js';

/** The most that is read at once, and the least that is written at once. */
export const BLOCK_SIZE: number = 512 * 1024;
const MAX_BATCH_CHUNKS = 1024;

/** What is written to a file. */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Closes the file of a stream that was dropped, neither read to its end nor cancelled. */
const abandoned = new FinalizationRegistry<OpenFile>((handle) => handle.close().catch(() => undefined));

/** Reads `length` bytes at `position`, or fewer at the end of the file. */
export async function readAt(handle: OpenFile, position: number, length: number): Promise<Uint8Array> {
  // Not zeroed, since zeroing takes as long as reading. What a short read leaves is never returned.
  const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
  let filled = 0;
  while (filled < length) {
    const bytesRead = await handle.read(filled === 0 ? bytes : bytes.subarray(filled), position + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return filled === length ? bytes : bytes.slice(0, filled);
}

/** The error for a file that has fewer bytes than it had when it was opened. */
export function cutShort(): AcsError {
  return new AcsError('truncated', 'The file was cut short while it was being read.');
}

/** Streams a part of a file, one block ahead of its reader, and closes the file however the stream ends. */
export function streamOf(
  handle: OpenFile,
  start: number,
  end: number,
  signal: AbortSignal | undefined,
): ReadableStream<Uint8Array> {
  let position = start;
  async function nextBlock(): Promise<Uint8Array> {
    const block = await readAt(handle, position, Math.min(BLOCK_SIZE, end - position));
    if (block.length === 0) throw cutShort();
    position += block.length;
    return block;
  }
  const stream = new ReadableStream<Uint8Array>({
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
  abandoned.register(stream, handle);
  return stream;
}

/** Makes a new file, whose content is durable when this resolves. */
export async function createFile(path: string, body: Chunks): Promise<void> {
  const handle = await OpenFile.open(path, 'wx', FILE_MODE);
  try {
    await writeAll(handle, body, undefined);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/**
 * Writes all of `body`. Chunks are gathered into batches, and one is written while the next is produced. Returns the
 * chunks if they all went in one batch.
 */
export async function writeAll(
  handle: OpenFile,
  body: Chunks,
  signal: AbortSignal | undefined,
): Promise<Uint8Array[] | undefined> {
  let batch: Uint8Array[] = [];
  let size = 0;
  let writing: Promise<void> | undefined;
  try {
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
  } catch (error) {
    // Nothing may be written after this call has ended.
    await writing?.catch(() => undefined);
    throw error;
  }
  await writing;
  await writeBatch(handle, batch);
  return writing ? undefined : batch;
}

/** A disk that is filling up writes part of a batch without an error, and fails only when it is given the rest. */
async function writeBatch(handle: OpenFile, batch: Uint8Array[]): Promise<void> {
  for (let rest = batch; rest.length > 0; ) {
    let bytesWritten = await handle.write(rest);
    if (bytesWritten === 0) throw new Error('The disk takes no more bytes.');
    rest = rest.flatMap((chunk) => {
      const unwritten = chunk.subarray(bytesWritten);
      bytesWritten -= chunk.length - unwritten.length;
      return unwritten.length > 0 ? [unwritten] : [];
    });
  }
}
