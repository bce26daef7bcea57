// An upload's record, which lets any server carry on with it.
//
// Whoever can write to the bucket could put another file's header in a record, and then ask for a ticket with its key. So a
// record counts only if it was sealed with the data key of the header that it holds, for the id that the caller gave.

import { AcsError, type Context } from '@acs/crypto';
import { deriveAesKey, exportDataKey, sha256 } from '@acs/crypto/internal';
import type { AesGcmKey } from '@acs/crypto/provider';
import { type ParsedHeader, parseHeader } from '@acs/format';
import { fromBase64, toBase64, toHex, utf8 } from '@acs/format/bytes';
import { ascii, attempt, checkContext } from '@acs/format/internal';
import type { Attributes, Cancellable } from '@acs/storage/driver';
import { type DirectRecord, mergeContexts, readDirectRecord } from '@acs/storage/internal';
import type { Plan } from '../layout.js';
import type { Settings } from '../settings.js';
import type { UploadCall } from '../types.js';

const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const INFO = ascii('acs/direct/record');

/** The part of a record that is encrypted. */
export interface Terms extends Plan, Attributes {
  ifAbsent: boolean;
  /** When the upload can no longer be resumed or finished, in milliseconds since 1970. */
  endsAt: number;
}

/** An upload whose record has been shown to be genuine. */
export interface OpenUpload {
  name: string;
  record: DirectRecord;
  terms: Terms;
  header: ParsedHeader;
  dataKey: Uint8Array;
}

/** The name of an upload's objects. It is a hash, so that reading the bucket gives nobody the id. */
export async function nameOf(id: unknown): Promise<string> {
  if (typeof id !== 'string' || !ID.test(id))
    throw new AcsError('invalid_argument', "An upload's id must be the id of a ticket from startUpload.");
  return toHex((await sha256(utf8(id))).subarray(0, 16));
}

/** Makes a record. */
export async function sealRecord(
  name: string,
  fields: Omit<DirectRecord, 'version' | 'sealed'>,
  terms: Terms,
  dataKey: Uint8Array,
): Promise<DirectRecord> {
  const sealed = await withRecordKey(name, dataKey, (key) => key.seal(utf8(JSON.stringify(terms)), boundTo(fields)));
  return { version: 1, ...fields, sealed: toBase64(sealed) };
}

/** Stores a record at an object key. */
export async function writeRecord(
  { whole }: Settings,
  key: string,
  record: DirectRecord,
  { signal }: Cancellable,
): Promise<void> {
  const bytes = utf8(JSON.stringify(record));
  async function* body(): AsyncGenerator<Uint8Array> {
    yield bytes;
  }
  await whole.driver.write(key, body(), { size: bytes.length, contentType: 'application/json', metadata: {}, signal });
}

/** Reads the record at an object key. One whose file lies outside the storage's prefix counts as none. */
export async function findRecord(
  { storage, whole }: Settings,
  key: string,
  options: Cancellable,
): Promise<DirectRecord | undefined> {
  const record = await readDirectRecord(whole.driver, key, options);
  return record?.key.startsWith(storage.prefix) ? record : undefined;
}

/** The header in the record of an unfinished upload. */
export function headerIn(record: DirectRecord): ParsedHeader {
  const bytes = fromBase64(record.header);
  const header = bytes && attempt(() => parseHeader(bytes));
  if (header && 'version' in header && header.version === 2 && header.length === bytes.length) return header;
  throw damaged();
}

/** Checks an upload's context against the storage's and the call's. */
export function checkOwner({ whole }: Settings, record: DirectRecord, header: ParsedHeader, given?: Context): void {
  checkContext(header.context, mergeContexts(whole.context(record.key), given));
}

/** Unwraps the data key of `header`, checks the record with it, and runs `work`. The key is zeroed afterwards. */
export async function withUpload<T>(
  settings: Settings,
  { name, record, header }: Pick<OpenUpload, 'name' | 'record' | 'header'>,
  { context, signal }: UploadCall,
  work: (upload: OpenUpload) => Promise<T>,
): Promise<T> {
  checkOwner(settings, record, header, context);
  const dataKey = await exportDataKey(settings.whole.cipher, header, signal);
  try {
    const sealed = fromBase64(record.sealed);
    const json = sealed && (await withRecordKey(name, dataKey, (key) => key.open(sealed, boundTo(record))));
    if (!json) throw damaged();
    return await work({ name, record, header, dataKey, terms: JSON.parse(new TextDecoder().decode(json)) });
  } finally {
    dataKey.fill(0);
  }
}

/** Throws if an unfinished upload has run out of time. */
export function checkAlive({ endsAt }: Terms): void {
  if (Date.now() >= endsAt) throw new AcsError('not_found', 'The upload has expired. Start it again.');
}

/** The error for an id that has no record. */
export function unknownUpload(): AcsError {
  return new AcsError(
    'not_found',
    'No upload has this id. It may have been aborted, refused or swept. Start it again.',
  );
}

async function withRecordKey<T>(name: string, dataKey: Uint8Array, work: (key: AesGcmKey) => Promise<T>): Promise<T> {
  const key = await deriveAesKey(dataKey, utf8(name), INFO);
  return work(key).finally(() => key.destroy());
}

/** The header is bound through its data key, and so can be rotated or left out. */
function boundTo({ key, upload, etag }: Pick<DirectRecord, 'key' | 'upload' | 'etag'>): Uint8Array {
  return utf8(JSON.stringify([key, upload, etag]));
}

function damaged(): AcsError {
  return new AcsError('authentication_failed', "The upload's record is damaged or was tampered with. Start it again.");
}
