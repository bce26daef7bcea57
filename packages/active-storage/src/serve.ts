import { essenceOf, serveFound } from '@acs/http/internal';
import { findBlob } from './read.js';
import { readRow } from './row.js';
import type { Settings } from './settings.js';
import type { BlobRow, ServeBlobOptions } from './types.js';

/** Rails's default `content_types_to_serve_as_binary`. */
const SERVED_AS_BINARY = new Set([
  'text/html',
  'image/svg+xml',
  'application/postscript',
  'application/x-shockwave-flash',
  'text/xml',
  'application/xml',
  'application/xhtml+xml',
  'application/mathml+xml',
  'text/cache-manifest',
]);

/** Answers a request with a blob. */
export function serve(
  settings: Settings,
  request: Request,
  row: BlobRow,
  options: ServeBlobOptions,
): Promise<Response> {
  return serveFound(request, options, async (call) => {
    const blob = readRow(settings, row);
    const { info, ...file } = await findBlob(settings, blob, { ...options, ...call });
    const contentType = SERVED_AS_BINARY.has(essenceOf(blob.contentType)) ? undefined : blob.contentType;
    return { ...file, info: { ...info, contentType }, filename: options.filename ?? blob.filename };
  });
}
