import { lstat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { types } from 'node:util';
import {
  type Attributes,
  checkCondition,
  finishedRead,
  notFound,
  type ReadOptions,
  type StoredObject,
} from '@acs/storage/driver';
import { cacheAttributes, cachedAttributes, hasCachedAttributes } from './attribute-cache.js';
import { BLOCK_SIZE, cutShort, readAt, streamOf } from './bytes.js';
import { ABSENT, openChecked, openRealPath, syncFolder, unlessCode } from './file-system.js';
import { type Identity, identify, identityOf } from './identity.js';
import { findRootOf, keyProblem } from './layout.js';
import type { OpenFile } from './open-file.js';
import { type AttributeRecord, attributesOf, ownEntry, readRecord, recordPath } from './records.js';

/** An object, and a part of it: in memory if it is small, and otherwise as a stream that holds the file open. */
interface Reading {
  object: StoredObject;
  body: Uint8Array | ReadableStream<Uint8Array>;
}

/** Identifies the file at an object key, or returns `undefined` if there is none. */
export async function identityAt(root: string, key: string): Promise<Identity | undefined> {
  const handle = keyProblem(key) ? undefined : await openRealPath(join(root, key));
  if (!handle) return undefined;
  return identify(handle).finally(() => handle.close());
}

/** Describes an object in the store at `path`, or throws `not_found`. */
export async function stat(path: string, key: string): Promise<StoredObject> {
  return (await openObject(path, key, { length: 0 })).object;
}

/** Opens an object in the store at `path`, and reads the range that was asked for. */
export async function read(
  path: string,
  key: string,
  options: ReadOptions,
): Promise<{ object: StoredObject; body: ReadableStream<Uint8Array> }> {
  const { object, body } = await openObject(path, key, options);
  return types.isUint8Array(body) ? finishedRead(object, body) : { object, body };
}

async function openObject(path: string, key: string, options: ReadOptions): Promise<Reading> {
  for (;;) {
    const root = keyProblem(key) ? undefined : await findRootOf(path, key);
    const handle = root && (await openChecked(join(root, key)));
    if (!handle) throw notFound(key);
    let reading: Reading | undefined;
    try {
      if (options.durable) await syncFoldersAbove(root, key);
      reading = await readOpen(root, key, handle, options);
      if (reading) return reading;
    } finally {
      if (!reading || types.isUint8Array(reading.body)) await handle.close();
    }
  }
}

/** A file's content is synced before it appears. Its name is synced after, unless its writer dies first. */
async function syncFoldersAbove(root: string, key: string): Promise<void> {
  for (let path = join(root, key); path !== root; path = dirname(path))
    await unlessCode(['EROFS'], syncFolder(dirname(path)));
}

/** Returns `undefined` if the file must be opened again. */
async function readOpen(
  root: string,
  key: string,
  handle: OpenFile,
  options: ReadOptions,
): Promise<Reading | undefined> {
  const path = join(root, key);
  const readOwnRecord = (): Promise<AttributeRecord | undefined> => readRecord(recordPath(root, key));
  const isCached = hasCachedAttributes(path);
  const [content, record] = await Promise.all([
    readContent(key, handle, options),
    isCached ? undefined : readOwnRecord(),
  ]);
  const { identity, bytes, end } = content;
  const { stats, version } = identity;
  checkCondition(key, version, { ifVersion: options.version });
  const attributes =
    cachedAttributes(path, version) ?? (await attributesIn(isCached ? await readOwnRecord() : record, path, identity));
  if (!attributes) return undefined;
  return {
    object: { size: Number(stats.size), version, lastModified: stats.mtime, ...attributes },
    body: bytes ?? streamOf(handle, options.offset ?? 0, end, options.signal),
  };
}

/** Returns `undefined` if the file was replaced after it was opened, since the record may no longer have its entry. */
async function attributesIn(
  record: AttributeRecord | undefined,
  path: string,
  identity: Identity,
): Promise<Attributes | undefined> {
  const attributes = attributesOf(identity, record);
  if (ownEntry(identity, record)) cacheAttributes(path, identity.version, attributes);
  else if ((await unlessCode(ABSENT, lstat(path, { bigint: true })))?.ino !== identity.stats.ino) return undefined;
  return attributes;
}

/** Identifies a file. A range that fits in one block is read at once, and may then spare a read of the file's ends. */
async function readContent(
  key: string,
  handle: OpenFile,
  { offset = 0, length = Infinity }: ReadOptions,
): Promise<{ identity: Identity; bytes: Uint8Array | undefined; end: number }> {
  const stats = await handle.stat();
  if (!stats.isFile()) throw notFound(key);
  const end = Math.max(offset, Math.min(Number(stats.size), offset + length));
  const bytes = end - offset <= BLOCK_SIZE ? await readAt(handle, offset, end - offset) : undefined;
  if (bytes && bytes.length < end - offset) throw cutShort();
  return { identity: await identityOf(handle, stats, offset === 0 ? bytes : undefined), bytes, end };
}
