import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { audit } from './commands/audit.js';
import { completion } from './commands/completion.js';
import { config } from './commands/config.js';
import { decrypt } from './commands/decrypt.js';
import { encrypt } from './commands/encrypt.js';
import { env } from './commands/env.js';
import { get } from './commands/get.js';
import { inspect } from './commands/inspect.js';
import { keygen } from './commands/keygen.js';
import { keyset } from './commands/keyset.js';
import { ls } from './commands/ls.js';
import { migrate } from './commands/migrate.js';
import { put } from './commands/put.js';
import { rm } from './commands/rm.js';
import { rotate } from './commands/rotate.js';
import { sweep } from './commands/sweep.js';
import { tenants } from './commands/tenants.js';
import { verify } from './commands/verify.js';
import { withConfig } from './config/options.js';
import { reportFailure } from './errors.js';
import { examplesOf } from './help/examples.js';
import { commandsIn, fullName } from './help/tree.js';
import { ignore } from './ignore.js';
import { interruptible } from './terminal/interrupt.js';

// The AWS SDK's eight lines about future versions of Node would bury the command's own messages.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

const COMMANDS = [
  keygen,
  encrypt,
  decrypt,
  inspect,
  verify,
  put,
  get,
  ls,
  rm,
  rotate,
  migrate,
  audit,
  sweep,
  keyset,
  tenants,
  env,
  config,
  completion,
];

const program = new Command('acs')
  .description('Encrypt files, store them, read them back, and rotate their keys.')
  .version(manifest.version)
  .configureOutput({ outputError: ignore })
  .addHelpText('afterAll', ({ command }) => examplesOf(command))
  .exitOverride();

let command = 'acs';

try {
  await interruptible(async (signal) => {
    for (const add of COMMANDS) add(program, signal);
    withConfig(program, commandsIn(program), signal);
    for (const group of commandsIn(program).filter(({ commands }) => commands.length > 0)) {
      group.hook('preSubcommand', (_group, subcommand) => {
        command = fullName(subcommand);
      });
    }
    await program.parseAsync();
  });
} catch (error) {
  process.exitCode = reportFailure(error, command);
}
