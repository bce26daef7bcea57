import type { Command } from 'commander';
import { usageError } from '../errors.js';
import { collect, withMasterKeys } from '../options.js';
import type { EnvActions, EnvOptions } from '../secrets/actions.js';

const UNVERIFIED = 'go on even if no key given here opens the result, as with public keys';

/** Adds `acs env` and its commands. */
export function env(program: Command, signal: AbortSignal): void {
  const group = program.command('env').description('keep environment variables in an encrypted file');
  const add = (usage: string, description: string): Command =>
    withMasterKeys(group.command(usage))
      .description(description)
      .option('--file <path>', 'the secrets file', '.env.acs');
  const load = async (options: EnvOptions): Promise<EnvActions> => {
    const { EnvActions } = await import('../secrets/actions.js');
    return new EnvActions(options, signal);
  };

  add('encrypt <in>', "make the file from a .env file, Rails credentials or Figaro's application.yml, for each --key")
    .option('--environment <name>', 'the section of application.yml to import, or the Rails environment of credentials')
    .option('-f, --force', 'replace the text of an existing file, and keep its recipients')
    .option('--allow-unverified', UNVERIFIED)
    .action(async (path: string, options: EnvOptions) => (await load(options)).encrypt(path));

  add('decrypt', 'print the text')
    .option('-o, --output <out>', 'write a private file instead')
    .option('-f, --force', 'replace the output if it exists')
    .action(async (options: EnvOptions) => (await load(options)).decrypt());

  add('edit', 'change the text in VISUAL or EDITOR').action(async (options: EnvOptions) =>
    (await load(options)).edit(),
  );

  add('get <name>', 'print one value').action(async (name: string, options: EnvOptions) =>
    (await load(options)).get(name),
  );

  add('set <name> [value]', 'change one value, which is read from standard input if it is left out')
    // Otherwise a value that starts with a hyphen would be repeated in the error for an unknown option.
    .allowUnknownOption()
    .action(async (name: string, value: string | undefined, options: EnvOptions, { args }: Command) => {
      if (args.some((arg) => arg.startsWith('-')) && !process.argv.includes('--'))
        throw usageError('That is no option. Put -- before a value that starts with a hyphen.');
      await (await load(options)).set(name, value);
    });

  add('run <command...>', 'run a command with the variables; put -- before it')
    .option('--override', 'replace variables that are already set')
    .option('--keep-keys', 'also pass on the variables that hold keys')
    .action(async (command: string[], options: EnvOptions) => (await load(options)).run(command));

  add('recipients', 'list or change the keys that open the file')
    .option('--add <spec>', 'a key to add; repeatable', collect)
    .option('--remove <spec>', 'a key to remove; repeatable', collect)
    .option('--allow-unverified', UNVERIFIED)
    .action(async (options: EnvOptions) => (await load(options)).recipients());
}
