import { type FileHandle, lstat } from 'node:fs/promises';
import { join } from 'node:path';
import { checkCondition, notFound, type ReadOptions, type StoredObject } from '@acs/storage/driver';
import { streamOf } from './bytes.js';
import { ABSENT, openRealPath, unlessCode } from './file-system.js';
import { type Identity, identify } from './identity.js';
import { keyProblem } from './layout.js';
import { attributesOf, readRecord, recordPath } from './records.js';

/** Identifies the file at an object key, or returns `undefined` if there is none. */
export async function identityAt(root: string, key: string): Promise<Identity | undefined> {
  const handle = await openKey(root, key);
  if (!handle) return undefined;
  return identify(handle).finally(() => handle.close());
}

/** Describes an object, or throws `not_found`. */
export async function stat(root: string, key: string): Promise<StoredObject> {
  const { handle, object } = await openObject(root, key);
  await handle.close();
  return object;
}

/** Opens an object, and streams the range that was asked for. */
export async function read(
  root: string,
  key: string,
  { offset = 0, length = Infinity, version, signal }: ReadOptions,
): Promise<{ object: StoredObject; body: ReadableStream<Uint8Array> }> {
  const { handle, object } = await openObject(root, key, version);
  return { object, body: streamOf(handle, offset, Math.min(object.size, offset + length), signal) };
}

async function openKey(root: string, key: string): Promise<FileHandle | undefined> {
  return keyProblem(key) ? undefined : openRealPath(join(root, key));
}

async function openObject(
  root: string,
  key: string,
  ifVersion?: string,
): Promise<{ handle: FileHandle; object: StoredObject }> {
  for (;;) {
    const handle = await openKey(root, key);
    if (!handle) throw notFound(key);
    let object: StoredObject | undefined;
    try {
      object = await describe(root, key, handle, ifVersion);
      if (object) return { handle, object };
    } finally {
      if (!object) await handle.close();
    }
  }
}

/** Returns `undefined` if the file was replaced after it was opened, since the record may no longer have its entry. */
async function describe(
  root: string,
  key: string,
  handle: FileHandle,
  ifVersion: string | undefined,
): Promise<StoredObject | undefined> {
  const [identity, record] = await Promise.all([identify(handle), readRecord(recordPath(root, key))]);
  if (!identity) throw notFound(key);
  const { stats, version } = identity;
  checkCondition(key, version, { ifVersion });
  if ((await unlessCode(ABSENT, lstat(join(root, key), { bigint: true })))?.ino !== stats.ino) return undefined;
  return { size: Number(stats.size), version, lastModified: stats.mtime, ...attributesOf(identity, record) };
}
