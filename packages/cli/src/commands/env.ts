import { type Command, Option } from 'commander';
import { usageError } from '../errors.js';
import type { KeyOptions } from '../keys/specs.js';
import { append, collect, withMasterKeys } from '../options.js';
import type { EnvActions, EnvOptions } from '../secrets/actions.js';
import type { Choices } from '../secrets/git/merge.js';
import type { SecretsKeys } from '../secrets/keys.js';

const SEVERAL = 'a secrets file; repeatable, and the later wins';
const UNVERIFIED = 'go on even if no key given here opens the result, as with public keys';

/** Adds `acs env` and its commands. */
export function env(program: Command, signal: AbortSignal): void {
  const group = program.command('env').description('keep environment variables in an encrypted file');
  const add = (usage: string, description: string, file = 'the secrets file'): Command =>
    withMasterKeys(group.command(usage))
      .description(description)
      .option('--file <path>', `${file} (default: .env.acs)`, append);
  const load = async (options: EnvOptions): Promise<EnvActions> => {
    const { EnvActions } = await import('../secrets/actions.js');
    return new EnvActions(options, signal);
  };

  add('encrypt <in>', "make the file from a .env file, Rails credentials or Figaro's application.yml, for each --key")
    .option('--environment <name>', 'the section of application.yml to import, or the Rails environment of credentials')
    .option('-f, --force', 'replace the text of an existing file, and keep its recipients')
    .option('--allow-unverified', UNVERIFIED)
    .option('--expand', 'replace each $NAME in a .env file with the value that an earlier line gives it')
    .action(async (path: string, options: EnvOptions) => (await load(options)).encrypt(path));

  add('decrypt', 'print the text')
    .option('-o, --output <out>', 'write a private file instead')
    .option('-f, --force', 'replace the output if it exists')
    .action(async (options: EnvOptions) => (await load(options)).decrypt());

  add('edit', 'change the text in VISUAL or EDITOR').action(async (options: EnvOptions) =>
    (await load(options)).edit(),
  );

  add('get <name>', 'print one value', SEVERAL).action(async (name: string, options: EnvOptions) =>
    (await load(options)).get(name),
  );

  add('list', 'print the names of the variables', SEVERAL)
    .option('--json', 'print them as a JSON array')
    .action(async (options: EnvOptions) => (await load(options)).list());

  add('set <name> [value]', 'change one value, which is asked for or read from a pipe if it is left out')
    // Otherwise a value that starts with a hyphen would be repeated in the error for an unknown option.
    .allowUnknownOption()
    .action(async (name: string, value: string | undefined, options: EnvOptions, { args }: Command) => {
      if (args.some((arg) => arg.startsWith('-')) && !process.argv.includes('--'))
        throw usageError('That is no option. Put -- before a value that starts with a hyphen.');
      await (await load(options)).set(name, value);
    });

  add('unset <name...>', 'remove variables').action(async (names: string[], options: EnvOptions) =>
    (await load(options)).unset(names),
  );

  add('run <command...>', "run a command with the variables; the options after its name are the command's", SEVERAL)
    .option('--override', 'replace variables that are already set')
    .option('--keep-keys', 'also pass on the variables that hold keys')
    .action(async (command: string[], options: EnvOptions) => (await load(options)).run(withoutOwnDashes(command)));

  add('recipients', 'list or change the keys that open the file')
    .option('--add <spec>', 'a key to add; repeatable', collect)
    .option('--remove <spec>', 'a key to remove; repeatable', append)
    .option('--allow-unverified', UNVERIFIED)
    .action(async (options: EnvOptions) => (await load(options)).recipients());

  add(
    'git-setup',
    'make Git show which variables changed, and merge them one by one',
    'another secrets file; repeatable',
  ).action(async (options: EnvOptions) => {
    const [{ filesOf }, { setUpGit }] = await Promise.all([
      import('../secrets/actions.js'),
      import('../secrets/git/setup.js'),
    ]);
    await setUpGit(filesOf(options), options, signal);
  });

  const keysOf = async (options: KeyOptions): Promise<SecretsKeys> =>
    new (await import('../secrets/keys.js')).SecretsKeys(options, signal);

  add('merge', 'finish a merge of the file that Git has stopped at')
    .option('--ours <name>', 'take our value of this variable; repeatable', append)
    .option('--theirs <name>', 'take their value of this variable; repeatable', append)
    .addOption(
      new Option('--recipients <side>', 'whose recipients to take, if they differ').choices(['ours', 'theirs']),
    )
    .action(async (options: EnvOptions & Choices) => {
      const [{ lastFileOf }, { resolveConflict }] = await Promise.all([
        import('../secrets/actions.js'),
        import('../secrets/git/merge.js'),
      ]);
      await resolveConflict(lastFileOf(options), options, await keysOf(options), signal);
    });

  // Git runs these two.
  withMasterKeys(group.command('git-diff <path>', { hidden: true })).action(async (path: string, options: KeyOptions) =>
    (await import('../secrets/git/diff.js')).printSummary(path, await keysOf(options), signal),
  );
  withMasterKeys(group.command('git-merge <base> <ours> <theirs> <name>', { hidden: true })).action(
    async (base: string, ours: string, theirs: string, name: string, options: KeyOptions) =>
      (await import('../secrets/git/merge.js')).mergeForGit(
        { base, ours, theirs },
        name,
        await keysOf(options),
        signal,
      ),
  );

  // An option after the command's name, or in the place of a value, is not ours, even if it is --version.
  const [first, second] = process.argv.slice(2);
  if (first === 'env' && (second === 'run' || second === 'set')) {
    program.enablePositionalOptions();
    group.enablePositionalOptions();
    group.commands.find((command) => command.name() === 'run')?.passThroughOptions();
  }
}

/** `run node -- -p 1` means `run -- node -p 1`. Any later `--` is the command's, as in `run npm test -- --watch`. */
function withoutOwnDashes(command: string[]): string[] {
  const isOurs = command[1] === '--' && !process.argv.slice(0, -command.length).includes('--');
  return command.filter((_, at) => !(isOurs && at === 1));
}
