// The objects that a place stands for, in the commands that work on many.

import { dirname, join } from 'node:path';
import { AcsError } from '@acs/crypto';
import { quote } from '@acs/crypto/internal';
import type { Storage, StorageDriver, StorageOptions } from '@acs/storage';
import { unarmouring } from './armoured.js';
import { usageError } from './errors.js';
import { statOf } from './overwrite.js';
import { isFolder, isLoose, type Location, locate, type PlaceOptions } from './places.js';

/** The options that choose objects. */
export interface SelectionOptions extends PlaceOptions {
  prefix?: string;
}

/** One object or a folder of them, in a store that is ready for use. */
export interface Selection extends Omit<Location, 'key'> {
  files: Storage;
  /** What all the keys start with. */
  prefix: string;
  /** The keys, listed as they are asked for. */
  only: AsyncIterable<string>;
  /** The keys that have turned out to be secrets files. */
  secrets: ReadonlySet<string>;
  /** What was chosen, in words. */
  description: string;
  /** An object's place, in the form in which the user gave the whole. */
  placeOf(key: string): string;
}

/** Finds what `place` names: a file or a folder. Unlike a bare prefix, `docs` never takes in `docs-public`. */
export async function select(
  place: string,
  options: SelectionOptions,
  settings: Omit<StorageOptions, 'driver'>,
  signal: AbortSignal,
): Promise<Selection> {
  const [{ key, root, driver }, { createStorage }, { isFurniture }] = await Promise.all([
    locate(place, options),
    import('@acs/storage'),
    import('@acs/storage/internal'),
  ]);
  const guarded = root && options.root === undefined ? await refusingInnerStores(driver, root) : driver;
  const secrets = new Set<string>();
  const files = createStorage({ ...settings, driver: unarmouring(guarded, root, secrets) });
  const prefix = (isFolder(key) ? key : `${key}/`) + (options.prefix ?? '');
  const start = place.replace(/\/*$/, '/') + (options.prefix ?? '');

  async function* listed(): AsyncGenerator<string> {
    for await (const { key, storedSize } of files.list({ prefix, signal })) {
      if (!isFurniture(key, storedSize)) yield key;
    }
  }
  async function* one(): AsyncGenerator<string> {
    yield key;
  }

  const store = { files, driver, root, secrets };
  const mayBeEmpty = !options.prefix && (root ? statOf(place)?.isDirectory() : key === '');
  const isFile = !isFolder(key) && !options.prefix && (await files.exists(key, { signal }));
  if (mayBeEmpty || (await hasAny(listed()))) {
    if (isFile) throw usageError(`${quote(place)} is both a file and a folder. End it in a slash for the folder.`);
    const placeOf = (key: string): string => start + key.slice(prefix.length);
    return { ...store, prefix, only: listed(), description: `${start}*`, placeOf };
  }
  if (isFile) return { ...store, prefix: key, only: one(), description: place, placeOf: () => place };
  if (!options.prefix && isLoose(place)) throw usageError(`${quote(place)} is a link. Name the file that it leads to.`);
  throw nothingAt(options.prefix ? `${start}*` : place);
}

/** The error for a place that does not exist. */
export function nothingAt(place: string): AcsError {
  return new AcsError('not_found', `Nothing is stored at ${quote(place)}. Check the path.`);
}

async function hasAny(keys: AsyncIterable<string>): Promise<boolean> {
  for await (const _key of keys) return true;
  return false;
}

/** A store inside this one has its own locks, attributes and uploads, all of which would be missed from out here. */
async function refusingInnerStores(driver: StorageDriver, root: string): Promise<StorageDriver> {
  const { findRoot } = await import('./place-folder.js');
  let last = { folder: root, root };
  const read: StorageDriver['read'] = async (key, options) => {
    const folder = dirname(join(root, key));
    if (folder !== last.folder) last = { folder, root: findRoot(folder) ?? root };
    if (last.root === root) return driver.read(key, options);
    throw new AcsError(
      'unsupported',
      `It belongs to the store ${quote(last.root)}. Run the command on that folder, or give --root if all of this is one store.`,
    );
  };
  return { ...driver, read };
}
