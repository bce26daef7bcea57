// The objects of unfinished direct uploads. `@acs/direct` writes them, and sweeps and audits must know them too.

import { AcsError } from '@acs/crypto';
import { readAll } from '@acs/crypto/internal';
import { attempt } from '@acs/format/internal';
import { unlessMissing } from './driver/errors.js';
import type { Cancellable, StorageDriver, Upload } from './driver/types.js';
import { download } from './files/download.js';
import { RESERVED_PREFIX, SCRATCH_PREFIX } from './object-keys.js';

/** Where unfinished direct uploads are kept. */
export const DIRECT_PREFIX: string = `${RESERVED_PREFIX}direct/`;
const FINISHED_PREFIX = `${SCRATCH_PREFIX}direct-`;
const DIRECT_KEY = /^\.acs\/direct\/([\da-f]{32})\.(?:record|data)$/;
const MAX_RECORD_SIZE = 256 * 1024;

/** What the server noted when an upload began, as JSON. Only `@acs/direct` can open `sealed`, and so check the rest. */
export interface DirectRecord {
  version: 1;
  /** The object key that the file is to have, with any prefix. */
  key: string;
  /** The store's id for the upload in parts. */
  upload: string;
  /** The file's header in base64. It is empty once the upload is finished, since a rotation would not reach it here. */
  header: string;
  /** The finished file's `etag`. */
  etag: string;
  sealed: string;
}

/** The object keys of one upload: its record, what the client sends, and its record once it is finished. */
export function directKeys(name: string): { record: string; data: string; finished: string } {
  return {
    record: `${DIRECT_PREFIX}${name}.record`,
    data: `${DIRECT_PREFIX}${name}.data`,
    finished: FINISHED_PREFIX + name,
  };
}

/** Whether `directUploads` accounts for this object. */
export function isDirectUpload(driver: StorageDriver, key: string): boolean {
  return driver.multipart?.presigning !== undefined && DIRECT_KEY.test(key);
}

/** Reads a record, or returns `undefined` if there is none. */
export async function readDirectRecord(
  driver: StorageDriver,
  key: string,
  { signal }: Cancellable,
): Promise<DirectRecord | undefined> {
  const found = await unlessMissing(download(driver, key, { length: MAX_RECORD_SIZE, signal }));
  if (!found) return undefined;
  const text = new TextDecoder().decode(await readAll(found.reader));
  const record: Partial<DirectRecord> = Object(attempt(() => JSON.parse(text)));
  if (typeof record.version === 'number' && record.version > 1)
    throw new AcsError('unsupported', 'The upload was started by a newer ACS.');
  const fields = [record.key, record.upload, record.header, record.etag, record.sealed];
  if (record.version === 1 && fields.every((field) => typeof field === 'string')) return record as DirectRecord;
  throw new AcsError('invalid_format', "The upload's record is damaged. Start the upload again.");
}

/** Like `readDirectRecord`, but one that cannot be understood counts as none. */
export function readableDirectRecord(
  driver: StorageDriver,
  name: string,
  options: Cancellable,
): Promise<DirectRecord | undefined> {
  return readDirectRecord(driver, directKeys(name).record, options).catch((error: unknown) => {
    if (error instanceof AcsError && ['invalid_format', 'unsupported'].includes(error.code)) return undefined;
    throw error;
  });
}

/** The upload in parts that a record names. */
export function stagedUpload(name: string, { upload }: Pick<DirectRecord, 'upload'>): Upload {
  return { key: directKeys(name).data, id: upload, metadata: {} };
}

/** Lists the unfinished uploads in a whole store, each with the time at which it began. */
export async function* directUploads(
  driver: StorageDriver,
  { signal }: Cancellable,
): AsyncGenerator<{ name: string; began: Date }> {
  if (!driver.multipart?.presigning) return;
  let upload: { name: string; began: Date } | undefined;
  // An upload's record is listed straight after its data, if it has any.
  for await (const { key, lastModified } of driver.list({ prefix: DIRECT_PREFIX, signal })) {
    const name = DIRECT_KEY.exec(key)?.[1];
    if (!name) continue;
    if (upload && upload.name !== name) yield upload;
    upload = { name, began: lastModified };
  }
  if (upload) yield upload;
}

/** Removes an upload's parts, data and record. The record goes last, so that a failure leaves it to be found again. */
export async function removeDirectUpload(
  driver: StorageDriver,
  name: string,
  record: Pick<DirectRecord, 'upload'> | undefined,
  options: Cancellable,
): Promise<void> {
  const keys = directKeys(name);
  if (record) await driver.multipart?.abort(stagedUpload(name, record), options);
  await driver.delete(keys.data, options);
  await driver.delete(keys.record, options);
}

/**
 * For the `sweep` of a driver with `presigning`. It removes the direct uploads that began before a time, and the records of
 * those that were finished before it, and returns how many.
 */
export async function sweepDirectUploads(
  driver: StorageDriver,
  options: { before: Date } & Cancellable,
): Promise<number> {
  let removed = 0;
  for await (const { name, began } of directUploads(driver, options)) {
    if (!(began < options.before)) continue;
    await removeDirectUpload(driver, name, await readableDirectRecord(driver, name, options), options);
    removed++;
  }
  for await (const { key, lastModified } of driver.list({ prefix: FINISHED_PREFIX, signal: options.signal })) {
    if (!(lastModified < options.before)) continue;
    await driver.delete(key, options);
    removed++;
  }
  return removed;
}
