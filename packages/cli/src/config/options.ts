import { type Command, Option } from 'commander';
import { envVariable } from '../environment.js';
import { CONFIG_NAME, findConfig } from './find.js';

/** Gives `--config` to every command that takes a key or a place, and applies the config file before each runs. */
export function withConfig(program: Command, commands: Command[], signal: AbortSignal): void {
  const usesConfig = ({ options }: Command): boolean =>
    options.some(({ long }) => long === '--key' || long === '--root');
  for (const command of commands.filter(usesConfig)) {
    command.addOption(
      new Option('--config <file>', `the project's settings (default: ACS_CONFIG, or a trusted ${CONFIG_NAME})`),
    );
    command.option('--no-config', 'use no config file');
  }
  program.hook('preAction', async (_program, command) => {
    const given: string | false | undefined = command.opts().config;
    if (!usesConfig(command) || given === false) return;
    const named = given ?? envVariable('ACS_CONFIG');
    const path = named ?? findConfig();
    if (path !== undefined) await (await import('./apply.js')).applyConfig(command, path, named !== undefined, signal);
  });
}
