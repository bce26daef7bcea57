// An object's content type and metadata are kept in a record file, one for each object key. Each entry in it identifies
// the file that it describes. A write adds its entry before it renames its file into place, so a reader never gets
// another file's attributes.

import { join } from 'node:path';
import type { Attributes } from '@acs/storage/driver';
import { openRealPath } from './file-system.js';
import type { Identity } from './identity.js';
import { digest, stateFolder } from './layout.js';

/** Well above a key and two entries with all the metadata that the driver takes, as JSON. */
const MAX_RECORD_SIZE = 2 * 1024 * 1024;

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
  return join(stateFolder(root, 'attributes'), digest(key));
}

/** Makes the entry that ties attributes to a file. */
export function entryFor({ fingerprint, stats }: Identity, { contentType, metadata }: Attributes): Entry {
  return { fingerprint, modified: String(stats.mtimeNs), contentType, metadata };
}

/** Whether there is neither a content type nor any metadata. */
export function hasNoAttributes({ contentType, metadata }: Attributes): boolean {
  return contentType === undefined && Object.keys(metadata).length === 0;
}

/** The attributes that were written with this file, or with the one that it is a copy of. */
export function attributesOf(identity: Identity, record: AttributeRecord | undefined): Attributes {
  const alike = record?.entries.filter(({ fingerprint }) => fingerprint === identity.fingerprint) ?? [];
  const own = alike.find(({ modified }) => modified === String(identity.stats.mtimeNs));
  const entry = own ?? (identity.conclusive ? alike[0] : undefined);
  return { contentType: entry?.contentType, metadata: entry?.metadata ?? {} };
}

/** Reads a record. A damaged one counts as missing, so that it cannot block access to the object's bytes. */
export async function readRecord(path: string): Promise<AttributeRecord | undefined> {
  const handle = await openRealPath(path);
  if (!handle) return undefined;
  try {
    const stats = await handle.stat();
    return stats.isFile() && stats.size <= MAX_RECORD_SIZE ? parse(await handle.readFile('utf8')) : undefined;
  } finally {
    await handle.close();
  }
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
