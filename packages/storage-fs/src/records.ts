// An object's content type and metadata are kept in a record file, one for each object key. Each entry in it identifies
// the file that it describes. A write adds its entry before it renames its file into place, so a reader never gets
// another file's attributes.

import { dirname } from 'node:path';
import type { Attributes } from '@acs/storage/driver';
import { readAt } from './bytes.js';
import { isRealFolder, openChecked, unlessCode } from './file-system.js';
import type { Identity } from './identity.js';
import { digest, inFolder, stateFolder } from './layout.js';
import type { OpenFile } from './open-file.js';

/** Well above a key and two entries with all the metadata that the driver takes, as JSON. */
const MAX_RECORD_SIZE = 2 * 1024 * 1024;

/** Enough for all but those with much metadata. */
const SHORT_RECORD_SIZE = 1024;

/** The attributes of one version of a file. */
interface Entry extends Attributes {
  fingerprint: string;
  /** The file's modification time, in nanoseconds. */
  modified: string;
}

/** The content of a record file. */
export interface AttributeRecord {
  key: string;
  /** The latest write, and then the one that it replaces. */
  entries: Entry[];
}

/** Returns the path of the record for an object key. */
export function recordPath(root: string, key: string): string {
  return inFolder(stateFolder(root, 'attributes'), digest(key));
}

/** Makes the entry that ties attributes to a file. */
export function entryFor({ fingerprint, stats }: Identity, { contentType, metadata }: Attributes): Entry {
  return { fingerprint, modified: String(stats.mtimeNs), contentType, metadata };
}

/** Whether there is neither a content type nor any metadata. */
export function hasNoAttributes({ contentType, metadata }: Attributes): boolean {
  return contentType === undefined && Object.keys(metadata).length === 0;
}

/** The entry that was written for this very file, and not for one that it is a copy of. */
export function ownEntry({ fingerprint, stats }: Identity, record: AttributeRecord | undefined): Entry | undefined {
  return record?.entries.find((entry) => entry.fingerprint === fingerprint && entry.modified === String(stats.mtimeNs));
}

/** The attributes that were written with this file, or with the one that it is a copy of. */
export function attributesOf(identity: Identity, record: AttributeRecord | undefined): Attributes {
  const entry =
    ownEntry(identity, record) ??
    record?.entries.find(({ fingerprint }) => identity.conclusive && fingerprint === identity.fingerprint);
  return { contentType: entry?.contentType, metadata: entry?.metadata ?? {} };
}

/** Reads a record. A damaged one counts as missing, so that it cannot block access to the object's bytes. */
export async function readRecord(path: string): Promise<AttributeRecord | undefined> {
  const handle = (await isRealFolder(dirname(path))) ? await openChecked(path) : undefined;
  if (!handle) return undefined;
  try {
    return (await readShortRecord(handle)) ?? (await readAnyRecord(handle));
  } finally {
    await handle.close();
  }
}

/** Takes one call. A part of a record is never valid JSON, so one that parses has been read whole. */
async function readShortRecord(handle: OpenFile): Promise<AttributeRecord | undefined> {
  const buffer = Buffer.allocUnsafe(SHORT_RECORD_SIZE);
  const length = (await unlessCode(['EISDIR', 'ESPIPE'], handle.read(buffer, 0))) ?? 0;
  return length < buffer.length ? parse(buffer.toString('utf8', 0, length)) : undefined;
}

async function readAnyRecord(handle: OpenFile): Promise<AttributeRecord | undefined> {
  const stats = await handle.stat();
  if (!stats.isFile() || stats.size > MAX_RECORD_SIZE) return undefined;
  return parse(Buffer.from(await readAt(handle, 0, Number(stats.size))).toString());
}

function isValidEntry({ fingerprint, contentType = '', metadata }: Entry): boolean {
  const texts = [fingerprint, contentType, ...Object.values(metadata)];
  return typeof metadata === 'object' && texts.every((text) => typeof text === 'string');
}

function parse(text: string): AttributeRecord | undefined {
  try {
    const record: AttributeRecord = JSON.parse(text);
    return typeof record.key === 'string' && record.entries.every((entry) => isValidEntry(entry)) ? record : undefined;
  } catch {
    return undefined;
  }
}
