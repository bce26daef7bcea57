// Conditional and range requests, as RFC 9110 sections 13 and 14 define them.

import type { Range } from '@acs/crypto';

const ONE_RANGE = /^bytes=[ \t,]*(\d*)-(\d*)[ \t,]*$/i;

/** What a response tells a client about the version that it has. */
export interface Validators {
  /** With its quotes. */
  etag: string;
  lastModified: Date;
}

/** The status to answer with if a conditional header stops the request. */
export function failedPrecondition(headers: Headers, file: Validators): 304 | 412 | undefined {
  const ifMatch = headers.get('if-match');
  const ifNoneMatch = headers.get('if-none-match');
  const modified = Math.floor(file.lastModified.getTime() / 1000);
  const changed =
    ifMatch === null ? modified > secondsOf(headers.get('if-unmodified-since')) : !includesEtag(ifMatch, [file.etag]);
  if (changed) return 412;
  const cached =
    ifNoneMatch === null
      ? modified <= secondsOf(headers.get('if-modified-since'))
      : includesEtag(ifNoneMatch, [file.etag, `W/${file.etag}`]);
  return cached ? 304 : undefined;
}

/** The one range to send. `undefined` means the whole file, which is also the answer to several ranges or to nonsense. */
export function requestedRange(
  headers: Headers,
  file: Validators,
  size: number,
): { offset: number; length: number } | 'unsatisfiable' | undefined {
  const [, first, last] = ONE_RANGE.exec(headers.get('range') ?? '') ?? [];
  const ifRange = headers.get('if-range');
  if (!first && !last) return undefined;
  if (ifRange !== null && ifRange !== file.etag && ifRange !== file.lastModified.toUTCString()) return undefined;
  if (!first) {
    if (Number(last) === 0) return 'unsatisfiable';
    const length = Math.min(Number(last), size);
    return length > 0 ? { offset: size - length, length } : undefined;
  }
  const [offset, end] = [Number(first), last ? Number(last) : Infinity];
  if (end < offset) return undefined;
  return offset < size ? { offset, length: Math.min(end + 1, size) - offset } : 'unsatisfiable';
}

/** The part that a request will probably get, going by its headers alone. A revalidation usually gets none. */
export function likelyRange({ method, headers }: Request): Range | undefined {
  if (method !== 'GET' || headers.has('if-none-match') || headers.has('if-modified-since')) return undefined;
  const [, first, last] = ONE_RANGE.exec(headers.get('range') ?? '') ?? [];
  if (!first) return last ? { suffix: Number(last) } : { offset: 0 };
  return { offset: Number(first), length: last ? Number(last) - Number(first) + 1 : undefined };
}

function includesEtag(header: string, etags: string[]): boolean {
  return header === '*' || (header.match(/(W\/)?"[^"]*"/g) ?? []).some((etag) => etags.includes(etag));
}

/** `NaN` for a date that is absent or is no date, which then compares false with every other. */
function secondsOf(date: string | null): number {
  if (!date || !/^[A-Z][a-z]{2,8},? .*\d\d:\d\d:\d\d/.test(date)) return Number.NaN;
  // The oldest of the three forms names no time zone.
  return Date.parse(date.endsWith('GMT') ? date : `${date} GMT`) / 1000;
}
