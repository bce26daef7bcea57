// Projects outside the checkout, which install the packages as a user does.

import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repositoryRoot } from './node.js';

export { freePort } from './free-port.js';

/** Runs a program to its end, and returns what it printed. It rejects, with all its output, if the program fails. */
export type Run = (program: string, ...args: string[]) => Promise<string>;

/** The environment of a project's tools. None may report on its use or download anything but npm packages. */
export const projectEnv: NodeJS.ProcessEnv = {
  ...process.env,
  // The test runner's own settings would let a project find packages in the checkout, or change how it builds.
  NODE_PATH: '',
  NODE_ENV: undefined,
  NEXT_TELEMETRY_DISABLED: '1',
  CHECKPOINT_DISABLE: '1',
  PRISMA_SCHEMA_ENGINE_BINARY: '/bin/false',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

/** Runs programs in a folder. */
export function runnerIn(cwd: string, env: NodeJS.ProcessEnv = {}): Run {
  return async (program, ...args) => {
    const options = { cwd, env: { ...projectEnv, ...env }, timeout: 280_000, maxBuffer: 2 ** 26 };
    const { stdout } = await promisify(execFile)(program, args, options).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    });
    return stdout;
  };
}

/** Packs every published package into a folder. */
export async function packAll(destination: string): Promise<void> {
  const filters = ['--filter=./packages/*', '--filter=!@acs/testkit'];
  const pnpm = join(repositoryRoot, 'node_modules/.bin/pnpm');
  await runnerIn(repositoryRoot)(pnpm, '-r', ...filters, 'pack', '--pack-destination', destination);
}
