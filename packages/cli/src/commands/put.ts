import { basename } from 'node:path';
import type { Command } from 'commander';
import { openInput } from '../files/input.js';
import { checkDestination, checkHoldsNoKey, statOf } from '../files/overwrite.js';
import { loadCipher } from '../keys/specs.js';
import { isStream, openObject, type PlaceOptions } from '../locations/places.js';
import { type EncryptingOptions, withEncrypting, withRoot } from '../options.js';
import { withProgress } from '../terminal/progress.js';

interface Options extends EncryptingOptions, PlaceOptions {
  contentType?: string;
  force?: boolean;
}

/** Adds `acs put`. */
export function put(program: Command, signal: AbortSignal): void {
  withEncrypting(withRoot(program.command('put')))
    .description('encrypt a file into a store')
    .argument('<file>', 'the file to read, or - for standard input')
    .argument('<place>', "where to store it; a folder keeps the file's name")
    .option('--content-type <type>', 'a media type, stored in the clear')
    .option('-f, --force', 'replace the object if it exists')
    .action(async (path: string, given: string, options: Options) => {
      const intoFolder = !isStream(path) && (given.endsWith('/') || statOf(given)?.isDirectory());
      const place = intoFolder ? given.replace(/\/*$/, () => `/${basename(path)}`) : given;
      const { files, key } = await openObject(place, options, await loadCipher(options, signal));
      const { chunks, size } = await openInput(path, signal);
      checkDestination(place, statOf(place));
      await checkHoldsNoKey(place);
      const { context, contentType, force } = options;
      await withProgress((track) =>
        files.put(key, track(chunks, size), { context, contentType, size, ifAbsent: !force, signal }),
      );
    });
}
