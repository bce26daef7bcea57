// Finds the file that a request is for.

import { AcsError, type Context, type Range } from '@acs/crypto';
import { ByteReader, ignore, type Output, outputOf, type RangeReader } from '@acs/crypto/internal';
import { resolveRange } from '@acs/format';
import { checkInteger } from '@acs/format/errors';
import { checkContext, checkExpectedSize } from '@acs/format/internal';
import type { FileContent, FileInfo, GetOptions, Storage } from '@acs/storage';
import { conflict } from '@acs/storage/driver';
import { checkKey, isUnwrapped, settingsOf, startRead } from '@acs/storage/internal';

/** A file that may be served. */
export interface Found {
  info: Pick<FileInfo, 'etag' | 'lastModified' | 'contentType'> & Partial<Pick<FileInfo, 'encryption'>>;
  filename: string;
  open(): Promise<RangeReader>;
  /** Is called once the response is made, whether or not it has a body. */
  release?(): void;
}

/** What is known of a request before its file is found. */
export interface FindCall {
  signal: AbortSignal;
  /** The part that will probably be sent, and so is worth fetching with the header. */
  range: Range | undefined;
}

interface FindOptions {
  context?: Context;
  expectedSize?: number;
  filename?: string;
}

export async function findFile(files: Storage, key: string, options: FindOptions, call: FindCall): Promise<Found> {
  if (!isKey(key)) throw new AcsError('not_found', 'No object can have that key.');
  const { context, expectedSize, filename = defaultFilename(key) } = options;
  checkInteger(expectedSize ?? 0, 'expectedSize');
  const checks = { context, expectedSize, signal: call.signal };
  // `startRead` unwraps no key, so a 304 costs no call to a key service.
  const found = isUnwrapped(files)
    ? startRead(settingsOf(files), key, { range: call.range, ...checks })
    : findThroughGet(files, key, checks);
  return { filename, ...(await found) };
}

/** The last part of an object key. */
export function defaultFilename(key: string): string {
  return key.slice(key.lastIndexOf('/') + 1);
}

/** A wrapper's `get` decides what is served. It may not pass its options on, so they are checked here too. */
async function findThroughGet(files: Storage, key: string, options: GetOptions): Promise<Omit<Found, 'filename'>> {
  if (typeof files?.get !== 'function') throw new AcsError('invalid_argument', 'files must come from createStorage.');
  const first = await files.get(key, options);
  let unread: FileContent | undefined = first;
  function release(): void {
    unread?.body.cancel().catch(ignore);
    unread = undefined;
  }
  const size = first.size ?? options.expectedSize;
  try {
    checkContext(first.encryption?.context ?? {}, options.context);
    if (size !== undefined) checkExpectedSize(size, options.expectedSize);
  } catch (error) {
    release();
    throw error;
  }

  async function read(range?: Range): Promise<Output> {
    const span = range && resolveRange(range, size ?? Number.MAX_SAFE_INTEGER);
    if (unread && (!span || span.length === size)) {
      unread = undefined;
      return span ? slice(first.body, 0, span.length, true) : outputOf(first.body);
    }
    release();
    // A range is asked for only if the size is known: otherwise the result does not say whether it was honoured.
    const content = await files.get(key, { ...options, range: size === undefined ? undefined : range });
    if (content.etag !== first.etag) {
      await content.body.cancel();
      throw conflict(key, {});
    }
    if (!span) return outputOf(content.body);
    return slice(content.body, span.offset - (content.range?.offset ?? 0), span.length, false);
  }
  return { info: first, release, open: async () => ({ size, read, close: ignore }) };
}

/** Exactly `length` bytes of a body, after its first `skip`. With `isAll`, the body must end there. */
function slice(body: ReadableStream<Uint8Array>, skip: number, length: number, isAll: boolean): Output {
  const reader = new ByteReader(body);
  const end = skip + length;
  let position = 0;
  async function produce(): Promise<Uint8Array[] | undefined> {
    if (position >= end && !isAll) return undefined;
    const chunk = await reader.next();
    const start = position;
    position += chunk?.length ?? 0;
    if (!chunk || (isAll && position > end)) checkExpectedSize(position, end);
    return chunk && [chunk.slice(Math.max(0, skip - start), end - start)];
  }
  return { reader, produce };
}

function isKey(key: string): boolean {
  try {
    checkKey(key);
    return true;
  } catch {
    return false;
  }
}
