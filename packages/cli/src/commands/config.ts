import { AcsError } from '@acs/crypto';
import { printable, quote } from '@acs/format/errors';
import type { Command } from 'commander';
import { CONFIG_NAME, findConfig } from '../config/find.js';
import { envVariable } from '../environment.js';
import { print } from '../terminal/print.js';

/** Adds `acs config` and its commands. */
export function config(program: Command, signal: AbortSignal): void {
  const group = program
    .command('config')
    .description(`show or approve the project's ${CONFIG_NAME}, whose store is the place store:`);

  async function show(isApproving: boolean): Promise<void> {
    const named = envVariable('ACS_CONFIG');
    const path = named ?? findConfig();
    if (!path) throw new AcsError('not_found', `There is no ${CONFIG_NAME} in this folder or above it.`);
    const [{ readConfig }, { describe, trust, trustedSettings }] = await Promise.all([
      import('../config/parse.js'),
      import('../config/trust.js'),
    ]);
    const settings = await readConfig(path, signal);
    if (isApproving) await trust(path, settings);
    const trusted = (await trustedSettings(path)) === describe(settings) ? 'trusted' : 'not trusted';
    const state = named === undefined ? trusted : 'named by ACS_CONFIG';
    await print([`${quote(path)} is ${state}:`, ...describe(settings).split('\n')].map(printable).join('\n'));
  }

  group
    .command('show')
    .description('print its settings, and whether they are trusted')
    .action(() => show(false));
  group
    .command('trust')
    .description('use it from now on, until its settings change')
    .action(() => show(true));
}
