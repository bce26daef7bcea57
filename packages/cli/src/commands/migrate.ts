import { fstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '@acs/crypto';
import type { ListedObject } from '@acs/storage';
import type { ListOptions } from '@acs/storage/driver';
import { type Command, Option } from 'commander';
import { Batch, type ChangingOptions, withChanging } from '../batch.js';
import { usageError } from '../errors.js';
import { loadExpectedSizes } from '../expected-sizes.js';
import { loadCipher } from '../keys.js';
import { type EncryptingOptions, withEncrypting } from '../options.js';
import { isInUse, protect, statOf } from '../overwrite.js';
import { type Selection, select } from '../selection.js';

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
      const expectedSize = expectedSizes === undefined ? undefined : await loadExpectedSizes(expectedSizes, signal);
      const selection = await select(place, options, settings, signal);
      const { prefix, root } = selection;
      if (bindKey && root && options.root === undefined && !statOf(join(root, '.acs'))) {
        throw usageError("An object's key is its path from the store's root, which is not known here. Give --root.");
      }

      const { migrate } = await import('@acs/rotation');
      const batch = new Batch(selection, options);
      const { files, only } = await notInUse(selection, batch);
      const report = await batch.run(signal, () =>
        migrate(files, {
          ...options,
          prefix,
          only,
          keepHeaders: header === undefined,
          addContext: true,
          expectedSize,
          signal,
          onResult: (result) => batch.record(result),
        }),
      );
      await batch.conclude('migrated', report, signal);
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

/** Leaves out the command's own files. A key that is encrypted under itself is lost, and every file with it. */
async function notInUse({ files, only, root }: Selection, batch: Batch): Promise<Pick<Selection, 'files' | 'only'>> {
  for (const log of [1, 2]) protect(fstatSync(log, { bigint: true }));
  async function skips(key: string): Promise<boolean> {
    if (!root || !isInUse(join(root, key))) return false;
    await batch.record({ key, status: 'skipped', reason: 'in-use' }, true);
    return true;
  }
  async function* list(options?: ListOptions): AsyncGenerator<ListedObject> {
    for await (const object of files.list(options)) if (!(await skips(object.key))) yield object;
  }
  if (!only) return { files: { ...files, list } };
  return { files, only: (await skips(only[0] as string)) ? [] : only };
}
