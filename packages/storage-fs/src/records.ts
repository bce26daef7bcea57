// Content type and metadata live in one record a key. Each entry names the file that it belongs to, and a write adds
// its entry before it renames its file, so whichever file is at the key finds its own attributes or none.

import { join } from 'node:path';
import type { Attributes } from '@acs/storage/driver';
import type { Identity } from './identity.js';
import { digest, stateFolder } from './layout.js';
import { openDirect } from './system.js';

/** Well above a key and two entries with all the metadata that the driver takes, as JSON. */
const MAX_RECORD_SIZE = 2 * 1024 * 1024;

export interface Entry extends Attributes {
  fingerprint: string;
  /** The file's modification time, in nanoseconds. */
  modified: string;
}

export interface AttributeRecord {
  key: string;
  /** The latest write, and then the one that it replaces. */
  entries: Entry[];
}

export function recordPath(root: string, key: string): string {
  return join(stateFolder(root, 'attributes'), digest(key));
}

export function entryFor({ fingerprint, stats }: Identity, { contentType, metadata }: Attributes): Entry {
  return { fingerprint, modified: String(stats.mtimeNs), contentType, metadata };
}

export function isBlank({ contentType, metadata }: Attributes): boolean {
  return contentType === undefined && Object.keys(metadata).length === 0;
}

/** The attributes that were written with this file, or with the one that it is a copy of. */
export function attributesOf(identity: Identity, record: AttributeRecord | undefined): Attributes {
  const alike = record?.entries.filter(({ fingerprint }) => fingerprint === identity.fingerprint) ?? [];
  const own = alike.find(({ modified }) => modified === String(identity.stats.mtimeNs));
  const entry = own ?? (identity.conclusive ? alike[0] : undefined);
  return { contentType: entry?.contentType, metadata: entry?.metadata ?? {} };
}

/** A damaged record counts as none: it must not keep anyone from the object's bytes. */
export async function readRecord(path: string): Promise<AttributeRecord | undefined> {
  const handle = await openDirect(path);
  if (!handle) return undefined;
  try {
    const stats = await handle.stat();
    return stats.isFile() && stats.size <= MAX_RECORD_SIZE ? parse(await handle.readFile('utf8')) : undefined;
  } finally {
    await handle.close();
  }
}

function isSound({ fingerprint, contentType = '', metadata }: Entry): boolean {
  const texts = [fingerprint, contentType, ...Object.values(metadata)];
  return typeof metadata === 'object' && texts.every((text) => typeof text === 'string');
}

function parse(text: string): AttributeRecord | undefined {
  try {
    const record: AttributeRecord = JSON.parse(text);
    return typeof record.key === 'string' && record.entries.every((entry) => isSound(entry)) ? record : undefined;
  } catch {
    return undefined;
  }
}
