import { printable } from '@acs/format/errors';
import type { Command } from 'commander';
import { placeNotFound } from '../batch/selection.js';
import { statOf } from '../files/overwrite.js';
import { isFolder, openPlace, type PlaceOptions } from '../locations/places.js';
import { withRoot } from '../options.js';
import { print } from '../terminal/print.js';

/** Adds `acs ls`. */
export function ls(program: Command, signal: AbortSignal): void {
  withRoot(program.command('ls'))
    .description('list stored files; needs no key')
    .argument('<place>', 'a folder, or the start of some names')
    .option('--json', 'print a line of JSON for each file')
    .action(async (given: string, options: PlaceOptions & { json?: boolean }) => {
      const { files, key: prefix, root } = await openPlace(given, options);
      const { isDiskState } = await import('@acs/storage/internal');
      const start = isFolder(prefix) ? given.replace(/\/*$/, '/') : given;
      let found = statOf(given) !== undefined;
      for await (const { key, storedSize, lastModified } of files.list({ prefix, signal })) {
        // These are the state files of a disk store inside this one.
        if (root && isDiskState(key)) continue;
        found = true;
        const place = start + key.slice(prefix.length);
        const line = options.json
          ? JSON.stringify({ place, key, storedSize, lastModified })
          : `${lastModified.toISOString().slice(0, 19)}Z ${String(storedSize).padStart(13)}  ${place}`;
        await print(printable(line));
      }
      if (!found) throw placeNotFound(given);
    });
}
