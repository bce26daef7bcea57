// Finds the key of a credentials file where Rails looks for it.

import { basename, dirname, join, resolve } from 'node:path';
import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { envVariable } from '../environment.js';
import { usageError } from '../errors.js';
import { isStandardInput } from '../files/input.js';
import { statOf } from '../files/overwrite.js';
import { readText } from '../files/text-file.js';

const currentEnvironment = (): string => envVariable('RAILS_ENV') ?? envVariable('RACK_ENV') ?? 'development';

/** The files that may hold the key, in order. They are found from the credentials, wherever the command runs. */
function keyFiles(path: string, environment: string | undefined): string[] {
  const folder = isStandardInput(path) ? 'config' : dirname(path);
  if (basename(resolve(folder)) === 'credentials' && basename(path) !== 'credentials.yml.enc') {
    const own = basename(path).replace(/\.yml\.enc$/, '');
    if ((environment ?? own) !== own)
      throw usageError(`These are the credentials of ${quote(own)}. Drop --environment.`);
    return [join(folder, `${own}.key`), join(folder, '..', 'master.key')];
  }
  const name = environment ?? currentEnvironment();
  const stem = join(folder, 'credentials', name);
  const master = join(folder, 'master.key');
  if (!statOf(`${stem}.yml.enc`)) return [`${stem}.key`, master];
  // That environment has a file of its own, and its key is for that file.
  if (environment === undefined) return [master];
  throw usageError(`In ${quote(name)}, Rails reads ${quote(`${stem}.yml.enc`)}. Import that file.`);
}

/** The key's text, and what to call it. As in Rails, the first that exists is the only one tried. */
export async function findRailsKey(
  path: string,
  environment: string | undefined,
  signal: AbortSignal,
): Promise<{ key: string; name: string }> {
  const files = keyFiles(path, environment);
  const key = envVariable('RAILS_MASTER_KEY');
  if (key) return { key, name: 'RAILS_MASTER_KEY' };
  const file = files.find((one) => statOf(one));
  if (file) return { key: await readText(file, signal), name: `The key file ${quote(file)}` };
  throw new AcsError(
    'invalid_argument',
    `Rails credentials need their own key. Set RAILS_MASTER_KEY, or put it in ${files.map((one) => quote(one)).join(' or ')}.`,
  );
}

/** A warning, if Rails would read another file than the shared one in the current environment. */
export function shadowedNotes(path: string): string[] {
  const own = join(dirname(path), 'credentials', `${currentEnvironment()}.yml.enc`);
  if (basename(path) !== 'credentials.yml.enc' || !statOf(own)) return [];
  return [`In ${quote(currentEnvironment())}, Rails reads ${quote(own)} and not this file.`];
}
