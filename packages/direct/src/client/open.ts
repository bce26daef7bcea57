import type { OpenFile, RangeSource } from '@acs/crypto';
import { openWithDataKey, toStream } from '@acs/crypto/internal';
import { DETACHED_MARKER } from '@acs/format/internal';
import type { DownloadPass } from '../messages.js';
import { type Located, readBody } from './get.js';
import { checkCallbacks, type Decoded, decodeMessage, isCount, isUrl, notA } from './message.js';
import { changed, retrier } from './retry.js';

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
export async function open(pass: DownloadPass, options: OpenOptions = {}): Promise<OpenFile & { size: number }> {
  checkCallbacks(options, 'renew');
  const { signal, renew } = options;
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

function decodePass(pass: DownloadPass): Decoded & { located: Located } {
  const decoded = decodeMessage(pass, KIND);
  if (!isUrl(pass.url) || !isCount(pass.storedSize)) throw notA(KIND);
  const bodyStart = pass.detached ? DETACHED_MARKER.length : decoded.header.length;
  return { ...decoded, located: { ...pass, bodyStart } };
}
