import type { AcsError, Context } from '@acs/crypto';
import { chunksOf, ignore, type RangeReader } from '@acs/crypto/internal';
import { asAcsError } from '@acs/format/errors';
import { tenantKeyOf } from '@acs/format/internal';
import type { Storage } from '@acs/storage';
import { onWorkers, responseBody } from './body.js';
import { contentHeaders } from './content-headers.js';
import { type FindCall, type Found, findFile } from './find-file.js';
import { failedPrecondition, likelyRange, requestedRange } from './preconditions.js';
import { checkRequest } from './request.js';
import { statusOnly } from './status.js';

/** How often a request starts afresh because the file was replaced between two reads. */
const MAX_ATTEMPTS = 3;

/** Options of `serveFile`. */
export interface ServeOptions {
  /** Pairs that the file must have. One that lacks them is answered as if it were missing. */
  context?: Context;
  /** The name that a browser saves it under: the last part of the key by default. */
  filename?: string;
  /** The plaintext size that the file must have. */
  expectedSize?: number;
  /** Has a browser save the file even if it is safe to show. */
  download?: boolean;
  /** Lets a browser show a file of the type `application/pdf` in its PDF viewer. By default it is saved. */
  inlinePdf?: boolean;
  /**
   * `private, no-cache, no-transform` by default: only the user's own browser keeps a copy, it asks before using it, and
   * nothing on the way compresses it. A range is always sent with `no-transform`.
   */
  cacheControl?: string;
  /** Is called with each failure. The client sees only a status or a broken connection. */
  onError?: (error: AcsError) => unknown;
}

/**
 * Answers a `GET` or `HEAD` for a stored file, with ranges and conditions. Check first that the user may have it.
 *
 * @example
 * ```ts
 * export const GET = (request: Request) => serveFile(request, files, 'videos/intro.mp4', { onError: console.error });
 * ```
 */
export async function serveFile(
  request: Request,
  files: Storage,
  key: string,
  options: ServeOptions = {},
): Promise<Response> {
  return serveFound(request, options, (call) => findFile(files, key, options, call));
}

/** Answers a request with the file that `find` gives, and with a status if that fails. */
export async function serveFound(
  request: Request,
  options: Pick<ServeOptions, 'download' | 'inlinePdf' | 'cacheControl' | 'onError'>,
  find: (call: FindCall) => Promise<Found>,
): Promise<Response> {
  checkRequest(request);
  if (request.method !== 'GET' && request.method !== 'HEAD') return statusOnly(405, { allow: 'GET, HEAD' });
  const report = (error: unknown): void => {
    // A client that left is no failure, and a hook that fails must not change the answer.
    if (!request.signal.aborted)
      (async () => options.onError?.(asAcsError(error, 'storage_failed', 'Serving the file')))().catch(ignore);
  };
  for (let attempt = 1; ; attempt++) {
    try {
      const found = await find({ signal: request.signal, range: likelyRange(request) });
      return await respond(request, found, options, report).finally(found.release);
    } catch (error) {
      const { code, retryable, tenantState } = asAcsError(error, 'storage_failed', 'Serving the file');
      if (code === 'conflict' && attempt < MAX_ATTEMPTS) continue;
      if (code !== 'not_found') report(error);
      if (code === 'not_found' || code === 'context_mismatch') return statusOnly(404);
      if (tenantState) return statusOnly(tenantState === 'erased' ? 410 : 403);
      return statusOnly(retryable ? 503 : 500);
    }
  }
}

async function respond(
  request: Request,
  { info, filename, open }: Found,
  options: ServeOptions,
  report: (error: unknown) => void,
): Promise<Response> {
  const validators = { etag: `"${info.etag}"`, lastModified: info.lastModified };
  const caching = { etag: validators.etag, 'cache-control': options.cacheControl ?? 'private, no-cache, no-transform' };
  const failed = failedPrecondition(request.headers, validators);
  // A 304 would let a cache go on showing the file of a tenant that is erased or disabled.
  if (failed && info.encryption?.keys.some(tenantKeyOf)) (await open()).close();
  if (failed) return failed === 304 ? new Response(null, { status: 304, headers: caching }) : statusOnly(failed);

  const file = await open();
  try {
    const size = file.size ?? (await measure(file));
    const range = request.method === 'GET' ? requestedRange(request.headers, validators, size) : undefined;
    if (range === 'unsatisfiable') return statusOnly(416, { 'content-range': `bytes */${size}` });
    const { offset, length } = range ?? { offset: 0, length: size };
    const headers = {
      'accept-ranges': 'bytes',
      'content-length': String(length),
      'last-modified': info.lastModified.toUTCString(),
      'x-content-type-options': 'nosniff',
      ...caching,
      ...contentHeaders(info.contentType, filename, options),
      ...(range && {
        'content-range': `bytes ${offset}-${offset + length - 1}/${size}`,
        'cache-control': withNoTransform(caching['cache-control']),
      }),
      // Workers otherwise compress text and drop its length, and a download that broke would look whole.
      ...(onWorkers() && { 'content-encoding': 'identity' }),
    };
    const body =
      request.method === 'GET' ? await responseBody(await file.read({ offset, length }), length, report) : null;
    return new Response(body, { status: range ? 206 : 200, headers });
  } finally {
    file.close();
  }
}

/** A range that middleware compresses no longer matches its `Content-Range`. */
function withNoTransform(cacheControl: string): string {
  return /\bno-transform\b/.test(cacheControl) ? cacheControl : `${cacheControl}, no-transform`;
}

/** The size of a framed version 1 file, which is known only by decrypting it. */
async function measure(file: RangeReader): Promise<number> {
  let size = 0;
  for await (const chunk of chunksOf(await file.read())) size += chunk.length;
  return size;
}
