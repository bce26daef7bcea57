// Tells one file from another without reading all of it.

import { randomInt } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { hasMagic } from '@acs/storage/driver';
import { readAt } from './bytes.js';
import { digest } from './layout.js';

const SAMPLE_SIZE = 4096;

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
export async function identify(handle: FileHandle): Promise<Identity | undefined> {
  const stats = await handle.stat({ bigint: true });
  if (!stats.isFile()) return undefined;
  const size = Number(stats.size);
  const tailStart = Math.max(SAMPLE_SIZE, size - SAMPLE_SIZE);
  const [head, tail] = await Promise.all([
    readAt(handle, 0, Math.min(size, SAMPLE_SIZE)),
    readAt(handle, tailStart, Math.max(0, size - tailStart)),
  ]);
  const fingerprint = digest(`${size}:`, head, tail);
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
export async function setUniqueMtime(handle: FileHandle): Promise<void> {
  // In microseconds. A step of two is still distinct after the conversion to seconds and back.
  lastMtime = Math.max(lastMtime + 2, Date.now() * 1000 + randomInt(1, 500));
  await handle.utimes(lastMtime / 1e6, lastMtime / 1e6);
}
