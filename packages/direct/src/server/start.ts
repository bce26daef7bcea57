// Starting, resuming and aborting an upload.

import { AcsError } from '@acs/crypto';
import { beginFile, cipherSettings, exportDataKey, randomId } from '@acs/crypto/internal';
import { encodeHeader, type HeaderV2, type ParsedHeader, parseHeader } from '@acs/format';
import { toBase64 } from '@acs/format/bytes';
import { checkInteger } from '@acs/format/errors';
import {
  type Attributes,
  type Cancellable,
  cleanUp,
  conflict,
  type PresignOptions,
  undoingOnError,
  unlessMissing,
} from '@acs/storage/driver';
import {
  checkAttributes,
  checkKey,
  conditionFor,
  contextToWrite,
  directKeys,
  etagOf,
  placeHeader,
  removeDirectUpload,
  stagedUpload,
} from '@acs/storage/internal';
import { layoutOf, partsOf } from '../layout.js';
import type { UploadTicket } from '../messages.js';
import { checkLifetime, type Settings, UPLOAD_LIFE } from '../settings.js';
import type { ResumeOptions, StartUploadOptions, UploadCall } from '../types.js';
import {
  checkAlive,
  checkOwner,
  findRecord,
  headerIn,
  nameOf,
  type OpenUpload,
  sealRecord,
  type Terms,
  unknownUpload,
  withUpload,
  writeRecord,
} from './record.js';

const DEFAULT_SECONDS = 3600;

export async function startUpload(settings: Settings, key: string, options: StartUploadOptions): Promise<UploadTicket> {
  const { storage, whole, multipart } = settings;
  const { signal } = options;
  checkKey(key);
  const size = checkSize(settings, options.size);
  const expiresInSeconds = checkLifetime(options.expiresInSeconds ?? DEFAULT_SECONDS);
  const { contentType, metadata } = checkAttributes(options.contentType, options.metadata);
  const context = contextToWrite(storage, key, options.context);
  const { ifAbsent = false } = conditionFor(storage, options.ifAbsent);
  if (cipherSettings.of(storage.cipher).format !== 2)
    throw new AcsError('unsupported', 'A direct upload makes a version 2 file, and this cipher writes version 1.');
  if (ifAbsent && (await unlessMissing(storage.driver.stat(key, { signal })))) throw conflict(key, { ifAbsent });

  const bytes = await beginFile(storage.cipher, 2, { context, signal });
  const header = parseHeader(bytes) as ParsedHeader & HeaderV2;
  const detached = storage.header === 'metadata';
  const placed = placeHeader(whole.driver, bytes, detached, metadata);
  await checkTarget(settings, key, { contentType, metadata: placed.metadata, signal });
  const terms: Terms = {
    size,
    segmentsPerPart: segmentsPerPart(settings, header, size),
    detached,
    contentType,
    metadata,
    ifAbsent,
    endsAt: Date.now() + UPLOAD_LIFE,
  };
  // Unwrapping shows now, and not after the whole upload, that this cipher can finish it.
  const dataKey = await exportDataKey(storage.cipher, header, signal);
  try {
    const id = randomId();
    const name = await nameOf(id);
    const keys = directKeys(name);
    const upload = await multipart.begin(keys.data, { metadata: {}, signal });
    return await undoingOnError(
      (call) => removeDirectUpload(whole.driver, name, { upload }, call),
      async () => {
        const fields = { key: storage.prefix + key, upload, header: toBase64(bytes), etag: etagOf(header) };
        const record = await sealRecord(name, fields, terms, dataKey);
        await writeRecord(settings, keys.record, record, { signal });
        const open = { name, record, terms, header, dataKey };
        return { ...(await ticketFor(settings, id, open, { expiresInSeconds, signal })), started: false };
      },
    );
  } finally {
    dataKey.fill(0);
  }
}

export async function resumeUpload(settings: Settings, id: string, options: ResumeOptions): Promise<UploadTicket> {
  const expiresInSeconds = checkLifetime(options.expiresInSeconds ?? DEFAULT_SECONDS);
  const name = await nameOf(id);
  const record = await findRecord(settings, directKeys(name).record, options);
  if (!record) {
    if (!(await findRecord(settings, directKeys(name).finished, options))) throw unknownUpload();
    throw new AcsError('conflict', 'The upload is finished, so it cannot be resumed.');
  }
  return withUpload(settings, { name, record, header: headerIn(record) }, options, async (upload) => {
    checkAlive(upload.terms);
    const { signal } = options;
    const started = await hasParts(settings, upload, { signal });
    return { ...(await ticketFor(settings, id, upload, { expiresInSeconds, signal })), started };
  });
}

/** Whether any part has arrived. They may have been joined already, by a finish that then failed. */
async function hasParts(
  { whole, presigning }: Settings,
  { name, record }: OpenUpload,
  call: Cancellable,
): Promise<boolean> {
  const upload = stagedUpload(name, record);
  const parts = await presigning.listParts(upload, { limit: 1, ...call });
  if (parts?.length || (await unlessMissing(whole.driver.stat(upload.key, call)))) return true;
  if (parts) return false;
  throw unknownUpload();
}

/** It needs no key, so that the upload of an erased tenant can be removed too. */
export async function abortUpload(settings: Settings, id: string, options: UploadCall): Promise<void> {
  const name = await nameOf(id);
  const record = await findRecord(settings, directKeys(name).record, options);
  if (!record) return;
  checkOwner(settings, record, headerIn(record), options.context);
  await removeDirectUpload(settings.whole.driver, name, record, options);
}

function checkSize({ maxSize }: Settings, given: unknown): number {
  const size = checkInteger(given, 'size');
  if (size <= maxSize) return size;
  throw new AcsError('limit_exceeded', `The file has ${size} bytes, and the limit is ${maxSize}.`, {
    fix: { option: 'maxSize', advice: 'To accept it, raise maxSize.' },
  });
}

/** Begins the write that will end the upload, and drops it, so that the store refuses now what it would refuse then. */
async function checkTarget(
  { storage, multipart }: Settings,
  key: string,
  write: Attributes & Cancellable,
): Promise<void> {
  const target = { key: storage.prefix + key, metadata: write.metadata };
  const id = await multipart.begin(target.key, write);
  await cleanUp((call) => multipart.abort({ ...target, id }, call), write);
}

function segmentsPerPart({ multipart, partSize }: Settings, { segmentSize }: ParsedHeader, size: number): number {
  // Two parts are kept spare, for the padding and for the last segment.
  return Math.ceil(Math.max(partSize, multipart.minPartSize, size / (multipart.maxParts - 2)) / segmentSize);
}

async function ticketFor(
  { presigning }: Settings,
  id: string,
  { name, record, terms, header, dataKey }: OpenUpload,
  options: PresignOptions,
): Promise<Omit<UploadTicket, 'started'>> {
  const { size, segmentsPerPart, detached } = terms;
  const expiresInSeconds = Math.min(options.expiresInSeconds, Math.ceil((terms.endsAt - Date.now()) / 1000));
  const expiresAt = Date.now() + expiresInSeconds * 1000;
  const sizes = partsOf(layoutOf(header, encodeHeader(header), terms)).map((part) => part.size);
  const requests = await presigning.signParts(stagedUpload(name, record), sizes, { ...options, expiresInSeconds });
  const urls = requests.map(({ url }) => url);
  const urlStart = urls.reduce(commonStart);
  return {
    version: 1,
    id,
    size,
    expiresAt,
    header: record.header,
    detached,
    dataKey: toBase64(dataKey),
    segmentsPerPart,
    headers: requests[0]?.headers ?? {},
    urlStart,
    urlEnds: urls.map((url) => url.slice(urlStart.length)),
  };
}

function commonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}
