import type { Range } from '@acs/crypto';
import { type Command, Option } from 'commander';
import { type BatchOptions, checkNotParallel, withParallel } from '../batch/batch.js';
import { type OutputOptions, writeOutput } from '../files/output.js';
import { protect, statOf } from '../files/overwrite.js';
import { explainingTextForms } from '../files/text-forms.js';
import { loadCipher } from '../keys/specs.js';
import { openObject } from '../locations/places.js';
import {
  type BindingOptions,
  contextFor,
  type DecryptingOptions,
  parseRange,
  withBindKey,
  withDecrypting,
  withOutput,
  withRoot,
} from '../options.js';
import { withProgress } from '../terminal/progress.js';

interface Options extends DecryptingOptions, BindingOptions, OutputOptions, BatchOptions {
  range?: Range;
  recursive?: boolean;
}

/** Adds `acs get`. */
export function get(program: Command, signal: AbortSignal): void {
  const recursive = new Option('-r, --recursive', 'fetch all that is in a folder, into the folder that -o names');
  const command = withBindKey(withDecrypting(withRoot(withOutput(program.command('get')))))
    .description('decrypt a stored file, a range of it, or a folder')
    .argument('<place>', 'the stored file, or with -r a folder')
    .option('--range <first-last>', 'only these plaintext bytes: 0-99, 100- or -100', parseRange)
    .addOption(recursive.conflicts(['range', 'expectedSize']))
    .option('-u, --update', 'with -r, replace the local files that differ, unless they are newer');
  withParallel(command).action(async (place: string, options: Options) => {
    if (!options.recursive) return explainingTextForms(place, signal, () => getFile(place, options, signal));
    const { getMany } = await import('../transfer/stored-files.js');
    await getMany(place, await loadCipher(options, signal), options, signal);
  });
}

async function getFile(place: string, options: Options, signal: AbortSignal): Promise<void> {
  checkNotParallel(options);
  const { files, key } = await openObject(place, options, await loadCipher(options, signal));
  protect(statOf(place));
  const { range, expectedSize } = options;
  await withProgress((track) => {
    async function open(): Promise<AsyncIterable<Uint8Array>> {
      const file = await files.get(key, { range, context: contextFor(options, key), expectedSize, signal });
      return track(file.body, file.range?.length ?? file.size);
    }
    return writeOutput(options, { kind: 'secret', open }, signal);
  });
}
