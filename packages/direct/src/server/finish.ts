// Finishing an upload. Each step can be repeated, by any server, whatever a crash or another call has left.
//
// The browser only ever has URLs for parts. Joining the parts ends those URLs, so the object that is then checked and
// copied is one that it can no longer change.

import { AcsError } from '@acs/crypto';
import { encodeHeader } from '@acs/format';
import { quote } from '@acs/format/errors';
import type { FileInfo } from '@acs/storage';
import { type Cancellable, cleanUp, unlessMissing, type WriteOptions, type Written } from '@acs/storage/driver';
import {
  type DirectRecord,
  describeFile,
  directKeys,
  download,
  etagOf,
  isArchived,
  type LocatedFile,
  locateFile,
  placeHeader,
  removeDirectUpload,
  stagedUpload,
} from '@acs/storage/internal';
import { type Layout, layoutOf, partsOf } from '../layout.js';
import type { Settings } from '../settings.js';
import type { FinishOptions } from '../types.js';
import { decryptRange, faultIn, type Staged } from './check.js';
import {
  checkAlive,
  findRecord,
  headerIn,
  nameOf,
  type OpenUpload,
  unknownUpload,
  withUpload,
  writeRecord,
} from './record.js';

export async function finishUpload(settings: Settings, id: string, options: FinishOptions): Promise<FileInfo> {
  if (typeof (options.verify ?? false) !== 'boolean')
    throw new AcsError('invalid_argument', 'verify must be true or false.');
  const name = await nameOf(id);
  const keys = directKeys(name);
  // In this order, since the second is written before the first is removed.
  const record = await findRecord(settings, keys.record, options);
  const finished = await findRecord(settings, keys.finished, options);
  const tidy = async (): Promise<void> =>
    record && cleanUp((call) => removeDirectUpload(settings.whole.driver, name, record, call), options);
  if (finished) return finishAgain(settings, name, finished, options).finally(tidy);
  if (!record) throw unknownUpload();

  const info = await withUpload(settings, { name, record, header: headerIn(record) }, options, (upload) =>
    ensureInPlace(settings, upload, options),
  );
  // Either step keeps a later call from making the copy again, over a newer file.
  await writeRecord(settings, keys.finished, { ...record, header: '' }, options).then(tidy, () =>
    removeDirectUpload(settings.whole.driver, name, record, options),
  );
  return info;
}

/** Another call may make the copy meanwhile, or one that crashed may have made it. */
async function ensureInPlace(settings: Settings, upload: OpenUpload, options: FinishOptions): Promise<FileInfo> {
  const inPlace = (): Promise<FileInfo | undefined> => describeIfInPlace(settings, upload, options);
  const earlier = await inPlace();
  if (earlier) return earlier;
  try {
    return await putInPlace(settings, upload, options);
  } catch (error) {
    const found = await inPlace().catch(() => undefined);
    if (found) return found;
    throw error;
  }
}

/** Describes the file of an upload that was finished before, and writes nothing. */
async function finishAgain(
  settings: Settings,
  name: string,
  record: DirectRecord,
  options: FinishOptions,
): Promise<FileInfo> {
  const file = await fileOf(settings, record, options);
  if (!file?.header)
    throw new AcsError('conflict', 'The upload was finished, and its file has since been replaced or deleted.');
  return withUpload(settings, { name, record, header: file.header }, options, (upload) =>
    describeChecked(file, upload, options),
  );
}

async function describeIfInPlace(
  settings: Settings,
  upload: OpenUpload,
  options: FinishOptions,
): Promise<FileInfo | undefined> {
  const file = await fileOf(settings, upload.record, options).catch((error: unknown) => {
    if (!isArchived(error)) throw error;
  });
  return file ? describeChecked(file, upload, options) : undefined;
}

async function describeChecked(
  file: LocatedFile,
  { header, dataKey }: OpenUpload,
  { verify, signal }: FinishOptions,
): Promise<FileInfo> {
  if (verify) await decryptRange(file.header ?? header, dataKey, file.source, { offset: 0 }, signal);
  return describeFile(file);
}

/** Returns the object at an upload's key, if it is that upload's file. */
async function fileOf(
  { storage }: Settings,
  { key, etag }: DirectRecord,
  { signal }: Cancellable,
): Promise<LocatedFile | undefined> {
  try {
    const file = await locateFile(storage.driver, key.slice(storage.prefix.length), signal);
    return file.header?.version === 2 && etagOf(file.header) === etag ? file : undefined;
  } catch (error) {
    // An object with a damaged header is not this file, and must not keep it from being stored.
    if (error instanceof AcsError && !error.retryable && error.code !== 'storage_failed') return undefined;
    throw error;
  }
}

async function putInPlace(settings: Settings, upload: OpenUpload, options: FinishOptions): Promise<FileInfo> {
  const { storage, whole } = settings;
  const { name, record, terms, header } = upload;
  checkAlive(terms);
  const bytes = encodeHeader(header);
  const layout = layoutOf(header, bytes, terms);
  const staged = await joinParts(settings, upload, layout, options);
  const key = record.key.slice(storage.prefix.length);
  const fault = await faultIn(whole.driver, staged, upload, layout, options);
  if (fault) {
    await cleanUp((call) => removeDirectUpload(whole.driver, name, record, call), options);
    throw new AcsError('authentication_failed', `The upload to ${quote(key)} was refused and discarded: ${fault}.`);
  }

  const { contentType, detached, ifAbsent } = terms;
  const { metadata } = placeHeader(whole.driver, bytes, detached, terms.metadata);
  const write = { contentType, metadata, ifAbsent, signal: options.signal };
  const written = await copy(settings, staged, record.key, layout, write);
  const object = { ...written, size: layout.storedSize, contentType, metadata };
  return describeFile({ key, object, header, detached });
}

/** Makes one object of the parts, unless an earlier call has. */
async function joinParts(
  { whole, multipart, presigning }: Settings,
  { name, record }: OpenUpload,
  layout: Layout,
  { signal }: Cancellable,
): Promise<Staged> {
  const upload = stagedUpload(name, record);
  async function joined(): Promise<Staged | undefined> {
    const object = await unlessMissing(whole.driver.stat(upload.key, { signal }));
    return object && { key: upload.key, object };
  }
  // On SeaweedFS, a part that was still arriving opens a completed upload again. It must not be joined a second time.
  const earlier = await joined();
  if (earlier) return earlier;

  const parts = await presigning.listParts(upload, { signal });
  const arrived = new Map(parts?.map((part) => [part.number, part]));
  const receipts = partsOf(layout).flatMap(({ number, size }) => {
    const part = arrived.get(number);
    return part?.size === size ? [part.receipt] : [];
  });
  const missing = layout.partCount - receipts.length;
  if (missing === 0) await unlessMissing(multipart.complete(upload, receipts, { signal }));
  const staged = await joined();
  if (staged) return staged;
  if (missing === 0 || !parts) throw unknownUpload();
  throw new AcsError(
    'truncated',
    `${missing} of the upload's ${layout.partCount} parts are missing or have the wrong size. Resume it, or start again.`,
  );
}

async function copy(
  { whole: { driver }, presigning }: Settings,
  { key, object }: Staged,
  to: string,
  { padding, storedSize }: Layout,
  write: WriteOptions,
): Promise<Written> {
  const inStore = await presigning.copyFrom(key, to, { source: object, offset: padding, ...write });
  if (inStore) return inStore;
  // The store cannot copy parts, so the ciphertext passes through here.
  const { reader } = await download(driver, key, { offset: padding, version: object.version, signal: write.signal });
  return driver.write(to, reader, { size: storedSize, ...write }).finally(() => reader.close());
}
