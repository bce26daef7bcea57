// Relates a command's place to the store of a config file.

import { dirname, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { usageError } from '../errors.js';
import { statOf } from '../files/overwrite.js';
import { isStream, isUrl, STORE } from '../locations/places.js';

/** How a place stands to the store. */
interface Relation {
  /** Whether it was given as `store:`. */
  isWrittenOut: boolean;
  isInside: boolean;
  /** The store, if that is a folder and the place is inside it. */
  root?: string;
}

/** Writes out `store:` in the command's place, which is its last argument. Anywhere else that would become a file's name. */
export function placeIn(command: Command, store: string): Relation {
  // `put` has a list of arguments, and the others a single one.
  const args: unknown[] = Array.isArray(command.processedArgs[0]) ? command.processedArgs[0] : command.processedArgs;
  const hasPlace = command.options.some(({ long }) => long === '--root');
  const paths = command.parent?.name() === 'env' ? [] : args.slice(0, hasPlace ? -1 : undefined);
  if ([...paths, command.opts().output].some((path) => String(path).startsWith(STORE)))
    throw usageError(
      `${STORE} can only start the place of a command such as put, get or ls. For a path, start with ./`,
    );
  if (!hasPlace) return { isWrittenOut: false, isInside: false };

  const given = String(args.at(-1));
  const isWrittenOut = given.startsWith(STORE);
  const key = given.slice(STORE.length).replace(/^\/+/, '');
  if (isWrittenOut && key.split(/[\\/]/).includes('..'))
    throw usageError(`A place after ${STORE} cannot have .. in it.`);
  const start = store.replace(/\/*$/, '/');
  const place = isWrittenOut ? start + key : given;
  args[args.length - 1] = place;
  if (isUrl(store) || isUrl(place)) return { isWrittenOut, isInside: `${place}/`.startsWith(start) };
  const isInside = !isStream(place) && belongsTo(resolve(store), resolve(place));
  return { isWrittenOut, isInside, root: isInside ? store : undefined };
}

/** A folder on the way that has `.acs` is a store of its own. */
function belongsTo(store: string, path: string): boolean {
  if (path === store) return true;
  return dirname(path) !== path && !statOf(`${path}${sep}.acs`) && belongsTo(store, dirname(path));
}
