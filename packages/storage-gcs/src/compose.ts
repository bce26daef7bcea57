// Joins an upload's parts. Sources that compose itself deletes are not soft-deleted, and incur no early deletion fee.

import type { Cancellable, Condition, Upload, Written } from '@acs/storage/driver';
import { conflict, randomId, unlessMissing, uploadGone } from '@acs/storage/driver';
import { groupsOf, inBatches } from './batches.js';
import { callObject, getResource, type Resource } from './bucket.js';
import { type Call, retriesFor, serverMessage } from './http.js';
import { partCall, partResource, type UploadFolder } from './upload-folder.js';
import { insert, resourceOf, writeWithCondition } from './write.js';

const MAX_SOURCES = 32;

/** Joins the parts into the object. A `resumable` upload keeps them until the last step, so that it can be retried. */
export async function joinParts(
  folder: UploadFolder,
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
  return writeWithCondition(key, options, inherited, async (call) => {
    // A request with no condition may be retried after a lost reply, and the retry needs the sources.
    const deleteSources = !call.unconditional || retriesFor(bucket.client, call) === 0;
    const made = await compose(folder, sources, { ...resourceOf(upload, inherited), name: key }, call, deleteSources);
    if (made) return made;
    if (call.unconditional) throw uploadGone();
    // A retry after a lost reply may be told that its sources are gone before it is told that its condition fails.
    const now = await unlessMissing(getResource(bucket, key, options));
    throw now?.generation === options.ifVersion ? uploadGone() : conflict(key, options);
  });
}

/** Joins some parts into a new part, and returns its receipt. */
async function joinGroup(
  folder: UploadFolder,
  receipts: readonly string[],
  deleteSources: boolean,
  options: Cancellable,
): Promise<string> {
  const receipt = `joined-${randomId()}`;
  const part = partResource(folder, receipt);
  if (await compose(folder, receipts, part, partCall(folder, options), deleteSources)) return receipt;
  // An attempt whose reply was lost may have made it, and deleted the sources.
  if (await unlessMissing(getResource(folder.bucket, part.name, options))) return receipt;
  throw uploadGone();
}

/** Sends one compose request. Returns `undefined` if a source is gone. */
async function compose(
  { bucket, prefix, inherited: { kmsKeyName } }: UploadFolder,
  receipts: readonly string[],
  destination: Partial<Resource> & { name: string },
  base: Omit<Call, 'url'>,
  deleteSources: boolean,
): Promise<Resource | undefined> {
  const call = { ...base, query: { ...base.query, kmsKeyName } };
  if (receipts.length === 0) return insert(bucket, destination, new Uint8Array(), call);
  const sourceObjects = receipts.map((receipt) => ({ name: prefix + receipt }));
  function send(deleteSourceObjects?: true): Promise<Resource | undefined> {
    const body = JSON.stringify({ destination, sourceObjects, deleteSourceObjects });
    return unlessMissing(callObject(bucket, destination.name, { ...call, verb: '/compose', method: 'POST', body }));
  }
  if (!deleteSources) return send();
  return send(true).catch((error: unknown) => {
    // The credentials may not delete, the bucket may retain the parts, or the server may not know the field.
    if ((serverMessage(error, 403) ?? serverMessage(error, 400)) === undefined) throw error;
    return send();
  });
}
