import { AcsError } from './errors/acs-error.js';
import { checkInteger } from './errors/arguments.js';
import type { ParsedHeader } from './header/types.js';

/** The bytes that a version 2 segment adds to its plaintext: a marker, an IV and a tag. */
export const SEGMENT_OVERHEAD = 32;

/** The most plaintext that a version 2 segment may hold. */
export const MAX_SEGMENT_SIZE = 16 * 1024 * 1024;

/** The bytes that a version 1 frame adds to its plaintext: a sequence, an IV, a length and a tag. */
const FRAME_OVERHEAD = 36;

const MESSAGE_OVERHEAD = 28;

/** Plaintext bytes to read: from `offset`, or the last `suffix`. A range is cut to the file's end. */
export type Range = { offset: number; length?: number } | { suffix: number };

/** A range with both ends known. */
export interface Span {
  offset: number;
  length: number;
}

/** The size of the file that ACS writes for `size` plaintext bytes. Its last segment or frame is never full. */
export function storedSize(header: ParsedHeader, size: number): number {
  if (header.version === 1 && !header.framed) return header.length + size + MESSAGE_OVERHEAD;
  const overhead = header.version === 1 ? FRAME_OVERHEAD : SEGMENT_OVERHEAD;
  return header.length + size + overhead * (Math.floor(size / header.segmentSize) + 1);
}

/**
 * The plaintext size of a file of `stored` bytes, or `undefined` for a framed version 1 file, which does not state it.
 * Only a read that reaches the file's end proves it.
 */
export function plaintextSize(header: ParsedHeader, stored: number): number | undefined {
  if (header.version === 1 && header.framed) return undefined;
  const body = stored - header.length;
  const overhead = header.version === 1 ? MESSAGE_OVERHEAD : SEGMENT_OVERHEAD;
  const stride = header.segmentSize + SEGMENT_OVERHEAD;
  const count = header.version === 1 ? 1 : Math.max(1, Math.ceil(body / stride));
  if (body - (count - 1) * stride < overhead) throw truncated();
  return body - count * overhead;
}

/** The error for a file that ends too early. */
export function truncated(): AcsError {
  return new AcsError('truncated', 'The file is cut short. Fetch it again, or restore it from a backup.');
}

/** Cuts a range to a file of `size` bytes. An offset at the end gives an empty span; one past it is an error. */
export function resolveRange(range: Range, size: number): Span {
  const { offset, length, suffix }: Partial<Span & { suffix: number }> = range ?? {};
  if (suffix !== undefined && offset === undefined && length === undefined) {
    const kept = Math.min(checkInteger(suffix, 'range.suffix'), size);
    return { offset: size - kept, length: kept };
  }
  if (suffix !== undefined || offset === undefined) {
    throw new AcsError('invalid_argument', 'A range is either { offset, length? } or { suffix }.');
  }
  const rest = size - checkInteger(offset, 'range.offset');
  const wanted = length === undefined ? rest : checkInteger(length, 'range.length');
  if (rest < 0) {
    throw new AcsError('range_not_satisfiable', `The range starts at byte ${offset}, but the file has only ${size}.`);
  }
  return { offset, length: Math.min(wanted, rest) };
}

/** The segments that hold a span of plaintext, and where they lie in the stored file. */
export interface SegmentRun extends Span {
  /** The number of the first segment. */
  first: number;
  /** Plaintext bytes in that segment before the span begins. */
  skip: number;
}

/**
 * Finds a span's segments in a version 2 file of `stored` bytes. A span that reaches the plaintext's end includes the
 * last segment, even an empty one, because only that segment proves the size.
 */
export function locateSegments(header: ParsedHeader, stored: number, span: Span): SegmentRun {
  const stride = header.segmentSize + SEGMENT_OVERHEAD;
  const count = Math.ceil((stored - header.length) / stride);
  const end = span.offset + span.length;
  const first = Math.min(Math.floor(span.offset / header.segmentSize), count - 1);
  const after =
    end === plaintextSize(header, stored) ? count : Math.max(first + 1, Math.ceil(end / header.segmentSize));
  const offset = header.length + first * stride;
  const length = Math.min(header.length + after * stride, stored) - offset;
  return { first, skip: span.offset - first * header.segmentSize, offset, length };
}

/** Throws if a file's size is not the one expected. */
export function checkExpectedSize(actual: number, expected: number | undefined): void {
  if (expected === undefined || actual === expected) return;
  if (actual > expected)
    throw new AcsError('invalid_format', `The file holds more than the ${expected} bytes expected.`);
  throw new AcsError('truncated', `The file holds only ${actual} of the ${expected} bytes expected.`);
}
