import { type BigIntStats, close, closeSync, fstatSync, open, read, readSync } from 'node:fs';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { AcsError } from '@acs/crypto';
import { ByteReader } from '@acs/crypto/internal';
import { abortable } from '@acs/crypto/provider';
import { quote } from '@acs/format/errors';
import { explainSystemError, usageError } from '../errors.js';
import { ignore } from '../ignore.js';
import { hideProgress } from '../terminal/progress.js';
import { protect } from './overwrite.js';

const READ_SIZE = 2 * 1024 * 1024;
const SMALL_FILE_SIZE = 16 * 1024;
/** A large buffer begins 16 bytes into a page. On AMD's processors the kernel copies four times slower to just there. */
const BUFFER_OFFSET = 2048 - 16;
const readInto = promisify(read);

/** A file or a pipe, ready to be read once. */
export interface Input {
  /** A chunk's buffer is reused, so it is valid only until the next chunk is requested. */
  chunks: AsyncIterable<Uint8Array>;
  /** Known for a regular file. */
  size: number | undefined;
}

let standardInputTaken = false;

/** Whether `path` is a name for standard input. */
export function isStandardInput(path: string): boolean {
  return ['-', '/dev/stdin', '/dev/fd/0'].includes(path);
}

/** The path to read for an argument that may be left out in a pipe. */
export function inputPath(given: string | undefined): string {
  if (given === undefined && isatty(0)) throw usageError('Name the file to read, or pipe it in.');
  return given ?? '-';
}

/** Opens a path, or standard input for `-`, and keeps it from being overwritten. `name` is what errors call it. */
export async function openInput(path: string, signal: AbortSignal, name = quote(path)): Promise<Input> {
  const failure = `Cannot read ${name}`;
  try {
    const standard = isStandardInput(path);
    const fd = standard ? takeStandardInput() : await abortable(promisify(open)(path, 'r'), signal);
    const stats = fstatSync(fd, { bigint: true });
    if (stats.isDirectory()) throw new AcsError('invalid_argument', `${failure}: it is a folder. Name a file in it.`);
    protect(stats);
    if (isatty(fd)) hideProgress();
    // Standard input may be part-way through its file, and the files under /proc claim to be empty.
    const size = stats.isFile() && !standard && stats.size > 0 ? Number(stats.size) : undefined;
    return { chunks: withExplainedErrors(await chunksOf(fd, stats), failure), size };
  } catch (error) {
    throw explainSystemError(error, failure);
  }
}

/** Reads up to `limit` bytes of an input, and closes it. */
export function readAtMost({ chunks }: Input, limit: number, signal: AbortSignal): Promise<Uint8Array> {
  const reader = new ByteReader(chunks, signal);
  return reader.take(limit).finally(() => reader.close());
}

function takeStandardInput(): number {
  if (standardInputTaken) throw usageError('Standard input can be read only once. Give the key or the file by path.');
  standardInputTaken = true;
  return 0;
}

// A plain read of a pipe cannot be cancelled, and would keep a command that has failed waiting for the writer.
async function chunksOf(fd: number, stats: BigIntStats): Promise<AsyncIterable<Uint8Array>> {
  // Buffers no larger than the file, since a folder may have many thousands.
  const size = Number(stats.size);
  if (stats.isFile() && size > 0 && size <= SMALL_FILE_SIZE) return readSmall(fd, size);
  if (stats.isFile()) return readAhead(fd, Math.min(READ_SIZE, Math.max(SMALL_FILE_SIZE, size)));
  if (stats.isBlockDevice()) return readAhead(fd);
  if (fd === 0) return process.stdin;
  if (!stats.isFIFO()) return readAhead(fd);
  const { Socket } = await import('node:net');
  return new Socket({ fd, writable: false }).on('error', ignore);
}

/** For a small file, the trips to the thread pool would cost more than the reads. */
async function* readSmall(fd: number, size: number): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(size);
  try {
    for (let count = readSync(fd, buffer); count > 0; count = readSync(fd, buffer)) yield buffer.subarray(0, count);
  } finally {
    if (fd !== 0) closeSync(fd);
  }
}

/** Fills one of two buffers while the other is in use. */
async function* readAhead(fd: number, size = READ_SIZE): AsyncGenerator<Uint8Array> {
  function fill(buffer: Buffer): Promise<Uint8Array> {
    const filled = readInto(fd, buffer, 0, size, null).then(({ bytesRead }) => buffer.subarray(0, bytesRead));
    // Avoids an unhandled rejection. The error is thrown when this chunk is awaited.
    filled.catch(ignore);
    return filled;
  }
  const buffers: [Buffer, Buffer] = [newBuffer(size), newBuffer(size)];
  let next = fill(buffers[0]);
  try {
    for (let chunk = await next; chunk.length > 0; chunk = await next) {
      buffers.reverse();
      next = fill(buffers[0]);
      yield chunk;
    }
  } finally {
    await next.catch(ignore);
    if (fd !== 0) close(fd, ignore);
  }
}

function newBuffer(size: number): Buffer {
  return Buffer.allocUnsafe(BUFFER_OFFSET + size).subarray(BUFFER_OFFSET);
}

async function* withExplainedErrors(chunks: AsyncIterable<Uint8Array>, failure: string): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks;
  } catch (error) {
    throw explainSystemError(error, failure);
  }
}
