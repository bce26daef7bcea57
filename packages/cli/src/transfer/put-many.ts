// `acs put` with several files, or with folders.

import type { BigIntStats } from 'node:fs';
import { AcsError, type Cipher, encodeContext } from '@acs/crypto';
import { sameBytes } from '@acs/format/bytes';
import type { Storage } from '@acs/storage';
import { unlessMissing } from '@acs/storage/driver';
import { describeFile, locateFile, settingsOf } from '@acs/storage/internal';
import type { BatchOptions } from '../batch/batch.js';
import { usageError } from '../errors.js';
import { statOf } from '../files/overwrite.js';
import { ignore } from '../ignore.js';
import { openPlace } from '../locations/places.js';
import { contextFor } from '../options.js';
import { filesOf, type LocalFile } from './local-files.js';
import { contentTypeFor, type PutOptions, putFile, type Target } from './put-file.js';
import { type Count, type Outcome, runTransfers, type Transfer } from './run.js';
import {
  hasOnlyKeysOf,
  holdsSame,
  isUnderKeysOf,
  looksUnchanged,
  millisecondsAhead,
  timeMetadata,
} from './unchanged.js';

/** The options of such a `put`. */
export interface PutManyOptions extends PutOptions, BatchOptions {
  recursive?: boolean;
  update?: boolean;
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
      const target = { files, key, place, metadata: timeMetadata(file.stats) };
      const mayBeThere = !options.force && stored?.has(key) !== false;
      const outcome = mayBeThere ? await compare(file, target, options, signal) : undefined;
      if (outcome) return outcome;
      await putFile(file.path, target, { ...options, force: options.force || options.update }, count, signal);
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

/** Says why a file need not be stored, or returns `undefined` if it must be. It throws if another is in its way. */
async function compare(
  { path, stats }: { path: string; stats: BigIntStats },
  { files, key }: Target,
  options: PutManyOptions,
  signal: AbortSignal,
): Promise<Outcome | undefined> {
  const { driver, cipher } = settingsOf(files);
  const file = await unlessMissing(locateFile(driver, key, signal));
  if (!file) return undefined;
  const { header } = file;
  if (!header) throw inTheWay('is not encrypted', '--force');
  const info = describeFile(file);
  const context = contextFor(options, key);
  const isAlike =
    sameBytes(encodeContext(header.context), encodeContext(context)) &&
    (options.contentType === undefined || info.contentType === contentTypeFor(path, key, options)) &&
    (await isUnderKeysOf(cipher, header, signal));
  if (isAlike && looksUnchanged(stats, info)) return { status: 'unchanged' };

  // A forgotten flag must not cost a whole backup its recovery key or its context.
  if (Object.entries(header.context).some(([name, value]) => context?.[name] !== value))
    throw inTheWay('has a context that you did not give', '--force');
  if (!isAlike && !(await hasOnlyKeysOf(cipher, header, signal)))
    throw inTheWay('has a master key that you did not give', '--force');
  const isNewer = millisecondsAhead(stats, info) < 0;
  if (options.update && !isNewer) return undefined;
  const mayBeSame = isAlike && (info.size ?? Number(stats.size)) === Number(stats.size);
  if (mayBeSame && (await holdsSame(path, (await files.get(key, { signal })).body, signal)))
    return { status: 'unchanged' };
  if (isNewer) throw inTheWay('is different, and newer', '--force');
  throw inTheWay(isAlike ? 'has other content' : 'has other keys, context, format or type', '--update');
}

function inTheWay(how: string, flag: string): AcsError {
  return new AcsError('conflict', `What is stored under its name ${how}. Add ${flag} to replace it.`);
}
