import { join } from 'node:path';
import type { Context } from '@acs/crypto';
import { type Command, Option } from 'commander';
import { Batch, type ChangingOptions, withChanging } from '../batch/batch.js';
import { loadExpectedSizes } from '../batch/expected-sizes.js';
import { failIfHoldsKey, recordMigration, withoutFilesInUse } from '../batch/in-use.js';
import { select } from '../batch/selection.js';
import { usageError } from '../errors.js';
import { statOf } from '../files/overwrite.js';
import { loadCipher } from '../keys/specs.js';
import { type EncryptingOptions, withEncrypting } from '../options.js';

interface Options extends ChangingOptions, EncryptingOptions {
  bindKey?: string;
  expectedSizes?: string;
  freshKey?: boolean;
  header?: 'inline' | 'metadata';
  skipPlaintext?: boolean;
  toPlaintext?: boolean;
}

/** Adds `acs migrate`. */
export function migrate(program: Command, signal: AbortSignal): void {
  const header = new Option('--header <where>', 'where to keep headers (default: where they are)');
  const toPlaintext = new Option('--to-plaintext', 'decrypt every file, and leave the plaintext in the store');
  withChanging(withEncrypting(program.command('migrate')))
    .description('rewrite files in place: encrypt plaintext, and bring version 1 to 2')
    .option('--bind-key <name>', "add a context pair of this name, whose value is the object's key")
    .option('--expected-sizes <file>', 'lines of KEY,SIZE that version 1 files must agree with')
    .option('--skip-plaintext', 'leave plaintext as it is')
    .option('--fresh-key', 're-encrypt every file under a new data key')
    .addOption(header.choices(['inline', 'metadata']))
    .addOption(toPlaintext.conflicts(['freshKey', 'header', 'format', 'context', 'bindKey']))
    .action(async (place: string, options: Options) => {
      checkOptions(options);
      const { header, context, bindKey, expectedSizes } = options;
      const settings = {
        cipher: await loadCipher(options, signal),
        header,
        readPlaintext: !options.skipPlaintext,
        context: (key: string): Context => (bindKey ? { ...context, [bindKey]: key } : { ...context }),
      };
      const listedSize = expectedSizes === undefined ? undefined : await loadExpectedSizes(expectedSizes, signal);
      const selection = await select(place, options, settings, signal);
      const { prefix, root } = selection;
      if (bindKey && root && options.root === undefined && !statOf(join(root, '.acs'))) {
        throw usageError("An object's key is its path from the store's root, which is not known here. Give --root.");
      }

      const { migrate } = await import('@acs/rotation');
      const batch = new Batch(selection, options);
      const { files, only } = await withoutFilesInUse(selection, batch);
      const report = await batch.run(signal, () =>
        migrate(files, {
          ...options,
          prefix,
          only,
          keepHeaders: header === undefined,
          addContext: true,
          decode: options.skipPlaintext || options.toPlaintext ? undefined : failIfHoldsKey,
          // With `decode` the library would not know a plaintext object's size.
          expectedSize: (file) => (file.encryption ? listedSize?.(file) : file.size),
          signal,
          onResult: (result) => recordMigration(batch, result),
        }),
      );
      await batch.printSummary('migrated', report, signal);
    });
}

function checkOptions({ bindKey, context = {}, format, header }: Options): void {
  if (bindKey !== undefined && (bindKey === '' || bindKey.includes('=') || Object.hasOwn(context, bindKey))) {
    throw usageError('Give --bind-key just a name that no --context has, as in --bind-key key.');
  }
  if (format === '1' && (bindKey || header === 'metadata')) {
    throw usageError('--format 1 holds no context, and keeps its header inline. Leave it out to write version 2.');
  }
}
