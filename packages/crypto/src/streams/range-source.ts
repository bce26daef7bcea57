import { AcsError, type ParsedHeader, parseHeader, type Span } from '@acs/format';
import { asBytes, concat } from '@acs/format/bytes';
import { checkInteger } from '@acs/format/errors';
import { truncated } from '@acs/format/internal';
import type { RangeSource } from '../types.js';
import { withLazySignal } from './abort.js';
import { readAll } from './output.js';
import { ByteReader } from './reader.js';
import { isBlob, notBytes, pulling } from './source.js';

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

/** Reads exactly one span of a range source, asking for a bounded window at a time. */
export function readSpan(source: RangeSource, { offset, length }: Span, signal?: AbortSignal): ByteReader {
  const end = offset + length;
  let position = offset;
  let window: ByteReader | undefined;
  let windowEnd = offset;

  async function next(): Promise<Uint8Array | undefined> {
    for (;;) {
      const chunk = await window?.next();
      position += chunk?.length ?? 0;
      if (position > windowEnd) throw new AcsError('invalid_argument', 'The range source gave too many bytes.');
      if (chunk) return chunk;
      window?.close();
      if (position < windowEnd) throw truncated();
      if (position === end) return undefined;
      windowEnd = Math.min(end, position + (source.maxRead ?? DEFAULT_MAX_READ));
      window = ByteReader.from(await source.read(position, windowEnd - position, withLazySignal({}, reader)));
      if (reader.isClosed) window.close();
    }
  }

  const reader = new ByteReader(pulling(next), signal);
  reader.onClose((reason) => window?.close(reason));
  return reader;
}

/** Parses a header from `start(length)`, which returns at least the file's first `length` bytes, or all that it has. */
export async function readHeader(start: (length: number) => Promise<Uint8Array>): Promise<ParsedHeader> {
  for (let need = 1; ; ) {
    const bytes = await start(need);
    const parsed = parseHeader(bytes);
    if (!('need' in parsed)) return parsed;
    if (bytes.length < need) throw truncated();
    need = parsed.need;
  }
}

/** Parses the header at the start of `reader`, and leaves it to be read. */
export function peekHeader(reader: ByteReader): Promise<ParsedHeader> {
  return readHeader((length) => reader.peekAtLeast(length));
}

/** Reads the header at the start of `reader`, and leaves the body. Pass the header if it has been peeked at. */
export async function takeHeader(reader: ByteReader, peeked?: ParsedHeader): Promise<ParsedHeader> {
  const header = peeked ?? (await peekHeader(reader));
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
