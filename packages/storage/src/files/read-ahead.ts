// Finds a file and starts to fetch the part that is wanted, in one request where that can be done.

import { AcsError, type Range, type RangeSource } from '@acs/crypto';
import { type ByteReader, ignore } from '@acs/crypto/internal';
import {
  encodeHeader,
  locateSegments,
  type ParsedHeader,
  parseHeader,
  plaintextSize,
  resolveRange,
  type Span,
} from '@acs/format';
import { attempt, checkContext } from '@acs/format/internal';
import type { StorageDriver } from '../driver/types.js';
import type { GetOptions } from '../types.js';
import { HEADER_NAME } from './attributes.js';
import { download } from './download.js';
import { type CachedHeader, cachedHeader, cacheHeader } from './header-cache.js';
import {
  fileSize,
  type LocatedFile,
  locateFile,
  type StoredFile,
  shiftOf,
  sourceOf,
  streamFile,
} from './stored-file.js';

/** A file of which a part may be on its way. */
export interface StartedFile extends LocatedFile {
  /** Frees that download, unless a read has taken it over. */
  release(): void;
}

/** Like `locateFile`, for a caller who will probably read `range` next. Any other range can still be read. */
export async function startReading(driver: StorageDriver, key: string, options: GetOptions): Promise<StartedFile> {
  const { range, signal } = options;
  if (!range) return { release: ignore, ...(await locateFile(driver, key, signal)) };
  if (isWhole(range)) {
    const { reader, ...file } = await streamFile(driver, key, signal);
    return withDownload(driver, file, reader, { offset: 0, length: fileSize(file) });
  }
  const cached = cachedHeader(driver, key);
  const started = cached && (await startFromCache(driver, key, cached, { ...options, range }));
  if (started) return started;
  cacheHeader(driver, key);
  const file = await locateFile(driver, key, signal);
  cacheHeader(driver, key, entryFor(file));
  return { release: ignore, ...file };
}

function isWhole(range: Range): boolean {
  const { offset, length, suffix }: Partial<Span & { suffix: number }> = Object(range);
  return offset === 0 && length === undefined && suffix === undefined;
}

function entryFor(file: StoredFile): CachedHeader {
  return {
    version: file.object.version,
    size: fileSize(file),
    shift: shiftOf(file),
    header: encodedHeader(file),
    inMetadata: file.object.metadata[HEADER_NAME],
  };
}

function encodedHeader({ header }: StoredFile): Uint8Array {
  return header ? encodeHeader(header) : new Uint8Array(0);
}

/** Returns `undefined` if the entry is out of date, or does not tell where the range is. */
async function startFromCache(
  driver: StorageDriver,
  key: string,
  cached: CachedHeader,
  { range, context, signal }: GetOptions & { range: Range },
): Promise<StartedFile | undefined> {
  const { version, size, shift } = cached;
  const header = cached.header.length > 0 ? (parseHeader(cached.header) as ParsedHeader) : undefined;
  // What this version would refuse is not fetched. The error comes from the header that is then read.
  const span = attempt(() => {
    checkContext(header?.context ?? {}, context);
    return storedSpan(header, size, range);
  });
  if (!span?.length) return undefined;
  const started = await download(driver, key, {
    offset: span.offset - shift,
    length: span.length,
    version,
    signal,
  }).catch((error: unknown) => {
    if (!(error instanceof AcsError && error.code === 'conflict')) throw error;
  });
  if (!started || started.object.metadata[HEADER_NAME] !== cached.inMetadata) {
    started?.reader.close();
    return undefined;
  }
  cacheHeader(driver, key, cached);
  return withDownload(driver, { key, object: started.object, header, detached: shift > 0 }, started.reader, span);
}

/** The stored bytes that hold a range. A version 1 file is read from its start, so it has none of its own. */
function storedSpan(header: ParsedHeader | undefined, size: number, range: Range): Span | undefined {
  if (!header) return resolveRange(range, size);
  if (header.version === 1) return undefined;
  return locateSegments(header, size, resolveRange(range, plaintextSize(header, size) ?? 0));
}

/** Gives a download of `span` to the first read that asks for just that, with or without the header. */
function withDownload(driver: StorageDriver, file: StoredFile, reader: ByteReader, span: Span): StartedFile {
  let unread: ByteReader | undefined = reader;
  const source: RangeSource = {
    size: fileSize(file),
    maxRead: Infinity,
    async read(offset, length, call) {
      const skip = offset - span.offset;
      const matches =
        (skip === 0 || (span.offset === 0 && skip === file.header?.length)) && skip + length === span.length;
      if (!unread || !matches) return sourceOf(driver, file, encodedHeader(file)).read(offset, length, call);
      unread = undefined;
      await reader.take(skip);
      return reader;
    },
  };
  return { source, release: () => unread?.close(), ...file };
}
