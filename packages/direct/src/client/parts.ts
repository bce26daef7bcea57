// Reads, hashes and encrypts one part of the user's file.

import { AcsError } from '@acs/crypto';
import { ByteReader, ignore, type SegmentSealer, sha256 } from '@acs/crypto/internal';
import { concat, toBase64 } from '@acs/format/bytes';
import { attempt } from '@acs/format/internal';
import type { Layout, Part } from '../layout.js';
import { isBrowser } from './put.js';

/** About how much plaintext is hashed and encrypted in one step. */
const PIECE_SIZE = 1024 * 1024;

/** A file that is being uploaded. */
export interface LocalFile {
  blob: Blob;
  segmentSize: number;
  layout: Layout;
  signal: AbortSignal;
}

/** A part that is ready to send. */
export interface SealedPart {
  body: Blob;
  /** Of its plaintext. */
  digest: string;
  /**
   * Never touched, so it takes no real memory. A browser's garbage collector does not see the size of a `Blob`, and would
   * let sent parts pile up. It does see this, and so runs sooner.
   */
  ballast: ArrayBuffer;
}

/** Encrypts a part into a `Blob`, which browsers keep outside the page's memory. */
export async function sealPart(file: LocalFile, part: Part, sealer: SegmentSealer): Promise<SealedPart> {
  const { padding, start, segments } = file.layout;
  const ballast = new ArrayBuffer(isBrowser() ? 4 * part.size : 0);
  const blobs = part.number === 1 ? [blobOf([new Uint8Array(padding), start])] : [];
  const digest = await readPart(file, part, async (piece, first, count) => {
    blobs.push(blobOf(await sealer.seal(piece, first, first + count === segments ? undefined : count)));
  });
  return { body: new Blob(blobs), digest, ballast };
}

/** Reads a part's plaintext in pieces of whole segments, passes each to `use`, and returns a digest of them all. */
export async function readPart(
  { blob, segmentSize, signal }: LocalFile,
  part: Part,
  use?: (piece: Uint8Array, first: number, count: number) => Promise<void>,
): Promise<string> {
  const step = Math.ceil(PIECE_SIZE / segmentSize);
  const digests: Uint8Array[] = [];
  const reader = new ByteReader(chunksOf(blob.slice(part.first * segmentSize, part.end * segmentSize)), signal);
  try {
    for (let first = part.first; first < part.end; first += step) {
      const count = Math.min(step, part.end - first);
      const piece = await takeExactly(reader, Math.min(count * segmentSize, blob.size - first * segmentSize), signal);
      const [digest] = await Promise.all([sha256(piece), use?.(piece, first, count)]);
      digests.push(digest);
    }
  } finally {
    reader.close();
  }
  return toBase64((await sha256(concat(digests))).subarray(0, 18));
}

/** Reads into one buffer over and over where the browser allows it, since a new one for each chunk waits long to be freed. */
async function* chunksOf(blob: Blob): AsyncGenerator<Uint8Array> {
  const stream = blob.stream();
  const reusing = attempt(() => stream.getReader({ mode: 'byob' }));
  const reader = reusing ?? stream.getReader();
  try {
    for (let buffer = new ArrayBuffer(PIECE_SIZE); ; ) {
      const { done, value } = await reader.read(new Uint8Array(buffer));
      if (done) return;
      yield value;
      buffer = value.buffer;
    }
  } finally {
    reader.cancel().catch(ignore);
  }
}

async function takeExactly(reader: ByteReader, length: number, signal: AbortSignal): Promise<Uint8Array> {
  let cause: unknown;
  const piece = await reader.take(length).catch((error: unknown) => {
    cause = error;
  });
  signal.throwIfAborted();
  if (piece?.length === length) return piece;
  const message = 'The file could not be read. It may have been changed or moved since it was chosen.';
  throw new AcsError('conflict', message, { cause });
}

function blobOf(chunks: Uint8Array[]): Blob {
  return new Blob(chunks as Uint8Array<ArrayBuffer>[]);
}
