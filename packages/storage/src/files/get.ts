import { AcsError, type Context } from '@acs/crypto';
import {
  closingOnError,
  decryptOutput,
  ignore,
  type Output,
  openRanges,
  outputOf,
  type RangeReader,
  readSpan,
} from '@acs/crypto/internal';
import { resolveRange } from '@acs/format';
import { checkInteger, quote } from '@acs/format/errors';
import { checkContext, checkExpectedSize } from '@acs/format/internal';
import type { Settings } from '../settings.js';
import { mergeContexts } from '../settings.js';
import type { FileContent, FileInfo, GetOptions } from '../types.js';
import { contentOf } from './content.js';
import { type StartedFile, startReading } from './read-ahead.js';
import { describeFile, type LocatedFile, type StoredFile, streamFile } from './stored-file.js';

export async function get(settings: Settings, key: string, options: GetOptions): Promise<FileContent> {
  checkInteger(options.expectedSize ?? 0, 'expectedSize');
  const { info, body } = await (options.range === undefined ? getWhole : getRange)(settings, key, options);
  return contentOf(info, body, options);
}

type ReadChecks = GetOptions & { context: Context };

/** A call's options, with the storage's context added to its own. */
function checksFor(settings: Settings, key: string, options: GetOptions): ReadChecks {
  return Object.assign({}, options, { context: mergeContexts(settings.context(key), options.context) });
}

interface PreparedRead {
  info: FileInfo;
  open(): Promise<RangeReader>;
}

interface Opened {
  info: FileInfo;
  body: Output;
}

async function getWhole(settings: Settings, key: string, options: GetOptions): Promise<Opened> {
  const checks = checksFor(settings, key, options);
  const { reader, ...file } = await streamFile(settings.driver, key, checks.signal);
  return closingOnError(reader, async () => {
    const info = checkReadable(settings, file, checks);
    const body = file.header ? await decryptOutput(settings.cipher, reader, checks, file.header) : outputOf(reader);
    return { info, body };
  });
}

async function getRange(settings: Settings, key: string, options: GetOptions): Promise<Opened> {
  const { info, open, release } = await startRead(settings, key, options);
  try {
    const opened = await open();
    return { info, body: await opened.read(options.range).finally(opened.close) };
  } finally {
    release();
  }
}

/** Finds a file and checks it as `prepareRead` does. `call.range` is fetched ahead, until it is read or released. */
export async function startRead(
  settings: Settings,
  key: string,
  call: GetOptions,
): Promise<PreparedRead & Pick<StartedFile, 'release'>> {
  const checks = checksFor(settings, key, call);
  const file = await startReading(settings.driver, key, checks);
  try {
    return {
      info: checkReadable(settings, file, checks),
      open: () => openFile(settings, file, checks),
      release: file.release,
    };
  } catch (error) {
    file.release();
    throw error;
  }
}

/** Checks a file's header as `get` does. No key is unwrapped until `open` is called, whose result the caller closes. */
export function prepareRead(settings: Settings, file: LocatedFile, options: GetOptions): PreparedRead {
  const checks = checksFor(settings, file.key, options);
  return { info: checkReadable(settings, file, checks), open: () => openFile(settings, file, checks) };
}

/** Opens a file that has passed `checkReadable`, encrypted or not, for ranged reads. */
async function openFile(settings: Settings, { header, source }: LocatedFile, checks: ReadChecks): Promise<RangeReader> {
  if (header) return openRanges(settings.cipher, source, checks, header);
  return {
    size: source.size,
    close: ignore,
    async read(range = { offset: 0 }) {
      const reader = readSpan(source, resolveRange(range, source.size), checks.signal);
      await closingOnError(reader, () => reader.peek(1));
      return outputOf(reader);
    },
  };
}

/** Checks a file's header against the storage's and the call's options, before any key is unwrapped. */
export function checkReadable(settings: Settings, file: StoredFile, checks: ReadChecks): FileInfo {
  if (!file.header && !settings.readPlaintext) {
    throw new AcsError(
      'not_encrypted',
      `${quote(file.key)} is not an ACS file: it is plaintext, or another tool encrypted it.`,
      { fix: { option: 'readPlaintext', advice: 'To read it as it is, set readPlaintext.' } },
    );
  }
  checkContext(file.header?.context ?? {}, checks.context);
  const info = describeFile(file);
  if (info.size !== undefined) checkExpectedSize(info.size, checks.expectedSize);
  return info;
}
