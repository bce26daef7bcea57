import { lstatSync } from 'node:fs';
import type { Cipher } from '@acs/crypto';
import { keylessCipher } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import type { Storage } from '@acs/storage';
import { usageError } from '../errors.js';
import { isStandardInput } from '../files/input.js';
import { statOf } from '../files/overwrite.js';
import { locateInBucket } from './bucket.js';
import type { Location } from './location.js';

/** The start of a place in the config file's store. */
export const STORE = 'store:';

/** The options that say how to find a place's store. */
export interface PlaceOptions {
  root?: string;
}

/** An object or a prefix, in a store that is ready for use. */
export interface Place extends Omit<Location, 'driver'> {
  files: Storage;
}

/** Opens the store that holds `place`. A store's code is loaded only when a place needs it. */
export async function openPlace(
  place: string,
  options: PlaceOptions,
  cipher: Cipher = keylessCipher(),
): Promise<Place> {
  const [{ driver, key, root }, { createStorage }] = await Promise.all([
    locate(place, options),
    import('@acs/storage'),
  ]);
  return { files: createStorage({ driver, cipher }), key, root };
}

/** Like `openPlace`, for a place that must name one object. */
export async function openObject(place: string, options: PlaceOptions, cipher?: Cipher): Promise<Place> {
  const opened = await openPlace(place, options, cipher);
  if (isFolder(opened.key))
    throw usageError(`${quote(place)} names a folder. Name a file in it, or with get and rm add -r.`);
  return opened;
}

/** Whether a place is in a bucket. */
export function isUrl(place: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(place);
}

/** Whether an object key stands for a whole folder. */
export function isFolder(key: string): boolean {
  return key === '' || key.endsWith('/');
}

/** Whether `place` is a pipe or a device, which is read as it comes and belongs to no store. */
export function isStream(place: string): boolean {
  const stats = statOf(place);
  return isStandardInput(place) || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

/** Whether `place` must be read directly: it is a stream, or a link, which a store would not follow. */
export function isStreamOrLink(place: string): boolean {
  return isStream(place) || (statOf(place) !== undefined && lstatSync(place).isSymbolicLink());
}

/** Finds the store that holds `place`. */
export async function locate(place: string, options: PlaceOptions): Promise<Location> {
  if (place === '' || isStream(place))
    throw usageError(`${quote(place)} is not a place in a store. Give a file's path.`);
  if (isUrl(place)) return locateInBucket(place);
  // With a config file this has been replaced by now. Without one, it must not become a new folder of that name.
  if (place.startsWith(STORE) && !statOf(place.replace(/\/.*/s, '')))
    throw usageError(`${STORE} means the store of a trusted config file, and there is none. For a path, start with ./`);
  return (await import('./folder.js')).locateInFolder(place, options.root);
}
