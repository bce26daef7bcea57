// Keeps `acs migrate` off the command's own files. A key that is encrypted under itself is lost, and every file with it.

import { fstatSync } from 'node:fs';
import { join } from 'node:path';
import { AcsError } from '@acs/crypto';
import { ByteReader } from '@acs/crypto/internal';
import type { ListedObject, StorageDriver } from '@acs/storage';
import type { ListOptions } from '@acs/storage/driver';
import type { Batch, Result } from './batch.js';
import { searchForSecrets } from './key-search.js';
import { isProtected, protect, statOf } from './overwrite.js';
import type { Selection } from './selection.js';

const HOLDS_KEY = new AcsError('unsupported', 'It holds a key that is in use.');

const skipped = (key: string): Result => ({ key, status: 'skipped', reason: 'in-use' });

/** Leaves out the files that the command reads, and those that its output goes to. */
export async function notInUse(
  { files, withDriver, only, root }: Selection,
  batch: Batch,
): Promise<Pick<Selection, 'files' | 'only'>> {
  for (const log of [1, 2]) protect(fstatSync(log, { bigint: true }));
  async function skips(key: string): Promise<boolean> {
    if (!root || !isProtected(statOf(join(root, key)))) return false;
    await batch.record(skipped(key), true);
    return true;
  }
  async function* list(driver: StorageDriver, options: ListOptions): AsyncGenerator<ListedObject> {
    for await (const object of driver.list(options)) if (!(await skips(object.key))) yield object;
  }
  if (!only) return { files: withDriver((driver) => ({ ...driver, list: (options) => list(driver, options) })) };
  return { files, only: (await skips(only[0] as string)) ? [] : only };
}

/** Passes plaintext on, and fails if it holds a key. The write then fails too, which leaves the object as it was. */
export async function* unlessItHoldsKey(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const search = searchForSecrets();
  for await (const chunk of new ByteReader(body)) {
    if (await search(chunk)) throw HOLDS_KEY;
    yield chunk;
  }
}

/** Records a result, and one that `unlessItHoldsKey` stopped as skipped. */
export function recordSparingKeys(batch: Batch, result: Result): Promise<void> {
  return result.error === HOLDS_KEY ? batch.record(skipped(result.key), true) : batch.record(result);
}
