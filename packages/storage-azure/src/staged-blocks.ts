// Committing a blob discards every other block staged at its key, which would ruin an upload in progress. To find such
// uploads, each block's id records which upload staged it, and when.

import { randomBytes } from 'node:crypto';
import { AcsError, type Cancellable, quote, SCRATCH_PREFIX, unlessMissing } from '@acs/storage/driver';
import type { ContainerClient } from '@azure/storage-blob';
import { stat } from './read.js';
import { onBlob } from './request.js';

/** An upload that has staged no block for this long counts as abandoned. */
const MAX_IDLE_MINUTES = 15;

/** Makes a block id from the batch's name, the current time and random bytes. */
export function newBlockId(name: string): string {
  return btoa(name + Date.now().toString(16).padStart(12, '0') + randomBytes(8).toString('hex'));
}

/** The names of the batches that have staged a block at the key since `time`, and not committed it. */
export async function batchesStagedSince(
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
 * Throws `conflict` if new content is being uploaded to `key`. Call it before a replacement, such as a rotation. Other
 * replacements do not count, so what a killed rotation left never blocks the next one.
 */
export async function checkNoCompetingUpload(
  container: ContainerClient,
  key: string,
  { signal }: Cancellable,
): Promise<void> {
  for (const name of await batchesStagedSince(container, key, new Date(Date.now() - MAX_IDLE_MINUTES * 60_000), {
    signal,
  })) {
    const record = await unlessMissing(stat(container, SCRATCH_PREFIX + name, { signal }));
    if (!record || record.metadata.replacing) continue;
    throw new AcsError(
      'conflict',
      `An upload to ${quote(key)} is in progress. Try again when it has ended, or has been idle for ${MAX_IDLE_MINUTES} minutes.`,
      { retryable: true },
    );
  }
}
