// Fetches a span of a stored file's segments.

import { onAbort } from '@acs/crypto/internal';
import type { DownloadPass } from '../messages.js';
import { NO_ANSWER, type Outcome, type Retrier, STALL_TIMEOUT } from './retry.js';

/** A pass, with the offset at which its object's segments start. */
export type Located = DownloadPass & { bodyStart: number };

/** A download that has begun. */
interface Download {
  first: Uint8Array;
  /** The next chunk, or `undefined` if the body has ended, broken or stalled. */
  next(): Promise<Uint8Array | undefined>;
  close(): void;
}

/** Yields a span of the segments, and picks a broken download up again where it ended. */
export async function* readBody(
  withRetries: Retrier<Located>,
  offset: number,
  length: number,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const end = offset + length;
  for (let position = offset; position < end; ) {
    const { first, next, close } = await withRetries((pass) => startReading(pass, position, end, signal), signal);
    try {
      for (let chunk: Uint8Array | undefined = first; chunk; chunk = await next()) {
        position += chunk.length;
        yield chunk;
      }
    } finally {
      close();
    }
  }
}

/** An attempt succeeds once it has a byte, so that retries run out only while nothing arrives. */
async function startReading(
  { url, headers, bodyStart }: Located,
  from: number,
  end: number,
  outer: AbortSignal,
): Promise<Outcome<Download>> {
  const controller = new AbortController();
  const stopListening = onAbort(outer, () => controller.abort());
  function close(): void {
    stopListening();
    controller.abort();
  }
  function unlessStalled<T>(work: Promise<T> | undefined): Promise<T | undefined> {
    const timer = setTimeout(close, STALL_TIMEOUT);
    return Promise.resolve(work)
      .catch(() => undefined)
      .finally(() => clearTimeout(timer));
  }

  const range = `bytes=${bodyStart + from}-${bodyStart + end - 1}`;
  const response = await unlessStalled(fetch(url, { headers: { ...headers, range }, signal: controller.signal }));
  const reader = response?.status === 206 ? response.body?.getReader() : undefined;
  const next = async (): Promise<Uint8Array | undefined> => (await unlessStalled(reader?.read()))?.value;
  const first = await next();
  if (first) return { result: { first, next, close } };
  close();
  return { status: !response || response.status === 206 ? NO_ANSWER : response.status };
}
