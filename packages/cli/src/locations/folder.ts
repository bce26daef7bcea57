import { readdirSync, realpathSync, rmdirSync } from 'node:fs';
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

/**
 * Runs a removal. The driver makes `.acs` for its locks, which would turn an ordinary folder into a store's root, and so change the
 * object keys of all that is later put beneath it.
 */
export async function leavingNoNewStore(root: string | undefined, remove: () => Promise<void>): Promise<void> {
  const state = root && join(root, '.acs');
  if (!state || statOf(state)) return remove();
  await remove().finally(() => removeEmptyFolders(state));
}

function removeEmptyFolders(folder: string): void {
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true }))
      if (entry.isDirectory()) removeEmptyFolders(join(folder, entry.name));
    rmdirSync(folder);
  } catch {
    // It was never made, or another process has begun to use it.
  }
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
