import { constants, createWriteStream, fstatSync, lstatSync, open } from 'node:fs';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { abortable } from '@acs/crypto/provider';
import { quote } from '@acs/format/errors';
import { explainSystemError, usageError } from '../errors.js';
import { standardOutput } from '../terminal/print.js';
import { hideProgress } from '../terminal/progress.js';
import { alreadyExists, checkDestination, checkHoldsNoKey, statOf } from './overwrite.js';
import { writeStaged } from './staged-file.js';

/** Chunks that arrive during one write go out together in the next, up to this many bytes. */
const BATCH_SIZE = 4 * 1024 * 1024;

/** Where a command writes. */
export interface OutputOptions {
  /** Standard output by default, unless that is a terminal. */
  output?: string;
  force?: boolean;
}

/** What a command writes. */
export interface Content {
  /** A secret's file is private to its owner. Ciphertext is kept off terminals. */
  kind: 'secret' | 'ciphertext';
  /** When the file was last changed, if it is not now. */
  modified?: Date;
  /** Called once the destination has been accepted. The chunks must not be reused. */
  open(): Promise<AsyncIterable<Uint8Array> | Iterable<Uint8Array>>;
}

/** Whether `path` is a name for standard output. */
export function isStandardOutput(path: string): boolean {
  return ['-', '/dev/stdout', '/dev/fd/1'].includes(path);
}

/** Writes a file that appears only once it is complete, or streams to standard output, a FIFO or a device. */
export async function writeOutput(options: OutputOptions, content: Content, signal: AbortSignal): Promise<void> {
  const { output: path = '-', force = false } = options;
  if (options.output === undefined && isatty(1))
    throw usageError('Give --output a file, or pipe the output. To show plaintext here, give -o -.');
  if (path === '') throw usageError('The output is empty. Give -o a path, or - for standard output.');
  const standard = isStandardOutput(path);
  const write = (fd: number): Promise<void> => abortable(writeContent(content, fd), signal);
  try {
    const stats = standard ? fstatSync(1, { bigint: true }) : statOf(path);
    checkDestination(path, stats);
    if (standard) return await write(1);
    await checkHoldsNoKey(path);
    const isBrokenLink = !stats && lstatSync(path, { throwIfNoEntry: false }) !== undefined;
    if ((stats?.isFile() || stats?.isBlockDevice() || isBrokenLink) && !force) throw alreadyExists(path);
    if (stats && !stats.isFile()) await write(await abortable(promisify(open)(path, constants.O_WRONLY), signal));
    else
      await writeStaged(
        path,
        { mode: content.kind === 'secret' ? 0o600 : 0o666, modified: content.modified, force, signal },
        write,
      );
  } catch (error) {
    throw explainSystemError(error, `Cannot write ${standard ? 'to standard output' : quote(path)}`);
  }
}

async function writeContent(content: Content, fd: number): Promise<void> {
  if (isatty(fd)) {
    if (content.kind === 'ciphertext')
      throw usageError('Ciphertext would garble the terminal. Give -o a file, or pipe it.');
    hideProgress();
  }
  const chunks = await content.open();
  // A failure waits until the verified bytes before it are written, so that a pipe gets all of them.
  let failure: { error: unknown } | undefined;
  async function* untilFailure(): AsyncGenerator<Uint8Array> {
    try {
      yield* chunks;
    } catch (error) {
      failure = { error };
    }
  }
  await pipeline(untilFailure, sinkFor(fd));
  if (failure) throw failure.error;
}

function sinkFor(fd: number): Writable {
  const stats = fstatSync(fd);
  // An inherited pipe may be non-blocking, which only process.stdout copes with. For files, a file stream is better.
  if (fd !== 1 || !(stats.isFIFO() || stats.isSocket() || isatty(fd))) {
    return createWriteStream('', { fd, autoClose: false, highWaterMark: BATCH_SIZE });
  }
  const stdout = standardOutput();
  return new Writable({
    highWaterMark: BATCH_SIZE,
    writev(batch, done) {
      stdout.cork();
      for (const [at, { chunk }] of batch.entries()) stdout.write(chunk, at === batch.length - 1 ? done : undefined);
      stdout.uncork();
    },
  });
}
