// A config file that was found, and not named, may have come with someone else's repository. It would choose the key that
// files are encrypted to, and the key that opens the variables for `acs env run`. So the user approves it first.

import { hash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { quote } from '@acs/format/errors';
import { envVariable } from '../environment.js';
import { codeOf, explainSystemError } from '../errors.js';
import type { Config } from './parse.js';

/** Where the approval of the config file at `path` is kept. */
function recordOf(path: string): string {
  const given = envVariable('XDG_CONFIG_HOME');
  const home = given && isAbsolute(given) ? given : join(homedir(), '.config');
  // The file itself is not resolved, since a link to a trusted one would give its relative paths another meaning.
  return join(home, 'acs', 'trusted', hash('sha256', join(realpathSync(dirname(path)), basename(path))));
}

/** The settings that were approved for this path, as `describe` gives them, or `undefined` if none were. */
export async function trustedSettings(path: string): Promise<string | undefined> {
  const record = recordOf(path);
  return readFile(record, 'utf8').catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw explainSystemError(error, `Cannot read ${quote(record)}`);
  });
}

/** Approves a config file with just these settings. */
export async function trust(path: string, config: Config): Promise<void> {
  const record = recordOf(path);
  try {
    await mkdir(dirname(record), { recursive: true, mode: 0o700 });
    await writeFile(record, describe(config), { mode: 0o600 });
  } catch (error) {
    throw explainSystemError(error, `Cannot write ${quote(record)}`);
  }
}

/** A config's settings, whatever the layout and line ends of its file. */
export function describe(config: Config): string {
  return JSON.stringify(config, null, 2);
}
