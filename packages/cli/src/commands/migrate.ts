import { join } from 'node:path';
import { isatty } from 'node:tty';
import { AcsError, type Context } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { type Command, Option } from 'commander';
import { Batch, type ChangingOptions, withChanging } from '../batch/batch.js';
import { loadExpectedSizes } from '../batch/expected-sizes.js';
import { guardPlaintext, recordMigration, withoutFilesInUse } from '../batch/in-use.js';
import { type Selection, select } from '../batch/selection.js';
import { usageError } from '../errors.js';
import { statOf } from '../files/overwrite.js';
import { ignore } from '../ignore.js';
import { loadCipher } from '../keys/specs.js';
import { type BindingOptions, contextFor, type EncryptingOptions, withBindKey, withEncrypting } from '../options.js';
import { ask } from '../terminal/prompt.js';

interface Options extends ChangingOptions, EncryptingOptions, BindingOptions {
  expectedSizes?: string;
  freshKey?: boolean;
  header?: 'inline' | 'metadata';
  skipPlaintext?: boolean;
  toPlaintext?: boolean;
  yes?: boolean;
}

/** Adds `acs migrate`. */
export function migrate(program: Command, signal: AbortSignal): void {
  const header = new Option('--header <where>', 'where to keep headers (default: where they are)');
  const toPlaintext = new Option('--to-plaintext', 'decrypt every file, and leave the plaintext in the store');
  withBindKey(withChanging(withEncrypting(program.command('migrate'))))
    .description('rewrite files in place: encrypt plaintext, and bring version 1 to 2')
    .option('--expected-sizes <file>', 'lines of KEY,SIZE that version 1 files must agree with')
    .option('--skip-plaintext', 'leave plaintext as it is')
    .option('--fresh-key', 're-encrypt every file under a new data key')
    .addOption(header.choices(['inline', 'metadata']))
    .addOption(toPlaintext.conflicts(['freshKey', 'header', 'format', 'context', 'bindKey']))
    .option('-y, --yes', 'do not ask before encrypting a folder that is not yet a store')
    .action(async (place: string, options: Options) => {
      checkOptions(options);
      const { header, bindKey, expectedSizes } = options;
      const settings = {
        cipher: await loadCipher(options, signal),
        header,
        readPlaintext: !options.skipPlaintext,
        context: (key: string): Context => contextFor(options, key),
      };
      const listedSize = expectedSizes === undefined ? undefined : await loadExpectedSizes(expectedSizes, signal);
      const selection = await select(place, options, settings, signal);
      const { prefix, root } = selection;
      const isNewStore = root !== undefined && !statOf(join(root, '.acs'));
      if (bindKey && isNewStore && options.root === undefined) {
        throw usageError("An object's key is its path from the store's root, which is not known here. Give --root.");
      }
      const encryptsPlaintext = !options.skipPlaintext && !options.toPlaintext;
      const mayAsk = encryptsPlaintext && root !== undefined && !selection.only && !options.dryRun && !options.yes;
      if (mayAsk && isatty(0) && (isNewStore || (await isStoreByAccident(selection, signal))))
        await confirm(place, signal);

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
          decode: encryptsPlaintext ? guardPlaintext(root) : undefined,
          // With `decode` the library would not know a plaintext object's size.
          expectedSize: (file) => (file.encryption ? listedSize?.(file) : file.size),
          signal,
          onResult: (result) => recordMigration(batch, result),
        }),
      );
      await batch.printSummary('migrated', selection, report, signal);
    });
}

function checkOptions({ format, header }: Options): void {
  if (format === '1' && header === 'metadata')
    throw usageError('--format 1 keeps its header inline. Leave it out to write version 2.');
}

/** One `acs put` into a home folder makes all beneath it a store. So a subfolder counts only if it starts with some ciphertext. */
async function isStoreByAccident({ files, prefix }: Selection, signal: AbortSignal): Promise<boolean> {
  if (!prefix.includes('/')) return false;
  let count = 0;
  for await (const { key } of files.list({ prefix, signal })) {
    if ((await files.head(key, { signal }).catch(ignore))?.encryption) return false;
    if (++count === 100) break;
  }
  return count > 0;
}

/** Asks at a terminal. A script is not asked, and goes on. */
async function confirm(place: string, signal: AbortSignal): Promise<void> {
  const question = `${quote(place)} is not a store. Every file in it will be replaced by its ciphertext.\nTo keep the originals, use "acs put -r". Encrypt them in place? [y/N] `;
  const answer = await ask(question, signal);
  if (answer !== undefined && !/^\s*y(es)?\s*$/i.test(answer))
    throw new AcsError('invalid_argument', 'Nothing was changed.');
}
