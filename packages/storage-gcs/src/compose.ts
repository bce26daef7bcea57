// Joins an upload's parts. Sources that compose itself deletes are not soft-deleted, and incur no early deletion fee.

import {
  type Cancellable,
  type Condition,
  conflict,
  randomId,
  type Upload,
  unlessMissing,
  uploadGone,
  type Written,
} from '@acs/storage/driver';
import { groupsOf, inBatches } from './batches.js';
import { callObject, describe, type Resource } from './bucket.js';
import { callFor, type Folder, partOf } from './folder.js';
import { type Call, retriesFor, said } from './http.js';
import { conditionally, insert, resourceOf } from './write.js';

const MAX_SOURCES = 32;

/** Makes the object. A `resumable` upload keeps its parts until then, since it may be completed again after a failure. */
export async function joinParts(
  folder: Folder,
  upload: Upload,
  receipts: readonly string[],
  options: Condition & Cancellable & { resumable: boolean },
): Promise<Written> {
  const { bucket, key, inherited } = folder;
  let sources = receipts;
  while (sources.length > MAX_SOURCES) {
    sources = await inBatches(groupsOf(sources, MAX_SOURCES), options, (group, signal) =>
      joinGroup(folder, group, !options.resumable, { signal }),
    );
  }
  return conditionally(key, options, inherited, async (call) => {
    // With no condition, a repeat after a lost reply must be able to make the object again.
    const deleting = !call.unguarded || retriesFor(bucket.client, call) === 0;
    const made = await compose(folder, sources, { ...resourceOf(upload, inherited), name: key }, call, deleting);
    if (made) return made;
    if (call.unguarded) throw uploadGone();
    // A repeat after a lost reply finds its sources gone, and may hear that before it hears that its condition fails.
    const now = await unlessMissing(describe(bucket, key, options));
    throw now?.generation === options.ifVersion ? uploadGone() : conflict(key, options);
  });
}

/** Joins some parts into a new one, and resolves to its receipt. */
async function joinGroup(
  folder: Folder,
  receipts: readonly string[],
  deleting: boolean,
  options: Cancellable,
): Promise<string> {
  const receipt = `joined-${randomId()}`;
  const part = partOf(folder, receipt);
  if (await compose(folder, receipts, part, callFor(folder, options), deleting)) return receipt;
  // An attempt whose reply was lost may have made it, and deleted the sources.
  if (await unlessMissing(describe(folder.bucket, part.name, options))) return receipt;
  throw uploadGone();
}

/** Resolves to `undefined` if a source is gone. */
async function compose(
  { bucket, prefix, inherited: { kmsKeyName } }: Folder,
  receipts: readonly string[],
  destination: Partial<Resource> & { name: string },
  guard: Omit<Call, 'url'>,
  deleting: boolean,
): Promise<Resource | undefined> {
  const call = { ...guard, query: { ...guard.query, kmsKeyName } };
  if (receipts.length === 0) return insert(bucket, destination, new Uint8Array(), call);
  const sourceObjects = receipts.map((receipt) => ({ name: prefix + receipt }));
  function send(deleteSourceObjects?: true): Promise<Resource | undefined> {
    const body = JSON.stringify({ destination, sourceObjects, deleteSourceObjects });
    return unlessMissing(callObject(bucket, destination.name, { ...call, verb: '/compose', method: 'POST', body }));
  }
  if (!deleting) return send();
  return send(true).catch((error: unknown) => {
    // The credentials may not delete, the bucket may retain the parts, or the server may not know the field.
    if ((said(error, 403) ?? said(error, 400)) === undefined) throw error;
    return send();
  });
}
