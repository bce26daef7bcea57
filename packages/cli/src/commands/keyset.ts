import { AcsError, type Cipher } from '@acs/crypto';
import { utf8 } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import type { Command } from 'commander';
import { warn } from '../errors.js';
import { isStandardInput } from '../files/input.js';
import { writeOutput } from '../files/output.js';
import { statOf } from '../files/overwrite.js';
import { readText, replaceText } from '../files/text-file.js';
import { type KeyOptions, loadCipher } from '../keys/specs.js';
import { withKeys } from '../options.js';
import { formatKeyset } from '../terminal/formatting.js';
import { print } from '../terminal/print.js';

type Fields = typeof import('@acs/fields');

const CHANGES = {
  promote: 'write with this key; first wait until every server has loaded it',
  retire: 'leave this key out of lookups; first backfill until no row is under it',
  destroy: 'remove a retired key; values under it, in backups too, become unreadable',
} as const;

/** Adds `acs keyset` and its commands. */
export function keyset(program: Command, signal: AbortSignal): void {
  const group = program.command('keyset').description('manage the keys of encrypted database columns');
  const add = (name: string, description: string): Command =>
    withKeys(group.command(name)).description(description).argument('<file>', 'the keyset, or - for a pipe');
  const load = (options: KeyOptions): Promise<[Fields, Cipher]> =>
    Promise.all([import('@acs/fields'), loadCipher(options, signal)]);

  /** Stores a changed keyset, and prints `message` on a stream that does not carry the keyset itself. */
  async function save(path: string, earlier: string, text: string, message?: string): Promise<void> {
    await (isStandardInput(path) ? print(text) : replaceText(path, earlier, `${text}\n`, signal));
    if (message) await (isStandardInput(path) ? warn : print)(message);
  }

  add('create', 'make a keyset with one key; it never replaces a file').action(
    async (path: string, options: KeyOptions) => {
      const [{ generateKeyset }, cipher] = await load(options);
      const text = await generateKeyset(cipher, { signal });
      if (path === '-') return print(text);
      if (statOf(path))
        throw new AcsError('conflict', `${quote(path)} exists, and its values would be lost with it. Name a new file.`);
      await writeOutput({ output: path }, { kind: 'ciphertext', open: async () => [utf8(`${text}\n`)] }, signal);
    },
  );

  add('list', "show the revision and each key's state")
    .option('--json', 'print a line of JSON')
    .action(async (path: string, options: KeyOptions & { json?: boolean }) => {
      const [{ describeKeyset }, cipher] = await load(options);
      const info = await describeKeyset(cipher, await readText(path, signal), { signal });
      await print(options.json ? JSON.stringify(info) : formatKeyset(info).join('\n'));
    });

  add('add', 'add a key that is read but not yet written with, and print its id').action(
    async (path: string, options: KeyOptions) => {
      const [{ addKey }, cipher] = await load(options);
      const earlier = await readText(path, signal);
      const { keyset, id } = await addKey(cipher, earlier, { signal });
      await save(path, earlier, keyset, id);
    },
  );

  for (const name of ['promote', 'retire', 'destroy'] as const) {
    add(name, CHANGES[name])
      .argument('<id>', 'the key, as list shows it')
      .action(async (path: string, id: string, options: KeyOptions) => {
        const [fields, cipher] = await load(options);
        const earlier = await readText(path, signal);
        await save(path, earlier, await fields[`${name}Key`](cipher, earlier, id.trim().toLowerCase(), { signal }));
      });
  }
}
