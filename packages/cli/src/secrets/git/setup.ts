// Makes Git show and merge secrets files by variable.

import { constants, existsSync, realpathSync } from 'node:fs';
import { appendFile, readFile } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import { quote } from '@acs/format/errors';
import { explainSystemError, usageError } from '../../errors.js';
import { withPathFrom } from '../../keys/paths.js';
import type { KeyOptions } from '../../keys/specs.js';
import { print } from '../../terminal/print.js';
import { git } from './git.js';

/** Matches `.env.acs` and `.env.production.acs`, in any folder. */
const USUAL_NAMES = '.env*.acs';

const shellWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** The attributes are for everyone, and are committed. The commands go in this clone's own settings, as Git requires. */
export async function setUpGit(
  paths: string[],
  { key = [], previousKey = [] }: KeyOptions,
  signal: AbortSignal,
): Promise<void> {
  const top = await git(['rev-parse', '--show-toplevel'], signal);
  // Git runs both commands at the top of the work tree.
  const fromTop = (spec: string): string => withPathFrom(spec, (path) => relative(top, resolve(path)));
  const keys = [
    ...key.flatMap((spec) => ['--key', fromTop(spec)]),
    ...previousKey.flatMap((spec) => ['--previous-key', fromTop(spec)]),
  ];
  const program = [process.execPath, realpathSync(process.argv[1] ?? ''), 'env'];
  // The keys are written out, since a checkout may change the config file in the middle of a merge.
  const commandFor = (name: string): string =>
    [...program, name, '--no-config', ...keys, '--'].map(shellWord).join(' ');
  const settings = {
    'diff.acs.textconv': commandFor('git-diff'),
    'merge.acs.name': 'ACS secrets, by variable',
    // With two common ancestors Git then takes the one that they have in common, and not a conflict between them.
    'merge.acs.recursive': 'binary',
    'merge.acs.driver': `${commandFor('git-merge').replaceAll('%', '%%')} %O %A %B %P`,
  };
  for (const [name, value] of Object.entries(settings)) await git(['config', '--local', name, value], signal);

  const unusual = paths.filter((path) => !/(^|[\\/])\.env[^\\/]*\.acs$/.test(path));
  const added = await addAttributes(join(top, '.gitattributes'), [
    USUAL_NAMES,
    ...unusual.map((path) => patternOf(relative(top, resolve(path)))),
  ]);
  await print(
    `Git now shows and merges secrets files by variable.${added ? ' Commit .gitattributes.' : ''} Run this once in each clone.`,
  );
}

function patternOf(path: string): string {
  if (path.startsWith('..')) throw usageError('Give --file a secrets file inside this repository.');
  const pattern = `/${path
    .split(sep)
    .join('/')
    .replace(/[*?[\\]/g, '\\$&')}`;
  return /[\s"]/.test(pattern) ? JSON.stringify(pattern) : pattern;
}

/** Returns whether a line was missing. */
async function addAttributes(path: string, patterns: string[]): Promise<boolean> {
  try {
    const text = existsSync(path) ? await readFile(path, 'utf8') : '';
    const present = text.split(/\r?\n/).map((line) => line.trim());
    const missing = patterns
      .map((pattern) => `${pattern} diff=acs merge=acs`)
      .filter((line) => !present.includes(line));
    if (missing.length === 0) return false;
    // A repository may have made this a link to any file.
    const flag = constants.O_WRONLY | constants.O_APPEND | constants.O_CREAT | constants.O_NOFOLLOW;
    await appendFile(path, `${/[^\n]$/.test(text) ? '\n' : ''}${missing.join('\n')}\n`, { flag });
    return true;
  } catch (error) {
    throw explainSystemError(error, `Cannot write ${quote(path)}`);
  }
}
