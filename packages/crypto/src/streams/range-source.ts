import { AcsError, type ParsedHeader, parseHeader, type Span } from '@acs/format';
import { asBytes, concat } from '@acs/format/bytes';
import { checkInteger } from '@acs/format/errors';
import { truncated } from '@acs/format/internal';
import type { RangeSource } from '../types.js';
import { readAll } from './output.js';
import { ByteReader } from './reader.js';
import { isBlob, notBytes } from './source.js';

/** The first read of a file: enough for the header of all but unusual ones. */
const FIRST_READ = 4096;

const DEFAULT_MAX_READ = 4 * 1024 * 1024;

export function asRangeSource(source: Blob | Uint8Array | RangeSource): RangeSource {
  if (isBlob(source)) return { size: source.size, read: (offset, length) => source.slice(offset, offset + length) };
  const bytes = asBytes(source);
  if (bytes) return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
  const ranged = source as RangeSource | undefined;
  if (typeof ranged?.read !== 'function') throw notBytes('open takes a Blob, bytes or { size, read }', source);
  checkInteger(ranged.size, "A range source's size");
  if (ranged.maxRead !== Infinity) checkInteger(ranged.maxRead ?? 1, 'maxRead', 1);
  return ranged;
}

/** Reads from a generator, whose signal aborts when the reader closes. */
export function readerOver(
  chunks: (signal: AbortSignal) => AsyncIterable<Uint8Array>,
  signal?: AbortSignal,
): ByteReader {
  const closed = new AbortController();
  const reader = new ByteReader(chunks(closed.signal), signal);
  reader.onClose((reason) => closed.abort(reason));
  return reader;
}

/** Reads exactly one span of a range source, asking for a bounded window at a time. */
export function readSpan(source: RangeSource, span: Span, signal?: AbortSignal): ByteReader {
  return readerOver((closed) => windows(source, span, closed), signal);
}

async function* windows(source: RangeSource, span: Span, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const end = span.offset + span.length;
  for (let offset = span.offset; offset < end; ) {
    const windowEnd = Math.min(end, offset + (source.maxRead ?? DEFAULT_MAX_READ));
    const window = new ByteReader(await source.read(offset, windowEnd - offset, { signal }), signal);
    try {
      for await (const chunk of window) {
        offset += chunk.length;
        if (offset > windowEnd) throw new AcsError('invalid_argument', 'The range source gave too many bytes.');
        yield chunk;
      }
    } finally {
      window.close();
    }
    if (offset < windowEnd) throw truncated();
  }
}

/** Parses a header from `start(length)`, which returns the file's first `length` bytes, or all if it has fewer. */
export async function readHeader(start: (length: number) => Promise<Uint8Array>): Promise<ParsedHeader> {
  for (let need = 1; ; ) {
    const bytes = await start(need);
    const parsed = parseHeader(bytes);
    if (!('need' in parsed)) return parsed;
    if (bytes.length < need) throw truncated();
    need = parsed.need;
  }
}

/** Reads the header at the start of `reader`, and leaves the body. */
export async function takeHeader(reader: ByteReader): Promise<ParsedHeader> {
  const header = await readHeader((length) => reader.peek(length));
  await reader.take(header.length);
  return header;
}

/** Returns the first bytes of a range source, at least as many as are asked for, and fetches none twice. */
export function startOf(source: RangeSource, signal?: AbortSignal): (length: number) => Promise<Uint8Array> {
  let start: Uint8Array = new Uint8Array(0);
  return async (length) => {
    if (start.length >= length) return start;
    const missing = Math.min(source.size, Math.max(length, FIRST_READ)) - start.length;
    start = concat([start, await readAll(readSpan(source, { offset: start.length, length: missing }, signal))]);
    return start;
  };
}
