// Makes `acs migrate` skip the command's own files. A master key encrypted under itself is lost, with all its files.

import { fstatSync } from 'node:fs';
import { join } from 'node:path';
import { AcsError } from '@acs/crypto';
import type { ListedObject, StorageDriver } from '@acs/storage';
import type { ListOptions } from '@acs/storage/driver';
import { isProtected, protect, statOf } from '../files/overwrite.js';
import { searchForSecrets } from '../keys/secret-search.js';
import type { Batch, Result } from './batch.js';
import type { Selection } from './selection.js';

const HOLDS_KEY = new AcsError('unsupported', 'It holds a key that is in use.');

const skipped = (key: string): Result => ({ key, status: 'skipped', reason: 'in-use' });

/** Leaves out the files that the command reads, and those that its output goes to. */
export async function withoutFilesInUse(
  { files, withDriver, only, root }: Selection,
  batch: Batch,
): Promise<Pick<Selection, 'files' | 'only'>> {
  for (const fd of [1, 2]) protect(fstatSync(fd, { bigint: true }));
  async function skipIfInUse(key: string): Promise<boolean> {
    if (!root || !isProtected(statOf(join(root, key)))) return false;
    await batch.record(skipped(key), true);
    return true;
  }
  async function* list(driver: StorageDriver, options: ListOptions): AsyncGenerator<ListedObject> {
    for await (const object of driver.list(options)) if (!(await skipIfInUse(object.key))) yield object;
  }
  if (!only) return { files: withDriver((driver) => ({ ...driver, list: (options) => list(driver, options) })) };
  return { files, only: (await skipIfInUse(only[0] as string)) ? [] : only };
}

/** Passes plaintext on, and fails if it holds a key. The write then fails too, which leaves the object as it was. */
export async function* failIfHoldsKey(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const search = searchForSecrets();
  for await (const chunk of body) {
    if (await search(chunk)) throw HOLDS_KEY;
    yield chunk;
  }
}

/** Records a result, and counts a failure from `failIfHoldsKey` as skipped. */
export function recordMigration(batch: Batch, result: Result): Promise<void> {
  return result.error === HOLDS_KEY ? batch.record(skipped(result.key), true) : batch.record(result);
}
