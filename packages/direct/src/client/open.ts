import type { OpenFile, RangeSource } from '@acs/crypto';
import { openWithDataKey, toStream } from '@acs/crypto/internal';
import { DETACHED_MARKER } from '@acs/format/internal';
import type { DownloadPass } from '../messages.js';
import { type Decoded, decodeMessage, isCount, isUrl, notA } from './message.js';
import { changed, NO_ANSWER, type Outcome, type Retrier, retrier } from './retry.js';

const KIND = 'pass from startDownload';

/** Options of `open`. */
export interface OpenOptions {
  /** Ends every read of the file. */
  signal?: AbortSignal;
  /**
   * Fetches a new pass for the same file. It is called when the bucket refuses the URL, as it does once that expires or the
   * file's keys are rotated.
   */
  renew?: () => Promise<DownloadPass>;
}

/** A pass, with the offset at which its object's segments start. */
type Located = DownloadPass & { bodyStart: number };

/** A download that has begun, with its first chunk. */
interface Started {
  chunk: Uint8Array;
  reader: ReadableStreamDefaultReader<Uint8Array>;
}

/**
 * Opens a stored file for reading in ranges, straight from the bucket. It makes no request until a range is read.
 *
 * @example
 * ```ts
 * const file = await open(pass);
 * const start = await new Response(await file.read({ offset: 0, length: 1024 })).arrayBuffer();
 * file.close();
 * ```
 */
export async function open(
  pass: DownloadPass,
  { signal, renew }: OpenOptions = {},
): Promise<OpenFile & { size: number }> {
  signal?.throwIfAborted();
  const { header, dataKey, located } = decodePass(pass);

  async function renewed(fetchPass: () => Promise<DownloadPass>): Promise<Located> {
    const fresh = decodePass(await fetchPass());
    fresh.dataKey.fill(0);
    if (fresh.located.dataKey !== pass.dataKey || fresh.located.size !== pass.size) throw changed();
    return fresh.located;
  }
  const withRetries = retrier(located, renew && (() => renewed(renew)));
  const source: RangeSource = {
    size: pass.storedSize - located.bodyStart + header.length,
    maxRead: Infinity,
    // Counted from the header's end, since a rotation can change the header's length.
    read: (offset, length, call) => readBody(withRetries, offset - header.length, length, call.signal),
  };
  const file = await openWithDataKey(header, dataKey, source, signal).finally(() => dataKey.fill(0));
  if (file?.size !== pass.size) throw notA(KIND);
  return { size: pass.size, close: file.close, read: async (range, call) => toStream(await file.read(range, call)) };
}

/** Yields a span of the segments, and picks a broken download up again where it ended. */
async function* readBody(
  withRetries: Retrier<Located>,
  offset: number,
  length: number,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const end = offset + length;
  for (let position = offset; position < end; ) {
    const { chunk, reader } = await withRetries((pass) => startReading(pass, position, end, signal), signal);
    for (let next: Uint8Array | undefined = chunk; next; next = await nextChunk(reader)) {
      position += next.length;
      yield next;
    }
  }
}

/** An attempt succeeds once it has a byte, so that retries run out only while nothing arrives. */
async function startReading(
  { url, headers, bodyStart }: Located,
  from: number,
  end: number,
  signal: AbortSignal,
): Promise<Outcome<Started>> {
  const range = `bytes=${bodyStart + from}-${bodyStart + end - 1}`;
  const response = await fetch(url, { headers: { ...headers, range }, signal }).catch(() => undefined);
  const reader = response?.body?.getReader();
  const chunk = reader && response?.status === 206 && (await nextChunk(reader));
  if (chunk) return { result: { chunk, reader } };
  await reader?.cancel().catch(() => undefined);
  return { status: !response || response.status === 206 ? NO_ANSWER : response.status };
}

/** The next chunk, or `undefined` if the body has ended or broken. */
async function nextChunk(reader: Started['reader']): Promise<Uint8Array | undefined> {
  return (await reader.read().catch(() => undefined))?.value;
}

function decodePass(pass: DownloadPass): Decoded & { located: Located } {
  const decoded = decodeMessage(pass, KIND);
  if (!isUrl(pass.url) || !isCount(pass.storedSize)) throw notA(KIND);
  const bodyStart = pass.detached ? DETACHED_MARKER.length : decoded.header.length;
  return { ...decoded, located: { ...pass, bodyStart } };
}
