// A commit discards every other block that is staged at its key. So a block's id tells whose it is, and how recent.

import { randomBytes } from 'node:crypto';
import { AcsError, type Cancellable, quote, SCRATCH_PREFIX, unlessMissing } from '@acs/storage/driver';
import type { ContainerClient } from '@azure/storage-blob';
import { stat } from './read.js';
import { onBlob } from './request.js';

/** An upload that has staged no block for this long is taken for dead. */
const LIVE_MINUTES = 15;

/** The batch's name, the time, and bytes that only this call has. */
export function newBlockId(name: string): string {
  return btoa(name + Date.now().toString(16).padStart(12, '0') + randomBytes(8).toString('hex'));
}

/** The names of the batches that have staged a block at the key since `time`, and not committed it. */
export async function stagingSince(
  container: ContainerClient,
  key: string,
  time: Date,
  { signal }: Cancellable,
): Promise<Set<string>> {
  const list = await unlessMissing(
    onBlob(container, 'Reading', key, { signal }, (blob, sdk) => blob.getBlockList('uncommitted', sdk)),
  );
  const names = new Set<string>();
  for (const block of list?.uncommittedBlocks ?? []) {
    const [, name, staged = ''] = /^([\da-f]{20})([\da-f]{12})/.exec(atob(block.name)) ?? [];
    if (name && Number.parseInt(staged, 16) >= time.getTime()) names.add(name);
  }
  return names;
}

/**
 * Stops a new form of a blob from ruining an upload of new content. Other replacements do not count, so what a killed
 * rotation left is never in the way.
 */
export async function yieldToUploads(container: ContainerClient, key: string, { signal }: Cancellable): Promise<void> {
  for (const name of await stagingSince(container, key, new Date(Date.now() - LIVE_MINUTES * 60_000), { signal })) {
    const record = await unlessMissing(stat(container, SCRATCH_PREFIX + name, { signal }));
    if (!record || record.metadata.replacing) continue;
    throw new AcsError(
      'conflict',
      `An upload to ${quote(key)} is in progress. Try again when it has ended, or has been idle for ${LIVE_MINUTES} minutes.`,
      { retryable: true },
    );
  }
}
