// Tells whether a local file and a stored one are the same, so that running a transfer again does only what is left.

import { createHash } from 'node:crypto';
import { type BigIntStats, createReadStream } from 'node:fs';
import type { FileInfo, Metadata } from '@acs/storage';

/** The metadata that records when a file was last changed, in seconds, as rclone writes it. */
export function timeMetadata({ mtimeMs }: BigIntStats): Metadata {
  return { mtime: (Number(mtimeMs) / 1000).toFixed(3) };
}

/** When a stored file's original was last changed, or else when it was stored. */
export function modifiedTime({ metadata, lastModified }: FileInfo): Date {
  const recorded = new Date(Math.round(Number(metadata.mtime) * 1000));
  return Number.isNaN(recorded.getTime()) ? lastModified : recorded;
}

/** How much newer the local file is than the stored one. A time that was set may read back a millisecond off, which counts as 0. */
export function millisecondsAhead(local: BigIntStats, stored: FileInfo): number {
  const ahead = Number(local.mtimeMs) - modifiedTime(stored).getTime();
  return Math.abs(ahead) <= 1 ? 0 : ahead;
}

/** Whether the two have the same size and time. */
export function looksUnchanged(local: BigIntStats, stored: FileInfo): boolean {
  return stored.size === Number(local.size) && millisecondsAhead(local, stored) === 0;
}

/** Whether a local file holds just these bytes. */
export async function holdsSame(
  path: string,
  chunks: AsyncIterable<Uint8Array>,
  signal: AbortSignal,
): Promise<boolean> {
  const stored = await digestOf(chunks);
  return stored === (await digestOf(createReadStream(path, { signal })));
}

async function digestOf(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}
