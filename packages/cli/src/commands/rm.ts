import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { Command } from 'commander';
import { type BatchOptions, checkNotParallel, withParallel } from '../batch/batch.js';
import { codeOf } from '../errors.js';
import { openObject } from '../locations/places.js';
import { leavingNoNewStore } from '../locations/removal.js';
import { withRoot } from '../options.js';

/** Adds `acs rm`. */
export function rm(program: Command, signal: AbortSignal): void {
  const command = withRoot(program.command('rm'))
    .description('remove a stored file or a folder; needs no key')
    .argument('<place>', 'the stored file, or with -r a folder')
    .option('-f, --force', 'succeed even if it is missing')
    .option('-r, --recursive', 'remove all that is in a folder');
  withParallel(command).action(
    async (place: string, options: BatchOptions & { force?: boolean; recursive?: boolean }) => {
      if (options.recursive) {
        const { removeMany } = await import('../transfer/stored-files.js');
        return removeMany(place, options, signal).catch((error: unknown) => {
          if (!options.force || codeOf(error) !== 'not_found') throw error;
        });
      }
      checkNotParallel(options);
      const { files, key, root } = await openObject(place, options);
      if (!options.force && !(await files.exists(key, { signal }))) {
        throw new AcsError('not_found', `Nothing is stored at ${quote(place)}. "acs ls" shows what is.`);
      }
      await leavingNoNewStore(root, () => files.delete(key, { signal }));
    },
  );
}
