// The plaintext that `acs migrate` leaves alone. A master key encrypted under itself is lost, with all its files, and a
// checkout whose `.git` is encrypted is no longer one.

import { fstatSync } from 'node:fs';
import { join } from 'node:path';
import { AcsError } from '@acs/crypto';
import type { FileInfo, ListedObject, StorageDriver } from '@acs/storage';
import type { ListOptions } from '@acs/storage/driver';
import { isProtected, protect, statOf } from '../files/overwrite.js';
import { searchForSecrets } from '../keys/secret-search.js';
import type { Batch, Result } from './batch.js';
import type { Selection } from './selection.js';

const HOLDS_KEY = new AcsError('unsupported', 'It holds a key that is in use.');

const IN_VERSION_CONTROL = new AcsError('unsupported', 'It belongs to a version control system.');

/** Matches a path into such a system's folder or a bare repository, and the `.git` file of a submodule or a work tree. */
const VERSION_CONTROL = /(^|[\\/])(\.(git|hg|svn|bzr|jj|sl|pijul)|_darcs)([\\/]|$)|\.git[\\/]/;

const skipped = (key: string, reason = 'in-use'): Result => ({ key, status: 'skipped', reason });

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

/** The `decode` of a migration, which fails for plaintext that must stay. The write then fails too, and changes nothing. */
export function guardPlaintext(
  root: string | undefined,
): (body: ReadableStream<Uint8Array>, file: FileInfo) => AsyncIterable<Uint8Array> {
  return (body, { key }) => {
    if (root && VERSION_CONTROL.test(join(root, key))) throw IN_VERSION_CONTROL;
    return failIfHoldsKey(body);
  };
}

async function* failIfHoldsKey(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const search = searchForSecrets();
  for await (const chunk of body) {
    if (await search(chunk)) throw HOLDS_KEY;
    yield chunk;
  }
}

/** Records a result, and counts a failure from `guardPlaintext` as skipped. */
export function recordMigration(batch: Batch, result: Result): Promise<void> {
  if (result.error === IN_VERSION_CONTROL) return batch.record(skipped(result.key, 'version control'));
  return result.error === HOLDS_KEY ? batch.record(skipped(result.key), true) : batch.record(result);
}
