import { createHash } from 'node:crypto';
import { AcsError } from '@acs/crypto';
import { type ByteReader, type Output, readerOf, toStream } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import type { StoredBlob } from './row.js';

/** The size and MD5 of some content, under the names of a row's columns. */
interface ContentDigest {
  byte_size: number;
  checksum: string;
}

const MD5_BASE64 = /^[A-Za-z\d+/]{22}==$/;

/** Passes a reader's bytes on, and calls `onEnd` with their digest at the end. If that throws, the output fails. */
export function digesting(reader: ByteReader, onEnd: (measure: ContentDigest) => void): Output {
  const hash = createHash('md5');
  let size = 0;
  async function produce(): Promise<Uint8Array[] | undefined> {
    const chunk = await reader.next(1024 * 1024);
    if (!chunk) {
      onEnd({ byte_size: size, checksum: hash.digest('base64') });
      return undefined;
    }
    hash.update(chunk);
    size += chunk.length;
    // A copy, since the source may reuse its buffer.
    return [chunk.slice()];
  }
  return { reader, produce };
}

/** Reads output to its end, and returns its size and MD5. */
export async function digestOf(output: Output): Promise<ContentDigest> {
  const result = { byte_size: 0, checksum: '' };
  await toStream(digesting(readerOf(output), (found) => Object.assign(result, found))).pipeTo(new WritableStream());
  return result;
}

/** Fails at its end unless the content has the row's MD5. Nothing else ties a plaintext or version 1 file to its row. */
export function verifyingChecksum(body: Output, blob: StoredBlob): Output {
  if (!MD5_BASE64.test(blob.checksum ?? '')) return body;
  return digesting(readerOf(body), ({ checksum }) => {
    if (checksum === blob.checksum) return;
    throw new AcsError(
      'authentication_failed',
      `The file of the blob ${quote(blob.key)} does not have the row's checksum. Restore it from a backup.`,
    );
  });
}
