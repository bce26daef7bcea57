import { type Output, readAll, toBytes, toStream } from '@acs/crypto/internal';
import { resolveRange } from '@acs/format';
import { withLazyBody } from '../lazy-body.js';
import type { FileContent, FileInfo, GetOptions } from '../types.js';

/** Joins a file's description with the body that was read under these options. */
export function contentOf(info: FileInfo, output: Output, options: GetOptions): FileContent {
  const size = info.size ?? options.expectedSize;
  const range = options.range && size !== undefined ? resolveRange(options.range, size) : undefined;
  let stream: ReadableStream<Uint8Array> | undefined;
  let isTaken = false;

  function openBody(): ReadableStream<Uint8Array> {
    if (stream) return stream;
    stream = toStream(output);
    // `bytes` has the output, and a second reader would get only some of it.
    if (isTaken) stream.getReader();
    return stream;
  }

  async function bytes(): Promise<Uint8Array<ArrayBuffer>> {
    if (stream || isTaken) return readAll(openBody(), options.signal);
    isTaken = true;
    return toBytes(output);
  }

  const text = async (): Promise<string> => new TextDecoder('utf-8', { ignoreBOM: true }).decode(await bytes());
  return withLazyBody(Object.assign({}, info, { size, range, bytes, text }), openBody);
}
