// Tells one file from another without reading all of it.

import { randomInt } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { hasMagic } from '@acs/storage/driver';
import { readAt } from './bytes.js';
import { digest } from './layout.js';
import type { OpenFile } from './open-file.js';

const SAMPLE_SIZE = 4096;
const EMPTY = new Uint8Array(0);

/** What is known about a file from its status and from its first and last bytes. */
export interface Identity {
  stats: BigIntStats;
  /** A digest of the size and both ends. */
  fingerprint: string;
  /** Whether any file with the same fingerprint must have the same content. */
  conclusive: boolean;
  version: string;
}

/** Identifies an open file. Returns `undefined` for a folder, a pipe or a device. */
export async function identify(handle: OpenFile): Promise<Identity | undefined> {
  const stats = await handle.stat();
  return stats.isFile() ? identityOf(handle, stats) : undefined;
}

/** Identifies a regular file. Of its ends, it reads only those that are not in `start`, the file's first bytes. */
export async function identityOf(handle: OpenFile, stats: BigIntStats, start: Uint8Array = EMPTY): Promise<Identity> {
  const size = Number(stats.size);
  const sample = (from: number, to: number): Uint8Array | Promise<Uint8Array> =>
    from >= to || to <= start.length ? start.subarray(from, to) : readAt(handle, from, to - from);
  const [head, tail] = await Promise.all([
    sample(0, Math.min(size, SAMPLE_SIZE)),
    sample(Math.max(SAMPLE_SIZE, size - SAMPLE_SIZE), size),
  ]);
  const fingerprint = digest(Buffer.concat([Buffer.from(`${size}:`), head, tail]));
  return {
    stats,
    fingerprint,
    // A small file is sampled whole. An encrypted file's random header and final tag identify all of its bytes.
    conclusive: size <= 2 * SAMPLE_SIZE || hasMagic(head),
    version: digest(`${stats.ino}:${stats.mtimeNs}:${fingerprint}`),
  };
}

let lastMtime = 0;

/**
 * Sets a unique modification time, since the kernel's clock ticks only every few milliseconds and inodes are reused.
 */
export async function setUniqueMtime(handle: OpenFile): Promise<void> {
  // In microseconds. A step of two is still distinct after the conversion to seconds and back.
  lastMtime = Math.max(lastMtime + 2, Date.now() * 1000 + randomInt(1, 500));
  await handle.setTime(lastMtime / 1e6);
}
