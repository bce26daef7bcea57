// Reads, hashes and encrypts one part of the user's file.

import { AcsError } from '@acs/crypto';
import { type SegmentSealer, sha256 } from '@acs/crypto/internal';
import { concat, toBase64 } from '@acs/format/bytes';
import type { Layout, Part } from '../layout.js';

/** How much plaintext is in the page's memory at once, for each part. */
const PIECE_SIZE = 2 * 1024 * 1024;

/** A file that is being uploaded. */
export interface LocalFile {
  blob: Blob;
  segmentSize: number;
  layout: Layout;
  signal: AbortSignal;
}

/** Encrypts a part, and returns it with a digest of its plaintext. A `Blob` takes the bytes out of the page's own memory. */
export async function sealPart(
  file: LocalFile,
  part: Part,
  sealer: SegmentSealer,
): Promise<{ body: Blob; digest: string }> {
  const { padding, start, segments } = file.layout;
  const blobs = part.number === 1 ? [blobOf([new Uint8Array(padding), start])] : [];
  const digest = await readPart(file, part, async (piece, first, count) => {
    blobs.push(blobOf(await sealer.seal(piece, first, first + count === segments ? undefined : count)));
  });
  return { body: new Blob(blobs), digest };
}

/** Reads a part's plaintext in pieces of whole segments, passes each to `use`, and returns a digest of them all. */
export async function readPart(
  { blob, segmentSize, signal }: LocalFile,
  part: Part,
  use?: (piece: Uint8Array, first: number, count: number) => Promise<void>,
): Promise<string> {
  const step = Math.ceil(PIECE_SIZE / segmentSize);
  const digests: Uint8Array[] = [];
  for (let first = part.first; first < part.end; first += step) {
    signal.throwIfAborted();
    const count = Math.min(step, part.end - first);
    const piece = await readBlob(blob.slice(first * segmentSize, (first + count) * segmentSize));
    const [digest] = await Promise.all([sha256(piece), use?.(piece, first, count)]);
    digests.push(digest);
  }
  return toBase64((await sha256(concat(digests))).subarray(0, 18));
}

async function readBlob(blob: Blob): Promise<Uint8Array> {
  let cause: unknown;
  const buffer = await blob.arrayBuffer().catch((error: unknown) => {
    cause = error;
  });
  if (buffer?.byteLength === blob.size) return new Uint8Array(buffer);
  throw new AcsError('conflict', 'The file could not be read. It may have been changed or moved since it was chosen.', {
    cause,
  });
}

function blobOf(chunks: Uint8Array[]): Blob {
  return new Blob(chunks as Uint8Array<ArrayBuffer>[]);
}
