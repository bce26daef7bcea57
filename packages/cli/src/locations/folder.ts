import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { quote } from '@acs/format/errors';
import { fsDriver } from '@acs/storage-fs';
import { usageError } from '../errors.js';
import { statOf } from '../files/overwrite.js';
import type { Location } from './location.js';

/** Splits a path into a store's root and an object key. If no root is given or found, it is the path's own folder. */
export function locateInFolder(place: string, givenRoot: string | undefined): Location {
  const namesFolder = place.endsWith('/') || statOf(place)?.isDirectory();
  // A link in the last position is not resolved, so that removing it cannot remove the file that it points to.
  const folder = resolveLinks(namesFolder ? place : dirname(place));
  const root = givenRoot === undefined ? (findRoot(folder) ?? folder) : resolveLinks(givenRoot);
  const inside = relative(root, folder);
  const segments = inside.split(sep).filter(Boolean);
  if (segments[0] === '..' || isAbsolute(inside)) {
    throw usageError(`${quote(place)} is not inside the root ${quote(givenRoot ?? root)}. Give its whole path.`);
  }
  return { driver: fsDriver({ root }), root, key: [...segments, namesFolder ? '' : basename(place)].join('/') };
}

/** The nearest folder, from this one upwards, that is a store's root. */
export function findRoot(folder: string): string | undefined {
  if (statOf(join(folder, '.acs'))?.isDirectory()) return folder;
  return dirname(folder) === folder ? undefined : findRoot(dirname(folder));
}

/** The real path of a folder whose last parts may not exist yet. */
function resolveLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (dirname(path) === path) throw error;
    return join(resolveLinks(dirname(path)), basename(path));
  }
}
