import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { Command } from 'commander';
import { openObject, type PlaceOptions } from '../locations/places.js';
import { withRoot } from '../options.js';

/** Adds `acs rm`. */
export function rm(program: Command, signal: AbortSignal): void {
  withRoot(program.command('rm'))
    .description('remove a stored file; needs no key')
    .argument('<place>', 'the stored file')
    .option('-f, --force', 'succeed even if it is missing')
    .action(async (place: string, options: PlaceOptions & { force?: boolean }) => {
      const { files, key } = await openObject(place, options);
      if (!options.force && !(await files.exists(key, { signal }))) {
        throw new AcsError('not_found', `Nothing is stored at ${quote(place)}. "acs ls" shows what is.`);
      }
      await files.delete(key, { signal });
    });
}
