// `acs put` with several files, or with folders.

import { AcsError, type Cipher } from '@acs/crypto';
import { isTenantObjectKey } from '@acs/format/internal';
import type { Storage } from '@acs/storage';
import type { BatchOptions } from '../batch/batch.js';
import { usageError } from '../errors.js';
import { statOf } from '../files/overwrite.js';
import { ignore } from '../ignore.js';
import { openPlace } from '../locations/places.js';
import { filesOf, type LocalFile } from './local-files.js';
import { type PutOptions, putFile } from './put-file.js';
import { examineStored } from './replacing.js';
import { type Count, type Outcome, runTransfers, type Transfer } from './run.js';
import { timeMetadata } from './unchanged.js';

/** The options of such a `put`. */
export interface PutManyOptions extends PutOptions, BatchOptions {
  recursive?: boolean;
}

/** Stores each source inside the folder `given`. */
export async function putMany(
  sources: string[],
  given: string,
  cipher: Cipher,
  options: PutManyOptions,
  signal: AbortSignal,
): Promise<void> {
  const existing = statOf(given);
  if (given === '' || existing?.isDirectory() === false)
    throw usageError('Several files go into a folder. Name one last.');
  const folder = given.replace(/\/*$/, '/');
  const { files, key: prefix } = await openPlace(folder, options, cipher);
  const walking = { recursive: options.recursive === true, destination: existing };
  const taken = new Set<string>();
  const transfers: Transfer[] = [];

  function transferOf(file: LocalFile, stored: Set<string> | undefined): Transfer {
    const [key, place] = [prefix + file.name, folder + file.name];
    const isRepeated = taken.has(key);
    if ('stats' in file) taken.add(key);
    async function run(count: Count): Promise<Outcome> {
      if ('error' in file) throw file.error;
      if ('skipped' in file) return { status: 'skipped', reason: file.skipped };
      if (isRepeated) throw new AcsError('conflict', 'An earlier file has the same name. Store it somewhere else.');
      const mayBeThere = options.force ? isTenantObjectKey(key) : stored?.has(key) !== false;
      const old = mayBeThere ? await examineStored(file, { files, key, place }, options, signal) : undefined;
      if (old === 'unchanged') return { status: old };
      const target = { files, key, place, metadata: { ...old?.metadata, ...timeMetadata(file.stats) } };
      const contentType = options.contentType ?? old?.contentType;
      await putFile(
        file.path,
        target,
        { ...options, contentType, force: options.force || old !== undefined },
        count,
        signal,
      );
      return { status: 'stored' };
    }
    return { key, place: file.path, size: 'stats' in file ? Number(file.stats.size) : 0, run };
  }

  for (const source of sources) {
    const found = [...filesOf(source, walking)];
    const keys = found.map(({ name }) => prefix + name);
    const stored = options.force ? undefined : await storedAmong(files, keys, signal);
    for (const file of found) transfers.push(transferOf(file, stored));
  }
  await runTransfers(transfers, ['stored', 'unchanged'], options, signal);
}

/**
 * Lists which of these keys are taken, which saves a request for each new file. It returns `undefined` if there are too few for
 * that to pay, if the store has far more, or if it cannot be listed. Then each is looked for on its own.
 */
async function storedAmong(files: Storage, keys: string[], signal: AbortSignal): Promise<Set<string> | undefined> {
  if (keys.length < 10) return undefined;
  let prefix = keys[0] ?? '';
  for (const key of keys) while (!key.startsWith(prefix)) prefix = prefix.replace(/[^/]*\/?$/, '');
  async function list(): Promise<Set<string> | undefined> {
    const stored = new Set<string>();
    for await (const { key } of files.list({ prefix, signal }))
      if (stored.add(key).size > 10 * keys.length) return undefined;
    return stored;
  }
  return (await list().catch(ignore)) ?? undefined;
}
