// The objects that a place stands for, in the commands that work on many.

import { dirname, join } from 'node:path';
import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { Storage, StorageDriver, StorageOptions } from '@acs/storage';
import { usageError } from '../errors.js';
import { statOf } from '../files/overwrite.js';
import type { Location } from '../locations/location.js';
import { isFolder, isStreamOrLink, locate, type PlaceOptions } from '../locations/places.js';

/** The options that choose objects. */
export interface SelectionOptions extends PlaceOptions {
  prefix?: string;
}

/** One object or a folder of them, in a store that is ready for use. */
export interface Selection extends Omit<Location, 'key'> {
  files: Storage;
  /** Returns the same storage with its driver wrapped. */
  withDriver(wrap: (driver: StorageDriver) => StorageDriver): Storage;
  /** What all the object keys start with. */
  prefix: string;
  /** The one object key, if the place names a file. */
  only?: string[];
  /** What was chosen, in words. */
  description: string;
  /** An object's place, in the form in which the user gave the whole. */
  placeOf(key: string): string;
  /** Whether an object is a bucket's folder marker, or a state file of a disk store inside this one. */
  isMarkerOrState(key: string): boolean;
}

/** Finds what `place` names: a file or a folder. Unlike a bare prefix, `docs` never includes `docs-public`. */
export async function select(
  place: string,
  options: SelectionOptions,
  settings: Omit<StorageOptions, 'driver'>,
  signal: AbortSignal,
): Promise<Selection> {
  const [{ key, root, driver }, { createStorage }] = await Promise.all([
    locate(place, options),
    import('@acs/storage'),
  ]);
  const guarded = root && options.root === undefined ? await refuseNestedStores(driver, root) : driver;
  const files = createStorage({ ...settings, driver: guarded });
  const withDriver: Selection['withDriver'] = (wrap) => createStorage({ ...settings, driver: wrap(guarded) });
  const prefix = (isFolder(key) ? key : `${key}/`) + (options.prefix ?? '');
  const start = place.replace(/\/*$/, '/') + (options.prefix ?? '');

  const { isDiskState } = await import('@acs/storage/internal');
  const isMarkerOrState = (key: string): boolean => (root ? isDiskState(key) : key.endsWith('/'));
  const store = { files, withDriver, driver, root, isMarkerOrState };
  const mayBeEmpty = !options.prefix && (root ? statOf(place)?.isDirectory() : key === '');
  const isFile = !isFolder(key) && !options.prefix && (await files.exists(key, { signal }));
  if (mayBeEmpty || (await hasFiles(files, prefix, signal))) {
    if (isFile) throw usageError(`${quote(place)} is both a file and a folder. End it in a slash for the folder.`);
    const placeOf = (key: string): string => start + key.slice(prefix.length);
    return { ...store, prefix, description: `${start}*`, placeOf };
  }
  if (isFile) return { ...store, prefix: key, only: [key], description: place, placeOf: () => place };
  if (!options.prefix && isStreamOrLink(place))
    throw usageError(`${quote(place)} is a link. Name the file that it leads to.`);
  throw placeNotFound(options.prefix ? `${start}*` : place);
}

/** The error for a place that does not exist. */
export function placeNotFound(place: string): AcsError {
  return new AcsError('not_found', `Nothing is stored at ${quote(place)}. Check the path.`);
}

async function hasFiles(files: Storage, prefix: string, signal: AbortSignal): Promise<boolean> {
  const { isFolderMarker } = await import('@acs/storage/internal');
  for await (const { key, storedSize } of files.list({ prefix, thorough: true, signal }))
    if (!isFolderMarker(key, storedSize)) return true;
  return false;
}

/** A store inside this one has its own locks, attributes and uploads, which the outer store's driver would miss. */
async function refuseNestedStores(driver: StorageDriver, root: string): Promise<StorageDriver> {
  const [{ findRoot }, { isDiskState }] = await Promise.all([
    import('../locations/folder.js'),
    import('@acs/storage/internal'),
  ]);
  let last = { folder: root, root };
  const read: StorageDriver['read'] = async (key, options) => {
    const folder = dirname(join(root, key));
    if (folder !== last.folder) last = { folder, root: findRoot(folder) ?? root };
    if (last.root === root || isDiskState(key)) return driver.read(key, options);
    throw new AcsError(
      'unsupported',
      `It belongs to the store ${quote(last.root)}. Run the command on that folder, or give --root if all of this is one store.`,
    );
  };
  return { ...driver, read };
}
