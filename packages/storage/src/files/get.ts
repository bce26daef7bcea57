import { AcsError, type Context, type OpenFile, type Range } from '@acs/crypto';
import { closingOnError, ignore, readAll, readSpan, toStream } from '@acs/crypto/internal';
import { resolveRange } from '@acs/format';
import { checkInteger, quote } from '@acs/format/errors';
import { checkContext, checkExpectedSize } from '@acs/format/internal';
import type { Settings } from '../settings.js';
import { mergeContexts } from '../settings.js';
import type { FileContent, FileInfo, GetOptions } from '../types.js';
import { describeFile, type LocatedFile, locateFile, type StoredFile, streamFile } from './stored-file.js';

export async function get(settings: Settings, key: string, options: GetOptions): Promise<FileContent> {
  checkInteger(options.expectedSize ?? 0, 'expectedSize');
  const checks = checksFor(settings, key, options);
  const { info, body } = await (options.range === undefined
    ? getWhole(settings, key, checks)
    : getRange(settings, key, options.range, checks));
  return contentOf(info, body, options);
}

/** Joins a file's description with the body that was read under these options. */
export function contentOf(info: FileInfo, body: ReadableStream<Uint8Array>, options: GetOptions): FileContent {
  const size = info.size ?? options.expectedSize;
  const range = options.range && size !== undefined ? resolveRange(options.range, size) : undefined;
  const bytes = async (): Promise<Uint8Array<ArrayBuffer>> => readAll(body, options.signal);
  return {
    ...info,
    size,
    range,
    body,
    bytes,
    text: async () => new TextDecoder('utf-8', { ignoreBOM: true }).decode(await bytes()),
  };
}

type ReadChecks = GetOptions & { context: Context };

/** A call's options, with the storage's context added to its own. */
function checksFor(settings: Settings, key: string, options: GetOptions): ReadChecks {
  return { ...options, context: mergeContexts(settings.context(key), options.context) };
}

interface Opened {
  info: FileInfo;
  body: ReadableStream<Uint8Array>;
}

async function getWhole(settings: Settings, key: string, checks: ReadChecks): Promise<Opened> {
  const { reader, ...file } = await streamFile(settings.driver, key, checks.signal);
  return closingOnError(reader, async () => {
    const info = checkReadable(settings, file, checks);
    if (!file.header) return { info, body: toStream(reader) };
    const body = await settings.cipher.decryptStream(reader, checks);
    return { info, body };
  });
}

async function getRange(settings: Settings, key: string, range: Range, checks: ReadChecks): Promise<Opened> {
  const file = await locateFile(settings.driver, key, checks.signal);
  const info = checkReadable(settings, file, checks);
  const opened = await openFile(settings, file, checks);
  return { info, body: await opened.read(range).finally(opened.close) };
}

/** Checks a file's header as `get` does. No key is unwrapped until `open` is called, whose result the caller closes. */
export function prepareRead(
  settings: Settings,
  file: LocatedFile,
  options: GetOptions,
): { info: FileInfo; open(): Promise<OpenFile> } {
  const checks = checksFor(settings, file.key, options);
  return { info: checkReadable(settings, file, checks), open: () => openFile(settings, file, checks) };
}

/** Opens a file that has passed `checkReadable`, encrypted or not, for ranged reads. */
async function openFile(settings: Settings, { header, source }: LocatedFile, checks: ReadChecks): Promise<OpenFile> {
  if (header) return settings.cipher.open(source, checks);
  return {
    size: source.size,
    close: ignore,
    async read(range = { offset: 0 }) {
      const reader = readSpan(source, resolveRange(range, source.size), checks.signal);
      await closingOnError(reader, () => reader.peek(1));
      return toStream(reader);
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
