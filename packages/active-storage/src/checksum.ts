import { createHash } from 'node:crypto';
import { AcsError, type Source } from '@acs/crypto';
import { ByteReader, toStream } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import type { StoredBlob } from './row.js';

/** What a row says about its content. */
export interface Measure {
  byte_size: number;
  checksum: string;
}

const MD5_BASE64 = /^[A-Za-z\d+/]{22}==$/;

/** Passes a reader's bytes on, and tells `onEnd` about them before the stream ends. If that throws, the stream fails. */
export function measuring(reader: ByteReader, onEnd: (measure: Measure) => void): ReadableStream<Uint8Array> {
  const hash = createHash('md5');
  let size = 0;
  return toStream(reader, async () => {
    const chunk = await reader.next(1024 * 1024);
    if (!chunk) {
      onEnd({ byte_size: size, checksum: hash.digest('base64') });
      return undefined;
    }
    hash.update(chunk);
    size += chunk.length;
    // A copy, since the source may reuse its buffer.
    return [chunk.slice()];
  });
}

/** Reads a source to its end. */
export async function measure(source: Source): Promise<Measure> {
  const result = { byte_size: 0, checksum: '' };
  await measuring(new ByteReader(source), (found) => Object.assign(result, found)).pipeTo(new WritableStream());
  return result;
}

/** Ends in an error unless the content has the row's MD5. Nothing else ties plaintext or version 1 to its row. */
export function verified(body: ReadableStream<Uint8Array>, blob: StoredBlob): ReadableStream<Uint8Array> {
  if (!MD5_BASE64.test(blob.checksum ?? '')) return body;
  return measuring(new ByteReader(body), ({ checksum }) => {
    if (checksum === blob.checksum) return;
    throw new AcsError(
      'authentication_failed',
      `The file of the blob ${quote(blob.key)} does not have the row's checksum. Restore it from a backup.`,
    );
  });
}
