import type { Range } from '@acs/crypto';
import type { Command } from 'commander';
import { type OutputOptions, writeOutput } from '../files/output.js';
import { protect, statOf } from '../files/overwrite.js';
import { loadCipher } from '../keys/specs.js';
import { openObject, type PlaceOptions } from '../locations/places.js';
import { type DecryptingOptions, parseRange, withDecrypting, withOutput, withRoot } from '../options.js';
import { withProgress } from '../terminal/progress.js';

interface Options extends DecryptingOptions, OutputOptions, PlaceOptions {
  range?: Range;
}

/** Adds `acs get`. */
export function get(program: Command, signal: AbortSignal): void {
  withDecrypting(withRoot(withOutput(program.command('get'))))
    .description('decrypt a stored file, or a range of it')
    .argument('<place>', 'the stored file')
    .option('--range <first-last>', 'only these plaintext bytes: 0-99, 100- or -100', parseRange)
    .action(async (place: string, options: Options) => {
      const { files, key } = await openObject(place, options, await loadCipher(options, signal));
      protect(statOf(place));
      const { range, context, expectedSize } = options;
      await withProgress((track) => {
        async function open(): Promise<AsyncIterable<Uint8Array>> {
          const file = await files.get(key, { range, context, expectedSize, signal });
          return track(file.body, file.range?.length ?? file.size);
        }
        return writeOutput(options, { kind: 'secret', open }, signal);
      });
    });
}
