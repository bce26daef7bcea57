import { basename } from 'node:path';
import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { Command } from 'commander';
import { checkNotParallel, withParallel } from '../batch/batch.js';
import { usageError } from '../errors.js';
import { statOf } from '../files/overwrite.js';
import { loadCipher } from '../keys/specs.js';
import { isStream, openObject } from '../locations/places.js';
import { type EncryptingOptions, withBindKey, withEncrypting, withRoot } from '../options.js';
import { withProgress } from '../terminal/progress.js';
import type { PutManyOptions } from '../transfer/put-many.js';

/** Adds `acs put`. */
export function put(program: Command, signal: AbortSignal): void {
  const command = withBindKey(withEncrypting(withRoot(program.command('put'))))
    .description('encrypt files into a store')
    .usage('[options] <file> <place>')
    .argument(
      '<paths...>',
      "files to read, or - for standard input, and then where to store them; a folder keeps each one's name",
    )
    .option('--content-type <type>', "a media type, stored in the clear (default: by the file's name)")
    .option('-f, --force', 'replace the object if it exists')
    .option('-r, --recursive', 'also store folders, with all that is in them')
    .option('-u, --update', 'with -r, replace the stored files that differ, unless they are newer');
  withParallel(command).action(async (paths: string[], options: PutManyOptions & EncryptingOptions) => {
    const [path = '', ...others] = paths.slice(0, -1);
    const given = paths.at(-1) ?? '';
    if (paths.length < 2) throw usageError('Name a file, and then the place to store it.');
    if (options.recursive || others.length > 0) {
      if ([path, ...others].some(isStream))
        throw usageError('A pipe has no name. Put it alone, to a place that names a file.');
      const { putMany } = await import('../transfer/put-many.js');
      return putMany([path, ...others], given, await loadCipher(options, signal), options, signal);
    }
    checkNotParallel(options);
    if (statOf(path)?.isDirectory())
      throw new AcsError('invalid_argument', `${quote(path)} is a folder. Add -r to store what is in it.`);
    const intoFolder = !isStream(path) && (given.endsWith('/') || statOf(given)?.isDirectory());
    const place = intoFolder ? given.replace(/\/*$/, () => `/${basename(path)}`) : given;
    const { files, key } = await openObject(place, options, await loadCipher(options, signal));
    const { putFile } = await import('../transfer/put-file.js');
    await withProgress((track) => putFile(path, { files, key, place }, options, track, signal));
  });
}
